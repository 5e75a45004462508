package rewrite

// This file shows from their arguments that the atoms which a rule mentions come from no later step.

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// occurrence is an atom without a pool at its top, as it stands in a statement.
type occurrence struct {
	predicate symbol.Signature
	arguments []syntax.Term
	// body is the statement's, and condition that of the atom's element or conditional literal.
	body, condition []syntax.Literal
}

// eachHead visits the atoms that a rule derives or an #external declares.
func eachHead(s *syntax.Statement, visit func(occurrence)) {
	each := func(atom *syntax.Term, condition []syntax.Literal) {
		atom.EachPredicate(func(predicate symbol.Signature, arguments []syntax.Term) {
			visit(occurrence{predicate, arguments, s.Body(), condition})
		})
	}
	literal := func(l *syntax.Literal, condition []syntax.Literal) {
		if l.Kind == syntax.AtomLiteral && l.Sign == program.Plain {
			each(&l.Term, condition)
		}
	}
	if s.Kind == syntax.External {
		each(&s.Terms()[0], nil)
	}
	for i := range s.Head() {
		l := &s.Head()[i]
		if literal(l, l.Condition()); l.Aggregate() != nil {
			for _, e := range l.Aggregate().Elements {
				literal(e.Literal, e.Condition)
			}
		}
	}
}

// canMakeTrue reports whether the statement is a rule, or an #external whose value may be other than false.
func canMakeTrue(s *syntax.Statement) bool {
	return s.Kind == syntax.Rule || s.Kind == syntax.External && len(s.Terms()) > 1 && s.Terms()[1].String() != "false"
}

// stepHeads has the atoms that the step and check parts can make true.
type stepHeads map[symbol.Signature][]occurrence

func stepHeadsOf(statements []syntax.Statement, parts []syntax.Part) stepHeads {
	heads := stepHeads{}
	for i := range statements {
		if parts[i].Kind != syntax.Base && canMakeTrue(&statements[i]) {
			heads.add(&statements[i])
		}
	}
	return heads
}

func (heads stepHeads) add(s *syntax.Statement) {
	eachHead(s, func(o occurrence) { heads[o.predicate] = append(heads[o.predicate], o) })
}

// mayComeLater reports whether an atom that occurs in a part may be made true by a later step.
func (heads stepHeads) mayComeLater(o occurrence, part syntax.Part) bool {
	return slices.ContainsFunc(heads[o.predicate], func(head occurrence) bool {
		return !notLater(&o, &head, o.arguments, head.arguments, int64(part.FirstStep()))
	})
}

// notLater reports whether the terms of an occurrence can equal those of a head only
// if the head's step is not after the occurrence's, which is firstStep or later.
func notLater(o, head *occurrence, terms, headTerms []syntax.Term, firstStep int64) bool {
	for i := range terms {
		t, h := &terms[i], &headTerms[i]
		switch {
		case t.Kind == syntax.Number && h.Kind == syntax.Number && t.Number != h.Number:
			return true
		case len(t.Args()) > 0 && len(h.Args()) > 0 && t.Kind == syntax.Function && h.Kind == syntax.Function:
			if t.Name != h.Name || len(t.Args()) != len(h.Args()) || notLater(o, head, t.Args(), h.Args(), firstStep) {
				return true
			}
		}
		for _, least := range head.bounds(h, below) {
			if least.steps == 1 && slices.ContainsFunc(o.bounds(t, above), func(most stepBound) bool {
				return most.steps == 1 && most.offset <= least.offset || most.steps == 0 && most.offset <= least.offset+firstStep
			}) {
				return true
			}
		}
	}
	return false
}

// stepBound is the number steps*t + offset, where t is the statement's step.
type stepBound struct{ steps, offset int64 }

// side says where a bound lies.
type side int64

const (
	below side = -1
	above side = 1
)

// bounds returns some bounds on the values of a term, by the comparisons that hold at the occurrence.
func (o *occurrence) bounds(t *syntax.Term, at side) []stepBound {
	const mostVisits = 200
	finder := boundFinder{occurrence: o, visitsLeft: mostVisits}
	return finder.bounds(t, at)
}

type boundFinder struct {
	*occurrence
	// following has the variables whose bounds are being sought, and so cannot help.
	following  []string
	visitsLeft int
}

func (f *boundFinder) bounds(t *syntax.Term, at side) (found []stepBound) {
	const mostSums = 16
	if f.visitsLeft--; f.visitsLeft < 0 {
		return nil
	}
	switch args := t.Args(); {
	case t.Kind == syntax.Number:
		return []stepBound{{0, int64(t.Number)}}
	case t.IsParameter():
		return []stepBound{{1, 0}}
	case t.Kind == syntax.Variable && !t.IsAnonymous() && !slices.Contains(f.following, t.Name):
		return f.boundsOfVariable(t.Name, at)
	case t.Kind == syntax.Interval && at == below:
		return f.bounds(&args[0], at)
	case t.Kind == syntax.Interval:
		return f.bounds(&args[1], at)
	case t.Kind == syntax.Add, t.Kind == syntax.Subtract:
		sign := int64(1)
		if t.Kind == syntax.Subtract {
			sign = -1
		}
		lefts, rights := f.bounds(&args[0], at), f.bounds(&args[1], at*side(sign))
		for _, l := range lefts {
			found = append(found, xslices.Map(rights, func(r stepBound) stepBound { return stepBound{l.steps + sign*r.steps, l.offset + sign*r.offset} })...)
		}
	}
	return found[:min(len(found), mostSums)]
}

func (f *boundFinder) boundsOfVariable(name string, at side) (found []stepBound) {
	f.following = append(f.following, name)
	// compare takes note of "variable relation other". Turned round, the comparison bounds the other side.
	compare := func(variable *syntax.Term, relation syntax.Relation, other *syntax.Term, turned side) {
		if variable.Kind != syntax.Variable || variable.Name != name {
			return
		}
		strict, weak := syntax.Less, syntax.LessEqual
		if at*turned == below {
			strict, weak = syntax.Greater, syntax.GreaterEqual
		}
		switch relation {
		case syntax.Equal, weak:
			found = append(found, f.bounds(other, at)...)
		case strict:
			found = append(found, xslices.Map(f.bounds(other, at), func(b stepBound) stepBound { return stepBound{b.steps, b.offset - int64(at)} })...)
		}
	}
	for _, l := range slices.Concat(f.body, f.condition) {
		if l.Kind != syntax.ComparisonLiteral || l.Sign == program.Not || l.Conditional {
			continue
		}
		l.EachComparison(func(left *syntax.Term, relation syntax.Relation, right *syntax.Term) {
			compare(left, relation, right, 1)
			compare(right, relation, left, -1)
		})
	}
	f.following = f.following[:len(f.following)-1]
	return found
}
