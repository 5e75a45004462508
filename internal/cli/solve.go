package cli

import (
	"context"
	"errors"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/internal/engine/driver"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/program"
)

// enumerateCosts is clingo's --opt-mode=enum: all models, each with its cost.
const enumerateCosts driver.OptMode = "enum"

var (
	countFlag = &flag{
		name: "models", aliases: []string{"n"}, value: "N", usage: "stop after N models; 0 finds all",
		set: number(0, math.MaxInt, func(o *options) *int { return &o.models }),
	}
	quietFlag = &flag{
		name: "quiet", aliases: []string{"q"}, usage: "count the models without listing them",
		set: switchOn(func(o *options) *bool { return &o.quiet }),
	}
	optModeFlag = &flag{
		name: "opt-mode", value: "MODE", usage: "what to do about costs, as in clingo", unset: string(driver.Optimize),
		choices: []string{string(driver.Optimize), string(driver.AllOptimal), string(enumerateCosts), string(driver.IgnoreCosts)},
		set:     text(func(o *options) *driver.OptMode { return &o.optMode }),
	}
	enumModeFlag = &flag{
		name: "enum-mode", aliases: []string{"e"}, value: "MODE", usage: "find what holds in some model, or in all",
		choices: []string{string(driver.Brave), string(driver.Cautious)},
		set:     text(func(o *options) *driver.Consequences { return &o.consequences }),
	}
	projectFlag = &flag{
		name: "project", usage: "list one model for each value of the #project atoms, or else of the shown ones",
		set: switchOn(func(o *options) *bool { return &o.project }),
	}
)

func solveCommand() *command {
	return &command{
		name: "solve", summary: "find stable models, as clingo does",
		operands: someFiles,
		flags: slices.Concat([]*flag{countFlag, quietFlag, optModeFlag, enumModeFlag, projectFlag},
			solverFlags, searchFlags, readingFlags),
		description: `Prints one stable model or, if the program has costs, ever better ones until the
best is proved. With "#include <incmode>." it solves step by step until there is
a model, or as the constants imin, imax and istop say.

Exit code: 10 found a model, 20 there is none, 30 found a model and finished
the search, 0 undecided, 2 bad input or usage.`,
		examples: []string{
			"solve queens.lp -c n=8 -n 0", "solve encoding.lp instance.lp --time-limit 60 --json",
			"solve loops.lp --solver clasp --trace",
		},
		action: (*run).solve,
		stopped: func(r *run, reason string) int {
			return r.endAnswers(r.out.Listing(r.json), report.Outcome{Reason: reason})
		},
	}
}

func (r *run) solve(ctx context.Context, paths []string) (int, error) {
	paths, counted := r.takeCount(paths)
	find, err := r.finder()
	if err != nil {
		return 0, err
	}
	text, err := r.read(ctx, paths)
	if err != nil {
		return 0, err
	}
	s := &solving{run: r, find: find, counted: counted, listing: r.out.Listing(r.json)}
	solve := s.solveOnce
	if load.UnitOf(text).IncludesIncmode() {
		solve = s.solveInSteps
	}
	outcome, err := solve(ctx, load.UnitOf(text))
	if err != nil {
		return 0, err
	}
	return r.endAnswers(s.listing, outcome), nil
}

// solving is a run of the solve command.
type solving struct {
	*run
	find finder
	// counted says that the user has given the number of models.
	counted bool
	listing *report.Listing
}

func (s *solving) solveOnce(ctx context.Context, unit *load.Unit) (report.Outcome, error) {
	p, err := s.grounding(ctx, func() (*program.Program, error) { return unit.BaseWithNote().Ground(ctx, s.groundOptions()) })
	if err != nil {
		return report.Outcome{}, err
	}
	if len(p.Costs) == 0 {
		s.noteNoCosts()
	}
	return s.list(ctx, p)
}

func (s *solving) groundOptions() ground.Options { return ground.Options{Faithful: s.trace} }

func (s *solving) noteNoCosts() {
	if s.optMode != enumerateCosts && s.optMode != driver.IgnoreCosts {
		s.ignore("on a program without costs", optModeFlag)
	}
}

// list searches a ground program, and lists its models.
func (s *solving) list(ctx context.Context, p *program.Program) (report.Outcome, error) {
	var last report.Answer
	var optimal int64
	summary, err := s.find(ctx, p, s.searchOptions(p, s.counted), func(m driver.Model) bool {
		last = report.Answer{Cost: m.Cost, Optimal: m.Optimal}
		if m.Optimal {
			optimal++
		}
		if s.quiet && s.consequences == "" {
			return true
		}
		last.Atoms = m.Shown()
		if s.optMode == enumerateCosts {
			last.Cost = p.CostOf(m.Atoms)
		}
		return s.quiet || s.listing.Answer(last)
	})
	outcome, err := s.outcome(ctx, s.listing, summary, err)
	outcome.Optimal, outcome.Consequences, outcome.ConsequenceCount = optimal, string(s.consequences), len(last.Atoms)
	return outcome, err
}

// takeCount reads a last word such as 0 as the number of models, as clingo
// does, unless there is a file of that name.
func (r *run) takeCount(paths []string) (rest []string, counted bool) {
	last := len(paths) - 1
	n, err := strconv.Atoi(paths[last])
	if r.has(countFlag) || last == 0 || err != nil || n < 0 {
		return paths, r.has(countFlag)
	}
	if _, err := os.Stat(paths[last]); err == nil {
		return paths, false
	}
	r.models = n
	return paths[:last], true
}

func (r *run) searchOptions(p *program.Program, counted bool) driver.Options {
	options := driver.Options{Models: r.models, OptMode: r.optMode, Project: r.project, Consequences: r.consequences}
	if r.optMode == enumerateCosts {
		options.OptMode = driver.IgnoreCosts
	}
	if !counted && !options.Optimizes(p) && r.consequences == "" {
		options.Models = 1
	}
	return options
}

// outcome says how a search ended. An error that is not a stop is passed on,
// after closing the JSON object if it was begun.
func (r *run) outcome(ctx context.Context, listing *report.Listing, summary driver.Summary, err error) (report.Outcome, error) {
	outcome := report.Outcome{Models: int64(summary.Models), Exhausted: summary.Exhausted, Optimum: summary.Optimum, Cost: summary.Cost}
	switch {
	case wasStopped(ctx, err):
		outcome.Reason = context.Cause(ctx).Error()
	case errors.Is(err, driver.ErrGaveUp):
		outcome.Reason = err.Error()
	case err != nil:
		if r.json && listing.Len() > 0 {
			listing.EndJSON(report.UnknownJSON(err.Error()))
		}
		return outcome, err
	}
	return outcome, nil
}

func (r *run) endAnswers(listing *report.Listing, outcome report.Outcome) (exitCode int) {
	if r.json {
		r.endJSON(listing, outcome)
	} else {
		r.out.Outcome(outcome)
	}
	if outcome.Models > 0 {
		exitCode += exitFound
	}
	if outcome.Exhausted {
		exitCode += exitExhausted
	}
	return exitCode
}
