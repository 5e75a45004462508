package outline

import "github.com/mcequiv/mcequiv/internal/syntax"

// eachLiteral visits the statement's literals, nested ones too. derived says that the literal stands where a rule derives it.
func eachLiteral(s *syntax.Statement, visit func(l *syntax.Literal, derived bool)) {
	visitLiterals(s.Head, true, visit)
	visitLiterals(s.Body, false, visit)
}

func visitLiterals(literals []syntax.Literal, derived bool, visit func(*syntax.Literal, bool)) {
	for i := range literals {
		visitLiteral(&literals[i], derived, visit)
	}
}

func visitLiteral(l *syntax.Literal, derived bool, visit func(*syntax.Literal, bool)) {
	visit(l, derived && l.Sign == 0)
	visitLiterals(l.Condition, false, visit)
	if l.Aggregate == nil {
		return
	}
	for _, e := range l.Aggregate.Elements {
		if e.Literal != nil {
			visitLiteral(e.Literal, derived, visit)
		}
		visitLiterals(e.Condition, false, visit)
	}
}

// eachAtom visits the alternatives of a term that stands as an atom.
func eachAtom(t *syntax.Term, visit func(s Signature, arguments []syntax.Term)) {
	eachSignedAtom(t, false, visit)
}

func eachSignedAtom(t *syntax.Term, negative bool, visit func(Signature, []syntax.Term)) {
	switch {
	case t.Kind == syntax.Function && negative:
		visit(Signature{"-" + t.Name, len(t.Args)}, t.Args)
	case t.Kind == syntax.Function:
		visit(Signature{t.Name, len(t.Args)}, t.Args)
	default:
		for i := range t.Args {
			eachSignedAtom(&t.Args[i], negative != (t.Kind == syntax.Minus), visit)
		}
	}
}

// eachComparison visits the links of a chain of comparisons.
func eachComparison(l *syntax.Literal, visit func(left *syntax.Term, relation syntax.Relation, right *syntax.Term)) {
	left := &l.Term
	for i, guard := range l.Guards {
		visit(left, guard.Relation, &l.Guards[i].Term)
		left = &l.Guards[i].Term
	}
}

func isOrder(relation syntax.Relation) bool {
	return relation != syntax.Equal && relation != syntax.NotEqual
}

// eachVariable visits the names of the term's variables, with repeats.
func eachVariable(t *syntax.Term, visit func(name string)) {
	if t.Kind == syntax.Variable {
		visit(t.Name)
	}
	for i := range t.Args {
		eachVariable(&t.Args[i], visit)
	}
}

func isGround(t *syntax.Term) bool {
	for i := range t.Args {
		if !isGround(&t.Args[i]) {
			return false
		}
	}
	return t.Kind != syntax.Variable
}

// AffectsAnswers reports whether the statement is more than a choice of what to show, or advice to a solver.
func AffectsAnswers(s *syntax.Statement) bool {
	switch s.Kind {
	case syntax.Rule, syntax.Minimize, syntax.ShowTerm, syntax.External, syntax.Edge:
		return true
	default:
		return false
	}
}
