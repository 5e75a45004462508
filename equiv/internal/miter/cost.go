package miter

import (
	"context"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// costRule says what a match may cost, compared with the model that it matches.
type costRule uint8

const (
	exactly costRule = iota
	atMost
	below
)

// savings has, for each priority, terms that add up to the model's cost less that of its match.
type savings map[int64][]circuit.Term

func (s savings) add(costs []program.Cost, worlds circuit.Worlds, sign int64) {
	for _, cost := range costs {
		for _, term := range worlds.Terms(cost.Elements) {
			term.Weight *= sign
			s[cost.Priority] = append(s[cost.Priority], term)
		}
	}
}

// demands returns bits that are all true just when the match keeps the rule.
func (rule costRule) demands(b *circuit.Builder, saved savings) (bits []circuit.Bit) {
	// The priorities come from the lowest up, and a higher one overrules those before it.
	kept := b.Const(rule == atMost)
	for _, priority := range slices.Sorted(maps.Keys(saved)) {
		if terms := saved[priority]; rule == exactly {
			bits = append(bits, b.Between(0, 0, terms))
		} else {
			kept = b.Or(b.Between(1, program.NoUpper, terms), b.And(b.Between(0, program.NoUpper, terms), kept))
		}
	}
	if rule != exactly {
		bits = append(bits, kept)
	}
	return bits
}

// CompareCosts orders the costs of two answers, the highest priority first. It returns -1, 0 or 1.
func CompareCosts(a, b Answer) int {
	priorities := slices.AppendSeq(slices.Collect(maps.Keys(a.Cost)), maps.Keys(b.Cost))
	slices.Sort(priorities)
	slices.Reverse(priorities)
	return slices.Compare(a.At(priorities), b.At(priorities))
}

// At returns the answer's cost at each of the priorities.
func (a Answer) At(priorities []int64) (sums []int64) {
	for _, priority := range priorities {
		sums = append(sums, a.Cost[priority])
	}
	return sums
}

// Cheapest returns a stable model of p that costs least, among those that show just the given atoms unless that is nil.
func (s *Solver) Cheapest(ctx context.Context, p *program.Program, shown *program.Set) (best program.Set, found bool, err error) {
	p = liveProgram(p, program.Set{})
	for a := program.Atom(0); shown != nil && int(a) < len(p.Atoms); a++ {
		if p.Shows(a) {
			p.Rules = append(p.Rules, program.Rule{Body: []program.Literal{circuit.Is(a, !shown.Has(a))}})
		} else if shown.Has(a) {
			return best, false, nil
		}
	}
	session, err := s.newSession(ctx, p)
	if err != nil {
		return best, false, err
	}
	s.Searches.Add(1)
	_, err = session.Optimize(ctx, false, func(model program.Set) bool {
		best, found = model, true
		return true
	})
	return best, found, err
}

// Priorities returns those of both sides' costs, the highest first.
func (p Pair) Priorities() []int64 {
	priorities := xslices.Map(slices.Concat(p.Sides[0].Costs, p.Sides[1].Costs), func(c program.Cost) int64 { return c.Priority })
	slices.Sort(priorities)
	slices.Reverse(priorities)
	return slices.Compact(priorities)
}
