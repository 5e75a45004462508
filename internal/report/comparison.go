package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/report/wording"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// maxPredicates is how many predicates of one role a report names.
const maxPredicates = 20

// Verdict writes the result on one notion.
func (w *Writer) Verdict(c Comparison, result *equiv.Result) {
	w.predicates(c, result.Predicates)
	w.headline("%s: %s%s", result)
	w.warnings(result)
	if result.Verdict == equiv.Equivalent && result.Scope == equiv.Exact {
		w.Line("The programs have the same answers%s.", addition(result.Notion))
	}
	w.details(c, result)
	w.constants(result)
	w.hints(result)
}

// Check writes an overview of all notions, then each finding once.
func (w *Writer) Check(c Comparison, results []*equiv.Result) {
	// What holds for the instances matters most, and a difference on the
	// plainest context is the easiest to follow.
	order := []equiv.Notion{equiv.External, equiv.Ordinary, equiv.Uniform, equiv.Strong}
	sorted := slices.SortedFunc(slices.Values(results), func(a, b *equiv.Result) int {
		return slices.Index(order, a.Notion) - slices.Index(order, b.Notion)
	})
	w.predicates(c, sorted[0].Predicates)
	for _, result := range results {
		w.headline("%s:"+strings.Repeat(" ", len(equiv.External)-len(result.Notion))+" %s%s", result)
	}
	w.constants(results...)
	w.warnings(results...)
	for _, f := range c.findings(sorted) {
		w.Blank()
		w.Line("%s", Bold("== "+strings.Join(f.notions, ", ")+" =="))
		w.details(c, f.result)
	}
	w.hints(sorted...)
}

// finding is a result that needs explaining, with the notions that it speaks for.
type finding struct {
	result  *equiv.Result
	notions []string
}

func (c Comparison) findings(results []*equiv.Result) []finding {
	var findings []finding
	for _, result := range results {
		if result.Scope == equiv.Exact && result.Witness == nil {
			continue
		}
		i := slices.IndexFunc(findings, func(f finding) bool { return c.speaksFor(f.result, result) })
		if i < 0 {
			i, findings = len(findings), append(findings, finding{result: result})
		}
		f := &findings[i]
		f.notions = append(f.notions, string(result.Notion))
		// The others follow from the strictest equivalence, which must not be said to follow from itself.
		isStricter := result.Verdict == equiv.Equivalent && result.Notion != equiv.Ordinary
		if isStricter || sameContext(f.result.Witness, result.Witness) && f.result.Witness.Separating == nil && result.Witness.Separating != nil {
			f.result = result
		}
	}
	return findings
}

// speaksFor reports whether the earlier result leaves nothing to say about the later.
func (c Comparison) speaksFor(earlier, later *equiv.Result) bool {
	if earlier.Witness == nil || later.Witness == nil {
		return earlier.Verdict == later.Verdict && earlier.Covered == later.Covered && (earlier.Reason == later.Reason || later.Verdict == equiv.Equivalent)
	}
	// Uniform and strong equivalence allow every context that an earlier notion does.
	return sameContext(earlier.Witness, later.Witness) || later.Notion != equiv.Ordinary && !sameContext(later.Witness, c.Saved)
}

func sameContext(a, b *equiv.Witness) bool { return a != nil && b != nil && a.Context == b.Context }

func (w *Writer) predicates(c Comparison, p equiv.Predicates) {
	if c.Unread {
		return
	}
	names := func(predicates []string) string {
		if len(predicates) == 0 {
			return "none"
		}
		return wording.Abbreviate(predicates, maxPredicates)
	}
	perSide := func(role string, left, right []string) {
		if slices.Equal(left, right) {
			w.Line("%-8s %s", role, names(left))
			return
		}
		w.Line("%-8s %s: %s", role, c.name(equiv.Left), names(left))
		w.Line("%-8s %s: %s", "", c.name(equiv.Right), names(right))
	}
	if len(c.Renamed) > 0 {
		w.Line("%-8s %s", "renamed:", names(pairs(c.Renamed)))
	}
	w.Line("%-8s %s", "inputs:", names(p.Inputs))
	perSide("shown:", Shown(p.ShownLeft, p.TermsLeft), Shown(p.ShownRight, p.TermsRight))
	perSide("private:", p.PrivateLeft, p.PrivateRight)
	w.Blank()
}

// Shown lists a side's shown predicates, and then its shown terms.
func Shown(predicates, terms []string) []string {
	return slices.Concat(predicates, xslices.Map(terms, func(term string) string { return term + " (term)" }))
}

func (w *Writer) headline(format string, result *equiv.Result) {
	verdict, scope := string(result.Verdict), ""
	style := Doubtful
	switch {
	case result.Verdict == equiv.Different:
		style = Bad
	case result.Verdict == equiv.Equivalent && result.Scope == equiv.Exact:
		style, scope = Good, " (exact)"
	case result.Verdict == equiv.Equivalent:
		scope = " as far as checked (bounded)"
	}
	w.Line(format, result.Notion, style(verdict), scope)
}

