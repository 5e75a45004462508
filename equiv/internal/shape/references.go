package shape

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// learnReferences finds, for each sort, the relations that list its things, as node/1 does
// for the ends of edge/2. Inclusions in anything less than the whole sort are taken as chance.
func (s *Shape) learnReferences() {
	s.learnPairReferences()
	var done []*sort
	for _, r := range s.relations {
		for _, c := range r.columns {
			if !c.sort.isAmong(done) && len(c.values) > 0 {
				done = append(done, c.sort)
				s.learnDomain(slices.DeleteFunc(s.columnsOf(c.sort), func(c *column) bool { return len(c.values) == 0 }))
			}
		}
	}
}

// couldList reports whether the column could be a list of things: each has a row, and it is not one number.
func (s *Shape) couldList(c *column) bool {
	r := c.relation
	isOneNumber := r.mostRows() == 1 && c.isNumeric && c.use&(asNumber|ordered) != 0 && c.use&guessed == 0
	return len(c.parents) == 0 && !isOneNumber && r.isUnique(c) && (c.index == 0 || r.mostRows() >= manyRows && !c.sort.has(weight))
}

// manyRows is the number of rows from which distinct values in a column are more than chance.
const manyRows = 9

func (s *Shape) learnDomain(columns []*column) {
	candidates := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool {
		// In a few rows, one end of the edges may have all the values by chance.
		isEnd := c.relation.mostRows() < manyRows && slices.ContainsFunc(c.relation.others(c), func(other *column) bool { return other.sort.is(c.sort) })
		return !s.couldList(c) || isEnd
	})
	slices.SortStableFunc(candidates, func(a, b *column) int {
		return cmp.Or(len(b.values)-len(a.values), len(a.relation.columns)-len(b.relation.columns),
			compareTruth(b.use&guessed != 0, a.use&guessed != 0), compareTruth(a.relation.seeds, b.relation.seeds), compareTruth(b.use&copied != 0, a.use&copied != 0))
	})
	lists := disjointLists(slices.DeleteFunc(slices.Clone(candidates), func(c *column) bool { return len(c.relation.columns) > 1 }))
	if !xslices.All(columns, func(c *column) bool { return s.liesWithin(c, lists) || !slices.Contains(candidates, c) }) {
		lists = disjointLists(candidates)
	}
	// What is only part of a column that reaches beyond the lists is no list itself.
	lists = slices.DeleteFunc(slices.Clone(lists), func(list *column) bool {
		return slices.ContainsFunc(columns, func(c *column) bool {
			return len(c.values) > 2*len(list.values) && s.liesWithin(list, []*column{c}) && !s.liesWithin(c, lists)
		})
	})
	for _, c := range columns {
		parents := slices.DeleteFunc(slices.Clone(lists), func(list *column) bool { return !overlap(c, list) && avoids(c, list, lists) })
		if named, ok := s.beyond(c, parents); ok && !slices.Contains(lists, c) && len(c.parents) == 0 {
			s.refer(c, parents, named)
		}
	}
	if len(lists) == 1 {
		s.learnKinds(lists[0], columns)
	}
	lists = slices.DeleteFunc(lists, func(list *column) bool { return !list.isDomain })
	for i, list := range lists {
		for _, other := range lists[:i] {
			s.require(fmt.Sprintf("%s and %s are disjoint", other.relation, list.relation), ":- %s, %s.", other.relation.atom(terms{other: "X"}), list.relation.atom(terms{list: "X"}))
		}
	}
}

// learnKinds finds two relations that each speak of some of the things, and between them of each once, as trucks have fuel and packages goals.
func (s *Shape) learnKinds(list *column, columns []*column) {
	const enough = 4
	for i, a := range columns {
		for _, b := range columns[:i] {
			areKeys := xslices.All([]*column{a, b}, func(c *column) bool {
				return c.index == 0 && slices.Contains(c.parents, list) && c.relation.isUnique(c)
			})
			if areKeys && len(list.values) >= enough && !list.isNumeric && !overlap(a, b) && s.liesWithin(list, []*column{a, b}) && len(a.relation.columns)+len(b.relation.columns) > 2 {
				first, second := b.relation.atom(terms{b: "X"}), a.relation.atom(terms{a: "X"})
				meaning := fmt.Sprintf("each of %s has %s or %s", list.relation, b.relation, a.relation)
				s.require(meaning, ":- %s, %s.", first, second)
				s.require(meaning, ":- %s, not %s, not %s.", list.relation.atom(terms{list: "X"}), first, second)
			}
		}
	}
}

