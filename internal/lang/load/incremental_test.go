package load_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/search"
)

const incmode = "#include <incmode>.\n"

// must returns the function that unwraps a result, and ends the test on an error.
func must[T any](result T, err error) func(testkit.T) T {
	return func(t testkit.T) T {
		t.Helper()
		if err != nil {
			t.Fatalf("%v", err)
		}
		return result
	}
}

func loadText(t testkit.T, text string) *load.Unit {
	t.Helper()
	return must(load.Text(context.Background(), load.Options{}, "t.lp", text))(t)
}

func atHorizon(t testkit.T, u *load.Unit, h int) *load.Unit {
	t.Helper()
	return must(u.AtHorizon(context.Background(), h))(t)
}

// spell writes answers in one order, each with its cost unless that is zero throughout.
func spell(answers []testkit.Answer) string {
	var texts []string
	for _, a := range answers {
		text := "{" + strings.Join(slices.Sorted(slices.Values(a.Atoms)), " ") + "}"
		if cost := slices.DeleteFunc(a.Cost, func(c int64) bool { return c == 0 }); len(cost) > 0 {
			text += fmt.Sprint(cost)
		}
		texts = append(texts, text)
	}
	slices.Sort(texts)
	return strings.Join(texts, "\n")
}

func answersOf(t testkit.T, p *program.Program) string {
	t.Helper()
	var answers []testkit.Answer
	must(search.Solve(context.Background(), p, search.Options{OptMode: search.IgnoreCosts, Threads: 1}, func(m search.Model) bool {
		answers = append(answers, testkit.Answer{Atoms: m.Shown(), Cost: p.CostOf(m.Atoms)})
		return true
	}))(t)
	return spell(answers)
}

func solve(t testkit.T, u *load.Unit) string {
	t.Helper()
	return answersOf(t, must(u.Ground(context.Background(), ground.Options{}))(t))
}

// checkSteps compares the unit at each horizon with clingo's solve calls.
func checkSteps(t *testing.T, u *load.Unit, text string, args ...string) {
	t.Helper()
	const steps = 4
	calls := testkit.ClingoSteps(t, text, steps, args...)
	if len(calls) != steps {
		t.Fatalf("clingo made %d calls on %s", len(calls), text)
	}
	for h, want := range calls {
		plain := atHorizon(t, u, h)
		if err := plain.CheckRedefinitions(t.Context()); err != nil {
			t.Errorf("%s at horizon %d: %v", text, h, err)
		}
		if diff := cmp.Diff(spell(want), solve(t, plain)); diff != "" {
			t.Errorf("%s %v at horizon %d (-clingo +ours):\n%s", text, args, h, diff)
		}
	}
}

func TestEachHorizonIsClingosSolveCall(t *testing.T) {
	for _, text := range []string{
		"{a}.",
		"p(0). #program step(k). {p(k)} :- p(k-1). #program check(n). :- query(n), not p(n). #program base. q(k).",
		"#program check(t). #external query(t). goal(t) :- query(t). last(t) :- query(t-1). next(t) :- query(t+1).",
		"first :- query(0). never :- query(1). #program step(t). any(t,T) :- query(T).",
		"#external query(2). early :- query(2).",
		"#program step(t). {p(t)}. q(t) :- p(t+1). r(t) :- not p(t+1). s(t,N) :- N = #count{T : p(T)}.",
		"p(3). #program step(t). p(t). q(t) :- p(t+1).",
		"n(N) :- N = {p(T)}. :- p(2). #minimize{1,T : p(T)}. #show x(T) : p(T). #program step(t). {p(t)}.",
		"#program step(t). {p(t)}. #minimize{1 : p(t); t@2,t : not p(t)}. #show t : p(t). #show p/1.",
		"#program step(t). {-p(t)}. p(t+1) :- t > 1. q(t) :- -p(t;t+1). none(t) :- not p(_).",
		"d(1..2). #program step(t). p(X,t) : d(X) :- #count{X : d(X)} = 2. all(t) :- p(1,T) : T = t..t+1.",
		"#program step(t). #external p(t+1). {p(t)}. q(t) :- p(t+1). r(t) :- p(t+2).",
		"{a}. #program step(t). #external p(t+1) : a. p(t). q(t) :- p(t+1).",
		"#program step(t). #external e(t). [true] q(t) :- e(t+1). r(t) :- e(t).",
		"#program check(t). #external f(t-1). [false] #external f(t). [true]",
		"#program step(t). #external e. [false] #program base. #external e. [true]",
		"{b}. a. #external e. f :- e. #program step(t). a :- b. c. e :- t = 2, not b.",
		"#program step(t). odd(t) :- not odd(t-1). done :- t > 1, #count{T : odd(T), T <= t} > 0. {last} :- odd(t), t > 1.",
		"#program check(t). p(T) :- query(T). {q} :- query(t-1).",
		"#const k = t. #program step(t). p(k). t. u :- t.",
		"#program step(t). {e(t)}. #edge (t,t+1) : e(t). #edge (t+1,1) : t = 3.",
	} {
		checkSteps(t, loadText(t, incmode+text), incmode+text)
	}
}

