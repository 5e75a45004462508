package diff

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/internal/guard"
)

// Claim is one of those of package equiv.
type Claim int

// The claims.
const (
	NoLoss Claim = iota
	NoGain
	Costs
	Satisfiability
	Optimum
	OptimalAnswers
	ClaimCount
)

var allClaims = []Claim{NoLoss, NoGain, Costs, Satisfiability, Optimum, OptimalAnswers}

// questions returns what to ask of which sides' models, to find where the claim fails.
func (c Claim) questions(hasCosts bool) (sides [2]bool, questions []miter.Question) {
	switch {
	case c == NoLoss, c == NoGain:
		return [2]bool{c == NoLoss, c == NoGain}, []miter.Question{miter.Lacking}
	case c == Costs:
		return miter.BothSides, []miter.Question{miter.Costlier}
	case c == Satisfiability, c == Optimum && !hasCosts:
		return miter.BothSides, []miter.Question{miter.Unsatisfiable}
	case c == Optimum:
		return miter.BothSides, []miter.Question{miter.WorseOptimum}
	case hasCosts:
		return miter.BothSides, []miter.Question{miter.Unsatisfiable, miter.NotOptimal}
	default:
		return miter.BothSides, []miter.Question{miter.Lacking}
	}
}

// trial is the work on the claims for one ground problem.
type trial struct {
	problem *grounding.Problem
	inquiry *miter.Inquiry
	// holds has the claims that are known to hold on all its instances, and findings those that fail.
	holds    [ClaimCount]bool
	findings [ClaimCount]*miter.Finding
}

func (t *trial) hasCosts() bool { return len(t.problem.Priorities()) > 0 }

// needed returns the sides whose models could fail the claim, given those that hold.
func (t *trial) needed(c Claim) [2]bool {
	sides, _ := c.questions(t.hasCosts())
	sameCosts := t.holds[Costs] || !t.hasCosts()
	isSame := t.holds[NoLoss] && t.holds[NoGain] && sameCosts
	for side, isCovered := range [2]bool{t.holds[NoLoss], t.holds[NoGain]} {
		switch c {
		case Costs:
			sides[side] = !sameCosts
		case Satisfiability:
			sides[side] = !isCovered
		case Optimum:
			sides[side] = (!isCovered || !sameCosts) && (t.hasCosts() || !t.holds[Satisfiability])
		case OptimalAnswers:
			sides[side] = !isSame && (t.hasCosts() || !isCovered)
		}
	}
	return sides
}

// decide tries the claims in turn. Each gets half of the time that is left, so that a hard one leaves some to the others.
func (t *trial) decide(ctx context.Context, claims []Claim, expectsSame bool) error {
	if expectsSame {
		found, err := t.askFor(ctx, 0.8, miter.BothSides, miter.Unmatched)
		if err != nil {
			return unlessStop(err)
		}
		for _, c := range allClaims {
			t.holds[c] = t.holds[c] || found == nil
		}
	}
	for i, c := range claims {
		sides := t.needed(c)
		if t.holds[c] || sides == [2]bool{} {
			t.holds[c] = true
			continue
		}
		share := 0.5
		if i == len(claims)-1 {
			share = 1
		}
		_, questions := c.questions(t.hasCosts())
		if t.holds[Satisfiability] && len(questions) > 1 {
			questions = slices.DeleteFunc(questions, func(q miter.Question) bool { return q == miter.Unsatisfiable })
		}
		found, err := t.askFor(ctx, share, sides, questions...)
		if t.findings[c], t.holds[c] = found, found == nil && err == nil; unlessStop(err) != nil {
			return err
		}
	}
	return nil
}

func (t *trial) askFor(ctx context.Context, share float64, sides [2]bool, questions ...miter.Question) (*miter.Finding, error) {
	ctx, stop := guard.Share(ctx, share)
	defer stop()
	return t.inquiry.Ask(ctx, sides, questions...)
}

func unlessStop(err error) error {
	if guard.IsStop(err) {
		return nil
	}
	return err
}
