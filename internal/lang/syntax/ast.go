// Package syntax reads clingo's and lparse's languages into one syntax tree, and
// walks, rewrites and prints that tree.
//
// The tree is most of the memory that a large program takes, so each node keeps
// its rarer parts behind one pointer, and methods return them. Trees share nodes
// freely: once a file is read, nothing changes them in place.
package syntax

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/program"
)

// Span is a range of bytes in a [File]'s text.
type Span struct {
	Start, End int32
}

// TermKind says what a [Term] is.
type TermKind uint8

// The kinds of term. Operators have their operands as Args.
const (
	Number   TermKind = iota
	String            // Name is the text with its escapes resolved
	Function          // a constant has no Args; a tuple has no Name
	Variable          // the anonymous variable is named "_"
	Infimum
	Supremum
	Minus // unary, and classical negation
	BitNot
	Absolute
	Add
	Subtract
	Multiply
	Divide
	Modulo
	Power
	BitAnd
	BitOr
	BitXor
	Interval
	Pool // Args are the alternatives: f(1,2;3) is the pool of f(1,2) and f(3)
)

// Term is a term as written.
type Term struct {
	Kind   TermKind
	Number int32
	Span   Span
	Name   string
	args   *[]Term
}

// Args returns a function's arguments, an operator's operands or a pool's alternatives.
func (t *Term) Args() []Term {
	if t.args == nil {
		return nil
	}
	return *t.args
}

// WithArgs returns the term with other Args. A minus before a natural number becomes
// part of that number, so that "-1" has only one tree.
func (t Term) WithArgs(args ...Term) Term {
	switch {
	case len(args) == 0:
		t.args = nil
	case t.Kind == Minus && args[0].Kind == Number && args[0].Number >= 0:
		return Term{Kind: Number, Number: -args[0].Number, Span: t.Span}
	default:
		t.args = new(args)
	}
	return t
}

// Relation is a comparison operator.
type Relation uint8

// The relations.
const (
	Equal Relation = iota
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
)

// Complement returns the relation that holds just when this one does not.
func (r Relation) Complement() Relation {
	return [...]Relation{NotEqual, Equal, GreaterEqual, Greater, LessEqual, Less}[r]
}

// Turned returns the relation with its sides exchanged.
func (r Relation) Turned() Relation {
	return [...]Relation{Equal, NotEqual, Greater, GreaterEqual, Less, LessEqual}[r]
}

// Guard compares what stands to its left with Term.
type Guard struct {
	Relation Relation
	Term     Term
}

// LiteralKind says what a [Literal] is.
type LiteralKind uint8

// The kinds of literal.
const (
	AtomLiteral       LiteralKind = iota // Term is a Function, or a Minus or Pool of atoms
	ComparisonLiteral                    // Term, then the chain of Guards
	TrueLiteral
	FalseLiteral
	AggregateLiteral // Aggregate, compared with each of Guards; a left guard is turned round
)

// Literal is one member of a head, a body or a condition.
type Literal struct {
	Kind LiteralKind
	Sign program.Sign
	// Conditional marks "L : Condition" in a head or body, even with an empty condition.
	Conditional bool
	// Span covers the sign, the guards and the condition too.
	Span  Span
	Term  Term
	parts *literalParts
}

// literalParts is what a literal over an atom does without.
type literalParts struct {
	guards    []Guard
	condition []Literal
	aggregate *Aggregate
}

var noParts literalParts

// Guards returns the right-hand sides of a comparison, or the bounds of an aggregate.
func (l *Literal) Guards() []Guard { return orNone(l.parts, &noParts).guards }

// Condition returns what follows the colon of a conditional literal.
func (l *Literal) Condition() []Literal { return orNone(l.parts, &noParts).condition }

// Aggregate returns nil unless the literal is an AggregateLiteral.
func (l *Literal) Aggregate() *Aggregate { return orNone(l.parts, &noParts).aggregate }

// WithParts returns the literal with other guards, condition and aggregate.
func (l Literal) WithParts(guards []Guard, condition []Literal, aggregate *Aggregate) Literal {
	if l.parts = nil; guards != nil || condition != nil || aggregate != nil {
		l.parts = &literalParts{guards, condition, aggregate}
	}
	return l
}

