package diff

import (
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// kinds has a side's decisions, which it guesses, and its results, which no other predicate's rule reads.
type kinds struct{ decisions, results symbol.Signatures }

func (k kinds) hasOutput() bool {
	return slices.Contains(slices.Collect(maps.Values(k.decisions)), true) || slices.Contains(slices.Collect(maps.Values(k.results)), true)
}

func newKinds(statements []syntax.Statement) kinds {
	k := kinds{symbol.Signatures{}, symbol.Signatures{}}
	dependencies := analysis.NewDependencies(atOneTime(statements))
	all := analysis.NewDependencies(statements)
	defined, used, chosen := symbol.Signatures{}, symbol.Signatures{}, symbol.Signatures{}
	cones := map[symbol.Signature]symbol.Signatures{}
	isBelow := func(p, above symbol.Signature) bool {
		if cones[above] == nil {
			cones[above] = all.Cone(above)
		}
		return cones[above][p]
	}
	for i := range statements {
		s := &statements[i]
		heads := analysis.HeadOf(s).Sorted()
		if _, isConstraint := selfNegation(s); !isConstraint {
			defined.Add(heads...)
		}
		if len(s.Head()) == 1 && s.Head()[0].Aggregate() != nil {
			chosen.Add(heads...)
		}
		for _, p := range analysis.ReadBy(s) {
			isOwnRule := len(heads) > 0 && !slices.ContainsFunc(heads, func(head symbol.Signature) bool { return !isBelow(head, p) })
			used[p] = used[p] || !isOwnRule && s.Kind != syntax.ShowTerm && analysis.AffectsAnswers(s)
		}
	}
	for p := range defined {
		// Of two atoms that exclude each other, the one that nothing else reads only says that the other is false.
		isComplement := dependencies.Guessed[p] && !chosen[p] && !used[p] && slices.ContainsFunc(all.Cone(p).Sorted(), func(other symbol.Signature) bool {
			return used[other] && dependencies.Guessed[other] && isBelow(p, other)
		})
		k.decisions[p] = dependencies.Guessed[p] && !isComplement
		k.results[p] = !used[p] && !isComplement && !slices.ContainsFunc(all.Cone(p).Sorted(), func(other symbol.Signature) bool { return used[other] && isBelow(p, other) })
	}
	return k
}

// atOneTime leaves out what leads from one step to the next. A negation on such a cycle, as in a rule
// of inertia, guesses nothing. Nor does recursion through a conditional literal or a lower bound.
func atOneTime(statements []syntax.Statement) (kept []syntax.Statement) {
	for _, s := range statements {
		shifted := map[string]bool{}
		for _, l := range s.Body() {
			if l.Kind == syntax.ComparisonLiteral && l.Term.Kind == syntax.Variable && l.Guards()[0].Relation == syntax.Equal && hasStep(&l.Guards()[0].Term, nil) {
				shifted[l.Term.Name] = true
			}
		}
		isShifted := func(l syntax.Literal) bool { return l.Kind == syntax.AtomLiteral && hasStep(&l.Term, shifted) }
		if len(s.Head()) == 1 && s.Head()[0].IsPositiveAtom() && isShifted(s.Head()[0]) {
			continue
		}
		kept = append(kept, s.WithLiterals(s.Head(), slices.DeleteFunc(slices.Clone(s.Body()), func(l syntax.Literal) bool { return isShifted(l) || isMonotone(l) })))
	}
	return kept
}

func isMonotone(l syntax.Literal) bool {
	isUpper := func(g syntax.Guard) bool { return g.Relation < syntax.Greater }
	return l.Conditional && l.Sign == program.Plain || l.Aggregate() != nil && l.Sign == program.Plain && !slices.ContainsFunc(l.Guards(), isUpper)
}

func hasStep(t *syntax.Term, shifted map[string]bool) (found bool) {
	t.Walk(func(sub *syntax.Term) {
		found = found || (sub.Kind == syntax.Add || sub.Kind == syntax.Subtract) && !sub.IsGround() || sub.Kind == syntax.Variable && shifted[sub.Name]
	})
	return found
}

// selfNegation finds the "not f" in "f :- body, not f.", which is a constraint written as a rule.
func selfNegation(s *syntax.Statement) (index int, found bool) {
	if s.Kind != syntax.Rule || len(s.Head()) != 1 || !s.Head()[0].IsPositiveAtom() {
		return 0, false
	}
	index = slices.IndexFunc(s.Body(), func(l syntax.Literal) bool {
		return l.Kind == syntax.AtomLiteral && l.Sign == program.Not && !l.Conditional && l.Term.String() == s.Head()[0].Term.String()
	})
	return index, index >= 0
}
