package shape

import (
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// Scale says which values instances may have.
type Scale struct {
	// Size is the number of things of each sort. Numbers grow with it.
	Size int
	// Oriented gives a graph without cycles edges in one direction only, and Modest leaves out large amounts.
	// Either can keep a grounding from running away.
	Oriented, Modest bool
	// Wide adds what the sorts rule out: zero among positive numbers.
	Wide bool
}

const (
	// mostThresholds is how many of the numbers that the encodings compare a column with are tried.
	mostThresholds = 9
	// mostNames is how many of the encodings' own names a column takes.
	mostNames = 12
)

// valuesOf returns what the column ranges over.
func (s *Shape) valuesOf(c *column, scale Scale) []symbol.ID {
	var values []symbol.ID
	switch enumeration := s.enumeration(c); {
	case c.relation.isTable || slices.ContainsFunc(s.relations, c.listsTable):
		values = c.values
	case c.follows != nil:
		values = s.valuesOf(c.follows, scale)
	case len(c.parents) > 0:
		for _, parent := range c.parents {
			values = append(values, s.valuesOf(parent, scale)...)
		}
		if len(c.values) == 0 {
			values = append(values, s.namedValues(c)...)
		}
		values = append(values, s.usedNames(c)...)
	case enumeration != nil:
		values = enumeration
	case s.listedValues(c) != nil: // both ends of the list, since a slip is likeliest there
		values = s.listedValues(c)
		if excess := len(values) - 2*scale.Size; excess > 0 {
			values = slices.Delete(values, 2*scale.Size-1, len(values)-1)
		}
	case c.use&looked == 0 && !c.isDomain:
		values = append(slices.Clip(c.values), s.table.Number(1))[:1]
	case len(c.values) > 0 && !c.isNumeric:
		values = append(s.names(c, scale.Size), s.usedNames(c)...)
	case len(c.values) > 0:
		values = s.numbersOf(c, scale)
	default:
		values = s.unseenValues(c, scale)
	}
	return xslices.Distinct(values)
}

// listsTable reports whether the column lists the names of a table, which are then all needed.
func (c *column) listsTable(r *relation) bool {
	return r.isTable && slices.ContainsFunc(r.columns, func(own *column) bool { return slices.Contains(own.parents, c) })
}

// unseenValues is for a column that no example shows. It takes after another of its sort.
func (s *Shape) unseenValues(c *column, scale Scale) []symbol.ID {
	for _, other := range s.columnsOf(c.sort) {
		if len(other.values) > 0 && !other.isNumeric {
			return append(s.names(c, scale.Size), s.namedValues(c)...)
		}
	}
	return append(s.numbersOf(c, scale), s.namedValues(c)...)
}

func (s *Shape) namedValues(c *column) []symbol.ID {
	names := s.namesOf(c)
	return names[:min(len(names), mostNames)]
}

// usedNames returns the encodings' names that the examples have in the column.
func (s *Shape) usedNames(c *column) []symbol.ID {
	names := slices.DeleteFunc(s.namesOf(c), func(name symbol.ID) bool { return !slices.Contains(c.values, name) })
	return names[:min(len(names), mostNames)]
}

// names returns the first so many of the examples' own, and makes up more if those run out.
func (s *Shape) names(c *column, count int) (names []symbol.ID) {
	ofSort, named := s.columnsOf(c.sort), c.sort.root().constants
	sources := ofSort
	if c.isDomain {
		sources = []*column{c}
	}
	for _, source := range sources {
		for _, value := range source.values {
			if _, isNumber := s.table.Int(value); len(names) < count && (!named[value] || isNumber) && !slices.Contains(names, value) {
				names = append(names, value)
			}
		}
	}
	// Where the encodings order a name of their own among these, some must come after it.
	if own := s.namesOf(c); len(names) > 1 && len(own) > 0 && c.sort.has(ordered) && s.table.Compare(slices.MaxFunc(names, s.table.Compare), own[len(own)-1]) < 0 {
		names[len(names)-1] = s.nameAfter(own[len(own)-1], 1)
	}
	if len(names) == 0 && len(c.values) > 0 {
		names = []symbol.ID{s.nameAfter(c.values[0], 1)}
	}
	for n := 2; len(names) < count && len(names) > 0; n++ {
		name := s.nameAfter(names[0], n)
		if !named[name] && !s.evidence.Reserved[s.table.String(name)] && !slices.ContainsFunc(ofSort, func(other *column) bool { return slices.Contains(other.values, name) }) {
			names = append(names, name)
		}
	}
	return names
}

// nameAfter returns a value that looks like the given one.
func (s *Shape) nameAfter(value symbol.ID, n int) symbol.ID {
	model, suffix := s.table.Symbol(value), "_"+strconv.Itoa(n)
	if text, isString := model.Text(); isString {
		return s.table.Quoted(text + suffix)
	}
	if arguments := slices.Clone(s.table.Arguments(value)); len(arguments) > 0 {
		arguments[0] = s.nameAfter(arguments[0], n)
		return s.table.Function(s.table.Functor(model.Signature()), arguments)
	}
	if number, isNumber := model.Int(); isNumber {
		return s.table.Number(int32(number) + int32(n))
	}
	name := "x"
	if model.IsFunction() && model.Signature().Name != "" {
		name = model.Signature().Name
	}
	return s.table.Function(s.table.Functor(symbol.Signature{Name: name + suffix}), nil)
}

func (s *Shape) numbersOf(c *column, scale Scale) []symbol.ID {
	size, least := int64(scale.Size), s.leastNumber(c)
	if scale.Wide {
		least = min(least, 0)
	}
	thresholds := s.thresholdsOf(c, least)
	// Things and times are counted up to, so a far threshold comes into reach only as the size grows.
	reach := size
	for _, n := range thresholds {
		if n <= 2*size+1 && size > 1 {
			reach = max(reach, n)
		}
	}
	var numbers []int64
	switch {
	case c.isRange:
		numbers, thresholds = Span(least, reach), nil
	case c.sort.has(priority) && s.isQuantity(c):
		numbers, thresholds = Span(1, 1+min(1, size/3)), nil
	case s.isScalar(c) || c.below != nil:
		numbers = Span(least, max(reach, 2*size)-int64(compareTruth(c.below != nil, false)))
	case s.isQuantity(c) && c.use&extent != 0:
		numbers = Span(least, size+1)
	case s.isQuantity(c):
		numbers = Span(least, min(size+1, 3))
	case least < 0:
		numbers = Span(-size, size)
	default:
		numbers = Span(least, size)
	}
	if size > 1 && !scale.Modest {
		numbers = append(numbers, thresholds...)
	}
	if size > 2 && !scale.Modest && (s.isQuantity(c) || s.isScalar(c)) && !c.sort.has(extent|stepped|priority) {
		const largestShift = 20
		numbers = append(numbers, 1<<min(2*size-2, largestShift))
		if len(c.values) > 0 {
			numbers = append(numbers, s.number(c.values[scale.Size%len(c.values)]))
		}
	}
	return xslices.Map(numbers, func(n int64) symbol.ID { return s.table.Number(int32(n)) })
}

// Span returns the numbers from first to last.
func Span(first, last int64) (numbers []int64) {
	for n := first; n <= last; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}

// thresholdsOf returns the numbers at which the encodings treat the column differently. Of many, it keeps those at both ends.
func (s *Shape) thresholdsOf(c *column, least int64) (numbers []int64) {
	var holder *form
	c.relation.form.walk(func(f *form) {
		if index := slices.IndexFunc(f.arguments, func(argument *form) bool { return argument.column == c }); index >= 0 {
			holder = f
			numbers = s.evidence.Sorts.NumbersAt(holder.function, index, holder != c.relation.form)
		}
	})
	numbers = slices.DeleteFunc(numbers, func(n int64) bool { return n < least && len(c.values) > 0 && least >= 0 })
	if excess := len(numbers) - mostThresholds; excess > 0 {
		numbers = slices.Delete(numbers, mostThresholds/2, mostThresholds/2+excess)
	}
	return numbers
}
