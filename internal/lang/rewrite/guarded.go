package rewrite

import (
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// Guarded has the predicates that unrolled statements read through a #visible helper. Each
// leads to the helpers that say in which step a rule or an #external can make its atoms true.
type Guarded map[symbol.Signature][]symbol.Signature

// GuardedIn returns the guarded predicates of unrolled statements, which may have been renamed since.
func GuardedIn(statements []syntax.Statement) Guarded {
	guarded := Guarded{}
	for i := range statements {
		s := &statements[i]
		if len(s.Head()) == 1 && strings.HasPrefix(s.Head()[0].Term.Name, visible) && !strings.HasPrefix(s.Body()[1].Term.Name, declared) {
			p := predicateOf(&s.Body()[0].Term)
			guarded[p] = append(guarded[p], predicateOf(&s.Body()[1].Term))
		}
	}
	return guarded
}

// WithBaseAtoms prepares unrolled statements for grounding. The rules that were added to them
// count as the base part, and so do the open atoms: every step can see those.
func (guarded Guarded) WithBaseAtoms(statements []syntax.Statement, open []symbol.Symbol) []syntax.Statement {
	result := slices.Clone(statements)
	for i := range statements {
		s := &statements[i]
		eachHead(s, func(o occurrence) {
			if helpers := guarded[o.predicate]; helpers != nil && s.Kind == syntax.Rule && stepOf(s).Kind == syntax.Number {
				result = append(result, whenHeadApplies(s, o, atStep(helpers[0], stepOf(s), o.arguments)))
			}
		})
	}
	for _, atom := range open {
		if helpers := guarded[atom.Signature()]; helpers != nil {
			at := &statements[len(statements)-1]
			result = append(result, ruleAt(at, atStep(helpers[0], numberAt(0, startOf(at)), xslices.Map(atom.Arguments(), syntax.TermOf))))
		}
	}
	return result
}

// OpenAndDerived returns an open atom of a guarded predicate that a step after 0 can make true
// too, and the rule that says so, or nil. Whether the steps before see that atom depends on
// why it holds, which no ground program can tell. The symbols are those of p's atoms.
func (guarded Guarded) OpenAndDerived(p *program.Program, symbols, open []symbol.Symbol) (symbol.Symbol, *program.Rule) {
	predicates := map[symbol.Signature]symbol.Signature{}
	for predicate, helpers := range guarded {
		for _, helper := range helpers {
			predicates[helper] = predicate
		}
	}
	isOpen, table := symbol.SetOf(open...), symbol.NewTable()
	for i := range p.Rules {
		for _, a := range p.Rules[i].Head {
			if symbols[a].IsNone() {
				continue
			}
			if predicate, isHelper := predicates[symbols[a].Signature()]; isHelper {
				arguments := symbols[a].Arguments()
				step, _ := arguments[0].Int()
				if atom := table.Apply(predicate, arguments[1:]...); step > 0 && isOpen.Has(atom) {
					return atom, &p.Rules[i]
				}
			}
		}
	}
	return symbol.Symbol{}, nil
}
