package load

import (
	"context"
	"slices"
	"sync"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// Unit is a loaded program: safe statements with their constants applied, or a
// ground program. It does not change, so goroutines may share it.
type Unit struct {
	options    Options
	notes      *notes
	parts      []part // the first is the main file
	statements []syntax.Statement
	constants  map[string]syntax.Term
	// byInequalities is the first statement with a variable that only inequalities bind.
	byInequalities *syntax.Statement
}

// FromProgram returns the unit that grounds to p.
func FromProgram(p *program.Program) *Unit {
	return &Unit{notes: newNotes(nil), parts: []part{{file: syntax.NewFile("<program>", ""), ofMain: true, program: p, symbolic: readOnce(p)}}}
}

func readOnce(p *program.Program) func() ground.Program {
	return sync.OnceValue(func() ground.Program { return ground.ReadNames(p) })
}

// Statements returns the statements, which the caller must not change.
func (u *Unit) Statements() []syntax.Statement { return u.statements }

// Constants returns the value of each name that a #const or the options define.
func (u *Unit) Constants() map[string]syntax.Term { return u.constants }

// Written returns the statements as they were before their constants were applied.
// For a unit made of an incremental one, they are the same as [Unit.Statements].
func (u *Unit) Written() []syntax.Statement {
	if len(u.constants) == 0 || u.options.unrolling != (unrolling{}) {
		return u.statements
	}
	return slices.DeleteFunc(slices.Clone(u.withNamesInUse(syntax.Link(u.readings()...))), func(s syntax.Statement) bool { return s.Kind == syntax.Const })
}

// Program returns the program of a unit that came ground, or else nil.
func (u *Unit) Program() *program.Program { return u.parts[0].program }

// Symbolic returns the program of a unit that came ground, with its symbols.
func (u *Unit) Symbolic() ground.Program { return u.parts[0].symbolic() }

// HasCosts reports whether the unit has anything to minimise.
func (u *Unit) HasCosts() bool {
	return u.Program() != nil && len(u.Program().Costs) > 0 || slices.ContainsFunc(u.statements, func(s syntax.Statement) bool { return s.Kind == syntax.Minimize })
}

// Numeric reports whether the unit is an aspif or smodels file.
func (u *Unit) Numeric() bool { return u.parts[0].format != "" }

// Name returns the main file's name.
func (u *Unit) Name() string { return u.parts[0].file.Name }

// Dialect names the main file's language or format. It is empty for [FromProgram].
func (u *Unit) Dialect() string {
	if main := u.parts[0]; main.reading != nil {
		return string(main.reading.Dialect)
	}
	return string(u.parts[0].format)
}

// Encoding returns the main file's encoding.
func (u *Unit) Encoding() Encoding { return u.parts[0].encoding }

// Files returns the main file and then all others, included ones too.
func (u *Unit) Files() []*syntax.File {
	return xslices.Map(u.parts, func(p part) *syntax.File { return p.file })
}

// Comments returns the comments of the main file, which must be text.
func (u *Unit) Comments() []syntax.Span { return u.parts[0].reading.Comments() }

// Ground grounds the unit, within both the given limit and the one it was loaded with.
// Notes go where the unit's do, unless the options say otherwise.
func (u *Unit) Ground(ctx context.Context, options ground.Options) (*program.Program, error) {
	switch {
	case u.IsIncremental(), len(u.guarded()) > 0:
		p, err := u.GroundWithSymbols(ctx, options)
		return p.Program, err
	case u.Program() == nil:
		return ground.Ground(ctx, u.statements, u.within(options))
	case len(options.Open) == 0:
		return u.Program(), nil
	default:
		return u.Symbolic().WithAtoms(options.Open).Program, nil
	}
}

// GroundWithSymbols is like [Unit.Ground], and keeps the symbols.
func (u *Unit) GroundWithSymbols(ctx context.Context, options ground.Options) (ground.Program, error) {
	if u.Program() != nil {
		return u.Symbolic().WithAtoms(options.Open), nil
	}
	if err := u.RefuseIncremental(); err != nil {
		return ground.Program{}, err
	}
	if guarded := u.guarded(); len(guarded) > 0 {
		return u.groundGuarded(ctx, guarded, options)
	}
	return ground.WithSymbols(ctx, u.statements, u.within(options))
}

// ParseAtoms reads atoms that a user has written. In a unit that came ground, any text is a name.
func (u *Unit) ParseAtoms(names []string) ([]symbol.Symbol, error) {
	if u.Program() != nil {
		return xslices.Map(names, symbol.NewTable().Read), nil
	}
	return ground.ParseAtoms(names)
}

// Unsimplified is [ground.Unsimplified] for the unit's faithful grounding p, with
// bindings. It fails with [ground.ErrLimit] if that is much larger than p.
func (u *Unit) Unsimplified(ctx context.Context, p *program.Program, set program.Set) (*program.Program, error) {
	const least, growth = 5_000_000, 20
	if u.Program() != nil {
		return p, nil
	}
	if err := u.RefuseIncremental(); err != nil {
		return nil, err
	}
	statements := u.statements
	if guarded := u.guarded(); len(guarded) > 0 {
		statements = guarded.WithBaseAtoms(statements, nil)
	}
	limit := max(least, growth*(len(p.Rules)+len(p.Atoms)))
	// Instances that the facts rule out may have undefined terms, which are no news to the user.
	return ground.Unsimplified(ctx, statements, p, set, u.within(ground.Options{Bindings: true, Limit: limit, Note: func(*syntax.Error) {}}))
}

func (u *Unit) within(options ground.Options) ground.Options {
	if own := u.options.GroundLimit; own > 0 && (options.Limit == 0 || own < options.Limit) {
		options.Limit = own
	}
	if options.Note == nil {
		options.Note = u.notes.add
	}
	return options
}

// WithStatements returns a unit of text with other statements, which must be safe
// and have their constants applied. [Join] and [Unit.Reparse] still go by the files.
func (u *Unit) WithStatements(statements []syntax.Statement) *Unit {
	changed := *u
	changed.statements = statements
	return &changed
}

// With returns the unit with one more file of the given text, as if a user had named
// it after the others: the unit's constants and declarations apply to it.
func (u *Unit) With(ctx context.Context, name, text string) (*Unit, error) {
	l := newLoader(ctx, u.options)
	if err := l.addData(name, "", text, u.options.Dialect); err != nil {
		return nil, err
	}
	return link(ctx, u.options, u.notes, slices.Concat(u.parts, l.parts))
}

// Reparse returns the unit with a new text for its main file, read in the same
// dialect. It gives no notes.
func (u *Unit) Reparse(ctx context.Context, text string) (*Unit, error) {
	return u.reload(ctx, text, syntax.Dialect(u.Dialect()))
}

// Reload is like [Unit.Reparse], but leaves the dialect to the unit's options, as loading does.
func (u *Unit) Reload(ctx context.Context, text string) (*Unit, error) {
	return u.reload(ctx, text, u.options.Dialect)
}

func (u *Unit) reload(ctx context.Context, text string, dialect syntax.Dialect) (*Unit, error) {
	options, main := u.options, u.parts[0]
	options.Note = nil
	l := newLoader(ctx, options)
	if err := l.addData(main.file.Name, main.key, text, dialect); err != nil {
		return nil, err
	}
	if err := l.addIncludes(0, true); err != nil {
		return nil, err
	}
	for i := range l.parts {
		l.parts[i].renaming = main.renaming
	}
	others := slices.DeleteFunc(slices.Clone(u.parts), func(p part) bool { return p.ofMain })
	return link(ctx, options, l.notes, append(l.parts, others...))
}
