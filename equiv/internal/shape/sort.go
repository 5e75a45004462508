package shape

import (
	"cmp"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// use says what the encodings do with a variable, or with any variable of a sort.
type use uint16

// The uses, which combine.
const (
	looked    use = 1 << iota // it occurs more than once, is counted, or a constant stands in its place
	bound                     // a variable stands at the place, and is looked at
	copied                    // it is an argument of a head atom
	guessed                   // it is an argument of a guessed atom
	projected                 // a rule takes it from an atom, and ignores the atom's other arguments
	tagged                    // an input atom has a name there, as the first argument of a function
	stepped                   // as in T-1
	negated                   // as in -L
	computed                  // in other arithmetic
	ordered                   // as in X < Y
	extent                    // it is in the bound of an interval or of a count
	weight                    // of a sum or a cost
	priority                  // of a cost

	asNumber = stepped | negated | computed | extent | weight | priority
)

// sort is a set of places that the same values flow through, as a node of a union-find forest.
// Unlike those of package analysis, it has sorts of its own for the arguments of its function
// terms. Only then do the two numbers in object(robot,1) and object(shelf,1) stay apart.
type sort struct {
	parent *sort
	use    use
	// hasExamples says that some column of it has values.
	hasExamples bool
	functions   map[symbol.Signature][]*sort
	// taken has the functions that some body takes apart.
	taken symbol.Signatures
	// constants are those that the encodings name, and listed those of them in an interval or a unary fact.
	constants, listed map[symbol.ID]bool
	// compared are the sorts that meet it in an order comparison, and subtracted those that are taken from it.
	compared, subtracted []*sort
}

func newSort() *sort {
	return &sort{functions: map[symbol.Signature][]*sort{}, taken: symbol.Signatures{}, constants: map[symbol.ID]bool{}, listed: map[symbol.ID]bool{}}
}

func (s *sort) root() *sort {
	for s.parent != nil {
		if s.parent.parent != nil {
			s.parent = s.parent.parent
		}
		s = s.parent
	}
	return s
}

func (s *sort) is(other *sort) bool { return s.root() == other.root() }

func (s *sort) has(some use) bool { return s.root().use&some != 0 }

func (s *sort) isAmong(sorts []*sort) bool { return slices.ContainsFunc(sorts, s.is) }

// arguments returns the sorts of a function's arguments, in terms of this sort.
func (s *sort) arguments(function symbol.Signature) []*sort {
	s = s.root()
	for len(s.functions[function]) < function.Arity {
		s.functions[function] = append(s.functions[function], newSort())
	}
	return s.functions[function]
}

func (s *sort) merge(other *sort) {
	kept, gone := s.root(), other.root()
	if kept == gone {
		return
	}
	if len(kept.constants) < len(gone.constants) {
		kept, gone = gone, kept
	}
	gone.parent = kept
	kept.use, kept.hasExamples = kept.use|gone.use, kept.hasExamples || gone.hasExamples
	kept.compared, kept.subtracted = append(kept.compared, gone.compared...), append(kept.subtracted, gone.subtracted...)
	maps.Copy(kept.constants, gone.constants)
	maps.Copy(kept.listed, gone.listed)
	maps.Copy(kept.taken, gone.taken)
	for function, arguments := range gone.functions {
		if kept = kept.root(); kept.functions[function] == nil { // making new sorts here would never end for one that contains itself
			kept.functions[function] = arguments
		}
		for i, argument := range kept.functions[function] {
			argument.merge(arguments[i])
		}
	}
}

// joinSortsByNames joins the sorts of columns that share a name in the examples, which is seldom chance.
func (s *Shape) joinSortsByNames() {
	first := map[symbol.ID]*column{}
	for _, r := range s.relations {
		for _, c := range r.columns {
			for _, value := range c.values {
				if _, isNumber := s.table.Int(value); isNumber || c.sort.root().constants[value] {
					continue
				}
				if first[value] == nil {
					first[value] = c
				}
				c.sort.merge(first[value].sort)
			}
		}
	}
}

// joinSortsByTags joins the columns of like parts, as those of value(at,(X,Y)) are for a robot and for a shelf.
func (s *Shape) joinSortsByTags() {
	sorts := map[string]*sort{}
	for _, r := range s.relations {
		r.form.walk(func(part *form) {
			if key := part.String(); part.tag() != "" {
				sorts[key] = cmp.Or(sorts[key], newSort())
				part.putInto(sorts[key])
			}
			// So too for the 1 in object(station,1) and in value(station,1).
			if part.tag() != "" && len(part.arguments) == 2 && part.arguments[1].column != nil {
				name := part.arguments[0].function.Name
				sorts[name] = cmp.Or(sorts[name], newSort())
				sorts[name].merge(part.arguments[1].column.sort)
			}
		})
	}
}
