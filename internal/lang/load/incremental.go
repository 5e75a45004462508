package load

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// unrolling says which plain program an incremental encoding stands for. The zero value is none.
type unrolling struct {
	atHorizon, baseOnly bool
	horizon             int
}

// IsIncremental reports whether the unit has a step or check part or includes <incmode>. Such a unit
// cannot be grounded, and its statements lack their parts. [Unit.AtHorizon] and [Unit.Base] make plain ones of it.
func (u *Unit) IsIncremental() bool {
	file, _ := u.firstIncremental()
	return file != nil && u.options.unrolling == unrolling{}
}

// IncludesIncmode reports whether a file of the unit has "#include <incmode>.", also at a horizon.
func (u *Unit) IncludesIncmode() bool {
	return slices.ContainsFunc(u.parts, func(p part) bool { return p.reading != nil && p.reading.Incmode != syntax.Span{} })
}

// RefuseIncremental returns an error with a position if the unit [Unit.IsIncremental], and else nil.
func (u *Unit) RefuseIncremental() error {
	if !u.IsIncremental() {
		return nil
	}
	return syntax.RefuseIncremental(u.firstIncremental())
}

// firstIncremental returns the first directive that makes the files incremental, or a nil file.
func (u *Unit) firstIncremental() (*syntax.File, syntax.Span) {
	for _, p := range u.parts {
		if p.reading == nil {
			continue
		}
		if span, found := p.reading.Incremental(); found {
			return p.file, span
		}
	}
	return nil, syntax.Span{}
}

// AtHorizon returns the plain unit whose answers are those of clingo's solve call after the
// step h, as by [rewrite.Incremental.Unroll]. It stays at that horizon when files are added.
// A unit that is not incremental is returned as it is.
func (u *Unit) AtHorizon(ctx context.Context, h int) (*Unit, error) {
	if h < 0 || h > math.MaxInt32 {
		return nil, fmt.Errorf("the horizon is %d, but must be from 0 to %d", h, math.MaxInt32)
	}
	return u.unrolledAs(unrolling{atHorizon: true, horizon: h}), ctx.Err()
}

// Base returns the plain unit of the base part alone, which is what clingo solves without <incmode>.
// A unit that is not incremental is returned as it is.
func (u *Unit) Base() *Unit { return u.unrolledAs(unrolling{baseOnly: true}) }

func (u *Unit) unrolledAs(how unrolling) *Unit {
	if !u.IsIncremental() {
		return u
	}
	plain := *u
	plain.options.unrolling = how
	plain.statements = u.unrolled(u.statements, how)
	return &plain
}

// unrolled returns the plain program for statements of the unit's files.
func (u *Unit) unrolled(statements []syntax.Statement, how unrolling) []syntax.Statement {
	switch file, _ := u.firstIncremental(); {
	case file == nil:
		return statements
	case how.baseOnly:
		return u.encoding(statements, 0).Base()
	default:
		return u.encoding(statements, how.horizon).Unroll(how.horizon)
	}
}

func (u *Unit) encoding(statements []syntax.Statement, horizon int) rewrite.Incremental {
	return rewrite.Incremental{Statements: statements, PartOf: u.sections().partOf, Query: u.query(horizon)}
}

// query returns the fact query(h), placed at the directive that makes the unit incremental.
func (u *Unit) query(horizon int) syntax.Statement {
	file, span := u.firstIncremental()
	table := symbol.NewTable()
	atom := table.Apply(symbol.Signature{Name: "query", Arity: 1}, table.Symbol(table.Number(int32(horizon))))
	query := syntax.Facts(file, []symbol.Symbol{atom})
	query[0].Span = span
	return u.withNamesInUse(query)[0]
}

// checkAndUnroll checks that the statements are safe, which takes their parameters to be variables,
// and unrolls them if the options say how.
func (u *Unit) checkAndUnroll() (err error) {
	if u.options.unrolling != (unrolling{}) {
		u.statements = u.unrolled(u.statements, u.options.unrolling)
	}
	checked := u.statements
	if u.IsIncremental() {
		checked = u.encoding(u.statements, 1).InSteps(1)
	}
	u.byInequalities, err = rewrite.CheckSafety(checked)
	return err
}

// guarded returns the predicates that a unit at a horizon reads through helpers.
func (u *Unit) guarded() rewrite.Guarded {
	if !u.options.unrolling.atHorizon {
		return nil
	}
	return rewrite.GuardedIn(u.statements)
}

// groundGuarded grounds a unit that has guarded predicates.
func (u *Unit) groundGuarded(ctx context.Context, guarded rewrite.Guarded, options ground.Options) (ground.Program, error) {
	p, err := ground.WithSymbols(ctx, guarded.WithBaseAtoms(u.statements, options.Open), u.within(options))
	if err != nil || len(options.Open) == 0 {
		return p, err
	}
	if atom, rule := guarded.OpenAndDerived(p.Program, p.Symbols, options.Open); rule != nil {
		return ground.Program{}, errorAtRule(rule.Origin, "%s cannot be left to the instance, since a step makes it true here too and an earlier one may read it", atom)
	}
	return p, nil
}

func errorAtRule(origin *program.Origin, format string, args ...any) error {
	return syntax.Errors{{Position: origin.Position, Message: fmt.Sprintf(format, args...)}}
}

// GivenConstants returns the constants that the options set, as -c does. The caller must not change them.
func (u *Unit) GivenConstants() map[string]string { return u.options.Constants }

// WithConstants returns the unit as if the options had set these constants too. Those that they did set win.
// Like [Unit.With], it goes by the files.
func (u *Unit) WithConstants(ctx context.Context, values map[string]string) (*Unit, error) {
	options := u.options
	options.Constants = map[string]string{}
	maps.Copy(options.Constants, values)
	maps.Copy(options.Constants, u.options.Constants)
	return link(ctx, options, u.notes, u.parts)
}
