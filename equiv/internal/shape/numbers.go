package shape

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

// learnRanges finds the columns that number things from 0 or 1 without a gap, and the boards that have all their cells.
func (s *Shape) learnRanges(r *relation) {
	for _, c := range r.columns {
		least := c.least
		isRange := c.isNumeric && least >= 0 && least <= 1 && (len(c.values) > 1 || c.isDomain) && r.everyExample(func(_ int, rows []row) bool {
			values := projection(rows, c)
			return xslices.All(rows, func(at row) bool {
				return s.number(at[c.index]) == least || values[row{s.table.Number(int32(s.number(at[c.index]) - 1))}.at(&column{})]
			})
		})
		if r.rowCount() == 0 && c.isGuard() && c.use&stepped != 0 {
			isRange, least = true, 1
		}
		if isRange && len(c.parents) == 0 && !r.isSingle && !c.isLabel() && (c.isDomain && r.isUnique(c) || c.index == 0 && !s.isEdge(r) && !c.sort.has(extent) && !s.isQuantity(c) && len(c.values) > 1 || s.couldList(c) || s.isCoordinate(c)) {
			c.isRange = true
			s.require(fmt.Sprintf("%s counts from %d without gaps", c, least), ":- %s, %s > %d, not %s.", r.showing(c), c.variable(), least, r.atom(terms{c: c.variable() + "-1"}))
		}
	}
	for i := 1; i < len(r.columns); i++ {
		if p := pair(r.columns[i-1 : i+1]); p[0].isRange && p[1].isRange && s.isBoard(p) {
			s.require(fmt.Sprintf("%s is a full grid", r), ":- %s, %s, not %s.", r.showing(p[0]), r.showing(p[1]), r.showing(p...))
		}
	}
}

func (s *Shape) isCoordinate(c *column) bool {
	columns := c.relation.columns
	return c.index > 0 && s.isBoard(columns[c.index-1:c.index+1]) || c.index+1 < len(columns) && s.isBoard(columns[c.index:c.index+2])
}

// learnNumbers finds the numbers that count something, or are its maximum or a bound of it.
func (s *Shape) learnNumbers() {
	var scalars, columns []*column
	for _, r := range slices.Concat(s.constants, s.relations) {
		scalars = append(scalars, r.columnsWhere(func(c *column) bool { return s.isScalar(c) && len(c.values) > 0 && c.use&looked != 0 })...)
		columns = append(columns, r.columnsWhere(func(c *column) bool { return len(c.values) > 0 && r.constant == "" })...)
		if s.learnLimits(r); r.constant != "" && r.rowCount() == 0 {
			s.learnSpan(r.columns[0])
		}
	}
	for _, n := range scalars {
		isTied := false
		for _, c := range columns {
			if !c.relation.isSingle && len(n.relation.columns) == 1 { // it may be the side of a square, and so the maximum of two columns
				isTied = s.learnMaximum(n, c) || isTied || s.learnCount(n, c)
			}
		}
		for _, c := range columns {
			if c.relation != n.relation && c.isNumeric && len(c.parents) == 0 && (!isTied || !c.isRange) {
				s.learnBound(n, c)
			}
		}
	}
}

// inEachExample reports whether the test holds for the number and the rows of another relation.
func (s *Shape) inEachExample(n *column, r *relation, test func(n int64, rows []row) bool) bool {
	return n.relation.everyExample(func(example int, rows []row) bool { return test(s.number(rows[0][n.index]), r.rows[example]) })
}

func (n *column) asN() string { return n.relation.atom(terms{n: "N"}) }

func atMost(c, n *column) Constraint {
	return constraint(fmt.Sprintf("%s is at most %s", c, n), ":- %s, %s, %s > N.", c.relation.showing(c), n.asN(), c.variable())
}

