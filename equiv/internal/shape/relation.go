package shape

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// relation is the facts of one predicate that have one form, as a table of plain values.
type relation struct {
	form    *form
	columns []*column
	// rows has a table for each example.
	rows [][]row
	// constant is the name, if the relation stands for a constant.
	constant string

	// isRead says that some atom of the encodings matches the form.
	isRead bool
	// isExternal says that an #external declares it.
	isExternal bool
	// seeds says that a recursion starts from it, and isInitial that it does so at a fixed time.
	seeds, isInitial bool
	// drivesRecursion says that a recursion builds ever new terms along it, so that a cycle would have no end.
	drivesRecursion bool

	// These are learnt.
	isSingle bool
	// isTable says that every instance has the same rows.
	isTable bool
	// key, if not nil, are columns that determine the others.
	key []*column
	// acyclic, if not nil, are two columns that make a graph without cycles, and mirrored two that can be exchanged.
	acyclic, mirrored []*column
}

type row []symbol.ID

// column is one place for a value in a relation's form.
type column struct {
	relation *relation
	index    int
	// sort is shared by the columns whose values meet in a variable.
	sort *sort
	// use is what the encodings do with the variables that stand right here.
	use use
	// isSigned says that some atom has a term such as -L here.
	isSigned bool
	// values are those of the examples, in the order in which they first occur.
	values []symbol.ID
	// isNumeric says that there are some and that all are numbers, of which least is the least.
	isNumeric bool
	least     int64

	// parents are the columns that its values must occur in. A column that is some column's parent is a domain.
	parents  []*column
	isDomain bool
	// isRange says that its values are numbers without a gap.
	isRange bool
	// follows is the column of which this one is the maximum, and below the number that it stays under.
	follows, below *column
	// spans are the columns that a constant without a value must be large enough for.
	spans []*column
}

func (r *relation) allRows() []row { return slices.Concat(r.rows...) }

func (r *relation) rowCount() (count int) {
	for _, rows := range r.rows {
		count += len(rows)
	}
	return count
}

func (r *relation) mostRows() (count int) {
	for _, rows := range r.rows {
		count = max(count, len(rows))
	}
	return count
}

// everyExample reports whether the test holds for the rows of each example, and there are some.
func (r *relation) everyExample(test func(example int, rows []row) bool) bool {
	for example, rows := range r.rows {
		if !test(example, rows) {
			return false
		}
	}
	return r.rowCount() > 0
}

func (r *relation) everyRow(test func(row) bool) bool {
	return r.everyExample(func(_ int, rows []row) bool { return xslices.All(rows, test) })
}

func (r *relation) columnsWhere(test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(r.columns), func(c *column) bool { return !test(c) })
}

func (r *relation) others(columns ...*column) []*column {
	return r.columnsWhere(func(c *column) bool { return !slices.Contains(columns, c) })
}

// at returns a key for the row's values in the columns.
func (values row) at(columns ...*column) string {
	var key []byte
	for _, c := range columns {
		key = binary.LittleEndian.AppendUint32(key, uint32(values[c.index]))
	}
	return string(key)
}

// projection returns the distinct values that the rows have in the columns.
func projection(rows []row, columns ...*column) map[string]bool {
	found := make(map[string]bool, len(rows))
	for _, values := range rows {
		found[values.at(columns...)] = true
	}
	return found
}

// isUnique reports whether no two rows of an example agree on the columns.
func (r *relation) isUnique(columns ...*column) bool {
	return r.everyExample(func(_ int, rows []row) bool { return len(projection(rows, columns...)) == len(rows) })
}

// variable is how constraints and their comments call the column.
func (c *column) variable() string {
	if c.index < 26 {
		return string(rune('A' + c.index))
	}
	return "V" + strconv.Itoa(c.index)
}

func variablesOf(columns []*column) string {
	return strings.Join(xslices.Map(columns, (*column).variable), ",")
}

// terms says what to write at some columns of an atom.
type terms map[*column]string

func (r *relation) variables(columns ...*column) terms {
	at := terms{}
	for _, c := range columns {
		at[c] = c.variable()
	}
	return at
}

// atom writes an atom of the relation, with anonymous variables at the other columns.
func (r *relation) atom(at terms) string {
	if r.constant != "" {
		return at[r.columns[0]] + " = " + r.constant
	}
	return r.form.text(func(c *column) string {
		if text, given := at[c]; given {
			return text
		}
		return "_"
	})
}

// showing writes an atom with the variables of these columns.
func (r *relation) showing(columns ...*column) string { return r.atom(r.variables(columns...)) }

// String names the relation in a comment.
func (r *relation) String() string {
	if r.constant != "" {
		return r.constant
	}
	if inner := r.form.innerNames(); len(inner) > 0 {
		return r.form.function.Name + "(" + strings.Join(inner, " ") + ")"
	}
	return r.form.function.String()
}

// String names the column in a comment.
func (c *column) String() string {
	if len(c.relation.columns) == 1 {
		return c.relation.String()
	}
	return c.variable() + " in " + c.relation.showing(c)
}

// setValues reads the column's values off the rows.
func (c *column) setValues(table *symbol.Table, rows []row) {
	c.values = xslices.Distinct(xslices.Map(rows, func(values row) symbol.ID { return values[c.index] }))
	c.isNumeric = len(c.values) > 0
	for i, value := range c.values {
		n, isNumber := table.Int(value)
		if c.isNumeric = c.isNumeric && isNumber; i == 0 || n < c.least {
			c.least = n
		}
	}
}

func (s *Shape) number(value symbol.ID) int64 {
	n, _ := s.table.Int(value)
	return n
}

// columnsOf returns the columns of the relations that are of the sort.
func (s *Shape) columnsOf(of *sort) (columns []*column) {
	for _, r := range s.relations {
		columns = append(columns, r.columnsWhere(func(c *column) bool { return c.sort.is(of) })...)
	}
	return columns
}
