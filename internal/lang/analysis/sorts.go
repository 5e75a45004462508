package analysis

import (
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// Sorts groups the argument places that share a variable, and knows the
// constants that matter in each group.
type Sorts struct {
	// table has the constants of all sorts.
	table      *symbol.Table
	places     map[place]*sort
	thresholds []threshold
}

// place is an argument of a predicate, or of a function symbol.
type place struct {
	symbol.Signature
	index    int
	function bool
}

// argumentOf gives p and -p the same places, since p(X) excludes -p(X).
func argumentOf(predicate symbol.Signature, index int) place {
	predicate.Negative = false
	return place{predicate, index, false}
}

// sort is a node of a union-find forest. Its sets are only valid at a root.
type sort struct {
	parent    *sort
	constants map[symbol.ID]bool
	// functions are the symbols that are applied to variables here, as f in p(f(X)).
	functions symbol.Signatures
}

func newSort() *sort { return &sort{constants: map[symbol.ID]bool{}, functions: symbol.Signatures{}} }

func (s *sort) root() *sort {
	for s.parent != nil {
		s = s.parent
	}
	return s
}

func (s *sort) merge(other *sort) {
	kept, gone := s.root(), other.root()
	if kept == gone {
		return
	}
	if len(kept.constants) < len(gone.constants) {
		kept, gone = gone, kept
	}
	for constant := range gone.constants {
		kept.constants[constant] = true
	}
	for function := range gone.functions {
		kept.functions[function] = true
	}
	*gone = sort{parent: kept}
}

// NewSorts works out the sorts of the statements, and of the given ground atoms.
func NewSorts(atoms []symbol.Symbol, lists ...[]syntax.Statement) *Sorts {
	s := &Sorts{table: symbol.NewTable(), places: map[place]*sort{}}
	for _, atom := range atoms {
		for i, value := range atom.Arguments() {
			s.at(argumentOf(atom.Signature(), i)).constants[s.table.Import(value)] = true
		}
	}
	for _, list := range lists {
		for i := range list {
			if AffectsAnswers(&list[i]) {
				scope{s, map[string]*sort{}}.statement(&list[i])
			}
		}
	}
	s.addNeighbours(func(of *sort) []symbol.Symbol { return s.table.Symbols(slices.Collect(maps.Keys(of.constants))) })
	return s
}

// Exclude takes the values that have one of the names out of all sorts.
func (s *Sorts) Exclude(names Names) {
	if len(names) == 0 {
		return
	}
	for _, place := range s.places {
		maps.DeleteFunc(place.root().constants, func(value symbol.ID, _ bool) bool { return names.inValue(s.table.Symbol(value)) })
	}
}

func (s *Sorts) at(p place) *sort {
	if s.places[p] == nil {
		s.places[p] = newSort()
	}
	return s.places[p].root()
}

// Related reports whether two arguments, each a predicate and an index, are of one sort.
func (s *Sorts) Related(p symbol.Signature, i int, q symbol.Signature, j int) bool {
	first, second := s.places[argumentOf(p, i)], s.places[argumentOf(q, j)]
	return first != nil && second != nil && first.root() == second.root()
}

// NumbersAt returns, in order, the numbers that matter at an argument of a predicate or of a function symbol.
func (s *Sorts) NumbersAt(of symbol.Signature, index int, isFunction bool) []int64 {
	at := argumentOf(of, index)
	if at.function = isFunction; s.places[at] == nil {
		return nil
	}
	return slices.Sorted(slices.Values(numbersIn(s.table.Symbols(slices.Collect(maps.Keys(s.places[at].root().constants))))))
}

// scope has the sorts of one statement's variables.
type scope struct {
	*Sorts
	variables map[string]*sort
}

func (s scope) variable(name string) *sort {
	if s.variables[name] == nil || name == syntax.Anonymous {
		s.variables[name] = newSort()
	}
	return s.variables[name].root()
}

func (s scope) statement(statement *syntax.Statement) {
	if terms := statement.Terms(); statement.Kind == syntax.External && len(terms) > 1 {
		eachVariable(&terms[1], func(name string) { // an instance may give the value
			for _, value := range []string{"true", "free"} {
				s.put(&syntax.Term{Kind: syntax.Function, Name: value}, s.variable(name))
			}
		})
	}
	statement.Walk(syntax.Visitor{
		Atom: func(atom *syntax.Term, _ syntax.Place) { atom.EachPredicate(s.atom) },
		Literal: func(l *syntax.Literal, _ syntax.Place) {
			switch l.Kind {
			case syntax.ComparisonLiteral:
				l.EachComparison(s.compare)
			case syntax.AggregateLiteral:
				s.aggregate(l)
			}
		},
	})
}

func (s scope) atom(predicate symbol.Signature, arguments []syntax.Term) {
	for i := range arguments {
		s.put(&arguments[i], s.at(argumentOf(predicate, i)))
	}
}

// put records that the term stands at a place of the given sort.
func (s scope) put(t *syntax.Term, into *sort) {
	if t.Kind == syntax.Function {
		function := symbol.Signature{Name: t.Name, Arity: len(t.Args())}
		for i := range t.Args() {
			s.put(&t.Args()[i], s.at(place{function, i, true}))
		}
		if !t.IsGround() {
			into.root().functions[function] = true
		}
	}
	switch {
	case t.IsGround():
		for _, value := range ground.Values(*t) {
			into.root().constants[s.table.Import(value)] = true
		}
	case t.Kind == syntax.Variable:
		into.merge(s.variable(t.Name))
	case t.Kind == syntax.Pool || t.Kind == syntax.Interval:
		for i := range t.Args() {
			s.put(&t.Args()[i], into)
		}
	case t.Kind == syntax.Add || t.Kind == syntax.Subtract: // T-1 is a time if T is
		for i := range t.Args() {
			if t.Args()[1-i].IsGround() {
				s.put(&t.Args()[i], into)
			}
		}
	}
}

// compare joins the sorts of terms that are compared, or adds the values at which the comparison changes.
func (s scope) compare(left *syntax.Term, relation syntax.Relation, right *syntax.Term) {
	if left.IsGround() {
		left, right = right, left
	}
	switch {
	case isOrder(relation):
		s.order(left, right)
	case right.Kind == syntax.Interval && !right.IsGround():
		s.order(left, &right.Args()[0])
		s.order(left, &right.Args()[1])
	}
	l, isLinear := linearOf(left)
	switch {
	case !right.IsGround() || left.Kind == syntax.Function:
		both := newSort()
		s.put(left, both)
		s.put(right, both)
	case isLinear && left.Kind != syntax.Variable:
		for _, n := range numbersIn(ground.Values(*right)) {
			if n = l.solve(n); syntax.Fits(n) {
				s.variable(l.variable).constants[s.table.Number(int32(n))] = true
			}
		}
	default:
		eachVariable(left, func(name string) { s.put(right, s.variable(name)) })
	}
}

// order records that each of the terms is a threshold for the other.
func (s scope) order(left, right *syntax.Term) {
	s.addThreshold(left, right)
	s.addThreshold(right, left)
}

// aggregate treats a bound as a threshold for the weights, so that a sum can reach it.
func (s scope) aggregate(l *syntax.Literal) {
	if l.Aggregate().Kind == syntax.Count {
		return
	}
	for _, e := range l.Aggregate().Elements {
		for i := 0; i < len(l.Guards()) && len(e.Tuple) > 0; i++ {
			weight, bound := &e.Tuple[0], &l.Guards()[i].Term
			switch {
			case bound.IsGround():
				s.compare(weight, syntax.Less, bound)
			case l.Guards()[i].Relation == syntax.Equal && !weight.IsGround(): // the variable may meet a threshold later
				s.compare(weight, syntax.Equal, bound)
			default:
				s.addThreshold(weight, bound)
			}
		}
	}
}

func isOrder(relation syntax.Relation) bool {
	return relation != syntax.Equal && relation != syntax.NotEqual
}

// eachVariable visits the names of the term's variables, with repeats.
func eachVariable(t *syntax.Term, visit func(name string)) {
	t.Walk(func(sub *syntax.Term) {
		if sub.Kind == syntax.Variable {
			visit(sub.Name)
		}
	})
}
