package diff

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// question is all that is inferred before any search.
type question struct {
	Options
	// units are the two sides, the new one under the old one's names.
	units            [2]*load.Unit
	isPairingGuessed bool
	// space has the sides at the horizon 1, with their constants as they are written.
	space    *contexts.Space
	examples []example
	// given are the predicates that are inputs only because an example or a filter has them.
	given symbol.Signatures
	// inputs are those that the search chooses facts of, and absent those that stay empty.
	inputs, absent []symbol.Signature
	selection      contexts.Selection
	parameters     []parameter
	horizon        horizon
	shape          *shape.Shape
	// assumptions are the user's, or else the shape's constraints. They are nil if there are none.
	assumptions *load.Unit

	warnings, remarks []remark.Remark
}

func newQuestion(ctx context.Context, units [2]*load.Unit, options Options, mayGuessPairing bool) (*question, error) {
	q := &question{Options: options, units: [2]*load.Unit{units[0].WithoutNotes(), units[1].WithoutNotes()}, given: symbol.Signatures{}}
	for _, step := range []func(context.Context) error{
		func(ctx context.Context) error { return q.pairPredicates(ctx, mayGuessPairing) },
		q.readExamples, q.findRoles, q.findParameters, q.learnShape,
	} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	q.tieHorizon()
	return q, nil
}

func (q *question) findRoles(ctx context.Context) error {
	units, err := q.unitsAt(ctx, asWritten)
	if err != nil {
		return err
	}
	for _, e := range q.examples {
		maps.Copy(q.given, signatures(e.Facts))
	}
	if q.Assume != nil {
		assumed := analysis.Of(q.Assume)
		for predicate := range assumed.Uses {
			q.given[predicate] = q.given[predicate] || !assumed.Has(predicate, analysis.Defined)
		}
	}
	stated := q.Options.Options
	stated.Given = q.given
	if q.space, err = contexts.New(units, stated); err != nil {
		return err
	}
	q.splitInputs()
	q.selectCompared()
	q.space = q.space.With(units, q.space.Roles.Selecting(q.selection))
	for side, unit := range units {
		if files := unit.IncludedFrom(units[1-side]); len(files) > 0 {
			q.warnings = append(q.warnings, remark.SharedIncludes{Side: remark.Side(side), Files: files})
		}
	}
	return nil
}

// splitInputs decides which of the inputs that no example has are left empty. That the examples lack one is
// no part of their shape. But one that only a single side reads is more likely a slip, or not meant to be compared.
func (q *question) splitInputs() {
	roles := q.space.Roles
	for _, p := range roles.Where(func(p symbol.Signature) bool { return roles.IsInput(p) && !roles.IsGenerated(p) }) {
		readers := q.sidesThatRead(p)
		nearest, isSlip := q.nearestName(p)
		switch {
		case roles.HasExternals(p) && !q.given[p] && !q.isDeclaredByInputs(p): // grounding finds its atoms
		case q.given[p] || len(q.Inputs) > 0 || len(readers) == 2 || roles.HasExternals(p):
			q.inputs = append(q.inputs, p)
		case len(readers) == 0 && len(q.examples) > 0:
			q.absent = append(q.absent, p)
		case len(readers) == 1 && (len(q.examples) > 0 || isSlip):
			q.absent = append(q.absent, p)
			q.warnings = append(q.warnings, remark.NeverGiven{Side: readers[0].side, Predicate: p, Position: readers[0].statement.Origin().Position, Nearest: nearest})
		default:
			q.inputs = append(q.inputs, p)
		}
	}
}

// isDeclaredByInputs reports whether an #external of the predicate has an input in its condition, so that its atoms are part of the shape.
func (q *question) isDeclaredByInputs(p symbol.Signature) bool {
	return slices.ContainsFunc(slices.Concat(q.space.Units[0].Statements(), q.space.Units[1].Statements()), func(s syntax.Statement) bool {
		return s.Kind == syntax.External && slices.Contains(analysis.Mentioned([]syntax.Statement{s}), p) && slices.ContainsFunc(analysis.ReadBy(&s), q.space.Roles.IsInput)
	})
}

