package shape

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// match records that the term stands at a place of a relation's form.
func (s *scope) match(t *syntax.Term, f *form) {
	switch {
	case f.column != nil:
		if t.Kind == syntax.Variable && slices.ContainsFunc(s.variable(t).columns, f.column.meets) {
			f.column.sort.merge(s.variable(t).sort)
		}
		s.put(t, f.column.sort)
		if t.Kind != syntax.Variable {
			f.column.use |= looked
		}
		f.column.isSigned = f.column.isSigned || t.Kind == syntax.Minus
		s.eachVariable(t, func(v *variable) { v.columns = append(v.columns, f.column) })
	case t.Kind == syntax.Variable:
		v := s.variable(t)
		f.putInto(v.sort)
		f.walk(func(node *form) {
			if node.column != nil {
				v.columns = append(v.columns, node.column)
			}
		})
	case t.Kind == syntax.Pool:
		for i := range t.Args() {
			if f.matches(&t.Args()[i]) {
				s.match(&t.Args()[i], f)
			}
		}
	case t.Kind == syntax.Function:
		for i, argument := range f.arguments {
			s.match(&t.Args()[i], argument)
		}
	}
}

func (f *form) putInto(into *sort) {
	if f.column != nil {
		into.merge(f.column.sort)
	}
	for i, argument := range f.arguments {
		argument.putInto(into.arguments(f.function)[i])
	}
}

// join makes one sort of two. A rewritten statement does not join two that the examples have
// values of, unless it joins their columns directly, or else two swapped arguments would spoil the shape.
func (s *scope) join(a, b *sort) {
	if !s.isRewritten || !a.root().hasExamples || !b.root().hasExamples {
		a.merge(b)
	}
}

// meets reports whether the values of one column lie within the other's.
func (c *column) meets(other *column) bool {
	common := len(c.values) + len(other.values) - len(xslices.Distinct(slices.Concat(c.values, other.values)))
	return common > 0 && common == min(len(c.values), len(other.values))
}

// put records that the term stands at a place of the given sort.
func (s *scope) put(t *syntax.Term, into *sort) {
	args := t.Args()
	switch {
	case s.isVariable(t):
		s.join(into, s.variable(t).sort)
	case t.Kind == syntax.Function && len(args) > 0:
		if s.inBody {
			into.root().taken[functionOf(t)] = true
		}
		for i := range args {
			s.put(&args[i], into.arguments(functionOf(t))[i])
		}
	case s.isFixed(t):
		for _, value := range ground.Values(*t) {
			id := s.shape.table.Import(value)
			if into.root().constants[id] = true; s.isUnaryFact || t.Kind == syntax.Interval {
				into.root().listed[id] = true
			}
		}
	case t.Kind == syntax.Interval, t.Kind == syntax.Pool, t.Kind == syntax.Minus, t.Kind == syntax.Absolute:
		s.mark(t, map[syntax.TermKind]use{syntax.Interval: extent, syntax.Minus: negated, syntax.Absolute: computed}[t.Kind])
		for i := range args {
			s.put(&args[i], into)
		}
	case (t.Kind == syntax.Add || t.Kind == syntax.Subtract) && (s.isFixed(&args[0]) || s.isFixed(&args[1])):
		s.mark(t, stepped) // T-1 is a time if T is
		for i := range args {
			if !s.isFixed(&args[i]) {
				s.put(&args[i], into)
			}
		}
	default:
		s.mark(t, computed)
		into.root().use |= computed
		if (t.Kind == syntax.Add || t.Kind == syntax.Subtract) && s.isVariable(&args[0]) {
			s.eachVariable(&args[1], func(offset *variable) {
				s.sums = append(s.sums, [3]*sort{into, s.variable(&args[0]).sort, offset.sort})
			})
		}
		if t.Kind == syntax.Subtract && s.isVariable(&args[0]) && s.isVariable(&args[1]) {
			from := s.variable(&args[0]).sort.root()
			from.subtracted = append(from.subtracted, s.variable(&args[1]).sort)
		}
	}
}
