package cli

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/mcequiv/mcequiv/internal/engine/driver"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/program"
)

// solveInSteps solves an incremental encoding at one horizon after another, as clingo's <incmode> does.
func (s *solving) solveInSteps(ctx context.Context, unit *load.Unit) (report.Outcome, error) {
	schedule, err := unit.Schedule(ctx)
	if err != nil {
		return report.Outcome{}, err
	}
	last, hasCosts := report.Outcome{Incremental: true}, false
	if schedule.Most <= 0 {
		last.Reason = fmt.Sprintf("imax = %d allows no step", schedule.Most)
	}
	for last.Reason == "" && schedule.Continues(last.Calls, resultOf(last)) {
		var outcome report.Outcome
		calls := last.Calls
		p, err := s.groundStep(ctx, unit, calls)
		if err == nil {
			hasCosts = hasCosts || len(p.Costs) > 0
			s.listing.Step(calls)
			outcome, err = s.list(ctx, p)
			calls++
		} else {
			outcome, err = s.outcome(ctx, s.listing, driver.Summary{}, err)
		}
		if err != nil {
			return outcome, err
		}
		s.recorded = addUp(s.recorded)
		outcome.Incremental, outcome.Calls, outcome.EarlierModels = true, calls, last.EarlierModels+last.Models
		last = outcome
	}
	if !hasCosts && last.Reason == "" {
		s.noteNoCosts()
	}
	return last, nil
}

func (s *solving) groundStep(ctx context.Context, unit *load.Unit, horizon int) (*program.Program, error) {
	s.step = fmt.Sprintf("Step %d: ", horizon)
	return s.grounding(ctx, func() (*program.Program, error) {
		plain, err := unit.AtHorizon(ctx, horizon)
		if err == nil {
			err = plain.CheckRedefinitions(ctx)
		}
		if err != nil {
			return nil, err
		}
		return plain.Ground(ctx, s.groundOptions())
	})
}

func resultOf(outcome report.Outcome) string {
	switch {
	case outcome.Models > 0:
		return load.Satisfiable
	case outcome.Exhausted:
		return load.Unsatisfiable
	default:
		return load.Undecided
	}
}

// addUp leaves one figure of each name: the last for a size, and else the sum.
func addUp(figures []report.Stat) (totals []report.Stat) {
	sizes := []string{"Atoms", "Rules", "Variables", "Threads"}
	for _, figure := range figures {
		i := slices.IndexFunc(totals, func(total report.Stat) bool { return total.Name == figure.Name })
		switch {
		case i < 0:
			totals = append(totals, figure)
		case slices.Contains(sizes, figure.Name):
			totals[i] = figure
		default:
			totals[i].Value = sum(totals[i].Value, figure.Value)
		}
	}
	return totals
}

// sum adds two figures of one type.
func sum(a, b any) any {
	switch a := a.(type) {
	case time.Duration:
		return a + b.(time.Duration)
	case int:
		return a + b.(int)
	case int64:
		return a + b.(int64)
	default:
		return b
	}
}
