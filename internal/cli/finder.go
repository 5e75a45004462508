package cli

import (
	"context"
	"fmt"
	"sync"

	"github.com/mcequiv/mcequiv/internal/engine/driver"
	"github.com/mcequiv/mcequiv/internal/engine/exact"
	"github.com/mcequiv/mcequiv/internal/engine/pbmodels"
	"github.com/mcequiv/mcequiv/internal/engine/solve"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

const (
	builtinSolver = "builtin"
	localSolver   = "local"
)

var (
	solverFlag = &flag{
		name: "solver", value: "NAME", choices: []string{builtinSolver, localSolver, "clasp", "minisat+"},
		usage: "the solver", unset: builtinSolver,
		set: text(func(o *options) *string { return &o.solver }),
	}
	solverCommandFlag = &flag{
		name: "solver-cmd", value: "COMMAND",
		usage: "search with COMMAND, a solver that is given an OPB file and prints s and v lines",
		set:   text(func(o *options) *string { return &o.solverCommand }),
	}
	traceFlag = &flag{
		name: "trace", usage: "show each candidate of the paper's algorithm, and the loop formulas it adds",
		set: switchOn(func(o *options) *bool { return &o.trace }),
	}

	solverFlags = []*flag{solverFlag, solverCommandFlag, traceFlag}
)

// finder is a way to find models, with the contract of [driver.Run].
type finder func(context.Context, *program.Program, driver.Options, func(driver.Model) bool) (driver.Summary, error)

// finder returns the way to find models that the flags ask for.
func (r *run) finder() (finder, error) {
	if r.engine == exactEngine {
		r.ignore("on the exact engine", threadsFlag, seedFlag)
		return r.findExactly, r.refuse("with the exact engine", solverFlags...)
	}
	if r.solver == localSolver {
		return r.findBySearch, r.refuse("with local search", solverCommandFlag, traceFlag)
	}
	var outside pbmodels.Command
	switch {
	case r.has(solverCommandFlag):
		var err error
		if outside, err = pbmodels.ParseCommand(r.solverCommand); err != nil {
			return nil, usageError{err}
		}
		if err := r.refuse("with "+solverCommandFlag.String(), solverFlag); err != nil {
			return nil, err
		}
	case r.solver != "" && r.solver != builtinSolver:
		outside = pbmodels.Named(r.solver)
	case !r.trace:
		return r.findBySearch, nil
	}
	r.ignore("on the paper's algorithm", threadsFlag, seedFlag)
	return r.findInRounds(outside), nil
}

// findInRounds is the paper's algorithm on an outside solver or, for nil, on the embedded one.
func (r *run) findInRounds(solver pbmodels.Command) finder {
	return func(ctx context.Context, p *program.Program, options driver.Options, yield func(driver.Model) bool) (driver.Summary, error) {
		defer r.phase("Solving")()
		trace := func(round pbmodels.Round) {
			r.doing(fmt.Sprintf("Solving: round %d", round.Number+1))
			if r.trace && r.json {
				r.rounds = append(r.rounds, report.RoundJSON(p, round))
			} else if r.trace {
				r.log.Round(p, round)
			}
		}
		summary, rounds, err := pbmodels.Solve(ctx, p, pbmodels.Options{Options: options, Command: solver, Trace: trace}, yield)
		r.record("Rounds", rounds)
		return summary, err
	}
}

// endJSON closes the object that lists the models.
func (r *run) endJSON(listing *report.Listing, outcome report.Outcome) {
	var trace any
	if r.trace {
		trace = map[string]any{"trace": xslices.NotNil(r.rounds)}
	}
	listing.EndJSON(report.OutcomeJSON(outcome), trace, r.statsJSON())
}

func (r *run) findBySearch(ctx context.Context, p *program.Program, options driver.Options, yield func(driver.Model) bool) (driver.Summary, error) {
	defer r.phase("Solving")()
	find := solve.FindOptions{Options: options, Threads: r.threads, Seed: r.seed, Local: r.solver == localSolver}
	if r.console.showProgress {
		find.Progress = func(models int, s solve.Stats) {
			r.doing(fmt.Sprintf("Solving: %s, %s", report.Count(models, "model"), report.Count(s.Conflicts, "conflict")))
		}
	}
	summary, s, err := awaitSearch(ctx, p, find, yield)
	r.recorded = append(r.recorded, []report.Stat{
		{Name: "Variables", Value: s.Variables}, {Name: "Threads", Value: s.Threads},
		{Name: "Decisions", Value: s.Decisions}, {Name: "Conflicts", Value: s.Conflicts},
		{Name: "Propagations", Value: s.Propagations}, {Name: "Restarts", Value: s.Restarts},
		{Name: "Loop formulas", Value: s.LoopFormulas}, {Name: "Minimality checks", Value: s.MinimalityChecks},
		{Name: "Relaxations", Value: s.Relaxations}, {Name: "Local steps", Value: s.LocalSteps},
	}...)
	return summary, err
}

// awaitSearch is [solve.Find] under [guard.Await]: one step of encoding a huge program can
// take longer than a user waits after Ctrl-C. A search that is left behind yields no more.
func awaitSearch(ctx context.Context, p *program.Program, options solve.FindOptions, yield func(driver.Model) bool) (driver.Summary, solve.Stats, error) {
	type result struct {
		driver.Summary
		stats solve.Stats
	}
	var mu sync.Mutex
	var yielded driver.Summary
	over := false
	found, err := guard.Await(ctx, stopGrace, func() (result, error) {
		summary, stats, err := solve.Find(ctx, p, options, func(m driver.Model) bool {
			mu.Lock()
			defer mu.Unlock()
			yielded.Models, yielded.Cost = yielded.Models+1, m.Cost
			return !over && yield(m)
		})
		return result{summary, stats}, err
	})
	mu.Lock()
	defer mu.Unlock()
	over = true
	if found.Models < yielded.Models {
		found.Summary = yielded
	}
	return found.Summary, found.stats, err
}

func (r *run) findExactly(ctx context.Context, p *program.Program, options driver.Options, yield func(driver.Model) bool) (driver.Summary, error) {
	defer r.phase("Enumerating")()
	return exact.Solve(ctx, p, options, yield)
}
