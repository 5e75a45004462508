package wording

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// describe says what was found, which is the same in every front end.
func describe(r remark.Remark) string {
	return cmp.Or(hint(r), warning(r), basis(r), removal(r), refusal(r), diffWarning(r), diffBasis(r), diffExtent(r))
}

func hint(r remark.Remark) string {
	switch r := r.(type) {
	case remark.NotMinimal:
		return "The search was stopped while shrinking the context, so a smaller one may do."
	case remark.ExternalOverridden:
		return "An #external loses its initial value once a rule defines its atom, as this context's rule does."
	case remark.ShownUnevenly:
		var parts []string
		for side, only := range r.Only {
			if len(only) > 0 {
				parts = append(parts, fmt.Sprintf("only the %s side shows %s", remark.Side(side), predicates(only)))
			}
		}
		return "The #show statements differ: " + strings.Join(parts, ", and ") + "."
	case remark.HelpersShown:
		cause := "This difference comes from showing " + predicates(r.Predicates)
		if r.RestAgrees {
			return fmt.Sprintf("%s: %s finds none in the rest.", cause, r.Notion)
		}
		if r.RestDiffers {
			return cause + ", but the programs differ in the rest too."
		}
		return cause + "."
	case remark.UnvettedInstance:
		if r.Fact.IsNone() {
			return "Every set of input facts was allowed."
		}
		return fmt.Sprintf("The instance has %s but not %s, so it may be ill-formed.", r.Fact, r.Missing)
	case remark.OpenRecursion:
		return "Grounding takes any input as possibly present and possibly absent."
	case remark.IdleAssumptions:
		return fmt.Sprintf("The assumptions define %s, but only inputs pass from them to the programs.", predicates(r.Predicates))
	case remark.NothingShown:
		return "Neither side shows anything, so only whether there is an answer, and at what cost, was compared."
	case remark.OneSideShowsAll:
		return "Only one side has #show statements that hide predicates. Contexts range over the predicates listed above; the other side alone would show any further one."
	}
	return ""
}

func warning(r remark.Remark) string {
	switch r := r.(type) {
	case remark.SharedIncludes:
		return fmt.Sprintf("The %s side includes %s from the %s side's folder tree, so no change in there was compared.", r.Side, list(r.Files), r.Side.Other())
	case remark.UnsetName:
		return fmt.Sprintf("%s is used as a number at %s but never set, so what depends on it was not tested.", r.Name, r.Position)
	case remark.OneSidedConstant:
		return fmt.Sprintf("%[1]s is a constant on the %[2]s side (%[1]s=%[3]s), but a plain name on the %[4]s side. No context that uses the name was tried.", r.Name, r.Side, r.Value, r.Side.Other())
	case remark.Underivable:
		return fmt.Sprintf("On %s, %s can never be derived, nor given by a context. Rules that need such an atom never apply.", sides(r.Side), predicates(r.Predicates))
	case remark.Underived:
		when := "from any " + ContextNoun(r.Notion) + " tried"
		if r.Notion == "ordinary" {
			when = "with nothing added"
		}
		return fmt.Sprintf("On %s, %s can never be derived %s. Rules that give or need such an atom were not tested.", sides(r.Side), predicates(r.Predicates), when)
	case remark.NoAnswer:
		if r.CutShort {
			return fmt.Sprintf("No %s with an answer was found in the time for that, so the programs may agree only in having none.", ContextNoun(r.Notion))
		}
		if r.Notion == "ordinary" {
			return "Neither program has an answer as it stands, so they agree only in having none."
		}
		return fmt.Sprintf("No %s tried has an answer on either side, so on those the programs agree only in having none.", ContextNoun(r.Notion))
	case remark.OnlyEmptyInstance:
		return "Of the instances tried, only the empty one has an answer, so on the others the programs agree only in having none."
	}
	return ""
}

func sides(side remark.Side) string {
	if side == remark.Both {
		return "both sides"
	}
	return fmt.Sprintf("the %s side", side)
}

// ContextNoun says what a context is called under the notion.
func ContextNoun(notion string) string {
	if notion == "external" {
		return "instance"
	}
	return "context"
}

