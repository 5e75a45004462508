package shape

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// usage follows values through the encodings.
type usage struct {
	shape        *Shape
	dependencies *analysis.Dependencies
	// atoms has the sorts of all predicates' arguments, as if atoms were terms of one sort.
	atoms     *sort
	relations map[symbol.Signature][]*relation
	patterns  map[symbol.Signature][]pattern
	// derived are the predicates in some head.
	derived symbol.Signatures
	// sums has the sorts of each X+D, of X and of D.
	sums [][3]*sort
}

func (u *usage) placesOf(predicate symbol.Signature) []*sort { return u.atoms.arguments(predicate) }

// variable is one of a statement.
type variable struct {
	sort  *sort
	use   use
	count int
	// columns are those at which it stands in an atom that the statement reads.
	columns []*column
}

// traceUsage gives the relations' columns their sorts and uses. The first pass has no
// relations yet, and tells how far the encodings take the terms of inputs apart.
func (s *Shape) traceUsage(relations []*relation) *usage {
	statements := slices.Concat(s.evidence.Statements, s.evidence.Rewritten)
	u := &usage{shape: s, dependencies: analysis.NewDependencies(statements), atoms: newSort(),
		relations: map[symbol.Signature][]*relation{}, patterns: map[symbol.Signature][]pattern{}, derived: symbol.Signatures{}}
	for _, r := range relations {
		u.relations[r.form.function] = append(u.relations[r.form.function], r)
		for _, c := range r.columns {
			c.sort.hasExamples = len(c.values) > 0
		}
	}
	for i := range statements {
		u.derived.Add(analysis.HeadOf(&statements[i]).Sorted()...)
	}
	for i := range statements {
		if analysis.AffectsAnswers(&statements[i]) {
			(&scope{usage: u, variables: map[string]*variable{}, isRewritten: i >= len(s.evidence.Statements)}).statement(&statements[i])
		}
	}
	for _, sum := range u.sums { // X+D is a coordinate if X is, and D is a step in some direction
		if of := sum[2].root(); !of.hasExamples && of.constants[s.table.Number(-1)] && of.constants[s.table.Number(1)] {
			sum[0].merge(sum[1])
		}
	}
	return u
}

// scope is the work on one statement.
type scope struct {
	*usage
	variables map[string]*variable
	// inBody says that the terms at hand are matched, not built.
	inBody                               bool
	isUnaryFact, isExternal, isRewritten bool
	// read are the relations that the statement reads.
	read []reading
}

type reading struct {
	relation   *relation
	isPositive bool
}

func (s *scope) variable(t *syntax.Term) *variable {
	if t.IsAnonymous() {
		return &variable{sort: newSort()}
	}
	if s.variables[t.Name] == nil {
		s.variables[t.Name] = &variable{sort: newSort()}
		for _, r := range s.shape.constants {
			if c := r.columns[0]; r.constant == t.Name {
				s.variables[t.Name] = &variable{sort: c.sort, use: looked, columns: r.columns}
			}
		}
	}
	return s.variables[t.Name]
}

// isVariable counts the name of a constant as one, since it takes several values.
func (s *scope) isVariable(t *syntax.Term) bool {
	return t.Kind == syntax.Variable || t.IsName() && s.shape.evidence.Reserved[t.Name]
}

func (s *scope) eachVariable(t *syntax.Term, visit func(*variable)) {
	t.Walk(func(sub *syntax.Term) {
		if s.isVariable(sub) {
			visit(s.variable(sub))
		}
	})
}

func (s *scope) isFixed(t *syntax.Term) bool {
	fixed := true
	s.eachVariable(t, func(*variable) { fixed = false })
	return fixed
}

func (s *scope) mark(t *syntax.Term, as use) {
	s.eachVariable(t, func(v *variable) { v.use |= as })
}

