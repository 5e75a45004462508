package diff

import (
	"context"
	"fmt"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/equiv/internal/witness"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/program"
)

// evaluation is both sides, grounded afresh from their texts and an instance's.
type evaluation struct {
	ctx    context.Context
	solver *miter.Solver
	pair   miter.Pair
	err    error
}

// best is a stable model of least cost, or none.
type best struct {
	miter.Answer
	model  program.Set
	exists bool
}

func (e *evaluation) cheapest(side int, shown *program.Set) (b best) {
	if e.err == nil {
		b.model, b.exists, e.err = e.solver.Cheapest(e.ctx, e.pair.Sides[side], shown)
		b.Answer = miter.AnswerOf(e.pair.Sides[side], b.model)
	}
	return b
}

func (b best) costsLessThan(other best) bool {
	return b.exists && (!other.exists || miter.CompareCosts(b.Answer, other.Answer) < 0)
}

// check confirms by plain solving that the claim fails on the suspect, and explains why. Nothing of the miter is trusted here.
func (s *search) check(ctx context.Context, space *contexts.Space, found suspect, c Claim) (*Witness, error) {
	var sides [2]ground.Program
	var err error
	for side, unit := range space.Units {
		if sides[side], err = grounding.AsUserWould(ctx, unit, found.context.Text, ground.Options{}); err != nil {
			return nil, err
		}
	}
	e := &evaluation{ctx: ctx, solver: s.Solver, pair: grounding.PairOf(sides, space.Roles)}
	w := &Witness{Minimal: found.isMinimal}
	shown := e.pair.Showing(found.answer)
	var optima [2]best
	if c == Optimum || c == OptimalAnswers {
		optima = [2]best{e.cheapest(found.side, nil), e.cheapest(1-found.side, nil)}
		if w.OtherUnsatisfiable = !optima[1].exists; c == Optimum || w.OtherUnsatisfiable {
			shown, found.answer = optima[0].Shown, e.pair.Names(optima[0].Shown)
		}
	} else if c == Satisfiability && e.err == nil {
		_, hasModel, err := s.Solver.Reach(ctx, miter.Problem{Pair: e.pair}, 1-found.side, program.Set{})
		w.OtherUnsatisfiable, e.err = !hasModel, err
	}
	own, other := e.cheapest(found.side, &shown), e.cheapest(1-found.side, &shown)
	if e.err != nil {
		return nil, e.err
	}
	fails := map[Claim]bool{
		NoLoss: !other.exists, NoGain: !other.exists, Costs: other.exists && own.costsLessThan(other),
		Satisfiability: w.OtherUnsatisfiable, Optimum: own.costsLessThan(optima[1]),
		OptimalAnswers: !optima[0].costsLessThan(own) && (!other.exists || optima[1].costsLessThan(other)),
	}
	if !fails[c] || !own.exists || shown.Len() != len(found.answer) {
		return nil, fmt.Errorf("%w: claim %d should fail with the answer %q under %q, but it does not", witness.ErrFalse, c, found.answer, found.context.Text)
	}
	w.Witness = witness.Witness{Context: found.context, Model: found.answer, StableIn: remark.Side(found.side), Priorities: e.pair.Priorities()}
	if err := s.explain(ctx, space, w, e.pair, own.model); err != nil {
		return nil, err
	}
	w.Cost, w.OtherCost, w.Separating = own.At(w.Priorities), nil, nil
	if other.exists {
		w.OtherCost = other.At(w.Priorities)
	}
	if optima[1].exists {
		w.OtherOptimum = optima[1].At(w.Priorities)
	}
	return w, nil
}

// explain checks the answer once more, by the definitions, and adds the reasons why the other side lacks it.
func (s *search) explain(ctx context.Context, space *contexts.Space, w *Witness, pair miter.Pair, model program.Set) error {
	ctx, stop := context.WithTimeout(ctx, s.slice)
	defer stop()
	// The other side may have the answer at this cost too, besides a lower one.
	if _, has, err := s.Solver.Match(ctx, pair.Sides[w.StableIn.Other()], miter.AnswerOf(pair.Sides[w.StableIn], model)); has || err != nil {
		return unlessStop(err)
	}
	checked, err := witness.Check(ctx, space, s.Solver, witness.Finding{
		Finding: &miter.Finding{Model: model, Side: int(w.StableIn)}, Notion: contexts.External,
		Problem: &grounding.Problem{Problem: miter.Problem{Pair: pair}, Known: w.Context.Facts},
	})
	if err == nil {
		err = checked.Explain(ctx, func(explained witness.Witness) { w.Reasons = explained.Reasons })
	}
	return unlessStop(err)
}
