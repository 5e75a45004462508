package shape

import (
	"fmt"
	"slices"

	"github.com/mcequiv/mcequiv/internal/graph"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// sameSortPairs returns the pairs of columns that could be the ends of an edge.
func sameSortPairs(r *relation) (pairs []pair) {
	for i, second := range r.columns {
		for _, first := range r.columns[:i] {
			if first.sort.is(second.sort) {
				pairs = append(pairs, pair{first, second})
			}
		}
	}
	return pairs
}

// learnPairs finds the relations that are irreflexive, symmetric, ordered or acyclic.
func (s *Shape) learnPairs(r *relation) {
	for _, p := range sameSortPairs(r) {
		mayMeet := overlap(p[0], p[1]) || len(p[0].parents) > 0 && slices.Equal(p[0].parents, p[1].parents) || len(r.columns) == 2 || r.drivesRecursion && p[1].index == 1
		if mayMeet && r.rowCount() > 0 && !r.isSingle && !s.isCell(p) && !s.isQuantity(p[1]) {
			s.learnEdges(r, p)
		}
	}
}

func (s *Shape) learnEdges(r *relation, p pair) {
	from, to := p[0].variable(), p[1].variable()
	// A small example is often a path or a tree with its edges in order, so these need many rows.
	isAmple := r.rowCount() >= manyRows && (s.spareEdges(r, p) >= trustedExamples || r.isUnique(p[0]) || r.isUnique(p[1]))
	// Numbers that the encodings span with an interval may be coordinates, and a few cells can miss the diagonal.
	mayBeCells := p[0].isNumeric && len(p[0].parents) == 0 && (len(p[0].sort.root().listed) > 0 || p[0].sort.has(extent|computed)) && r.rowCount() < manyRows
	switch {
	case isAmple && p[0].isNumeric && s.isInOrder(p, -1):
		r.acyclic = p
		s.add(inOrder(p, -1))
	case isAmple && p[0].isNumeric && s.isInOrder(p, 1):
		r.acyclic = pair{p[1], p[0]}
		s.add(inOrder(p, 1))
	case (isAmple || r.drivesRecursion || r.isInitial) && s.isAcyclic(r, p):
		r.acyclic = p
		s.require(fmt.Sprintf("no cycle in %s", r), "#edge ((%[1]d,%[2]s),(%[1]d,%[3]s)) : %[4]s.", len(s.Constraints), from, to, r.showing(p...))
	case !mayBeCells && r.everyRow(func(values row) bool { return values[p[0].index] != values[p[1].index] }):
		s.require(fmt.Sprintf("no loop in %s", r), ":- %s.", r.atom(terms{p[0]: from, p[1]: from}))
	}
	mirror := slices.Clone(r.columns)
	mirror[p[0].index], mirror[p[1].index] = p[1], p[0]
	isSymmetric := r.everyExample(func(_ int, rows []row) bool {
		known := projection(rows, r.columns...)
		return xslices.All(rows, func(values row) bool { return known[values.at(mirror...)] })
	})
	if isSymmetric && r.rowCount() > 1 && !s.isInOrder(p, 0) {
		r.mirrored = p
		turned := r.variables(r.columns...)
		turned[p[0]], turned[p[1]] = to, from
		s.require(fmt.Sprintf("%s is symmetric", r), ":- %s, not %s.", r.showing(r.columns...), r.atom(turned))
	}
}

// isInOrder reports whether the pair's values compare with that sign in every row.
func (s *Shape) isInOrder(p pair, sign int) bool {
	return p.relation().everyRow(func(values row) bool { return s.table.Compare(values[p[0].index], values[p[1].index]) == sign })
}

// inOrder requires the pair's values to ascend if the sign is negative, and else to descend.
func inOrder(p pair, sign int) Constraint {
	wanted, opposite := ">", "<="
	if sign < 0 {
		wanted, opposite = "<", ">="
	}
	atom, from, to := p.relation().showing(p...), p[0].variable(), p[1].variable()
	return constraint(fmt.Sprintf("%s %s %s in %s", from, wanted, to, atom), ":- %s, %s %s %s.", atom, from, opposite, to)
}

// spareEdges counts the edges beyond those of a tree. Each could have closed a cycle.
func (s *Shape) spareEdges(r *relation, p pair) (spare int) {
	for _, rows := range r.rows {
		nodes, _ := numberNodes(rows, p)
		spare += max(0, len(projection(rows, p...))-len(nodes)+1)
	}
	return spare
}

func numberNodes(rows []row, p pair) (numbers map[symbol.ID]int32, successors [][]int32) {
	numbers = map[symbol.ID]int32{}
	for _, values := range rows {
		for _, c := range p {
			if _, known := numbers[values[c.index]]; !known {
				numbers[values[c.index]], successors = int32(len(numbers)), append(successors, nil)
			}
		}
		from := numbers[values[p[0].index]]
		successors[from] = append(successors[from], numbers[values[p[1].index]])
	}
	return numbers, successors
}

func (s *Shape) isAcyclic(r *relation, p pair) bool {
	return r.everyExample(func(_ int, rows []row) bool {
		_, successors := numberNodes(rows, p)
		_, count := graph.Components(len(successors), func(v int) []int32 { return successors[v] })
		return count == len(successors) && xslices.All(rows, func(values row) bool { return values[p[0].index] != values[p[1].index] })
	})
}
