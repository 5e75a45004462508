package load_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/program"
)

// instanceAtoms are those that an instance may have. Steps derive other atoms of p/1 and q/2.
var instanceAtoms = []string{"d(1)", "d(2)", "on", "p(0)", "p(9)", "q(1,0)"}

var disjunction = regexp.MustCompile(`(?m)^p\(\w\); r`)

// encodingWriter draws a random incremental encoding, in which "$" stands for a part's parameter.
type encodingWriter struct{ t *rapid.T }

func (w encodingWriter) pick(choices ...string) string { return testkit.Pick(w.t, choices) }

func (w encodingWriter) time() string {
	return w.pick("$", "$", "$", "$-1", "$-1", "$+1", "$+1", "0", "2", "$*2", "$-1..$")
}

func (w encodingWriter) atom(time string) string {
	return fmt.Sprintf(w.pick("p(%s)", "p(%s)", "q(1,%s)", "q(2,%s)", "r(f(%s))", "-s(%s)", "e(%s)", "query(%s)"), time)
}

// ranging returns a condition that binds a variable to steps.
func (w encodingWriter) ranging(variable string) string {
	limit := w.pick("", "", ", V < $", ", V <= $", ", $ >= V-1", ", V = $", ", V > $", ", V-1 < $", ", $+1 > V", ", not V < $", ", V <= $+1")
	return w.atom(variable) + strings.ReplaceAll(limit, "V", variable)
}

func (w encodingWriter) literal() string {
	switch w.pick("atom", "atom", "atom", "not", "not", "input", "variable", "aggregate", "other") {
	case "atom":
		return w.atom(w.time())
	case "not":
		return w.pick("not ", "not ", "not not ") + w.atom(w.time())
	case "input":
		return w.pick("on", "not on", "d(1)", "not d(2)", "$ > 1", "done", "not done")
	case "variable":
		return w.ranging("T")
	case "aggregate":
		return fmt.Sprintf(w.pick("#count{U : %s} >= 2", "not #sum{U : %s} > 1", "#max{U : %s} = $", "on : %s"), w.ranging("U"))
	default:
		return w.pick("not q(_,$+1)", "not p(_)", "p($;$+1)", "1 {p($-1); q(X,$+1) : d(X)} 1", "p(U) : U = $-1..$+1", "U = $+1, W = U-1, p(W)")
	}
}

func (w encodingWriter) body() string {
	literals := []string{w.literal()}
	if w.pick("one", "one", "two") == "two" {
		literals = append(literals, w.literal())
	}
	return strings.Join(literals, "; ")
}

func (w encodingWriter) statement() string {
	switch w.pick("rule", "rule", "rule", "redefinition", "constraint", "cost", "show", "external", "definition") {
	case "rule":
		head := w.pick("p($)", "{p($)}", "q(1..2,$)", "{q(X,$) : d(X)} 1", "r(f($))", "p($); r(f($))", "-s($)", "{-s($)}")
		return head + " :- " + w.body() + "."
	case "redefinition":
		// No external is read, since clingo also refuses an atom that the external's later definition would settle.
		return w.pick("seen($)", "seen($+1)", "done", "{done}") + " :- " + strings.ReplaceAll(w.body(), "e(", "p(") + "."
	case "definition":
		// Nothing positive is read, since clingo overlooks a loop through an external of an earlier step.
		return w.pick("e($)", "{e($)}") + w.pick(".", " :- on.", " :- not p($).", " :- not e($+1).")
	case "constraint":
		return ":- " + w.literal() + "; " + w.literal() + "."
	case "cost":
		return fmt.Sprintf(":~ %s. [%s]", w.body(), w.pick("1", "1,$", "$@1", "2@$,x"))
	case "show":
		return fmt.Sprintf("#show %s : %s.", w.pick("x", "x($)"), w.body())
	default:
		return w.pick("#external e($+1).", "#external e($+1) : d(1).", "#external e($+2) : not on.", "#external query($).", "#external u($). [true] seen($) :- u($+1).")
	}
}

