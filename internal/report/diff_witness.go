package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
)

// How much of a witness the text shows.
const (
	instanceLines = 8
	answerLines   = 5
	// maxPasted is the length of the longest instance that the commands spell out.
	maxPasted = 3000
)

// MostSerious returns the failed claim whose witness a report shows, or nil if no required claim fails.
// Any failure breaks one of the claims that are required by default, so then all claims count.
func MostSerious(result *equiv.DiffResult) *equiv.ClaimResult {
	isDefault := !slices.ContainsFunc(result.Claims, func(c equiv.ClaimResult) bool {
		return c.Required != (c.Claim == equiv.NoLoss || c.Claim == equiv.NoGain || c.Claim == equiv.Costs)
	})
	for _, claim := range []equiv.Claim{equiv.Satisfiability, equiv.Optimum, equiv.NoGain, equiv.NoLoss, equiv.OptimalAnswers, equiv.Costs} {
		for i, c := range result.Claims {
			if c.Claim == claim && c.Witness != nil && (c.Required || isDefault) {
				return &result.Claims[i]
			}
		}
	}
	return nil
}

// age is what diff calls a side.
func age(side equiv.Side) string { return [...]string{"old", "new"}[index(side)] }

// constantsFor returns the "name=value" of each constant that the user or the witness sets.
func (c Comparison) constantsFor(witness *equiv.ClaimWitness) []string {
	constants := slices.DeleteFunc(slices.Clone(c.Constants), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		_, set := witness.Constants[name]
		return set
	})
	for _, name := range slices.Sorted(maps.Keys(witness.Constants)) {
		constants = append(constants, name+"="+witness.Constants[name])
	}
	return constants
}

// constantFlags returns the flags that go with a witness's instance, or "" if it needs none.
func (c Comparison) constantFlags(witness *equiv.ClaimWitness) string {
	var words []string
	for _, constant := range c.constantsFor(witness) {
		words = append(words, "-c", shellWord(constant))
	}
	return strings.Join(words, " ")
}

// Instance returns a witness's instance as the text of a file.
func (c Comparison) Instance(witness *equiv.ClaimWitness) string {
	if flags := c.constantFlags(witness); flags != "" {
		return "% Run with " + flags + "\n" + witness.Context
	}
	return witness.Context
}

func (w *Writer) claimWitness(c Comparison, result *equiv.DiffResult, claim *equiv.ClaimResult) {
	witness := claim.Witness
	facts, instance, constants := contextRules(&witness.Witness), "this instance", ""
	if len(facts) == 0 && len(result.Predicates.Inputs) == 0 {
		instance = "the encodings as they stand"
	} else if len(facts) == 0 {
		instance = "the empty instance"
	}
	if flags := c.constantFlags(witness); flags != "" {
		constants = ", with " + flags
	}
	w.Line("%s%s%s", Bold(fmt.Sprintf("%s fails on %s", claim.Claim, instance)), constants, ":")
	w.wrapped(facts, instanceLines, "line")
	w.Line("%s", ClaimOutcome(claim))
	atoms := separated(witness.Model, ",")
	if len(atoms) == 0 {
		atoms = []string{""}
	}
	atoms[0] = "{" + atoms[0]
	atoms[len(atoms)-1] += "}"
	w.wrapped(atoms, answerLines, "atom")
	if costs := ClaimCosts(claim); costs != "" {
		w.Line("    %s", costs)
	}
	w.reasons(witness.Reasons)
	if c.Units[0] == nil {
		return
	}
	var remarks []string
	if len(witness.Context) > maxPasted && !sameContext(c.Saved, &witness.Witness) {
		c.Saved, c.SavedAs = &witness.Witness, "witness.lp"
		remarks = append(remarks, "The instance is long, so first save it with --witness "+c.SavedAs+".")
	}
	w.reproduction(c, c.claimCommands(result, claim), remarks)
}

func (w *Writer) wrapped(items []string, most int, noun string) {
	const indent = "    "
	lines, omitted := wrapSome(items, screenWidth-len(indent), most)
	for _, line := range lines {
		w.Line("%s%s", indent, line)
	}
	if omitted > 0 {
		w.Line("%s... and %s", indent, Count(omitted, "more "+noun))
	}
}

// ClaimOutcome introduces the answer in a failed claim's witness.
func ClaimOutcome(claim *equiv.ClaimResult) string {
	witness := claim.Witness
	has, other := age(witness.StableIn), age(witness.StableIn.Other())
	switch {
	case witness.OtherUnsatisfiable || claim.Claim == equiv.Satisfiability:
		return fmt.Sprintf("The %s encoding has this answer, and the %s one has none at all:", has, other)
	case claim.Claim == equiv.Costs:
		return "Both encodings have this answer, but at different costs:"
	case claim.Claim == equiv.Optimum:
		return fmt.Sprintf("The least cost is %s in the %s encoding, and %s in the %s one. This answer is optimal in the %s one:",
			costOrZero(witness.Cost, witness.Priorities), has, costOrZero(witness.OtherOptimum, witness.Priorities), other, has)
	case claim.Claim == equiv.OptimalAnswers:
		return fmt.Sprintf("This answer is optimal in the %s encoding, but not in the %s one:", has, other)
	default:
		return fmt.Sprintf("The %s encoding has this answer, and the %s one does not:", has, other)
	}
}

func costOrZero(cost, priorities []int64) string {
	if len(cost) == 0 {
		return "0"
	}
	return costText(cost, priorities)
}

// ClaimCosts says what that answer costs, where the claim is about that.
func ClaimCosts(claim *equiv.ClaimResult) string {
	witness := claim.Witness
	if !isAboutCosts(claim) || claim.Claim == equiv.Optimum && witness.OtherCost == nil {
		return ""
	}
	other := age(witness.StableIn.Other())
	text := fmt.Sprintf("cost %s in the %s encoding", costOrZero(witness.Cost, witness.Priorities), age(witness.StableIn))
	switch {
	case witness.OtherCost == nil:
		return text + "; the " + other + " one does not have it"
	case claim.Claim == equiv.OptimalAnswers && witness.OtherOptimum != nil:
		return fmt.Sprintf("%s, and %s in the %s one, whose least cost is %s",
			text, costText(witness.OtherCost, witness.Priorities), other, costText(witness.OtherOptimum, witness.Priorities))
	default:
		return fmt.Sprintf("%s, and %s in the %s one", text, costText(witness.OtherCost, witness.Priorities), other)
	}
}

// isAboutCosts reports whether it takes costs to see that the claim fails.
func isAboutCosts(claim *equiv.ClaimResult) bool {
	return slices.Contains([]equiv.Claim{equiv.Costs, equiv.Optimum, equiv.OptimalAnswers}, claim.Claim) &&
		len(claim.Witness.Priorities) > 0 && !claim.Witness.OtherUnsatisfiable
}
