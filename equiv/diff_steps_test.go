package equiv_test

import (
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/testkit"
)

// stepParts has ways to write a plan's guess, effect, test, costs and goal, for the step t.
var stepParts = [][]string{
	{"{ a(X,t) : n(X) } 1 :- step(t).", "{ a(X,t) : n(X) } < 2 :- step(t).", "{ a(X,t) : n(X) } = 1 :- step(t).", "{ a(X,t) } :- n(X), step(t)."},
	{
		"on(X,t) :- a(X,t), step(t). on(X,t) :- on(X,t-1), step(t).", "on(X,t) :- a(X,t), step(t). on(X,t) :- on(X,t-1), not a(X,t), step(t).",
		"on(X,t) :- a(X,t), step(t).",
	},
	{"", ":- a(X,t), on(X,t-1), step(t).", ":- a(X,t), a(X,t-1), step(t).", ":- a(X,t), t > 2, step(t).", ":- a(X,t), not n(X), step(t)."},
	{"", ":~ a(X,t), step(t). [1@1,X,t]", ":~ a(X,t), step(t). [t@1,X,t]", ":~ a(X,t), n(X), step(t). [1@1,X,t]"},
	{
		":- g(X), not on(X,t), query(t).", ":- g(X), n(X), not on(X,t), query(t).",
		":- not 1 { on(X,t) : g(X) }, query(t).", ":- g(X), not on(X,t), t != 1, query(t).",
	},
}

func incrementalText(parts []string) string {
	last := len(parts) - 1
	steps := strings.ReplaceAll(strings.Join(parts[:last], "\n"), "step(t)", "#true")
	return "#include <incmode>.\n#show a/2.\n#program step(t).\n" + steps + "\n#program check(t).\n" + parts[last] + "\n#program base.\n"
}

func singleShotText(parts []string) string {
	names := strings.NewReplacer("step(t)", "T = 1..horizon", "query(t)", "T = horizon", ",t", ",T", "[t", "[T", " t ", " T ")
	return "#show a/2.\n" + names.Replace(strings.Join(parts, "\n")) + "\n"
}

func TestClaimsOfIncrementalEncodingsAgreeWithClingo(t *testing.T) {
	testkit.Tool(t, "clingo")
	count := countVerdicts(t)
	testkit.Property(t, 25, func(t *rapid.T) {
		const steps = 3
		var parts [2][]string
		for _, ways := range stepParts {
			old := testkit.Pick(t, ways)
			parts[0], parts[1] = append(parts[0], old), append(parts[1], testkit.Pick(t, []string{old, old, testkit.Pick(t, ways)}))
		}
		texts := [2]string{incrementalText(parts[0]), incrementalText(parts[1])}
		if side := testkit.Pick(t, []int{-1, -1, 0, 1}); side >= 0 {
			texts[side] = singleShotText(parts[side])
		}
		t.Logf("left:\n%s\nright:\n%s", texts[0], texts[1])
		o := oracle{texts, diffOf(t, texts, equiv.DiffOptions{Options: equiv.Options{Domain: 2}, Steps: steps})}
		count(o.result)
		o.checkWitnessesOfShape(t)
		constants := atHorizon(testkit.Pick(t, []int{1, 2, steps}))
		o.checkSearched(t, instancesOf(t, "{ n(1..2); g(1..2) }.\n"+o.result.Shape, constants), constants)
	})
}

func atHorizon(horizon int) map[string]string {
	return map[string]string{"horizon": strconv.Itoa(horizon), "imin": strconv.Itoa(horizon + 1), "imax": strconv.Itoa(horizon + 1)}
}

func TestAProofCoversEveryHorizon(t *testing.T) {
	const incremental = "#include <incmode>. #show b/0. { b }. #program step(t). p(t). #program check(t). "
	const singleShot = "#show b/0. { b }. p(1..horizon). "
	for _, texts := range [][2]string{
		{incremental + ":- b, query(t), t != 1.", incremental + ":- b, query(t)."},
		{incremental + ":- b, query(t), t-1 != 0.", incremental + "#program base. :- b."},
		{incremental + ":- b, query(t).", singleShot + "#const last = horizon+1. :- b, last != 2."},
		{incremental + "#program base. :- b.", singleShot + ":- b, p(2)."},
	} {
		if result := diffOf(t, texts, equiv.DiffOptions{Steps: 2}); result.Verdict != equiv.Different {
			t.Errorf("%q differ at the horizon 1, but the result is %+v", texts, result)
		}
	}
}
