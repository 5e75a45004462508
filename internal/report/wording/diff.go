package wording

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

func age(side remark.Side) string { return [...]string{"old", "new"}[side] }

// DiffReason is like [Reason], for an old and a new side.
func DiffReason(r remark.Reason) string {
	return joinNonEmpty(" ", reason(r.Remark, age(r.Side)+" side"), r.Unwritten)
}

func diffWarning(r remark.Remark) string {
	switch r := r.(type) {
	case remark.NeverGiven:
		text := fmt.Sprintf("%s reads %s, but nothing defines it and no instance gives it.", r.Position, r.Predicate)
		if r.Nearest.Name != "" {
			text += fmt.Sprintf(" Is that a slip for %s?", r.Nearest)
		}
		return text
	case remark.ConstantChanged:
		return fmt.Sprintf("The constant %s is %s in the old encoding and %s in the new one, and each was compared with its own value.", r.Name, r.Values[0], r.Values[1])
	case remark.InputRenamed:
		return fmt.Sprintf("The examples give %s, but the %s encoding reads %s. It was compared on renamed facts, and would ignore these as they stand.", r.Given, age(r.Side), r.Read)
	case remark.Redefinition:
		return fmt.Sprintf("The %s encoding was compared with the rules of all steps together, but clingo would stop: %v.", age(r.Side), r.Err)
	case remark.MoreThanFacts:
		return fmt.Sprintf("The statement at %s is more than an instance's facts, and only the facts of that example were used.", r.Position)
	case remark.UnrelatedExample:
		return fmt.Sprintf("The example %s has no fact that the encodings read, so it was left out.", r.Name)
	case remark.ExampleRuledOut:
		return fmt.Sprintf("The assumptions rule out the example %s, so it was not tried.", r.Name)
	case remark.NotCompared:
		return fmt.Sprintf("Only the %s encoding shows %s, so that was not compared.", age(r.Side), predicates(r.Predicates))
	case remark.UnlikeExamples:
		return fmt.Sprintf("Unlike the examples, this instance breaks `%s` (%s). Instances more like them, with up to %d things of each sort, show no difference. If the line always holds, add it to the shape.", r.Rule, r.Meaning, r.Size)
	case remark.ShownByExample:
		if r.Name != "" {
			return fmt.Sprintf("The example %s shows a difference too.", r.Name)
		}
		if r.Examples == 1 {
			return "The example itself does not show the difference."
		}
		return "The examples themselves do not show the difference."
	case remark.BoundNotReached:
		return fmt.Sprintf("A change bounds a count by %d, and no instance with so many things was searched.", r.Bound)
	case remark.HelpersDiffer:
		return fmt.Sprintf("The encodings differ in %s, which is not compared.", predicates(r.Predicates))
	case remark.OutsideShape:
		return outsideShape(r)
	}
	return ""
}

func outsideShape(r remark.OutsideShape) string {
	facts := xslices.Map(symbol.Strings(r.Facts), func(fact string) string { return fact + "." })
	for _, name := range slices.Sorted(maps.Keys(r.Constants)) {
		facts = append(facts, fmt.Sprintf("#const %s=%s.", name, r.Constants[name]))
	}
	instance := "`" + strings.Join(facts, " ") + "`"
	if len(facts) == 0 {
		instance = "the empty instance"
	}
	text := fmt.Sprintf("The encodings differ outside the shape, as on %s, which breaks the line `%s` (%s).", instance, r.Rule, r.Meanings[0])
	if len(r.Meanings) > 1 {
		text += fmt.Sprintf(" They also agree only thanks to: %s.", strings.Join(r.Meanings[1:], "; "))
	}
	return text
}

func diffBasis(r remark.Remark) string {
	switch r := r.(type) {
	case remark.ChangesProved:
		return "each changed rule follows from the other side's rules or cannot affect an answer; no line of the shape is needed"
	case remark.OnlyConstraints:
		return fmt.Sprintf("the %s encoding only has more constraints", age(r.Side))
	case remark.OnlyCosts:
		return "only cost statements have changed"
	case remark.NoCosts:
		return "neither encoding has costs"
	case remark.AllInstances:
		return "there are no other instances than those searched"
	case remark.SearchedLess:
		if r.WholeSize < 1 {
			return "searched in samples only"
		}
		return fmt.Sprintf("searched in samples beyond size %d", r.WholeSize)
	case remark.NothingCompared:
		return "the encodings have no predicate in common to compare"
	case remark.IdleChanges:
		if r.IsCutShort {
			return "the search ended before every changed line had applied"
		}
		return "some changed lines never applied on the instances searched"
	case remark.NoInstanceAllowed:
		return "the assumptions allow none of the instances tried"
	case remark.NoAnswerSeen:
		return "no instance searched has an answer"
	case remark.Unchecked:
		return "the search came upon a difference, but could not confirm it in time"
	case remark.TooHard:
		return "it was not decided in time on the instances that exercise the changes"
	}
	return ""
}