func (s *scope) statement(statement *syntax.Statement) {
	heads := analysis.HeadOf(statement).Sorted()
	s.isUnaryFact = len(heads) == 1 && heads[0].Arity == 1 && len(statement.Body()) == 0 && statement.Head()[0].IsPositiveAtom()
	s.isExternal = statement.Kind == syntax.External
	statement.Walk(syntax.Visitor{
		Value: func(t *syntax.Term, _ syntax.Place) { s.eachVariable(t, func(v *variable) { v.count++ }) },
		Atom: func(atom *syntax.Term, at syntax.Place) {
			atom.EachPredicate(func(predicate symbol.Signature, arguments []syntax.Term) { s.atom(predicate, arguments, at) })
		},
		Literal: s.literal,
	})
	if terms := statement.Terms(); statement.Kind == syntax.Minimize {
		s.mark(&terms[0], weight)
		s.mark(&terms[1], priority)
		s.put(&terms[0], newSort())
	}
	for _, v := range s.variables {
		if v.count > 1 || v.use&looked != 0 {
			v.use |= looked | bound
		}
		v.sort.root().use |= v.use
		for _, c := range v.columns {
			c.use |= v.use
		}
	}
	s.noteRoles(statement)
}

func (s *scope) atom(predicate symbol.Signature, arguments []syntax.Term, at syntax.Place) {
	s.inBody = !at.Derived()
	for i := range arguments {
		if t := &arguments[i]; at.Derived() && s.dependencies.Guessed[predicate] {
			s.markPlain(t, copied|guessed)
		} else if at.Derived() {
			s.markPlain(t, copied)
		}
	}
	if slices.Contains(s.shape.evidence.Inputs, predicate) && !at.Derived() {
		s.patterns[predicate] = append(s.patterns[predicate], pattern{arguments: arguments, variables: s.variables})
		for i := range arguments {
			s.noteTags(&arguments[i], s.placesOf(predicate)[i])
		}
	}
	for _, r := range s.relations[predicate] {
		if r.form.matchesArguments(arguments) {
			for i, argument := range r.form.arguments {
				s.match(&arguments[i], argument)
			}
			r.isRead, r.isExternal = true, r.isExternal || s.isExternal && at.Derived()
			s.read = append(s.read, reading{r, !at.Derived() && at.Sign == program.Plain})
		}
	}
	// The forms of an input keep their sorts apart, unless rules derive it too.
	for i := 0; i < len(arguments) && (len(s.relations[predicate]) == 0 || s.derived[predicate]); i++ {
		s.put(&arguments[i], s.placesOf(predicate)[i])
	}
}

// markPlain marks the variables that are no part of arithmetic.
func (s *scope) markPlain(t *syntax.Term, as use) {
	if s.isVariable(t) {
		s.variable(t).use |= as
	}
	for i := 0; i < len(t.Args()) && (t.Kind == syntax.Function || t.Kind == syntax.Pool); i++ {
		s.markPlain(&t.Args()[i], as)
	}
}

func (s *scope) noteTags(t *syntax.Term, at *sort) {
	for i := 0; i < len(t.Args()) && t.Kind == syntax.Function; i++ {
		argument, place := &t.Args()[i], at.arguments(functionOf(t))[i]
		if i == 0 && argument.IsName() && !s.isVariable(argument) {
			place.root().use |= tagged
		}
		s.noteTags(argument, place)
	}
}

func (s *scope) literal(l *syntax.Literal, _ syntax.Place) {
	switch l.Kind {
	case syntax.ComparisonLiteral:
		s.inBody = true
		l.EachComparison(s.compare)
	case syntax.AggregateLiteral:
		s.aggregate(l)
	}
}

func (s *scope) compare(left *syntax.Term, relation syntax.Relation, right *syntax.Term) {
	if left.IsParameter() { // the steps of an incremental encoding have no fixed end
		s.mark(left, stepped)
		return
	}
	first, second := newSort(), newSort()
	s.put(left, first)
	s.put(right, second)
	if relation == syntax.Equal || relation == syntax.NotEqual {
		s.join(first, second)
		return
	}
	s.mark(left, ordered)
	s.mark(right, ordered)
	first, second = first.root(), second.root()
	first.compared, second.compared = append(first.compared, second), append(second.compared, first)
}

func (s *scope) aggregate(l *syntax.Literal) {
	a := l.Aggregate()
	counts := a.Kind.Counts()
	for i := range l.Guards() {
		s.put(&l.Guards()[i].Term, newSort())
		s.mark(&l.Guards()[i].Term, map[bool]use{true: extent, false: ordered | computed}[counts])
	}
	for _, e := range a.Elements {
		if len(e.Tuple) > 0 && !counts {
			s.put(&e.Tuple[0], newSort())
			s.mark(&e.Tuple[0], weight)
		}
		if e.Literal != nil { // each atom counts, so all its arguments matter
			s.mark(&e.Literal.Term, looked)
		}
	}
}
