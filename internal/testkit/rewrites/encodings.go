package rewrites

import (
	"regexp"
	"strings"

	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/internal/testkit"
)

// parts has, for each part of an encoding, ways to write it. Neighbours often mean the same, or nearly.
// The inputs are n/1, e/2 and x/1, the constant m is never set, and priorities are 0, 1 and 2.
var parts = [][]string{
	{ // the guess
		"{ p(X) } :- n(X), X > 0.", "{ p(X) } :- n(X).", "{ p(X) : n(X) }.", "p(X) :- n(X), not o(X).\no(X) :- n(X), not p(X).",
		"p(X) ; o(X) :- n(X).", "p(X) ; -p(X) :- n(X).", "{ p(X) } :- n(X).\n-p(X) :- n(X), not p(X).", "1 { p(X) : n(X) }.",
		"1 { p(X) : n(X) } 1.", "{ p(X) : n(X) } = 1.", "{ p(X) : n(X) } < 2.", "{ p(X) : n(X) } 1.", "{ p(X) : n(X) } m.", "{ p(X) } :- n(X), X = 1..m.",
	},
	{ // a second guess, which is seldom shown
		"", "{ h(X) } :- p(X).", "h(X) ; g(X) :- p(X).", "{ h(X) } :- n(X).", "", "1 { h(X) : p(X) } 1.", "h(X) :- p(X).", "{ h(1) }.",
	},
	{ // a definition
		"q(Y) :- p(X), e(X,Y).", "q(Y) :- e(X,Y), p(X), n(X).", "r(X,Y) :- p(X), e(X,Y).\nq(Y) :- r(_,Y).", "q(X) :- p(X).\nq(Y) :- q(X), e(X,Y).",
		"q(X) :- p(X).", "q(X) :- p(X), X != 7.", "q(X) :- p(X), not x(X).", "q(X) :- n(X), not p(X).", "q(X) :- n(X), p(Y) : e(X,Y).", "q(X) :- n(X), 1 { p(Y) : e(X,Y) }.",
	},
	{ // more about the inputs
		"", "", "e(Y,X) :- e(X,Y).", "e(Y,X) :- e(X,Y), X != Y.", "", "#external x(X) : n(X).", "", "n(X) :- e(X,_).",
	},
	{ // a test
		":- p(X), p(Y), e(X,Y).", "bad :- p(X), p(Y), e(X,Y).\n:- bad.", ":- p(X), p(Y), e(X,Y), X != Y.", ":- p(X), p(Y), e(X,Y), X < Y.",
		":- p(X), p(Y), e(X,Y), Y > X.", "", ":- n(X), not p(X), not q(X).", ":- not 1 { p(X) }.", ":- { p(X) } 0.", "", ":- 2 { p(X) }.",
		":- #count { X : p(X) } > 1.", ":- #count { X : p(X) } > m.", "", ":- p(X), X > 5.", ":- p(X), not n(X).", ":- x(X), not p(X).",
	},
	{ // symmetry breaking
		"", ":- p(Y), n(X), X < Y, not p(X).", "", ":- p(X), n(X-1), not p(X-1).", "", ":- n(1), not p(1).", "",
	},
	{ // costs
		"", "", ":~ p(X). [1@1,X]", ":~ p(X), n(X). [1@1,X]", ":~ p(X). [1@1,X]\n:~ . [2@1]", ":~ n(X), not p(X). [-1@1,X]", ":~ p(X). [-1@1,X]",
		":~ p(X). [-1@0,X]", ":~ p(X). [-1@1]", ":~ p(X). [X@1,X]", ":~ q(X). [1@2,X]\n:~ p(X). [-1@0,X]", ":~ q(X). [1@0,X]\n:~ p(X). [-1@2,X]",
	},
	{ // costs that an answer may leave open
		"", "", ":~ h(X). [1@1,X,h]", ":~ h(X). [-1@1,X,h]", ":~ p(X), not h(X). [1@0,X,h]", "",
	},
}

var encodingShows = [][2]string{
	{}, {}, {"#show p/1.", "#show p/1."}, {"#show p/1.", "#show p/1."}, {"#show q/1.", "#show q/1."}, {"#show p/1.", ""},
	{"#show p/1.\n#show q/1.\n#show -p/1.", "#show p/1.\n#show q/1.\n#show -p/1."}, {"#show p/1.\n#show h/1.", "#show p/1."},
	{"#show.\n#show t(X) : p(X).", "#show.\n#show t(X) : p(X), n(X)."},
}

// DrawEncodings returns an encoding that guesses, tests and optimises, and a
// rewrite of one or two of its parts. Each statement has a line of its own.
func DrawEncodings(t *rapid.T) Pair {
	indexes := func(count int) (all []int) {
		for i := range count {
			all = append(all, i)
		}
		return all
	}
	var pair Pair
	first, second := testkit.Pick(t, indexes(len(parts))), testkit.Pick(t, indexes(3*len(parts)))
	for i, ways := range parts {
		old := testkit.Pick(t, indexes(len(ways)))
		rewritten := old
		if i == first || i == second {
			rewritten = (old + testkit.Pick(t, []int{1, 1, len(ways) - 1, len(ways) - 1, 2, 3, 5})) % len(ways)
		}
		pair[0], pair[1] = append(pair[0], ways[old]), append(pair[1], ways[rewritten])
	}
	show := testkit.Pick(t, encodingShows)
	pair[0], pair[1] = append(pair[0], show[0]), append(pair[1], show[1])
	if names := testkit.Pick(t, [][]string{nil, nil, nil, nil, {"p", "pick"}, {"e", "arc"}}); names != nil {
		pair[1] = strings.Split(regexp.MustCompile(`\b`+names[0]+`\b`).ReplaceAllString(strings.Join(pair[1], "\n"), names[1]), "\n")
	}
	t.Logf("left:\n%s\nright:\n%s", pair.Text(0), pair.Text(1))
	return pair
}
