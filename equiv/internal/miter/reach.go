package miter

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// sideUnderFacts returns the program whose stable models are those of one side, under each of the problem's sets of facts.
func sideUnderFacts(problem Problem, side int) (*circuit.Builder, *comparison) {
	problem.AnyRules = false
	c := (&comparison{pair: problem.Pair}).clone().addContexts(problem)
	return circuit.New(len(c.pair.Atoms()), c.settings, c.pair.Sides[side].Rules), c
}

// HasAnswer reports whether the first side has an answer under some context, or
// under one that is not empty. Where rules give it one, some facts do too.
func (s *Solver) HasAnswer(ctx context.Context, problem Problem, notEmpty bool) (bool, error) {
	b, c := sideUnderFacts(problem, 0)
	if notEmpty {
		b.Require(xslices.Map(slices.Collect(c.switches.All()), circuit.Of)...)
	}
	return s.Satisfiable(ctx, b.Program)
}

// Reach returns those of the wanted atoms that some stable model of the side has, under some
// facts, and whether there is such a model at all. After an error, what it returns is still true.
func (s *Solver) Reach(ctx context.Context, problem Problem, side int, wanted program.Set) (reached program.Set, hasModel bool, err error) {
	b, _ := sideUnderFacts(problem, side)
	session, err := s.newSession(ctx, b.Program)
	for assumptions := []circuit.Bit(nil); err == nil; {
		var model program.Set
		var found bool
		if model, found, err = session.solve(ctx, assumptions...); !found {
			break
		}
		hasModel = true
		for a := range model.Intersect(wanted).All() {
			reached.Add(a)
		}
		assumptions = []circuit.Bit{b.Or(xslices.Map(slices.Collect(wanted.Without(reached).All()), circuit.Of)...)}
		err = session.Extend(ctx, b.Program)
	}
	return reached, hasModel, err
}
