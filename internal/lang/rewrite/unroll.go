package rewrite

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// Incremental is an encoding whose statements lie in the parts base, step and check.
type Incremental struct {
	// Statements have their constants applied, which in clingo come before parameters.
	Statements []syntax.Statement
	PartOf     func(*syntax.Statement) syntax.Part
	// Query is the fact query(h) for the horizon h.
	Query syntax.Statement
}

// Unroll returns the plain program that clingo solves at a horizon. Each statement of
// a step or check part gets a variable for its parameter, and "t = 1..h" or "t = 0..h"
// at the end of its body. The query and any helper statements follow the others.
//
// That alone would let a rule see the atoms of later steps, which in clingo do not
// exist yet when the rule is grounded. Where the arguments do not rule this out, the
// rule reads a helper predicate instead; see [Guarded].
func (p Incremental) Unroll(horizon int) []syntax.Statement {
	query := predicateOf(&p.Query.Head()[0].Term)
	statements, parts := p.withParameters()
	// For what may read it, query(t) is an atom of check(t).
	check := syntax.Part{Kind: syntax.Check, Parameter: "t"}
	queryHead := p.Query.Head()[0]
	queryHead.Term = queryHead.Term.WithArgs(parameter(check, p.Query.Span))
	queryRule := p.Query.WithLiterals([]syntax.Literal{queryHead}, nil)
	heads := stepHeadsOf(statements, parts)
	heads.add(&queryRule)

	guarded := symbol.Signatures{}
	for i := range statements {
		s := guardReads(statements[i], parts[i], heads, guarded)
		if parts[i].Kind != syntax.Base {
			s = inSteps(s, parts[i], parts[i].FirstStep(), horizon)
		}
		statements[i] = s
	}
	if guarded[query] {
		statements = append(statements, inSteps(queryRule, check, horizon, horizon))
	} else {
		statements = append(statements, p.Query)
	}
	helpers := visibilityHelpers(statements, guarded, horizon)
	// The solving loop sets query/1, so it is no input.
	declaresQuery := func(s syntax.Statement) bool { return s.Kind == syntax.External && predicateOf(&s.Terms()[0]) == query }
	return append(slices.DeleteFunc(statements, declaresQuery), helpers...)
}

// InSteps returns the statements as [Incremental.Unroll] does, but lets them see all steps.
func (p Incremental) InSteps(horizon int) []syntax.Statement {
	statements, parts := p.withParameters()
	for i, part := range parts {
		if part.Kind != syntax.Base {
			statements[i] = inSteps(statements[i], part, part.FirstStep(), horizon)
		}
	}
	return statements
}

// Base returns the statements of the base part, and the declarations of all parts.
func (p Incremental) Base() []syntax.Statement {
	return slices.DeleteFunc(slices.Clone(p.Statements), func(s syntax.Statement) bool { return isGrounded(&s) && p.PartOf(&s).Kind != syntax.Base })
}

// withParameters returns the statements with variables for their parameters, and the part of each.
func (p Incremental) withParameters() ([]syntax.Statement, []syntax.Part) {
	statements, parts := slices.Clone(p.Statements), make([]syntax.Part, len(p.Statements))
	for i := range statements {
		s := &statements[i]
		part := p.PartOf(s)
		if part.Kind == syntax.Base || !isGrounded(s) {
			continue
		}
		parts[i] = part
		*s = s.Rewrite(syntax.Rewriter{Value: func(t syntax.Term, _ syntax.Place) (syntax.Term, bool) {
			if t.IsName() && t.Name == part.Parameter {
				return parameter(part, t.Span), true
			}
			return t, false
		}})
	}
	return statements, parts
}

// isGrounded reports whether the statement has instances. The others, such as "#show p/1.", hold in all steps wherever they stand.
func isGrounded(s *syntax.Statement) bool { return s.Kind == syntax.Rule || len(s.Terms()) > 0 }

// predicateOf returns the predicate of an atom, or the zero value for a pool of several predicates.
func predicateOf(atom *syntax.Term) symbol.Signature {
	predicates := symbol.Signatures{}
	atom.EachPredicate(func(predicate symbol.Signature, _ []syntax.Term) { predicates.Add(predicate) })
	if len(predicates) != 1 {
		return symbol.Signature{}
	}
	return predicates.Sorted()[0]
}

func parameter(part syntax.Part, span syntax.Span) syntax.Term {
	return syntax.Term{Kind: syntax.Variable, Name: part.Parameter, Span: span}
}

// inSteps returns the statement for each step from the first to the last.
func inSteps(s syntax.Statement, part syntax.Part, first, last int) syntax.Statement {
	here := startOf(&s)
	steps := between(parameter(part, here), numberAt(first, here), numberAt(last, here))
	return s.WithLiterals(s.Head(), slices.Concat(s.Body(), []syntax.Literal{steps}))
}

// startOf returns the empty span of what is added to a statement.
func startOf(s *syntax.Statement) syntax.Span {
	return syntax.Span{Start: s.Span.Start, End: s.Span.Start}
}

func numberAt(n int, span syntax.Span) syntax.Term {
	return syntax.Term{Kind: syntax.Number, Number: int32(n), Span: span}
}

// between returns "variable = first..last".
func between(variable, first, last syntax.Term) syntax.Literal {
	interval := syntax.Term{Kind: syntax.Interval, Span: variable.Span}.WithArgs(first, last)
	l := syntax.Literal{Kind: syntax.ComparisonLiteral, Span: variable.Span, Term: variable}
	return l.WithParts([]syntax.Guard{{Relation: syntax.Equal, Term: interval}}, nil, nil)
}

// stepOf returns the variable for the step of an unrolled statement, or 0 for one of the base part.
func stepOf(s *syntax.Statement) syntax.Term {
	for _, l := range s.Body() {
		if l.Term.IsParameter() {
			return l.Term.At(startOf(s))
		}
	}
	return numberAt(0, startOf(s))
}
