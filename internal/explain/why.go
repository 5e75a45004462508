package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/depend"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/semantics"
)

// whyBroken describes a rule whose body holds and whose head does not.
func (e *Explanation) whyBroken(r *program.Rule) string {
	var head string
	switch {
	case r.Bound() != nil:
		head = "its head " + e.tally(r, r.Bound(), e.Model)
	case len(r.Head) == 0:
		return e.whyForbidden(r)
	case len(r.Head) == 1 && len(r.Condition(0)) == 0:
		head = e.Program.Name(r.Head[0]) + " is false"
	case r.Extension != nil && r.Extension.Conditions != nil:
		head = "no atom of its head is true together with its condition"
	default:
		head = "no atom of its head is true"
	}
	if len(r.Body) == 0 && len(r.Constraints()) == 0 {
		return head
	}
	return "its body holds, but " + head
}

// maxListed is how many literals or elements a reason names.
const maxListed = 6

// whyForbidden describes the true body of an integrity constraint.
func (e *Explanation) whyForbidden(r *program.Rule) string {
	var parts []string
	for _, l := range r.Body[:min(len(r.Body), maxListed)] {
		parts = append(parts, e.value(l.Atom()))
	}
	if len(r.Body) > maxListed {
		parts = append(parts, "...")
	}
	for _, c := range r.Constraints() {
		if _, _, conditional := c.Constraint.AsImplication(); !conditional && hasAggregates(r) && len(parts) <= maxListed {
			parts = append(parts, e.subject(r, c)+" "+e.tally(r, c.Constraint, e.Model))
		}
	}
	if parts == nil {
		return "its body holds"
	}
	return "its body holds: " + strings.Join(parts, ", ")
}

func (e *Explanation) value(a program.Atom) string {
	return fmt.Sprintf("%s is %t", e.Program.Name(a), e.Model.Has(a))
}

// whyNoSupport says why a rule does not support the atoms that here lacks of the
// model, although one of them is in its head.
func (e *Explanation) whyNoSupport(r *program.Rule, here program.Set) string {
	if why := e.whyBodyFails(r); why != "" {
		return why
	}
	lacks := func(a program.Atom) bool { return e.Model.Has(a) && !here.Has(a) }
	if why := e.whyHeadDeclines(r, lacks); why != "" {
		return why
	}
	return e.whyCircular(r, here, lacks)
}

// whyBodyFails names a part of the body that is false in the model, or returns "".
func (e *Explanation) whyBodyFails(r *program.Rule) string {
	if why := e.falseLiteral(r.Body); why != "" {
		return why
	}
	for _, c := range r.Constraints() {
		if e.holds(c, e.Model) {
			continue
		}
		if consequence, _, conditional := c.Constraint.AsImplication(); conditional && c.Sign != program.Not {
			return e.falseLiteral([]program.Literal{consequence}) + ", although its condition holds"
		}
		if !hasAggregates(r) {
			return e.whyMatchesFail(c)
		}
		if c.Sign == program.Not {
			return e.subject(r, c) + " holds: it " + e.tally(r, c.Constraint, e.Model)
		}
		return e.subject(r, c) + " " + e.tally(r, c.Constraint, e.Model)
	}
	return ""
}

// hasAggregates reports whether the rule may have been written with any. If not, its
// constraints stand for literals such as "not p(_)" or "p(_) : q".
func hasAggregates(r *program.Rule) bool {
	return r.Origin == nil || strings.ContainsAny(r.Origin.Text, "{[")
}

// whyMatchesFail describes a false constraint that stands for such a literal.
func (e *Explanation) whyMatchesFail(c program.ConstraintLiteral) string {
	var values []string
	for l := range c.Constraint.Literals() {
		// Under "not", it is the matches that make it fail.
		if value := e.value(l.Atom()); len(values) < maxListed && !slices.Contains(values, value) && (c.Sign != program.Not || e.Model.Satisfies([]program.Literal{l})) {
			values = append(values, value)
		}
	}
	if values == nil {
		return "no atom matches one of its literals"
	}
	return strings.Join(values, ", ")
}

// hasExtremum reports whether the rule may have a #min or a #max, whose ground
// weights and bounds are not the written ones.
func hasExtremum(r *program.Rule) bool {
	return r.Origin != nil && (strings.Contains(r.Origin.Text, "#min") || strings.Contains(r.Origin.Text, "#max"))
}

// whyHeadDeclines says why the head is satisfied without the lacking atoms even
// though the body holds, or returns "".
func (e *Explanation) whyHeadDeclines(r *program.Rule, lacks func(program.Atom) bool) string {
	why, wanted := "", false
	for i, a := range r.Head {
		switch falsity := e.falseLiteral(r.Condition(i)); {
		case !r.IsChoice() && falsity == "" && e.Model.Has(a) && !lacks(a):
			return e.Program.Name(a) + " is true and satisfies the disjunction already"
		case lacks(a) && falsity == "":
			wanted = true
		case lacks(a) && why == "":
			why = fmt.Sprintf("the condition of %s fails: %s", e.Program.Name(a), falsity)
		}
	}
	if wanted {
		return ""
	}
	return why
}

