package equiv_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/internal/testkit/rewrites"
	"github.com/mcequiv/mcequiv/search"
	"github.com/mcequiv/mcequiv/source"
)

// weFindAModel reads and solves a text with this module.
func weFindAModel(ctx context.Context, text string) (found bool, err error) {
	parsed, err := source.Parse(ctx, source.Options{Dialect: source.Clingo, NoInclude: true, GroundLimit: 200_000}, "shaped.lp", text)
	if err != nil {
		return false, err
	}
	p, err := parsed.Ground(ctx, source.GroundOptions{})
	if err == nil {
		_, err = search.Solve(ctx, p, search.Options{Threads: 1}, func(search.Model) bool {
			found = true
			return false
		})
	}
	return found, err
}

var writtenConstant = regexp.MustCompile(`#const k = \d\.`)

func TestExamplesSatisfyTheirShape(t *testing.T) {
	testkit.Tool(t, "clingo")
	var lines []func(shape string)
	for _, construct := range []string{"#count", "#edge", "not node(", "A-1"} {
		tally := testkit.Often(t, "a shape has "+construct, 2)
		lines = append(lines, func(shape string) { tally.Count(strings.Contains(shape, construct)) })
	}
	testkit.Property(t, 200, func(t *rapid.T) {
		pair, examples := rewrites.DrawWithExamples(t)
		shape, err := equiv.Shape(t.Context(), parseCase(t, "old.lp", pair.Text(0)), parseCase(t, "new.lp", pair.Text(1)), withExamples(t, examples))
		if err != nil {
			t.Fatal(err)
		}
		for _, count := range lines {
			count(shape)
		}
		for _, example := range examples {
			if !strings.Contains(example, "#const k") {
				example += writtenConstant.FindString(pair.Text(0)+pair.Text(1)) + "\n"
			}
			found, err := weFindAModel(t.Context(), example+shape)
			if byClingo := len(testkit.Clingo(t, example+shape)) > 0; !found || !byClingo {
				t.Fatalf("we find a model: %t (%v); clingo does: %t\n%s%s", found, err, byClingo, example, shape)
			}
		}
	})
}

func withExamples(t testkit.T, examples []string) (options equiv.DiffOptions) {
	for i, example := range examples {
		options.Examples = append(options.Examples, parseCase(t, fmt.Sprintf("example%d.lp", i), example))
	}
	return options
}

func TestASavedShapeGivesTheSameVerdicts(t *testing.T) {
	testkit.Tool(t, "clingo")
	different := testkit.Often(t, "the encodings differ", 15)
	testkit.Property(t, 50, func(t *rapid.T) {
		pair, examples := rewrites.DrawWithExamples(t)
		texts, options := [2]string{pair.Text(0), pair.Text(1)}, withExamples(t, examples)
		options.Domain = 2
		old, rewritten := parseCase(t, "old.lp", texts[0]), parseCase(t, "new.lp", texts[1])
		learnt := diffOf(t, texts, options)
		different.Count(learnt.Verdict == equiv.Different)
		if shape, err := equiv.Shape(t.Context(), old, rewritten, options); err != nil || shape != learnt.Shape {
			t.Fatalf("Shape gives\n%s(%v), and Diff\n%s", shape, err, learnt.Shape)
		}
		for _, c := range learnt.Claims[:3] {
			if w := c.Witness; w != nil && len(testkit.Clingo(t, w.Context+learnt.Shape, constantFlags(w.Constants)...)) == 0 {
				t.Fatalf("%+v lacks the shape\n%s", w, learnt.Shape)
			}
		}
		options.Assume = parseCase(t, "shape.lp", learnt.Shape)
		for i, c := range diffOf(t, texts, options).Claims {
			if c.Verdict != learnt.Claims[i].Verdict {
				t.Fatalf("%+v %+v\nbecomes %+v %+v\nwith\n%s", learnt.Claims[i], learnt.Claims[i].Witness, c, c.Witness, learnt.Shape)
			}
		}
		if _, err := equiv.Compare(t.Context(), equiv.External, old, rewritten, equiv.Options{Assume: options.Assume, Domain: 1, Threads: 1}); err != nil {
			t.Fatalf("external: %v\nwith\n%s", err, learnt.Shape)
		}
	})
}

// FuzzDiff demands that no texts cause an internal error, and that a shape can be read and allows its example.
func FuzzDiff(f *testing.F) {
	f.Add("{ p(X) } :- n(X).", "{ p(X) } :- n(X). :- p(X), p(Y), e(X,Y).", "n(1..3). e(1,2). e(2,3).")
	f.Add("{ p(X) : w(X,_) } k. :~ p(X), w(X,W). [W,X]", "{ q(X) } :- w(X,_). #show q/1.", `#const k = 2. w("a\"",-3). w((),2147483647).`)
	f.Add("a(X) :- i(o(r,X),v(at,(Y,Z))), Y < Z.", "a(X) :- i(o(_,X),_), not -b((X,)).", "i(o(r,1..2),v(at,(1,2))). -b((1,)).")
	f.Add("#program step(t). { a(t) }. #program check(t). :- query(t), g(t).", "{ a(1..h) }. #external x. [true]", "g(X) :- X = 1..2.")
	f.Fuzz(func(t *testing.T, old, rewritten, example string) {
		ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
		defer cancel()
		var texts []*source.Text
		for _, text := range []string{old, rewritten, example} {
			parsed, err := source.Parse(ctx, source.Options{Dialect: source.Clingo, NoInclude: true, GroundLimit: 200_000}, "fuzz.lp", text)
			if err != nil {
				return
			}
			texts = append(texts, parsed)
		}
		result, err := equiv.Diff(ctx, texts[0], texts[1], equiv.DiffOptions{Options: equiv.Options{Domain: 2, Threads: 1}, Steps: 2, Examples: texts[2:]})
		if errors.Is(err, equiv.ErrInternal) || err != nil && strings.HasPrefix(err.Error(), "shape:") {
			t.Fatal(err)
		} else if err != nil {
			return
		}
		parseCase(t, "shape.lp", result.Shape)
		// A #const of the encodings would change what the example means.
		if found, err := weFindAModel(ctx, result.Shape+example); err == nil && !found && !strings.Contains(old+rewritten, "#const") {
			t.Fatalf("the example lacks its shape:\n%s", result.Shape)
		}
	})
}