func (s *Shape) learnMaximum(n, c *column) bool {
	isRelated := n.sort.is(c.sort) || n.sort.isAmong(c.sort.root().compared) || len(n.values) > 1
	// The last node may be the goal by chance, but a bound that the encodings compute with is meant.
	if !isRelated || !c.isRange || n.use&(asNumber|ordered) == 0 && !s.endsSteps(n) && len(n.values) == 1 {
		return false
	}
	exceedsBy := func(excess int64) bool {
		return s.inEachExample(n, c.relation, func(n int64, rows []row) bool {
			return len(rows) > 0 && n == excess+slices.Max(xslices.Map(rows, func(values row) int64 { return s.number(values[c.index]) }))
		})
	}
	switch {
	case exceedsBy(0):
		n.follows = c
		s.require(fmt.Sprintf("%s is the greatest %s", n, c), ":- %s, #max{ %s : %s } != N.", n.asN(), c.variable(), c.relation.showing(c))
	case c.least == 0 && n.use&stepped != 0 && exceedsBy(1): // as in 0..n-1
		s.require(fmt.Sprintf("%s counts the values of %s", n, c), ":- %s, %s != N.", n.asN(), count(c.relation, []*column{c}))
	default:
		return false
	}
	return true
}

func (s *Shape) learnCount(n, c *column) bool {
	const rareByChance = 12
	counted := []*column{c}
	if c.index > 0 || len(c.parents) > 0 && len(c.relation.columns) == 1 {
		return false
	} else if len(c.parents) > 0 {
		counted = c.relation.columns
	}
	isMeant := len(n.values) > 1 || s.number(n.values[0]) >= rareByChance || n.relation.isNamedAfter(c.relation)
	isCount := isMeant && s.inEachExample(n, c.relation, func(n int64, rows []row) bool { return n == int64(len(projection(rows, counted...))) })
	if isCount {
		s.require(fmt.Sprintf("%s counts %s", n, c.relation), ":- %s, %s != N.", n.asN(), count(c.relation, counted))
	}
	return isCount
}

// isNamedAfter reports whether the name has the other's in it, as in rooms/1 and room/3.
func (r *relation) isNamedAfter(other *relation) bool {
	const shortest = 3
	stem := strings.TrimRight(strings.ToLower(other.form.function.Name), "sy")
	return len(stem) >= shortest && strings.Contains(strings.ToLower(r.constant+r.form.function.Name), stem)
}

// learnBound is for a number that spans the column's sort, or from which the column is
// subtracted. Where the encodings compare the two, they expect either to be the greater.
func (s *Shape) learnBound(n, c *column) {
	spans := n.sort.is(c.sort) && n.use&extent != 0 && !c.relation.isSingle
	if !spans && (!c.sort.isAmong(n.sort.root().subtracted) || n.sort.is(c.sort)) || c.sort.isAmong(n.sort.root().compared) && !spans {
		return
	}
	within := func(slack int64) bool {
		return s.inEachExample(n, c.relation, func(n int64, rows []row) bool {
			return xslices.All(rows, func(values row) bool { return s.number(values[c.index])+slack <= n })
		})
	}
	switch {
	case spans && n.use&stepped != 0 && c.sort.root().constants[s.table.Number(0)] && within(1): // as in 0..N-1
		c.below = n
		s.require(fmt.Sprintf("%s is below %s", c, n), ":- %s, %s, %s >= N.", c.relation.showing(c), n.asN(), c.variable())
	case within(0):
		s.add(atMost(c, n))
	}
}

// learnLimits finds neighbouring amounts that are a lower and an upper limit.
func (s *Shape) learnLimits(r *relation) {
	for i := 1; i < len(r.columns); i++ {
		low, high := r.columns[i-1], r.columns[i]
		areAlike := low.sort.is(high.sort) || slices.ContainsFunc(low.sort.root().compared, func(other *sort) bool { return other.isAmong(high.sort.root().compared) })
		if areAlike && xslices.All([]*column{low, high}, func(c *column) bool { return c.isNumeric && s.isQuantity(c) && c.use&(ordered|extent) != 0 }) &&
			r.everyRow(func(values row) bool { return s.number(values[low.index]) <= s.number(values[high.index]) }) {
			s.require(fmt.Sprintf("%s <= %s in %s", low.variable(), high.variable(), r.showing(low, high)), ":- %s, %s > %s.", r.showing(low, high), low.variable(), high.variable())
		}
	}
}
