package miter

import (
	"context"
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/program"
)

// Question asks for facts and a stable model M of one side that the other side cannot answer in some way.
type Question uint8

// The questions. Each says what is true of the other side.
const (
	// Unmatched: it has no model with M's atoms and M's cost.
	Unmatched Question = iota
	// Lacking: it has no model with M's atoms.
	Lacking
	// Costlier: it has models with M's atoms, and all cost more than M.
	Costlier
	// Unsatisfiable: it has no model.
	Unsatisfiable
	// WorseOptimum: it has no model that costs as little as M.
	WorseOptimum
	// NotOptimal: it has a model, but no optimal one with the atoms of M, which is optimal.
	NotOptimal
)

// BothSides asks for a model of either side.
var BothSides = [2]bool{true, true}

// Inquiry puts questions to one problem of facts. They share what is known of its rules.
type Inquiry struct {
	solver     *Solver
	comparison *comparison
}

// Inquire prepares the problem for questions.
func (s *Solver) Inquire(ctx context.Context, problem Problem) (*Inquiry, error) {
	c, err := s.withLiveRules(ctx, newComparison(problem.Pair).addContexts(problem))
	return &Inquiry{s, c}, err
}

// Ask returns a finding for any of the questions, whose model is of one of the given sides, or nil if there is none.
func (q *Inquiry) Ask(ctx context.Context, sides [2]bool, questions ...Question) (*Finding, error) {
	if slices.Contains(questions, Unmatched) {
		if same, err := q.solver.sameAfterSmallEdit(ctx, q.comparison); same || err != nil {
			return nil, err
		}
	}
	return q.solver.ask(ctx, q.comparison, sides, false, questions...)
}

// Smallest is like [Inquiry.Ask], but shrinks the finding's context.
func (q *Inquiry) Smallest(ctx context.Context, sides [2]bool, questions ...Question) (*Finding, error) {
	found, err := q.solver.ask(ctx, q.comparison, sides, true, questions...)
	if found == nil {
		return nil, err
	}
	return q.solver.shrink(ctx, q.comparison, found, q.comparison.switches.Intersect(found.Model), sides, questions...), nil
}

// ask runs a miter for each of the sides. With fewSwitches the solver decides the switches
// before all else. It tries false first, so the context that it finds tends to be small.
func (s *Solver) ask(ctx context.Context, c *comparison, sides [2]bool, fewSwitches bool, questions ...Question) (*Finding, error) {
	return onEitherSide(ctx, s, c.pair, func(ctx context.Context, side int) (found *Finding, err error) {
		for i := 0; sides[side] && i < len(questions) && found == nil && err == nil; i++ {
			found, err = s.refinementFor(c, side, questions[i]).run(ctx, fewSwitches)
		}
		if found != nil {
			found.Model = withoutGates(found.Model, len(c.pair.Atoms()))
		}
		return found, err
	})
}

// refinementFor turns a question into one of matching. What a match need not share with M is
// hidden, and a model that the other side must have is sought together with M, in a copy of its rules.
func (s *Solver) refinementFor(c *comparison, side int, question Question) *refinement {
	switch question {
	case Lacking:
		return s.newRefinement(c.withoutCosts(), side)
	case Costlier:
		both, _ := c.withCopyOf(1-side, true)
		return s.newRefinement(both.matching(atMost), side)
	case Unsatisfiable:
		return s.newRefinement(c.withoutCosts().showingNothing(), side)
	case WorseOptimum:
		return s.newRefinement(c.showingNothing().matching(atMost), side)
	case NotOptimal:
		// The other side must not have M's atoms as cheaply as the copy's model, and M's own side must have nothing cheaper.
		both, copiedCosts := c.withCopyOf(1-side, false)
		itself := both.showingNothing().matching(below)
		itself.pair.Sides[1-side].Rules, itself.pair.Sides[1-side].Costs = c.pair.Sides[side].Rules, c.pair.Sides[side].Costs
		itself.status[1-side] = slices.Repeat([]status{shared}, len(c.status[side]))
		itself.status[side] = slices.Concat(itself.status[1-side], both.status[side][len(c.status[side]):])
		both = both.matching(atMost)
		both.pair.Sides[side].Costs = copiedCosts
		return s.newRefinement(both, side).and(itself)
	default:
		return s.newRefinement(c, side)
	}
}

// varied returns a copy whose sides can be changed field by field.
func (c *comparison) varied() *comparison {
	copied := *c
	for i, side := range c.pair.Sides {
		copied.pair.Sides[i] = new(*side)
	}
	return &copied
}

func (c *comparison) matching(rule costRule) *comparison {
	c = c.varied()
	c.costRule = rule
	return c
}

func (c *comparison) withoutCosts() *comparison {
	c = c.varied()
	c.pair.Sides[0].Costs, c.pair.Sides[1].Costs = nil, nil
	return c
}

func (c *comparison) showingNothing() *comparison {
	var every program.Set
	for a := len(c.pair.Atoms()) - 1; a >= 0; a-- {
		every.Add(program.Atom(a))
	}
	c = c.varied()
	c.pair.Sides[0].Hidden, c.pair.Sides[1].Hidden = every, every
	return c
}

// withCopyOf adds one side's rules to the other side, over new atoms but the same
// switches. It also returns the copy's costs. With sameAtoms, both must show the same.
func (c *comparison) withCopyOf(side int, sameAtoms bool) (*comparison, []program.Cost) {
	original, count := c.pair.Sides[side], len(c.pair.Atoms())
	names, every := make([]string, count), make([]program.Atom, count)
	for a := range every {
		if every[a] = program.Atom(a); c.switches.Has(every[a]) {
			names[a] = strconv.Itoa(a)
		}
	}
	// Aligning keeps unnamed atoms apart, and the projection tells where each went.
	_, copied := program.Align(&program.Program{Atoms: names}, &program.Program{Atoms: names, Rules: original.Rules, Costs: original.Costs, Projection: every})
	c = c.varied()
	host, added := c.pair.Sides[1-side], copied.Rules
	for a, twin := range copied.Projection {
		shown := [2]bool{host.Shows(every[a]), original.Shows(every[a])}
		for i, pair := range [2][2]program.Atom{{every[a], twin}, {twin, every[a]}} {
			if sameAtoms && shown[i] {
				body := []program.Literal{circuit.Of(pair[0])}
				if shown[1-i] {
					body = append(body, circuit.Is(pair[1], false))
				}
				added = append(added, program.Rule{Body: body})
			}
		}
	}
	atoms := slices.Concat(host.Atoms, make([]string, len(copied.Atoms)-count))
	c.pair.Sides[0].Atoms, c.pair.Sides[1].Atoms = atoms, atoms
	host.Rules, c.status[1-side] = slices.Concat(host.Rules, added), slices.Concat(c.status[1-side], make([]status, len(added)))
	return c, copied.Costs
}