func (w encodingWriter) encoding() string {
	text := incmode + w.pick("", "", "#show p/1. #show seen/1. #show q/2.\n")
	for _, part := range []string{"step", w.pick("step", "check"), w.pick("base", "step", "check")} {
		parameter, statements := w.pick("t", "k"), []string{w.statement(), w.statement()}
		header := "#program " + part + "(" + parameter + ")."
		switch {
		case part == "base":
			header, parameter = "#program base.", "0"
		case !strings.Contains(text, "#program"):
			statements = append(statements, w.pick("{p($)}.", "{q(1,$); p($)} 1.", "p($) :- not p($-1)."))
		}
		text += strings.ReplaceAll(header+"\n"+strings.Join(statements, "\n")+"\n", "$", parameter)
	}
	return text
}

// solveWithOpenAtoms grounds the unit with all of an instance's atoms open, and then adds the facts.
func solveWithOpenAtoms(t *rapid.T, u *load.Unit, facts []string) string {
	p := must(u.Ground(context.Background(), ground.Options{Open: must(ground.ParseAtoms(instanceAtoms))(t)}))(t)
	for _, fact := range facts {
		p.Rules = append(p.Rules, program.Rule{Head: []program.Atom{program.Atom(slices.Index(p.Atoms, fact))}})
	}
	return answersOf(t, p)
}

func TestRandomEncodingsAgreeWithClingoAtEachHorizon(t *testing.T) {
	const steps = 4
	testkit.Tool(t, "clingo")
	readsAhead, redefines := testkit.Often(t, "a rule may read a later step", 50), testkit.Often(t, "a step redefines an atom", 1)
	refusesToo := testkit.Often(t, "a redefinition that clingo refuses is found", 95)
	satisfiable := testkit.Often(t, "the last step has an answer", 50)
	testkit.Property(t, 150, func(t *rapid.T) {
		encoding := encodingWriter{t}.encoding()
		facts := slices.DeleteFunc(slices.Clone(instanceAtoms), func(string) bool { return rapid.Bool().Draw(t, "absent") })
		instance := "#program base.\n"
		for _, fact := range facts {
			instance += fact + ".\n"
		}
		t.Log(encoding + instance)
		u, calls := loadText(t, encoding), testkit.ClingoSteps(t, encoding+instance, steps)
		readsAhead.Count(strings.Contains(fmt.Sprint(atHorizon(t, u, 1).Statements()), "#visible"))
		satisfiable.Count(len(calls) == steps && len(calls[steps-1]) > 0)
		// clingo 5.4 may list a model of a disjunctive step twice.
		isDisjunctive := disjunction.MatchString(encoding)
		listed := func(answers string) []string {
			if isDisjunctive {
				return slices.Compact(strings.Split(answers, "\n"))
			}
			return strings.Split(answers, "\n")
		}
		for h := range steps {
			plain := atHorizon(t, u, h)
			whole := must(plain.With(context.Background(), "instance", instance))(t)
			// Whether an atom counts as defined again depends on how far each side has simplified the rules, so rare cases differ.
			err := whole.CheckRedefinitions(context.Background())
			if redefines.Count(err != nil); h == len(calls) {
				refusesToo.Count(err != nil)
			}
			if err != nil || h == len(calls) {
				return
			}
			want := listed(spell(calls[h]))
			if diff := cmp.Diff(want, listed(solve(t, whole))); diff != "" {
				t.Fatalf("at horizon %d (-clingo +ours):\n%s", h, diff)
			}
			if diff := cmp.Diff(want, listed(solveWithOpenAtoms(t, plain, facts))); diff != "" {
				t.Fatalf("at horizon %d with open atoms (-clingo +ours):\n%s", h, diff)
			}
		}
	})
}
