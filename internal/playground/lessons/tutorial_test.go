package lessons

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/docs"
	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/playground/engine"
)

// TestTutorial runs every program of every lesson, and checks every stated result.
func TestTutorial(t *testing.T) {
	lessons, err := Parse(docs.Tutorial)
	if err != nil {
		t.Fatal(err)
	}
	for _, lesson := range lessons {
		t.Run(lesson.ID, func(t *testing.T) {
			for _, part := range [][]Block{lesson.Body, lesson.Answer} {
				if !slices.ContainsFunc(part, func(b Block) bool { return b.Example != nil }) {
					t.Error("both a lesson and its answer need a program")
				}
			}
			for _, block := range slices.Concat(lesson.Body, lesson.Task, lesson.Answer) {
				if block.Example != nil {
					checkExample(t, block.Example)
				}
			}
		})
	}
}

// Shared links name lessons, so a new title must keep the old ID.
func TestLessonIDsLast(t *testing.T) {
	lessons, _ := Parse(docs.Tutorial)
	for id := range strings.FieldsSeq(`choice-and-weights derivable-models supported-against-stable fages-lemma
		loop-formulas ordinary-equivalence uniform-equivalence strong-equivalence convex-constraints
		finding-the-bug-in-a-refactoring checking-symmetry-breaking`) {
		if !slices.ContainsFunc(lessons, func(l Lesson) bool { return l.ID == id }) {
			t.Errorf("no lesson has the ID %s", id)
		}
	}
}

// The lesson says in passing what happens without one line of the shape.
func TestSymmetryBreakingReliesOnTheShape(t *testing.T) {
	lessons, _ := Parse(docs.Tutorial)
	body := lessons[slices.IndexFunc(lessons, func(l Lesson) bool { return l.ID == "checking-symmetry-breaking" })].Body
	request := requestFor(body[slices.IndexFunc(body, func(b Block) bool { return b.Example != nil })].Example, "")
	shape := engine.Answer(t.Context(), request).Diff.Shape
	request.Shape = regexp.MustCompile(`.*machine/1 counts from 1 without gaps`).ReplaceAllString(shape, "")
	if got := claimed(engine.Answer(t.Context(), request).Diff)["Satisfiability"]; got != "fails" {
		t.Errorf("satisfiability: %s, with the shape\n%s", got, request.Shape)
	}
}

func requestFor(example *Example, set string) engine.Request {
	texts := map[string]string{}
	for _, p := range example.Programs {
		texts[p.Editor] = p.Text
	}
	return engine.Request{View: example.View, Left: texts["left"], Right: texts["right"], Instance: texts["instance"], Program: texts["program"], Model: set}
}

func checkExample(t *testing.T, example *Example) {
	responses := map[string]engine.Response{}
	for _, result := range example.Results {
		what, set := result.Subject()
		request := requestFor(example, set)
		response, isKnown := responses[set]
		if !isKnown {
			response = engine.Answer(t.Context(), request)
			responses[set] = response
		}
		var found map[string]string
		switch {
		case response.Comparison != nil:
			found = compared(response.Comparison, strings.Contains(result.Value, "given"))
		case response.Diff != nil:
			found = claimed(response.Diff)
		case response.Exploration != nil && response.Exploration.ModelError == "":
			found = explored(response.Exploration)
		default:
			t.Fatalf("%+v\ngives %+v", request, response)
		}
		if got, known := found[what]; !known {
			t.Errorf("%q is not a result that can be checked", result.Label)
		} else if got != result.Value {
			t.Errorf("%+v\n%s: the tutorial says %s, the engine %s", request, result.Label, result.Value, got)
		}
	}
}

// explored words each result that a lesson may state of one program.
func explored(e *engine.Exploration) map[string]string {
	var levels, reduct []string
	for _, node := range e.Graph.Nodes {
		if node.Level != nil {
			levels = append(levels, fmt.Sprintf("`%s` %d", node.Atom, *node.Level))
		}
	}
	slices.Sort(levels)
	why := e.Explanation
	for _, r := range why.Reduct {
		if r.Reduced != "" {
			reduct = append(reduct, r.Reduced)
		}
	}
	stages := [][]string{nil}
	for i, step := range why.Steps {
		stages = append(stages, slices.Sorted(slices.Values(slices.Concat(stages[i], step.Added))))
	}
	return map[string]string{
		"Classical models":   list(e.Classical.Models, set),
		"Supported models":   list(e.Supported.Models, set),
		"Stable models":      list(e.Stable.Models, set),
		"Status of":          map[string]string{"classical": "a model, not supported"}[why.Status],
		"Reduct for":         code(strings.Join(reduct, " ")),
		"Computation for":    list(stages, set),
		"Levels on":          list(levels, func(level string) string { return level }),
		"Unfounded loops of": list(why.Loops, func(l engine.Loop) string { return set(l.Atoms) }),
		"Loop formulas for":  list(why.Loops, func(l engine.Loop) string { return code(l.Formula) }),
	}
}

// compared words each result that a lesson may state of two programs.
func compared(c *engine.Comparison, withContext bool) map[string]string {
	found := map[string]string{"SE-models of one side only": oneSided(c.SE), "UE-models of one side only": oneSided(c.UE)}
	for _, r := range c.Results {
		words := string(r.Verdict)
		switch {
		case r.Verdict == equiv.Equivalent && r.Scope == equiv.Bounded:
			words = "no difference found, not a proof"
		case r.Witness != nil && withContext:
			words += ", given " + code(strings.Join(strings.Fields(r.Witness.Context), " "))
		}
		found[capitalised(string(r.Notion))] = words
		if r.Notion == equiv.Ordinary && r.Witness != nil {
			atoms := func(o engine.Outcome) string { return set(o.Atoms) }
			found["Answers of the left"] = list(r.Witness.Left.Answers, atoms)
			found["Answers of the right"] = list(r.Witness.Right.Answers, atoms)
		}
	}
	return found
}

// claimed words each result that a lesson may state of two programs and an instance.
func claimed(d *engine.Diff) map[string]string {
	found := map[string]string{}
	for _, c := range d.Claims {
		words := string(c.Verdict)
		if c.Verdict == equiv.Holds {
			words = map[equiv.Scope]string{equiv.Exact: "holds, proved", equiv.Bounded: "no failure found, not a proof"}[c.Scope]
		}
		found[capitalised(string(c.Claim))] = words
	}
	return found
}

func capitalised(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

func oneSided(pairs []engine.Pair) string {
	if pairs == nil {
		return "not listed"
	}
	pairs = slices.DeleteFunc(slices.Clone(pairs), func(p engine.Pair) bool { return p.Left == p.Right })
	return list(pairs, func(p engine.Pair) string {
		side := equiv.Right
		if p.Left {
			side = equiv.Left
		}
		return fmt.Sprintf("`({%s}, {%s})` %s", strings.Join(p.Here, ", "), strings.Join(p.There, ", "), side)
	})
}

func code(text string) string { return "`" + text + "`" }

func set(atoms []string) string { return code("{" + strings.Join(atoms, ", ") + "}") }

func list[T any](items []T, word func(T) string) string {
	if len(items) == 0 {
		return "none"
	}
	var words []string
	for _, item := range items {
		words = append(words, word(item))
	}
	return strings.Join(words, ", ")
}
