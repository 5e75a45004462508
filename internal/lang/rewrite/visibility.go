package rewrite

// This file keeps the atoms of later steps from a rule that might read them. For such a
// predicate p, the rule of step t reads #visible_p(t,X) in place of p(X), which is defined by
//
//	#derived_p(s,X) :- B.                    for each rule of step s with the body B and p(X) in its head
//	#external #declared_p(s,X) : B. [true]   for each "#external p(X) : B." of step s
//	#visible_p(T,X) :- p(X), #derived_p(S,X), T = S..h.   and likewise for #declared_p
//
// Only one step may define an atom, so where p(X) holds, some body of that step does.

import (
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// The starts of the helper predicates' names.
const (
	visible  = "#visible"
	derived  = "#derived"
	declared = "#declared"
	// preset takes the place of declared for an #external that may be true.
	preset = "#preset"
)

// helperOf returns a helper predicate for another, whose first argument is a step.
func helperOf(kind string, p symbol.Signature) symbol.Signature {
	separator := "_"
	if p.Negative {
		separator = "-"
	}
	return symbol.Signature{Name: kind + separator + p.Name, Arity: p.Arity + 1}
}

func atomOf(p symbol.Signature, span syntax.Span, arguments ...syntax.Term) syntax.Term {
	atom := syntax.Term{Kind: syntax.Function, Name: p.Name, Span: span}.WithArgs(arguments...)
	if p.Negative {
		return syntax.Term{Kind: syntax.Minus, Span: span}.WithArgs(atom)
	}
	return atom
}

func atStep(helper symbol.Signature, step syntax.Term, arguments []syntax.Term) syntax.Term {
	return atomOf(helper, step.Span, slices.Concat([]syntax.Term{step}, arguments)...)
}

// ruleAt returns a rule that messages place at another statement.
func ruleAt(at *syntax.Statement, head syntax.Term, body ...syntax.Literal) syntax.Statement {
	return syntax.Statement{Kind: syntax.Rule, File: at.File, Span: at.Span}.WithLiterals([]syntax.Literal{literalOf(head)}, body)
}

func literalOf(atom syntax.Term) syntax.Literal { return syntax.Literal{Span: atom.Span, Term: atom} }

// guardReads returns the statement with #visible atoms where it might read a later step, and adds their predicates to guarded.
func guardReads(s syntax.Statement, part syntax.Part, heads stepHeads, guarded symbol.Signatures) syntax.Statement {
	readsSteps := false
	s.Walk(syntax.Visitor{Atom: func(atom *syntax.Term, at syntax.Place) {
		atom.EachPredicate(func(p symbol.Signature, _ []syntax.Term) { readsSteps = readsSteps || !at.Derived() && heads[p] != nil })
	}})
	if !readsSteps {
		return s
	}
	step := numberAt(0, s.Span)
	if part.Kind != syntax.Base {
		step = parameter(part, s.Span)
	}
	return mapReads(s, func(atom syntax.Term, condition []syntax.Literal) syntax.Term {
		var alternatives []syntax.Term
		changed := false
		atom.EachPredicate(func(p symbol.Signature, arguments []syntax.Term) {
			alternative := atomOf(p, atom.Span, arguments...)
			if heads.mayComeLater(occurrence{p, arguments, s.Body(), condition}, part) {
				guarded.Add(p)
				alternative, changed = atStep(helperOf(visible, p), step.At(atom.Span), arguments), true
			}
			alternatives = append(alternatives, alternative)
		})
		switch {
		case !changed:
			return atom
		case len(alternatives) == 1:
			return alternatives[0]
		default:
			return syntax.Term{Kind: syntax.Pool, Span: atom.Span}.WithArgs(alternatives...)
		}
	})
}

// mapReads replaces each atom that the statement reads. The function also gets the condition that the atom stands in or before.
func mapReads(s syntax.Statement, replace func(atom syntax.Term, condition []syntax.Literal) syntax.Term) syntax.Statement {
	var literal func(l syntax.Literal, inHead bool, condition []syntax.Literal) syntax.Literal
	literals := func(list []syntax.Literal, inHead bool, condition []syntax.Literal) []syntax.Literal {
		return xslices.MapOrNil(list, func(l syntax.Literal) syntax.Literal { return literal(l, inHead, condition) })
	}
	literal = func(l syntax.Literal, inHead bool, condition []syntax.Literal) syntax.Literal {
		if l.Conditional {
			condition = l.Condition()
		}
		if l.Kind == syntax.AtomLiteral && (!inHead || l.Sign != program.Plain) {
			l.Term = replace(l.Term, condition)
		}
		aggregate := l.Aggregate()
		if aggregate != nil {
			aggregate = new(*aggregate)
			aggregate.Elements = xslices.MapOrNil(aggregate.Elements, func(e syntax.Element) syntax.Element {
				if e.Literal != nil {
					e.Literal = new(literal(*e.Literal, inHead, e.Condition))
				}
				e.Condition = literals(e.Condition, false, e.Condition)
				return e
			})
			aggregate.Sets = xslices.MapOrNil(aggregate.Sets, func(set []syntax.Term) []syntax.Term {
				return xslices.MapOrNil(set, func(atom syntax.Term) syntax.Term { return literal(literalOf(atom), inHead, nil).Term })
			})
		}
		return l.WithParts(l.Guards(), literals(l.Condition(), false, condition), aggregate)
	}
	return s.WithLiterals(literals(s.Head(), true, nil), literals(s.Body(), false, nil))
}

// visibilityHelpers returns the statements that define and hide the helpers of the guarded predicates.
func visibilityHelpers(statements []syntax.Statement, guarded symbol.Signatures, horizon int) (helpers []syntax.Statement) {
	if len(guarded) == 0 {
		return nil
	}
	defined := symbol.Signatures{}
	hide := func(at *syntax.Statement, p symbol.Signature) {
		defined.Add(p)
		helpers = append(helpers, syntax.Statement{Kind: syntax.HideSignature, File: at.File, Span: at.Span}.WithSignature(p))
	}
	for i := range statements {
		s := &statements[i]
		eachHead(s, func(o occurrence) {
			if !guarded[o.predicate] {
				return
			}
			helper, statement := sourceHelper(s, o)
			if helpers = append(helpers, statement); !defined[helper] {
				helpers = append(helpers, visibleFrom(s, o.predicate, helper, horizon))
				hide(s, helper)
			}
			if helper := helperOf(visible, o.predicate); !defined[helper] {
				hide(s, helper)
			}
		})
	}
	return helpers
}

// sourceHelper returns the statement that says in which step a head's atom comes to exist, and its predicate.
func sourceHelper(s *syntax.Statement, o occurrence) (symbol.Signature, syntax.Statement) {
	if s.Kind == syntax.Rule {
		helper := helperOf(derived, o.predicate)
		return helper, whenHeadApplies(s, o, atStep(helper, stepOf(s), o.arguments))
	}
	helper := helperOf(declared, o.predicate)
	if canMakeTrue(s) {
		helper = helperOf(preset, o.predicate)
	}
	return helper, whenBodyCanHold(whenHeadApplies(s, o, atStep(helper, stepOf(s), o.arguments)))
}

// whenHeadApplies returns the rule that derives an atom from the body and the condition of a head's occurrence.
func whenHeadApplies(s *syntax.Statement, o occurrence, atom syntax.Term) syntax.Statement {
	global := map[string]bool{syntax.Anonymous: true}
	s.Walk(syntax.Subterms(func(t *syntax.Term, at syntax.Place) {
		if t.Kind == syntax.Variable && !at.Nested {
			global[t.Name] = true
		}
	}))
	// The local variables become global, and must not capture those of the body's aggregates.
	rule := ruleAt(s, atom, o.condition...).Rewrite(syntax.Rewriter{Value: func(t syntax.Term, _ syntax.Place) (syntax.Term, bool) {
		isLocal := t.Kind == syntax.Variable && !global[t.Name]
		t.Name += "#"
		return t, isLocal
	}})
	return rule.WithLiterals(rule.Head(), slices.Concat(rule.Body(), o.body))
}

// whenBodyCanHold returns a statement that makes a rule's head true if the body can hold, also in models in which it does not.
func whenBodyCanHold(rule syntax.Statement) syntax.Statement {
	// A body without atoms is decided, so the rule will do.
	if !slices.ContainsFunc(rule.Body(), func(l syntax.Literal) bool { return l.Kind != syntax.ComparisonLiteral || l.Conditional }) {
		return rule
	}
	isTrue := syntax.Term{Kind: syntax.Function, Name: "true", Span: startOf(&rule)}
	return syntax.Statement{Kind: syntax.External, File: rule.File, Span: rule.Span}.WithLiterals(nil, rule.Body()).WithTerms(rule.Head()[0].Term, isTrue)
}

// visibleFrom returns "#visible_p(T,X) :- p(X), helper(S,X), T = S..h.".
func visibleFrom(at *syntax.Statement, p, helper symbol.Signature, horizon int) syntax.Statement {
	here := startOf(at)
	variable := func(name string) syntax.Term { return syntax.Term{Kind: syntax.Variable, Name: name, Span: here} }
	arguments := make([]syntax.Term, p.Arity)
	for i := range arguments {
		arguments[i] = variable("X" + strconv.Itoa(i+1))
	}
	return ruleAt(at, atStep(helperOf(visible, p), variable("T"), arguments),
		literalOf(atomOf(p, here, arguments...)), literalOf(atStep(helper, variable("S"), arguments)),
		between(variable("T"), variable("S"), numberAt(horizon, here)))
}
