package ground

import (
	"cmp"
	"slices"

	"github.com/mcequiv/mcequiv/internal/graph"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// orderExternals puts the instances of #external in the order of their steps, and then of the
// text or, if one step gives an atom two values, in the order in which clingo grounds them.
func (g *grounder) orderExternals(statements []syntax.Statement) {
	slices.SortStableFunc(g.externals, func(x, y externalInstance) int {
		return cmp.Or(cmp.Compare(x.step, y.step), cmp.Compare(x.source, y.source))
	})
	latest, conflicts := map[symbol.ID]externalInstance{}, false
	for _, e := range g.externals {
		if earlier, declared := latest[e.atom]; declared && earlier.step == e.step && earlier.value != e.value && (earlier.value.CanHold() || e.value.CanHold()) {
			conflicts, g.statement = true, &statements[e.source]
			g.note(g.statement.Span, "%s gives an atom a second value; as in clingo, the order of grounding decides which one counts")
		}
		latest[e.atom] = e
	}
	if conflicts && g.valuesGiven == nil {
		rank := g.clingoOrder()
		slices.SortStableFunc(g.externals, func(x, y externalInstance) int {
			return cmp.Or(cmp.Compare(x.step, y.step), cmp.Compare(rank[x.source], rank[y.source]))
		})
	}
}

// clingoOrder ranks the statements. clingo takes them from the last to the first,
// and before each one those that derive what it reads, from the first to the last.
func (g *grounder) clingoOrder() map[int32]int32 {
	providers, all := map[occurrence][]int32{}, map[*predicate][]int32{}
	for i := range g.tasks {
		g.eachOccurrence(&g.tasks[i], true, func(o occurrence, isDerived bool) {
			if isDerived {
				providers[o], all[o.predicate] = append(providers[o], int32(i)), append(all[o.predicate], int32(i))
			}
		})
	}
	last := int32(len(g.tasks) - 1)
	component, _ := graph.Components(len(g.tasks), func(fromEnd int) (successors []int32) {
		g.eachOccurrence(&g.tasks[int(last)-fromEnd], true, func(o occurrence, isDerived bool) {
			if isDerived {
				return
			}
			needed := all[o.predicate]
			if o.atom != symbol.None {
				needed = slices.Concat(providers[o], providers[occurrence{o.predicate, symbol.None}])
				slices.Sort(needed)
			}
			for _, i := range needed {
				successors = append(successors, last-i)
			}
		})
		return successors
	})
	rank := map[int32]int32{}
	for i, t := range g.tasks {
		rank[t.source] = component[int(last)-i]
	}
	return rank
}
