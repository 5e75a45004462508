package equiv

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/diff"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/report/wording"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/source"
)

// DiffOptions adjust [Diff] and [Shape]. Whatever they state replaces what would be inferred.
type DiffOptions struct {
	// Options are as for [Compare], but Domain is the largest size of instances and has no default,
	// and Exact is refused. Assume replaces the shape's constraints, and keeps its sorts.
	Options
	// Examples are instances from which the shape is learnt.
	Examples []*source.Text
	// Require are the claims that make the verdict. The default is NoLoss, NoGain and Costs.
	Require []Claim
	// Steps is the largest horizon of an incremental encoding. By default it grows with the instances.
	Steps int
	// Progress, if not nil, gets a phrase whenever the search moves on.
	Progress func(string)
}

// claims are in the order of those of package diff.
var claims = []Claim{NoLoss, NoGain, Costs, Satisfiability, Optimum, OptimalAnswers}

var usuallyRequired = []Claim{NoLoss, NoGain, Costs}

// Diff says what a rewrite changed on instances like the examples. To pair predicates
// yourself, give the new encoding the old names with [source.Text.Rename].
//
// It plans its search for the time until ctx ends, or for 30 seconds if ctx has no deadline, and
// then returns what it has. An error is about the programs or the options, or wraps [ErrInternal].
// It is the context's only if that ends before the encodings and the examples have been read.
func Diff(ctx context.Context, oldEncoding, newEncoding *source.Text, options DiffOptions) (*DiffResult, error) {
	units, stated, err := options.internal(ctx, oldEncoding, newEncoding)
	if err != nil {
		return nil, err
	}
	found, err := guard.Run(func() (*diff.Result, error) { return diff.Run(ctx, units, stated) })
	if err != nil {
		return nil, publicError(ctx, err)
	}
	result := publicDiff(ctx, found, stated.Required)
	result.Searches, result.Conflicts = stated.Solver.Searches.Load(), stated.Solver.Conflicts.Load()
	return result, nil
}

// Shape returns the assumptions about instances that [Diff] would use, as a program with a comment on each line.
func Shape(ctx context.Context, oldEncoding, newEncoding *source.Text, options DiffOptions) (string, error) {
	units, stated, err := options.internal(ctx, oldEncoding, newEncoding)
	if err != nil {
		return "", err
	}
	text, err := guard.Run(func() (string, error) { return diff.Shape(ctx, units, stated) })
	return text, publicError(ctx, err)
}

func (o DiffOptions) internal(ctx context.Context, oldEncoding, newEncoding *source.Text) (units [2]*load.Unit, stated diff.Options, err error) {
	switch {
	case o.Exact:
		return units, stated, errors.New("diff has no exact engine")
	case o.Steps < 0:
		return units, stated, fmt.Errorf("the number of steps is %d, but must be at least 1", o.Steps)
	case slices.Contains(o.Examples, nil):
		return units, stated, errors.New("an example is nil")
	}
	if units, stated.Options, err = o.stated(oldEncoding, newEncoding); err != nil {
		return units, stated, err
	}
	if len(o.Require) == 0 {
		o.Require = usuallyRequired
	}
	for _, c := range o.Require {
		if !slices.Contains(claims, c) {
			return units, stated, fmt.Errorf("there is no claim %q: choose no-loss, no-gain, costs, satisfiability, optimum or optimal-answers", string(c))
		}
		stated.Required = append(stated.Required, diff.Claim(slices.Index(claims, c)))
	}
	stated.Required = slices.Compact(slices.Sorted(slices.Values(stated.Required)))
	stated.Examples = xslices.Map(o.Examples, func(text *source.Text) *load.Unit { return load.UnitOf(text) })
	stated.Steps, stated.Solver = o.Steps, o.search().NewSolver()
	if o.Progress != nil {
		stated.Progress = func(r remark.Remark) { o.Progress(wording.AdviceIn(ctx).Word(r)) }
	}
	return units, stated, nil
}

func publicDiff(ctx context.Context, r *diff.Result, required []diff.Claim) *DiffResult {
	word := wording.AdviceIn(ctx).Word
	result := &DiffResult{
		Compared: r.Compared, Predicates: Predicates(r.Predicates), Shape: r.Shape, Assumed: r.Assumed, Covered: word(r.Covered),
		Constants: xslices.MapOrNil(r.Constants, word), Warnings: xslices.MapOrNil(r.Warnings, word), Remarks: xslices.MapOrNil(r.Remarks, word),
		Changes: xslices.MapOrNil(r.Changes, publicChange),
	}
	renamings := r.New.Renamings()
	for _, written := range slices.SortedFunc(maps.Keys(renamings), symbol.Signature.Compare) {
		if r.OldPredicates[renamings[written]] {
			result.Renamed = append(result.Renamed, Renaming{Old: renamings[written].String(), New: written.String()})
		}
	}
	for c, outcome := range r.Claims {
		claim := ClaimResult{Claim: claims[c], Required: slices.Contains(required, diff.Claim(c)), Verdict: Unknown, Scope: scope(outcome.Exact), Reason: word(outcome.Reason)}
		if w := outcome.Witness; w != nil {
			claim.Verdict, claim.Witness = Fails, &ClaimWitness{
				Witness: *publicWitness(r.New, &w.Witness, wording.DiffReason), Constants: w.Constants,
				OtherOptimum: w.OtherOptimum, OtherUnsatisfiable: w.OtherUnsatisfiable, Minimal: w.Minimal,
			}
		} else if outcome.Holds {
			claim.Verdict = Holds
		}
		result.Claims = append(result.Claims, claim)
	}
	summary := r.Summary(required)
	if names := xslices.Map(required, func(c diff.Claim) Claim { return claims[c] }); !slices.Equal(names, usuallyRequired) {
		summary.Required = xslices.Map(names, func(c Claim) string { return string(c) })
	}
	result.Summary = word(summary)
	result.Verdict = map[remark.Answer]Verdict{remark.Yes: Equivalent, remark.No: Different, remark.Open: Unknown}[summary.Verdict]
	result.Scope = scope(summary.IsExact)
	return result
}

func publicChange(c diff.Change) Change {
	change := Change{Side: Side(remark.Side(c.Side).String()), Rule: c.Origin, Status: Idle}
	if c.IsProved {
		change.Status = Proved
	} else if c.Exercised {
		change.Status = Exercised
	}
	return change
}
