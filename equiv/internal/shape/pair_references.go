package shape

import (
	"fmt"
	"slices"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

// pair is two neighbouring columns, such as coordinates or the ends of an edge.
type pair []*column

func (p pair) relation() *relation { return p[0].relation }

func (p pair) within(other pair) bool {
	return p.relation().everyExample(func(example int, rows []row) bool {
		known := projection(other.relation().rows[example], other...)
		return xslices.All(rows, func(r row) bool { return known[r.at(p...)] })
	})
}

// learnPairReferences finds a relation that lists pairs, such as the cells of a board, and those that refer to them.
func (s *Shape) learnPairReferences() {
	var pairs, lists []pair
	for _, r := range s.relations {
		for i := 1; i < len(r.columns) && r.rowCount() > 0; i++ {
			p := pair(r.columns[i-1 : i+1])
			if pairs = append(pairs, p); r.mostRows() > 1 && r.isUnique(p...) && !r.isUnique(p[0]) && xslices.All(r.others(p...), (*column).isLabel) {
				lists = append(lists, p)
			}
		}
	}
	slices.SortStableFunc(lists, func(a, b pair) int { return b.relation().rowCount() - a.relation().rowCount() })
	for _, list := range lists {
		for _, p := range pairs {
			if p.canReferTo(list) && p.within(list) && s.areOnePair(p, list) {
				s.referToPair(p, list)
			}
		}
	}
}

func (p pair) canReferTo(list pair) bool {
	isFree := len(p[0].parents)+len(p[1].parents)+len(list[0].parents) == 0 && !p[0].isDomain && !p[1].isDomain
	return isFree && p.relation() != list.relation() && p[0].sort.is(list[0].sort) && p[1].sort.is(list[1].sort)
}

func (s *Shape) referToPair(p, list pair) {
	s.require(fmt.Sprintf("%s within %s", p.relation(), list.relation()), ":- %s, not %s.",
		p.relation().showing(p...), list.relation().atom(terms{list[0]: p[0].variable(), list[1]: p[1].variable()}))
	for i := range p {
		p[i].parents, list[i].isDomain = list[i:i+1], true
	}
	s.pairReferences = append(s.pairReferences, [2]pair{p, list})
}

// areOnePair reports whether the inclusion is likely meant: the list has coordinates, or the
// relation has a row for each of its pairs, or too many rows to lie within it by chance.
func (s *Shape) areOnePair(p, list pair) bool {
	const enough = 3
	return list[0].isNumeric && list.isComputedWith() || list.within(p) || p.relation().rowCount() >= enough
}

// isBoard reports whether the pairs are coordinates: numbers that the encodings compute with, in every combination.
func (s *Shape) isBoard(p pair) bool {
	r := p.relation()
	return xslices.All(p, func(c *column) bool { return c.isNumeric && len(c.values) > 1 }) && p.isComputedWith() && isProduct(r, p)
}

func (p pair) isComputedWith() bool {
	return p[0].sort.has(stepped|computed) || p[1].sort.has(stepped|computed)
}

// isProduct reports whether the relation has each combination of the columns' values.
func isProduct(r *relation, columns []*column) bool {
	return r.everyExample(func(_ int, rows []row) bool {
		size := 1
		for _, c := range columns {
			size *= len(projection(rows, c))
		}
		return size == len(projection(rows, columns...))
	})
}
