package cli

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/internal/explain"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/report"
)

func explainCommand() *command {
	return &command{
		name: "explain", summary: "say why a set of atoms is, or is not, a stable model",
		operands: someFiles, required: []*flag{modelFlag}, flags: slices.Concat([]*flag{modelFlag}, readingFlags),
		description: `Names the rule that the set breaks, the atom that has no support, or the loop
that only supports itself. For a stable model it shows the derivation. An
answer can be given as solve prints it: its hidden atoms are filled in.

Exit code: 0 stable, 1 not stable, 2 bad input or usage, 3 unknown.`,
		examples: []string{"explain loop.lp --model 'a b'", "explain loop.lp --model ''"},
		action:   (*run).explain,
		stopped:  undecided("stable"),
	}
}

func (r *run) explain(ctx context.Context, paths []string) (int, error) {
	s, err := r.loadSubject(ctx, paths)
	if err == nil {
		s, err = r.asWritten(ctx, s)
	}
	if err != nil {
		return 0, err
	}
	end := r.phase("Analysing")
	e, err := guard.Await(ctx, 0, func() (*explain.Explanation, error) { return explain.Explain(ctx, s.program, *s.set) })
	end()
	if err != nil {
		return 0, err
	}
	if r.json {
		r.writeJSON(report.ExplanationJSON(e))
	} else {
		r.out.Explanation(e)
	}
	return verdictCode(e.Verdict == explain.Stable), nil
}
