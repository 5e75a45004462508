package equiv_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/equiv"
)

func simplify(t *testing.T, notion equiv.Notion, text string) *equiv.Simplification {
	t.Helper()
	result, err := equiv.Simplify(t.Context(), notion, parse(t, "p.lp", text), equiv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestSimplifyKeepsCommentsAndLayout(t *testing.T) {
	for text, want := range map[string]string{
		"% first\na :- b.\n\n  a :- b, c.\n% last\n":       "% first\na :- b.\n\n% last\n",
		"a :- b.\r\na :- b, c.\r\nd.\r\n":                  "a :- b.\r\nd.\r\n",
		"a :- b. a :- b, c. d.":                            "a :- b. d.",
		"a :- b. a :- b, c.\nd.":                           "a :- b.\nd.",
		"a :- b.\na :- b, c. % why\n":                      "a :- b.\n% why\n",
		"a :- b.\na :- b, % why\n  c(\"%\") %* more *%.\n": "a :- b.\n % why\n%* more *%\n",
		"b.\na :- b,  c,\n     d.":                         "b.\na :- c,\n     d.",
		"b.\na :- c, b.":                                   "b.\na :- c.",
		"b.\na :- b.":                                      "b.\na.",
		"b.\na :- c : d; b, e.":                            "b.\na :- c : d; e.",
		"p(X) :- q(X,Y), q(X,Z).":                          "p(X) :- q(X,Y).",
		"b.\n1 {a, c} 1 :- b, d.":                          "b.\n1 {a, c} 1 :- d.",
		"a :- b.":                                          "a :- b.",
	} {
		if got := simplify(t, equiv.Strong, text); got.Text != want || got.Original != text || !got.Complete {
			t.Errorf("%q gave %q, want %q", text, got.Text, want)
		}
	}
}

func TestSimplifySaysWhy(t *testing.T) {
	for _, c := range []struct {
		notion     equiv.Notion
		text, want string
	}{
		{equiv.Strong, "a :- b, c.\na :- c, b.", "2:1 it repeats this rule [1]"},
		{equiv.Strong, "a :- a, b.", "1:1 it holds by itself"},
		{equiv.Strong, "x.\nb :- a.\nc :- b.\nc :- a.", "4:1 it follows from these rules [2 3]"},
		{equiv.Strong, "r(X) :- q(X).\np(X) :- q(X), r(X).", "2:15 its rule holds without it too, given this rule [1]"},
		{equiv.Strong, "a :- b, not not b.", "1:9 the rest of its rule"},
		{equiv.Strong, "a.\nh :- b. #show a/0.", "2:1 it only defines h/0"},
		{equiv.Ordinary, "a :- b.", "1:1 its body cannot be derived"},
		{equiv.Uniform, "a ; b.\na :- not b.\nb :- not a.", "it follows from this rule [1]"},
	} {
		var got string
		for _, r := range simplify(t, c.notion, c.text).Removed {
			var lines []int
			for _, origin := range r.Because {
				lines = append(lines, origin.Line)
			}
			got += fmt.Sprintf("%d:%d %s %v\n", r.Line, r.Column, r.Why, lines)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q: want %q in\n%s", c.text, c.want, got)
		}
	}
}

func TestSimplifyOnlySuggestsOnABoundedVerdict(t *testing.T) {
	const text = "{ p(X) } :- n(X).\n:- 4 { p(X) }.\n"
	got := simplify(t, equiv.Strong, text)
	if got.Text != text || len(got.Removed) > 0 || len(got.Suggested) != 1 || got.Suggested[0].Line != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestSimplifyKeepsWhatMayMatter(t *testing.T) {
	for _, c := range []struct {
		notion           equiv.Notion
		text, suggestion string
	}{
		{equiv.External, "road(Y,X) :- road(X,Y). { toll(X,Y) } :- road(X,Y). :- toll(X,Y), toll(Y,X). #show toll/2.", ""},
		{equiv.Strong, "#const n = 3. { p(1..n) }. :- 4 { p(1..n) }.", "while n=3"},
		{equiv.Strong, "#const n = 3. :- p(n). :- p(3).", "while n=3"},
		{equiv.Ordinary, "#const n = 3. d(1..n). a :- d(4).", "while n=3"},
		{equiv.Ordinary, "t(1..last). { a }. :- t(2), a.", "while last is not set"},
		{equiv.Strong, "{ a }. h :- a. #project h/0. #show a/0.", ""},
		{equiv.Strong, "{ a }. h :- a. #project a : h. #show a/0.", ""},
		{equiv.Strong, "{ a }. h :- b. #heuristic a : h. [1,sign] #show a/0.", ""},
		{equiv.Strong, "h :- b. #external e : h. #show e/0.", ""},
		{equiv.Strong, "a :- p(1;2). :- 3 { b, c }.", "marks the file as lparse"},
	} {
		got := simplify(t, c.notion, c.text)
		if got.Text != c.text || !strings.Contains(strings.Join(whys(got.Suggested), "\n"), c.suggestion) {
			t.Errorf("%q gave %+v", c.text, got)
		}
	}
}

func whys(removals []equiv.Removal) (texts []string) {
	for _, r := range removals {
		texts = append(texts, r.Why)
	}
	return texts
}

func TestSimplifyRemovesWhatNoConstantNeeds(t *testing.T) {
	for text, want := range map[string]string{
		"#const n = 3. p(1..n). a :- b. a :- b, c.":                       "#const n = 3. p(1..n). a :- b.",
		"#const n = 3. p(X) :- q(X), X != n. p(Y) :- q(Y), Y != n, r(Y).": "#const n = 3. p(X) :- q(X), X != n.",
		"#const n = 3. { p(1..n) }. h :- p(1). #show p/1.":                "#const n = 3. { p(1..n) }. #show p/1.",
		"a :- b. :- 3 { b, c }.":                                          "a :- b.",
	} {
		if got := simplify(t, equiv.Strong, text); got.Text != want {
			t.Errorf("%q gave %q, want %q", text, got.Text, want)
		}
	}
}

func TestSimplifyQuotesRulesAsItHasLeftThem(t *testing.T) {
	got := simplify(t, equiv.Strong, "rain. wet :- rain. :- wet.")
	i := slices.IndexFunc(got.Removed, func(r equiv.Removal) bool { return r.Text == "rain." })
	if got.Text != "wet. :- wet." || i < 0 || got.Removed[i].Because[0].Text != "wet." {
		t.Errorf("got %+v", got)
	}
}