func TestIncludedFilesAreInClingosParts(t *testing.T) {
	testkit.Tool(t, "clingo")
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"plain":    "plain(t).",
		"checks":   "before(t). #program check(t). checks(t).",
		"in-step":  `#program step(t). #include "plain". a(t). #program step(t). #include "checks". b(t).`,
		"in-check": `#program check(t). #include "plain". c(t).`,
		"mode":     incmode,
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, names := range []string{"in-step", "in-step in-check", "in-check in-step", "in-step plain", "plain in-step", "checks plain"} {
		paths := strings.Fields(names + " mode")
		checkSteps(t, must(load.Files(t.Context(), load.Options{}, paths...))(t), "", paths...)
		var units []*load.Unit
		for _, path := range paths {
			units = append(units, must(load.Files(t.Context(), load.Options{}, path))(t))
		}
		checkSteps(t, must(load.Join(units...))(t), "", paths...)
	}
}

func TestAHorizonLastsWhenFilesAreLinkedAgain(t *testing.T) {
	const text = "#program step(t). p(t,n) :- a. #show p/2."
	whole := loadText(t, text)
	u := atHorizon(t, whole, 2)
	if !whole.IsIncremental() || whole.IncludesIncmode() || u.IsIncremental() || atHorizon(t, u, 5) != u {
		t.Error("only the unit before AtHorizon is incremental, and neither includes <incmode>")
	}
	with := must(u.With(t.Context(), "instance", "#program base. a. "+incmode))(t)
	set := must(with.WithConstants(t.Context(), map[string]string{"n": "7"}))(t)
	for name, c := range map[string]struct {
		unit *load.Unit
		want string
	}{
		"With":          {with, "{p(1,n) p(2,n)}"},
		"Join":          {must(load.Join(loadText(t, "a."), u))(t), "{p(1,n) p(2,n)}"},
		"Reparse":       {must(with.Reparse(t.Context(), "#program check(k). q(k) :- a."))(t), "{a q(0) q(1) q(2) query(2)}"},
		"WithConstants": {must(set.WithConstants(t.Context(), map[string]string{"n": "8"}))(t), "{p(1,7) p(2,7)}"},
		"Base":          {must(whole.Base().With(t.Context(), "instance", "a. p(0,0)."))(t), "{p(0,0)}"},
	} {
		if got := solve(t, c.unit); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
	if !with.IncludesIncmode() || set.GivenConstants()["n"] != "7" || len(with.GivenConstants()) > 0 {
		t.Error("an added file or constant was lost, or changed the unit it was added to")
	}
}

func TestUsualEncodingsKeepOneStatementForEach(t *testing.T) {
	u := atHorizon(t, loadText(t, `
		at(f(0)). start :- at(f(0)).
		#program step(t). {at(f(t))} :- at(f(U)), U = T-1, T = t, 1 {at(f(S)) : S < t}.
		#program check(t). #external query(t). :- query(t), not at(f(t)).`), 3)
	const want = "[at(f(0)). start :- at(f(0)). { at(f(t)) } :- at(f(U)), U = T-1, T = t, { at(f(S)) : S < t } >= 1, t = 1..3. " +
		":- query(t), not at(f(t)), t = 0..3. query(3).]"
	if got := fmt.Sprint(u.Statements()); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAddedStatementsAreInTheBasePart(t *testing.T) {
	u := atHorizon(t, loadText(t, "#program step(t). p(t). q(t) :- p(t+1). #show q/1."), 3)
	added := syntax.Facts(u.Files()[0], must(ground.ParseAtoms([]string{"p(3)"}))(t))
	if got := solve(t, u.WithStatements(slices.Concat(u.Statements(), added))); got != "{q(2)}" {
		t.Errorf("got %s", got)
	}
}

func TestRenamingKeepsTheStepsApart(t *testing.T) {
	u := loadText(t, "#program step(t). p(t). q(t) :- p(t+1;t-2), query(t).")
	names := map[symbol.Signature]symbol.Signature{{Name: "p", Arity: 1}: {Name: "r", Arity: 1}, {Name: "query", Arity: 1}: {Name: "last", Arity: 1}}
	for _, renamed := range []*load.Unit{
		atHorizon(t, must(u.Renamed(t.Context(), names))(t), 3), must(atHorizon(t, u, 3).Renamed(t.Context(), names))(t),
	} {
		if got := solve(t, renamed); got != "{last(3) q(3) r(1) r(2) r(3)}" {
			t.Errorf("got %s", got)
		}
	}
}

func TestIncrementalErrors(t *testing.T) {
	for text, want := range map[string]string{
		"a.\n #program step(t). b.":     "t.lp:2:2: `#program step(t).` is not supported here: only mcequiv diff and mcequiv solve take",
		"a. #include <iclingo>.":        "t.lp:1:4: `#include <iclingo>.` is not supported here",
		"#program step(t). p(X,t).":     "t.lp:1:21: unsafe variable X",
		"#program cumulative(t). p(t).": "t.lp:1:1: #program cumulative(t) is not supported",
	} {
		u, err := load.Text(t.Context(), load.Options{}, "t.lp", text)
		if err == nil {
			_, err = u.Ground(t.Context(), ground.Options{})
		}
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestARedefinitionIsAnErrorAtClingosStep(t *testing.T) {
	for text, want := range map[string]string{
		"#program step(t). {a}.":                         "t.lp:2:19: step 2 defines a again, after step 1 did at t.lp:2:19",
		"{a}. #program step(t). a.":                      "t.lp:2:24: step 1 defines a again, after step 0 did at t.lp:2:1",
		"{a}. #program check(t). goal :- query(t), a.":   "t.lp:2:25: step 1 defines goal again",
		"#program step(t). {p(f(t))}. p(f(t-2)) :- t>2.": "t.lp:2:30: step 3 defines p(f(1)) again, after step 1",
	} {
		u, failing := loadText(t, incmode+text), len(testkit.ClingoSteps(t, incmode+text, 5))
		if err := atHorizon(t, u, failing-1).CheckRedefinitions(t.Context()); err != nil {
			t.Errorf("%s: before clingo fails: %v", text, err)
		}
		if err := atHorizon(t, u, failing).CheckRedefinitions(t.Context()); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestAnOpenAtomThatALaterStepDerivesIsRefused(t *testing.T) {
	u := atHorizon(t, loadText(t, "#program step(t). p(t). q(t) :- p(t+1)."), 2)
	_, err := u.Ground(t.Context(), ground.Options{Open: must(ground.ParseAtoms([]string{"p(2)"}))(t)})
	if want := "t.lp:1:19: p(2) cannot be left to the instance"; err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}
