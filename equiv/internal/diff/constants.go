package diff

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// parameter is a name that is used as a number or that an example sets, and that the user has not set with -c.
type parameter struct {
	name string
	// isWritten says that the encodings agree on a #const, which no example overrides. That
	// value is then the question, and others are tried only if it proves too small or too large.
	isWritten bool
	written   int64
	// usedBy says which sides have the name, and isBound that it ends an interval.
	usedBy  [2]bool
	isBound bool
	// terms, if any, are its values in the examples, which are not all numbers. It takes no others.
	terms []string
}

func (p parameter) canShrink() bool { return p.isWritten && p.isBound && p.written > 2 }

// setting gives values to the parameters that have none as written, or another one.
type setting struct {
	constants map[string]string
	horizon   int
}

// asWritten makes single-shot programs of the sides, for reading their texts.
var asWritten = setting{horizon: 1}

func (s setting) key() string { return fmt.Sprint(s.constants, s.horizon) }

// findParameters looks at all numeric constants by leaving their names in.
func (q *question) findParameters(ctx context.Context) error {
	stated, byExamples := q.units[0].GivenConstants(), map[string]bool{}
	for _, e := range q.examples {
		for name := range e.constants {
			byExamples[name] = true
		}
	}
	var candidates []parameter
	for _, name := range slices.Sorted(maps.Keys(q.space.Constants)) {
		values := [2]string{contexts.ValueOf(q.units[0], name), contexts.ValueOf(q.units[1], name)}
		n, err := strconv.ParseInt(max(values[0], values[1]), 10, 32)
		_, isStated := stated[name]
		switch {
		case isStated:
		case values[0] != "" && values[1] != "" && values[0] != values[1] && !byExamples[name]:
			q.warnings = append(q.warnings, remark.ConstantChanged{Name: name, Values: values})
		case err == nil && q.isLiteralConstant(name):
			candidates = append(candidates, parameter{name: name, isWritten: !byExamples[name], written: n})
		}
	}
	units, err := q.withNamesLeftIn(ctx, candidates, 1)
	if err != nil {
		return err
	}
	q.keepUsed(candidates, units, byExamples)
	return nil
}

// isLiteralConstant reports whether the constant's value is written as a number. One such as "m = n*n" follows its parts.
func (q *question) isLiteralConstant(name string) bool {
	return !slices.ContainsFunc(q.units[:], func(unit *load.Unit) bool {
		value, isSet := unit.Constants()[name]
		return isSet && value.Kind != syntax.Number
	})
}

// keepUsed makes parameters of the names that the sides use as numbers, or that the examples set for them.
func (q *question) keepUsed(candidates []parameter, units [2]*load.Unit, byExamples map[string]bool) {
	names := [2]analysis.Names{analysis.NamesIn(units[0].Statements()), analysis.NamesIn(units[1].Statements())}
	statements := slices.Concat(units[0].Statements(), units[1].Statements())
	if q.Assume != nil {
		statements = append(statements, q.Assume.Statements()...)
	}
	varies := map[string]bool{}
	for _, unset := range analysis.UnsetNames(statements) {
		varies[unset.Name] = true
	}
	isBound := map[string]bool{}
	for i := range statements {
		statements[i].Walk(syntax.Subterms(func(t *syntax.Term, _ syntax.Place) {
			if t.Kind == syntax.Interval {
				t.Args()[1].Walk(func(end *syntax.Term) { isBound[end.Name] = true })
			}
		}))
	}
	terms := map[string][]string{}
	for _, e := range q.examples {
		for name, value := range e.constants {
			varies[name] = varies[name] || names[0][name] || names[1][name]
			terms[name] = append(terms[name], value)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(varies)) {
		p := parameter{name: name}
		if i := slices.IndexFunc(candidates, func(c parameter) bool { return c.name == name }); i >= 0 {
			p = candidates[i]
		}
		p.usedBy, p.isBound = [2]bool{names[0][name], names[1][name]}, isBound[name]
		if slices.ContainsFunc(terms[name], func(value string) bool { _, err := strconv.Atoi(value); return err != nil }) {
			p.terms = xslices.Distinct(terms[name])
		}
		for side, unit := range q.units { // a side that needs the number and lacks it would get it from the command line
			p.isWritten = p.isWritten && (!p.usedBy[side] || contexts.ValueOf(unit, name) != "")
		}
		if varies[name] && (p.isWritten || byExamples[name] || slices.ContainsFunc(q.units[:], func(unit *load.Unit) bool { return contexts.ValueOf(unit, name) == "" })) {
			q.parameters = append(q.parameters, p)
		}
	}
}

// withNamesLeftIn returns the plain sides, in which the numeric parameters stand for themselves.
func (q *question) withNamesLeftIn(ctx context.Context, parameters []parameter, horizon int) ([2]*load.Unit, error) {
	themselves := map[string]string{}
	for _, p := range parameters {
		themselves[p.name] = append(slices.Clip(p.terms), p.name)[0]
	}
	return q.unitsAt(ctx, setting{themselves, horizon})
}

func (q *question) unitsAt(ctx context.Context, at setting) (units [2]*load.Unit, err error) {
	for side, unit := range q.units {
		if len(at.constants) > 0 && unit.Program() == nil {
			if unit, err = unit.WithConstants(ctx, at.constants); err != nil {
				return units, err
			}
		}
		if units[side], err = unit.AtHorizon(ctx, at.horizon); err != nil {
			return units, err
		}
	}
	return units, nil
}

// constantsWith returns the numbers that the parameters stand for with an example.
func (q *question) constantsWith(e example) map[string]int64 {
	numbers := map[string]int64{}
	for _, p := range q.parameters {
		if n, err := strconv.ParseInt(e.constants[p.name], 10, 32); err == nil {
			numbers[p.name] = n
		} else if p.isWritten {
			numbers[p.name] = p.written
		}
	}
	return numbers
}