type reader struct {
	side      remark.Side
	statement *syntax.Statement
}

// sidesThatRead returns for each side the first statement that reads the predicate. A #show that
// both sides have does not count, since a file of those often serves several encodings.
func (q *question) sidesThatRead(predicate symbol.Signature) (readers []reader) {
	isShow := func(s syntax.Statement) bool { return s.Kind == syntax.ShowTerm }
	for side, unit := range q.space.Units {
		statements := slices.Concat(slices.DeleteFunc(slices.Clone(unit.Statements()), isShow), q.space.Unshared()[side])
		if i := slices.IndexFunc(statements, func(s syntax.Statement) bool {
			return analysis.AffectsAnswers(&s) && slices.Contains(analysis.ReadBy(&s), predicate)
		}); i >= 0 {
			readers = append(readers, reader{remark.Side(side), &statements[i]})
		}
	}
	return readers
}

// nearestName returns a predicate that one slip of the finger turns into this one, and that rules or instances give.
func (q *question) nearestName(p symbol.Signature) (symbol.Signature, bool) {
	roles := q.space.Roles
	for _, other := range roles.All {
		isMeant := other != p && (roles.Either(other, analysis.Defined) || q.given[other] || roles.Sides[0].Uses[other] != 0 && roles.Sides[1].Uses[other] != 0)
		if isMeant && other.Negative == p.Negative && (other.Name == p.Name || other.Arity == p.Arity && isOneSlip(p.Name, other.Name)) {
			return other, true
		}
	}
	return symbol.Signature{}, false
}

// isOneSlip reports whether two names of some length differ by one letter, or by the order of two.
func isOneSlip(a, b string) bool {
	const shortest = 4
	letters := func(name string) []byte { return slices.Sorted(slices.Values([]byte(name))) }
	distance := levenshtein.ComputeDistance(a, b)
	return max(len(a), len(b)) >= shortest && (distance == 1 && strings.TrimRight(a, "0123456789'") != strings.TrimRight(b, "0123456789'") || distance == 2 && slices.Equal(letters(a), letters(b)))
}

func (q *question) learnShape(ctx context.Context) error {
	units, err := q.withNamesLeftIn(ctx, q.parameters, 1)
	if err != nil {
		return err
	}
	evidence := shape.Evidence{Statements: slices.Clip(units[0].Statements()), Rewritten: analysis.Unshared([2][]syntax.Statement{units[0].Statements(), units[1].Statements()})[1],
		Sorts: q.space.Sorts(), Inputs: q.inputs, Absent: q.absent, Reserved: analysis.Names{}}
	if q.Assume != nil {
		evidence.Statements = append(evidence.Statements, q.Assume.Statements()...)
	}
	maps.Copy(evidence.Reserved, q.space.Constants)
	for _, p := range q.parameters {
		if evidence.Reserved[p.name] = true; p.terms == nil {
			evidence.Parameters = append(evidence.Parameters, p.name)
		}
	}
	for _, e := range q.examples {
		evidence.Examples = append(evidence.Examples, shape.Example{Facts: e.Facts, Constants: q.constantsWith(e)})
	}
	q.shape, q.assumptions = shape.Learn(evidence), q.Assume
	if q.Assume == nil && len(q.shape.Constraints) > 0 {
		q.assumptions, err = parseShape(ctx, q.shape.Constraints)
	}
	return err
}

func parseShape(ctx context.Context, constraints []shape.Constraint) (*load.Unit, error) {
	return load.Text(ctx, load.Options{Dialect: syntax.Clingo}, "shape", shape.Text(constraints))
}

// generates reports whether the user's assumptions give the facts of some input themselves.
func (q *question) generates() bool {
	return slices.ContainsFunc(q.space.Roles.All, q.space.Roles.IsGenerated)
}
