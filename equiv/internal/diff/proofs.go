package diff

import (
	"context"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/prove"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// mostProofs is how many changes get a proof of their own if there is none for all of a side's at once.
const mostProofs = 40

// proveChanges tries each change alone under strong equivalence: it may follow from the other side's rules, over any domain.
func (s *search) proveChanges(ctx context.Context) error {
	if s.space.Presets.Exist {
		return nil
	}
	var premises [2][]syntax.Statement
	for side, statements := range s.statements {
		needless := map[int]bool{}
		for _, c := range s.changes {
			needless[c.index] = needless[c.index] || c.Side == side && c.IsProved
		}
		for i := range statements {
			if !needless[i] && !s.hasParameter(&statements[i]) {
				premises[side] = append(premises[side], statements[i])
			}
		}
	}
	for side := range premises {
		goals := slices.DeleteFunc(slices.Clone(s.changes), func(c *change) bool {
			_, isUniversal := analysis.Universal(&c.statement)
			return c.Side != side || c.IsProved || !isUniversal || s.hasParameter(&c.statement)
		})
		batches := [][]*change{goals}
		if len(goals) > 1 && len(goals) <= mostProofs {
			batches = slices.AppendSeq(batches, slices.Chunk(goals, 1))
		}
		for _, batch := range batches {
			if len(batch) == 0 || batch[0].IsProved {
				continue
			}
			outcome, err := prove.Entails(ctx, s.Solver, premises[1-side], xslices.Map(batch, func(c *change) syntax.Statement { return c.statement }))
			if err != nil {
				return err
			}
			for _, c := range batch {
				c.IsProved = outcome == prove.Entailed
			}
		}
	}
	return nil
}

// hasParameter reports whether the statement has the horizon, or a name that takes several values.
// A proof would take either to differ from every other number.
func (s *search) hasParameter(statement *syntax.Statement) (hasHorizon bool) {
	statement.Walk(syntax.Subterms(func(t *syntax.Term, _ syntax.Place) {
		hasHorizon = hasHorizon || s.horizon.isUsed && t.Kind == syntax.Number && t.Number == unusualHorizon
	}))
	names := analysis.NamesIn([]syntax.Statement{*statement})
	return hasHorizon || slices.ContainsFunc(s.parameters, func(p parameter) bool { return names[p.name] && !p.isWritten })
}

// provedClaims returns the claims that follow from the kinds of change that are left.
func (s *search) provedClaims() (proved []Claim, reason remark.Remark) {
	if !s.space.AreTexts() || !s.space.Presets.ActAsRules(contexts.External) || !maps.Equal(s.selection.Atoms[0], s.selection.Atoms[1]) {
		return nil, nil
	}
	var restricts [2]bool
	changesCosts := false
	for _, c := range s.changes {
		switch {
		case c.IsProved:
		case c.statement.Kind == syntax.Minimize:
			changesCosts = true
		case isConstraint(&c.statement) && c.statement.Kind == syntax.Rule:
			restricts[c.Side] = true
		default:
			return nil, nil
		}
	}
	switch {
	case restricts[0] && restricts[1]:
		return nil, nil
	case restricts[0]:
		return []Claim{NoLoss}, remark.OnlyConstraints{Side: 0}
	case restricts[1]:
		return []Claim{NoGain}, remark.OnlyConstraints{Side: 1}
	case changesCosts:
		return []Claim{NoLoss, NoGain, Satisfiability}, remark.OnlyCosts{}
	case len(s.changes) == 0:
		return allClaims, remark.SameRules{}
	default:
		return allClaims, remark.ChangesProved{}
	}
}
