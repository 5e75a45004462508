package rewrite

import (
	"cmp"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// defines is the predicate #defines(A,S,N): a rule of the step S has A in its head. N is 1 if that is the whole head, and else 0.
var defines = symbol.Signature{Name: "#defines", Arity: 3}

// DefinitionMarks returns rules that, grounded with unrolled statements, tell [FindRedefinition] which
// steps define an atom. There are none for a predicate whose arguments keep the steps apart.
func DefinitionMarks(statements []syntax.Statement) (marks []syntax.Statement) {
	eachDefinition := func(visit func(*syntax.Statement, occurrence)) {
		for i := range statements {
			if s := &statements[i]; s.Kind == syntax.Rule {
				eachHead(s, func(o occurrence) {
					if !o.predicate.IsHelper() {
						visit(s, o)
					}
				})
			}
		}
	}
	heads, doubtful := stepHeads{}, symbol.Signatures{}
	eachDefinition(func(s *syntax.Statement, o occurrence) {
		if stepOf(s).Kind == syntax.Variable {
			heads[o.predicate] = append(heads[o.predicate], o)
		}
	})
	eachDefinition(func(_ *syntax.Statement, o occurrence) {
		if !doubtful[o.predicate] && heads.mayComeLater(o, syntax.Part{}) {
			doubtful.Add(o.predicate)
		}
	})
	eachDefinition(func(s *syntax.Statement, o occurrence) {
		if !doubtful[o.predicate] {
			return
		}
		here, whole := startOf(s), 0
		if len(s.Head()) == 1 && s.Head()[0].IsPositiveAtom() {
			whole = 1
		}
		marks = append(marks, whenHeadApplies(s, o, atomOf(defines, here, atomOf(o.predicate, here, o.arguments...), stepOf(s), numberAt(whole, here))))
	})
	return marks
}

// WithOpenQueries returns unrolled statements as clingo grounds them: each step
// sees its own query, which may be true or false, and that of no other step.
func WithOpenQueries(statements []syntax.Statement, query syntax.Statement, horizon int) (open []syntax.Statement) {
	predicate := predicateOf(&query.Head()[0].Term)
	helper, here := helperOf(visible, predicate), startOf(&query)
	for _, s := range statements {
		if s.File == query.File && s.Span == query.Span {
			continue
		}
		step := stepOf(&s)
		open = append(open, mapReads(s, func(atom syntax.Term, _ []syntax.Literal) syntax.Term {
			if atom.Kind == syntax.Function && atom.Name == predicate.Name && len(atom.Args()) == 1 {
				return atStep(helper, step, atom.Args())
			}
			return atom
		}))
	}
	step, other := syntax.Term{Kind: syntax.Variable, Name: "T", Span: here}, syntax.Term{Kind: syntax.Variable, Name: "X", Span: here}
	steps := between(step, numberAt(0, here), numberAt(horizon, here))
	return append(open,
		syntax.Statement{Kind: syntax.External, File: query.File, Span: query.Span}.WithLiterals(nil, []syntax.Literal{steps}).WithTerms(atomOf(helper, here, step, step)),
		// The program may have rules of its own for the predicate.
		ruleAt(&query, atomOf(helper, here, step, other), literalOf(atomOf(predicate, here, other)), steps))
}

// Definition is a ground rule of some step that has an atom in its head.
type Definition struct {
	Atom   string
	Step   int64
	Origin *program.Origin
	isFact bool
}

// FindRedefinition returns the first definition of an atom that is no fact, and one in a later step, which
// clingo refuses. The program is grounded with the [DefinitionMarks], and the symbols are those of its atoms.
// body says what is known of a rule's body.
func FindRedefinition(p *program.Program, symbols []symbol.Symbol, body func(*program.Rule) (decided, holds bool)) (first, again Definition, found bool) {
	var definitions []Definition
	for _, r := range p.Rules {
		if len(r.Head) != 1 || symbols[r.Head[0]].IsNone() || symbols[r.Head[0]].Signature() != defines {
			continue
		}
		arguments := symbols[r.Head[0]].Arguments()
		step, _ := arguments[1].Int()
		whole, _ := arguments[2].Int()
		if decided, holds := body(&r); holds || !decided {
			definitions = append(definitions, Definition{arguments[0].String(), step, r.Origin, whole == 1 && holds})
		}
	}
	slices.SortStableFunc(definitions, func(a, b Definition) int { return cmp.Compare(a.Step, b.Step) })
	earliest := map[string]Definition{}
	for _, d := range definitions {
		switch known, isDefined := earliest[d.Atom]; {
		case !isDefined, known.Step == d.Step && d.isFact:
			earliest[d.Atom] = d
		case known.Step < d.Step && !known.isFact:
			return known, d, true
		}
	}
	return first, again, false
}
