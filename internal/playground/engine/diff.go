package engine

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/report/wording"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/source"
)

func diff(ctx context.Context, left, right *source.Text, options equiv.DiffOptions) (*Diff, error) {
	ctx, cancel := guard.Share(ctx, diffShare)
	defer cancel()
	r, err := equiv.Diff(wording.WithAdvice(ctx, adviseOnDiff), left, right, options)
	if err != nil {
		return nil, err
	}
	d := &Diff{
		Verdict: r.Verdict, Scope: r.Scope, Summary: r.Summary, Warnings: r.Warnings, Remarks: r.Remarks,
		Compared: r.Compared, Renamed: report.Renamings(r), Inputs: r.Predicates.Inputs,
		Assumed: r.Assumed, Constants: r.Constants, Covered: r.Covered,
		Claims:  xslices.Map(r.Claims, claimOf),
		Changes: xslices.Map(r.Changes, func(c equiv.Change) Change { return Change{ruleOf(&c.Rule), c.Status} }),
	}
	if options.Assume == nil {
		// The first line tells how to pass the file on the command line.
		_, d.Shape, _ = strings.Cut(r.Shape, "\n")
	}
	if claim := report.MostSerious(r); claim != nil {
		d.MostSerious = claim.Claim
	}
	return d, nil
}

func claimOf(c equiv.ClaimResult) Claim {
	claim := Claim{Claim: c.Claim, Meaning: report.ClaimMeanings[c.Claim], Verdict: c.Verdict, Scope: c.Scope, Reason: c.Reason}
	w := c.Witness
	if w == nil {
		return claim
	}
	facts := xslices.Map(slices.Collect(strings.Lines(w.Context)), strings.TrimSpace)
	listed := func(atoms []string) []string { return xslices.NotNil(atoms[:min(len(atoms), maxListedAtoms)]) }
	claim.Witness = &ClaimWitness{
		Facts: listed(facts), Answer: listed(w.Model), Complete: max(len(facts), len(w.Model)) <= maxListedAtoms, Minimal: w.Minimal,
		Constants: xslices.Map(slices.Sorted(maps.Keys(w.Constants)), func(name string) string { return name + "=" + w.Constants[name] }),
		Outcome:   report.ClaimOutcome(&c), Costs: report.ClaimCosts(&c), Reasons: xslices.Map(w.Reasons, reasonOf),
	}
	return claim
}
