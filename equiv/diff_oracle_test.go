package equiv_test

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/testkit"
)

// This file decides the claims by their definitions, from the stable models that clingo lists.

// instance is a sorted list of facts.
type instance []string

func (facts instance) String() string {
	return strings.Join(append(slices.Clip(facts), ""), ". ")
}

// cost is that at the priorities 2, 1 and 0, which are all that the generators use.
type cost [3]int64

// allPriorities makes clingo print a cost at each. An incremental encoding needs it in each step.
const allPriorities = "#minimize { 0@2; 0@1; 0@0 }.\n"

func costAt(priorities, values []int64) (c cost) {
	for i, value := range values {
		c[2-priorities[i]] = value
	}
	return c
}

func compareCosts(a, b cost) int { return slices.Compare(a[:], b[:]) }

// answers are those of one side on one instance, each at its least cost.
type answers map[string]cost

func (a answers) optimum() cost { return slices.MinFunc(slices.Collect(maps.Values(a)), compareCosts) }

func (a answers) optimal() answers {
	best := answers{}
	for answer, c := range a {
		if c == a.optimum() {
			best[answer] = c
		}
	}
	return best
}

func (a answers) within(other answers) bool {
	for answer := range a {
		if _, has := other[answer]; !has {
			return false
		}
	}
	return true
}

func claimHolds(claim equiv.Claim, sides [2]answers) bool {
	old, rewritten := sides[0], sides[1]
	switch claim {
	case equiv.NoLoss:
		return old.within(rewritten)
	case equiv.NoGain:
		return rewritten.within(old)
	case equiv.Costs:
		for answer, c := range old {
			if other, has := rewritten[answer]; has && other != c {
				return false
			}
		}
		return true
	case equiv.Satisfiability:
		return (len(old) == 0) == (len(rewritten) == 0)
	case equiv.Optimum:
		return claimHolds(equiv.Satisfiability, sides) && (len(old) == 0 || old.optimum() == rewritten.optimum())
	default:
		return old.optimal().within(rewritten.optimal()) && rewritten.optimal().within(old.optimal())
	}
}

func constantFlags(constants map[string]string) (flags []string) {
	for _, name := range slices.Sorted(maps.Keys(constants)) {
		flags = append(flags, "-c", name+"="+constants[name])
	}
	return flags
}

// modelsOn returns a program's stable models on each instance. One call of clingo chooses among the
// instances, unless an #external has a value: a rule that might derive the atom would override that.
func modelsOn(t testkit.T, text string, instances []instance, constants map[string]string) [][]testkit.Answer {
	models := make([][]testkit.Answer, len(instances))
	if hasPresets(text) {
		for i, facts := range instances {
			models[i] = lastModels(t, text+facts.String(), constants)
		}
		return models
	}
	var choice strings.Builder
	fmt.Fprintf(&choice, "1 { instance(0..%d) } 1. #show instance(I) : instance(I).\n", len(instances)-1)
	for i, facts := range instances {
		for _, fact := range facts {
			fmt.Fprintf(&choice, "%s :- instance(%d).\n", fact, i)
		}
	}
	for _, model := range lastModels(t, text+choice.String(), constants) {
		at := slices.IndexFunc(model.Atoms, func(atom string) bool { return strings.HasPrefix(atom, "instance(") })
		i, _ := strconv.Atoi(strings.Trim(strings.TrimPrefix(model.Atoms[at], "instance"), "()"))
		model.Atoms = slices.Delete(model.Atoms, at, at+1)
		models[i] = append(models[i], model)
	}
	return models
}

