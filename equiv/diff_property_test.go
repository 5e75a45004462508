package equiv_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/internal/testkit/rewrites"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/proptest"
	"github.com/mcequiv/mcequiv/source"
)

// ampleTime is far more than any small pair needs, so that no result depends on the machine's speed.
const ampleTime = 5 * time.Minute

func parseCase(t testkit.T, name, text string) *source.Text {
	parsed, err := source.Parse(context.Background(), source.Options{}, name, text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return parsed
}

func diffOf(t testkit.T, texts [2]string, options equiv.DiffOptions) *equiv.DiffResult {
	ctx, cancel := context.WithTimeout(context.Background(), ampleTime)
	defer cancel()
	options.Threads = 1
	result, err := equiv.Diff(ctx, parseCase(t, "old.lp", texts[0]), parseCase(t, "new.lp", texts[1]), options)
	if err != nil {
		t.Fatalf("%v", err)
	}
	verdicts := xslices.Map(result.Claims[:3], func(c equiv.ClaimResult) equiv.Verdict { return c.Verdict })
	isDifferent := slices.Contains(verdicts, equiv.Fails)
	isExact := isDifferent || !slices.ContainsFunc(result.Claims[:3], func(c equiv.ClaimResult) bool { return c.Scope != equiv.Exact })
	if isDifferent != (result.Verdict == equiv.Different) || isExact != (result.Scope == equiv.Exact) ||
		!isDifferent && slices.Contains(verdicts, equiv.Unknown) != (result.Verdict == equiv.Unknown) {
		t.Fatalf("the verdict does not follow from the claims: %+v", result)
	}
	return result
}

// countVerdicts returns a function that tallies results, so that each claim is seen both to hold and to fail.
func countVerdicts(t *testing.T) func(*equiv.DiffResult) {
	tallies := map[equiv.Claim][2]*testkit.Tally{}
	for _, claim := range []equiv.Claim{equiv.NoLoss, equiv.NoGain, equiv.Costs, equiv.Satisfiability, equiv.Optimum, equiv.OptimalAnswers} {
		tallies[claim] = [2]*testkit.Tally{testkit.Often(t, string(claim)+" holds", 20), testkit.Often(t, string(claim)+" fails", 3)}
	}
	return func(result *equiv.DiffResult) {
		for _, c := range result.Claims {
			tallies[c.Claim][0].Count(c.Verdict == equiv.Holds)
			tallies[c.Claim][1].Count(c.Verdict == equiv.Fails)
		}
	}
}

func drawTexts(t *rapid.T) (texts [2]string, isEncoding bool) {
	draw := rewrites.Draw
	if isEncoding = testkit.Pick(t, []bool{true, true, false}); isEncoding {
		draw = rewrites.DrawEncodings
	}
	pair := draw(t)
	return [2]string{pair.Text(0), pair.Text(1)}, isEncoding
}

// drawAtoms returns at most so many atoms of the predicates, over the values.
func drawAtoms(t *rapid.T, predicates, values []string, most int) (atoms []string) {
	for _, predicate := range predicates {
		name, arity, _ := strings.Cut(predicate, "/")
		for _, x := range values {
			for _, y := range values {
				atoms = append(atoms, map[string]string{"0": name, "1": name + "(" + x + ")", "2": name + "(" + x + "," + y + ")"}[arity])
			}
		}
	}
	for atoms = xslices.Distinct(atoms); len(atoms) > most; {
		gone := testkit.Pick(t, atoms)
		atoms = slices.DeleteFunc(atoms, func(atom string) bool { return atom == gone })
	}
	return atoms
}

// mostAtoms keeps the instances few where each takes a call of clingo.
func (o oracle) mostAtoms() int {
	if hasPresets(o.texts[0] + o.texts[1]) {
		return 2
	}
	return 7
}

// drawConstants gives one of the values to each name that is used as a number and never set.
func (o oracle) drawConstants(t *rapid.T, values ...string) map[string]string {
	constants := map[string]string{}
	old, rewritten := load.UnitOf(parseCase(t, "old.lp", o.texts[0])), load.UnitOf(parseCase(t, "new.lp", o.texts[1]))
	for _, unset := range analysis.UnsetNames(slices.Concat(old.Statements(), rewritten.Statements())) {
		constants[unset.Name] = testkit.Pick(t, values)
	}
	return constants
}

// checkClaims demands that no instance fails a claim for which mustHold is true. It reports whether any has an answer.
func (o oracle) checkClaims(t testkit.T, instances []instance, constants map[string]string, mustHold func(equiv.ClaimResult) bool) (hasAnswer bool) {
	if !slices.ContainsFunc(o.result.Claims, mustHold) {
		return false
	}
	for i, sides := range o.answersOn(t, instances, constants) {
		hasAnswer = hasAnswer || len(sides[0])+len(sides[1]) > 0
		for _, c := range o.result.Claims {
			if mustHold(c) && !claimHolds(c.Claim, sides) {
				t.Fatalf("%+v\nbut on %s with %v the answers are %v\nthe result is %+v", c, instances[i], constants, sides, o.result)
			}
		}
	}
	return hasAnswer
}

// checkSearched is for instances that the search has covered: a claim that fails on one must be found to fail.
func (o oracle) checkSearched(t testkit.T, instances []instance, constants map[string]string) {
	isCompared := len(o.result.Compared) > 0
	hasAnswer := o.checkClaims(t, instances, constants, func(c equiv.ClaimResult) bool {
		return c.Verdict == equiv.Holds || c.Verdict == equiv.Unknown && isCompared
	})
	isIdle := slices.ContainsFunc(o.result.Changes, func(c equiv.Change) bool { return c.Status == equiv.Idle })
	for _, c := range o.result.Claims {
		if c.Verdict == equiv.Unknown && isCompared && hasAnswer && !isIdle || c.Verdict == equiv.Holds && c.Scope == equiv.Bounded && isIdle {
			t.Fatalf("%+v\nwith the changes %+v", c, o.result.Changes)
		}
	}
}

// checkWitnessesOfShape takes the predicates by which the examples may list things. A minimal witness need not lose all of those.
func (o oracle) checkWitnessesOfShape(t testkit.T, lists ...string) {
	o.checkWitnesses(t, func(facts instance, constants map[string]string) []instance {
		return slices.DeleteFunc(instancesOf(t, choiceOf(facts)+o.result.Shape, constants), func(part instance) bool {
			kept := xslices.Map(part, signatureOf)
			return slices.ContainsFunc(xslices.Map(facts, signatureOf), func(p string) bool { return slices.Contains(lists, p) && !slices.Contains(kept, p) })
		})
	})
}

func isProved(c equiv.ClaimResult) bool { return c.Verdict == equiv.Holds && c.Scope == equiv.Exact }

func TestClaimsOnALearntShapeAgreeWithClingo(t *testing.T) {
	testkit.Tool(t, "clingo")
	count, proved := countVerdicts(t), testkit.Often(t, "no-loss or no-gain is proved", 10)
	renamed, minimal := testkit.Often(t, "a predicate is renamed", 5), testkit.Often(t, "a witness is minimal", 20)
	testkit.Property(t, 100, func(t *rapid.T) {
		texts, isEncoding := drawTexts(t)
		options := equiv.DiffOptions{Options: equiv.Options{Domain: 2}}
		var lists []string
		for i := testkit.Pick(t, []int{0, 0, 1, 3}); i > 0 && isEncoding; i-- {
			lists = []string{"n/1", "e/2", "x/1"}
			example := "n(1..3). " + instance(drawAtoms(t, []string{"e/2", "x/1"}, []string{"1", "2", "3"}, 4)).String()
			t.Logf("example: %s", example)
			options.Examples = append(options.Examples, parseCase(t, "example.lp", example))
		}
		o := oracle{texts, diffOf(t, texts, options)}
		count(o.result)
		renamed.Count(len(o.result.Renamed) > 0)
		minimal.Count(slices.ContainsFunc(o.result.Claims, func(c equiv.ClaimResult) bool { return c.Witness != nil && c.Witness.Minimal }))
		o.checkWitnessesOfShape(t, lists...)

		over := func(values []string, constants map[string]string) []instance {
			return instancesOf(t, choiceOf(drawAtoms(t, o.result.Predicates.Inputs, values, o.mostAtoms()))+o.result.Shape, constants)
		}
		constants := o.drawConstants(t, "1", "2")
		o.checkSearched(t, over([]string{"1", "2"}, constants), constants)
		if proved.Count(slices.ContainsFunc(o.result.Claims[:2], isProved)) {
			constants = o.drawConstants(t, "0", "1", "3", "7")
			values := testkit.Pick(t, [][]string{{"1", "2", "3"}, {"-1", "0"}, {"6", "7"}, {"1", "c"}, {`"s"`, "f(1)"}, {"-4", "100"}})
			o.checkClaims(t, over(values, constants), constants, isProved)
		}
	})
}

func TestClaimsOnGeneratedInstancesAgreeWithClingo(t *testing.T) {
	testkit.Tool(t, "clingo")
	count := countVerdicts(t)
	statuses := map[equiv.ChangeStatus]*testkit.Tally{equiv.Exercised: testkit.Often(t, "a change is exercised", 30), equiv.Idle: testkit.Often(t, "it is idle", 1)}
	testkit.Property(t, 100, func(t *rapid.T) {
		texts, isEncoding := drawTexts(t)
		o := oracle{texts, diffOf(t, texts, equiv.DiffOptions{Options: equiv.Options{Domain: 1}})}
		var generator string
		values := testkit.Pick(t, [][]string{{"1", "2"}, {"1", "2"}, {"1", "2", "3"}, {"0", "7"}, {"-1", "c"}})
		for _, input := range o.result.Predicates.Inputs {
			atoms := drawAtoms(t, []string{input}, values, max(1, o.mostAtoms()/len(o.result.Predicates.Inputs)))
			generator += testkit.Pick(t, []string{"", "", "", "1 "}) + choiceOf(atoms)
		}
		t.Logf("assuming:\n%s", generator)
		o.result = diffOf(t, texts, equiv.DiffOptions{Options: equiv.Options{Domain: 1, Assume: parseCase(t, "assume.lp", generator)}})
		count(o.result)
		instances, constants := instancesOf(t, generator, nil), o.drawConstants(t, "1", "2")
		o.checkWitnesses(t, func(facts instance, _ map[string]string) []instance {
			return slices.DeleteFunc(slices.Clone(instances), func(part instance) bool {
				return slices.ContainsFunc(part, func(fact string) bool { return !slices.Contains(facts, fact) })
			})
		})
		o.checkSearched(t, instances, constants)
		if isEncoding && len(constants) == 0 {
			for _, change := range o.result.Changes {
				for status, tally := range statuses {
					tally.Count(change.Status == status)
				}
				o.checkStatus(t, change, instances)
			}
		}
	})
}

var (
	bodyOf            = regexp.MustCompile(`^(?:.*:-|:~|#show .*:) (.*?)\.( \[.*\])?$`)
	isDefinition      = regexp.MustCompile(`^(bad|(q|r|h|n|e|arc)\(\S*\)) :-`).MatchString
	constraintOrBound = regexp.MustCompile(`(?m)^:-.*|^\d (\{)|(\}) [=<]? ?\d(\.)$`)
)

// checkStatus is for a statement of [rewrites.DrawEncodings].
func (o oracle) checkStatus(t testkit.T, change equiv.Change, instances []instance) {
	side, statement := sideIndex(change.Side), change.Rule.Text
	if line := strings.Split(o.texts[side], "\n")[change.Rule.Line-1]; line != statement {
		t.Fatalf("the change is %+v, but that line is %s", change, line)
	}
	if change.Status == equiv.Proved || strings.HasPrefix(statement, "#external") {
		return
	}
	body := ""
	if match := bodyOf.FindStringSubmatch(statement); match != nil {
		body = match[1]
	}
	// A definition that only constraints read, as bad is in ":- bad.", may count as a constraint.
	text := o.texts[side]
	if strings.HasPrefix(statement, ":-") || isDefinition(statement) && change.Status == equiv.Exercised {
		text = constraintOrBound.ReplaceAllString(text, "$1$2$3")
	}
	models := modelsOn(t, text+"reached :- "+body+".\n:- not reached.\n", o.instancesFor(side, instances), nil)
	canHold := len(slices.Concat(models...)) > 0
	// The search ends early if no claim is left to decide.
	isFinished := slices.ContainsFunc(o.result.Claims, func(c equiv.ClaimResult) bool { return c.Scope == equiv.Bounded }) && len(o.result.Compared) > 0
	if change.Status == equiv.Exercised && !canHold || change.Status == equiv.Idle && canHold && isFinished {
		t.Fatalf("the change is %+v, but that its body can hold is %t", change, canHold)
	}
}

func TestClaimsWithoutVariablesAreExact(t *testing.T) {
	testkit.Tool(t, "clingo")
	count := countVerdicts(t)
	testkit.Property(t, 100, func(t *rapid.T) {
		class := testkit.Pick(t, []proptest.Class{proptest.General, proptest.Normal, proptest.Disjunctive})
		programs := proptest.Pairs(proptest.Options{Class: class, Costs: true, Edges: class == proptest.General, Shows: rapid.Bool().Draw(t, "shows")}).Draw(t, "pair")
		if rapid.Bool().Draw(t, "other costs") {
			programs[1].Costs = proptest.Programs(proptest.Options{Class: class, Costs: true}).Draw(t, "costs").Costs
		}
		texts := [2]string{fmt.Sprintln(programs[0]), fmt.Sprintln(programs[1])}
		read := texts
		// aspif names an atom after the term that shows it, so its inputs would not be those of the texts.
		if rapid.Bool().Draw(t, "aspif") && len(programs[0].Terms)+len(programs[1].Terms) == 0 {
			for side, p := range programs {
				var aspif strings.Builder
				if err := source.WriteAspif(&aspif, p); err != nil {
					t.Fatal(err)
				}
				read[side] = aspif.String()
			}
		}
		t.Logf("left:\n%s\nright:\n%s", texts[0], texts[1])
		o := oracle{texts, diffOf(t, read, equiv.DiffOptions{})}
		count(o.result)
		for _, c := range o.result.Claims {
			if c.Scope != equiv.Exact && len(o.result.Compared) > 0 {
				t.Fatalf("%+v is not exact in %+v", c, o.result)
			}
		}
		o.checkWitnessesOfShape(t)
		o.checkSearched(t, instancesOf(t, choiceOf(drawAtoms(t, o.result.Predicates.Inputs, []string{"1"}, o.mostAtoms()))+o.result.Shape, nil), nil)
	})
}
