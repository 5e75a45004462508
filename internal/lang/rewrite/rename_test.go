package rewrite_test

import (
	"testing"

	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

func TestRenameChangesPredicatesButNotValues(t *testing.T) {
	unary := func(name string) symbol.Signature { return symbol.Signature{Name: name, Arity: 1} }
	names := map[symbol.Signature]symbol.Signature{unary("p"): unary("q"), unary("a"): unary("b"), unary("b"): unary("a")}
	for text, want := range map[string]string{
		"p(p(1)) :- p, not -p(1), p(1,2).":                     "q(p(1)) :- p, not -q(1), p(1,2).",
		"a(1) :- b(1).":                                        "b(1) :- a(1).",
		"p(1;2,3). -p(1;2).":                                   "(q(1);p(2,3)). -q(1;2).",
		"{ p(X) : a(X) } :- #sum{ p(1) : p(1) }; a(X) : p(X).": "{ q(X) : b(X) } :- #sum{ p(1) : q(1) }; b(X) : q(X).",
		":- ({p(1)},{{p(1)}}).":                                ":- ({q(1)},{{q(1)}}).",
		"#show p/1. #show -p/1. #defined p/1. #project p/1.":   "#show q/1. #show -q/1. #defined q/1. #project q/1.",
		"#show p(X) : p(X). #show (p(1),2).":                   "#show q(X) : q(X). #show (p(1),2).",
		"#external p(1). #project p(1).":                       "#external q(1). #project q(1).",
		"p(1) :- q(1), -q(2).":                                 "q(1) :- q'unpaired(1), -q'unpaired(2).",
		"p(1) :- q(1), q'unpaired(1).":                         "q(1) :- q'unpaired'unpaired(1), q'unpaired(1).",
	} {
		statements := mustParse(t, text)
		before := printed(statements)
		if got := printed(xslices.Map(statements, rewrite.Renaming(names).MakingRoom(rewrite.Renameable(statements)).Statement)); got != want || printed(statements) != before {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}
