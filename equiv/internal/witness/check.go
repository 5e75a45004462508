package witness

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/graph"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/semantics"
)

// ErrFalse is wrapped by the error for a witness that fails its check.
var ErrFalse = fmt.Errorf("%w", guard.ErrInternal)

// maxRecheckedAtoms is the most atoms for which a side's answers are all enumerated to check a witness.
const maxRecheckedAtoms = 14

// Checked is a witness together with both programs, grounded afresh from their texts
// and the context's. Nothing of the search that found the context is trusted here.
type Checked struct {
	Witness Witness

	space   *contexts.Space
	solver  *miter.Solver
	finding Finding

	grounded [2]ground.Program
	pair     miter.Pair
	answer   miter.Answer
	// model is the stable model that gives the answer.
	model program.Set
	// closest is the other side's nearest miss, and the only candidate if there are no guesses.
	closest program.Set
	guesses []program.Atom
}

// has is the side with the answer, and lacks the other one.
func (c *Checked) has() remark.Side   { return c.Witness.StableIn }
func (c *Checked) lacks() remark.Side { return c.Witness.StableIn.Other() }

func (c *Checked) own() *program.Program   { return c.pair.Sides[c.has()] }
func (c *Checked) other() *program.Program { return c.pair.Sides[c.lacks()] }

// Check prints a finding's context, reads it as a user would, and confirms the difference.
func Check(ctx context.Context, space *contexts.Space, solver *miter.Solver, found Finding) (*Checked, error) {
	p := found.Problem
	claimed := miter.AnswerOf(p.Sides[found.Side], found.Model)
	c := &Checked{space: space, solver: solver, finding: found}
	c.Witness = Witness{Context: ContextOf(found), Model: p.Names(claimed.Shown), StableIn: remark.Side(found.Side)}
	if err := c.ground(ctx, p.Symbols(p.Select(space.Roles.IsPublicAtom).Intersect(found.Model))); err != nil {
		return nil, err
	}
	c.answer = miter.Answer{Shown: c.pair.Showing(c.Witness.Model), Cost: claimed.Cost}
	c.addCost()
	return c, c.check(ctx)
}

// ground opens the model's atoms for the side that lacks the answer. That keeps the
// rules that those atoms fire, and changes no answer unless externals have values.
func (c *Checked) ground(ctx context.Context, modelAtoms []symbol.Symbol) (err error) {
	for side, unit := range c.space.Units {
		options := ground.Options{Faithful: !c.space.HasVariables(), Bindings: c.space.HasVariables()}
		if side != c.finding.Side && !c.space.Presets.Exist {
			options.Open = modelAtoms
		}
		c.grounded[side], err = grounding.AsUserWould(ctx, unit, c.Witness.Context.Text, options)
		if err != nil && len(options.Open) > 0 && ctx.Err() == nil {
			options.Open = nil // those atoms may set off a grounding that never ends
			c.grounded[side], err = grounding.AsUserWould(ctx, unit, c.Witness.Context.Text, options)
		}
		if err != nil {
			return err
		}
	}
	c.pair = grounding.PairOf(c.grounded, c.space.Roles)
	return nil
}

// check confirms that one side has the answer and the other has not: by a new
// search, and by the definitions wherever they can decide.
func (c *Checked) check(ctx context.Context) error {
	w := &c.Witness
	failed := func(what string) error {
		return fmt.Errorf("%w: under the context %q the %s side should have the answer {%s}, but %s",
			ErrFalse, w.Context.Text, w.StableIn, strings.Join(w.Model, " "), what)
	}
	var found bool
	var err error
	if c.model, found, err = c.solver.Match(ctx, c.own(), c.answer); err != nil {
		return err
	} else if !found || c.answer.Shown.Len() != len(w.Model) {
		return failed("it has not")
	}
	if stable, decided, err := isStable(ctx, c.own(), c.model); err != nil {
		return err
	} else if decided && !stable || !miter.AnswerOf(c.own(), c.model).Equal(c.answer) {
		return failed("its model is not stable by the definition")
	}
	if _, found, err = c.solver.Match(ctx, c.other(), c.answer); err != nil {
		return err
	} else if found {
		return failed("the other side has it too")
	}
	if c.closest, c.guesses, err = c.solver.Closest(ctx, c.pair, int(c.has()), c.model); err != nil {
		return err
	}
	if found, err = c.otherHasByDefinition(ctx); found {
		return failed("the other side has it too, by the definition")
	}
	return err
}

func (c *Checked) otherHasByDefinition(ctx context.Context) (found bool, err error) {
	gives := func(model program.Set) bool { return miter.AnswerOf(c.other(), model).Equal(c.answer) }
	if len(c.guesses) > 0 && graph.Heads(c.other().Rules).Len() <= maxRecheckedAtoms {
		err = semantics.Models(ctx, c.other(), semantics.Stable, func(model program.Set) bool {
			found = gives(model)
			return !found
		})
		return found, err
	}
	stable, _, err := isStable(ctx, c.other(), c.closest)
	return stable && gives(c.closest), err
}

// isStable is undecided where the definition would take a large enumeration.
func isStable(ctx context.Context, p *program.Program, model program.Set) (stable, decided bool, err error) {
	stable, err = semantics.IsStable(ctx, p, model)
	if tooLarge := new(*semantics.TooLargeError); errors.As(err, tooLarge) {
		return false, false, nil
	}
	return stable, true, err
}
