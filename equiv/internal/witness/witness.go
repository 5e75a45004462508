// Package witness turns what the miter found into a witness: it checks the
// difference from the texts alone, and then says why it arises.
package witness

import (
	"context"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/graph"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/semantics"
)

// Finding is a difference in a problem.
type Finding struct {
	*miter.Finding
	Problem *grounding.Problem
	// Notion is the one asked about. The problem may be of a weaker one.
	Notion contexts.Notion
	// Rule is the text of a rule that the context has besides, if any.
	Rule string
}

// Witness shows a difference. Its fields are those of equiv.Witness, as data.
type Witness struct {
	Context                     Context
	Model                       []string
	StableIn                    remark.Side
	Priorities, Cost, OtherCost []int64
	Separating                  *Separating
	Reasons                     []remark.Reason
}

// Context is what a witness adds to both programs.
type Context struct {
	// Text has the facts in order, and then the other rules.
	Text     string
	Facts    []symbol.Symbol
	HasRules bool
}

// Separating is an SE-model of one side only.
type Separating struct {
	Here, There []string
	ModelOf     remark.Side
}

// ContextOf returns the context of a finding.
func ContextOf(found Finding) Context {
	p, facts, rules := found.Problem, slices.Concat(found.Problem.Given, found.Problem.Known), []string{found.Rule}
	for i := range found.Context {
		if r := &found.Context[i]; r.IsFact() {
			facts = append(facts, p.Symbol(r.Head[0]))
		} else {
			rules = append(rules, p.RuleString(r)+"\n")
		}
	}
	slices.SortFunc(facts, symbol.Alphabetical)
	var text strings.Builder
	for _, fact := range facts {
		text.WriteString(fact.String() + ".\n")
	}
	rest := strings.Join(rules, "")
	return Context{Text: text.String() + rest, Facts: facts, HasRules: rest != ""}
}

// Explain adds to the witness step by step. Each step may take a search, so it reports
// the witness before each, for a caller whose time may run out.
func (c *Checked) Explain(ctx context.Context, report func(Witness)) error {
	for _, step := range []func(context.Context) error{c.addOtherCost, c.addSeparating, c.addReasons} {
		report(c.Witness)
		if err := step(ctx); err != nil {
			return err
		}
	}
	report(c.Witness)
	return nil
}

func (c *Checked) addCost() {
	w := &c.Witness
	w.Priorities = c.pair.Priorities()
	w.Cost = c.answer.At(w.Priorities)
}

func (c *Checked) addOtherCost(ctx context.Context) error {
	w := &c.Witness
	if len(w.Priorities) == 0 {
		return nil
	}
	model, found, err := c.solver.Match(ctx, c.other(), miter.Answer{Shown: c.answer.Shown})
	if found {
		w.OtherCost = miter.AnswerOf(c.other(), model).At(w.Priorities)
	}
	return err
}

// addSeparating finds the SE-model that one side alone has. Under facts it is a UE-model too.
func (c *Checked) addSeparating(ctx context.Context) error {
	public := c.pair.Select(c.space.Roles.IsPublicAtom)
	// The rule that stands for an external's value is not in the program, so neither are its SE-models.
	if c.space.Presets.Exist || !graph.Heads(c.own().Rules).SubsetOf(public) || !graph.Heads(c.other().Rules).SubsetOf(public) {
		return nil
	}
	here, side := c.model, c.has()
	if semantics.IsModel(c.other(), c.model) {
		var found bool
		var err error
		if here, found, err = c.solver.Smaller(ctx, c.other(), c.model); !found {
			return err // stable on both sides: the difference is in what is shown, or in the cost
		}
		if !c.Witness.Context.HasRules {
			if here, err = c.solver.Maximal(ctx, c.other(), here, c.model); err != nil {
				return err
			}
		}
		side = c.lacks()
	}
	c.Witness.Separating = &Separating{Here: c.pair.Names(here), There: c.pair.Names(c.model), ModelOf: side}
	return nil
}