// IsPositiveAtom reports whether the literal is an atom without "not" and without a condition.
func (l *Literal) IsPositiveAtom() bool {
	return l.Kind == AtomLiteral && l.Sign == program.Plain && !l.Conditional
}

// AggregateKind says what an [Aggregate] computes.
type AggregateKind uint8

// The kinds of aggregate.
const (
	Count AggregateKind = iota
	Sum
	SumPlus
	Min
	Max
	// Braces is "{ L : C; … }", which counts distinct literals.
	Braces
	// Brackets is lparse's "[ L : C = W, … ]". Each element's Tuple is its weight
	// alone. Repeated elements add up, and a negative weight stands for the
	// opposite literal with the bounds moved.
	Brackets
	// Explicit is the paper's "({a,b},{{a},{b}})". Elements are the domain's atoms.
	Explicit
)

// Counts reports whether the aggregate counts its elements, which so need no weight.
func (k AggregateKind) Counts() bool { return k == Count || k == Braces }

// Aggregate is an aggregate or a choice, without its guards.
type Aggregate struct {
	Kind     AggregateKind
	Elements []Element
	// Sets are an Explicit constraint's satisfying sets of atoms.
	Sets [][]Term
}

// Element is "Tuple : Literal : Condition". Literal is nil in a body's #count,
// #sum, #sum+, #min and #max; Tuple is nil in Braces and Explicit.
type Element struct {
	Tuple     []Term
	Literal   *Literal
	Condition []Literal
}

// StatementKind says what a [Statement] is.
type StatementKind uint8

// The kinds of statement, with the parts that each one has.
const (
	Rule             StatementKind = iota // Head (a disjunction, or one aggregate), Body
	Minimize                              // Terms (weight, priority, tuple…), Body; one for each element
	ShowSignature                         // Signature
	ShowNothing                           // "#show." and lparse's "#hide."
	ShowTerm                              // Terms[0], Body
	HideSignature                         // Signature; lparse only
	Const                                 // Signature (the name), Terms[0]; Override for "[override]"
	External                              // Terms[0], Body; Terms[1] is the initial value, if given
	Edge                                  // Terms (from, to), Body
	ProjectSignature                      // Signature
	ProjectAtom                           // Terms[0], Body
	Heuristic                             // Terms (atom, weight, priority, modifier), Body
	Defined                               // Signature
	Include                               // Terms[0] is the path; gone once files are loaded
)

// Statement is a rule or a directive.
type Statement struct {
	Kind     StatementKind
	Override bool
	heads    int32 // how many of the literals are the head
	// Span runs from the first token to the last.
	Span     Span
	File     *File
	literals []Literal
	operands *operands
}

// operands is what only directives have.
type operands struct {
	terms     []Term
	signature symbol.Signature
}

var noOperands operands

// Head returns a rule's disjuncts, or its one aggregate.
func (s *Statement) Head() []Literal { return s.literals[:s.heads:s.heads] }

// Body returns a rule's body, or a directive's condition.
func (s *Statement) Body() []Literal { return s.literals[s.heads:] }

// Terms returns a directive's terms, which are listed with its [StatementKind].
func (s *Statement) Terms() []Term { return orNone(s.operands, &noOperands).terms }

// Signature returns the predicate or the constant that a directive names.
func (s *Statement) Signature() symbol.Signature { return orNone(s.operands, &noOperands).signature }

// WithLiterals returns the statement with another head and body.
func (s Statement) WithLiterals(head, body []Literal) Statement {
	s.heads, s.literals = int32(len(head)), slices.Concat(head, body)
	return s
}

// WithTerms returns the statement with other Terms.
func (s Statement) WithTerms(terms ...Term) Statement {
	if len(terms) > 0 || s.operands != nil {
		s.operands = &operands{terms, s.Signature()}
	}
	return s
}

// WithSignature returns the directive with another Signature.
func (s Statement) WithSignature(signature symbol.Signature) Statement {
	s.operands = &operands{s.Terms(), signature}
	return s
}

// Origin returns where the statement stands, and its text.
func (s *Statement) Origin() program.Origin {
	return program.Origin{Position: s.File.Position(s.Span.Start), Text: s.File.Slice(s.Span)}
}

func orNone[T any](given, none *T) *T {
	if given == nil {
		return none
	}
	return given
}
