package decide_test

import (
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/decide"
	"github.com/mcequiv/mcequiv/internal/lang/load"
)

func TestEncodingsAreComparedAtAHorizonAsClingoReadsThem(t *testing.T) {
	const steps = "#program step(t). { p(t) } :- on. "
	for _, c := range []struct{ left, right, input, context string }{
		{steps + "q(t) :- p(t+1). #show q/1.", steps + "#show q/1.", "on/0", ""},
		{steps + "q(t) :- p(t+1). #show q/1.", "{ p(T) } :- on, T = 1..2. q(T) :- p(T+1), T = 1..2. #show q/1.", "on/0", "on."},
		{steps + "q(t) :- p(T). #show q/1.", steps + "q(t) :- p(t). q(t) :- q(t-1). #show q/1.", "on/0", ""},
		{steps + "#program check(t). #external query(t). :- query(T), not p(T).", steps + ":- query(t), not p(t).", "on/0", ""},
		{
			"d(X) :- in(X). #show q/1. #show e/1. #program step(t). #external e(t+1) : d(1). e(t). q(t) :- e(t+1).",
			"#show q/1. #show e/1. #program step(t). #external e(t+1) : in(1). e(t). q(t) :- in(1), t < 2.", "in/1", "",
		},
	} {
		var units [2]*load.Unit
		for side, text := range []string{c.left, c.right} {
			u, err := load.Text(t.Context(), load.Options{}, "t.lp", text)
			if err == nil {
				units[side], err = u.AtHorizon(t.Context(), 2)
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		space, err := contexts.New(units, contexts.Options{Domain: 2, Inputs: []string{c.input}})
		if err != nil {
			t.Fatal(err)
		}
		result, err := decide.Compare(t.Context(), space, contexts.External, decide.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if w := result.Witness; c.context == "" && result.Verdict != decide.Equivalent || c.context != "" && (w == nil || strings.TrimSpace(w.Context.Text) != c.context) {
			t.Errorf("%s against %s: got %v with %+v", c.left, c.right, result.Verdict, w)
		}
	}
}