func diffExtent(r remark.Remark) string {
	switch r := r.(type) {
	case remark.Summary:
		return summary(r)
	case remark.Searched:
		return searched(r)
	case remark.ValuesTried:
		if len(r.Values) == 0 {
			return r.Name + " = any number"
		}
		return r.Name + " = " + ranges(r.Values)
	case remark.ValueKept:
		if r.Side != remark.Both {
			return fmt.Sprintf("%s = %s (%s)", r.Name, r.Value, age(r.Side))
		}
		return r.Name + " = " + r.Value
	case remark.HorizonsTried:
		text := "any horizon"
		if len(r.Values) > 0 {
			text = "horizon = " + ranges(r.Values)
		}
		if len(r.Tied) > 0 {
			text += " (also for " + list(r.Tied) + ")"
		}
		return text
	case remark.Searching:
		if r.InSamples {
			return fmt.Sprintf("Sampling instances of size %d", r.Size)
		}
		return fmt.Sprintf("Searching instances of size %d", r.Size)
	case remark.SearchingExamples:
		return "Trying the examples"
	case remark.Shrinking:
		return "Shrinking a difference"
	}
	return ""
}

func searched(r remark.Searched) string {
	var parts []string
	switch {
	case !r.HasInputs:
		parts, r.Samples = append(parts, "the encodings by themselves, since they have no inputs"), 0
	case r.Generator != "" && r.Samples == 0:
		parts = append(parts, "the instances that "+r.Generator+" generates")
		if !r.IsFinite {
			parts[0] += fmt.Sprintf(", with up to %d things of each sort in the other inputs", r.WholeSize)
		}
	case r.IsFinite && r.Samples == 0:
		parts = append(parts, "all instances")
	case r.WholeSize == 1:
		parts = append(parts, "instances with one thing of each sort, in full")
	case r.WholeSize > 1:
		parts = append(parts, fmt.Sprintf("instances with up to %d things of each sort, in full", r.WholeSize))
	}
	if r.Samples > 0 {
		parts = append(parts, fmt.Sprintf("samples with up to %d", r.SampleSize))
		if len(parts) == 1 {
			parts[0] += " things of each sort"
		}
	}
	switch {
	case r.Examples == 1 && r.ExamplesDone == 1:
		parts = append(parts, "the example")
	case r.ExamplesDone > 0:
		parts = append(parts, fmt.Sprintf("%d of %d examples", r.ExamplesDone, r.Examples))
	case r.Examples > 0 && r.Generator == "" && len(parts) > 0:
		parts = append(parts, "no example in full, for want of time")
	}
	if len(parts) == 0 {
		return "the smallest instances"
	}
	return strings.Join(parts, "; ")
}

// ranges writes sorted numbers as in "1..4, 7".
func ranges(numbers []int64) string {
	var parts []string
	for first := 0; first < len(numbers); {
		last := first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		if parts = append(parts, strconv.FormatInt(numbers[first], 10)); last > first {
			parts[len(parts)-1] += ".." + strconv.FormatInt(numbers[last], 10)
		}
		first = last + 1
	}
	return strings.Join(parts, ", ")
}

func diffAdvice(r remark.Remark) string {
	switch r := r.(type) {
	case remark.NeverGiven:
		if r.Nearest.Name == "" {
			return "If instances may have it, add an example that does."
		}
	case remark.ConstantChanged:
		return fmt.Sprintf("To give both the same, use -c %s=%s.", r.Name, r.Values[1])
	case remark.MoreThanFacts:
		return "To add its rules to both encodings, use --with."
	case remark.NothingCompared:
		return "pair two with --rename, or derive one from another in a file for --right"
	case remark.OutsideShape:
		return "If such instances can occur, add one as an example."
	}
	return ""
}
