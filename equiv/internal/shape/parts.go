package shape

import (
	"math/rand/v2"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// PartOf returns the facts of an example that speak of a few things, which hang together.
// Such a part keeps what the shape has missed, and the example's own amounts. Its numbers, such as a horizon, are those of the size.
func (s *Shape) PartOf(example, size int, random *rand.Rand) (groups []Group) {
	p := part{shape: s, chosen: map[thing]bool{}}
	for range size {
		for _, i := range random.Perm(len(s.relations)) {
			if r := s.relations[i]; !s.newGroup(r).AreNumbers {
				p.grow(r, r.rows[example], size, random)
			}
		}
	}
	// A thing needs its own rows, such as its place at the start, and the things that those name.
	for _, r := range s.relations {
		for _, values := range r.rows[example] {
			if len(r.key) == 1 && len(sameSortPairs(r)) == 0 && p.missing(r.key, values) == 0 {
				p.choose(r, values)
			}
		}
	}
	table := symbol.NewTable()
	for _, r := range s.relations {
		g := s.newGroup(r)
		rows := slices.DeleteFunc(slices.Clone(r.rows[example]), func(values row) bool { return p.missing(r.columns, values) > 0 })
		if g.AreNumbers {
			small, _ := s.rowsOf(r, Scale{Size: size, Modest: true}, mostAtoms, random)
			if rows = small; !slices.ContainsFunc(r.columns, func(c *column) bool { return c.sort.has(extent | stepped) }) {
				rows = append(rows, r.rows[example]...)
			}
		} else if r.rowCount() == 0 {
			rows, _ = s.rowsOf(r, Scale{Size: size, Modest: true}, 4*size, random)
		}
		g.Atoms = s.atomsOf(table, r, rows[:min(len(rows), mostAtoms)])
		groups = append(groups, g)
	}
	return groups
}

type thing struct {
	sort  *sort
	value symbol.ID
}

type part struct {
	shape  *Shape
	chosen map[thing]bool
}

// missing counts the row's things that are not chosen yet. A number in a range brings all below it.
func (p part) missing(columns []*column, values row) (count int64) {
	for _, c := range columns {
		value := values[c.index]
		if p.chosen[thing{c.sort.root(), value}] || !p.namesThings(c) {
			continue
		}
		if count++; c.countsUp() {
			count += p.shape.number(value)
		}
	}
	return count
}

func (p part) namesThings(c *column) bool {
	return !c.relation.isTable && !slices.ContainsFunc(p.shape.relations, c.listsTable) && !c.isLabel() && (c.use&looked != 0 || c.isDomain || len(c.parents) > 0) && !p.shape.isQuantity(c)
}

func (c *column) countsUp() bool {
	return c.isRange || slices.ContainsFunc(c.parents, (*column).countsUp)
}

func (p part) choose(r *relation, values row) {
	for _, c := range r.columns {
		p.chosen[thing{c.sort.root(), values[c.index]}] = true
		for n := int64(0); c.countsUp() && n < p.shape.number(values[c.index]); n++ {
			p.chosen[thing{c.sort.root(), p.shape.table.Number(int32(n))}] = true
		}
	}
}

// grow chooses the things of one more row, the one that needs the fewest, unless the part has enough of the relation.
func (p part) grow(r *relation, rows []row, enough int, random *rand.Rand) {
	const mostLookedAt = 5000
	var best row
	var fewest int64
	for i, start := 0, random.IntN(len(rows)+1); i < min(len(rows), mostLookedAt) && enough > 0; i++ {
		values := rows[(start+i)%len(rows)]
		if missing := p.missing(r.columns, values); missing == 0 {
			enough--
		} else if best == nil || missing < fewest {
			best, fewest = values, missing
		}
	}
	if best != nil && enough > 0 {
		p.choose(r, best)
	}
}

// Near returns some facts of an example that share a value, and like facts with other values of the example.
// Leaving just those open searches the instances around one that is known to make sense.
func (s *Shape) Near(example, most int, random *rand.Rand) (atoms []symbol.Symbol) {
	var columns []*column
	for _, r := range s.relations {
		if len(r.rows[example]) > 0 && !r.isTable && !s.newGroup(r).AreNumbers {
			columns = append(columns, r.columns...)
		}
	}
	table := symbol.NewTable()
	for tries := 0; len(columns) > 0 && len(atoms) < most && tries < most; tries++ {
		c := columns[random.IntN(len(columns))]
		rows := c.relation.rows[example]
		value, other := rows[random.IntN(len(rows))][c.index], c.values[random.IntN(len(c.values))]
		if len(c.parents) > 0 {
			other = c.parents[0].values[random.IntN(len(c.parents[0].values))]
		}
		for _, at := range s.columnsOf(c.sort) {
			for _, values := range at.relation.rows[example] {
				if values[at.index] == value && len(atoms) < most && slices.Contains(columns, at) {
					changed := slices.Clone(values)
					changed[at.index] = other
					atoms = append(atoms, s.atomsOf(table, at.relation, []row{values, changed})...)
				}
			}
		}
	}
	return symbol.Distinct(atoms)
}
