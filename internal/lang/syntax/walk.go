package syntax

import (
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/program"
)

// Place says where a literal or a term stands in its statement.
type Place struct {
	// Sign is that of the innermost literal.
	Sign program.Sign
	// InHead is set in a head, but not in its conditions. The atom of an #external
	// counts as a head, since the statement can make it true.
	InHead bool
	// Nested is set in a conditional literal and in an aggregate's elements. A
	// variable that occurs only at such places is local.
	Nested bool
}

// Derived reports whether the statement can make an atom at this place true. Otherwise it reads the atom.
func (at Place) Derived() bool { return at.InHead && at.Sign == program.Plain }

func (at Place) of(l *Literal) Place { return Place{l.Sign, at.InHead, at.Nested || l.Conditional} }

func (at Place) ofElements() Place { return Place{InHead: at.InHead, Nested: true} }

var conditionPlace = Place{Nested: true}

// placeOfTerm returns the place of one of a directive's Terms, and whether it stands as an atom.
func (s *Statement) placeOfTerm(i int) (at Place, isAtom bool) {
	isAtom = i == 0 && (s.Kind == External || s.Kind == ProjectAtom || s.Kind == Heuristic)
	return Place{InHead: isAtom && s.Kind == External}, isAtom
}

// Visitor has the functions that a walk calls, of which any may be nil.
type Visitor struct {
	// Literal gets each literal, before the parts of it.
	Literal func(*Literal, Place)
	// Atom gets each term that stands as an atom, which may be negated or a pool.
	Atom func(*Term, Place)
	// Value gets each outermost term that stands for a value, such as an atom's argument.
	Value func(*Term, Place)
}

// Subterms returns the visitor of the values and of all terms within them.
func Subterms(visit func(*Term, Place)) Visitor {
	return Visitor{Value: func(value *Term, at Place) { value.Walk(func(t *Term) { visit(t, at) }) }}
}

// Walk visits the statement's terms, then its head, and then its body.
func (s *Statement) Walk(v Visitor) {
	terms := s.Terms()
	for i := range terms {
		if at, isAtom := s.placeOfTerm(i); isAtom {
			v.atom(&terms[i], at)
		} else {
			v.value(&terms[i], at)
		}
	}
	v.literals(s.Head(), Place{InHead: true})
	v.literals(s.Body(), Place{})
}

// Walk visits the literal, as one of a body.
func (l *Literal) Walk(v Visitor) { v.literal(l, Place{}) }

func (v *Visitor) literals(literals []Literal, at Place) {
	for i := range literals {
		v.literal(&literals[i], at)
	}
}

func (v *Visitor) literal(l *Literal, at Place) {
	if at = at.of(l); v.Literal != nil {
		v.Literal(l, at)
	}
	switch l.Kind {
	case AtomLiteral:
		v.atom(&l.Term, at)
	case ComparisonLiteral:
		v.value(&l.Term, at)
	}
	if l.parts == nil {
		return
	}
	for i := range l.Guards() {
		v.value(&l.Guards()[i].Term, at)
	}
	v.literals(l.Condition(), conditionPlace)
	if a := l.Aggregate(); a != nil {
		v.aggregate(a, at.ofElements())
	}
}

func (v *Visitor) aggregate(a *Aggregate, at Place) {
	for _, e := range a.Elements {
		v.values(e.Tuple, at)
		if e.Literal != nil {
			v.literal(e.Literal, at)
		}
		v.literals(e.Condition, conditionPlace)
	}
	for _, set := range a.Sets {
		for i := range set {
			v.atom(&set[i], at)
		}
	}
}

func (v *Visitor) atom(t *Term, at Place) {
	if v.Atom != nil {
		v.Atom(t, at)
	}
	if v.Value != nil {
		t.EachPredicate(func(_ symbol.Signature, arguments []Term) { v.values(arguments, at) })
	}
}

func (v *Visitor) values(terms []Term, at Place) {
	for i := range terms {
		v.value(&terms[i], at)
	}
}

func (v *Visitor) value(t *Term, at Place) {
	if v.Value != nil {
		v.Value(t, at)
	}
}

// Walk visits the term and all its subterms, each before those within it.
func (t *Term) Walk(visit func(*Term)) {
	visit(t)
	for i := range t.Args() {
		t.Args()[i].Walk(visit)
	}
}

// Find returns the first subterm of the given kind, or nil.
func (t *Term) Find(kind TermKind) *Term {
	if t.Kind == kind {
		return t
	}
	for i := range t.Args() {
		if found := t.Args()[i].Find(kind); found != nil {
			return found
		}
	}
	return nil
}

// EachPredicate visits the predicate and the arguments of a term that stands as an atom. A pool has several.
func (t *Term) EachPredicate(visit func(predicate symbol.Signature, arguments []Term)) {
	t.eachPredicate(false, visit)
}

func (t *Term) eachPredicate(negative bool, visit func(symbol.Signature, []Term)) {
	args := t.Args()
	if t.Kind == Function {
		visit(symbol.Signature{Name: t.Name, Arity: len(args), Negative: negative}, args)
		return
	}
	for i := range args {
		args[i].eachPredicate(negative != (t.Kind == Minus), visit)
	}
}

// HasVariables reports whether a variable occurs in the statement, named or not.
func (s *Statement) HasVariables() (found bool) {
	s.Walk(Visitor{Value: func(t *Term, _ Place) { found = found || !t.IsGround() }})
	return found
}

// EachComparison visits the links of a chain of comparisons.
func (l *Literal) EachComparison(visit func(left *Term, relation Relation, right *Term)) {
	left := &l.Term
	for i, guard := range l.Guards() {
		visit(left, guard.Relation, &l.Guards()[i].Term)
		left = &l.Guards()[i].Term
	}
}
