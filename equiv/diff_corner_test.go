package equiv_test

import (
	"testing"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/testkit"
)

// These pairs are too rare for the properties to draw on every run.
func TestClaimsOfRarePairsAgreeWithClingo(t *testing.T) {
	testkit.Tool(t, "clingo")
	const guess, things = "{ p(X) } :- n(X). #show p/1. ", "{ n(1..2) }.\n"
	for name, c := range map[string]struct{ old, rewritten, instances string }{
		"an optimal answer that the other side has at two costs": {"{ p }. :~ p. [2] :~ . [1] #show p/0.", "{ p; h }. :~ h. [1,h] :~ p. [-1] #show p/0.", ""},

		"a name that one side has as a constant": {"#const k = 2. -p(2) :- n(k). a :- p(2).", "-p(2) :- n(k). a :- p(2).", "{ n(2); p(2) }.\n"},

		"an external whose value depends on the order of grounding": {
			"#external x(1). [true] #external x(1). #show a/0.", "-a :- x(1), not h(1). #external x(1). [true] #external x(1). #show a/0.", "{ a; x(1); h(1) }.\n"},

		"an unread atom on an odd loop":        {guess, guess + "h :- p(1), not h.", things},
		"an unread atom that counts itself":    {guess, guess + "h :- p(1), #count { 1 : h } = 0.", things},
		"an unread choice with a bound":        {guess, guess + "2 { h(X) : n(X) } :- p(1).", things},
		"an unread head with a condition":      {guess, guess + "h : n(2) :- p(1).", things},
		"an unread atom with a complement":     {guess + "-h(1).", guess + "-h(1). h(X) :- p(X).", things},
		"an atom that only a cost reads":       {guess + "h :- n(1). :~ h. [1]", guess + "h :- p(1). :~ h. [1]", things},
		"an atom that only a shown term reads": {guess + "h :- n(1). #show t : h.", guess + "h :- p(1). #show t : h.", things},
	} {
		t.Run(name, func(t *testing.T) {
			for _, texts := range [][2]string{{c.old, c.rewritten}, {c.rewritten, c.old}} {
				o := oracle{texts, diffOf(t, texts, equiv.DiffOptions{Options: equiv.Options{Domain: 2}})}
				o.checkWitnessesOfShape(t)
				o.checkSearched(t, instancesOf(t, c.instances+o.result.Shape, nil), nil)
			}
		})
	}
}

func TestAnExampleWithoutASingleNumberSatisfiesItsShape(t *testing.T) {
	const encoding, example = "{ in(X) } :- node(X). :- size(N), N < #count { X : in(X) }.", "node(1..3).\n"
	shape, err := equiv.Shape(t.Context(), parse(t, "old.lp", encoding), parse(t, "new.lp", encoding), withExamples(t, []string{example}))
	if err != nil {
		t.Fatal(err)
	}
	if found, err := weFindAModel(t.Context(), example+shape); !found {
		t.Errorf("the example lacks its shape (%v):\n%s", err, shape)
	}
}

// The fact n(k) tells these apart, but is n(2) to the old side.
func TestAnAtomThatNoInstanceCanGiveIsNoProof(t *testing.T) {
	texts := [2]string{"#const k = 2. { a }. #show a/0.", "{ a }. a :- n(k). #show a/0."}
	if result := diffOf(t, texts, equiv.DiffOptions{}); result.Verdict == equiv.Equivalent {
		t.Errorf("got %+v", result)
	}
}
