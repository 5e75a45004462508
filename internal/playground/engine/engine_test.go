package engine

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

func comparing(left, right string) Request {
	return Request{View: "compare", Left: left, Right: right}
}

func exploring(program, model string) Request {
	return Request{View: "explore", Program: program, Model: model}
}

func mustAnswer(t *testing.T, request Request) Response {
	t.Helper()
	response := Answer(t.Context(), request)
	if response.Errors != nil {
		t.Fatalf("%+v gives %+v", request, response.Errors)
	}
	return response
}

func same(t *testing.T, what string, want, got any) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestErrorsHaveTheirPlaces(t *testing.T) {
	included := filepath.Join(t.TempDir(), "included.lp")
	if err := os.WriteFile(included, []byte("a."), 0o600); err != nil {
		t.Fatal(err)
	}
	include := "#include " + strconv.Quote(included) + "."
	for _, c := range []struct {
		name    string
		request Request
		places  []Place
		text    string
	}{
		{"every editor", Request{View: "compare", Left: "a :- ]", Right: "b.\n]", Assume: " ]"},
			[]Place{{"left", 1, 6}, {"right", 2, 1}, {"assume", 1, 2}}, "unexpected"},
		{"every editor of diff", Request{View: "compare", Left: "a :- ]", Instance: "b.\n]", Shape: " ]"},
			[]Place{{"left", 1, 6}, {"instance", 2, 1}, {"shape", 1, 2}}, "unexpected"},
		{"columns count characters", exploring(`p("é😀") ]`, ""), []Place{{"program", 1, 9}}, "unexpected"},
		{"unsafe variable", exploring("a.\np(X).", ""), []Place{{"program", 2, 3}}, "unsafe"},
		{"#include", exploring(include, ""), []Place{{"program", 1, 1}}, "#include is not allowed"},
		{"#include in assumptions", Request{View: "compare", Assume: include}, []Place{{"assume", 1, 1}}, "#include is not allowed"},
		{"#include in diff", Request{View: "compare", Instance: include, Shape: include}, []Place{{"instance", 1, 1}, {"shape", 1, 1}}, "#include is not allowed"},
		{"huge instance", diffing("p(X) :- n(X).", "", "n(1..1000000)."), []Place{{"instance", 1, 1}}, "limit of 200000"},
		{"endless grounding", exploring("p(0).\np(X+1) :- p(X).", ""), []Place{{"program", 2, 1}}, "limit of 100000"},
		{"long text", comparing("", strings.Repeat(" ", maxTextBytes+1)), []Place{{Editor: "right"}}, "32 KB"},
		{"aspif", exploring("asp 1 0 0\n0\n", ""), []Place{{Editor: "program"}}, "aspif"},
		{"unknown question", Request{View: "compare", Question: "strong"}, []Place{{}}, "the question must be"},
		{"no view", Request{}, []Place{{}}, "the view must be"},
	} {
		t.Run(c.name, func(t *testing.T) {
			response := Answer(t.Context(), c.request)
			same(t, "the response", Response{Errors: response.Errors}, response)
			same(t, "places", c.places, xslices.Map(response.Errors, func(m Message) Place { return m.Place }))
			for _, message := range response.Errors {
				if !strings.Contains(message.Text, c.text) {
					t.Errorf("got %q, want %q in it", message.Text, c.text)
				}
			}
		})
	}
}

func TestBadJSON(t *testing.T) {
	for request, want := range map[string]string{
		``:                                     "cannot be read",
		`{"view":1}`:                           "cannot be read",
		`{"view":"explore","solver":"clasp"}`:  `unknown field "solver"`,
		`{"view":"explore"} {}`:                "follows its end",
		strings.Repeat(" ", MaxRequestBytes+1): "larger than the limit",
	} {
		var response Response
		if err := json.Unmarshal(AnswerJSON(t.Context(), []byte(request)), &response); err != nil {
			t.Fatal(err)
		}
		if len(response.Errors) != 1 || !strings.Contains(response.Errors[0].Text, want) {
			t.Errorf("%.40q gives %+v, want an error with %q", request, response, want)
		}
	}
}

func TestNotesAreGivenOnce(t *testing.T) {
	notes := mustAnswer(t, comparing("a.\np(1/0).", "a.")).Notes
	if len(notes) != 1 || notes[0].Editor != "left" || notes[0].Line != 2 {
		t.Errorf("got %+v, want one note about line 2 on the left", notes)
	}
}

// TestTimeLimit uses a colouring that does not exist (van der Waerden's number for four
// colours is 76), which no search shows in the time given.
func TestTimeLimit(t *testing.T) {
	const hard = `1 { c(N,1..4) } 1 :- N = 1..76. :- c(X,C), c(Y,C), X < Y, c(2*Y-X,C). #show.`
	for _, request := range []Request{comparing(hard, ":- #true. #show."), diffing(hard, ":- #true. #show.", ""), {View: "explore", Program: hard, Trace: true}} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		response := Answer(ctx, request)
		cancel()
		switch {
		case response.Comparison != nil:
			same(t, "the ordinary verdict", "unknown", string(response.Comparison.Results[3].Verdict))
		case response.Diff != nil:
			same(t, "the verdict of diff", "unknown", string(response.Diff.Verdict))
		case response.Exploration != nil:
			same(t, "the stable models", Models{Models: [][]string{}}, response.Exploration.Stable)
			same(t, "the trace", &Trace{Rounds: []Round{}}, response.Exploration.Trace)
		default: // a slow machine may not get as far as the search
			same(t, "the errors", messagesOf(context.DeadlineExceeded), response.Errors)
		}
	}
}

func TestWebAssemblyHasNoHTTP(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", "../wasm")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	output, err := list.Output()
	if packages := strings.Fields(string(output)); err != nil || slices.Contains(packages, "net/http") {
		t.Errorf("error %v, packages %v", err, packages)
	}
}
