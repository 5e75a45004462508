package miter

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// failures returns bits of which one can be true just when N is no match for M: it has another answer,
// breaks a rule, or has an unfounded set. The last is guessed, so no failure needs a second search.
func (m *miter) failures(n *response) []circuit.Bit {
	return slices.Concat(m.otherAtoms(n), m.otherCosts(n), m.brokenRules(n), m.unfoundedSets(n))
}

func (m *miter) otherAtoms(n *response) (bits []circuit.Bit) {
	for a := range program.Atom(len(n.value)) {
		wanted, given := m.b.False, m.b.False
		if m.from.Shows(a) {
			wanted = circuit.Of(a)
		}
		if m.to.Shows(a) {
			given = n.value[a]
		}
		if wanted != given {
			bits = append(bits, m.b.Differ(wanted, given))
		}
	}
	return bits
}

func (m *miter) otherCosts(n *response) []circuit.Bit {
	saved := savings{}
	saved.add(m.from.Costs, m.b.Classical(circuit.Of), 1)
	saved.add(m.to.Costs, m.b.Classical(n.at), -1)
	return xslices.Map(m.costRule.demands(m.b, saved), circuit.Not)
}

// brokenRules leaves out the rules that N satisfies because M does, or because it was derived by them.
func (m *miter) brokenRules(n *response) (bits []circuit.Bit) {
	for i := range m.to.Rules {
		r := &m.to.Rules[i]
		derived := len(r.Head) == 1 && n.founded.Has(r.Head[0]) && !m.chooses(r)
		if !n.toCarries[i] && !derived {
			bits = append(bits, m.b.And(m.b.Classical(n.at).Violation(r)...))
		}
	}
	return bits
}

// mayLoseSupport reports whether the atom could be why a set is unfounded in N. A set without
// such an atom would be unfounded in M too, which is stable, or in a least fixpoint.
func (m *miter) mayLoseSupport(n *response, a program.Atom) bool {
	carries := func(o occurrence) bool { return n.fromCarries[o.rule] }
	return n.value[a] != m.b.False && !n.founded.Has(a) && (!n.isAsInM(a) || !xslices.All(m.from.rulesFor(a), carries))
}

// unfoundedSets looks in one loop at a time: if there is an unfounded set, there is one within a loop.
func (m *miter) unfoundedSets(n *response) (bits []circuit.Bit) {
	for index, loop := range m.loops {
		switch {
		case !slices.ContainsFunc(loop, func(a program.Atom) bool { return m.mayLoseSupport(n, a) }):
		case len(loop) == 1:
			bits = append(bits, m.unsupported(n, loop[0]))
		default:
			bits = append(bits, m.unfoundedIn(n, int32(index)))
		}
	}
	return bits
}

// unsupported returns the bit that says that the atom alone is an unfounded set.
func (m *miter) unsupported(n *response, atom program.Atom) circuit.Bit {
	worlds := m.b.At(func(a program.Atom) circuit.Bit {
		if a == atom {
			return m.b.False
		}
		return n.value[a]
	}, n.at)
	bits := []circuit.Bit{n.value[atom]}
	for _, o := range m.to.rulesFor(atom) {
		bits = append(bits, circuit.Not(m.b.And(m.externalSupport(worlds, o)...)))
	}
	return m.b.And(bits...)
}

// unfoundedIn guesses a set U within a loop, and returns a bit that can be true only if U is unfounded in N.
func (m *miter) unfoundedIn(n *response, index int32) circuit.Bit {
	active := m.b.Guess()
	inU := circuit.Memo(func(program.Atom) circuit.Bit { return m.b.Guess() })
	worlds := m.b.At(func(a program.Atom) circuit.Bit {
		if m.loopOf[a] == index {
			return m.b.And(n.value[a], circuit.Not(inU(a)))
		}
		return n.value[a]
	}, n.at)
	someMayLose := []circuit.Bit{circuit.Not(active)}
	for _, a := range m.loops[index] {
		m.b.Require(circuit.Not(inU(a)), active)
		m.b.Require(circuit.Not(inU(a)), n.value[a])
		if m.mayLoseSupport(n, a) {
			someMayLose = append(someMayLose, inU(a))
		}
		for _, o := range m.to.rulesFor(a) {
			m.b.Forbid(append(m.externalSupport(worlds, o), inU(a))...)
		}
	}
	m.b.Require(someMayLose...)
	return active
}

// externalSupport returns the bits whose conjunction says that the rule supports this head
// atom from outside a set U that holds the atom. The worlds are those of the pair (N \ U, N).
func (m *miter) externalSupport(worlds circuit.Worlds, o occurrence) []circuit.Bit {
	r := &m.to.Rules[o.rule]
	if r.IsChoice() {
		return append(worlds.Body(r), worlds.Withheld(r, int(o.place))...)
	}
	return worlds.Violation(r)
}