func addition(notion equiv.Notion) string {
	switch notion {
	case equiv.Strong:
		return ", whatever rules over public predicates are added to both"
	case equiv.Uniform:
		return ", whatever facts over public predicates are added to both"
	case equiv.External:
		return ", whatever input facts are added to both"
	default:
		return " as they stand"
	}
}

func (w *Writer) details(c Comparison, result *equiv.Result) {
	if result.Witness != nil {
		w.witness(c, result)
		return
	}
	if result.Reason != "" {
		w.Line("%s", sentence(result.Reason))
	}
	if result.Covered != "" {
		w.Line("No difference was found for %s.", result.Covered)
	}
	switch {
	case result.Scope == equiv.Exact || result.Covered == "" && result.Verdict == equiv.Unknown:
	case result.Domain > 0 && result.Verdict == equiv.Equivalent:
		next := result.Domain + 1
		if next == result.Spare {
			next++
		}
		w.Line("Larger domains were not checked, so the programs may still differ there. To go further: --domain %d", next)
	default:
		w.Line("Other instances and larger domains were not checked, so the programs may still differ there.")
	}
}

func (w *Writer) witness(c Comparison, result *equiv.Result) {
	witness := result.Witness
	has, lacks := c.name(witness.StableIn), c.name(witness.StableIn.Other())
	if rules := contextRules(witness); len(rules) == 0 {
		w.Line("With nothing added,")
	} else {
		w.Line("With this %s added to both programs,", wording.ContextNoun(string(result.Notion)))
		w.Blank()
		for _, rule := range rules {
			w.Line("    %s", rule)
		}
		w.Blank()
	}
	if witness.OtherCost != nil {
		w.Line("both have this answer, but at different costs:")
	} else {
		w.Line("%s has this answer, and %s does not:", Bold(c.title(witness.StableIn)), Bold(c.title(witness.StableIn.Other())))
	}
	w.Blank()
	w.Line("    %s", Braces(witness.Model))
	if len(witness.Cost) > 0 {
		w.Line("    cost %s in %s", costText(witness.Cost, witness.Priorities), has)
	}
	if witness.OtherCost != nil {
		w.Line("    cost %s in %s", costText(witness.OtherCost, witness.Priorities), lacks)
	}
	w.reasons(witness.Reasons)
	w.separating(c, result)
	w.reproduction(c, c.commands(result), c.remarks(witness))
}

func contextRules(witness *equiv.Witness) []string {
	return strings.FieldsFunc(witness.Context, func(r rune) bool { return r == '\n' })
}

// costText returns "3", or with several priorities "3@2 0@1".
func costText(cost, priorities []int64) string {
	levels := make([]string, len(cost))
	for i, sum := range cost {
		levels[i] = strconv.FormatInt(sum, 10)
		if len(cost) > 1 && i < len(priorities) {
			levels[i] += "@" + strconv.FormatInt(priorities[i], 10)
		}
	}
	return strings.Join(levels, " ")
}

func (w *Writer) reasons(reasons []equiv.Reason) {
	if len(reasons) == 0 {
		return
	}
	w.Blank()
	w.Line("%s", Bold("Why:"))
	for _, reason := range reasons {
		if reason.Text != "" {
			w.Line("  %s", reason.Text)
		}
		if reason.Rule != nil {
			w.Rule("    ", reason.Rule)
		}
	}
}

func (w *Writer) separating(c Comparison, result *equiv.Result) {
	pair := result.Witness.Separating
	if pair == nil {
		return
	}
	kind := "SE-model"
	if result.Notion == equiv.Uniform {
		kind = "UE-model"
	}
	w.Blank()
	w.Line("%s", Bold("This "+kind+" belongs to "+c.name(pair.ModelOf)+" only:"))
	w.Line("    here:  %s", Braces(pair.Here))
	w.Line("    there: %s", Braces(pair.There))
}

func (w *Writer) constants(results ...*equiv.Result) {
	if i := slices.IndexFunc(results, func(r *equiv.Result) bool { return len(r.Constants) > 0 }); i >= 0 {
		w.Line("Equivalence holds for the constants %s; other values were not checked.", strings.Join(results[i].Constants, ", "))
	}
}

// warnings stand right under the verdicts. Each names its notions, unless it is for all.
func (w *Writer) warnings(results ...*equiv.Result) {
	for _, warning := range onceEach(results, func(r *equiv.Result) []string { return r.Warnings }) {
		var notions []string
		for _, result := range results {
			if slices.Contains(result.Warnings, warning) {
				notions = append(notions, string(result.Notion))
			}
		}
		label := "WARNING:"
		if len(notions) < len(results) {
			label = "WARNING (" + strings.Join(notions, ", ") + "):"
		}
		w.Line("%s %s", Bad(label), warning)
	}
}

func (w *Writer) hints(results ...*equiv.Result) {
	for i, hint := range onceEach(results, func(r *equiv.Result) []string { return r.Hints }) {
		if i == 0 {
			w.Blank()
		}
		w.Line("%s %s", Doubtful("Hint:"), hint)
	}
}

func onceEach(results []*equiv.Result, sentencesOf func(*equiv.Result) []string) []string {
	return xslices.Distinct(slices.Concat(xslices.Map(results, sentencesOf)...))
}
