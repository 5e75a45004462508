package cli

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/mcequiv/mcequiv/source"
)

// programExtensions are those by which logic programs are told from the other files of a folder.
var programExtensions = []string{".lp", ".asp", ".lp4", ".clingo", ".gringo", ".lparse"}

// loadExamples reads each file, and each instance in a folder, as a text of its own.
// A folder's instances are none of the given programs.
func (r *run) loadExamples(ctx context.Context, operands, programs []string) ([]*source.Text, error) {
	paths, err := examplePaths(ctx, operands, programs)
	if err != nil {
		return nil, err
	}
	texts, errs := make([]*source.Text, len(paths)), make([]error, len(paths))
	var said sync.Map // hundreds of instances tend to get the same note
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	earlier := make(chan struct{})
	close(earlier)
	for i, path := range paths {
		turn, done := earlier, make(chan struct{})
		earlier = done
		read := func() error {
			texts[i], errs[i] = r.loadNoting(ctx, func(n source.Note) {
				<-turn
				if _, again := said.LoadOrStore(n.Message, true); !again {
					r.sourceNote(n)
				}
			}, []string{path})
			go func() {
				<-turn
				close(done)
			}()
			return nil
		}
		if group.Go(read); !isSmallFile(path) {
			<-done
		}
	}
	_ = group.Wait() // the first error by the order of the files is wanted, not the earliest
	if i := slices.IndexFunc(errs, func(err error) bool { return err != nil }); i >= 0 {
		return nil, errs[i]
	}
	return texts, nil
}

// examplePaths replaces the folders by their instances, and lists no file twice.
func examplePaths(ctx context.Context, operands, programs []string) (paths []string, err error) {
	isProgram, listed := map[string]bool{}, map[string]bool{}
	for _, path := range programs {
		isProgram[resolved(path)] = true
	}
	for _, operand := range operands {
		files := []string{operand}
		if isFolder(operand) {
			if files, err = instancesIn(ctx, operand, isProgram); err != nil {
				return nil, err
			}
		}
		for _, file := range files {
			if key := resolved(file); !listed[key] {
				listed[key], paths = true, append(paths, file)
			}
		}
	}
	return paths, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() && path != standardInput
}

// resolved returns the same path for all paths of a file.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = filepath.Join(resolved(here), path)
	}
	return path
}

func instancesIn(ctx context.Context, folder string, isProgram map[string]bool) ([]string, error) {
	files, err := visibleFiles(ctx, folder, map[string]bool{})
	if err != nil {
		return nil, err
	}
	files = slices.DeleteFunc(files, func(file string) bool { return isProgram[resolved(file)] })
	hasOtherExtension := func(file string) bool {
		return !slices.Contains(programExtensions, strings.ToLower(filepath.Ext(file)))
	}
	if programs := slices.DeleteFunc(slices.Clone(files), hasOtherExtension); len(programs) > 0 {
		return programs, nil
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("the folder %s has no example in it", folder)
	}
	return files, nil
}

// visibleFiles lists the files in a folder and below it, by name. It follows links, but enters no folder twice.
func visibleFiles(ctx context.Context, folder string, entered map[string]bool) (files []string, err error) {
	key := resolved(folder)
	if entered[key] || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	entered[key] = true
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, fmt.Errorf("cannot read the folder %s: %w", folder, withoutPath(err))
	}
	for _, entry := range slices.DeleteFunc(entries, isHidden) {
		path := strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator) + entry.Name()
		switch info, err := os.Stat(path); {
		case err != nil || info.Mode().IsRegular():
			files = append(files, path) // a broken link is an error only if it is taken for an instance
		case info.IsDir():
			below, err := visibleFiles(ctx, path, entered)
			if err != nil {
				return nil, err
			}
			files = append(files, below...)
		}
	}
	return files, nil
}

func isHidden(entry fs.DirEntry) bool { return strings.HasPrefix(entry.Name(), ".") }
