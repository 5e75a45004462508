package shape

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

// learnSingle keeps "there is one such fact" for numbers, and for where a recursion starts.
// Any other relation may well have one fact in a small example by chance.
func (s *Shape) learnSingle(r *relation) {
	hasOne := r.everyExample(func(_ int, rows []row) bool { return len(rows) == 1 })
	isList := slices.ContainsFunc(r.columns, func(c *column) bool { return c.isDomain || c.isGuard() && !r.seeds })
	areNumbers := xslices.All(r.columns, func(c *column) bool {
		return c.isNumeric && (c.use&(asNumber|ordered) != 0 || c.use&bound == 0 || len(c.parents) == 0 && c.sort.has(asNumber|ordered) || s.endsSteps(c))
	})
	switch {
	case len(r.columns) == 0:
	case r.rowCount() == 0 && s.isOneNumber(r) && len(s.evidence.Examples) > 0: // the examples do without it
		r.isSingle = true
		s.add(atMostOne(r))
	case r.rowCount() == 0 && s.isOneNumber(r),
		hasOne && (s.hasManyExamples() || !isList && (areNumbers && !s.isEdge(r) || r.seeds && (len(r.columns) == 1 || s.isPosition(r)))):
		s.requireSingle(r)
	case r.mostRows() == 1 && areNumbers && len(r.columns) == 1 && !isList:
		r.key = []*column{}
		s.add(atMostOne(r))
	}
}

// learnPartnerOfSingle gives a goal one fact if the start has one.
func (s *Shape) learnPartnerOfSingle(r *relation) {
	if !r.isSingle && len(r.columns) == 1 && !r.columns[0].isDomain && r.everyExample(func(_ int, rows []row) bool { return len(rows) == 1 }) &&
		slices.ContainsFunc(s.columnsOf(r.columns[0].sort), func(c *column) bool { return c.relation.isSingle && c.relation.seeds }) {
		s.requireSingle(r)
	}
}

func (s *Shape) requireSingle(r *relation) {
	r.isSingle = true
	s.require(fmt.Sprintf("one %s", r), ":- %s != 1.", count(r, r.columns))
}

func atMostOne(r *relation) Constraint {
	return constraint(fmt.Sprintf("at most one %s", r), ":- %s > 1.", count(r, r.columns))
}

func keyed(r *relation, key []*column) Constraint {
	return constraint(fmt.Sprintf("one %s for each %s", r.showing(key...), variablesOf(key)), ":- %s, %s > 1.", r.showing(key...), count(r, r.others(key...), key...))
}

// count writes the number of values that the columns take, for each value of the fixed ones.
func count(r *relation, columns []*column, fixed ...*column) string {
	return fmt.Sprintf("#count{ %s : %s }", variablesOf(columns), r.showing(slices.Concat(columns, fixed)...))
}

// isOneNumber reports whether the encodings use a unary input as a bound, and never as a list of things.
func (s *Shape) isOneNumber(r *relation) bool {
	return len(r.columns) == 1 && r.columns[0].use&(extent|ordered|computed) != 0 && r.columns[0].use&(copied|weight) == 0 && r.mostRows() <= 1 &&
		(r.columns[0].use&(extent|computed) != 0 || !r.columns[0].sort.isAmong(r.columns[0].sort.root().compared) || r.columns[0].sort.has(stepped))
}

// endsSteps reports whether the column is a point of time.
func (s *Shape) endsSteps(c *column) bool { return len(c.relation.columns) == 1 && c.sort.has(stepped) }

// isPosition reports whether the relation is just a cell of a board.
func (s *Shape) isPosition(r *relation) bool { return len(r.columns) == 2 && s.isCell(r.columns) }

// isCell reports whether the pair is a place on a board, whose cells are listed or whose sides are.
func (s *Shape) isCell(p pair) bool {
	isCoordinate := func(c *column) bool { return len(c.parents) > 0 && c.isNumeric }
	return s.isBoard(p) || xslices.All(p, isCoordinate) && p.isComputedWith() && (len(p.relation().columns) > 2 || p[0].parents[0] != p[1].parents[0])
}

// isEdge reports whether two columns name things of one sort.
func (s *Shape) isEdge(r *relation) bool {
	return !s.isPosition(r) && slices.ContainsFunc(sameSortPairs(r), func(p pair) bool { return p[0].use&extent == 0 && p[1].use&extent == 0 })
}

// learnKeys finds columns that determine the others.
func (s *Shape) learnKeys(r *relation) {
	if r.isSingle || len(r.columns) < 2 {
		return
	}
	var keys [][]*column
	for _, key := range s.likelyKeys(r) {
		isImplied := slices.ContainsFunc(keys, func(known []*column) bool {
			return xslices.All(known, func(c *column) bool { return slices.Contains(key, c) })
		})
		if !isImplied && len(key) < len(r.columns) && (r.rowCount() == 0 || r.isUnique(key...)) {
			keys = append(keys, key)
			s.add(keyed(r, key))
			s.learnTotality(r, key)
		}
	}
	if len(keys) > 0 {
		r.key = keys[0]
	}
	for _, c := range r.columns {
		// An encoding that takes its things from one column leans on that column having them all.
		if c.use&projected != 0 && !slices.ContainsFunc(keys, func(key []*column) bool { return key[0] == c && len(key) == 1 }) {
			s.learnTotality(r, []*column{c})
		}
	}
}

