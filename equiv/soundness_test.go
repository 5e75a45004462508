package equiv_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/source"
)

func TestWhatAContextCanExpose(t *testing.T) {
	const thresholdOnly = " #show ok/1."
	for _, c := range []struct {
		name        string
		notion      equiv.Notion
		left, right string
		want        string
	}{
		{"a value that is not one of -p's", equiv.Uniform, "p(1..3). a :- -p(X).", "p(1..3). a :- a.", "different -p(4)."},
		{"the complement of a derived atom", equiv.External, "-p(X*10) :- n(X). #show p/1.", "#show p/1. :- n(X), not n(X).", "different n(1). p(10)."},
		{"the complement of a fact", equiv.Strong, "p(a). #show -p/1.", "#show -p/1.", "different -p(a)."},
		{"no complement that the programs do not mention", equiv.Strong, "h. #show.", "#show.", exact},

		{"an external under a negated input", equiv.External, "#external a : not b. [true]", "a. :- b, not b.", "different b."},
		{"an external that is a rule", equiv.External, "#external a(X) : n(X). [true]", "a(X) :- n(X).", exact},
		{"an external whose value an instance gives", equiv.External, "#external a : v(V). [V]", "a :- v(true).", "different v(free)."},
		{"an external under a guess", equiv.External, "{ b } :- n. #external a : b. [true]", "{ b } :- n. a :- b.", "different n."},
		{"is true where the guess is possible", equiv.External, "{ b } :- n. #external a : b. [true]", "{ b } :- n. a :- n.", exact},
		{"an instance makes a rule override a value", equiv.External, "{ b }. #external a. [true] a :- b, n.", "{ b }. #external a. [true] :- n, not n.", "different n."},
		{"a redundant rule overrides a value", equiv.Uniform, "#external a. [true] { b }. a :- b. q(X) :- r(X).", "#external a. [true] { b }. q(X) :- r(X).", "different"},
		{"a context's rule overrides a value", equiv.Strong, "#external a. [true]", "a.", "different { a }."},
		{"or a free one", equiv.Strong, "#external a. [free]", "{ a }.", "different a :- 1 { a }."},
		{"facts cannot", equiv.Uniform, "#external a. [free]", "{ a }.", exact},
		{"the same externals in another order", equiv.Strong, "#external a. [true] b :- a.", "b :- a. #external a. [true]", exact},

		{"a constant that one side lacks", equiv.External, "#const k = 2. a :- p(k).", "a :- p(k).", "different p(2)."},
		{"a name that no context can give", equiv.External, "#const k = 2. #show a/0.", "a :- p(k). #show a/0.", bounded},
		{"a threshold in a fact, moved", equiv.External, "limit(18). ok(A) :- n(A), limit(L), A > L+2." + thresholdOnly, "limit(18). ok(A) :- n(A), limit(L), A > L+3." + thresholdOnly, "different n(21)."},
		{"a computed threshold", equiv.External, "base(9). limit(2*B) :- base(B). ok(A) :- n(A), limit(L), A > L." + thresholdOnly, "ok(A) :- n(A), A != A." + thresholdOnly, "different n(19)."},
		{"a threshold for a linear term", equiv.External, "ok(A) :- n(A), 2*A+10 > 100.", "ok(A) :- n(A), 2*A+10 >= 100.", "different n(45)."},
		{"a sum's bound in a fact", equiv.External, "cap(50). :- cap(C), #sum { W : w(W) } > C.", "cap(50). :- w(X), not w(X).", "different"},
		{"a threshold for an assigned sum", equiv.External, ":- S = #sum { W : w(W) }, S > 50.", ":- w(X), not w(X).", "different"},
		{"a value that arithmetic does not name", equiv.External, "d(1..3). e(X*1) :- d(X). :- p(X), not e(X). #show p/1.", "#show p/1.", "different p(4)."},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := brief(compare(t, c.notion, c.left, c.right, equiv.Options{})); !strings.HasPrefix(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestInputsThatOnlyAnInstanceCanStart(t *testing.T) {
	for text, want := range map[string]string{
		"road(Y,X) :- road(X,Y).":                               "road/2",
		"road(Y,X) :- road(X,Y), town(X).":                      "road/2 town/1",
		"{ road(Y,X) : road(X,Y) }.":                            "road/2",
		"above(X,Y) :- below(Y,X). below(X,Y) :- above(Y,X).":   "above/2 below/2",
		"a(Y,X) :- a(X,Y). b(Y) :- b(X), a(X,Y). c(X) :- b(X).": "a/2 b/1",
		"p(X) :- n(X). p(X) :- q(X). q(Y) :- q(X), p(Y).":       "n/1 q/1",
		"ill(X) :- n(X), 2 { ill(Y) : n(Y) }.":                  "ill/1 n/1",
		"road(X,Y) :- edge(X,Y). road(Y,X) :- road(X,Y).":       "edge/2",
		"road(1,2). road(Y,X) :- road(X,Y).":                    "",
		"p(X) :- n(X), not q(X). q(X) :- n(X), not p(X).":       "n/1",
		"p(X) :- n(X), p(Y) : e(X,Y).":                          "e/2 n/1",
		"a :- b, n(_). b :- a.":                                 "n/1",
		"p(1) :- p(2). p(2) :- p(1).":                           "",
	} {
		if got := strings.Join(compare(t, equiv.External, text, text, equiv.Options{}).Predicates.Inputs, " "); got != want {
			t.Errorf("%s has the inputs %q, want %q", text, got, want)
		}
	}
}

func TestAssumptionsUseTheProgramsConstants(t *testing.T) {
	options := equiv.Options{Assume: parse(t, "assume.lp", "size(k).")}
	if got := brief(compare(t, equiv.External, "#const k = 7. a :- size(7).", "#const k = 7. a :- size(8).", options)); got != "different size(7)." {
		t.Errorf("got %q", got)
	}
	_, err := equiv.Compare(t.Context(), equiv.External, parse(t, "left.lp", "#const k = 7. a :- size(k)."), parse(t, "right.lp", "#const k = 8."), options)
	if err == nil || !strings.Contains(err.Error(), "7 on the left and 8 on the right") {
		t.Errorf("got %v", err)
	}
}

func TestAWitnessDecidesEveryNotionThatAllowsIt(t *testing.T) {
	const atMostThree = ":- p(A), p(B), p(C), p(D), A != B, A != C, A != D, B != C, B != D, C != D."
	const four = "different p(1). p(2). p(3). p(4)."
	for assume, want := range map[string][]string{"": {four, four, four, exact}, ":- not p(1).": {four, four, four, exact}, ":- 4 { p(X) }.": {four, four, bounded, exact}} {
		var options equiv.Options
		if assume != "" {
			options.Assume = parse(t, "assume.lp", assume)
		}
		if diff := cmp.Diff(want, checkBriefly(t.Context(), t, atMostThree, ":- p(X), not p(X).", options)); diff != "" {
			t.Errorf("assuming %q: %s", assume, diff)
		}
	}
}

func TestALimitOnTheDomainDoesNotHideTheEmptyInstance(t *testing.T) {
	const wide = "p(1..50,1..50,1..50,1..50) :- never(_,_,_,_), 1 > 2. :- p(A,B,C,D), never(A,B,C,D). "
	if got := brief(compare(t, equiv.External, wide+"a.", wide, equiv.Options{})); got != "different" {
		t.Errorf("got %q", got)
	}
	if got := compare(t, equiv.External, wide+"a :- 2 { b(X) }.", wide, equiv.Options{}); got.Verdict != equiv.Unknown || got.Covered != "the empty instance" {
		t.Errorf("got %+v", got)
	}
}

// Facts for g/1 make a join that outlasts any limit, while no instance can give any.
func TestATimeLimitKeepsWhatIsDecided(t *testing.T) {
	const slow = "g(X) :- n(X), X != X. d(1..2000). :- g(_), d(A), d(B), d(C), A*B+C < 0. a(X) :- n(X), X > 1"
	var sides [2]*source.Text
	for side, end := range []string{".", ", X > 0."} {
		var err error
		if sides[side], err = source.Parse(t.Context(), source.Options{}, "slow.lp", slow+end); err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
	defer cancel()
	results, err := equiv.Check(ctx, sides[0], sides[1], equiv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"unknown bounded", "unknown bounded", bounded, exact} {
		if brief(results[i]) != want {
			t.Errorf("got %+v, want %s", results[i], want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		notion      equiv.Notion
		left, right string
		want        []string
	}{
		{equiv.External, "p(X) :- n(X), X > 1.", "p(X) :- n(X), X >= 2.", nil},
		{equiv.External, "#const k = 2. h(1..k). p(X) :- n(X), h(X). #show p/1.", "p(X) :- n(X), X = 1..2. #show p/1.", nil},
		{equiv.External, "p(X) :- c(X), X < red. c(red). c(blue).", "p(blue). c(red;blue).", nil},
		{equiv.External, "on(table). on(X) :- n(X). p(X+1) :- on(X).", "on(table). on(X) :- n(X). p(X+1) :- n(X).", nil},
		{equiv.External, ":- not 5 { n(X) }.", ":- not 6 { n(X) }.", []string{"No instance tried has an answer"}},
		{equiv.External, ":- n(X), not 5 { n(Y) }.", ":- n(X), not 6 { n(Y) }.", []string{"only the empty one has an answer"}},
		{equiv.External, ":- n(X). :- not n(1). a(X) :- n(X).", "a(X) :- n(X). :- not n(1). :- n(X).", []string{"No instance tried has an answer"}},
		{equiv.Strong, ":- a. :- not a.", ":- b. :- not b.", []string{"No context tried has an answer"}},
		{equiv.Ordinary, ":- not a.", ":- not b.", []string{"Neither program has an answer"}},
		{equiv.External, "t(1..last).", "t(0..last).", []string{"last is used as a number at left.lp:1:6 but never set"}},
		{equiv.External, "t(1..k). a(T) :- t(T).", "t(0..k). a(T) :- t(T).", []string{"-c k=N", "On both sides, a/1, t/1 can never be derived"}},
		{equiv.External, "p(X) :- n(X), X < horizon.", "p(X) :- n(X).", []string{"-c horizon=N"}},
		{equiv.External, "{ p(X) : n(X) } k.", "{ p(X) : n(X) }.", []string{"-c k=N"}},
		{equiv.External, "steps(h). t(0) :- steps(H), H+1 > 0.", "a.", []string{"-c h=N"}},
		{equiv.External, "{ a }. :~ a. [w]", "{ a }.", []string{"-c w=N"}},
		{equiv.External, "#const k = 2. a :- p(k).", "a :- p(k).", []string{"k is a constant on the left side (k=2), but a plain name on the right"}},
		{equiv.External, "#const k = 2. #show a/0.", "a :- p(k). #show a/0.", []string{"k is a constant"}},
		{equiv.External, "h :- g. g :- h. :- n(X), h. #show n/1.", "#show n/1.", []string{"On the left side, g/0, h/0 can never be derived"}},
		{equiv.External, "h(X) :- n(X). p(X) :- h(X). #show p/1.", "p(X) :- h(X). #show p/1.", []string{"On the right side, h/1 can never be derived"}},
		{equiv.External, "h :- 9 { n(X) }. :- h. #show n/1.", "#show n/1.", []string{"On the left side, h/0 can never be derived from any instance tried"}},
	} {
		got := compare(t, c.notion, c.left, c.right, equiv.Options{}).Warnings
		if !slices.EqualFunc(got, c.want, strings.Contains) {
			t.Errorf("%q against %q: got %q, want %q", c.left, c.right, got, c.want)
		}
	}
}

func TestCheckWarnsOfANotionThatFollowsFromAnother(t *testing.T) {
	const program = "h(X) :- n(X), not n(X). :- not h(1)."
	results, err := equiv.Check(t.Context(), parse(t, "left.lp", program), parse(t, "right.lp", program+" :- not h(1), n(1)."), equiv.Options{})
	if err != nil || len(results[0].Warnings) > 0 || len(results[2].Warnings) != 1 || results[2].Verdict != equiv.Equivalent {
		t.Errorf("got %+v and %+v (%v)", results[0], results[2], err)
	}
}

func TestAnEquivalenceNamesItsConstantsAndTerms(t *testing.T) {
	const shared = "#const n = 1+2. p(1..n). #show. #show t(X) : p(X). #show (X,1) : p(X)."
	got := compare(t, equiv.Strong, shared+" #const m = a. #const one = 1.", shared+" #const m = b.", equiv.Options{})
	if diff := cmp.Diff([]string{"m=a (left)", "m=b (right)", "n=3", "one=1"}, got.Constants); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]string{"(X,1)", "t/1"}, got.Predicates.TermsLeft); diff != "" {
		t.Error(diff)
	}
	if got := compare(t, equiv.Strong, shared, shared, equiv.Options{Outputs: []string{"t/1"}}).Predicates.TermsRight; !slices.Equal(got, []string{"t/1"}) {
		t.Errorf("got %q", got)
	}
}
