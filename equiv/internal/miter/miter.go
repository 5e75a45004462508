package miter

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/graph"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// miter builds a program that looks for an answer of one side, from, which the other side, to, lacks.
// The name is from circuit verification. The idea of translating two logic programs into one whose stable
// models are the counterexamples is Janhunen and Oikarinen's (Theory and Practice of Logic Programming, 2007).
//
// The program chooses a setting of the switches, and has from's rules, so each of its stable models holds a
// stable model M of from. The pair's atoms keep their numbers, so an atom's value in M is [circuit.Of].
// Gates then work out a [response] N, the set with which to tries to match M, and require that N fails.
//
// A response that does not fail is a match, so a miter without a stable model proves that to has all of
// from's answers. The converse holds if M leaves only one N to try, and otherwise needs a [refinement].
type miter struct {
	b        *circuit.Builder
	from, to side
	switches program.Set
	costRule costRule
	// strata are the components of to's hidden atoms, each after those that it depends on.
	strata    []stratum
	stratumOf []int32
	// loops are the components of to's positive dependency graph, single atoms too.
	loops  [][]program.Atom
	loopOf []int32
}

// newMiter starts the miter whose side from has the given number. It has no response yet.
func newMiter(c *comparison, from int) *miter {
	m := &miter{from: newSide(c, from), to: newSide(c, 1-from), switches: c.switches, costRule: c.costRule}
	m.stratify()
	// A switch is never unfounded, so it is on no loop.
	isDerived := func(a program.Atom) bool { return !m.switches.Has(a) }
	positive := graph.NewDependencies(m.to.Program, graph.Options{Keep: func(arc graph.Arc) bool { return isDerived(program.Atom(arc.From)) }})
	m.loops, m.loopOf = groupAtoms(len(m.to.Atoms), positive.Component, positive.Count, isDerived)
	m.b = circuit.New(len(m.from.Atoms), c.settings, m.from.Rules)
	return m
}

// side is one program of a comparison, with its rules listed by head atom.
type side struct {
	*program.Program
	status []status
	byHead graph.Lists[occurrence]
}

// occurrence is a place in a rule's head.
type occurrence struct{ rule, place int32 }

func newSide(c *comparison, number int) side {
	p := c.pair.Sides[number]
	return side{p, c.status[number], graph.NewLists(len(p.Atoms), func(add func(int32, occurrence)) {
		for i := range p.Rules {
			for place, a := range p.Rules[i].Head {
				add(int32(a), occurrence{int32(i), int32(place)})
			}
		}
	})}
}

func (s *side) rulesFor(a program.Atom) []occurrence { return s.byHead.Of(int32(a)) }
func (s *side) defines(a program.Atom) bool          { return len(s.rulesFor(a)) > 0 }
func (s *side) isShared(o occurrence) bool           { return s.status[o.rule] == shared }

// definedAlike reports whether both sides have the same rules for the atom.
func (m *miter) definedAlike(a program.Atom) bool {
	return xslices.All(m.from.rulesFor(a), m.from.isShared) && xslices.All(m.to.rulesFor(a), m.to.isShared)
}

// response is the only set N that could be a stable model of to with M's setting and answer, once
// a [strategy] has settled the guesses. The answer gives the shown atoms, and to's rules the hidden ones.
type response struct {
	// value has a bit for each of the pair's atoms.
	value []circuit.Bit
	// founded are the atoms that were derived as a least fixpoint of to's rules, and so cannot be unfounded.
	founded program.Set
	// fromCarries says of each rule of from that it holds in all SE-models of to, and that N and M
	// have the same bits for all its atoms. toCarries says the same with the sides exchanged.
	fromCarries, toCarries []bool
}

func (n *response) at(a program.Atom) circuit.Bit { return n.value[a] }
func (n *response) isAsInM(a program.Atom) bool   { return n.value[a] == circuit.Of(a) }

func (m *miter) newResponse(guess strategy) *response {
	n := &response{value: make([]circuit.Bit, len(m.to.Atoms))}
	for a := range program.Atom(len(n.value)) {
		// N keeps M's bit where it can, since equal gates are built once. It cannot
		// for an atom that M may have, but that to must not show or cannot derive.
		n.value[a] = circuit.Of(a)
		if m.from.defines(a) && !m.switches.Has(a) && !m.isHidden(a) && (!m.to.Shows(a) || !m.from.Shows(a)) {
			n.value[a] = m.b.False
		}
	}
	for i := range m.strata {
		if !m.comesOutAsInM(n, &m.strata[i], guess) {
			m.derive(n, int32(i), guess)
		}
	}
	n.fromCarries, n.toCarries = n.carriedRules(m.from), n.carriedRules(m.to)
	return n
}

func (n *response) carriedRules(s side) []bool {
	carries := make([]bool, len(s.Rules))
	for i := range s.Rules {
		carries[i] = s.status[i] != unproved && allAtoms(&s.Rules[i], n.isAsInM)
	}
	return carries
}

// comesOutAsInM reports whether both sides define the stratum by the same rules over the same values.
// N can then keep M's bits for it, so that a small edit stays a small problem.
func (m *miter) comesOutAsInM(n *response, s *stratum, guess strategy) bool {
	overSameValues := func(o occurrence) bool {
		r := &m.to.Rules[o.rule]
		return m.chooses(r) || allAtoms(r, n.isAsInM)
	}
	return xslices.All(s.guesses, func(a program.Atom) bool { return guess(a) == circuit.Of(a) }) &&
		xslices.All(s.atoms, func(a program.Atom) bool { return m.definedAlike(a) && xslices.All(m.to.rulesFor(a), overSameValues) })
}

// derive gives N new atoms for a stratum, and copies its rules with the guesses filled in.
// The copy is stratified, so it has exactly one stable model whatever M is.
func (m *miter) derive(n *response, index int32, guess strategy) {
	s := &m.strata[index]
	if s.nonMonotone {
		for _, a := range s.atoms {
			n.value[a] = guess(a)
		}
		return
	}
	for _, a := range s.atoms {
		if n.value[a] = circuit.Of(m.b.Atom()); s.founded {
			n.founded.Add(a)
		}
	}
	inside := func(a program.Atom) bool { return m.stratumOf[a] == index }
	underNegation := func(a program.Atom) circuit.Bit {
		if inside(a) {
			return guess(a)
		}
		return n.value[a]
	}
	worlds := m.b.At(n.at, underNegation)
	for _, a := range s.atoms {
		for _, o := range m.to.rulesFor(a) {
			r := &m.to.Rules[o.rule]
			body := slices.Concat(worlds.Literals(r.Body), worlds.Literals(r.Condition(int(o.place))))
			if m.chooses(r) {
				body = append(body, guess(a))
			} else {
				body = append(body, otherDisjunctsFail(r, o.place, n.at)...)
			}
			var sums []*program.Constraint
			for _, c := range r.Constraints() {
				if isRecursive(c, inside) {
					sums = append(sums, lowerBoundAt(worlds, c.Constraint))
				} else {
					body = append(body, m.b.Classical(underNegation).Constraint(c))
				}
			}
			m.b.DefineWithSums(n.value[a].Atom(), body, sums)
		}
	}
}
