package grounding

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// AssumptionsError is a fault in the assumptions, which no choice of context excuses.
type AssumptionsError struct{ error }

func (e AssumptionsError) Unwrap() error { return e.error }

// instances is a program whose stable models are the instances that the assumptions allow.
type instances struct {
	ground.Program
	// possible are the atoms that an instance may have, and certain those that all have.
	possible, certain []symbol.Symbol
}

// groundAssumptions grounds the assumptions with a choice of the free atoms.
func (g *Grounder) groundAssumptions(ctx context.Context, p *Problem) (instances, error) {
	known := syntax.Facts(syntax.NewFile(ContextFile, ""), p.Known)
	grounded, err := groundWith(ctx, g.space.Assume, known, ground.Options{Open: p.Free, Limit: p.limit})
	if err != nil {
		return instances{}, AssumptionsError{err}
	}
	in, isFree := instances{Program: grounded}, symbol.SetOf(p.Free...)
	var chosen []program.Atom
	var generated program.Set
	for a, atom := range grounded.Symbols {
		switch {
		case isFree.Has(atom):
			chosen = append(chosen, program.Atom(a))
		case !atom.IsNone() && g.space.Roles.IsGenerated(atom.Signature()):
			generated.Add(program.Atom(a))
		default:
			continue
		}
		in.possible = append(in.possible, atom)
	}
	for _, r := range grounded.Rules {
		if r.IsFact() && generated.Has(r.Head[0]) {
			in.certain = append(in.certain, grounded.Symbols[r.Head[0]])
		}
	}
	in.Program.Program = new(*grounded.Program)
	in.Rules = append(slices.Clip(in.Rules), circuit.Choice(chosen...))
	return in, nil
}

// requiring keeps the instances that have, of the fixed atoms, just the given ones.
func (in instances) requiring(fixed, given []symbol.Symbol) *program.Program {
	isFixed, isGiven := symbol.SetOf(fixed...), symbol.SetOf(given...)
	kept := *in.Program.Program
	kept.Rules = slices.Clip(kept.Rules)
	for a, atom := range in.Symbols {
		if isFixed.Has(atom) {
			kept.Rules = append(kept.Rules, program.Rule{Body: []program.Literal{circuit.Is(program.Atom(a), !isGiven.Has(atom))}})
		}
	}
	return &kept
}

// IsInstance reports whether the facts are a context of the external notion.
func (g *Grounder) IsInstance(ctx context.Context, solver *miter.Solver, facts []symbol.Symbol) (bool, error) {
	roles := g.space.Roles
	if !roles.AreInstance(facts) {
		return false, nil
	}
	// Of a predicate that rules define too, only the #external atoms are inputs.
	if inputs := without(facts, func(fact symbol.Symbol) bool { return !roles.IsInput(fact.Signature()) }); len(inputs) < len(facts) {
		p := &Problem{Notion: contexts.Ordinary, Given: inputs}
		if err := g.groundOpen(ctx, p, nil); err != nil || len(without(facts, g.opens(contexts.External, p.Pair))) > 0 {
			return false, err
		}
	}
	if g.space.Assume == nil {
		return true, nil
	}
	in, err := g.groundAssumptions(ctx, &Problem{Free: without(facts, func(fact symbol.Symbol) bool { return roles.IsGenerated(fact.Signature()) })})
	if err != nil || slices.ContainsFunc(facts, symbol.SetOf(in.possible...).Lacks) {
		return false, err
	}
	return solver.Satisfiable(ctx, in.requiring(in.possible, facts))
}
