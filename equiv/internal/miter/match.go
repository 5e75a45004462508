package miter

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/semantics"
)

// Answer is what a stable model shows, and what it costs.
type Answer struct {
	Shown program.Set
	// Cost is by priority, without zeros. If it is nil, any cost will do.
	Cost map[int64]int64
}

// AnswerOf returns the answer of a model of p.
func AnswerOf(p *program.Program, model program.Set) Answer {
	answer := Answer{Cost: map[int64]int64{}}
	for a := range model.All() {
		if int(a) < len(p.Atoms) && p.Shows(a) {
			answer.Shown.Add(a)
		}
	}
	for i, sum := range p.CostOf(model) {
		if sum != 0 {
			answer.Cost[p.Costs[i].Priority] = sum
		}
	}
	return answer
}

// Equal reports whether the answers have the same atoms and the same cost.
func (a Answer) Equal(other Answer) bool {
	return a.Shown.Equal(other.Shown) && maps.Equal(a.Cost, other.Cost)
}

// matcher finds stable models of one program that have a given answer.
type matcher struct {
	p        *program.Program
	switches program.Set
	b        *circuit.Builder
	session  session
	costRule costRule
}

// newMatcher adds the extra rules to p, and leaves the switches for each call of match to set.
func (s *Solver) newMatcher(ctx context.Context, p *program.Program, switches program.Set, extra []program.Rule) (*matcher, error) {
	b := circuit.New(len(p.Atoms), p.Rules, extra, []program.Rule{circuit.Choice(slices.Collect(switches.All())...)})
	session, err := s.newSession(ctx, b.Program)
	return &matcher{p: p, switches: switches, b: b, session: session}, err
}

// match returns a stable model that has the answer and agrees with setting on
// the switches, and the assumptions that say so.
func (m *matcher) match(ctx context.Context, answer Answer, setting program.Set) (model program.Set, assumptions []circuit.Bit, found bool, err error) {
	for a := range program.Atom(len(m.p.Atoms)) {
		if m.switches.Has(a) {
			assumptions = append(assumptions, circuit.Is(a, setting.Has(a)))
		}
		if m.p.Shows(a) {
			assumptions = append(assumptions, circuit.Is(a, answer.Shown.Has(a)))
		} else if answer.Shown.Has(a) {
			return model, nil, false, nil
		}
	}
	if answer.Cost != nil {
		assumptions = append(assumptions, m.costs(answer.Cost)...)
		if err := m.session.Extend(ctx, m.b.Program); err != nil {
			return model, nil, false, err
		}
	}
	model, found, err = m.session.solve(ctx, assumptions...)
	return withoutGates(model, len(m.p.Atoms)), assumptions, found, err
}

// costs returns the bits that say what a match may cost.
func (m *matcher) costs(wanted map[int64]int64) []circuit.Bit {
	saved := savings{}
	for priority, sum := range wanted {
		saved[priority] = []circuit.Term{{Weight: sum, Bit: m.b.True}}
	}
	saved.add(m.p.Costs, m.b.Classical(circuit.Of), -1)
	return m.costRule.demands(m.b, saved)
}

// withoutGates drops the atoms that a circuit added to a program of atomCount atoms.
func withoutGates(model program.Set, atomCount int) (own program.Set) {
	for a := range model.All() {
		if int(a) >= atomCount {
			break
		}
		own.Add(a)
	}
	return own
}

// Match returns a stable model of p that has the answer, if there is one.
func (s *Solver) Match(ctx context.Context, p *program.Program, answer Answer) (program.Set, bool, error) {
	m, err := s.newMatcher(ctx, liveProgram(p, program.Set{}), program.Set{}, nil)
	if err != nil {
		return program.Set{}, false, err
	}
	model, _, found, err := m.match(ctx, answer, program.Set{})
	return model, found, err
}

// Satisfiable reports whether p has a stable model.
func (s *Solver) Satisfiable(ctx context.Context, p *program.Program) (bool, error) {
	_, found, err := s.solveOnce(ctx, p)
	return found, err
}

// Closest returns the set with which the other side first tries to match a stable model of the given
// side, and the hidden atoms that it had to guess. Without guesses, no other set can be a match.
func (s *Solver) Closest(ctx context.Context, pair Pair, side int, model program.Set) (program.Set, []program.Atom, error) {
	from, to := pair.Sides[side], pair.Sides[1-side]
	if xslices.All(to.Rules, func(r program.Rule) bool { return xslices.All(r.Head, to.Shows) }) {
		return AnswerOf(to, AnswerOf(from, model).Shown).Shown, nil, nil
	}
	for i, live := range pair.liveRules(program.Set{}) {
		pair.Sides[i] = withRules(pair.Sides[i], live)
	}
	m := newMiter(newComparison(pair), side)
	defaults := newLearner(m, pair)
	n := m.newResponse(defaults.strategy(m))
	for a := range program.Atom(len(pair.Atoms())) {
		m.b.Require(circuit.Is(a, model.Has(a)))
	}
	values, _, err := s.solveOnce(ctx, m.b.Program)
	var closest program.Set
	for a, bit := range n.value {
		if circuit.Value(bit, values) {
			closest.Add(program.Atom(a))
		}
	}
	return closest, defaults.guesses, err
}

// Smaller returns an X other than model for which (X, model) is an SE-model of p, if there is one.
// The set given must be a model of p.
func (s *Solver) Smaller(ctx context.Context, p *program.Program, model program.Set) (program.Set, bool, error) {
	here, found, err := semantics.Smaller(ctx, p, model)
	if tooLarge := new(*semantics.TooLargeError); !errors.As(err, tooLarge) {
		return here, found, err
	}
	interval := circuit.Below(p, program.Set{}, model)
	values, found, err := s.solveOnce(ctx, interval.Program)
	return interval.Here(values), found, err
}

// Maximal enlarges here, a proper subset of there with which it is an SE-model of p, until the pair is a UE-model.
func (s *Solver) Maximal(ctx context.Context, p *program.Program, here, there program.Set) (program.Set, error) {
	for {
		interval := circuit.Below(p, here, there)
		interval.Require(interval.Bits...)
		values, found, err := s.solveOnce(ctx, interval.Program)
		if !found {
			return here, err
		}
		here = interval.Here(values)
	}
}
