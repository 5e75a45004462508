package diff

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// bySeriousness has the claims in the order in which a report chooses its witness.
var bySeriousness = []Claim{Satisfiability, Optimum, NoGain, NoLoss, OptimalAnswers, Costs}

// preferTypicalWitnesses replaces each witness that an author might not take for an instance, if a small one that looks
// like the examples does too. If no claim has such a witness, a remark names what the examples have and the witness lacks.
func (s *search) preferTypicalWitnesses(ctx context.Context) error {
	var populated, typical []shape.Constraint
	if s.Assume == nil {
		populated = s.shape.Populated()
		typical = slices.Concat(populated, s.shape.Typical())
	}
	brief, stop := context.WithTimeout(ctx, s.slice*2/3)
	defer stop()
	var unlike *shape.Constraint
	hasTypical := false
	for _, c := range bySeriousness {
		if s.claims[c].Witness == nil || s.space.Presets.Remain {
			continue
		}
		isTypical, isSettled, err := s.prefer(ctx, brief, c, typical)
		if !isTypical && err == nil && len(typical) > len(populated) {
			_, _, err = s.prefer(ctx, brief, c, populated)
		}
		if w := s.claims[c].Witness; !isTypical && unlike == nil && err == nil {
			unlike, err = s.firstBroken(ctx, w.setting, w.Context.Facts, typical)
		}
		if hasTypical = hasTypical || isTypical || !isSettled; err != nil {
			return err
		}
	}
	if !hasTypical && unlike != nil {
		s.remarks = append(s.remarks, remark.UnlikeExamples{Rule: unlike.Rule, Meaning: unlike.Meaning, Size: s.capped(remarkSize)})
	}
	return nil
}

// prefer gives the claim a witness that passes the constraints and has only small numbers, if it can.
// It reports whether the witness passes them now, and whether the search for another came to its end.
func (s *search) prefer(ctx, brief context.Context, c Claim, constraints []shape.Constraint) (passes, isSettled bool, err error) {
	w, assumptions := s.claims[c].Witness, s.assumptions
	passes = true
	if len(constraints) > 0 {
		breaks, err := s.breaks(ctx, w.setting, w.Context.Facts, constraints...)
		if err != nil {
			return false, false, err
		}
		passes = !breaks
		if assumptions, err = parseShape(ctx, slices.Concat(s.shape.Constraints, constraints)); err != nil {
			return false, false, err
		}
	}
	if passes && !s.hasLargeNumbers(w) {
		return true, true, nil
	}
	brief, stop := guard.Share(brief, 0.5)
	defer stop()
	found, at, err := s.firstFailure(brief, shape.Scale{Modest: true}, []Claim{c}, func(space *contexts.Space) (*contexts.Space, error) { return space.Assuming(assumptions) })
	switch {
	case found != nil && found.isMinimal:
		if w, err = s.checked(ctx, at, *found, c); err == nil {
			s.claims[c].Witness = w
		}
		return true, true, err
	case unlessStop(err) != nil && !isTooLarge(err):
		return false, false, err
	default:
		return passes, found == nil && err == nil, nil
	}
}

func (s *search) hasLargeNumbers(w *Witness) bool {
	groups, _ := s.groups(shape.Scale{Size: remarkSize, Modest: true}, ground.DefaultLimit)
	small := symbol.SetOf(shape.Atoms(groups)...)
	return slices.ContainsFunc(w.Context.Facts, func(fact symbol.Symbol) bool {
		return small.Lacks(fact) && slices.Contains(s.inputs, fact.Signature()) && !s.horizon.gives(fact.Signature())
	})
}
