package load

import (
	"context"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// CheckRedefinitions returns an error if the unit is at a horizon, and a step up to it defines an atom that
// an earlier one has defined other than as a fact. clingo stops there, whereas [Unit.Ground] takes the rules
// of both steps. It grounds only if the arguments of the heads leave a doubt.
func (u *Unit) CheckRedefinitions(ctx context.Context) error {
	how := u.options.unrolling
	if !how.atHorizon || len(rewrite.DefinitionMarks(u.statements)) == 0 {
		return nil
	}
	statements := rewrite.WithOpenQueries(u.statements, u.query(how.horizon), how.horizon)
	statements = append(u.guarded().WithBaseAtoms(statements, nil), rewrite.DefinitionMarks(statements)...)
	p, err := ground.WithSymbols(ctx, statements, u.within(ground.Options{Note: func(*syntax.Error) {}}))
	if err != nil {
		return err
	}
	known, err := ground.Propagate(ctx, p.Program)
	if err != nil {
		return err
	}
	if first, again, found := rewrite.FindRedefinition(p.Program, p.Symbols, known.Body); found {
		return errorAtRule(again.Origin, "step %d defines %s again, after step %d did at %s; only one step may define an atom, so give it the step as an argument",
			again.Step, again.Atom, first.Step, first.Origin.Position)
	}
	return nil
}
