package analysis

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// UnsetName is a symbolic constant that stands where only a number makes sense.
type UnsetName struct {
	Name string
	// Position is the first such place.
	program.Position
}

// UnsetNames finds the names that the statements, whose constants have been applied, use as numbers.
func UnsetNames(statements []syntax.Statement) []UnsetName {
	f := unsetFinder{arguments: Names{}, numeric: map[place]bool{}, mixed: map[place]bool{}}
	for i := range statements {
		if s := &statements[i]; AffectsAnswers(s) {
			f.statement(s)
		}
	}
	var unset []UnsetName
	seen := Names{}
	for _, use := range f.uses {
		if !seen[use.name.Name] && f.isMeantAsNumber(use) {
			seen[use.name.Name] = true
			unset = append(unset, UnsetName{use.name.Name, use.file.Position(use.name.Span.Start)})
		}
	}
	return unset
}

// nameUse is an occurrence of a name that may be meant as a number.
type nameUse struct {
	name *syntax.Term
	file *syntax.File
	// compared marks one in an order comparison.
	compared bool
	// derivedAt, if not nil, is its place as an argument of a derived atom.
	derivedAt *place
}

type unsetFinder struct {
	uses []nameUse
	// arguments are the names that some atom has as an argument.
	arguments Names
	// numeric are the places whose variables are used as numbers, and mixed those that get other values than names.
	numeric, mixed map[place]bool
}

// isMeantAsNumber judges a use once all statements have been seen.
func (f *unsetFinder) isMeantAsNumber(use nameUse) bool {
	if use.derivedAt != nil { // as in "steps(last). tick(1..N) :- steps(N)."
		return f.numeric[*use.derivedAt] && !f.mixed[*use.derivedAt]
	}
	// Names have an order too, but one that is no atom's argument is not meant as a name.
	return !use.compared || !f.arguments[use.name.Name]
}

func (f *unsetFinder) statement(s *syntax.Statement) {
	var variables []string
	number := func(t *syntax.Term) {
		for t.Kind == syntax.Minus {
			t = &t.Args()[0]
		}
		if t.IsName() {
			f.uses = append(f.uses, nameUse{name: t, file: s.File})
		} else if t.Kind == syntax.Variable {
			variables = append(variables, t.Name)
		}
	}
	if s.Kind == syntax.Minimize {
		number(&s.Terms()[0])
		number(&s.Terms()[1])
	}
	s.Walk(syntax.Subterms(func(t *syntax.Term, _ syntax.Place) {
		for i := 0; i < len(t.Args()) && isArithmetic(t); i++ {
			number(&t.Args()[i])
		}
	}))
	s.Walk(syntax.Visitor{Literal: func(l *syntax.Literal, _ syntax.Place) {
		switch l.Kind {
		case syntax.ComparisonLiteral:
			f.comparison(s.File, l, number)
		case syntax.AggregateLiteral:
			eachNumberOf(l, number)
		}
	}})
	s.Walk(eachPredicate(func(predicate symbol.Signature, arguments []syntax.Term, at syntax.Place) {
		for i := range arguments {
			f.argument(s.File, &arguments[i], argumentOf(predicate, i), at.Derived(), variables)
		}
	}))
}

func isArithmetic(t *syntax.Term) bool {
	return t.Kind != syntax.Function && t.Kind != syntax.Pool && t.Kind != syntax.Minus && len(t.Args()) > 0
}

func (f *unsetFinder) comparison(file *syntax.File, l *syntax.Literal, number func(*syntax.Term)) {
	l.EachComparison(func(left *syntax.Term, relation syntax.Relation, right *syntax.Term) {
		for _, pair := range [][2]*syntax.Term{{left, right}, {right, left}} {
			switch own, other := pair[0], pair[1]; {
			case !own.IsName():
			case isArithmetic(other) || other.Kind == syntax.Number && isOrder(relation):
				number(own)
			case isOrder(relation) || other.Kind == syntax.Number:
				f.uses = append(f.uses, nameUse{name: own, file: file, compared: true})
			}
		}
	})
}

// eachNumberOf visits the bounds and the weights of an aggregate that adds.
func eachNumberOf(l *syntax.Literal, visit func(*syntax.Term)) {
	kind := l.Aggregate().Kind
	if kind == syntax.Min || kind == syntax.Max {
		return
	}
	for i := range l.Guards() {
		visit(&l.Guards()[i].Term)
	}
	for _, e := range l.Aggregate().Elements {
		if kind != syntax.Count && len(e.Tuple) > 0 {
			visit(&e.Tuple[0])
		}
	}
}

func (f *unsetFinder) argument(file *syntax.File, t *syntax.Term, at place, derived bool, numericVariables []string) {
	if t.IsName() {
		f.arguments[t.Name] = true
	}
	switch {
	case derived && t.IsName():
		f.uses = append(f.uses, nameUse{name: t, file: file, derivedAt: new(at)})
	case derived:
		f.mixed[at] = true
	case t.Kind == syntax.Variable && slices.Contains(numericVariables, t.Name):
		f.numeric[at] = true
	}
}
