package shape

import (
	"math/rand/v2"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// Group is the atoms of one relation that instances may have.
type Group struct {
	Atoms []symbol.Symbol
	// AreNumbers marks the values of one number, such as a horizon. Groundings are far smaller with those fixed.
	AreNumbers bool
	// IsDomain marks a list of things that other relations refer to.
	IsDomain bool
}

// Atoms returns those of all groups.
func Atoms(groups []Group) []symbol.Symbol {
	return slices.Concat(xslices.Map(groups, func(g Group) []symbol.Symbol { return g.Atoms })...)
}

// mostAtoms is the most that one relation is ever given.
const mostAtoms = 3000

// Groups returns the atoms of which the instances of a scale are made, and whether that is all of them.
// Where a relation has more than the most, it gets a random choice. Domains are spared that as long as possible.
func (s *Shape) Groups(scale Scale, most int, random *rand.Rand) (groups []Group, complete bool) {
	complete = true
	table := symbol.NewTable() // the atoms go to other goroutines, so their table must not change any more
	for _, r := range s.relations {
		g := s.newGroup(r)
		limit := min(most, mostAtoms)
		if g.IsDomain && xslices.All(r.columns, func(c *column) bool { return c.isDomain || c.isLabel() }) || g.AreNumbers {
			limit = mostAtoms
		}
		rows, isWhole := s.rowsOf(r, scale, limit, random)
		g.Atoms, complete = s.atomsOf(table, r, rows), complete && isWhole
		groups = append(groups, g)
	}
	return groups, complete
}

func (s *Shape) newGroup(r *relation) Group {
	return Group{AreNumbers: len(r.columns) > 0 && xslices.All(r.columns, s.isScalar), IsDomain: slices.ContainsFunc(r.columns, func(c *column) bool { return c.isDomain || c.isRange })}
}

func (s *Shape) atomsOf(table *symbol.Table, r *relation, rows []row) []symbol.Symbol {
	return table.Symbols(xslices.Distinct(xslices.Map(rows, func(values row) symbol.ID { return table.Import(s.table.Symbol(r.build(s.table, values))) })))
}

func (s *Shape) rowsOf(r *relation, scale Scale, most int, random *rand.Rand) (rows []row, complete bool) {
	if r.isTable {
		return r.rows[0], true
	}
	if scale.Size == 0 && len(r.columns) > 0 {
		return nil, true
	}
	choices := xslices.Map(r.columns, func(c *column) []symbol.ID { return s.valuesOf(c, scale) })
	if complete = product(choices, r.columns) <= most; complete {
		rows = combinations(choices, r.columns, random)
	} else {
		rows = thinnedRows(r, choices, most, random)
	}
	if p := r.acyclic; p != nil && scale.Oriented {
		// Up to the names of things, a graph without cycles has all its edges in one direction.
		named := p[0].sort.root().constants
		rows = slices.DeleteFunc(rows, func(values row) bool {
			from, to := values[p[0].index], values[p[1].index]
			return from == to || s.table.Compare(from, to) > 0 && (p[0].isNumeric || !named[from] && !named[to])
		})
	}
	if len(r.columns) > 0 && r.columns[0].isLabel() {
		s.label(r.columns[0], rows)
	}
	return rows, complete
}

// label gives each row a value of its own in the column.
func (s *Shape) label(c *column, rows []row) {
	names := s.names(c, len(rows))
	for i, values := range rows {
		if values[c.index] = s.table.Number(int32(i + 1)); !c.isNumeric && i < len(names) {
			values[c.index] = names[i]
		}
	}
}

// product returns the number of combinations of the columns' choices, or some number beyond all limits.
func product(choices [][]symbol.ID, columns []*column) int {
	count := 1
	for _, c := range columns {
		count = min(count*len(choices[c.index]), 2*mostAtoms)
	}
	return count
}

// combinations returns a row for each combination of the columns' choices, with random choices in the other columns.
func combinations(choices [][]symbol.ID, columns []*column, random *rand.Rand) []row {
	rows := make([]row, product(choices, columns))
	for n := range rows {
		rows[n] = make(row, len(choices))
		for i := 0; i < len(choices) && len(columns) < len(choices); i++ {
			rows[n][i] = choices[i][random.IntN(len(choices[i]))]
		}
		rest := n
		for _, c := range slices.Backward(columns) {
			rows[n][c.index], rest = choices[c.index][rest%len(choices[c.index])], rest/len(choices[c.index])
		}
	}
	return rows
}

// thinnedRows returns about so many random rows. Each value of a key gets some, since the shape may ask for that.
func thinnedRows(r *relation, choices [][]symbol.ID, most int, random *rand.Rand) (rows []row) {
	key := r.key
	if product(choices, key) > max(most, mostAtoms/4) || product(choices, r.columns) == 0 {
		key = nil
	}
	for len(rows) < most && product(choices, r.columns) > 0 {
		rows = append(rows, combinations(choices, key, random)...)
	}
	for i, count := 0, len(rows); i < count && r.mirrored != nil; i++ {
		mirror, first, second := slices.Clone(rows[i]), r.mirrored[0].index, r.mirrored[1].index
		mirror[first], mirror[second] = mirror[second], mirror[first]
		rows = append(rows, mirror)
	}
	return rows
}

// TimeInputs returns the unary inputs that could give a horizon: one number, or a range that the encodings step through, with its first value.
func (s *Shape) TimeInputs() (numbers []symbol.Signature, ranges map[symbol.Signature]int64) {
	ranges = map[symbol.Signature]int64{}
	for _, r := range s.relations {
		if len(r.columns) != 1 || r.form.function.Arity != 1 || r.form.arguments[0].column == nil {
			continue
		}
		if c := r.columns[0]; s.isScalar(c) && (c.sort.has(stepped) || slices.ContainsFunc(c.sort.root().compared, func(other *sort) bool { return other.has(stepped) })) {
			numbers = append(numbers, r.form.function)
		} else if c.sort.has(stepped) && (c.isRange || len(c.values) == 0) {
			ranges[r.form.function] = s.leastNumber(c)
		}
	}
	return numbers, ranges
}
