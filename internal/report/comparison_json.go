package report

import "github.com/mcequiv/mcequiv/equiv"

type verdictJSON struct {
	Notion     equiv.Notion   `json:"notion"`
	Verdict    equiv.Verdict  `json:"verdict"`
	Scope      equiv.Scope    `json:"scope"`
	Covered    string         `json:"covered,omitempty"`
	Domain     int            `json:"domain,omitempty"`
	Reason     string         `json:"reason,omitempty"`
	Witness    *witnessJSON   `json:"witness,omitempty"`
	Predicates predicatesJSON `json:"predicates"`
	Constants  []string       `json:"constants,omitempty"`
	Warnings   []string       `json:"warnings,omitempty"`
	Hints      []string       `json:"hints,omitempty"`
}

type predicatesJSON struct {
	Inputs       []string `json:"inputs"`
	ShownLeft    []string `json:"shown_left"`
	ShownRight   []string `json:"shown_right"`
	PrivateLeft  []string `json:"private_left"`
	PrivateRight []string `json:"private_right"`
	TermsLeft    []string `json:"terms_left,omitempty"`
	TermsRight   []string `json:"terms_right,omitempty"`
}

type witnessJSON struct {
	Context    string          `json:"context"`
	Model      []string        `json:"model"`
	StableIn   equiv.Side      `json:"stable_in"`
	Priorities []int64         `json:"priorities,omitempty"`
	Cost       []int64         `json:"cost,omitempty"`
	OtherCost  []int64         `json:"other_cost,omitempty"`
	Separating *separatingJSON `json:"separating,omitempty"`
	Reasons    []reasonJSON    `json:"reasons"`
	Commands   []string        `json:"commands"`
}

type separatingJSON struct {
	Here    []string   `json:"here"`
	There   []string   `json:"there"`
	ModelOf equiv.Side `json:"model_of"`
}

type reasonJSON struct {
	Text string     `json:"text"`
	Side equiv.Side `json:"side,omitempty"`
	Rule *Source    `json:"rule,omitempty"`
}

// VerdictJSON returns the result on one notion.
func VerdictJSON(c Comparison, result *equiv.Result) any {
	p := result.Predicates
	return verdictJSON{
		Notion: result.Notion, Verdict: result.Verdict, Scope: result.Scope,
		Covered: result.Covered, Domain: result.Domain, Reason: result.Reason,
		Witness:    c.witnessJSON(result),
		Predicates: predicatesJSON{List(p.Inputs), List(p.ShownLeft), List(p.ShownRight), List(p.PrivateLeft), List(p.PrivateRight), p.TermsLeft, p.TermsRight},
		Constants:  result.Constants, Warnings: result.Warnings, Hints: result.Hints,
	}
}

// CheckJSON returns the results on all notions.
func CheckJSON(c Comparison, results []*equiv.Result) any {
	verdicts := make([]any, len(results))
	for i, result := range results {
		verdicts[i] = VerdictJSON(c, result)
	}
	return map[string]any{"results": verdicts}
}

func (c Comparison) witnessJSON(result *equiv.Result) *witnessJSON {
	w := result.Witness
	if w == nil {
		return nil
	}
	object := &witnessJSON{
		Context: w.Context, Model: List(w.Model), StableIn: w.StableIn,
		Priorities: w.Priorities, Cost: w.Cost, OtherCost: w.OtherCost,
		Reasons: []reasonJSON{}, Commands: each(c.commands(result), func(c command) string { return c.text }),
	}
	if pair := w.Separating; pair != nil {
		object.Separating = &separatingJSON{List(pair.Here), List(pair.There), pair.ModelOf}
	}
	for _, reason := range w.Reasons {
		object.Reasons = append(object.Reasons, reasonJSON{reason.Text, reason.Side, SourceJSON(reason.Rule)})
	}
	return object
}
