package syntax

import (
	"context"
	"fmt"
)

// Dialect is an input language.
type Dialect string

// The dialects. Auto is Clingo, or else Lparse.
const (
	Auto   Dialect = ""
	Clingo Dialect = "clingo"
	Lparse Dialect = "lparse"
)

// Reading is one parsed file. [Link] makes statements of it.
type Reading struct {
	File *File
	// Dialect is the one that the file was read in, never Auto.
	Dialect  Dialect
	Includes []Statement
	// Parts are the #program directives, and Incmode is the first "#include <incmode>.", or empty.
	Parts   []PartStart
	Incmode Span
	Notes   []*Error

	statements      []Statement
	includesIclingo bool

	// The declarations of lparse that reach across files.
	domains             []Term
	hidesAll, hidesSome bool
	ranked              []ranked
	optimizations       int
}

// Comments returns the file's comments, in order. A line comment's span leaves out
// the line end. They are found on demand, so that they take no memory until then.
func (r *Reading) Comments() (comments []Span) {
	s := newScanner(r.File.Text, r.Dialect)
	s.comment = func(span Span) { comments = append(comments, span) }
	for t := s.after(token{}); t.kind != tEnd; {
		t = s.after(t)
	}
	return comments
}

// Parse returns the statements of a file that stands alone and is not incremental. Its error is an [Errors].
func Parse(file *File, dialect Dialect) ([]Statement, error) {
	reading, err := Read(context.Background(), file, dialect)
	if err != nil {
		return nil, err
	}
	if directive, found := reading.Incremental(); found {
		return nil, RefuseIncremental(file, directive)
	}
	return append(Link(reading), reading.Includes...), nil
}

// Read parses a file. Its error is an [Errors], or the context's.
func Read(ctx context.Context, file *File, dialect Dialect) (*Reading, error) {
	switch dialect {
	case Clingo, Lparse:
		return parse(ctx, file, dialect).result()
	case Auto:
		clingo := parse(ctx, file, Auto)
		if len(clingo.errors) == 0 || clingo.stopped {
			return clingo.result()
		}
		return fallBack(ctx, file, clingo.errors)
	default:
		return nil, fmt.Errorf("unknown dialect %q: it is clingo or lparse", dialect)
	}
}

func parse(ctx context.Context, file *File, dialect Dialect) *parser {
	p := newParser(ctx, file, dialect)
	p.parseFile()
	if dialect == Lparse {
		p.resolveBuiltIns()
		p.checkShowAndHide()
	}
	return p
}

func (p *parser) result() (*Reading, error) {
	if err := p.ctx.Err(); err != nil {
		return nil, err
	}
	if len(p.errors) > 0 {
		return nil, p.errors
	}
	reading := p.reading // a copy, which lets go of the parser
	return &reading, nil
}
