package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/search"
	"github.com/mcequiv/mcequiv/source"
)

func witnessOf(ctx context.Context, result *equiv.Result, left, right *source.Text) *Witness {
	found := result.Witness
	w := &Witness{
		Context: found.Context,
		Left:    answersUnder(ctx, found, left),
		Right:   answersUnder(ctx, found, right),
		Reasons: xslices.Map(found.Reasons, reasonOf),
	}
	has, lacks := &w.Left, &w.Right
	if found.StableIn == equiv.Right {
		has, lacks = lacks, has
	}
	// A list that was cut short may have missed the answer that matters.
	decisive := Outcome{Atoms: xslices.NotNil(found.Model), Cost: found.Cost, Only: true}
	has.Answers = append(slices.DeleteFunc(has.Answers, decisive.equal), decisive)
	has.markAgainst(lacks)
	lacks.markAgainst(has)
	has.trim()
	lacks.trim()

	if s := found.Separating; s != nil {
		w.Separating = &Separating{Kind: "se", Here: xslices.NotNil(s.Here), There: xslices.NotNil(s.There), ModelOf: s.ModelOf}
		if result.Notion != equiv.Strong {
			w.Separating.Kind = "ue"
		}
	}
	return w
}

// answersUnder lists as many of one side's answers, with the context added, as the limits allow.
func answersUnder(ctx context.Context, w *equiv.Witness, side *source.Text) Answers {
	ctx, cancel := half(ctx)
	defer cancel()
	list := Answers{Answers: []Outcome{}}
	p, err := groundWith(ctx, side, w.Context)
	if err != nil {
		return list
	}
	// Models that show the same atoms are one answer, unless costs tell them apart.
	p.Projection = nil
	options := search.Options{Models: maxModelsLooked, OptMode: search.IgnoreCosts, Project: len(p.Costs) == 0, Threads: 1}
	atoms := 0
	summary, err := search.Solve(ctx, p, options, func(m search.Model) bool {
		answer := Outcome{Atoms: m.Shown(), Cost: costAt(w.Priorities, p, m.Atoms)}
		if !slices.ContainsFunc(list.Answers, answer.equal) {
			list.Answers, atoms = append(list.Answers, answer), atoms+len(answer.Atoms)
		}
		return len(list.Answers) <= maxModels && atoms <= maxListedAtoms
	})
	list.Complete = err == nil && summary.Exhausted
	return list
}

func groundWith(ctx context.Context, side *source.Text, rules string) (*program.Program, error) {
	added, err := source.Parse(ctx, source.Options{Dialect: source.Clingo, NoInclude: true}, "context", rules)
	if err != nil {
		return nil, err
	}
	whole, err := source.Join(side, added)
	if err != nil {
		return nil, err
	}
	return whole.Ground(ctx, source.GroundOptions{})
}

func costAt(priorities []int64, p *program.Program, model program.Set) []int64 {
	sums := map[int64]int64{}
	for i, sum := range p.CostOf(model) {
		sums[p.Costs[i].Priority] = sum
	}
	return xslices.Map(priorities, func(priority int64) int64 { return sums[priority] })
}

func (o Outcome) equal(other Outcome) bool {
	return slices.Equal(o.Atoms, other.Atoms) && slices.Equal(o.Cost, other.Cost)
}

func (a *Answers) markAgainst(other *Answers) {
	for i, answer := range a.Answers {
		if other.Complete && !slices.ContainsFunc(other.Answers, answer.equal) {
			a.Answers[i].Only = true
		}
	}
}

// trim keeps the first few answers, and puts those of this side only first.
func (a *Answers) trim() {
	slices.SortFunc(a.Answers, func(x, y Outcome) int {
		switch {
		case x.Only == y.Only:
			return cmp.Or(compareSets(x.Atoms, y.Atoms), slices.Compare(x.Cost, y.Cost))
		case x.Only:
			return -1
		default:
			return 1
		}
	})
	if len(a.Answers) > maxAnswers {
		a.Answers, a.Complete = a.Answers[:maxAnswers], false
	}
}
