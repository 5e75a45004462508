package diff

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/equiv/internal/witness"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// Witness has the fields of equiv.ClaimWitness, as data.
type Witness struct {
	witness.Witness
	Constants                   map[string]string
	OtherOptimum                []int64
	OtherUnsatisfiable, Minimal bool
	setting                     setting
}

// suspect is an instance on which the search says that a claim fails, with the answer that shows it.
type suspect struct {
	context   witness.Context
	side      int
	answer    []string
	isMinimal bool
}

func newSuspect(p *grounding.Problem, found *miter.Finding) suspect {
	answer := p.Names(miter.AnswerOf(p.Sides[found.Side], found.Model).Shown)
	return suspect{witness.ContextOf(witness.Finding{Finding: found, Problem: p}), found.Side, answer, found.Minimal}
}

// witness shrinks and checks a trial's finding.
func (s *search) witness(ctx context.Context, f family, t *trial, c Claim) (*Witness, error) {
	s.report(remark.Shrinking{})
	at, err := s.spacesAt(ctx, f.setting)
	if err != nil {
		return nil, err
	}
	brief, stop := withShare(ctx, 0.5)
	defer stop()
	brief, stop = context.WithTimeout(brief, s.share(2))
	defer stop()
	best, err := s.shrink(brief, at.plain, f, t, c)
	if unlessStop(err) != nil {
		return nil, err
	}
	return s.checked(ctx, f.setting, best, c)
}

func (s *search) checked(ctx context.Context, at setting, found suspect, c Claim) (*Witness, error) {
	w, err := s.check(ctx, s.spaces[at.key()].plain, found, c)
	if err != nil {
		return nil, err
	}
	w.setting, w.Constants = at, s.withSymbolicConstants(at.constants)
	if s.horizon.isUsed {
		calls := strconv.Itoa(at.horizon + 1)
		maps.Copy(w.Constants, map[string]string{"imin": calls, "imax": calls})
	}
	return w, nil
}

// populateWitnesses replaces a witness that has no thing of some sort, such as a board without cells, if a small one with things does too.
func (s *search) populateWitnesses(ctx context.Context) error {
	populated := s.shape.Populated()
	if s.Assume != nil || len(populated) == 0 || s.space.Presets.Remain {
		return nil
	}
	assumptions, err := parseShape(ctx, slices.Concat(s.shape.Constraints, populated))
	for c := Claim(0); c < ClaimCount && err == nil; c++ {
		w := s.claims[c].Witness
		if w == nil {
			continue
		}
		var lacks bool
		if lacks, err = s.breaks(ctx, w.setting, w.Context.Facts, populated...); !lacks || err != nil {
			continue
		}
		brief, stop := context.WithTimeout(ctx, s.slice/6)
		found, at, failure := s.firstFailure(brief, false, []Claim{c}, func(space *contexts.Space) (*contexts.Space, error) { return space.Assuming(assumptions) })
		if stop(); found != nil && found.isMinimal {
			if w, err = s.checked(ctx, at, *found, c); err == nil {
				s.claims[c].Witness = w
			}
		} else if unlessStop(failure) != nil && !isTooLarge(failure) {
			err = failure
		}
	}
	return err
}

// shrink returns the smallest instance that it can find within the finding's. Known facts are
// opened for that, all at once if the grounding allows it, and else some at a time.
func (s *search) shrink(ctx context.Context, space *contexts.Space, f family, t *trial, c Claim) (suspect, error) {
	sides, questions := c.questions(s.hasCosts())
	best := newSuspect(t.problem, t.findings[c])
	smaller, err := t.inquiry.Smallest(ctx, sides, questions...)
	if smaller != nil {
		best = newSuspect(t.problem, smaller)
	}
	if len(f.known) == 0 || err != nil || s.space.Presets.Remain {
		best.isMinimal = best.isMinimal && len(f.known)+len(t.problem.Given) == 0
		return best, err
	}
	isFixed := symbol.SetOf(f.numbers...)
	best.isMinimal = false
	for width, end := len(best.context.Facts), len(best.context.Facts); width > 0 && ctx.Err() == nil; {
		facts := byLastValue(slices.DeleteFunc(slices.Clone(best.context.Facts), func(fact symbol.Symbol) bool {
			return isFixed.Has(fact) || s.space.Roles.IsGenerated(fact.Signature())
		}))
		end = min(end, len(facts))
		start := max(0, end-width)
		f.free, f.known, f.limit = facts[start:end], slices.Concat(facts[:start], facts[end:]), max(f.limit, s.limit())
		found, err := s.smallestIn(ctx, space, f, sides, questions)
		switch {
		case found == nil && (unlessStop(err) == nil || isTooLarge(err)):
			width /= 2
			continue
		case found == nil:
			return best, err
		}
		isWhole, hasShrunk := len(f.known) == 0, len(found.context.Facts) < len(best.context.Facts)
		best, best.isMinimal = *found, false
		if best.isMinimal = found.isMinimal && isWhole; isWhole || start == 0 && !hasShrunk && 2*width < len(facts) {
			break
		}
		if end = start + width/2; start == 0 {
			width, end = 2*width, len(facts)
		}
	}
	return best, nil
}

func (s *search) smallestIn(ctx context.Context, space *contexts.Space, f family, sides [2]bool, questions []miter.Question) (*suspect, error) {
	ctx, stop := withShare(ctx, 0.5)
	defer stop()
	_, p, err := s.groundFamily(ctx, space, f)
	if err != nil {
		return nil, err
	}
	inquiry, err := s.Solver.Inquire(ctx, p.Problem)
	if err != nil {
		return nil, err
	}
	found, err := inquiry.Smallest(ctx, sides, questions...)
	if found == nil {
		return nil, err
	}
	return new(newSuspect(p, found)), nil
}

// byLastValue sorts facts by their greatest value, so that those of one thing, which must go together, are neighbours.
func byLastValue(facts []symbol.Symbol) []symbol.Symbol {
	var last func(symbol.Symbol) symbol.Symbol
	last = func(term symbol.Symbol) symbol.Symbol {
		if arguments := term.Arguments(); len(arguments) > 0 {
			return slices.MaxFunc(xslices.Map(arguments, last), symbol.Alphabetical)
		}
		return term
	}
	slices.SortStableFunc(facts, func(a, b symbol.Symbol) int { return symbol.Alphabetical(last(a), last(b)) })
	return facts
}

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
		if sides[side], err = grounding.AsUserWould(ctx, unit, found.context.Text, ground.Options{Note: func(*syntax.Error) {}}); err != nil {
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
	if !other.exists || !own.Equal(other.Answer) {
		if err := s.explain(ctx, space, w, e.pair, own.model); err != nil {
			return nil, err
		}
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