// whyCircular names the part of an applicable rule that relies on the lacking atoms.
func (e *Explanation) whyCircular(r *program.Rule, here program.Set, lacks func(program.Atom) bool) string {
	for a := range depend.Plain(r.Body) {
		if lacks(a) {
			return "it needs " + e.Program.Name(a) + ", which is in the loop"
		}
	}
	for _, c := range r.Constraints() {
		if e.holds(c, here) {
			continue
		}
		if consequence, _, conditional := c.Constraint.AsImplication(); conditional {
			return "it needs " + e.Program.Name(consequence.Atom()) + ", which is in the loop"
		}
		if !hasAggregates(r) {
			return "a conditional literal needs the loop's atoms"
		}
		return "without the loop's atoms, " + e.subject(r, c) + " " + e.tally(r, c.Constraint, here)
	}
	for i, head := range r.Head {
		for a := range depend.Plain(r.Condition(i)) {
			if lacks(a) && e.Model.Has(head) && e.Model.Satisfies(r.Condition(i)) && (lacks(head) || !r.IsChoice()) {
				return fmt.Sprintf("the condition of %s needs %s, which is in the loop", e.Program.Name(head), e.Program.Name(a))
			}
		}
	}
	return ""
}

func (e *Explanation) holds(c program.ConstraintLiteral, here program.Set) bool {
	alone := program.Rule{Extension: &program.Extension{Constraints: []program.ConstraintLiteral{c}}}
	return semantics.BodyHolds(&alone, here, e.Model)
}

// falseLiteral describes the first of the literals that is false, or returns "".
func (e *Explanation) falseLiteral(literals []program.Literal) string {
	for i, l := range literals {
		if !e.Model.Satisfies(literals[i : i+1]) {
			return e.value(l.Atom())
		}
	}
	return ""
}

// subject refers to one of a rule's constraints.
func (e *Explanation) subject(r *program.Rule, c program.ConstraintLiteral) string {
	kind := "aggregate"
	if c.Constraint.Explicit {
		kind = "constraint"
	}
	if c.Sign == program.Not {
		kind = "negated " + kind
	}
	if len(r.Constraints()) > 1 && len(c.Constraint.Elements) <= maxListed && !hasExtremum(r) {
		return "the " + kind + " " + e.Program.ConstraintString(c.Constraint)
	}
	return "the " + kind
}

// tally says which of a constraint's elements hold at (here, model), and how that
// compares with its bounds: "counts 3 (a; b; c) but allows at most 2".
func (e *Explanation) tally(r *program.Rule, c *program.Constraint, here program.Set) string {
	holding := func(element program.Element) int {
		return slices.IndexFunc(element.Conditions, func(condition []program.Literal) bool {
			return semantics.BodyHolds(&program.Rule{Body: condition}, here, e.Model)
		})
	}
	var sum int64
	var listed []string
	counts := true
	for _, element := range c.Elements {
		counts = counts && element.Weight == 1
		i := holding(element)
		if i < 0 {
			continue
		}
		if sum += element.Weight; len(listed) < maxListed {
			listed = append(listed, e.conjunction(element.Conditions[i]))
		} else {
			listed = append(listed[:maxListed], "...")
		}
	}
	accepted := c.Accepts(func(i int) bool { return holding(c.Elements[i]) >= 0 })
	switch {
	case c.Explicit && accepted:
		return "lists the set {" + strings.Join(listed, ", ") + "}"
	case c.Explicit:
		return "does not list the set {" + strings.Join(listed, ", ") + "}"
	case hasExtremum(r) && accepted:
		return "is within its bounds"
	case hasExtremum(r) && listed != nil:
		return "is outside its bounds, given " + strings.Join(listed, "; ")
	case hasExtremum(r):
		return "is outside its bounds"
	}
	text := fmt.Sprintf("adds up to %d", sum)
	if counts {
		text = fmt.Sprintf("counts %d", sum)
	}
	if listed != nil {
		text += " (" + strings.Join(listed, "; ") + ")"
	}
	switch {
	case sum < c.Lower:
		return fmt.Sprintf("%s but needs at least %d", text, c.Lower)
	case sum > c.Upper:
		return fmt.Sprintf("%s but allows at most %d", text, c.Upper)
	case slices.Contains(c.Excluded, sum):
		return text + ", which it excludes"
	}
	return text
}

func (e *Explanation) conjunction(literals []program.Literal) string {
	if len(literals) == 0 {
		return "#true"
	}
	texts := make([]string, len(literals))
	for i, l := range literals {
		texts[i] = e.Program.LiteralString(l)
	}
	return strings.Join(texts, ", ")
}
