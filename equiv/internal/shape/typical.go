package shape

import (
	"fmt"
	"slices"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

// Populated returns constraints that ask for some things of each sort that all examples have: one, or two on a side of a board.
// They are no part of the shape, but an author will sooner recognise an instance that passes them.
func (s *Shape) Populated() (constraints []Constraint) {
	for _, r := range s.relations {
		if !s.newGroup(r).IsDomain || !r.everyExample(func(_ int, rows []row) bool { return len(rows) > 0 }) {
			continue
		}
		constraints = append(constraints, Constraint{Rule: fmt.Sprintf(":- not %s.", r.atom(nil)), Meaning: fmt.Sprintf("some %s", r)})
		for _, c := range r.columnsWhere(func(c *column) bool { return c.isRange && s.isCoordinate(c) }) {
			if r.everyExample(func(_ int, rows []row) bool { return len(projection(rows, c)) > 1 }) {
				constraints = append(constraints, Constraint{Rule: fmt.Sprintf(":- %s < 2.", count(r, []*column{c})), Meaning: fmt.Sprintf("two values of %s", c)})
			}
		}
	}
	return constraints
}

// Typical returns further constraints that all examples pass, although perhaps by chance. Like those of
// [Shape.Populated] they only choose among witnesses. A part of an instance that passes them does too.
func (s *Shape) Typical() (constraints []Constraint) {
	prefer := func(c Constraint) { constraints = append(constraints, c) }
	for i, r := range s.relations {
		if r.rowCount() == 0 || r.isTable || len(r.columns) == 0 {
			continue
		}
		for _, p := range sameSortPairs(r) {
			for _, sign := range []int{-1, 1} {
				if r.rowCount() > 1 && s.isInOrder(p, sign) {
					prefer(inOrder(p, sign))
				}
			}
		}
		if r.mostRows() == 1 && !r.isSingle && !s.newGroup(r).IsDomain {
			prefer(atMostOne(r))
		} else if key := r.columns[:len(r.columns)-1]; len(key) > 0 && r.mostRows() > 1 && r.isUnique(key...) && !r.columns[len(key)].sort.is(key[0].sort) {
			prefer(keyed(r, key))
		}
		if s.joinsNeighbours(r) {
			prefer(constraint(fmt.Sprintf("%s joins neighbours", r), ":- %s, |A-C|+|B-D| != 1.", r.showing(r.columns...)))
		}
		for _, other := range s.relations[:i] {
			if r.isApartFrom(other) {
				prefer(constraint(fmt.Sprintf("%s is not %s", r, other), ":- %s, %s.", r.showing(r.columns...), other.showing(other.columns...)))
			}
		}
	}
	return constraints
}

// joinsNeighbours reports whether each row is two cells next to each other, as for a wall.
func (s *Shape) joinsNeighbours(r *relation) bool {
	return len(r.columns) == 4 && xslices.All(r.columns, func(c *column) bool { return c.isNumeric }) && s.isCell(r.columns[:2]) && r.everyRow(func(values row) bool {
		across, down := s.number(values[0])-s.number(values[2]), s.number(values[1])-s.number(values[3])
		return max(across, -across)+max(down, -down) == 1
	})
}

// isApartFrom reports whether both relations are one thing or one place, such as a start and a goal, and never the same.
func (r *relation) isApartFrom(other *relation) bool {
	areAlike := r.mostRows() == 1 && other.mostRows() == 1 && slices.EqualFunc(r.columns, other.columns, func(a, b *column) bool { return len(a.parents) > 0 && slices.Equal(a.parents, b.parents) })
	return areAlike && r.everyExample(func(example int, rows []row) bool { return !slices.EqualFunc(rows, other.rows[example], slices.Equal) })
}
