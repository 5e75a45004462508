package diff

import (
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// selectCompared decides what an answer is: what both sides show, or else their decisions and results.
func (q *question) selectCompared() {
	roles := q.space.Roles
	q.selection = contexts.Selection{Atoms: [2]symbol.Signatures{{}, {}}, Terms: map[symbol.Signature]bool{}}
	q.selectTerms()
	lists := [2]bool{!roles.Sides[0].ShowsUnmentioned(), !roles.Sides[1].ShowsUnmentioned()}
	if len(roles.Outputs) > 0 || lists[0] || lists[1] || !q.space.AreTexts() {
		q.selectAtoms(func(p symbol.Signature) bool {
			return roles.Shows(0, p) && roles.Shows(1, p) && (roles.Outputs[p] || q.bothDefine(p) || lists[0] && lists[1] && roles.Either(p, analysis.Defined))
		})
	}
	if len(roles.Outputs) > 0 {
		return
	}
	if !lists[0] && !lists[1] || (!lists[0] || !lists[1]) && q.comparesNothing() {
		kinds := [2]kinds{newKinds(q.space.Units[0].Statements()), newKinds(q.space.Units[1].Statements())}
		q.selectAtoms(func(p symbol.Signature) bool {
			return q.bothDefine(p) && (kinds[0].decisions[p] || kinds[1].decisions[p] || kinds[0].results[p] && kinds[1].results[p])
		})
		if q.comparesNothing() {
			q.selectAtoms(q.bothDefine)
		}
		q.dropFixedResults()
		// Files that only check what others guess, and so have no output, accept or reject their inputs.
		if !lists[0] && !lists[1] && q.comparesNothing() && !kinds[0].hasOutput() && !kinds[1].hasOutput() {
			q.selectAtoms(roles.IsInput)
		}
	}
	for side, outline := range roles.Sides {
		left := roles.Where(func(p symbol.Signature) bool {
			return outline.Has(p, analysis.Listed) && outline.Has(p, analysis.Defined) && !q.selection.Atoms[side][p] && !roles.IsHidden(p)
		})
		for _, term := range outline.Terms.Sorted() {
			if !q.selection.Terms[term] && !q.selection.Atoms[side][term] && !roles.IsHidden(term) {
				left = append(left, term)
			}
		}
		if len(left) > 0 {
			q.remarks = append(q.remarks, remark.NotCompared{Side: remark.Side(side), Predicates: left})
		}
	}
}

// dropFixedResults leaves out what the same rules derive from the instance alone, which would only clutter the answers.
func (q *question) dropFixedResults() {
	changed := symbol.Signatures{}
	for _, s := range slices.Concat(q.space.Unshared()[0], q.space.Unshared()[1]) {
		maps.Copy(changed, analysis.HeadOf(&s))
	}
	d := analysis.NewDependencies(q.space.Units[0].Statements())
	fixed := slices.DeleteFunc(q.selection.Atoms[0].Sorted(), func(p symbol.Signature) bool {
		return !q.space.AreTexts() || slices.ContainsFunc(d.Cone(p).Sorted(), func(below symbol.Signature) bool { return changed[below] || d.Guessed[below] })
	})
	if slices.ContainsFunc(q.selection.Atoms[0].Sorted(), func(p symbol.Signature) bool { return d.Guessed[p] }) {
		for _, p := range fixed {
			delete(q.selection.Atoms[0], p)
			delete(q.selection.Atoms[1], p)
		}
	}
}

func (q *question) bothDefine(p symbol.Signature) bool {
	sides := q.space.Roles.Sides
	return sides[0].Has(p, analysis.Defined) && sides[1].Has(p, analysis.Defined) && !p.IsHelper() && !q.isQuery(p)
}

// isQuery reports whether the predicate is the one that the loop of an incremental encoding sets.
func (q *question) isQuery(p symbol.Signature) bool {
	return p == symbol.Signature{Name: "query", Arity: 1} && (q.units[0].IsIncremental() || q.units[1].IsIncremental())
}

func (q *question) selectAtoms(test func(symbol.Signature) bool) {
	for _, p := range q.space.Roles.Where(func(p symbol.Signature) bool { return test(p) && !q.space.Roles.IsHidden(p) }) {
		q.selection.Atoms[0][p], q.selection.Atoms[1][p] = true, true
	}
}

// selectTerms takes the terms that both sides show, or that the other side shows as atoms.
func (q *question) selectTerms() {
	roles := q.space.Roles
	q.selection.OtherTerms = len(roles.Outputs) == 0 && len(roles.Sides[0].NamelessTerms) > 0 && len(roles.Sides[1].NamelessTerms) > 0
	for side, own := range roles.Sides {
		other := roles.Sides[1-side]
		for term := range own.Terms {
			switch asAtoms := other.Has(term, analysis.Defined) && roles.Shows(1-side, term); {
			case !roles.ShowsTerm(term) || !other.Terms[term] && !asAtoms:
				q.selection.Terms[term] = false
			case !other.Terms[term] && other.ShowsUnmentioned() && q.bothDefine(term):
				// The other side has not chosen among these atoms, so the choice that the term makes is no difference.
				q.selection.Terms[term], q.selection.Atoms[0][term], q.selection.Atoms[1][term] = false, true, true
			default:
				if q.selection.Terms[term] = true; asAtoms {
					q.selection.Atoms[1-side][term] = true
				}
			}
		}
	}
}

func (q *question) comparesNothing() bool { return len(q.compared()) == 0 }

// compared returns the predicates, and then the terms.
func (q *question) compared() []string {
	both := symbol.Signatures{}
	for p := range q.selection.Atoms[0] {
		if q.selection.Atoms[1][p] && !q.selection.Terms[p] {
			both[p] = true
		}
	}
	terms := symbol.Signatures(maps.Clone(q.selection.Terms))
	maps.DeleteFunc(terms, func(_ symbol.Signature, counts bool) bool { return !counts })
	names := symbol.Strings(slices.Concat(both.Sorted(), terms.Sorted()))
	if q.selection.OtherTerms {
		names = append(names, slices.Sorted(maps.Keys(q.space.Roles.Sides[0].NamelessTerms))...)
	}
	return names
}
