package syntax

import (
	"strings"

	"github.com/mcequiv/mcequiv/program"
)

// slot is where a literal stands, which decides what it may be.
type slot uint8

const (
	inCondition slot = iota // and as an aggregate's element
	inBrackets              // where "=" after an atom starts a weight
	inHead
	inBody
)

// literal parses a literal without its condition.
func (p *parser) literal(at slot) Literal {
	start := p.token.Start
	l := Literal{Sign: p.sign()}
	switch {
	case at >= inHead && p.startsAggregate():
		p.aggregateLiteral(&l, at)
	case p.token.kind == tKeyword && (p.word() == "#true" || p.word() == "#false"):
		l.Kind = TrueLiteral
		if p.word() == "#false" {
			l.Kind = FalseLiteral
		}
		p.next()
	case p.startsTerm():
		p.termLiteral(&l, at)
	case p.follows(tAmpersand, tIdentifier):
		p.failf(p.token.Start, "theory atoms such as &%s are not supported", p.spelling(p.after(p.token)))
	default:
		p.unexpected("a literal")
	}
	l.Span = p.since(start)
	if at == inHead && l.Kind == AggregateLiteral && l.Sign != program.Plain {
		p.failf(start, `"not" cannot stand before an aggregate in a head`)
	}
	return l
}

func (p *parser) sign() program.Sign {
	if !p.accept(tNot) {
		return program.Plain
	}
	if !p.accept(tNot) {
		return program.Not
	}
	p.clingoOnly(p.previous)
	return program.NotNot
}

// termLiteral parses what starts with a term: an atom, a comparison, or an aggregate with a left guard.
func (p *parser) termLiteral(l *Literal, at slot) {
	first := p.token
	l.Term = p.term()
	relation, compares := p.token.kind.relation()
	isAtom := l.Term.IsAtom() && p.spelledAsAtom(first, &l.Term)
	switch {
	case compares && (at != inBrackets || !isAtom || p.token.kind != tEqual):
		p.next()
		if at == inHead && isAtom && strings.HasPrefix(p.text[p.previous.Start:], "<-") {
			p.noteOnce(p.previous.Start, `"<-" compares with a negated term; for the rule arrow type ":-"`)
		}
		if at < inHead || !p.startsAggregate() {
			p.comparison(l, relation, at)
			return
		}
		if relation != Equal {
			p.clingoOnly(p.previous)
		}
		p.aggregateLiteral(l, at, Guard{relation.Turned(), l.Term})
	case at >= inHead && p.startsAggregate():
		p.aggregateLiteral(l, at, Guard{GreaterEqual, l.Term})
	case !isAtom:
		p.notAnAtom(first, &l.Term)
	}
}

// spelledAsAtom rules out parentheses round an atom, which leave no trace in the term.
func (p *parser) spelledAsAtom(first token, t *Term) bool {
	return first.kind == tIdentifier || first.kind == tMinus && t.Kind == Minus && p.after(first).kind == tIdentifier
}

func (p *parser) atom() Term {
	first := p.token
	if !p.startsTerm() {
		p.unexpected("an atom")
	}
	t := p.term()
	if !t.IsAtom() || !p.spelledAsAtom(first, &t) {
		p.notAnAtom(first, &t)
	}
	return t
}

// comparison parses what follows the first relation.
func (p *parser) comparison(l *Literal, relation Relation, at slot) {
	mark := p.guards.begin()
	for {
		p.guards.push(Guard{relation, p.term()})
		var more bool
		if relation, more = p.token.kind.relation(); !more || at == inBrackets {
			break
		}
		p.clingoOnly(p.token)
		p.next()
	}
	l.Kind, l.parts = ComparisonLiteral, p.parts.keep(literalParts{guards: p.guards.finish(mark)})
}

// condition parses ": L, L", which may be empty or missing. It serves where a
// comma can mean nothing else, so lparse's ": L : L" is taken too.
func (p *parser) condition() []Literal {
	if !p.accept(tColon) || p.endsCondition() {
		return nil
	}
	mark := p.literals.begin()
	for more := true; more; more = p.accept(tComma) || p.dialect == Lparse && p.accept(tColon) {
		p.literals.push(p.literal(inCondition))
	}
	return p.literals.finish(mark)
}

func (p *parser) endsCondition() bool {
	k := p.token.kind
	return k == tDot || k == tSemicolon || k == tRightBrace || k == tIf
}

// conditional parses a literal of a head or body, with its condition if it has one.
func (p *parser) conditional(at slot) Literal {
	l := p.literal(at)
	if p.token.kind == tColon && l.Kind != AggregateLiteral {
		p.setCondition(&l, p.condition())
	}
	return l
}

// setCondition gives the literal the condition that was just parsed.
func (p *parser) setCondition(l *Literal, condition []Literal) {
	*l = l.WithParts(l.Guards(), condition, nil)
	l.Conditional, l.Span = true, p.since(l.Span.Start)
}

func (p *parser) pushHead() {
	mark := p.literals.begin()
	for {
		l := p.conditional(inHead)
		if l.Kind == AggregateLiteral && p.literals.begin() > mark {
			p.failf(l.Span.Start, "an aggregate cannot be part of a disjunction")
		}
		p.literals.push(l)
		if k := p.token.kind; l.Kind == AggregateLiteral || k != tBar && k != tSemicolon && k != tComma {
			return
		}
		if p.token.kind != tBar {
			p.clingoOnly(p.token)
		}
		p.next()
	}
}

// pushBody parses a rule's body, which may be empty, and its final dot.
func (p *parser) pushBody() {
	if p.dialect == Lparse && p.token.kind != tDot && !p.hasSemicolon(p.token) {
		p.pushLparseBody()
	} else {
		p.pushClingoBody()
	}
}

func (p *parser) pushClingoBody() {
	for more := p.token.kind != tDot; more; more = p.accept(tComma) || p.accept(tSemicolon) {
		p.literals.push(p.conditional(inBody))
	}
	p.expect(tDot, `"," or "."`)
}

func (p *parser) clingoBody() []Literal {
	mark := p.literals.begin()
	p.pushClingoBody()
	return p.literals.finish(mark)
}
