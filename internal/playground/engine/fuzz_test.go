package engine

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mcequiv/mcequiv/equiv"
)

// FuzzAnswer sends its first text as a whole request, and then all three as the
// programs of both views, since few random texts are JSON.
func FuzzAnswer(f *testing.F) {
	f.Add(`{"view":"compare","left":"a :- b.","right":"","assume":"{b}."}`, "", "")
	f.Add(`{"view":"explore","program":"a ; b.","model":"{a}","trace":true,"completion":true}`, "", "")
	f.Add(fire, "f :- h. h :- f.", "f h")
	f.Add("a ; b. a :- b. b :- a.", "1 {a, b} 2. c :- 2 [a=3, not b=1].", "a b")
	f.Add("r(X) :- s(X). r(Y) :- r(X), e(X,Y). #show r/1.", "r(X) :- s(X). #show r/1.", ":- e(X,X).")
	f.Add(`{ p("<b>"); -q(1..2) }. :~ p(X). [1@2,X] #show t : -q(1).`, "#external e. a :- #sum { -1 : a; 2 : e } != 0.", "")
	f.Add("{ a; b }. #edge (1,2) : a. #edge (2,1) : b. c : a :- b : c.", "({a,b},{{a},{b}}). #const n = 2. p(n).", "a b c")
	f.Add("#program step(t). { a(t) } :- n(t).", "#program step(t). { a(t) } :- n(t), t > 1.", "n(1..2).")
	f.Fuzz(func(t *testing.T, first, second, third string) {
		requests := [][]byte{[]byte(first)}
		for _, request := range []Request{
			{View: "compare", Left: first, Right: second},
			{View: "compare", Left: first, Right: second, Assume: third},
			{View: "compare", Question: "diff", Left: first, Right: second, Instance: third},
			{View: "compare", Question: "diff", Left: first, Right: second, Shape: third},
			{View: "explore", Program: first, Model: third, Completion: true, Trace: true},
		} {
			encoded, _ := json.Marshal(request)
			requests = append(requests, encoded)
		}
		for _, request := range requests {
			ctx, cancel := context.WithTimeout(t.Context(), 400*time.Millisecond)
			encoded := AnswerJSON(ctx, request)
			cancel()
			var response Response
			if err := json.Unmarshal(encoded, &response); err != nil {
				t.Fatal(err)
			}
			if fault := faultOf(response); fault != "" {
				t.Fatalf("%s\n%s\n%s", fault, request, encoded)
			}
		}
	})
}

// faultOf says how a response contradicts itself, or returns "".
func faultOf(r Response) string {
	for _, message := range slices.Concat(r.Errors, r.Notes) {
		if strings.Contains(message.Text, equiv.ErrInternal.Error()+":") {
			return "an internal error"
		}
		if !slices.Contains([]string{"", "left", "right", "assume", "instance", "shape", "program"}, message.Editor) {
			return "a message for no editor"
		}
	}
	switch {
	case r.Comparison != nil:
		return comparisonFault(r.Comparison)
	case r.Diff != nil:
		return diffFault(r.Diff)
	case r.Exploration != nil:
		return explorationFault(r.Exploration)
	case len(r.Errors) == 0:
		return "neither a result nor an error"
	default:
		return ""
	}
}

func comparisonFault(c *Comparison) string {
	for _, result := range c.Results {
		w := result.Witness
		if (w != nil) != (result.Verdict == equiv.Different) {
			return "a witness without a difference, or the reverse"
		}
		if w != nil && slices.ContainsFunc(w.Left.Answers, func(left Outcome) bool {
			i := slices.IndexFunc(w.Right.Answers, left.equal)
			return i >= 0 && (left.Only || w.Right.Answers[i].Only)
		}) {
			return "both sides have the answer that only one should"
		}
	}
	for notion, pairs := range map[int][]Pair{strong: c.SE, uniform: c.UE} {
		verdict := c.Results[notion].Verdict
		differ := slices.ContainsFunc(pairs, func(p Pair) bool { return p.Left != p.Right })
		if c.PairsNote == "" && verdict != equiv.Unknown && differ != (verdict == equiv.Different) {
			return "the pairs contradict the verdict"
		}
	}
	return ""
}

func diffFault(d *Diff) string {
	if slices.ContainsFunc(d.Claims, func(c Claim) bool { return (c.Witness != nil) != (c.Verdict == equiv.Fails) }) {
		return "a witness without a failure, or the reverse"
	}
	if d.Verdict == equiv.Different && d.MostSerious == "" {
		return "a difference without a claim to show"
	}
	return ""
}

func explorationFault(e *Exploration) string {
	why := e.Explanation
	if why == nil {
		return ""
	}
	statuses := []string{"classical", "supported", "stable"}
	for i, list := range []Models{e.Classical, e.Supported, e.Stable} {
		listed := slices.ContainsFunc(list.Models, func(m []string) bool { return slices.Equal(m, why.Model) })
		if is := slices.Index(statuses, why.Status) >= i; listed != is && (listed || list.Complete) {
			return "the explanation contradicts the " + statuses[i] + " models"
		}
	}
	return ""
}
