package equiv

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/decide"
	"github.com/mcequiv/mcequiv/equiv/internal/witness"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/report/wording"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/source"
)

// publicResult turns the data of a result into the public type, with its sentences.
func publicResult(ctx context.Context, space *contexts.Space, r decide.Result) *Result {
	word := wording.AdviceIn(ctx).Word
	result := &Result{
		Notion: Notion(r.Notion), Verdict: Verdict(r.Verdict), Scope: scope(r.Exact), Predicates: Predicates(space.Summary()),
		Covered: word(r.Covered), Domain: r.Domain.Size, Spare: r.Domain.Spare, Reason: word(r.Reason),
		Warnings: xslices.MapOrNil(r.Warnings, word), Hints: xslices.MapOrNil(r.Hints, word), Searches: r.Searches, Conflicts: r.Conflicts,
	}
	if r.Witness != nil {
		result.Witness = publicWitness(space.Units[1], r.Witness, wording.Reason)
	}
	if r.Verdict == decide.Equivalent {
		result.Constants = constantValues(space)
	}
	return result
}

func scope(isExact bool) Scope {
	if isExact {
		return Exact
	}
	return Bounded
}

// publicWitness spells the witness for the files as they are written, should the right side be renamed.
func publicWitness(right *load.Unit, found *witness.Witness, word func(remark.Reason) string) *Witness {
	w := found.AsWritten(right.Renamings())
	public := &Witness{
		Context: w.Context.Text, Model: w.Model, StableIn: Side(w.StableIn.String()), Priorities: w.Priorities, Cost: w.Cost, OtherCost: w.OtherCost,
		Reasons: xslices.MapOrNil(w.Reasons, func(r remark.Reason) Reason {
			return Reason{Text: word(r), Rule: r.Rule, Side: Side(r.Side.String())}
		}),
	}
	if s := w.Separating; s != nil {
		public.Separating = &Separating{Here: s.Here, There: s.There, ModelOf: Side(s.ModelOf.String())}
	}
	return public
}

// constantValues returns [Result.Constants].
func constantValues(space *contexts.Space) (settings []string) {
	for _, name := range slices.Sorted(maps.Keys(space.Constants)) {
		switch left, right := contexts.ValueOf(space.Units[0], name), contexts.ValueOf(space.Units[1], name); {
		case left == "" || right == "" || left == right:
			settings = append(settings, name+"="+max(left, right))
		default:
			settings = append(settings, fmt.Sprintf("%s=%s (%s)", name, left, Left), fmt.Sprintf("%s=%s (%s)", name, right, Right))
		}
	}
	return settings
}

func publicError(ctx context.Context, err error) error {
	if refusal, ok := errors.AsType[remark.Error](err); ok {
		return errors.New(wording.AdviceIn(ctx).Word(refusal.Remark))
	}
	return syntax.Convert[source.Errors](err)
}
