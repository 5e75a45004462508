package equiv_test

import (
	"testing"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/testkit"
)

// These pairs are too rare for the properties to draw on every run.
func TestClaimsOfRarePairsAgreeWithClingo(t *testing.T) {
	testkit.Tool(t, "clingo")
	for name, c := range map[string]struct{ old, rewritten, instances string }{
		"an optimal answer that the other side has at two costs": {"{ p }. :~ p. [2] :~ . [1] #show p/0.", "{ p; h }. :~ h. [1,h] :~ p. [-1] #show p/0.", ""},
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