// lastModels returns a program's stable models, and for an incremental one those at the horizon that imax gives.
func lastModels(t testkit.T, text string, constants map[string]string) []testkit.Answer {
	if !strings.Contains(text, "<incmode>") {
		return testkit.Clingo(t, text, constantFlags(constants)...)
	}
	calls, err := strconv.Atoi(constants["imax"])
	if err != nil || constants["imin"] != constants["imax"] {
		t.Fatalf("the constants %v give no horizon", constants)
	}
	others := maps.Clone(constants)
	delete(others, "imin")
	delete(others, "imax")
	return testkit.ClingoSteps(t, text+"#program check(t).\n"+allPriorities, calls, constantFlags(others)...)[calls-1]
}

var hasPresets = regexp.MustCompile(`\[(true|free|false)\]`).MatchString

// instancesOf returns the stable models of assumptions.
func instancesOf(t testkit.T, assumptions string, constants map[string]string) (instances []instance) {
	for _, model := range testkit.Clingo(t, assumptions, constantFlags(constants)...) {
		instances = append(instances, model.Atoms)
	}
	return instances
}

func choiceOf(atoms []string) string { return "{ " + strings.Join(atoms, "; ") + " }.\n" }

// signatureOf is for atoms that have no comma inside an argument.
func signatureOf(atom string) string {
	name, arguments, hasArguments := strings.Cut(atom, "(")
	if !hasArguments {
		return name + "/0"
	}
	return fmt.Sprint(name, "/", 1+strings.Count(arguments, ","))
}

// oracle has two encodings as they are written, and takes from a result only what is compared and what is renamed.
type oracle struct {
	texts  [2]string
	result *equiv.DiffResult
}

// renamed returns the atom or predicate under the name that it has on a side, given that on the other.
func (o oracle) renamed(atom, signature string, side int) string {
	for _, r := range o.result.Renamed {
		if names := [2]string{r.Old, r.New}; names[1-side] == strings.TrimPrefix(signature, "-") {
			from, _, _ := strings.Cut(names[1-side], "/")
			to, _, _ := strings.Cut(names[side], "/")
			return strings.Replace(atom, from, to, 1)
		}
	}
	return atom
}

func (o oracle) allRenamed(atoms []string, side int) (renamed []string) {
	for _, atom := range atoms {
		renamed = append(renamed, o.renamed(atom, signatureOf(atom), side))
	}
	slices.Sort(renamed)
	return slices.Compact(renamed)
}

func (o oracle) instancesFor(side int, instances []instance) []instance {
	instances = slices.Clone(instances)
	for i := 0; i < len(instances) && side == 1; i++ {
		instances[i] = o.allRenamed(instances[i], 1)
	}
	return instances
}

func (o oracle) answersOf(t testkit.T, side int, instances []instance, constants map[string]string) []answers {
	text := o.texts[side] + allPriorities
	for _, predicate := range o.result.Compared {
		if side == 1 {
			predicate = o.renamed(predicate, predicate, 1)
		}
		text += "#show " + predicate + ".\n"
	}
	all := make([]answers, len(instances))
	for i, models := range modelsOn(t, text, instances, constants) {
		all[i] = answers{}
		for _, model := range models {
			atoms := slices.DeleteFunc(o.allRenamed(model.Atoms, 0), func(atom string) bool { return !slices.Contains(o.result.Compared, signatureOf(atom)) })
			answer := strings.Join(atoms, " ")
			if known, has := all[i][answer]; !has || compareCosts(cost(model.Cost), known) < 0 {
				all[i][answer] = cost(model.Cost)
			}
		}
	}
	return all
}

// answersOn returns both sides' answers on each instance. All have the old side's names.
func (o oracle) answersOn(t testkit.T, instances []instance, constants map[string]string) [][2]answers {
	both := make([][2]answers, len(instances))
	for side := 0; side < 2 && len(instances) > 0; side++ {
		for i, found := range o.answersOf(t, side, o.instancesFor(side, instances), constants) {
			both[i][side] = found
		}
	}
	return both
}

