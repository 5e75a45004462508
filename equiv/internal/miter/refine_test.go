package miter

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/program"
)

// Compare settles many pairs before it builds a miter, so this property runs the refinement on all of them.
func TestRefinementAloneDecides(t *testing.T) {
	confirmed := testkit.Often(t, "the second solver confirms a candidate", 2)
	learnt := testkit.Often(t, "a strategy learns an exception", 2)
	refuted := testkit.Often(t, "a smaller model is refined", 0.2)
	ctx := t.Context()
	testkit.Property(t, 1200, func(t *rapid.T) {
		e := drawExample(t, oneIn(t, 2))
		problem, different := e.problem(), false
		for side := range 2 {
			solver := &Solver{Threads: 1}
			r := solver.newRefinement(newComparison(problem.Pair).addContexts(problem), side)
			found, err := r.run(ctx, false)
			must(t, err)
			if found != nil {
				e.checkDifference(t, found)
				different = true
			}
			confirmed.Count(found != nil && r.matcher != nil)
			learnt.Count(len(r.learner.exceptions) > 0)
			// Without guesses, a third search means that the check of the first candidate refined the miter.
			refuted.Count(r.matcher == nil && solver.Searches.Load() >= 3)
		}
		if !different && e.differs(t) {
			t.Fatalf("%v%% no difference was found", e)
		}
	})
}

// Refinement by single matches would take 2^12 rounds.
func TestAStrategyGeneralises(t *testing.T) {
	const shown = " #show a/1."
	for name, c := range map[string]struct {
		left, right string
		searches    int64
	}{
		"a renamed guess is copied": {"{g(1..12)}. a(X) :- g(X).", "{h(1..12)}. a(X) :- h(X).", 2},
		"a negated guess is learnt": {"{a(1..12)}.", "{h(1..12)}. a(X) :- X=1..12, not h(X).", 200},
	} {
		solver := &Solver{Threads: 1}
		problem := written(t, c.left+shown, c.right+shown, "").problem()
		found, err := solver.ask(t.Context(), newComparison(problem.Pair).addContexts(problem), BothSides, false, Unmatched)
		if found != nil || err != nil || solver.Searches.Load() > c.searches {
			t.Errorf("%s: got %v, %v after %d searches", name, found, err, solver.Searches.Load())
		}
	}
}

// The first context that a search finds is often minimal already, so this property starts from all the facts.
func TestShrinkingEndsInAMinimalContext(t *testing.T) {
	shrunk, notEmpty := testkit.Often(t, "a proper subset separates", 10), testkit.Often(t, "facts remain", 3)
	ctx := t.Context()
	testkit.Property(t, 600, func(t *rapid.T) {
		e := drawWithInstances(t)
		if oneIn(t, 2) {
			e.instances = nil
		}
		problem := e.problem()
		c := newComparison(problem.Pair).addContexts(problem)
		whole := new(Finding)
		found := (&Solver{Threads: 1}).shrink(ctx, c, whole, c.switches, BothSides, Unmatched)
		want := slices.ContainsFunc(e.contexts(t), func(context []program.Rule) bool { return len(context) < e.open.Len() && e.separates(t, context) })
		if shrunk.Count(want) != (found != whole) {
			t.Fatalf("%v%% got %v", e, found)
		}
		if want {
			notEmpty.Count(len(found.Context) > 0)
			e.checkDifference(t, found)
			e.checkMinimal(t, found)
		}
	})
}

func TestAStoppedShrinkingKeepsTheContext(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	problem, first := written(t, "a :- b.", "", "a b").problem(), new(Finding)
	c := newComparison(problem.Pair).addContexts(problem)
	if found := new(Solver).shrink(ctx, c, first, c.switches, BothSides, Unmatched); found != first || found.Minimal {
		t.Errorf("got %+v", found)
	}
}

func TestContextAllowingHasJustTheGivenSEModels(t *testing.T) {
	there := program.SetOf(0, 1, 3, 4)
	heres := subsets(there)
	disjunctive := testkit.Often(t, "the context has a disjunction", 20)
	testkit.Property(t, 300, func(t *rapid.T) {
		var allowed []program.Set
		for range testkit.Pick(t, []int{0, 1, 2, 3, 6}) {
			allowed = append(allowed, testkit.Pick(t, heres))
		}
		p := &program.Program{Atoms: []string{"a", "b", "c", "d", "e"}, Rules: contextAllowing(there, allowed)}
		if disjunctive.Count(slices.ContainsFunc(p.Rules, func(r program.Rule) bool { return len(r.Head) > 1 })) && len(allowed) <= 1 {
			t.Fatalf("one set needs no disjunction:\n%v", p)
		}
		for _, here := range heres {
			if want := here.Equal(there) || slices.ContainsFunc(allowed, here.Equal); isSEModel(p, here, there) != want {
				t.Fatalf("%v%% allows %v: want %v", p, p.Names(here), want)
			}
		}
	})
}
