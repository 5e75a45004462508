package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/report/wording"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// How the report of diff keeps to one screen. JSON has it all.
const (
	screenWidth = 100
	labelWidth  = len("constants: ")
	shapeLines  = 3
	maxIdle     = 4
)

// Diff writes what a rewrite changed.
func (w *Writer) Diff(c Comparison, result *equiv.DiffResult) {
	w.Line("%s", styleOf(result.Verdict, result.Scope)(result.Summary))
	for _, warning := range result.Warnings {
		w.Line("%s %s", Bad("WARNING:"), warning)
	}
	if !c.Unread {
		w.Blank()
		w.inferred(result)
	}
	w.Blank()
	w.claims(c, result)
	if !c.Unread {
		w.changes(result)
	}
	if claim := MostSerious(result); claim != nil {
		w.Blank()
		w.claimWitness(c, result, claim)
	}
	for i, remark := range result.Remarks {
		if i == 0 {
			w.Blank()
		}
		w.paragraph(Doubtful("Remark:"), remark)
	}
}

// wordsAndCode finds words, and keeps what stands in backquotes in one piece, so that it can be copied.
var wordsAndCode = regexp.MustCompile("(?:`[^`]*`|[^ ])+")

// paragraph writes a text after a label, and indents its later lines.
func (w *Writer) paragraph(label Styled, text string) {
	indent := strings.Repeat(" ", len(label.text))
	for i, line := range Wrap(wordsAndCode.FindAllString(text, -1), screenWidth-len(indent)-1) {
		if i == 0 {
			w.Line("%s %s", label, line)
		} else {
			w.Line("%s %s", indent, line)
		}
	}
}

// styleOf keeps green for what is proved.
func styleOf(verdict equiv.Verdict, scope equiv.Scope) func(string) Styled {
	switch {
	case verdict == equiv.Different || verdict == equiv.Fails:
		return Bad
	case verdict != equiv.Unknown && scope == equiv.Exact:
		return Good
	default:
		return Doubtful
	}
}

func (w *Writer) inferred(result *equiv.DiffResult) {
	list := func(label string, names []string, otherwise string) {
		if len(names) == 0 {
			w.field(label, otherwise)
		} else {
			w.field(label, wording.Abbreviate(names, maxPredicates))
		}
	}
	list("compared:", result.Compared, "no predicates")
	list("renamed:", Renamings(result), "")
	list("inputs:", result.Predicates.Inputs, "none")
	if len(result.Assumed) > 0 {
		lines, omitted := wrapSome(separated(result.Assumed, ";"), screenWidth-labelWidth, shapeLines)
		if omitted > 0 {
			lines = append(lines, fmt.Sprintf("and %d more, which `mcequiv shape` lists", omitted))
		}
		w.field("shape:", lines...)
	} else if len(result.Predicates.Inputs) > 0 {
		w.field("shape:", "no constraints")
	}
	w.field("constants:", strings.Join(result.Constants, "; "))
	w.field("searched:", result.Covered)
}

// Renamings returns a phrase for each pair of predicates.
func Renamings(result *equiv.DiffResult) []string {
	return xslices.Map(result.Renamed, func(r equiv.Renaming) string { return r.Old + " is now " + r.New })
}

// field writes the texts beside a label, each from a new line. An empty text takes no line.
func (w *Writer) field(label string, texts ...string) {
	for _, text := range texts {
		for _, line := range Wrap(strings.Split(text, " "), screenWidth-labelWidth) {
			if line != "" {
				w.Line("%-*s%s", labelWidth, label, line)
				label = ""
			}
		}
	}
}

// ClaimMeanings say what each claim is, for a reader who has not looked it up.
var ClaimMeanings = map[equiv.Claim]string{
	equiv.NoLoss:         "every old answer is kept",
	equiv.NoGain:         "no answer is added",
	equiv.Costs:          "answers keep their costs",
	equiv.Satisfiability: "the same instances are solvable",
	equiv.Optimum:        "the least cost is the same",
	equiv.OptimalAnswers: "the best answers are the same",
}

