package cli

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

const diffName = "diff"

// diffTimeLimit is how long diff and shape may take by default.
const diffTimeLimit = 30 * time.Second

var (
	allClaims     = []equiv.Claim{equiv.NoLoss, equiv.NoGain, equiv.Costs, equiv.Satisfiability, equiv.Optimum, equiv.OptimalAnswers}
	defaultClaims = allClaims[:3]

	likeFlag = &flag{
		name: "like", value: "EXAMPLE", repeats: true, usage: "learn from this instance, or folder of instances",
		set: inputNames(func(o *options) *[]string { return &o.like }),
	}
	stepsFlag = &flag{
		name: "steps", value: "N", usage: "compare incremental encodings up to the horizon N", unset: "grow with the instances",
		set: number(1, math.MaxInt32, func(o *options) *int { return &o.steps }),
	}
	claimsFlag = &flag{
		name: requireFlag.name, value: "CLAIMS", repeats: true,
		usage: "the claims that give the exit code, with commas between them", unset: "no-loss,no-gain,costs",
		set: setClaims,
	}
	sizeFlag = &flag{
		name: domainFlag.name, value: "N", usage: "try instances up to the size N", unset: "grow until every change is exercised",
		set: domainFlag.set,
	}
	totalTimeFlag = &flag{
		name: timeLimitFlag.name, value: "SECONDS", usage: "be done after SECONDS; 0 is no limit", unset: fmt.Sprint(diffTimeLimit.Seconds()),
		set: setTimeLimit,
	}

	diffFlags = slices.Concat(
		[]*flag{likeFlag, revFlag, claimsFlag, inputFlag, outputFlag, hideFlag, assumeFlag, sizeFlag, stepsFlag}, sideFlags,
		[]*flag{witnessFlag, threadsFlag, seedFlag}, xslices.Map(readingFlags, withTotalTime),
	)
	oldAndNew = operands{"OLD NEW [EXAMPLE...]", 2, someFiles.most, "two files, and then any examples"}
)

func withTotalTime(f *flag) *flag {
	if f == timeLimitFlag {
		return totalTimeFlag
	}
	return f
}

func claimNames() []string {
	return xslices.Map(allClaims, func(c equiv.Claim) string { return string(c) })
}

func setClaims(o *options, value string) error {
	for name := range strings.SplitSeq(value, ",") {
		claim := equiv.Claim(strings.TrimSpace(name))
		if !slices.Contains(allClaims, claim) {
			return fmt.Errorf("some of %s", inWords(claimNames(), "and"))
		}
		o.claims = append(o.claims, claim)
	}
	return nil
}

func diffCommand() *command {
	return &command{
		name: diffName, summary: "say what a rewrite changed, on instances like yours",
		operands: oldAndNew, flags: diffFlags, compares: true,
		description: `Start here. Works out which predicates to compare and what instances look like,
from the encodings and from examples: instance files, or folders of them. Flags
replace what it would infer. With --rev, all files make one program, and
examples are named with --like. It decides six claims:

  no-loss          each old answer is a new one
  no-gain          each new answer is an old one
  costs            an answer of both costs the same in both
  satisfiability   both have an answer, or neither has
  optimum          that, and the least costs are equal
  optimal-answers  the answers of least cost are the same

Exit code: 0 the required claims hold (the report says if only as far as
searched), 1 one of them fails, 2 bad input or usage, 3 unknown.`,
		examples: []string{
			"diff old.lp new.lp instances/", "diff old.lp new.lp instance.lp --require no-gain,optimum",
			"diff --rev HEAD~1 encoding.lp --like instances/",
		},
		limitsTime: (*run).limitTotalTime, action: (*run).diffEncodings, stopped: (*run).diffStopped,
	}
}

func shapeCommand() *command {
	return &command{
		name: "shape", summary: "write what diff assumes of instances",
		operands: oldAndNew, flags: diffFlags, compares: true,
		description: `Writes the shape of instances that diff would use with the same arguments, as a
program with comments. Save it, edit it, and give it to diff with --assume.
` + listingExitCodes,
		examples:   []string{"shape old.lp new.lp instances/ > shape.lp"},
		limitsTime: (*run).limitTotalTime, action: (*run).shape, stopped: (*run).cutShort,
	}
}

