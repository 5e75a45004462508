package syntax

import (
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

const useAspif = "ground the program with gringo and give mcequiv its aspif output"

func (p *parser) statement() {
	first := p.token
	switch {
	case p.accept(tWeakIf):
		p.clingoOnly(first)
		p.weakConstraint(first)
	case p.dialect == Lparse && p.lparseDirective():
	case first.kind == tKeyword && p.directive():
	case p.guessing && p.startsBareList():
		// To clingo, "minimize { a }." is a choice whose bound can never be met.
		p.failf(first.Start, "%s without a \"#\" is lparse's language", p.word())
	default:
		p.rule(first)
	}
}

// emit adds statements that were written from the first token up to here.
func (p *parser) emit(first token, statements ...Statement) {
	for _, s := range statements {
		s.File, s.Span = p.file, p.since(first.Start)
		p.statements.add(s)
	}
}

func (p *parser) rule(first token) {
	mark := p.literals.begin()
	if first.kind != tIf {
		p.pushHead()
	}
	heads := int32(p.literals.begin() - mark)
	if p.accept(tIf) {
		p.pushBody()
	} else {
		p.expect(tDot, `":-" or "."`)
	}
	p.emit(first, Statement{Kind: Rule, heads: heads, literals: p.literals.finish(mark)})
}

func newDirective(kind StatementKind, terms []Term, body []Literal) Statement {
	return Statement{Kind: kind, literals: body, operands: &operands{terms: terms}}
}

// directive parses a statement that starts with a keyword, if it knows the keyword.
func (p *parser) directive() bool {
	var parse func(first token)
	switch p.word() {
	case "#show":
		parse = p.show
	case "#const":
		parse = p.constant
	case "#minimize", "#minimise", "#maximize", "#maximise":
		parse = p.optimize
	case "#external":
		parse = p.external
	case "#edge":
		parse = p.edge
	case "#project":
		parse = p.project
	case "#heuristic":
		parse = p.heuristic
	case "#defined":
		parse = p.defined
	case "#include":
		parse = p.include
	case "#program":
		parse = p.part
	case "#script":
		parse = p.script
	case "#theory":
		p.failf(p.token.Start, "#theory definitions and theory atoms are not supported")
	default:
		return false
	}
	p.next()
	parse(p.previous)
	return true
}

func (p *parser) show(first token) {
	switch {
	case p.accept(tDot):
		p.clingoOnly(first)
		p.reading.hidesAll = true
		p.emit(first, Statement{Kind: ShowNothing})
	case p.startsSignature():
		p.signatureStatement(first, ShowSignature)
	default:
		p.clingoOnly(first)
		p.emit(first, newDirective(ShowTerm, p.terms.of(p.term()), p.directiveBody()))
	}
}

// directiveBody parses ": body." or ".", and lparse's ": L : L.".
func (p *parser) directiveBody() []Literal {
	if p.dialect == Lparse && p.parses(func() { p.chainedCondition(inCondition); p.expect(tDot, "") }) {
		defer p.next()
		return p.chainedCondition(inCondition)
	}
	if p.accept(tColon) {
		return p.clingoBody()
	}
	p.expect(tDot, `":" or "."`)
	return nil
}

func (p *parser) startsSignature() bool {
	return p.follows(tIdentifier, tSlash, tNumber, tDot) || p.follows(tMinus, tIdentifier, tSlash, tNumber, tDot)
}

func (p *parser) signature() symbol.Signature {
	s := symbol.Signature{Negative: p.accept(tMinus)}
	s.Name = p.word()
	p.expect(tIdentifier, "a predicate such as p/2")
	p.expect(tSlash, `"/" and the number of arguments`)
	if p.token.kind != tNumber {
		p.unexpected("the number of arguments")
	}
	s.Arity = int(p.number(p.token.Start, 1).Number)
	return s
}

func (p *parser) signatureStatement(first token, kind StatementKind) {
	signature := p.signature()
	p.expect(tDot, `"."`)
	p.emit(first, Statement{Kind: kind, operands: &operands{signature: signature}})
}

func (p *parser) constant(first token) {
	s := Statement{Kind: Const, operands: &operands{signature: symbol.Signature{Name: p.word()}}}
	p.expect(tIdentifier, "the constant's name, which starts with a lower-case letter")
	p.expect(tEqual, `"="`)
	s.operands.terms = p.terms.of(p.constantValue())
	p.expect(tDot, `"."`)
	if p.startsAnnotation("default", "override") {
		p.next()
		s.Override = p.word() == "override"
		if !s.Override && p.word() != "default" {
			p.unexpected(`"default" or "override"`)
		}
		p.next()
		p.expect(tRightBracket, `"]"`)
	}
	p.emit(first, s)
}

func (p *parser) constantValue() Term {
	value := p.term()
	for _, kind := range [...]TermKind{Variable, Interval, Pool} {
		if t := value.Find(kind); t != nil {
			p.failf(t.Span.Start, "a constant's value cannot contain a variable, an interval or a pool")
		}
	}
	return value
}

// startsAnnotation reports whether an optional "[…]" follows a directive. In
// lparse a bracket may also start the next rule, so it must hold one of the words.
func (p *parser) startsAnnotation(words ...string) bool {
	if p.dialect == Clingo {
		return p.token.kind == tLeftBracket
	}
	return p.follows(tLeftBracket, tIdentifier, tRightBracket) && slices.Contains(words, p.spelling(p.after(p.token)))
}

func (p *parser) weakConstraint(first token) {
	body := p.clingoBody()
	p.expect(tLeftBracket, `a weight such as "[1@0]"`)
	terms := p.weightedTuple()
	p.expect(tRightBracket, `"," or "]"`)
	p.emit(first, newDirective(Minimize, terms, body))
}

func (p *parser) optimize(first token) {
	p.clingoOnly(first)
	var elements []Statement
	p.braced(func() {
		s := newDirective(Minimize, p.weightedTuple(), p.condition())
		s.Terms()[0] = p.cost(first, s.Terms()[0])
		elements = append(elements, s)
	})
	p.expect(tDot, `"."`)
	p.emit(first, elements...)
}

// cost turns the weight of an element of the given optimization statement into one to minimise.
func (p *parser) cost(keyword token, weight Term) Term {
	if !strings.Contains(p.spelling(keyword), "max") {
		return weight
	}
	return p.withArgs(Term{Kind: Minus, Span: weight.Span}, p.terms.of(weight))
}

// weightedTuple parses "weight@priority, terms".
func (p *parser) weightedTuple() []Term {
	mark := p.terms.begin()
	p.terms.push(p.term())
	p.terms.push(p.priority())
	for p.accept(tComma) {
		p.terms.push(p.term())
	}
	return p.terms.finish(mark)
}

func (p *parser) priority() Term {
	if p.accept(tAt) {
		return p.term()
	}
	return p.impliedNumber(0)
}

// impliedNumber returns a number that the text leaves out here.
func (p *parser) impliedNumber(n int) Term {
	return Term{Kind: Number, Number: int32(n), Span: p.since(p.previous.End)}
}

func (p *parser) external(first token) {
	if p.startsSignature() {
		p.failf(p.token.Start, "#external takes an atom and a condition, as in #external p(X) : d(X)")
	}
	s := newDirective(External, p.terms.of(p.atom()), p.directiveBody())
	if p.startsAnnotation("true", "false", "free", "release") {
		p.next()
		s.operands.terms = append(s.Terms(), p.term())
		p.expect(tRightBracket, `"]"`)
	}
	p.emit(first, s)
}

func (p *parser) edge(first token) {
	p.clingoOnly(first)
	var edges []Statement
	p.expect(tLeftParen, `"("`)
	for more := true; more; more = p.accept(tSemicolon) {
		from := p.term()
		p.expect(tComma, `","`)
		edges = append(edges, newDirective(Edge, p.terms.of(from, p.term()), nil))
	}
	p.expect(tRightParen, `")"`)
	body := p.directiveBody()
	for i := range edges {
		edges[i].literals = body
	}
	p.emit(first, edges...)
}

func (p *parser) project(first token) {
	p.clingoOnly(first)
	if p.startsSignature() {
		p.signatureStatement(first, ProjectSignature)
		return
	}
	p.emit(first, newDirective(ProjectAtom, p.terms.of(p.atom()), p.directiveBody()))
}

func (p *parser) heuristic(first token) {
	p.clingoOnly(first)
	atom, body := p.atom(), p.directiveBody()
	p.expect(tLeftBracket, `a weight and a modifier such as "[1,sign]"`)
	weight, priority := p.term(), p.priority()
	p.expect(tComma, `"," and a modifier`)
	modifier := p.term()
	p.expect(tRightBracket, `"]"`)
	p.emit(first, newDirective(Heuristic, p.terms.of(atom, weight, priority, modifier), body))
}

func (p *parser) defined(first token) {
	p.clingoOnly(first)
	p.signatureStatement(first, Defined)
}

func (p *parser) include(first token) {
	if p.follows(tLess, tIdentifier) {
		p.includeBuiltIn(first)
		return
	}
	if p.token.kind != tString {
		p.unexpected("a file name in double quotes")
	}
	s := newDirective(Include, p.terms.of(p.operand()), nil)
	p.expect(tDot, `"."`)
	s.File, s.Span = p.file, p.since(first.Start)
	p.reading.Includes = append(p.reading.Includes, s)
	p.emit(first, s)
}

func (p *parser) script(first token) {
	// The script's text is not ours to scan, so go straight to its end.
	end := len(p.text)
	if i := strings.Index(p.text[first.End:], "#end"); i >= 0 {
		end = int(first.End) + i
	}
	p.token = p.after(token{Span: Span{End: int32(end)}})
	p.failf(first.Start, "#script is not supported; %s", useAspif)
}
