package diff

import (
	"maps"
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/equiv/internal/shape"
)

// cases returns all ways to choose one of each of so many things, the smallest first, or false and a random few.
func (s *search) cases(counts []int) (cases [][]int, isWhole bool) {
	total := 1
	for _, count := range counts {
		total = min(total*count, mostCases+1)
	}
	for n := range min(total, mostCases) {
		choice := make([]int, len(counts))
		for i, count := range counts {
			if choice[i], n = n%count, n/count; total > mostCases {
				choice[i] = s.random.IntN(count)
			}
		}
		cases = append(cases, choice)
	}
	slices.SortStableFunc(cases, func(a, b []int) int { return slices.Max(a) - slices.Max(b) })
	return cases, total <= mostCases
}

// settings returns the values of the constants and the horizon for a size. They grow twice as
// fast as the things do, since a plan takes more steps than there are things to move.
func (s *search) settings(size int) []setting {
	reach := max(1, size+min(size, easySize))
	var names []string
	var choices [][]int64
	for _, p := range s.parameters {
		if values := s.valuesOf(p, reach); len(values) > 0 {
			names, choices = append(names, p.name), append(choices, values)
		}
	}
	choices = append(choices, s.horizonsUpTo(reach))
	counts := make([]int, len(choices))
	for i := range choices {
		counts[i] = len(choices[i])
	}
	cases, _ := s.cases(counts)
	settings := make([]setting, len(cases))
	for n, choice := range cases {
		at := setting{map[string]string{}, int(choices[len(names)][choice[len(names)]])}
		for i, name := range names {
			at.constants[name] = strconv.FormatInt(choices[i][choice[i]], 10)
		}
		settings[n] = s.withHorizon(at, at.horizon)
	}
	return settings
}

func (s *search) withHorizon(at setting, horizon int) setting {
	at = setting{maps.Clone(at.constants), horizon}
	for _, name := range s.horizon.constants {
		at.constants[name] = strconv.Itoa(horizon)
	}
	return at
}

// valuesOf returns none for a constant that keeps the value that is written.
func (s *search) valuesOf(p parameter, reach int) []int64 {
	switch {
	case !p.isWritten:
		return lastFew(1, int64(reach))
	case !p.usedBy[0] || !p.usedBy[1]:
		return nil
	case s.shrinks && p.written > 2:
		return lastFew(2, min(p.written, int64(reach)+1))
	case s.adjusts && s.shape.Mentions(p.name):
		return lastFew(min(p.written, 2), max(2, int64(reach)))
	case s.adjusts, p.written <= 1 && p.written >= 0 && p.isBound: // a default such as horizon=1 is there to be overridden
		return lastFew(p.written, p.written+int64(reach)-1)
	default:
		return nil
	}
}

// lastFew returns the numbers from first to last. Of many it keeps the greatest, since smaller sizes have had the others.
func lastFew(first, last int64) []int64 {
	const most = 2 * easySize
	return shape.Span(max(first, last-most+1), last)
}

func (s *search) horizonsUpTo(reach int) []int64 {
	first := int64(0)
	if !s.units[0].IsIncremental() || !s.units[1].IsIncremental() {
		first = 1 // a single-shot encoding is seldom written for no steps
	}
	switch {
	case !s.horizon.isUsed || s.horizon.only > 0:
		return []int64{int64(s.horizon.only)}
	case s.Steps > 0 && reach > 2:
		return shape.Span(first, int64(s.Steps))
	case s.Steps > 0:
		return lastFew(first, int64(min(reach, s.Steps)))
	default:
		return lastFew(first, int64(reach))
	}
}