// limitTotalTime always sets a deadline, since diff plans by it, and leaves time to stop and to report.
func (r *run) limitTotalTime(ctx context.Context) (context.Context, context.CancelFunc) {
	const asGoodAsNone, reserve = 365 * 24 * time.Hour, time.Second
	limit := min(r.timeLimit, asGoodAsNone)
	if !r.has(totalTimeFlag) {
		limit = diffTimeLimit
	} else if limit == 0 {
		limit = asGoodAsNone
	}
	return context.WithDeadlineCause(ctx, r.console.started.Add(limit-min(reserve, limit/10)), timeIsUp(limit))
}

// loadDiff reads all that the operands and flags of diff or shape name.
func (r *run) loadDiff(ctx context.Context, operands []string) (c *comparison, options equiv.DiffOptions, err error) {
	var sides [2]side
	var examples []string
	switch {
	case r.has(revFlag):
		if sides, err = r.revisionSides(ctx, operands); err != nil {
			return nil, options, err
		}
	case r.has(leftFlag) && r.has(rightFlag) && (len(operands) < 2 || isFolder(operands[0])):
		sides, examples = r.sidesOf(nil), operands
	default:
		sides, examples = r.sidesOf(operands), operands[2:]
		for i := range sides {
			sides[i].adoptTemporaryCopy(ctx)
		}
	}
	if c, err = r.loadComparison(ctx, sides, slices.Concat(examples, r.like)); err != nil {
		return nil, options, err
	}
	for i, text := range []*load.Unit{load.UnitOf(c.left), load.UnitOf(c.right)} {
		if sides[i].version.Originals != nil && text.HasIncludes() {
			r.note("the files that git's copy of %s includes are read as they are now; %s reads those of a revision", sides[i].version.Originals[text.Name()], revFlag)
		}
	}
	return c, equiv.DiffOptions{
		Options: c.options, Examples: c.examples, Require: r.claims, Steps: r.steps,
		Progress: func(phrase string) { r.console.doing(report.Printable(phrase)) },
	}, nil
}

func (r *run) diffEncodings(ctx context.Context, operands []string) (int, error) {
	c, options, err := r.loadDiff(ctx, operands)
	if err != nil {
		return 0, err
	}
	end := r.phase("Comparing")
	result, err := guard.Await(ctx, verdictGrace, func() (*equiv.DiffResult, error) { return equiv.Diff(ctx, c.left, c.right, options) })
	if end(); err != nil {
		return 0, err
	}
	r.record("Searches", result.Searches)
	r.record("Conflicts", result.Conflicts)
	switch claim := report.MostSerious(result); {
	case c.witness == nil:
	case claim == nil:
		r.note("no required claim fails, so %s is not written", r.witness)
	default:
		if err := c.save(&claim.Witness.Witness, c.described.Instance(claim.Witness)); err != nil {
			return 0, err
		}
	}
	return r.reportDiff(c.described, result), nil
}

func (r *run) reportDiff(described report.Comparison, result *equiv.DiffResult) int {
	if r.json {
		r.writeJSON(report.DiffJSON(described, result))
	} else {
		r.out.Diff(described, result)
	}
	return exitCodeOf(result.Verdict)
}

func (r *run) diffStopped(reason string) int {
	required := r.claims
	if len(required) == 0 {
		required = defaultClaims
	}
	return r.reportDiff(report.Comparison{Unread: true}, &equiv.DiffResult{
		Verdict: equiv.Unknown, Scope: equiv.Bounded, Summary: "It is unknown what the rewrite changed.",
		Claims: xslices.Map(allClaims, func(claim equiv.Claim) equiv.ClaimResult {
			return equiv.ClaimResult{Claim: claim, Required: slices.Contains(required, claim), Verdict: equiv.Unknown, Scope: equiv.Bounded, Reason: reason}
		}),
	})
}

func (r *run) shape(ctx context.Context, operands []string) (int, error) {
	// It takes these so that "shape" can replace "diff" in any command line.
	r.ignore("on shape", claimsFlag, witnessFlag)
	r.witness = ""
	c, options, err := r.loadDiff(ctx, operands)
	if err != nil {
		return 0, err
	}
	end := r.phase("Learning")
	shape, err := guard.Await(ctx, stopGrace, func() (string, error) { return equiv.Shape(ctx, c.left, c.right, options) })
	if end(); err != nil {
		return 0, err
	}
	if r.json {
		r.writeJSON(map[string]string{"shape": shape})
	} else {
		fmt.Fprint(r.out, shape)
	}
	return exitOK, nil
}
