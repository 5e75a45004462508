package equiv_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/source"
)

func parse(t *testing.T, name, text string) *source.Text {
	t.Helper()
	parsed, err := source.Parse(t.Context(), source.Options{GroundLimit: 200_000}, name, text)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func compare(t *testing.T, notion equiv.Notion, left, right string, options equiv.Options) *equiv.Result {
	t.Helper()
	result, err := equiv.Compare(t.Context(), notion, parse(t, "left.lp", left), parse(t, "right.lp", right), options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// brief gives the verdict, and then the scope or the context.
func brief(r *equiv.Result) string {
	if r.Witness != nil {
		return strings.Join(append([]string{"different"}, strings.Fields(r.Witness.Context)...), " ")
	}
	return fmt.Sprint(r.Verdict, " ", r.Scope)
}

const exact, bounded = "equivalent exact", "equivalent bounded"

func checkBriefly(ctx context.Context, t *testing.T, left, right string, options equiv.Options) (briefs []string) {
	t.Helper()
	results, err := equiv.Check(ctx, parse(t, "left.lp", left), parse(t, "right.lp", right), options)
	if err != nil {
		t.Fatal(err)
	}
	for _, result := range results {
		briefs = append(briefs, brief(result))
	}
	return briefs
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		name        string
		notion      equiv.Notion
		left, right string
		options     equiv.Options
		want        string
	}{
		{"a rule is not nothing", equiv.Strong, "a :- b.", "", equiv.Options{}, "different b."},
		{"a tautology is", equiv.Strong, "a :- a.", "", equiv.Options{}, exact},
		{"a cycle of rules separates", equiv.Strong, "a ; b.", "a :- not b. b :- not a.", equiv.Options{}, "different b :- a. a :- b."},
		{"helpers of one name are apart", equiv.Strong, "h :- b. a :- h. #show a/0.", "h :- not b. a :- not h, b. #show a/0.", equiv.Options{}, exact},
		{"no context mentions a helper", equiv.Uniform, "h :- b. a :- h. #show a/0.", "a :- b. a :- h. #show a/0.", equiv.Options{}, exact},
		{"unless it is named as an input", equiv.External, "h :- b. a :- h. #show a/0.", "a :- b. #show a/0.", equiv.Options{Inputs: []string{"h/0"}}, "different h."},
		{"a private guess", equiv.Strong, "a :- not h. h :- not a. #show a/0.", "{ a }. #show a/0.", equiv.Options{}, exact},
		{"a private sum that is not convex", equiv.Strong, "h :- p. k :- q. a :- #count { 1 : h; 2 : k } != 1. #show a/0.", "u :- p. v :- q. a :- #count { 1 : u; 2 : v } != 1. #show a/0.", equiv.Options{}, exact},
		{"where naming an atom changes the meaning", equiv.Strong, "h :- p. k :- q. a :- #count { 1 : h; 2 : k } != 1. #show a/0.", "a :- #count { 1 : p; 2 : q } != 1. #show a/0.", equiv.Options{}, "different"},
		{"hiding", equiv.Uniform, "h :- b. a :- h.", "a :- b.", equiv.Options{Hide: []string{"h/0"}}, exact},
		{"choosing the output", equiv.Uniform, "h :- b. a :- h. #show h/0.", "a :- b.", equiv.Options{Outputs: []string{"a/0"}}, exact},
		{"a predicate that only #show names", equiv.Uniform, "a. #show a/0. #show z/1.", "a. #show a/0.", equiv.Options{}, "different z(1)."},
		{"or whose own atoms cannot be true", equiv.External, ":- z(1). #show z/1. #show z(2).", ":- z(1). #show. #show z(2).", equiv.Options{}, "different z(3)."},
		{"a term shows what an atom did", equiv.External, "{ p(X) } :- n(X). #show p/1.", "{ h(X) } :- n(X). #show. #show p(X) : h(X).", equiv.Options{}, bounded},
		{"classical negation across the sides", equiv.Strong, ":- a, -a.", "a :- a.", equiv.Options{}, exact},
		{"external atoms are inputs", equiv.External, "#external e(7). e(1). a :- e(7).", "e(1). a :- e(7), e(2).", equiv.Options{}, "different e(7)."},
		{"a cost of zero is none", equiv.Ordinary, "{ a }. #minimize { 0@3 : a }.", "{ a }.", equiv.Options{}, exact},
		{"costs of answers that are not optimal count", equiv.Ordinary, "{ a }. :~ a. [1]", "{ a }. :~ a. [2]", equiv.Options{}, "different"},
		{"only the order and the names differ", equiv.Strong, "p(X+1) :- p(X), q(Y), X < Y. r.", "r. p(A+1) :- A < B, q(B), p(A).", equiv.Options{}, exact},
		{"names that differ in more", equiv.Strong, "p(X) :- q(X,Y), X < Y.", "p(Y) :- q(X,Y), X < Y.", equiv.Options{}, "different q(1,2)."},
		{
			"universal sentences go past the domain", equiv.Strong,
			":- p(A), p(B), p(C), p(D), A != B, A != C, A != D, B != C, B != D, C != D.", "p(X) :- p(X).", equiv.Options{}, "different p(1). p(2). p(3). p(4).",
		},
		{"a count does not", equiv.Strong, ":- 4 { p(X) }.", "p(X) :- p(X).", equiv.Options{}, bounded},
		{"until the domain is raised", equiv.Strong, ":- 4 { p(X) }.", "p(X) :- p(X).", equiv.Options{Domain: 4}, "different p(1). p(2). p(3). p(4)."},
		{"only the edited rules need be universal", equiv.External, "a :- 2 { p(X) }. p(X) :- e(X,_).", "a :- 2 { p(X) }. p(X) :- e(X,_). p(X) :- e(X,X).", equiv.Options{}, exact},
		{"a threshold's neighbours are tried", equiv.External, "big(X) :- n(X), X > 100.", "big(X) :- n(X), X > 100, X < 0.", equiv.Options{}, "different n(101)."},
		{"so is a sum's bound", equiv.External, "a :- #sum { W : w(W) } > 100.", "a :- #sum { W : w(W) } > 100, w(101).", equiv.Options{Domain: 1}, "different"},
		{"and symbolic constants", equiv.External, "a :- colour(C), C != red.", "a :- colour(_).", equiv.Options{}, "different colour(red)."},
		{"and function terms", equiv.External, "a(X) :- holds(on(X,Y)).", "a(X) :- holds(on(X,X)).", equiv.Options{}, "different holds(on("},
		{"inputs feed intervals", equiv.External, "t(1..N) :- size(N).", "t(N) :- size(N), N > 0. t(N-1) :- t(N), N > 1.", equiv.Options{}, bounded},
		{"derived atoms are open too", equiv.Uniform, "p(X*10) :- q(X).", "p(X*10) :- q(X). a :- p(X), X/5 = 2, not q(1).", equiv.Options{}, "different p(10)."},
		{"no open arguments, no bound", equiv.External, "p(X) :- X = 1..9, on.", "p(1..9) :- on.", equiv.Options{}, exact},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := brief(compare(t, c.notion, c.left, c.right, c.options)); !strings.HasPrefix(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestRefactorings(t *testing.T) {
	faulty, _ := filepath.Glob("../examples/*/faulty.lp")
	more, _ := filepath.Glob("testdata/refactorings/*/faulty.lp")
	if faulty = append(faulty, more...); len(faulty) != 11 {
		t.Fatalf("found %d refactorings", len(faulty))
	}
	for _, path := range faulty {
		directory := filepath.Dir(path)
		t.Run(filepath.Base(directory), func(t *testing.T) {
			t.Parallel()
			load := func(name string) *source.Text {
				text, err := source.Load(t.Context(), source.Options{}, filepath.Join(directory, name))
				if err != nil {
					t.Fatal(err)
				}
				return text
			}
			var options equiv.Options
			if filepath.Base(directory) == "seating" { // it has no #show
				options.Outputs = []string{"sits/2"}
			}
			if _, err := os.Stat(filepath.Join(directory, "assume.lp")); err == nil {
				options.Assume = load("assume.lp")
			}
			for name, want := range map[string]equiv.Verdict{"new.lp": equiv.Equivalent, "faulty.lp": equiv.Different} {
				if result, err := equiv.Compare(t.Context(), equiv.External, load("old.lp"), load(name), options); err != nil || result.Verdict != want {
					t.Errorf("%s: got %+v, %v; want %s", name, result, err, want)
				}
			}
		})
	}
}

// Each of these has 2^30 private guesses, which no search could try one by one.
func TestGuessesAreMatchedInFewRounds(t *testing.T) {
	const left = "{ h(1..30); k(1..30) }. p(X) :- h(X), k(X). :- h(X), h(X+1), not k(X). #show p/1."
	for name, right := range map[string]string{
		"the same":      left + " p(X) :- p(X), h(X).",
		"renamed":       "{ u(1..30); v(1..30) }. p(X) :- u(X), v(X). :- u(X), u(X+1), not v(X). #show p/1.",
		"settled":       "{ p(1..30) }. #show p/1.",
		"an even cycle": "on(X,y) :- X = 1..30, not on(X,n). on(X,n) :- X = 1..30, not on(X,y). p(X) :- on(X,y). #show p/1.",
	} {
		result := compare(t, equiv.Ordinary, left, right, equiv.Options{Threads: 1})
		if result.Verdict != equiv.Equivalent || result.Searches > 10_000 {
			t.Errorf("%s: %s after %d searches", name, result.Verdict, result.Searches)
		}
	}
}

// A loop this long reaches the shortcuts for small edits, and more rounds of premises than are picked out one by one.
func TestASmallEditToALongLoop(t *testing.T) {
	var chain strings.Builder
	for i := range 400 {
		fmt.Fprintf(&chain, "a%d :- a%d.\n", i+1, i)
	}
	left := "{ c }. a0 :- c. a0 :- a400.\n" + chain.String()
	for _, notion := range []equiv.Notion{equiv.Strong, equiv.Uniform, equiv.Ordinary} {
		for right, want := range map[string]string{"{ c }. a5 :- c. a0 :- a400.\n": "equivalent exact", "{ c }. a5 :- c.\n": "different"} {
			if got := brief(compare(t, notion, left, right+chain.String(), equiv.Options{})); got != want {
				t.Errorf("%s, %q: got %q, want %q", notion, right, got, want)
			}
		}
	}
}

func TestPredicatesAreReported(t *testing.T) {
	got := compare(t, equiv.External, "h(X) :- e(X,_). p(X) :- h(X). #show p/1.", "p(X) :- e(X,_), not q. #show p/1. #show q/0.", equiv.Options{}).Predicates
	want := equiv.Predicates{Inputs: []string{"e/2", "q/0"}, ShownLeft: []string{"p/1"}, ShownRight: []string{"p/1", "q/0"}, PrivateLeft: []string{"h/1"}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestBadOptionsAreErrors(t *testing.T) {
	text := parse(t, "p.lp", "reach(X) :- edge(X,_).")
	for want, options := range map[string]equiv.Options{
		"the nearest is edge/2":       {Inputs: []string{"edge/3"}},
		"write its name and arity":    {Hide: []string{"reach"}},
		"reach/1, which is not an in": {Assume: parse(t, "assume.lp", ":- reach(1).")},
		"must be at least 1":          {Domain: -1},
	} {
		if _, err := equiv.Compare(t.Context(), equiv.External, text, text, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := equiv.Compare(t.Context(), "weak", text, text, equiv.Options{}); err == nil {
		t.Error("an unknown notion is accepted")
	}
}

func TestUnknownSaysWhy(t *testing.T) {
	var many strings.Builder
	for i := range 40 {
		fmt.Fprintf(&many, "{ a%d }.", i)
	}
	for want, result := range map[string]*equiv.Result{
		"allow no instance":      compare(t, equiv.External, "a :- n(_).", "a :- n(X), X > 1.", equiv.Options{Assume: parse(t, "assume.lp", ":- not 9 { n(X) }.")}),
		"an initial value":       compare(t, equiv.Strong, "#external a. [true] b :- a.", "#external a. [true] b :- a. b :- a, b.", equiv.Options{}),
		"use the search":         compare(t, equiv.Uniform, many.String(), "", equiv.Options{Exact: true}),
		"with a context's atoms": compare(t, equiv.External, "p(X+1) :- p(X). p(X) :- q(X).", "p(X+1) :- p(X). p(X) :- q(X), X > 0.", equiv.Options{}),
	} {
		if result.Verdict != equiv.Unknown || !strings.Contains(result.Reason, want) {
			t.Errorf("got %+v, want unknown and %q", result, want)
		}
	}
}

func TestALimitKeepsTheLargestDomainFinished(t *testing.T) {
	const wide = "p(A,B,C,D,E,F,G,H,I,J,K,L) :- n(A), n(B), n(C), n(D), n(E), n(F), n(G), n(H), n(I), n(J), n(K), n(L). #show."
	result := compare(t, equiv.External, wide, wide+" a :- 2 { n(X) }.", equiv.Options{})
	if result.Verdict != equiv.Unknown || result.Domain != 2 || !strings.Contains(result.Covered, "1..2") {
		t.Errorf("got %+v", result)
	}
}

func TestAnAssumedFactEndsARecursion(t *testing.T) {
	options := equiv.Options{Assume: parse(t, "assume.lp", "last(4).")}
	if got := brief(compare(t, equiv.External, "t(0) :- go. t(T+1) :- t(T), not last(T).", "t(T) :- go, last(N), T = 0..N.", options)); got != "equivalent bounded" {
		t.Errorf("got %q", got)
	}
}

func TestAProgramThatCannotBeGroundedIsAnError(t *testing.T) {
	_, err := equiv.Check(t.Context(), parse(t, "left.lp", "p(0). p(X+1) :- p(X)."), parse(t, "right.lp", "p(0)."), equiv.Options{})
	if place := new(source.Error); !errors.As(err, &place) || place.File != "left.lp" {
		t.Errorf("got %v", err)
	}
}

func TestAnEndedContextGivesUnknown(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	results, err := equiv.Check(ctx, parse(t, "left.lp", "a :- b."), parse(t, "right.lp", "a :- c."), equiv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, result := range results {
		if result.Verdict == equiv.Equivalent && result.Notion != equiv.Ordinary || result.Verdict == equiv.Unknown && result.Reason == "" {
			t.Errorf("got %+v", result)
		}
	}
}

func TestCheckUsesTheImplications(t *testing.T) {
	for _, c := range []struct {
		name, left, right, assume string
		want                      []string
	}{
		{"a proof flows down", "p(X) :- e(X,_).", "p(X) :- e(X,_). p(X) :- e(X,X).", "", slices.Repeat([]string{"equivalent exact"}, 4)},
		{"a difference flows up", "a.", "b.", "", slices.Repeat([]string{"different"}, 4)},
		{
			"assumptions may exclude the empty instance", "a :- not n(_).", "a :- a, n(_).", "n(1).",
			[]string{"different", "different", "equivalent bounded", "different"},
		},
		{
			"an assumed instance may lie past the domain", "a :- 5 { n(X) }.", "a :- 6 { n(X) }.", "n(X*X) :- X = 1..5.",
			append(slices.Repeat([]string{"different n(1). n(4). n(9). n(16). n(25)."}, 3), "equivalent exact"),
		},
	} {
		var options equiv.Options
		if c.assume != "" {
			options.Assume = parse(t, "assume.lp", c.assume)
		}
		if diff := cmp.Diff(c.want, checkBriefly(t.Context(), t, c.left, c.right, options)); diff != "" {
			t.Errorf("%s: %s", c.name, diff)
		}
	}
}

func TestCallsMayShareTexts(t *testing.T) {
	left, right := parse(t, "left.lp", "t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), e(Y,Z)."), parse(t, "right.lp", "t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), t(Y,Z).")
	var running sync.WaitGroup
	for range 4 {
		running.Go(func() {
			if results, err := equiv.Check(t.Context(), left, right, equiv.Options{}); err != nil || brief(results[2]) != "equivalent bounded" {
				t.Errorf("got %v, %v", results, err)
			}
		})
	}
	running.Wait()
}
