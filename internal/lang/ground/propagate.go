package ground

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/program"
)

// Known has the atoms whose value follows from a program's facts, by applying its rules forwards.
// The grounder leaves some of them open, as in "p(T) :- not p(T-1), T = 1..9.", since it takes a predicate at a time.
type Known struct{ holding, possible program.Set }

// Propagate returns what is known of the program's atoms. An external may hold without a rule.
func Propagate(ctx context.Context, p *program.Program) (Known, error) {
	var k Known
	for a := range p.Atoms {
		k.possible.Add(program.Atom(a))
	}
	for changed := true; changed && ctx.Err() == nil; {
		next := Known{holding: k.holding.Clone()}
		for _, a := range p.Externals {
			next.possible.Add(a)
		}
		for i := range p.Rules {
			r := &p.Rules[i]
			decided, holds := k.Body(r)
			if decided && !holds {
				continue
			}
			for _, a := range r.Head {
				if next.possible.Add(a); holds && !r.IsChoice() && !r.IsDisjunctive() {
					next.holding.Add(a)
				}
			}
		}
		k, changed = next, !next.holding.Equal(k.holding) || !next.possible.Equal(k.possible)
	}
	return k, ctx.Err()
}

func (k Known) decides(l program.Literal) bool {
	return k.holding.Has(l.Atom()) || !k.possible.Has(l.Atom())
}

// Body reports whether the value of a rule's body is known, and whether it is known to hold.
func (k Known) Body(r *program.Rule) (decided, holds bool) {
	decided = true
	for i, l := range r.Body {
		if !k.decides(l) {
			decided = false
		} else if !k.holding.Satisfies(r.Body[i : i+1]) {
			return true, false
		}
	}
	for _, c := range r.Constraints() {
		elementHolds := func(i int) bool { return slices.ContainsFunc(c.Constraint.Elements[i].Conditions, k.holding.Satisfies) }
		if slices.ContainsFunc(slices.Collect(c.Constraint.Literals()), func(l program.Literal) bool { return !k.decides(l) }) {
			decided = false
		} else if c.Constraint.Accepts(elementHolds) == (c.Sign == program.Not) {
			return true, false
		}
	}
	return decided, decided
}
