// Package load turns files into programs that are ready to ground: it decodes them,
// recognises their language, follows #include, and applies constants.
package load

import (
	"context"
	"errors"
	"io"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/numeric"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// Options are those of source.Options.
type Options struct {
	Dialect        syntax.Dialect
	Constants      map[string]string
	Stdin          io.Reader
	NoInclude      bool
	IncludeNearest bool
	IncludePath    []string
	GroundLimit    int
	Note           func(*syntax.Error)

	// unrolling is kept here so that it lasts when a unit is linked again.
	unrolling unrolling
	// version comes from the context of [Files].
	version Version
}

// part is one file of a unit. It has a reading or a ground program.
type part struct {
	file *syntax.File
	// key is the same for all paths of a file, and empty for text that is in none.
	key string
	// ofMain marks the main file and what it includes.
	ofMain bool
	// named marks a file that is given, and not only included.
	named    bool
	encoding Encoding
	includes []inclusion
	reading  *syntax.Reading
	program  *program.Program
	// symbolic reads the symbols of its atoms, for those who need them.
	symbolic func() ground.Program
	format   numeric.Format
	// renaming leads from the names that are written in the file to those in use.
	renaming rewrite.Renaming
}

// loader reads files, each at most once.
type loader struct {
	ctx     context.Context
	options Options
	notes   *notes
	parts   []part
	seen    map[string]bool
}

func newLoader(ctx context.Context, options Options) *loader {
	return &loader{ctx: ctx, options: options, notes: newNotes(options.Note), seen: map[string]bool{}}
}

// Files loads files as one program. The path "-" is options.Stdin.
func Files(ctx context.Context, options Options, paths ...string) (*Unit, error) {
	if len(paths) == 0 {
		return nil, errors.New("no file to load")
	}
	options.version = versionIn(ctx)
	l := newLoader(ctx, options)
	for i, path := range paths {
		first := len(l.parts)
		if err := l.addPath(path); err != nil {
			return nil, err
		}
		if path != "-" {
			markNamed(l.parts, options.version.identify(path))
		}
		if err := l.addIncludes(first, i == 0); err != nil {
			return nil, err
		}
	}
	return link(ctx, options, l.notes, l.parts)
}

// Text loads a text as if it were the file of that name.
func Text(ctx context.Context, options Options, name, text string) (*Unit, error) {
	l := newLoader(ctx, options)
	if err := l.addData(name, "", text, options.Dialect); err != nil {
		return nil, err
	}
	if err := l.addIncludes(0, true); err != nil {
		return nil, err
	}
	return link(ctx, options, l.notes, l.parts)
}

func (l *loader) addPath(path string) error {
	if path != "-" {
		return l.addFile(path)
	}
	if l.options.Stdin == nil {
		return fileErrorf(stdinName, "there is no standard input to read")
	}
	data, err := interruptibly(l.ctx, func() (string, error) { return readAll(stdinName, l.options.Stdin, 0) })
	if err != nil {
		return err
	}
	if data == "" {
		// The likely cause is a grounder that failed earlier in the pipe.
		l.notes.add(&syntax.Error{Position: program.Position{File: stdinName}, Message: "standard input is empty"})
	}
	return l.addData(stdinName, "", data, l.options.Dialect)
}

func (l *loader) addFile(path string) error {
	if revision := l.options.version.Revision; revision != nil {
		return l.addFromRevision(revision, path)
	}
	key := identify(path)
	if l.seen[key] {
		return nil
	}
	data, err := readFile(l.ctx, path)
	if err != nil {
		return err
	}
	return l.addData(path, key, data, l.options.Dialect)
}

func (l *loader) addData(name, key, data string, dialect syntax.Dialect) error {
	file, guess, err := decode(name, data)
	if err != nil {
		return err
	}
	if guess != nil {
		l.notes.add(guess)
	}
	p := part{file: file, key: key, named: key == "" || len(l.parts) == 0, encoding: encodingOf(data, file.Text), format: numeric.Detect(file.Text)}
	var notes []*syntax.Error
	if p.format != "" {
		p.program, notes, err = numeric.Read(l.ctx, file, p.format)
		p.symbolic = readOnce(p.program)
	} else if p.reading, err = syntax.Read(l.ctx, file, dialect); err == nil {
		notes = p.reading.Notes
	}
	if err != nil {
		return err
	}
	for _, note := range notes {
		l.notes.add(note)
	}
	l.seen[key] = true
	l.parts = append(l.parts, p)
	return nil
}

// addIncludes reads what the parts from first on include, and what that includes.
func (l *loader) addIncludes(first int, ofMain bool) error {
	for i := first; i < len(l.parts); i++ {
		l.parts[i].ofMain = ofMain
		if l.parts[i].reading == nil {
			continue
		}
		for _, include := range l.parts[i].reading.Includes {
			if l.options.NoInclude {
				return errorAt(&include, "#include is not allowed here")
			}
			path, included, err := l.options.findIncluded(&include)
			if err != nil {
				return err
			}
			l.parts[i].includes = append(l.parts[i].includes, included)
			if err := l.addFile(path); err != nil {
				return err
			}
		}
	}
	return nil
}
