package diff

import (
	"maps"
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// cases returns all ways to choose one of each of so many things, the smallest first, or false and a random few.
func (s *search) cases(counts []int) (cases [][]int, isWhole bool) {
	total, most := 1, max(mostCases, s.Steps+1)
	for _, count := range counts {
		total = min(total*count, most+1)
	}
	for n := range min(total, most) {
		choice := make([]int, len(counts))
		for i, count := range counts {
			if choice[i], n = n%count, n/count; total > most {
				choice[i] = s.random.IntN(count)
			}
		}
		cases = append(cases, choice)
	}
	slices.SortStableFunc(cases, func(a, b []int) int { return slices.Max(a) - slices.Max(b) })
	return cases, total <= most
}

// settings returns the values of the constants and the horizon for a size. They grow twice as
// fast as the things do, since a plan takes more steps than there are things to move.
func (s *search) settings(size int) []setting {
	settings, _ := s.someSettings(size)
	return settings
}

// someSettings also says whether the settings are all that the size has.
func (s *search) someSettings(size int) (settings []setting, isWhole bool) {
	reach := max(1, size+min(size, easySize))
	horizons := s.horizonsUpTo(reach)
	var names []string
	var choices [][]string
	counts := []int{len(horizons)}
	for _, p := range s.parameters {
		values := p.terms
		if values == nil {
			values = xslices.Map(s.valuesOf(p, reach), func(n int64) string { return strconv.FormatInt(n, 10) })
		}
		if len(values) > 0 {
			names, choices, counts = append(names, p.name), append(choices, values), append(counts, len(values))
		}
	}
	cases, isWhole := s.cases(counts)
	for _, choice := range cases {
		constants := map[string]string{}
		for i, name := range names {
			constants[name] = choices[i][choice[i+1]]
		}
		settings = append(settings, s.withHorizon(setting{constants: constants}, int(horizons[choice[0]])))
	}
	return settings, isWhole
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
	case s.shrinks && p.canShrink():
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
