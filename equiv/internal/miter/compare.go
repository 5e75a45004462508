// Package miter compares two ground programs. It knows which atoms a context
// may mention, but nothing of predicates, variables or domains.
//
// It first cancels the rules that both sides have (shared.go), and asks whether each
// side's other rules hold in the SE-models of the other side (local.go, entail.go).
// What that leaves open goes to a miter for each direction: a program whose stable
// models are the candidates for a difference (miter.go). A candidate that proves
// spurious refines the miter (refine.go). The context that is found is then shrunk.
package miter

import (
	"context"
	"errors"
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/graph"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/semantics"
)

// Problem is a pair and the contexts to try on it.
type Problem struct {
	Pair
	// Open are the atoms that a context may mention.
	Open program.Set
	// AnyRules allows any rules as a context, not only facts.
	AnyRules bool
	// Instances, if not nil, limits the facts to its stable models. It knows the open atoms by name.
	Instances *program.Program
	// VerdictOnly spares the work of shrinking a context.
	VerdictOnly bool
}

// Finding is a context, and a stable model whose answer only one side has under it.
type Finding struct {
	Context []program.Rule
	// Model is stable in the side numbered Side.
	Model program.Set
	Side  int
	// Minimal says that shrinking ran to its end, so no part of the context separates the sides.
	Minimal bool
}

// Compare returns a difference, or nil if the sides are equivalent.
func (s *Solver) Compare(ctx context.Context, problem Problem) (found *Finding, err error) {
	c := newComparison(problem.Pair)
	switch {
	case problem.AnyRules && s.Exact:
		found, err = enumerateRules(ctx, problem)
	case problem.AnyRules:
		found, err = s.searchRules(ctx, c, problem)
	case s.Exact:
		found, err = enumerateFacts(ctx, c.addContexts(problem))
	default:
		found, err = s.searchFacts(ctx, c.addContexts(problem))
	}
	if found == nil || problem.VerdictOnly {
		return found, err
	}
	on := c.switches.Intersect(found.Model)
	if problem.AnyRules {
		on = c.addSubsetsOf(found.Context).switches
	}
	return s.shrink(ctx, c, found, on, BothSides, Unmatched), nil
}

// smallEdit is the share of the rules, as 1 in so many, below which the sides count as nearly the same.
const smallEdit = 100

func (s *Solver) searchFacts(ctx context.Context, c *comparison) (*Finding, error) {
	c, err := s.withLiveRules(ctx, c)
	if err != nil {
		return nil, err
	}
	if same, err := s.sameAfterSmallEdit(ctx, c); same || err != nil {
		return nil, err
	}
	return s.ask(ctx, c, BothSides, false, Unmatched)
}

// withLiveRules keeps the rules that some facts can make apply, and marks those that the other side implies.
func (s *Solver) withLiveRules(ctx context.Context, c *comparison) (*comparison, error) {
	live := c.pair.liveRules(c.switches)
	err := s.markImplied(ctx, c, func(side, rule int) bool { return live[side][rule] })
	return c.keeping(live), err
}

// sameAfterSmallEdit asks whether the sides have the same SE-models. That is more than facts require. But after
// a small edit it is worth asking first, since that check loads only the rules that it needs, and a miter has them all.
func (s *Solver) sameAfterSmallEdit(ctx context.Context, c *comparison) (bool, error) {
	if c.unprovedRules()*smallEdit >= c.pair.size() {
		return false, nil
	}
	separating, err := s.separate(ctx, c)
	return err == nil && separating == nil && sameOutputs(c.pair), err
}

// searchRules adds no switches to c, so that shrinking can add its own.
func (s *Solver) searchRules(ctx context.Context, c *comparison, problem Problem) (*Finding, error) {
	if err := s.markImplied(ctx, c, everyRule); err != nil {
		return nil, err
	}
	separating, err := s.separate(ctx, c)
	if err != nil || separating == nil && sameOutputs(c.pair) {
		return nil, err
	}
	if separating == nil || !c.pair.defined().SubsetOf(problem.Open) || !separating.There.SubsetOf(problem.Open) {
		return s.ask(ctx, c.clone().addContexts(problem), BothSides, false, Unmatched)
	}
	// Theorem 1: without private atoms, an SE-model (X,Y) of one side only gives the context. If Y is a model
	// of both sides, allowing X makes it unstable in that side. If not, Y as facts is stable in that side alone.
	side, heres := separating.violates, []program.Set{separating.Here}
	if !semantics.IsModel(c.pair.Sides[side], separating.There) {
		side, heres = 1-side, nil
	}
	return &Finding{Context: separatingContext(c.pair, problem.Open, separating.There, heres), Model: separating.There, Side: side}, nil
}

// shrink looks for a difference under a proper subset of the switches that are on, until there is none.
// Dropping one at a time would not do: a much smaller context may separate the sides although none
// with just one rule fewer does. If the search is stopped, the smallest context so far stands.
func (s *Solver) shrink(ctx context.Context, c *comparison, best *Finding, on program.Set, sides [2]bool, questions ...Question) *Finding {
	for on.Len() > 0 {
		smaller, err := s.ask(ctx, c.properSubsets(on), sides, true, questions...)
		if smaller == nil {
			best.Minimal = err == nil
			return best
		}
		best, on = smaller, c.switches.Intersect(smaller.Model)
	}
	best.Minimal = true
	return best
}

// LiveRules returns a side's rules whose bodies might hold under some context.
func (p Problem) LiveRules(side int) []program.Rule { return liveProgram(p.Sides[side], p.Open).Rules }

// Derivable returns the atoms that a side might derive under some context.
func (p Problem) Derivable(side int) program.Set { return graph.Heads(p.LiveRules(side)) }

// ErrManySearches is why some problems have no [Query].
var ErrManySearches = errors.New("private atoms do not follow from the public ones, so this check is not a single search")

// Query returns a program that has a stable model exactly when the sides differ: the
// miters of both directions, and a choice between them. No solver's result goes into it.
func Query(problem Problem) (*program.Program, error) {
	c := newComparison(problem.Pair).addContexts(problem)
	var miters [2]*program.Program
	for side := range miters {
		r := new(Solver).newRefinement(c, side)
		if !r.isExact() {
			return nil, ErrManySearches
		}
		miters[side] = r.miter.b.Program
	}
	miters[0], miters[1] = program.Align(miters[0], miters[1])
	query := &program.Program{Atoms: miters[0].Atoms}
	fromLeft := query.AddAtom("")
	query.Rules = []program.Rule{circuit.Choice(fromLeft)}
	for side, p := range miters {
		for _, rule := range p.Rules {
			rule.Body = append(slices.Clip(rule.Body), circuit.Is(fromLeft, side == 0))
			query.Rules = append(query.Rules, rule)
		}
	}
	return query, nil
}