// checkWitnesses demands what ClaimWitness documents. allowed returns the parts of an instance that the assumptions allow.
func (o oracle) checkWitnesses(t testkit.T, allowed func(facts instance, constants map[string]string) []instance) {
	type evaluation struct {
		asWritten [2]answers
		parts     []instance
		onParts   [][2]answers
	}
	known := map[string]evaluation{}
	for _, c := range o.result.Claims {
		w := c.Witness
		if (w != nil) != (c.Verdict == equiv.Fails) {
			t.Fatalf("the verdict and the witness disagree: %+v", c)
		} else if w == nil {
			continue
		}
		written := strings.Fields(strings.ReplaceAll(w.Context, ".\n", " "))
		facts, key := instance(o.allRenamed(written, 0)), fmt.Sprint(w.Context, w.Constants)
		e, isKnown := known[key]
		if !isKnown {
			e.parts = allowed(facts, w.Constants)
			for side := range 2 {
				found := o.answersOf(t, side, append(o.instancesFor(side, e.parts), written), w.Constants)
				e.asWritten[side], e.onParts = found[len(e.parts)], slices.Grow(e.onParts, len(e.parts))[:len(e.parts)]
				for i := range e.parts {
					e.onParts[i][side] = found[i]
				}
			}
			known[key] = e
		}
		if fault := o.faultOf(c.Claim, w, e.asWritten); fault != "" {
			t.Fatalf("%s: %s\nthe witness is %+v\nthe answers are %v", c.Claim, fault, w, e.asWritten)
		}
		if !slices.ContainsFunc(e.parts, func(part instance) bool { return slices.Equal(part, facts) }) {
			t.Fatalf("%s: the assumptions do not allow %s with %v\n%s", c.Claim, facts, w.Constants, o.result.Shape)
		}
		for i, part := range e.parts {
			if w.Minimal && len(part) < len(facts) && !claimHolds(c.Claim, e.onParts[i]) {
				t.Fatalf("%s: %s is called minimal, but %s will do\n%s", c.Claim, facts, part, o.result.Shape)
			}
		}
	}
}

func sideIndex(side equiv.Side) int { return slices.Index([]equiv.Side{equiv.Left, equiv.Right}, side) }

func (o oracle) faultOf(claim equiv.Claim, w *equiv.ClaimWitness, sides [2]answers) string {
	own, other := sides[sideIndex(w.StableIn)], sides[sideIndex(w.StableIn.Other())]
	answer := strings.Join(o.allRenamed(w.Model, 0), " ")
	ownCost, ownHas := own[answer]
	otherCost, otherHas := other[answer]
	_, isOptimalInOther := other.optimal()[answer]
	isOfOptima := claim == equiv.Optimum || claim == equiv.OptimalAnswers
	switch {
	case claimHolds(claim, sides):
		return "the claim holds"
	case !ownHas || ownCost != costAt(w.Priorities, w.Cost):
		return "the model is no answer at that cost"
	case claim == equiv.NoLoss && (w.StableIn != equiv.Left || otherHas), claim == equiv.NoGain && (w.StableIn != equiv.Right || otherHas):
		return "the answer is not lost or gained"
	case claim == equiv.Costs && (!otherHas || otherCost == ownCost):
		return "the answer has no other cost"
	case w.OtherCost != nil && !otherHas, otherHas && otherCost != costAt(w.Priorities, w.OtherCost):
		return "OtherCost is wrong"
	case w.OtherUnsatisfiable && len(other) > 0, !w.OtherUnsatisfiable && len(other) == 0 && (isOfOptima || claim == equiv.Satisfiability):
		return "OtherUnsatisfiable is wrong"
	case isOfOptima && ownCost != own.optimum():
		return "the answer is not optimal"
	case isOfOptima && len(other) > 0 && other.optimum() != costAt(w.Priorities, w.OtherOptimum):
		return "OtherOptimum is wrong"
	case claim == equiv.OptimalAnswers && isOptimalInOther:
		return "the answer is optimal on both sides"
	default:
		return ""
	}
}