// claims writes a line for each claim, and below them the reasons that are shared or too long for it.
func (w *Writer) claims(c Comparison, result *equiv.DiffResult) {
	const row = "%s %-15s  %-31s  "
	claims, count := c.claimsWorthALine(result.Claims), map[string]int{}
	for _, claim := range claims {
		count[claim.Reason]++
	}
	w.Line("%s (* is required)", Bold("Claims"))
	var reasons []string
	holders := map[string][]string{}
	for _, claim := range claims {
		mark := " "
		if claim.Required {
			mark = "*"
		}
		start, end := fmt.Sprintf(row, mark, claim.Claim, ClaimMeanings[claim.Claim]), extent(claim)
		switch reason := claim.Reason; {
		case reason == "":
		case count[reason] == 1 && displayWidth(start+string(claim.Verdict)+end+": "+reason) <= screenWidth:
			end += ": " + reason
		default:
			reasons, holders[reason] = append(reasons, reason), append(holders[reason], string(claim.Claim))
		}
		w.Line("%s%s%s", start, styleOf(claim.Verdict, claim.Scope)(string(claim.Verdict)), end)
	}
	for _, reason := range xslices.Distinct(reasons) {
		if len(holders[reason]) == len(claims) {
			w.Line("  %s", sentence(reason))
		} else {
			w.Line("  %s: %s", strings.Join(holders[reason], ", "), strings.TrimSuffix(reason, ".")+".")
		}
	}
}

func extent(claim equiv.ClaimResult) string {
	switch {
	case claim.Verdict != equiv.Holds:
		return ""
	case claim.Scope == equiv.Exact:
		return " (proved)"
	default:
		return " as far as searched"
	}
}

// claimsWorthALine leaves out the claims about optima where they only repeat others, for want of costs.
func (c Comparison) claimsWorthALine(claims []equiv.ClaimResult) []equiv.ClaimResult {
	costs := slices.IndexFunc(claims, func(claim equiv.ClaimResult) bool { return claim.Claim == equiv.Costs })
	if c.Units[0] == nil || c.Units[0].HasCosts() || c.Units[1].HasCosts() || costs < 0 || claims[costs].Verdict != equiv.Holds {
		return claims
	}
	claims = slices.Clone(claims)
	claims[costs].Reason = "neither side has costs"
	return slices.DeleteFunc(claims, func(claim equiv.ClaimResult) bool {
		return !claim.Required && (claim.Claim == equiv.Optimum || claim.Claim == equiv.OptimalAnswers)
	})
}

// changes counts them, and lists the idle ones unless every claim is settled.
func (w *Writer) changes(result *equiv.DiffResult) {
	changes, byStatus := result.Changes, map[equiv.ChangeStatus][]equiv.Change{}
	for _, change := range changes {
		byStatus[change.Status] = append(byStatus[change.Status], change)
	}
	var counts []string
	for _, status := range []equiv.ChangeStatus{equiv.Proved, equiv.Exercised, equiv.Idle} {
		if n := len(byStatus[status]); n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, status))
		}
	}
	idle, text := byStatus[equiv.Idle], strings.Join(counts, ", ")+"."
	switch {
	case len(changes) == 0:
		text = "none."
	case !slices.ContainsFunc(result.Claims, func(claim equiv.ClaimResult) bool { return claim.Scope != equiv.Exact }):
		idle = nil
	case len(idle) > 0:
		text += " No instance searched put these to the test:"
	}
	w.Blank()
	w.Line("%s %s", Bold("Changed statements:"), text)
	w.firstItems("    ", len(idle), maxIdle, "statement", func(i int) {
		rule := idle[i].Rule
		rule.Text, rule.Bindings = clip(oneLine(rule.Text), screenWidth), nil
		w.Rule("    ", &rule)
	})
}
