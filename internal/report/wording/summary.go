package wording

import (
	"fmt"
	"strings"

	"github.com/mcequiv/mcequiv/internal/explain/remark"
)

// summary says the outcome of diff in a person's words.
func summary(s remark.Summary) string {
	sameAnswers := s.NoLoss == remark.Yes && s.NoGain == remark.Yes
	var text string
	switch {
	case sameAnswers && s.Costs == remark.Yes && s.IsExact:
		text = fmt.Sprintf("The new encoding has the same %s as the old one, on every instance.", answersAndCosts(s))
	case sameAnswers && s.Costs == remark.Yes && s.IsThin:
		text = fmt.Sprintf("The new encoding has the same %s as the old one on the samples searched, but a full search was out of reach.", answersAndCosts(s))
	case sameAnswers && s.Costs == remark.Yes:
		text = fmt.Sprintf("The new encoding has the same %s as the old one, on the instances searched.", answersAndCosts(s))
	case s.NoLoss != remark.No && s.NoGain != remark.No && s.Costs != remark.No && s.Optimum != remark.No && s.OptimalAnswers != remark.No:
		if s.Verdict == remark.Open {
			return fmt.Sprintf("It is unknown whether the encodings differ: %s.", describe(s.Reason))
		}
		text = "No difference was found."
	default:
		text = "The new encoding " + difference(s) + consequence(s) + "."
	}
	if len(s.Required) > 0 {
		outcome := map[remark.Answer]string{remark.Yes: "It keeps", remark.No: "It does not keep", remark.Open: "It is unknown whether it keeps"}[s.Verdict]
		text += fmt.Sprintf(" %s what is required (%s).", outcome, strings.Join(s.Required, ", "))
	}
	return text
}

func answersAndCosts(s remark.Summary) string {
	if s.HasCosts {
		return "answers and costs"
	}
	return "answers"
}

func difference(s remark.Summary) string {
	var answers string
	switch {
	case s.NoLoss == remark.No && s.NoGain == remark.No:
		answers = "loses some answers and gains others"
	case s.NoLoss == remark.No && s.NoGain == remark.Yes:
		answers = "has fewer answers"
	case s.NoLoss == remark.No:
		answers = "loses answers"
	case s.NoGain == remark.No && s.NoLoss == remark.Yes:
		answers = "has more answers"
	case s.NoGain == remark.No:
		answers = "gains answers"
	case s.NoLoss == remark.Yes && s.NoGain == remark.Yes:
		return "has the same answers at other costs"
	default:
		return "changes the costs of some answers"
	}
	if s.Costs == remark.No {
		return answers + ", with other costs"
	}
	return answers
}

func consequence(s remark.Summary) string {
	keepsAnswers := s.NoLoss != remark.No && s.NoGain != remark.No
	switch {
	case s.Satisfiability == remark.No && s.Solves == 0:
		return ", and has none on an instance that the old one solves"
	case s.Satisfiability == remark.No:
		return ", and solves an instance on which the old one has none"
	case keepsAnswers && s.OptimalAnswers == remark.Yes:
		return ", and the same ones are optimal"
	case keepsAnswers && s.OptimalAnswers == remark.No:
		return ", and which are optimal changes too"
	case s.Optimum == remark.No:
		return ", and its optimum differs"
	case s.Optimum == remark.Yes && s.HasCosts && !keepsAnswers:
		return ", but is satisfiable on the same instances, with the same optimum"
	case s.Satisfiability == remark.Yes && !keepsAnswers:
		return ", but is satisfiable on the same instances"
	default:
		return ""
	}
}
