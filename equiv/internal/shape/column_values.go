package shape

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// learnValues writes down the sorts: the least number of a column, or the values that the encodings have for it.
func (s *Shape) learnValues(r *relation) {
	for _, c := range r.columns {
		if len(c.parents) > 0 || c.use&looked == 0 || r.isTable {
			continue
		}
		before, listed := len(s.Constraints), s.listedValues(c)
		if listed == nil && len(c.values) > 0 {
			listed = s.enumeration(c)
		}
		if least := s.leastNumber(c); listed != nil {
			s.require(fmt.Sprintf("%s is a value that the encodings know", c), ":- %s, %s.", r.showing(c), s.noneOf(c.variable(), listed))
		} else if c.isNumeric && least >= 0 {
			s.require(fmt.Sprintf("%s is at least %d", c, least), ":- %s, %s < %d.", r.showing(c), c.variable(), least)
		}
		if len(s.Constraints) > before {
			s.Constraints[before].OfSorts = true
		}
	}
}

// noneOf writes that the variable has none of the sorted values.
func (s *Shape) noneOf(variable string, values []symbol.ID) string {
	first, isFirst := s.table.Int(values[0])
	if last, isLast := s.table.Int(values[len(values)-1]); isFirst && isLast && last-first+1 == int64(len(values)) {
		return fmt.Sprintf("#count{ 1 : %d <= %s, %[2]s <= %d } = 0", first, variable, last)
	}
	return strings.Join(xslices.Map(values, func(value symbol.ID) string { return variable + " != " + s.table.String(value) }), ", ")
}

// listedValues returns the things that the encodings list and guess over, as in "digit(1..9).", if the column just refers to those.
func (s *Shape) listedValues(c *column) []symbol.ID {
	of := c.sort.root()
	if len(of.listed) < 2 || !c.justRefers() || !xslices.All(c.values, func(value symbol.ID) bool { return of.listed[value] }) ||
		slices.ContainsFunc(s.columnsOf(of), func(other *column) bool { return other.isDomain || other.isRange || other.isGuard() }) {
		return nil
	}
	return slices.SortedFunc(maps.Keys(of.listed), s.table.Compare)
}

// justRefers reports whether the column names things that the encodings guess over, and is no amount that they compute with.
func (c *column) justRefers() bool {
	return c.sort.has(guessed) && len(c.parents) == 0 && !c.isDomain && !c.isRange && !c.relation.isSingle && c.use&(extent|weight) == 0
}

// learnSpan is for a constant without a value, as in "1..n". What refers to the things that it spans stays within them.
func (s *Shape) learnSpan(n *column) {
	for _, c := range s.columnsOf(n.sort) {
		if n.use&extent != 0 && c.justRefers() && (c.isNumeric || len(c.values) == 0) && !c.isGuard() {
			n.spans = append(n.spans, c)
			s.add(atMost(c, n))
		}
	}
}

// leastNumber returns 1, 0 or -1 for the numbers of a column: positive, natural or any.
func (s *Shape) leastNumber(c *column) int64 {
	least := c.least
	if !c.isNumeric {
		least = 1
		if c.isSigned {
			least = -1
		}
	}
	// A day that is below the number of days counts from 0, although the examples may not show that.
	if c.below != nil {
		least = min(least, 0)
	}
	return max(-1, min(1, least))
}

// enumeration returns the values of a column that takes only those which the encodings name, such as directions.
func (s *Shape) enumeration(c *column) []symbol.ID {
	const most = 24
	named := c.sort.root().constants
	isClosed := len(c.values) > 0 && !c.isNumeric && xslices.All(s.columnsOf(c.sort), func(other *column) bool {
		return xslices.All(other.values, func(value symbol.ID) bool { return named[value] })
	})
	if isClosed && len(named) > 1 && len(named) <= most || len(c.values) == 0 && c.use&bound == 0 && len(named) <= most && len(s.namesOf(c)) > 0 {
		return slices.SortedFunc(maps.Keys(named), s.table.Compare)
	}
	return nil
}

// namesOf returns the constants of the column's sort that are no numbers.
func (s *Shape) namesOf(c *column) []symbol.ID {
	return slices.DeleteFunc(slices.SortedFunc(maps.Keys(c.sort.root().constants), s.table.Compare), func(value symbol.ID) bool {
		_, isNumber := s.table.Int(value)
		return isNumber
	})
}

// learnTable finds a small table that belongs to the problem and not to an instance: one of offsets
// such as dir(west,-1,0), or one that several examples share while they differ otherwise.
func (s *Shape) learnTable(r *relation) bool {
	const mostRows, largestOffset = 16, 2
	isAlways := func(r *relation) bool {
		return r.everyExample(func(_ int, rows []row) bool {
			return maps.Equal(projection(rows, r.columns...), projection(r.rows[0], r.columns...))
		})
	}
	if len(r.columns) < 2 || r.mostRows() < 2 || r.mostRows() > mostRows || !isAlways(r) {
		return false
	}
	numbers := r.columnsWhere(func(c *column) bool { return c.isNumeric })
	hasOffsets := len(numbers) > 0 && xslices.All(numbers, func(c *column) bool {
		return c.use&computed != 0 && c.least < 0 && len(c.parents) == 0 && xslices.All(c.values, func(value symbol.ID) bool { return max(s.number(value), -s.number(value)) <= largestOffset })
	})
	isShared := s.hasManyExamples() && len(numbers) < len(r.columns) && !xslices.All(s.relations, isAlways) && xslices.All(r.columns, func(c *column) bool { return s.enumeration(c) != nil || s.isQuantity(c) })
	if r.isTable = hasOffsets || isShared; r.isTable {
		facts, meaning := xslices.Map(r.rows[0], func(values row) string { return s.table.String(r.build(s.table, values)) }), fmt.Sprintf("%s as in the examples", r)
		s.require(meaning, ":- not %d { %s }.", len(facts), strings.Join(facts, "; "))
		s.require(meaning, ":- %s > %d.", count(r, r.columns), len(facts))
	}
	return r.isTable
}
