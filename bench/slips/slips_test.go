package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

func slipsOfText(t *testing.T, text string) []slip {
	t.Helper()
	unit, err := load.Text(t.Context(), load.Options{}, "encoding.lp", text)
	if err != nil {
		t.Fatal(err)
	}
	return slipsOf(t.Context(), unit, text)
}

func TestSlips(t *testing.T) {
	for text, want := range map[string][]string{
		"a. :- a, not b. % kept":            {"a.  % kept", "a. :- a, b. % kept"},
		"#const n = 2. a :- p(X), X < n.":   {"#const n = 2. a :- p(X), X <= n."},
		"a :- p(f(X,Y),X), q(X,X).":         {"a :- p(f(Y,X),X), q(X,X).", "a :- p(X,f(X,Y)), q(X,X)."},
		"a :- b : not c, not d.":            {"a :- b : c, not d.", "a :- b : not c, d."},
		"unsafe(Y) :- p(X), Y = X.":         nil,
		"#minimize { 1 : not a; 2@1 : b }.": {":~ a. [1@0] :~ b. [2@1]"},
		"#program step(t). a(t) :- not b.":  {"#program step(t). a(t) :- b."},
	} {
		got := xslices.MapOrNil(slipsOfText(t, text), func(s slip) string { return s.text })
		if difference := cmp.Diff(want, got); difference != "" {
			t.Errorf("%s (-want +got):\n%s", text, difference)
		}
	}
}

func TestSampleTakesEachKindInTurn(t *testing.T) {
	slips := slipsOfText(t, "p(1,2,3,4,5,6,7,8,9). :- not a.")
	got := xslices.Map(sample(slips, 4), func(s slip) string { return s.kind })
	if difference := cmp.Diff([]string{swappedArguments, swappedArguments, droppedConstraint, lostNot}, got); difference != "" {
		t.Error(difference)
	}
}

func TestOracle(t *testing.T) {
	testkit.Tool(t, "clingo")
	const (
		many        = "{ p(1..30) }. #show p/1. "
		manyTerms   = "{ p(1..30) }. #show. #show f(X) : p(X). "
		incremental = "#include <incmode>. #show p/2. #program step(t). { p(1..15,t) }. "
	)
	for _, c := range []struct {
		name, original, slipped string
		want                    bool
	}{
		{"a gained answer", "{ a }. :- a, given. #show a/0.", "{ a }. #show a/0.", true},
		{"a hidden atom", "{ a; h }. #show a/0.", "{ a }. #show a/0.", false},
		{"the same least cost", "{ h }. :~ h. [1] #show a/0.", "{ h }. :~ h. [2] #show a/0.", false},
		{"another least cost", "{ a }. :~ a. [1] #show a/0.", "{ a }. :~ a. [2] #show a/0.", true},
		{"another priority", "{ a }. :~ a. [1@1] #show a/0.", "{ a }. :~ a. [1@2] #show a/0.", true},
		{"a cost that is never paid", "{ a }. :~ a, not a. [1@1] #show a/0.", "{ a }. #show a/0.", false},
		{"many answers in another order", many, "{ h(1..30) }. p(X) :- X = 1..30, not h(X). #show p/1.", false},
		{"many answers, and fewer", many, many + ":- p(7).", true},
		{"many terms in another order", manyTerms, "{ h(1..30) }. p(X) :- X = 1..30, not h(X). #show. #show f(X) : p(X).", false},
		{"many terms, and fewer", manyTerms, manyTerms + ":- p(7).", true},
		{"many plans, and fewer", incremental, incremental + ":- p(7,t), p(7,t-1). :- not p(1,t).", true},
		{"an earlier horizon", incremental, incremental + "#program check(t). :- query(t), t < 2.", false},
	} {
		o, err := newOracle(t.Context(), c.original, "")
		if err != nil {
			t.Fatal(err)
		}
		got, err := o.differs(t.Context(), c.slipped, instance{"given.", map[string]string{"imin": "3", "imax": "3"}})
		if got != c.want || err != nil {
			t.Errorf("%s: got %t, %v", c.name, got, err)
		}
	}
}

func TestGenerator(t *testing.T) {
	testkit.Tool(t, "clingo")
	g, err := newGenerator(t.Context(), generatorFile,
		"{ edge(1,2) }. edge(Y,X) :- edge(X,Y). :- edge(X,X). const(n,3). #show edge/2. #show const/2.")
	if err != nil {
		t.Fatal(err)
	}
	drawn, err := g.draw(t.Context(), 10)
	if want := "[-c n=3 edge(1,2). edge(2,1). -c n=3]"; fmt.Sprint(drawn) != want || err != nil {
		t.Errorf("drew %v, %v; want %s", drawn, err, want)
	}
	for facts, want := range map[string]bool{"": true, "edge(a,b). edge(b,a).": true, "edge(1,2).": false, "edge(1,1).": false} {
		if got, err := g.allows(t.Context(), facts); got != want || err != nil {
			t.Errorf("%q: got %t, %v", facts, got, err)
		}
	}
}

func TestExamplesAreWellFormedAndSolvable(t *testing.T) {
	testkit.Tool(t, "clingo")
	problems, err := findProblems(t.Context(), "../../examples", nil, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range problems {
		if len(p.examples) == 0 {
			t.Errorf("%s has no example", p.name)
		}
		for i, example := range p.examples {
			facts := instanceOf(answerOf(testkit.Clingo(t, p.exampleTexts[i])[0].Atoms)).Facts
			if isAllowed, err := p.generator.allows(t.Context(), facts); !isAllowed || err != nil {
				t.Errorf("%s is not allowed: %v", example, err)
			}
			if l, err := runClingo(t.Context(), facts, 1, p.encodings[0]); len(l.costs) == 0 {
				t.Errorf("%s has no answer: %v", example, err)
			}
		}
	}
}

func TestReportCountsOnlySlipsThatMatter(t *testing.T) {
	var out strings.Builder
	report(&out, []*trial{
		{Encoding: "e", Kind: lostNot, MattersOn: &instance{}, Run: &diffRun{Verdict: equiv.Different, Witnesses: []witness{{IsConfirmed: true, IsAllowed: true}}}},
		{Encoding: "e", Kind: lostNot, MattersOn: &instance{}, Run: &diffRun{Verdict: equiv.Different, Witnesses: []witness{{IsConfirmed: true}}}},
		{Encoding: "e", Kind: lostNot, MattersOn: &instance{Facts: "p(1)."}, Run: &diffRun{Verdict: equiv.Unknown}},
		{Encoding: "e", Kind: droppedConstraint, Run: &diffRun{Verdict: equiv.Different}},
	})
	for _, want := range []string{"| e | 4 | 0/0 | 0/0 | 0/0 | 2/3 | 2/3 | 1 |", "doubtful witness: 1", "Missed: 1", "matters on: p(1).", "not shown to matter: 1"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing from:\n%s", want, &out)
		}
	}
}
