package diff

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/equiv/internal/witness"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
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
	brief, stop := guard.Share(ctx, 0.5)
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
	w.setting, w.Constants = at, maps.Clone(at.constants)
	if s.horizon.isUsed {
		calls := strconv.Itoa(at.horizon + 1)
		maps.Copy(w.Constants, map[string]string{"imin": calls, "imax": calls})
	}
	return w, nil
}

// shrink returns the smallest instance that it can find within the finding's. Known facts are
// opened for that, all at once if the grounding allows it, and else some at a time.
func (s *search) shrink(ctx context.Context, space *contexts.Space, f family, t *trial, c Claim) (suspect, error) {
	sides, questions := c.questions(s.hasCosts)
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
		best = *found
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
	ctx, stop := guard.Share(ctx, 0.5)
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
