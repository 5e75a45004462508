package miter

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// hasTwo reports whether at least two of the atoms pass the test.
func hasTwo(atoms []program.Atom, test func(program.Atom) bool) bool {
	return slices.ContainsFunc(atoms[slices.IndexFunc(atoms, test)+1:], test)
}

// visitPremises visits the literals that decide whether a rule derives something: those of its body
// and of its head's conditions. A literal inside a negated constraint comes under double negation.
func visitPremises(r *program.Rule, visit func(program.Literal)) {
	for _, l := range r.Body {
		visit(l)
	}
	for i := range r.Head {
		for _, l := range r.Condition(i) {
			visit(l)
		}
	}
	for _, c := range r.Constraints() {
		for l := range c.Constraint.Literals() {
			if c.Sign != program.Plain {
				l = l.Atom().Literal(program.NotNot)
			}
			visit(l)
		}
	}
}

// visitAtoms visits every atom of the rule, with repeats.
func visitAtoms(r *program.Rule, visit func(program.Atom)) {
	for _, a := range r.Head {
		visit(a)
	}
	visitPremises(r, func(l program.Literal) { visit(l.Atom()) })
	if r.Bound() != nil {
		for l := range r.Bound().Literals() {
			visit(l.Atom())
		}
	}
}

// allAtoms reports whether every atom of the rule passes the test.
func allAtoms(r *program.Rule, test func(program.Atom) bool) bool {
	passed := true
	visitAtoms(r, func(a program.Atom) { passed = passed && test(a) })
	return passed
}

// isRecursive reports whether the constraint depends positively on one of the atoms inside some set.
func isRecursive(c program.ConstraintLiteral, inside func(program.Atom) bool) bool {
	return c.Sign == program.Plain && slices.ContainsFunc(c.Constraint.Elements, func(e program.Element) bool { return dependsOn(e, inside) })
}

func dependsOn(e program.Element, inside func(program.Atom) bool) bool {
	return slices.ContainsFunc(e.Conditions, func(condition []program.Literal) bool {
		return slices.ContainsFunc(condition, func(l program.Literal) bool { return l.Sign() == program.Plain && inside(l.Atom()) })
	})
}

// isMonotoneReduct reports whether the constraint, given that it holds in Y, holds at (X,Y)
// just when its lower bound does, and cannot fail because X gains some of the atoms inside.
func isMonotoneReduct(c *program.Constraint, inside func(program.Atom) bool) bool {
	return !c.Explicit && len(c.Excluded) == 0 && !slices.ContainsFunc(c.Elements, func(e program.Element) bool {
		return e.Weight < 0 && (c.Upper != program.NoUpper || dependsOn(e, inside))
	})
}

// lowerBoundAt rewrites the sum's lower bound over bits. Unlike a gate, which may
// be built from negations, the result can take part in a positive loop.
func lowerBoundAt(worlds circuit.Worlds, c *program.Constraint) *program.Constraint {
	sum := program.Sum(c.Lower, program.NoUpper)
	for _, e := range c.Elements {
		sum.Elements = append(sum.Elements, program.Element{Weight: e.Weight, Conditions: xslices.Map(e.Conditions, worlds.Literals)})
	}
	return sum
}

// otherDisjunctsFail returns the bits that shifting a disjunction adds to the body of the rule for one head atom.
func otherDisjunctsFail(r *program.Rule, place int32, world circuit.World) (bits []circuit.Bit) {
	for _, a := range r.Head {
		if a != r.Head[place] {
			bits = append(bits, circuit.Not(world(a)))
		}
	}
	return bits
}
