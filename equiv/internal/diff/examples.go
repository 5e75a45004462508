package diff

import (
	"context"
	"fmt"
	"maps"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/internal/engine/solve"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// example is an instance, with its facts under the old side's names.
type example struct {
	name  string
	Facts []symbol.Symbol
	// constants are those that it sets, as clingo prints them.
	constants map[string]string
	// isUnrelated says that it has facts, but none that the encodings know.
	isUnrelated bool
	warnings    []remark.Remark
}

// readExamples finds the facts that the examples' intervals and rules come to, and puts the smallest first.
func (q *question) readExamples(ctx context.Context) error {
	units, err := q.unitsAt(ctx, asWritten)
	if err != nil {
		return err
	}
	outlines := [2]*analysis.Outline{analysis.Of(units[0]), analysis.Of(units[1])}
	q.examples = make([]example, len(q.Examples))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, unit := range q.Examples {
		group.Go(func() (err error) {
			q.examples[i], err = guard.Run(func() (example, error) { return q.readExample(ctx, unit.Base(), outlines) })
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	const mostWarnings = 3
	var warnings []remark.Remark
	for _, e := range q.examples {
		warnings = append(warnings, e.warnings...)
	}
	warnings = xslices.Distinct(warnings)
	q.warnings = append(q.warnings, warnings[:min(len(warnings), mostWarnings)]...)
	q.examples = slices.DeleteFunc(q.examples, func(e example) bool { return e.isUnrelated })
	slices.SortStableFunc(q.examples, func(a, b example) int { return len(a.Facts) - len(b.Facts) })
	return nil
}

func (q *question) readExample(ctx context.Context, unit *load.Unit, outlines [2]*analysis.Outline) (e example, err error) {
	e = example{name: unit.Name(), constants: map[string]string{}}
	for name := range unit.Constants() {
		if _, isStated := q.units[0].GivenConstants()[name]; !isStated {
			e.constants[name] = contexts.ValueOf(unit, name)
		}
	}
	if unit, err = q.withEncodingsConstants(ctx, unit); err != nil {
		return e, err
	}
	own, facts := analysis.Of(unit), unit
	// What speaks of the encodings' atoms cannot be evaluated without them.
	readsEncodings := func(s syntax.Statement) bool {
		return s.Kind == syntax.Rule && slices.ContainsFunc(analysis.ReadBy(&s), func(p symbol.Signature) bool {
			return !own.Has(p, analysis.Defined) && (outlines[0].Has(p, analysis.Defined) || outlines[1].Has(p, analysis.Defined))
		})
	}
	if checksAnswers := func(s syntax.Statement) bool { return isConstraint(&s) && readsEncodings(s) }; slices.ContainsFunc(unit.Statements(), checksAnswers) {
		facts = unit.WithStatements(slices.DeleteFunc(slices.Clone(unit.Statements()), checksAnswers))
	}
	p, err := facts.GroundWithSymbols(ctx, ground.Options{})
	if err != nil {
		return e, err
	}
	model, err := modelOf(ctx, unit, p)
	if err != nil {
		return e, err
	}
	table, renaming := symbol.NewTable(), rewrite.Renaming(q.units[1].Renamings())
	written := symbol.Signatures{}
	for a := range model.All() {
		if fact := p.Symbols[a]; !fact.IsNone() {
			name := fact.Signature()
			if outlines[0].Uses[name] == 0 { // so it may be the new side's name for it
				name = renaming.Of(name)
			}
			written[fact.Signature()] = true
			if outlines[0].Uses[name]|outlines[1].Uses[name] != 0 {
				e.Facts = append(e.Facts, table.Apply(name, fact.Arguments()...))
			}
		}
	}
	e.isUnrelated = model.Len() > 0 && len(e.Facts)+len(e.constants) == 0
	e.warnings = lostOf(unit, e, readsEncodings)
	for _, newName := range slices.SortedFunc(maps.Keys(renaming), symbol.Signature.Compare) {
		if oldName := renaming[newName]; written[oldName] && !written[newName] && outlines[0].Uses[oldName] != 0 {
			e.warnings = append(e.warnings, remark.InputRenamed{Given: oldName, Read: newName, Side: 1})
		}
	}
	return e, nil
}

// withEncodingsConstants gives the example the values that it would get from the encodings, for names that it does not set itself.
func (q *question) withEncodingsConstants(ctx context.Context, unit *load.Unit) (*load.Unit, error) {
	if unit.Program() != nil || len(q.units[0].Constants())+len(q.units[1].Constants()) == 0 {
		return unit, nil
	}
	values := map[string]string{}
	for name := range analysis.NamesIn(unit.Statements()) {
		for _, side := range q.units {
			if value := contexts.ValueOf(side, name); value != "" {
				values[name] = value
			}
		}
	}
	if len(values) == 0 {
		return unit, nil
	}
	return unit.WithConstants(ctx, values)
}

func modelOf(ctx context.Context, unit *load.Unit, p ground.Program) (model program.Set, err error) {
	if !slices.ContainsFunc(p.Rules, func(r program.Rule) bool { return !r.IsFact() }) {
		for i := range p.Rules {
			model.Add(p.Rules[i].Head[0])
		}
		return model, nil
	}
	session, err := solve.New(ctx, p.Program, solve.Options{Threads: 1})
	if err != nil {
		return model, err
	}
	model, found, err := session.Solve(ctx)
	if err == nil && !found {
		err = fmt.Errorf("the example %s has no stable model by itself, so it gives no facts", unit.Name())
	}
	return model, err
}

// lostOf tells of what the example has that facts cannot stand for.
func lostOf(unit *load.Unit, e example, readsEncodings func(syntax.Statement) bool) (warnings []remark.Remark) {
	if i := slices.IndexFunc(unit.Statements(), func(s syntax.Statement) bool {
		isGuess := s.Kind == syntax.Rule && len(s.Head()) > 0 && (len(s.Head()) > 1 || !s.Head()[0].IsPositiveAtom())
		return isGuess || s.Kind == syntax.Minimize || readsEncodings(s)
	}); i >= 0 {
		warnings = append(warnings, remark.MoreThanFacts{Position: unit.Statements()[i].Origin().Position})
	}
	if len(unit.Statements()) < mostStatementsChecked {
		for _, unset := range analysis.UnsetNames(unit.Statements()) {
			warnings = append(warnings, remark.UnsetName{Name: unset.Name, Position: unset.Position})
		}
	}
	if e.isUnrelated {
		warnings = append(warnings, remark.UnrelatedExample{Name: e.name})
	}
	return warnings
}

// mostStatementsChecked spares a long list of plain facts the search for names without a value.
const mostStatementsChecked = 10_000
