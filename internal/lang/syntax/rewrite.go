package syntax

import "slices"

// Rewriter has the functions that a rewrite calls, of which any may be nil. Each
// is offered nodes from the top down, in the order of a walk, and may return a
// replacement and true. The parts of a replacement are not offered.
type Rewriter struct {
	Literal func(Literal, Place) (Literal, bool)
	// Atom is offered each term that stands as an atom, which may be negated or a pool.
	Atom func(Term) (Term, bool)
	// Value is offered the terms that stand for values, and the terms within them.
	Value func(Term, Place) (Term, bool)
}

// Rewrite returns the statement with the replacements made. It copies the nodes
// on the way to a replacement and shares all others, so the original stays intact.
func (s Statement) Rewrite(r Rewriter) Statement {
	next := 0
	terms, inTerms := rewriteEach(s.Terms(), func(t Term) (Term, bool) {
		at, isAtom := s.placeOfTerm(next)
		if next++; isAtom {
			return r.atom(t, at)
		}
		return r.value(t, at)
	})
	head, inHead := r.literals(s.Head(), Place{InHead: true})
	body, inBody := r.literals(s.Body(), Place{})
	if inTerms {
		s = s.WithTerms(terms...)
	}
	if inHead || inBody {
		s = s.WithLiterals(head, body)
	}
	return s
}

// Rewrite is like [Statement.Rewrite] for a literal of a body.
func (l Literal) Rewrite(r Rewriter) Literal {
	l, _ = r.literal(l, Place{})
	return l
}

// Rewrite is like [Statement.Rewrite] for a term and its subterms. It reports whether any was replaced.
func (t Term) Rewrite(replace func(Term) (Term, bool)) (Term, bool) {
	if replacement, replaced := replace(t); replaced {
		return replacement, true
	}
	return t.rewriteArgs(func(arg Term) (Term, bool) { return arg.Rewrite(replace) })
}

// At returns a copy of the term whose nodes all have the span, for use at another place.
func (t Term) At(span Span) Term {
	t, _ = t.rewriteArgs(func(arg Term) (Term, bool) { return arg.At(span), true })
	t.Span = span
	return t
}

// rewriteEach applies a change to each member, and copies the list only if one changes.
func rewriteEach[T any](list []T, change func(T) (T, bool)) (_ []T, changed bool) {
	for i := range list {
		if member, differs := change(list[i]); differs {
			if !changed {
				list, changed = slices.Clone(list), true
			}
			list[i] = member
		}
	}
	return list, changed
}

func (t Term) rewriteArgs(change func(Term) (Term, bool)) (Term, bool) {
	if args, changed := rewriteEach(t.Args(), change); changed {
		return t.WithArgs(args...), true
	}
	return t, false
}

func (r *Rewriter) value(t Term, at Place) (Term, bool) {
	if r.Value == nil {
		return t, false
	}
	return t.Rewrite(func(sub Term) (Term, bool) { return r.Value(sub, at) })
}

func (r *Rewriter) atom(t Term, at Place) (Term, bool) {
	if r.Atom != nil {
		if replacement, replaced := r.Atom(t); replaced {
			return replacement, true
		}
	}
	return r.arguments(t, at)
}

func (r *Rewriter) arguments(t Term, at Place) (Term, bool) {
	return t.rewriteArgs(func(arg Term) (Term, bool) {
		if t.Kind == Function {
			return r.value(arg, at)
		}
		return r.arguments(arg, at) // under a minus, or in a pool
	})
}

func (r *Rewriter) literals(literals []Literal, at Place) ([]Literal, bool) {
	return rewriteEach(literals, func(l Literal) (Literal, bool) { return r.literal(l, at) })
}

func (r *Rewriter) literal(l Literal, at Place) (_ Literal, inTerm bool) {
	if at = at.of(&l); r.Literal != nil {
		if replacement, replaced := r.Literal(l, at); replaced {
			return replacement, true
		}
	}
	switch l.Kind {
	case AtomLiteral:
		l.Term, inTerm = r.atom(l.Term, at)
	case ComparisonLiteral:
		l.Term, inTerm = r.value(l.Term, at)
	}
	guards, inGuards := rewriteEach(l.Guards(), func(g Guard) (_ Guard, changed bool) {
		g.Term, changed = r.value(g.Term, at)
		return g, changed
	})
	condition, inCondition := r.literals(l.Condition(), conditionPlace)
	aggregate := r.aggregate(l.Aggregate(), at.ofElements())
	if inGuards || inCondition || aggregate != l.Aggregate() {
		return l.WithParts(guards, condition, aggregate), true
	}
	return l, inTerm
}

func (r *Rewriter) aggregate(a *Aggregate, at Place) *Aggregate {
	if a == nil {
		return nil
	}
	elements, inElements := rewriteEach(a.Elements, func(e Element) (Element, bool) { return r.element(e, at) })
	sets, inSets := rewriteEach(a.Sets, func(set []Term) ([]Term, bool) {
		return rewriteEach(set, func(atom Term) (Term, bool) { return r.atom(atom, at) })
	})
	if inElements || inSets {
		return &Aggregate{a.Kind, elements, sets}
	}
	return a
}

func (r *Rewriter) element(e Element, at Place) (Element, bool) {
	var inTuple, inLiteral, inCondition bool
	e.Tuple, inTuple = rewriteEach(e.Tuple, func(t Term) (Term, bool) { return r.value(t, at) })
	if e.Literal != nil {
		if l, changed := r.literal(*e.Literal, at); changed {
			e.Literal, inLiteral = new(l), true
		}
	}
	e.Condition, inCondition = r.literals(e.Condition, conditionPlace)
	return e, inTuple || inLiteral || inCondition
}
