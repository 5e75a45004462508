package report

import (
	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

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
	object := verdictJSON{
		Notion: result.Notion, Verdict: result.Verdict, Scope: result.Scope,
		Covered: result.Covered, Domain: result.Domain, Reason: result.Reason, Predicates: rolesJSON(result.Predicates),
		Constants: result.Constants, Warnings: result.Warnings, Hints: result.Hints,
	}
	if result.Witness != nil {
		object.Witness = differenceJSON(result.Witness, c.commands(result))
	}
	return object
}

func rolesJSON(p equiv.Predicates) predicatesJSON {
	return predicatesJSON{
		xslices.NotNil(p.Inputs), xslices.NotNil(p.ShownLeft), xslices.NotNil(p.ShownRight),
		xslices.NotNil(p.PrivateLeft), xslices.NotNil(p.PrivateRight), p.TermsLeft, p.TermsRight,
	}
}

// CheckJSON returns the results on all notions.
func CheckJSON(c Comparison, results []*equiv.Result) any {
	return map[string]any{"results": xslices.Map(results, func(result *equiv.Result) any { return VerdictJSON(c, result) })}
}

func differenceJSON(w *equiv.Witness, commands []command) *witnessJSON {
	object := &witnessJSON{
		Context: w.Context, Model: xslices.NotNil(w.Model), StableIn: w.StableIn,
		Priorities: w.Priorities, Cost: w.Cost, OtherCost: w.OtherCost,
		Reasons:  xslices.Map(w.Reasons, func(r equiv.Reason) reasonJSON { return reasonJSON{r.Text, r.Side, SourceJSON(r.Rule)} }),
		Commands: xslices.Map(commands, func(c command) string { return c.text }),
	}
	if pair := w.Separating; pair != nil {
		object.Separating = &separatingJSON{xslices.NotNil(pair.Here), xslices.NotNil(pair.There), pair.ModelOf}
	}
	return object
}