// basis words what a verdict rests on.
func basis(r remark.Remark) string {
	switch r := r.(type) {
	case remark.SameRules:
		return "the programs are the same up to the order of rules and the names of variables"
	case remark.MutualEntailment:
		return "each rule of either program follows from the other's, whatever the domain"
	case remark.StricterNotion:
		return fmt.Sprintf("it follows from %s equivalence", r.Notion)
	case remark.Limit:
		if errors.Is(r.Err, context.DeadlineExceeded) {
			return "the time limit was reached"
		}
		if errors.Is(r.Err, context.Canceled) {
			return "the search was interrupted"
		}
		return r.Err.Error()
	case remark.Cover:
		return cover(r)
	}
	return ""
}

func cover(c remark.Cover) string {
	contexts := map[string]string{"strong": "rules", "uniform": "facts", "external": "instances"}[c.Notion]
	switch assumed := c.Assumptions != ""; {
	case c.Empty && c.Notion == "external" && !c.HasOpenAtoms:
		return "the empty instance"
	case c.Empty && !assumed:
		return "the empty context"
	case c.Empty:
		return fmt.Sprintf("instances that %s generates, with the other inputs empty", c.Assumptions)
	case assumed && c.Size > 0:
		return fmt.Sprintf("instances that %s allows over %s", c.Assumptions, domain(c))
	case assumed:
		return fmt.Sprintf("instances that %s generates", c.Assumptions)
	case c.Size > 0:
		return contexts + " over " + domain(c)
	case len(c.Avoided) > 0:
		return fmt.Sprintf("%s over the programs' own atoms, but for those with %s", contexts, list(c.Avoided))
	default:
		return contexts + " over the atoms that the programs declare at first"
	}
}

func domain(c remark.Cover) string {
	values := "the value 1"
	if c.Size > 1 {
		values = fmt.Sprintf("the values 1..%d", c.Size)
	}
	if c.Spare != 0 {
		values += fmt.Sprintf(" and %d", c.Spare)
	}
	return joinNonEmpty(" and, at the arguments where they matter, ", values, list(symbol.Strings(c.Constants)))
}

// removal words why a part can go, or must stay. Where there are premises, the text introduces them.
func removal(r remark.Remark) string {
	switch r := r.(type) {
	case remark.Duplicate:
		return "it repeats this rule"
	case remark.Entailed:
		return entailed(r)
	case remark.DeadRule:
		return fmt.Sprintf("its body cannot be derived, whatever %s equivalence lets a context add", r.Notion)
	case remark.UnusedHead:
		return fmt.Sprintf("it only defines %s, which is neither shown nor used", predicates(r.Predicates))
	case remark.SameAnswers:
		return fmt.Sprintf("the rest of the program gives the same answers without it, under every context of %s equivalence", r.Notion)
	case remark.OnlyBounded:
		return fmt.Sprintf("no answer changes without it for %s; nothing beyond that was checked", basis(r.Cover))
	case remark.OnlyTheseConstants:
		settings := xslices.Map(slices.Sorted(maps.Keys(r.Values)), func(name string) string {
			if r.Values[name] == "" {
				return name + " is not set"
			}
			return name + "=" + r.Values[name]
		})
		return fmt.Sprintf("no answer changes without it while %s; that is not proved for other values", list(settings))
	case remark.MarksDialect:
		return "no answer changes without it, but it is all that marks the file as lparse, and as clingo the rest means something else"
	}
	return ""
}

func entailed(e remark.Entailed) string {
	premises := "these rules"
	if e.Premises == 1 {
		premises = "this rule"
	}
	switch {
	case e.Literal && e.Premises == 0:
		return "the rest of its rule means the same without it"
	case e.Literal:
		return "its rule holds without it too, given " + premises
	case e.Premises == 0:
		return "it holds by itself, whatever is true"
	default:
		return "it follows from " + premises
	}
}

func refusal(r remark.Remark) string {
	switch r := r.(type) {
	case remark.NotAnInput:
		return fmt.Sprintf("the assumptions speak of %s, which is not an input", r.Predicate)
	case remark.AmbiguousConstant:
		return fmt.Sprintf("%s uses the constant %s, which is %s on the left and %s on the right", r.File, r.Name, r.Left, r.Right)
	}
	return ""
}
