package report

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/program"
)

func comparisonOf(t *testing.T, old, rewritten string) (c Comparison) {
	t.Helper()
	for i, name := range []string{"old.lp", "new.lp"} {
		unit, err := load.Text(t.Context(), load.Options{}, name, []string{old, rewritten}[i])
		if err != nil {
			t.Fatal(err)
		}
		c.Sides[i], c.Units[i] = []Operand{{Name: name}}, unit
	}
	return c
}

// resultWith returns a result whose claims hold as far as searched, but for those with a witness.
func resultWith(witnesses map[equiv.Claim]*equiv.ClaimWitness) *equiv.DiffResult {
	result := &equiv.DiffResult{Verdict: equiv.Different, Scope: equiv.Exact, Summary: "The summary.", Compared: []string{"p/1"}}
	for i, claim := range []equiv.Claim{equiv.NoLoss, equiv.NoGain, equiv.Costs, equiv.Satisfiability, equiv.Optimum, equiv.OptimalAnswers} {
		c := equiv.ClaimResult{Claim: claim, Required: i < 3, Verdict: equiv.Holds, Scope: equiv.Bounded, Witness: witnesses[claim]}
		if c.Witness != nil {
			c.Verdict, c.Scope = equiv.Fails, equiv.Exact
		}
		result.Claims = append(result.Claims, c)
	}
	return result
}

func diffText(c Comparison, result *equiv.DiffResult) string {
	var text strings.Builder
	NewWriter(&text, false).Diff(c, result)
	return text.String()
}

func TestDiffReport(t *testing.T) {
	rule := program.Origin{Position: program.Position{File: "new.lp", Line: 2}, Text: ":- q(X),\n   X > 9."}
	result := resultWith(map[equiv.Claim]*equiv.ClaimWitness{equiv.NoGain: {
		Witness: equiv.Witness{
			Context: "d(1).\nd(2).\ne(1).\ne(2).\n", Model: []string{"q(1)", "q(2)"}, StableIn: equiv.Right,
			Reasons: []equiv.Reason{{Text: "A reason:", Rule: &rule}},
		},
		Constants: map[string]string{"n": "2"},
	}})
	result.Claims[0].Reason, result.Claims[3].Reason, result.Claims[2].Scope = "the search was cut short", "the search was cut short", equiv.Exact
	result.Renamed = []equiv.Renaming{{Old: "p/1", New: "q/1"}, {Old: "d/1", New: "e/1"}}
	result.Predicates.Inputs, result.Constants, result.Covered = []string{"d/1"}, []string{"n from 1 to 3"}, "all instances up to size 3"
	for i := range 20 {
		result.Assumed = append(result.Assumed, fmt.Sprintf("assumption %d is kept whole", i))
	}
	result.Changes = []equiv.Change{{Status: equiv.Exercised}, {Status: equiv.Idle, Rule: rule}, {Status: equiv.Exercised}}
	result.Warnings, result.Remarks = []string{"A warning."}, []string{"A remark."}
	const want = `The summary.
WARNING: A warning.

compared:  p/1
renamed:   p/1 is now q/1, d/1 is now e/1
inputs:    d/1
shape:     assumption 0 is kept whole; assumption 1 is kept whole; assumption 2 is kept whole;
           assumption 3 is kept whole; assumption 4 is kept whole; assumption 5 is kept whole;
           assumption 6 is kept whole; assumption 7 is kept whole; assumption 8 is kept whole;
           and 11 more, which ` + "`mcequiv shape`" + ` lists
constants: n from 1 to 3
searched:  all instances up to size 3

Claims (* is required)
* no-loss          every old answer is kept         holds as far as searched
* no-gain          no answer is added               fails
* costs            answers keep their costs         holds (proved): neither side has costs
  satisfiability   the same instances are solvable  holds as far as searched
  no-loss, satisfiability: the search was cut short.

Changed statements: 2 exercised, 1 idle. No instance searched put these to the test:
    new.lp:2: :- q(X), X > 9.

no-gain fails on this instance, with -c n=2:
    d(1). d(2). e(1). e(2).
The new encoding has this answer, and the old one does not:
    {q(1), q(2)}

Why:
  A reason:
    new.lp:2: :- q(X),
                 X > 9.

To see it for yourself:
    echo 'd(1). d(2).' | clingo old.lp - 0 -c n=2
    echo 'e(1). e(2). #show. #show q/1.' | clingo new.lp - 0 -c n=2 --project

Remark: A remark.
`
	if difference := cmp.Diff(want, diffText(comparisonOf(t, "{ p(X) : d(X) } 1. #show p/1.", "{ q(X) : e(X) }."), result)); difference != "" {
		t.Error(difference)
	}
}

