package miter

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// smallerModel is the way in which a response N can fail under rules but not under facts.
//
// A context sees only the open atoms of an SE-model, as in the relativised strong equivalence of Eiter,
// Fink and Woltran (ACM Transactions on Computational Logic, 2007). So the miter guesses an SE-model (X,N)
// of to that lacks an open atom of N, such that no SE-model (X′,M) of from agrees with X on the open
// atoms. A context that allows X then makes N unstable, and leaves M stable.
//
// "No X′" is a second universal quantifier, and it too is refined: the miter excludes one X′ after another.
// Excluding too few can only give spurious candidates. It starts with the least X′, which is often enough.
type smallerModel struct {
	response *response
	// active says that N fails in this way. Nothing is required of X while it is false.
	active circuit.Bit
	here   circuit.World
}

func (m *miter) newSmallerModel(n *response) *smallerModel {
	x := &smallerModel{n, m.b.Guess(), m.b.Subworld(n.at)}
	for i := range m.to.Rules {
		m.b.At(x.here, n.at).Impose(&m.to.Rules[i], x.active)
	}
	lacksOne := []circuit.Bit{circuit.Not(x.active)}
	for a := range m.switches.All() {
		lacksOne = append(lacksOne, m.b.And(circuit.Of(a), circuit.Not(x.here(a))))
	}
	m.b.Require(lacksOne...)

	m.exclude(x, m.least(x, func(program.Atom) bool { return false }))
	// This is redundant. But where the sides define a private atom alike, copying it
	// from X spares the solver a proof by induction that the least values agree.
	alike := func(a program.Atom) bool { return n.isAsInM(a) && m.definedAlike(a) }
	if slices.ContainsFunc(m.privateAtoms(), alike) {
		m.exclude(x, m.least(x, alike))
	}
	return x
}

// isPrivate reports whether from defines the atom and no context mentions it.
func (m *miter) isPrivate(a program.Atom) bool { return !m.switches.Has(a) && m.from.defines(a) }

func (m *miter) privateAtoms() (atoms []program.Atom) {
	for a := range program.Atom(len(m.from.Atoms)) {
		if m.isPrivate(a) {
			atoms = append(atoms, a)
		}
	}
	return atoms
}

// withPrivate returns the X′ that is X on the open atoms and has the given private atoms.
func (m *miter) withPrivate(x *smallerModel, private circuit.World) circuit.World {
	return func(a program.Atom) circuit.Bit {
		switch {
		case m.switches.Has(a):
			return x.here(a)
		case m.isPrivate(a):
			return private(a)
		default:
			return m.b.False
		}
	}
}

// exclude requires that (X′,M) is no SE-model of from, where world is X′.
func (m *miter) exclude(x *smallerModel, world circuit.World) {
	violations := []circuit.Bit{circuit.Not(x.active)}
	isAsInX := func(a program.Atom) bool { return world(a) == x.here(a) }
	for i := range m.from.Rules {
		// A rule that holds at (X,N) cannot fail at (X′,M) if its atoms have the same bits in both.
		if r := &m.from.Rules[i]; !x.response.fromCarries[i] || !allAtoms(r, isAsInX) {
			violations = append(violations, m.b.And(m.b.At(world, circuit.Of).Violation(r)...))
		}
	}
	m.b.Require(violations...)
}

// least returns the X′ whose private atoms are those of M that from's rules force, except that the copied ones are as in X.
func (m *miter) least(x *smallerModel, copied func(program.Atom) bool) circuit.World {
	derived := map[program.Atom]circuit.Bit{}
	atoms := slices.DeleteFunc(m.privateAtoms(), copied)
	for _, a := range atoms {
		derived[a] = circuit.Of(m.b.Atom())
	}
	inside := func(a program.Atom) bool { _, ok := derived[a]; return ok }
	world := m.withPrivate(x, func(a program.Atom) circuit.Bit {
		if inside(a) {
			return derived[a]
		}
		return x.here(a)
	})
	worlds := m.b.At(world, circuit.Of)
	for _, a := range atoms {
		for _, o := range m.from.rulesFor(a) {
			r := &m.from.Rules[o.rule]
			body := slices.Concat(worlds.Literals(r.Body), worlds.Literals(r.Condition(int(o.place))), []circuit.Bit{circuit.Of(a)})
			if !r.IsChoice() && m.hasLeastHead(r) {
				body = append(body, otherDisjunctsFail(r, o.place, world)...)
			}
			var sums []*program.Constraint
			for _, c := range r.Constraints() {
				if !isRecursive(c, inside) {
					body = append(body, worlds.Constraint(c))
					continue
				}
				body = append(body, m.b.Classical(circuit.Of).Constraint(c))
				if isMonotoneReduct(c.Constraint, inside) {
					sums = append(sums, lowerBoundAt(worlds, c.Constraint))
				}
			}
			m.b.DefineWithSums(derived[a].Atom(), body, sums)
		}
	}
	return world
}

// hasLeastHead reports whether, once M and the open atoms of X′ are given, a least set of private atoms satisfies the head.
func (m *miter) hasLeastHead(r *program.Rule) bool {
	if r.Extension != nil && r.Extension.Conditions != nil {
		return r.IsChoice() || !slices.ContainsFunc(r.Head, m.isPrivate)
	}
	return r.IsChoice() || !hasTwo(r.Head, m.isPrivate)
}

// hasLeastPrivatePart reports whether from's reduct is Horn in the private atoms.
// If any X′ then makes an SE-model with M, the least one does.
func (m *miter) hasLeastPrivatePart() bool {
	isMonotone := func(c program.ConstraintLiteral) bool {
		return !isRecursive(c, m.isPrivate) || isMonotoneReduct(c.Constraint, m.isPrivate)
	}
	return xslices.All(m.from.Rules, func(r program.Rule) bool { return m.hasLeastHead(&r) && xslices.All(r.Constraints(), isMonotone) })
}

// openPart returns the open atoms of X in a candidate.
func (m *miter) openPart(x *smallerModel, candidate program.Set) (atoms program.Set) {
	for a := range m.switches.All() {
		if circuit.Value(x.here(a), candidate) {
			atoms.Add(a)
		}
	}
	return atoms
}

// refineSmallerModel reports whether the candidate's M has an X′ with the open part
// of X after all. If so, the miter excludes the private part of that X′ from now on.
func (m *miter) refineSmallerModel(ctx context.Context, s *Solver, x *smallerModel, openPart, candidate program.Set) (bool, error) {
	if m.hasLeastPrivatePart() {
		return false, nil
	}
	b := circuit.New(0)
	there := b.Constants(candidate)
	guessed := b.Subworld(there)
	here := func(a program.Atom) circuit.Bit {
		if m.switches.Has(a) {
			return b.Const(openPart.Has(a))
		}
		return guessed(a)
	}
	for i := range m.from.Rules {
		b.At(here, there).Impose(&m.from.Rules[i])
	}
	private := map[program.Atom]circuit.Bit{}
	for _, a := range m.privateAtoms() {
		private[a] = guessed(a)
	}
	values, found, err := s.solveOnce(ctx, b.Program)
	if found {
		m.exclude(x, m.withPrivate(x, func(a program.Atom) circuit.Bit {
			if circuit.Value(private[a], values) {
				return circuit.Of(a) // not True, as X′ must stay within every later M
			}
			return m.b.False
		}))
	}
	return found, err
}
