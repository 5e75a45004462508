package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// The files of a problem's folder.
const (
	generatorFile = "generator.lp"
	showFile      = "show.lp"
)

var (
	encodingFiles = []string{"encoding.lp", "old.lp", "new.lp"}
	exampleFiles  = []string{"instance.lp", "instances/*.lp"}
)

// problem is a folder with encodings, example instances and a generator.
type problem struct {
	name                string
	encodings, examples []string
	exampleTexts        []string
	show                string
	generator           *generator
	draws               int
	// instances are drawn when they are first needed.
	instances []instance
}

// findProblems reads the subfolders that have a generator: those of the given names, or else all.
func findProblems(ctx context.Context, root string, names []string, draws int) (problems []*problem, err error) {
	if len(names) == 0 {
		for _, path := range filesIn(root, "*/"+generatorFile) {
			names = append(names, filepath.Base(filepath.Dir(path)))
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("no folder in %s has a %s", root, generatorFile)
	}
	for _, name := range names {
		p := &problem{name: name, draws: draws}
		if err := p.read(ctx, filepath.Join(root, name)); err != nil {
			return nil, err
		}
		problems = append(problems, p)
	}
	return problems, nil
}

func (p *problem) read(ctx context.Context, folder string) error {
	path := filepath.Join(folder, generatorFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if p.generator, err = newGenerator(ctx, path, string(text)); err != nil {
		return err
	}
	if text, err = os.ReadFile(filepath.Join(folder, showFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	p.show, p.encodings, p.examples = string(text), filesIn(folder, encodingFiles...), filesIn(folder, exampleFiles...)
	if len(p.encodings) == 0 {
		return fmt.Errorf("%s has none of %v", folder, encodingFiles)
	}
	for _, example := range p.examples {
		if text, err = os.ReadFile(example); err != nil {
			return err
		}
		p.exampleTexts = append(p.exampleTexts, string(text))
	}
	return nil
}

func filesIn(folder string, patterns ...string) (paths []string) {
	for _, pattern := range patterns {
		names, _ := fs.Glob(os.DirFS(folder), pattern) // It fails only for a malformed pattern.
		for _, name := range names {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

// wellFormed returns the drawn instances and then the examples, which get the constants of the last one drawn.
func (p *problem) wellFormed(ctx context.Context) ([]instance, error) {
	if p.instances == nil {
		drawn, err := p.generator.draw(ctx, p.draws)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.name, err)
		}
		p.instances = drawn
		for _, text := range p.exampleTexts {
			p.instances = append(p.instances, instance{text, drawn[len(drawn)-1].Constants})
		}
	}
	return p.instances, nil
}

// digest changes with anything on which clingo's verdict about a slip depends.
func (p *problem) digest(original, slipped string) string {
	all := fmt.Appendf(nil, "%q %q %q %q %q %d", original, slipped, p.exampleTexts, p.show, p.generator.text, p.draws)
	return fmt.Sprintf("%x", sha256.Sum256(all))
}
