// Package analysis reads off a program's text what a comparison needs before
// grounding: its predicates, the values that matter at their arguments, and
// which of its rules are universal sentences.
package analysis

import (
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// Use says how a program uses a predicate.
type Use uint8

// The uses, which combine.
const (
	Defined  Use = 1 << iota // in a head
	Read                     // in a body or a condition
	External                 // in an #external
	Listed                   // in a #show
	hidden                   // in lparse's #hide
)

// Outline is what a program does with its predicates.
type Outline struct {
	Uses         map[symbol.Signature]Use
	HasVariables bool
	// Terms are the signatures of the shown terms that have a name, and NamelessTerms the others as they are written.
	Terms         symbol.Signatures
	NamelessTerms map[string]bool
	// onlyListed says that it has a #show that hides whatever none lists.
	onlyListed bool
	// hidesSome spares a look-up for each atom of a program that shows all.
	hidesSome bool
	// shownAtoms is for a program that came ground, which may show just part of a predicate.
	shownAtoms map[string]bool
}

func newOutline() *Outline {
	return &Outline{Uses: map[symbol.Signature]Use{}, Terms: symbol.Signatures{}, NamelessTerms: map[string]bool{}}
}

// Of returns the outline of a program.
func Of(unit *load.Unit) *Outline {
	o := newOutline()
	if unit.Program() != nil {
		o.addProgram(unit.Symbolic())
	}
	statements := unit.Statements()
	for i := range statements {
		o.addStatement(&statements[i])
	}
	return o
}

// Has reports whether the predicate has one of the given uses.
func (o *Outline) Has(s symbol.Signature, use Use) bool { return o.Uses[s]&use != 0 }

// Shows reports whether answers show the predicate's atoms.
func (o *Outline) Shows(s symbol.Signature) bool {
	if !o.hidesSome {
		return true
	}
	return o.Has(s, Listed) || !o.onlyListed && !o.Has(s, hidden)
}

// ShowsAtom reports whether answers show the atom.
func (o *Outline) ShowsAtom(atom symbol.Symbol) bool {
	if o.shownAtoms != nil {
		if shown, known := o.shownAtoms[atom.String()]; known {
			return shown
		}
	}
	return o.Shows(atom.Signature())
}

func (o *Outline) addStatement(s *syntax.Statement) {
	switch s.Kind {
	case syntax.ShowSignature:
		o.onlyListed, o.hidesSome = true, true
		o.Uses[s.Signature()] |= Listed
	case syntax.ShowNothing:
		o.onlyListed, o.hidesSome = true, true
	case syntax.HideSignature:
		o.hidesSome = true
		o.Uses[s.Signature()] |= hidden
	case syntax.ShowTerm:
		o.addTerm(&s.Terms()[0])
	}
	if !AffectsAnswers(s) {
		return
	}
	o.HasVariables = o.HasVariables || s.HasVariables()
	s.Walk(eachPredicate(func(predicate symbol.Signature, _ []syntax.Term, at syntax.Place) {
		switch {
		case !at.Derived():
			o.Uses[predicate] |= Read
		case s.Kind == syntax.External && !predicate.IsHelper():
			o.Uses[predicate] |= External
		default:
			o.Uses[predicate] |= Defined
		}
	}))
}

func (o *Outline) addTerm(t *syntax.Term) {
	switch {
	case t.Kind == syntax.Pool:
		for i := range t.Args() {
			o.addTerm(&t.Args()[i])
		}
	case t.Kind == syntax.Function && t.Name != "", t.Kind == syntax.Minus && t.Args()[0].Kind == syntax.Function:
		o.Terms.Add(predicatesOf(t)...)
	default:
		o.NamelessTerms[t.String()] = true
	}
}

// ShowsUnmentioned reports whether answers show the predicates that the program does not mention.
func (o *Outline) ShowsUnmentioned() bool { return !o.onlyListed }

func (o *Outline) addProgram(p ground.Program) {
	o.shownAtoms = make(map[string]bool, len(p.Atoms))
	for i, term := range p.Terms {
		if syntax.IsAtomName(term.Text) {
			o.Terms.Add(p.TermSymbols[i].Signature())
		} else {
			o.NamelessTerms[term.Text] = true
		}
	}
	uses := make([]Use, len(p.Atoms))
	for i := range p.Rules {
		for _, a := range p.Rules[i].Head {
			uses[a] |= Defined
		}
		for _, l := range p.Rules[i].Body {
			uses[l.Atom()] |= Read
		}
	}
	for _, a := range p.Externals {
		uses[a] |= External
	}
	for a := range p.Hidden.All() {
		o.hidesSome = true
		uses[a] |= hidden
	}
	for a, name := range p.Atoms {
		if name != "" {
			o.Uses[p.Symbols[a].Signature()] |= uses[a]
			o.shownAtoms[name] = uses[a]&hidden == 0
		}
	}
}

// Mentioned returns the predicates of the statements that affect answers, and those that a #show lists, sorted.
func Mentioned(lists ...[]syntax.Statement) []symbol.Signature {
	o := newOutline()
	for _, s := range slices.Concat(lists...) {
		o.addStatement(&s)
	}
	return slices.SortedFunc(maps.Keys(o.Uses), symbol.Signature.Compare)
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
