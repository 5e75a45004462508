package miter

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/proptest"
	"github.com/mcequiv/mcequiv/semantics"
)

// byEnumeration answers a question for one side's models under some facts.
func byEnumeration(t testkit.T, pair Pair, context []program.Rule, side int, question Question) bool {
	var answers [2][]Answer
	for i, p := range pair.Sides {
		with := *p
		with.Rules = slices.Concat(p.Rules, context)
		for _, model := range models(t, &with, semantics.Stable) {
			answers[i] = append(answers[i], AnswerOf(p, model))
		}
	}
	own, other := answers[side], answers[1-side]
	isOptimal := func(a Answer, among []Answer) bool { return CompareCosts(a, slices.MinFunc(among, CompareCosts)) == 0 }
	return slices.ContainsFunc(own, func(m Answer) bool {
		some := func(test func(Answer) bool) bool { return slices.ContainsFunc(other, test) }
		sameAtoms := func(n Answer) bool { return n.Shown.Equal(m.Shown) }
		asCheap := func(n Answer) bool { return CompareCosts(n, m) <= 0 }
		switch question {
		case Unmatched:
			return !some(m.Equal)
		case Lacking:
			return !some(sameAtoms)
		case Costlier:
			return some(sameAtoms) && !some(func(n Answer) bool { return sameAtoms(n) && asCheap(n) })
		case Unsatisfiable:
			return len(other) == 0
		case WorseOptimum:
			return !some(asCheap)
		default:
			return len(other) > 0 && isOptimal(m, own) && !some(func(n Answer) bool { return sameAtoms(n) && isOptimal(n, other) })
		}
	})
}

func TestQuestionsAgreeWithEnumeration(t *testing.T) {
	var tallies []*testkit.Tally
	for question := range NotOptimal + 1 {
		tallies = append(tallies, testkit.Often(t, fmt.Sprint("a finding for question ", question), 2))
	}
	testkit.Property(t, 1500, func(t *rapid.T) {
		e := drawExample(t, false)
		for _, side := range e.sides {
			if oneIn(t, 2) {
				side.Costs = proptest.Programs(proptest.Options{Atoms: 5, Rules: 1, Costs: true}).Draw(t, "costs").Costs
			}
			if oneIn(t, 2) { // more answers make more ties and optima
				side.Rules = append(slices.Clip(side.Rules), program.Rule{Head: []program.Atom{2, 3}, Extension: &program.Extension{Choice: true}})
			}
		}
		problem := e.problem()
		inquiry, err := (&Solver{Threads: 1}).Inquire(t.Context(), problem)
		must(t, err)
		for question := range NotOptimal + 1 {
			for side := range 2 {
				shows := func(context []program.Rule) bool { return byEnumeration(t, problem.Pair, context, side, question) }
				sides := [2]bool{side == 0, side == 1}
				found, err := inquiry.Ask(t.Context(), sides, question)
				must(t, err)
				if want := slices.ContainsFunc(e.contexts(t), shows); want != (found != nil) || want && !shows(found.Context) {
					t.Fatalf("%v%% question %d for side %d: got %s", e, question, side, describe(problem.Pair, found))
				}
				if !tallies[question].Count(found != nil) {
					continue
				}
				found, err = inquiry.Smallest(t.Context(), sides, question)
				must(t, err)
				if parts := sublists(found.Context); !found.Minimal || !shows(found.Context) || slices.ContainsFunc(parts[:len(parts)-1], shows) {
					t.Fatalf("%v%% question %d for side %d: %s is not minimal", e, question, side, describe(problem.Pair, found))
				}
			}
		}
	})
}

func TestReachAgreesWithEnumeration(t *testing.T) {
	testkit.Property(t, 300, func(t *rapid.T) {
		e := drawExample(t, false)
		problem, wanted := e.problem(), program.SetOf(1, 3, 4)
		var want program.Set
		count := 0
		for _, context := range e.contexts(t) {
			with := *problem.Sides[1]
			with.Rules = slices.Concat(with.Rules, context)
			for _, model := range models(t, &with, semantics.Stable) {
				count++
				want = program.SetOf(slices.AppendSeq(slices.Collect(want.All()), model.Intersect(wanted).All())...)
			}
		}
		reached, hasModel, err := (&Solver{Threads: 1}).Reach(t.Context(), problem, 1, wanted)
		if err != nil || hasModel != (count > 0) || !reached.Equal(want) {
			t.Fatalf("%v%% got %v, %v, %v", e, problem.Names(reached), hasModel, err)
		}
	})
}
