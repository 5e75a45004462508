package analysis

import (
	"cmp"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// Normalized returns a statement of the same meaning, in which bounds and comparisons are written
// in one way. It is for [Canonical]: it may be unsafe, since "N = #count{…}" no longer assigns.
func Normalized(s syntax.Statement) syntax.Statement {
	return s.Rewrite(syntax.Rewriter{Literal: func(l syntax.Literal, _ syntax.Place) (syntax.Literal, bool) {
		switch guards := l.Guards(); {
		case l.Kind == syntax.AggregateLiteral && l.Aggregate().Kind <= syntax.Braces:
			return l.WithParts(normalBounds(l.Aggregate().Kind, guards), l.Condition(), l.Aggregate()), true
		case l.Kind == syntax.ComparisonLiteral && len(guards) == 1 && guards[0].Relation >= syntax.Greater && !l.Conditional:
			turned := []syntax.Guard{{Relation: guards[0].Relation.Turned(), Term: l.Term}}
			l.Term = guards[0].Term
			return l.WithParts(turned, nil, nil), true
		}
		return l, false
	}})
}

func normalBounds(kind syntax.AggregateKind, guards []syntax.Guard) (bounds []syntax.Guard) {
	for _, g := range guards {
		// A term with several values would take them independently in two bounds.
		if g.Relation == syntax.Equal && len(guards) == 1 && g.Term.Find(syntax.Interval) == nil && g.Term.Find(syntax.Pool) == nil && !g.Term.HasAnonymous() {
			bounds = append(bounds, syntax.Guard{Relation: syntax.LessEqual, Term: g.Term})
			g.Relation = syntax.GreaterEqual
		}
		if n := int64(g.Term.Number); g.Term.Kind == syntax.Number && kind.Counts() && n >= 0 && syntax.Fits(n+1) {
			switch {
			case g.Relation == syntax.Less:
				g.Relation, g.Term.Number = syntax.LessEqual, g.Term.Number-1
			case g.Relation == syntax.Greater:
				g.Relation, g.Term.Number = syntax.GreaterEqual, g.Term.Number+1
			case g.Relation == syntax.GreaterEqual && n == 0:
				continue
			}
		}
		bounds = append(bounds, g)
	}
	slices.SortStableFunc(bounds, func(a, b syntax.Guard) int { return cmp.Compare(b.Relation, a.Relation) })
	return bounds
}
