package engine

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/equiv"
)

const (
	seating = "1 { seat(G,T) : table(T) } 1 :- guest(G).\n:- rivals(G,H), seat(G,T), seat(H,T).\n"
	guests  = "guest(1..3). table(1..2). rivals(1,2). rivals(3,2)."

	stepping = "#include <incmode>.\n#program step(t).\n{ go(t) }.\n"
)

func diffing(left, right, instance string) Request {
	return Request{View: "compare", Question: "diff", Left: left, Right: right, Instance: instance}
}

func claimIn(d *Diff, name equiv.Claim) Claim {
	return d.Claims[slices.IndexFunc(d.Claims, func(c Claim) bool { return c.Claim == name })]
}

func TestTheTextsSuggestTheQuestion(t *testing.T) {
	for _, c := range []struct {
		request Request
		isDiff  bool
	}{
		{Request{Left: "a :- b."}, false},
		{Request{Left: "a :- b.", Instance: " \n"}, false},
		{Request{Left: "a :- b.", Instance: "b."}, true},
		{Request{Left: "a :- b.", Shape: ":- b."}, true},
		{Request{Right: stepping}, true},
		// The other question's editors are not even read.
		{Request{Left: "a :- b.", Question: "diff", Assume: "]"}, true},
		{Request{Left: "a :- b.", Question: "notions", Instance: "]", Shape: "]"}, false},
	} {
		c.request.View = "compare"
		if r := mustAnswer(t, c.request); (r.Diff != nil) != c.isDiff || (r.Comparison != nil) == c.isDiff {
			t.Errorf("%+v gives %+v", c.request, r)
		}
	}
}

func TestAFailedClaimLeadsToItsRule(t *testing.T) {
	d := mustAnswer(t, diffing(seating, seating+":- guest(2), not seat(2,2).", guests)).Diff
	same(t, "compared", []string{"seat/2"}, d.Compared)
	same(t, "the most serious claim", equiv.Satisfiability, d.MostSerious)
	same(t, "no-gain", equiv.Holds, claimIn(d, equiv.NoGain).Verdict)
	w := claimIn(d, equiv.Satisfiability).Witness
	if !slices.Contains(w.Facts, "guest(2).") || len(w.Answer) == 0 || !w.Complete || !strings.Contains(w.Outcome, "new one has none") {
		t.Errorf("got %+v", w)
	}
	same(t, "the rule", Place{"right", 3, 1}, w.Reasons[0].Rule.Place)
	same(t, "changes", []Change{{&Rule{Place: Place{"right", 3, 1}, Text: ":- guest(2), not seat(2,2).", Bindings: []string{}}, equiv.Exercised}}, d.Changes)
}

func TestWitnessesHaveTheirCostsAndConstants(t *testing.T) {
	d := mustAnswer(t, diffing("{ p(1..n) }. :~ p(X). [1,X]", "{ p(1..n) }. :~ p(X). [2,X]", "")).Diff
	if w := claimIn(d, equiv.Costs).Witness; w.Costs == "" || len(w.Constants) != 1 || !strings.HasPrefix(w.Constants[0], "n=") {
		t.Errorf("got %+v", w)
	}
}

func TestALongAnswerIsCutShort(t *testing.T) {
	witness := &equiv.ClaimWitness{Witness: equiv.Witness{StableIn: equiv.Left, Model: make([]string, maxListedAtoms+1)}}
	if w := claimOf(equiv.ClaimResult{Witness: witness}).Witness; w.Complete || len(w.Answer) != maxListedAtoms || w.Facts == nil {
		t.Errorf("got %d atoms and the facts %#v, complete: %v", len(w.Answer), w.Facts, w.Complete)
	}
}

func TestEditingTheShape(t *testing.T) {
	request := diffing(seating, strings.Replace(seating, "seat(H,T).", "seat(H,T), G != H.", 1), guests)
	learnt := mustAnswer(t, request).Diff
	same(t, "the verdict with the learnt shape", equiv.Equivalent, learnt.Verdict)
	for shape, want := range map[string]equiv.Verdict{
		learnt.Shape: equiv.Equivalent,
		regexp.MustCompile(`(?m)^:- rivals.*`).ReplaceAllString(learnt.Shape, ""): equiv.Different,
		"\n":              equiv.Different,
		":- rivals(G,G).": equiv.Equivalent,
	} {
		request.Shape = shape
		d := mustAnswer(t, request).Diff
		same(t, "the verdict with "+shape, want, d.Verdict)
		same(t, "the shape in the response", "", d.Shape)
	}
}

func TestIdleChangesHaveTheirPlaces(t *testing.T) {
	d := mustAnswer(t, diffing(seating, seating+":- seat(G,1), late(G).", guests)).Diff
	if len(d.Changes) != 1 || d.Changes[0].Status != equiv.Idle || d.Changes[0].Rule.Place != (Place{"right", 3, 1}) {
		t.Errorf("got %+v", d.Changes)
	}
}

func TestOnlyDiffTakesIncrementalEncodings(t *testing.T) {
	request := comparing(stepping, stepping+":- go(t), go(t-1).")
	d := mustAnswer(t, request).Diff
	if w := claimIn(d, equiv.NoLoss).Witness; w == nil || len(w.Constants) == 0 || claimIn(d, equiv.NoGain).Verdict != equiv.Holds {
		t.Errorf("got %+v", d)
	}
	request.Question = "notions"
	errors := Answer(t.Context(), request).Errors
	if len(errors) != 1 || errors[0].Editor != "left" || !strings.Contains(errors[0].Text, "What changed") {
		t.Errorf("got %+v", errors)
	}
}

func TestDiffNamesNoFlagOrCommand(t *testing.T) {
	for _, c := range []struct{ left, right, instance, want string }{
		{"p(X) :- n(X), not banned(X).", "p(X) :- n(X).", "n(1).", "add such a fact"},
		{"#const k=1. p(k).", "#const k=2. p(k).", "", "the same value in both"},
		{"{ p(X) } :- n(X).", "{ p(X) : n(X) }.", "n(1). :- p(1).", "move them into both"},
		{"{ a }.", "{ b(1..2); c(1,1) }.", "", "the same name"},
		{"p(X) :- n(X).", "p(X) :- n(X).", "n(1..k).", "#const k=3"},
		{seating, strings.Replace(seating, "seat(H,T).", "seat(H,T), G != H.", 1), guests, "delete that line"},
	} {
		encoded, _ := json.Marshal(mustAnswer(t, diffing(c.left, c.right, c.instance)))
		if got := string(encoded); !strings.Contains(got, c.want) || regexp.MustCompile(` --| -c|mcequiv`).MatchString(got) {
			t.Errorf("%q against %q: want %q and no flag in %s", c.left, c.right, c.want, got)
		}
	}
}