func TestWitnessIsWordedForItsClaim(t *testing.T) {
	costly := func(otherCost, otherOptimum []int64) *equiv.ClaimWitness {
		return &equiv.ClaimWitness{
			Witness:      equiv.Witness{StableIn: equiv.Left, Priorities: []int64{0}, Cost: []int64{1}, OtherCost: otherCost},
			OtherOptimum: otherOptimum,
		}
	}
	unsolvable := &equiv.ClaimWitness{Witness: equiv.Witness{StableIn: equiv.Right}, OtherUnsatisfiable: true}
	for _, c := range []struct {
		claim   equiv.Claim
		witness *equiv.ClaimWitness
		want    string
	}{
		{equiv.Satisfiability, unsolvable, "on the encodings as they stand:\nThe new encoding has this answer, and the old one has none at all:\n    {}\n"},
		{equiv.Optimum, unsolvable, "the old one has none at all"},
		{equiv.Costs, costly([]int64{3}, nil), "different costs:\n    {}\n    cost 1 in the old encoding, and 3 in the new one\n"},
		{equiv.Optimum, costly(nil, []int64{2}), "The least cost is 1 in the old encoding, and 2 in the new one."},
		{equiv.OptimalAnswers, costly([]int64{3}, []int64{2}), "and 3 in the new one, whose least cost is 2\n"},
		{equiv.OptimalAnswers, costly(nil, []int64{2}), "cost 1 in the old encoding; the new one does not have it\n"},
	} {
		text := diffText(comparisonOf(t, ":~ p(1). [1]", ""), resultWith(map[equiv.Claim]*equiv.ClaimWitness{c.claim: c.witness}))
		if !strings.Contains(text, c.want) || !strings.Contains(text, "\n  optimal-answers ") {
			t.Errorf("%s: want %q in\n%s", c.claim, c.want, text)
		}
	}
}

func TestAWitnessWithoutFactsIsTheEmptyInstanceIfThereAreInputs(t *testing.T) {
	result := resultWith(map[equiv.Claim]*equiv.ClaimWitness{equiv.NoGain: {Witness: equiv.Witness{StableIn: equiv.Right}}})
	result.Predicates.Inputs = []string{"q/1"}
	if text := diffText(comparisonOf(t, "", ""), result); !strings.Contains(text, "no-gain fails on the empty instance:") {
		t.Errorf("got\n%s", text)
	}
}

func TestMostSeriousWitnessIsOfARequiredClaimIfAnyAreStated(t *testing.T) {
	witness := new(equiv.ClaimWitness)
	for required, want := range map[string]equiv.Claim{
		"no-loss no-gain costs": equiv.Satisfiability, "no-loss": equiv.NoLoss, "no-loss optimum": equiv.Optimum, "no-gain": "",
	} {
		result := resultWith(map[equiv.Claim]*equiv.ClaimWitness{equiv.NoLoss: witness, equiv.Satisfiability: witness, equiv.Optimum: witness})
		for i, c := range result.Claims {
			result.Claims[i].Required = strings.Contains(required, string(c.Claim))
		}
		if got := MostSerious(result); (got == nil) != (want == "") || got != nil && got.Claim != want {
			t.Errorf("%s: got %v, want %s", required, got, want)
		}
	}
}

func TestLongInstanceIsCutInTheTextAlone(t *testing.T) {
	witness := &equiv.ClaimWitness{Witness: equiv.Witness{StableIn: equiv.Left}}
	for i := range 1000 {
		witness.Context += fmt.Sprintf("d(%d).\n", i)
	}
	c, result := comparisonOf(t, "", ""), resultWith(map[equiv.Claim]*equiv.ClaimWitness{equiv.NoLoss: witness})
	if text := diffText(c, result); strings.Contains(text, "d(999)") || !strings.Contains(text, "clingo old.lp witness.lp") {
		t.Error(text)
	}
	object, err := json.Marshal(DiffJSON(c, result))
	if text := string(object); err != nil || strings.Count(text, "d(999)") != 3 || strings.Contains(text, "null") {
		t.Error(text, err)
	}
}
