package cli

import (
	"context"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/source"
)

// load reads the files as one program.
func (r *run) load(ctx context.Context, paths ...string) (*source.Text, error) {
	return r.loadNoting(ctx, r.sourceNote, paths)
}

func (r *run) sourceNote(n source.Note) {
	r.message(report.Doubtful("note"), n.Position, n.Message, n.Source)
}

func (r *run) loadNoting(ctx context.Context, note func(source.Note), paths []string) (*source.Text, error) {
	options := source.Options{
		Dialect: source.Dialect(r.dialect), Constants: r.constants, GroundLimit: r.groundLimit, Stdin: r.stdin(),
		IncludeNearest: r.command.compares, IncludePath: filepath.SplitList(os.Getenv("CLINGOPATH")), Note: note,
	}
	return guard.Await(ctx, 0, func() (*source.Text, error) { return source.Load(ctx, options, paths...) })
}

// maxReadAhead is the size of the largest file that is read in parallel with another.
// Two huge files at once could exhaust memory before either is refused.
const maxReadAhead = 16 << 20

// isSmallFile reports whether the file may be read in parallel with others.
func isSmallFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && path != standardInput && info.Mode().IsRegular() && info.Size() <= maxReadAhead
}

// loadAhead starts to read files as one program, and returns the function that waits for it.
// Notes are held back until then, so that they come in the order of the files.
func (r *run) loadAhead(ctx context.Context, paths ...string) func() (*source.Text, error) {
	turn := make(chan struct{})
	get := sync.OnceValues(func() (*source.Text, error) {
		return r.loadNoting(ctx, func(n source.Note) {
			<-turn
			r.sourceNote(n)
		}, paths)
	})
	if xslices.All(paths, isSmallFile) {
		go func() { _, _ = get() }()
	}
	return func() (*source.Text, error) {
		close(turn)
		return get()
	}
}

// stdin hides the progress line from someone who is typing a program.
func (r *run) stdin() io.Reader {
	if !isTerminal(os.Stdin) {
		return os.Stdin
	}
	return readerFunc(func(buffer []byte) (int, error) {
		r.console.doing("")
		return os.Stdin.Read(buffer)
	})
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(buffer []byte) (int, error) { return f(buffer) }

func checkStandardInput(paths []string) error {
	if i := slices.Index(paths, standardInput); i >= 0 && slices.Contains(paths[i+1:], standardInput) {
		return usagef("standard input (-) can be read only once")
	}
	return nil
}

func filesOf(texts ...*source.Text) []*syntax.File {
	var files []*syntax.File
	for _, text := range texts {
		if text != nil {
			files = append(files, load.UnitOf(text).Files()...)
		}
	}
	return files
}

// noteUnusedConstants catches a mistyped -c, which would leave the default size in force.
func (r *run) noteUnusedConstants(texts ...*source.Text) {
	for _, name := range slices.Sorted(maps.Keys(r.constants)) {
		if !r.command.compares && load.IsScheduleConstant(name) && slices.ContainsFunc(texts, includesIncmode) {
			continue
		}
		if !slices.ContainsFunc(filesOf(texts...), func(file *syntax.File) bool { return hasWord(file.Text, name) }) {
			r.note("-c %s has no effect: no file has that name in it", name)
		}
	}
}

func includesIncmode(text *source.Text) bool {
	return text != nil && load.UnitOf(text).IncludesIncmode()
}

func hasWord(text, word string) bool {
	separates := func(r rune) bool { return r != '_' && r != '\'' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for found := range strings.FieldsFuncSeq(text, separates) {
		if found == word {
			return true
		}
	}
	return false
}

// ground reads the files as one program, and grounds it.
func (r *run) ground(ctx context.Context, paths []string, options source.GroundOptions) (*program.Program, error) {
	text, err := r.read(ctx, paths)
	if err != nil {
		return nil, err
	}
	return r.groundText(ctx, text, options)
}

func (r *run) read(ctx context.Context, paths []string) (*source.Text, error) {
	if err := checkStandardInput(paths); err != nil {
		return nil, err
	}
	defer r.phase("Reading")()
	text, err := r.load(ctx, paths...)
	if err == nil {
		r.noteUnusedConstants(text)
	}
	return text, err
}

func (r *run) groundText(ctx context.Context, text *source.Text, options source.GroundOptions) (*program.Program, error) {
	return r.grounding(ctx, func() (*program.Program, error) { return text.Ground(ctx, options) })
}

// grounding runs a grounder, and records its time and the size of its result.
func (r *run) grounding(ctx context.Context, ground func() (*program.Program, error)) (*program.Program, error) {
	defer r.phase("Grounding")()
	p, err := guard.Await(ctx, 0, ground)
	if err == nil {
		r.record("Atoms", len(p.Atoms))
		r.record("Rules", len(p.Rules))
	}
	return p, syntax.Convert[source.Errors](err)
}
