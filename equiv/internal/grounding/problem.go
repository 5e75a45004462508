// Package grounding grounds two programs for a notion and a domain, so that the
// atoms which a context may supply stay open. The result is a problem for the miter.
package grounding

import (
	"context"
	"errors"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// Problem is one notion over one domain, made ground.
type Problem struct {
	miter.Problem
	Notion contexts.Notion
	Domain contexts.Domain
	// Free are the atoms that a context may give, but for those that assumptions generate.
	Free []symbol.Symbol
	// certain are the generated atoms that every instance has.
	certain []symbol.Symbol
	// Given are facts that both sides were grounded with, and so part of every context.
	Given []symbol.Symbol
	// Known are such facts too, but the assumptions are grounded with them as well.
	Known []symbol.Symbol
	// limit, unless it is 0, is the size at which grounding gives up.
	limit int
	// Grows says that a larger domain would give more contexts, and Exact that there are no more at all.
	Grows, Exact bool
	// HasMissed says that the grounding has atoms which a context may give, but which are not open.
	HasMissed bool
}

// LimitError is a failure that is the fault of the contexts tried, not of the programs.
type LimitError struct{ Err error }

func (e LimitError) Error() string { return e.Err.Error() }

// IsLimit reports whether the error wraps a [LimitError].
func IsLimit(err error) bool { return errors.As(err, new(LimitError)) }

// Grounder makes the problems of one space, each once. Goroutines may share it.
type Grounder struct {
	space *contexts.Space
	cache cache
}

// New returns the grounder for a space.
func New(space *contexts.Space) *Grounder { return &Grounder{space: space} }

// asWritten is the key of the one grounding that serves all notions on variable-free programs.
var asWritten key

// Problem returns the problem of a notion over a domain.
func (g *Grounder) Problem(ctx context.Context, notion contexts.Notion, d contexts.Domain) (*Problem, error) {
	k, overOwnAtoms := key{notion, d}, !g.space.HasVariables() && !g.space.IsAssumed(notion)
	switch {
	case overOwnAtoms && !g.space.Presets.Exist:
		k = asWritten
	case notion == contexts.Ordinary, d == contexts.EmptyDomain && !g.space.IsAssumed(notion):
		k = key{contexts.Ordinary, contexts.EmptyDomain}
	case notion == contexts.Strong:
		k.notion = contexts.Uniform
	}
	cached, err := g.cache.get(ctx, k, func(ctx context.Context) (*Problem, error) {
		switch {
		case k == asWritten:
			return g.groundAsWritten(ctx)
		case overOwnAtoms && k.notion != contexts.Ordinary:
			return g.groundOverOwnAtoms(ctx, k.notion)
		default:
			return g.groundOverDomain(ctx, k.notion, k.domain)
		}
	})
	if err != nil {
		return nil, err
	}
	p := *cached
	p.Notion, p.AnyRules = notion, notion == contexts.Strong
	if k == asWritten {
		g.openOwnAtoms(&p)
	}
	return &p, nil
}

// CheckAlone returns the error, if any, of grounding the programs with nothing added.
func (g *Grounder) CheckAlone(ctx context.Context) error {
	_, err := g.Problem(ctx, contexts.Ordinary, contexts.EmptyDomain)
	return err
}

// opens returns the test for the pair's atoms that the notion's contexts may mention.
func (g *Grounder) opens(notion contexts.Notion, pair miter.Pair) func(symbol.Symbol) bool {
	roles := g.space.Roles
	switch notion {
	case contexts.Ordinary:
		return func(symbol.Symbol) bool { return false }
	case contexts.External:
		externals := symbol.SetOf()
		for _, a := range slices.Concat(pair.Sides[0].Externals, pair.Sides[1].Externals) {
			externals.Add(pair.Symbol(a))
		}
		return func(atom symbol.Symbol) bool {
			return roles.IsInput(atom.Signature()) || roles.HasExternals(atom.Signature()) && externals.Has(atom)
		}
	default:
		return roles.IsPublicAtom
	}
}

// complements returns the atoms' classical negations, where the programs mention their predicates.
func (g *Grounder) complements(lists ...[]symbol.Symbol) (complements []symbol.Symbol) {
	if !g.space.Roles.HasComplements() {
		return nil
	}
	table := symbol.NewTable()
	for _, atom := range slices.Concat(lists...) {
		if !atom.IsNone() && g.space.Roles.IsMentioned(atom.Signature().Complement()) {
			complements = append(complements, table.Complement(atom))
		}
	}
	return complements
}

// groundOverDomain grounds both sides with the domain's atoms open.
func (g *Grounder) groundOverDomain(ctx context.Context, notion contexts.Notion, d contexts.Domain) (*Problem, error) {
	p := &Problem{Notion: notion, Domain: d}
	if d == contexts.EmptyDomain {
		p.Exact = notion == contexts.Ordinary
		return p, g.groundOpen(ctx, p, nil)
	}
	p.Grows = g.space.NeedsDomain(notion)
	if ranging := g.space.Ranging(notion); len(ranging) > 0 {
		var err error
		if p.Free, err = g.space.ValuesOf(d).Atoms(ranging); err != nil {
			return nil, LimitError{err}
		}
	}
	return p, g.groundUntilOpen(ctx, p)
}

// groundUntilOpen grounds both sides with the free atoms open. If that brings
// up more atoms that a context may mention, such as p(X+1) or an #external, it
// grounds again with those open too. It does so once, as there may be no end to them.
func (g *Grounder) groundUntilOpen(ctx context.Context, p *Problem) error {
	for round := 0; ; round++ {
		if err := g.groundOpen(ctx, p, nil); err != nil {
			return err
		}
		missed := without(g.missedAtoms(p), symbol.SetOf(p.Known...).Has)
		writable := without(missed, g.space.Constants.InArguments)
		if len(writable) == 0 || round == 1 {
			p.HasMissed = len(missed) > 0
			p.Exact = !p.Grows && !g.space.IsAssumed(p.Notion) && !p.HasMissed
			return nil
		}
		p.Free = slices.Concat(p.Free, writable)
	}
}

func without(atoms []symbol.Symbol, drop func(symbol.Symbol) bool) []symbol.Symbol {
	return slices.DeleteFunc(slices.Clone(atoms), drop)
}

// missedAtoms returns the atoms that matter to the grounded problem and that a context may give, but that are not open.
func (g *Grounder) missedAtoms(p *Problem) []symbol.Symbol {
	roles, opens, isExternal := g.space.Roles, g.opens(p.Notion, p.Pair), p.Notion == contexts.External
	missed := p.Symbols(p.Select(func(atom symbol.Symbol) bool {
		return opens(atom) && (!isExternal || roles.HasExternals(atom.Signature()) && !roles.IsGenerated(atom.Signature()))
	}).Without(p.Open))
	if !roles.HasComplements() {
		return missed
	}
	atoms := p.Symbols(p.Select(func(symbol.Symbol) bool { return true }))
	known := symbol.SetOf(atoms...)
	for _, atom := range g.complements(atoms) {
		if !known.Has(atom) && opens(atom) && (!isExternal || !roles.IsGenerated(atom.Signature())) {
			missed = append(missed, atom)
		}
	}
	return missed
}

// groundOpen grounds both sides with the problem's given facts, and with its other
// atoms open unless they are fixed.
func (g *Grounder) groundOpen(ctx context.Context, p *Problem, fixed []symbol.Symbol) (err error) {
	open := p.Free
	if g.space.IsAssumed(p.Notion) {
		instances, err := g.groundAssumptions(ctx, p)
		if err != nil {
			return err
		}
		p.Instances, open, p.certain = instances.requiring(fixed, p.Given), instances.possible, instances.certain
	}
	open = without(open, symbol.SetOf(fixed...).Has)
	units := g.space.Presets.Units
	if p.Notion == contexts.Ordinary {
		units = g.space.Units
	}
	var sides [2]ground.Program
	for side, unit := range units {
		if sides[side], err = g.groundInTurn(ctx, p, unit, open); err != nil {
			return err
		}
	}
	p.Pair = PairOf(sides, g.space.Roles)
	p.Open = p.Select(symbol.SetOf(open...).Has)
	return nil
}

// smallGrounding is the size up to which notions ground side by side.
const smallGrounding = 2_000_000

// groundInTurn lets only one grounding at a time grow large, and those with fewer open predicates first.
func (g *Grounder) groundInTurn(ctx context.Context, p *Problem, unit *load.Unit, open []symbol.Symbol) (ground.Program, error) {
	facts := syntax.Facts(syntax.NewFile(ContextFile, ""), slices.Concat(p.certain, p.Given, p.Known))
	if p.limit > 0 {
		return groundWith(ctx, unit, facts, ground.Options{Open: open, Limit: p.limit})
	}
	grounded, err := groundWith(ctx, unit, facts, ground.Options{Open: open, Limit: smallGrounding})
	if !errors.Is(err, ground.ErrLimit) {
		return grounded, err
	}
	if len(open) > 0 { // the program may run away by itself, which every notion should learn from one attempt
		if err := g.CheckAlone(ctx); err != nil {
			return grounded, err
		}
	}
	err = g.cache.inTurn(ctx, p.Notion == contexts.External || p.Notion == contexts.Ordinary, func(ctx context.Context) (err error) {
		grounded, err = groundWith(ctx, unit, facts, ground.Options{Open: open})
		return err
	})
	return grounded, err
}
