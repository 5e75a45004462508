package miter

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// refinement decides one direction of a comparison by counterexample-guided abstraction
// refinement, as Janota and Marques-Silva do for formulas with two quantifiers (SAT, 2011).
//
// Where to guesses hidden atoms, a difference is an M such that all values of the guesses fail. The miter is
// an abstraction of that: it requires only that the responses of a few strategies fail. Each of its stable
// models is a candidate, for which a second solver seeks a match in to. If there is none, the candidate is a
// difference. A match is a counterexample, and the miter then requires its guesses to fail too. No difference
// is lost, since there every response fails. The loop ends, since no values of the guesses can match twice.
type refinement struct {
	solver     *Solver
	comparison *comparison
	side       int
	miter      *miter
	learner    *learner
	// matcher is the second solver. It is nil until a candidate needs it.
	matcher *matcher
	// smallerModels has one for each response, if a context may be any rules.
	smallerModels []*smallerModel
	// canFail is false if the gates of the first response show that it always matches.
	canFail bool
	// further, if not nil, is another program that must have no match for M. Its gates are in the same miter.
	further *refinement
}

func (s *Solver) newRefinement(c *comparison, side int) *refinement {
	return s.refinementOf(newMiter(c, side), c, side)
}

func (s *Solver) refinementOf(m *miter, c *comparison, side int) *refinement {
	r := &refinement{solver: s, comparison: c, side: side, miter: m, learner: newLearner(m, c.pair)}
	r.canFail = r.requireFailure(r.learner.strategy(m))
	return r
}

// and requires that M has no match in a second comparison either, which has the same atoms and the same rules for M.
func (r *refinement) and(c *comparison) *refinement {
	m := newMiter(c, r.side)
	m.b = r.miter.b
	r.further = r.solver.refinementOf(m, c, r.side)
	r.canFail = r.canFail && r.further.canFail
	return r
}

// isExact reports whether every candidate is a difference, so that nothing is ever refined.
func (r *refinement) isExact() bool {
	return len(r.learner.guesses) == 0 && (!r.comparison.anyRules || r.miter.hasLeastPrivatePart())
}

// requireFailure adds the strategy's response to the miter, and requires that it fails.
func (r *refinement) requireFailure(guess strategy) (canFail bool) {
	n := r.miter.newResponse(guess)
	failures := r.miter.failures(n)
	if r.comparison.anyRules {
		x := r.miter.newSmallerModel(n)
		r.smallerModels, failures = append(r.smallerModels, x), append(failures, x.active)
	}
	r.miter.b.Require(failures...)
	return !xslices.All(failures, func(bit circuit.Bit) bool { return bit == r.miter.b.False })
}

func (r *refinement) run(ctx context.Context, fewSwitches bool) (*Finding, error) {
	if !r.canFail {
		return nil, nil
	}
	session, err := r.solver.newSession(ctx, r.miter.b.Program)
	if err != nil {
		return nil, err
	}
	for {
		if fewSwitches {
			session.Focus(slices.Collect(r.miter.switches.All())...)
		}
		candidate, found, err := session.solve(ctx)
		if !found {
			return nil, err
		}
		if finding, err := r.check(ctx, candidate); finding != nil || err != nil {
			return finding, err
		}
		if err := session.Extend(ctx, r.miter.b.Program); err != nil {
			return nil, err
		}
	}
}

// check returns the candidate as a finding, or else refines the miter so as to rule it out.
func (r *refinement) check(ctx context.Context, candidate program.Set) (*Finding, error) {
	c, m := r.comparison, r.miter
	rules := c.contextOf(candidate)
	if c.anyRules {
		var heres []program.Set
		for _, x := range r.smallerModels {
			if !circuit.Value(x.active, candidate) {
				continue
			}
			here := m.openPart(x, candidate)
			if spurious, err := m.refineSmallerModel(ctx, r.solver, x, here, candidate); spurious || err != nil {
				return nil, err
			}
			heres = append(heres, here)
		}
		rules = separatingContext(c.pair, c.switches, candidate, heres)
	}
	if len(r.learner.guesses) > 0 {
		if spurious, err := r.refineGuesses(ctx, candidate, rules); spurious || err != nil {
			return nil, err
		}
	}
	if r.further != nil {
		return r.further.check(ctx, candidate)
	}
	return &Finding{Context: rules, Model: withoutGates(candidate, len(c.pair.Atoms())), Side: r.side}, nil
}

// refineGuesses reports whether to has a match for the candidate under its context, and if so adds two responses.
func (r *refinement) refineGuesses(ctx context.Context, candidate program.Set, rules []program.Rule) (found bool, err error) {
	m := r.miter
	switch {
	case r.comparison.anyRules: // no setting stands for the context, so each candidate needs a solver of its own
		r.matcher, err = r.solver.newMatcher(ctx, m.to.Program, program.Set{}, rules)
	case r.matcher == nil:
		r.matcher, err = r.solver.newMatcher(ctx, m.to.Program, m.switches, nil)
	}
	if err != nil {
		return false, err
	}
	r.matcher.costRule = m.costRule
	match, assumptions, found, err := r.matcher.match(ctx, AnswerOf(m.from.Program, candidate), candidate)
	if !found {
		return false, err
	}
	if err := r.learner.learn(ctx, r.matcher, assumptions, candidate, match); err != nil {
		return true, err
	}
	// The match itself makes sure of progress. The learnt strategy may rule out many more candidates.
	r.requireFailure(m.b.Constants(match))
	r.requireFailure(r.learner.strategy(m))
	return true, nil
}