// likelyKeys returns the sets of columns that would be keys by design if they are unique, the smaller first.
func (s *Shape) likelyKeys(r *relation) (keys [][]*column) {
	first := r.columns[0]
	things := r.columnsWhere(func(c *column) bool { return !s.isQuantity(c) && !c.isLabel() })
	if r.rowCount() == 0 {
		if len(s.evidence.Examples) == 0 || len(things) == 0 || !slices.ContainsFunc(r.columns, s.isQuantity) {
			return nil
		}
		return [][]*column{things}
	}
	const enough = 3
	// An amount may well belong to two things together, as a stock does to a product and a shelf.
	mayBeShared := r.mostRows() <= enough && slices.ContainsFunc(r.columns, s.isQuantity) && len(r.columns) == 3 && len(r.columns[1].parents) > 0
	// Things that are guessed over may be listed together with their attributes.
	hasAttributes := first.use&guessed != 0 && len(first.parents) == 0 && r.mostRows() >= enough && len(sameSortPairs(r)) == 0 &&
		xslices.All(r.columns[1:], func(c *column) bool { return c.use&guessed == 0 && len(c.parents) == 0 })
	isState := r.isInitial && !first.isLabel() && (r.mostRows() > 1 || slices.ContainsFunc(r.columns[1:], func(c *column) bool { return len(c.parents) > 0 }))
	if first.isDomain && !mayBeShared || hasAttributes || isState || len(sameSortPairs(r)) == 0 && len(first.parents) > 0 && r.mostRows() >= enough && s.coversParents(r, first) {
		keys = append(keys, []*column{first})
	}
	const mostColumns = 6
	for i, c := range things[:min(len(things), mostColumns)] {
		var small [][]*column
		if c.index == 0 || c.isRange || len(c.parents) > 0 { // other names, such as an attribute's values, differ without being a key
			small = append(small, []*column{c})
		}
		for _, other := range things[:i] {
			small = append(small, []*column{other, c})
		}
		keys = append(keys, slices.DeleteFunc(small, func(key []*column) bool { return !s.wouldCollide(r, key) })...)
	}
	if (r.isInitial || first.isDomain) && r.isUnique(first) && len(r.columns) == 3 && s.isCell(r.columns[1:]) { // two things of a kind do not start in one place
		keys = append(keys, r.columns[1:])
	}
	// A place or a time looks like an amount too, and one row says nothing of how many a thing has.
	if len(things) > 0 && slices.ContainsFunc(r.columns, func(c *column) bool { return s.isQuantity(c) && (r.mostRows() > 1 || !c.sort.has(stepped|guessed)) }) {
		keys = append(keys, things)
	}
	slices.SortStableFunc(keys, func(a, b []*column) int { return len(a) - len(b) })
	return keys
}

// wouldCollide reports whether random rows would be expected to agree on the columns several times.
func (s *Shape) wouldCollide(r *relation, key []*column) bool {
	const enough = 4
	expected := 0.0
	for example, rows := range r.rows {
		collisions := float64(len(rows)) * float64(len(rows)-1) / 2
		for _, c := range key {
			values := len(projection(rows, c))
			for _, parent := range c.parents {
				values = max(values, len(projection(parent.relation.rows[example], parent)))
			}
			collisions /= float64(max(1, values))
		}
		expected += collisions
	}
	return expected >= enough && len(projection(r.allRows(), r.others(key...)...)) > 1
}

// coversParents reports whether each combination of the parents' values has a row.
func (s *Shape) coversParents(r *relation, key ...*column) bool {
	return r.everyExample(func(example int, rows []row) bool {
		size := 1
		for _, c := range key {
			if len(c.parents) != 1 {
				return false
			}
			size *= len(projection(c.parents[0].relation.rows[example], c.parents[0]))
		}
		return size == len(projection(rows, key...))
	}) && xslices.All(key, func(c *column) bool {
		named, _ := s.beyond(c, c.parents)
		return len(named) == 0
	})
}

// learnTotality finds that each thing, or each listed pair, has a row.
func (s *Shape) learnTotality(r *relation, key []*column) {
	for _, reference := range s.pairReferences {
		if p, list := reference[0], reference[1]; slices.Equal(p, key) {
			if list.within(p) && !s.isBoard(list) {
				s.require(fmt.Sprintf("%s for each %s", r, list.relation()), ":- %s, not %s.",
					list.relation().atom(terms{list[0]: p[0].variable(), list[1]: p[1].variable()}), r.showing(p...))
			}
			return
		}
	}
	if r.mostRows() < 2 && !r.isInitial || !s.coversParents(r, key...) {
		return
	}
	parents := xslices.Map(key, func(c *column) string { return c.parents[0].relation.atom(terms{c.parents[0]: c.variable()}) })
	names := xslices.Map(key, func(c *column) string { return c.parents[0].relation.String() })
	s.require(fmt.Sprintf("%s for each %s", r, strings.Join(names, " and ")), ":- %s, not %s.", strings.Join(parents, ", "), r.showing(key...))
}