// disjointLists returns the first, and then each unary one that has no value in common with those. Players and stones make up a sort together.
func disjointLists(candidates []*column) (lists []*column) {
	for _, c := range candidates {
		if !slices.ContainsFunc(lists, func(list *column) bool { return overlap(c, list) }) && (len(lists) == 0 || len(c.relation.columns) == 1) {
			lists = append(lists, c)
		}
	}
	return lists
}

func (s *Shape) liesWithin(c *column, lists []*column) bool {
	_, ok := s.beyond(c, lists)
	return ok
}

// avoids reports whether a column that has no value of the list would be expected to have some by chance.
func avoids(c, list *column, lists []*column) bool {
	total := 0
	for _, other := range lists {
		total += len(other.values)
	}
	return 3*len(c.values)*len(list.values) >= 2*total
}

func compareTruth(a, b bool) int {
	return cmp.Compare(map[bool]int{true: 1}[a], map[bool]int{true: 1}[b])
}

func overlap(a, b *column) bool {
	return !a.relation.everyExample(func(example int, rows []row) bool {
		values := projection(b.relation.rows[example], b)
		return xslices.All(rows, func(r row) bool { return !values[r.at(a)] })
	})
}

// beyond returns the column's values that the parents lack, if the encodings name them all, as they do "table" in a blocks world.
func (s *Shape) beyond(c *column, parents []*column) (named []symbol.ID, ok bool) {
	ok = len(parents) > 0 && c.relation.everyExample(func(example int, rows []row) bool {
		known := map[string]bool{}
		for _, parent := range parents {
			maps.Copy(known, projection(parent.relation.rows[example], parent))
		}
		return xslices.All(rows, func(r row) bool {
			if value := r[c.index]; !known[r.at(c)] {
				named = append(named, value)
				_, isNumber := s.table.Int(value)
				return !isNumber && c.sort.root().constants[value]
			}
			return true
		})
	})
	return xslices.Distinct(named), ok
}

func (s *Shape) refer(c *column, parents []*column, named []symbol.ID) {
	c.parents = parents
	body := []string{c.relation.showing(c)}
	for _, parent := range parents {
		parent.isDomain = true
		body = append(body, "not "+parent.relation.atom(terms{parent: c.variable()}))
	}
	for _, value := range named {
		body = append(body, c.variable()+" != "+s.table.String(value))
	}
	names := xslices.Map(parents, func(parent *column) string { return parent.relation.String() })
	s.require(fmt.Sprintf("%s within %s", c.relation, strings.Join(names, " or ")), ":- %s.", strings.Join(body, ", "))
}

// guessReferences is for the relations that no example shows. Their values lie within the
// domain of their sort, or else within a guard: the only unary input over which that sort is guessed.
func (s *Shape) guessReferences() {
	for _, r := range s.relations {
		for i := 1; i < len(r.columns) && r.rowCount() == 0; i++ {
			p := pair(r.columns[i-1 : i+1])
			if at := slices.IndexFunc(s.pairReferences, func(known [2]pair) bool { return p.canReferTo(known[1]) && s.isBoard(known[1]) }); at >= 0 {
				s.referToPair(p, s.pairReferences[at][1])
			}
		}
		for _, c := range r.columns {
			if r.rowCount() > 0 || len(c.parents) > 0 || c.use&bound == 0 && !r.isExternal || s.isOneNumber(r) {
				continue
			}
			ofSort := s.columnsOf(c.sort)
			parents := slices.DeleteFunc(slices.Clone(ofSort), func(other *column) bool { return !other.isDomain || len(other.values) == 0 || len(other.parents) > 0 })
			if xslices.All(ofSort, func(other *column) bool { return len(other.values) == 0 }) {
				parents = slices.DeleteFunc(ofSort, func(other *column) bool { return !other.isGuard() })
			}
			// A value that the encodings name, such as time 0, need not be in the guard.
			if len(parents) == 1 && parents[0].relation != r && !c.sort.has(stepped|computed|negated) {
				s.refer(c, parents, slices.SortedFunc(maps.Keys(c.sort.root().constants), s.table.Compare))
			}
		}
	}
}

func (c *column) isGuard() bool {
	return len(c.relation.columns) == 1 && c.use&guessed != 0 && !c.relation.isExternal
}
