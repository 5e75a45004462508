package decide

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/equiv/internal/prove"
	"github.com/mcequiv/mcequiv/equiv/internal/witness"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/semantics"
)

// search is the work on one notion.
type search struct {
	space    *contexts.Space
	grounder *grounding.Grounder
	notion   contexts.Notion
	options  Options
	solver   *miter.Solver
	// verdictOnly leaves out the witness.
	verdictOnly bool
	// cases is the most cases of a problem that are tried: see [grounding.Grounder.Cases].
	cases int
	// latest is what is known so far. It stands if the work is cut off.
	latest atomic.Pointer[Result]
}

func newSearch(space *contexts.Space, grounder *grounding.Grounder, notion contexts.Notion, options Options) *search {
	s := &search{space: space, grounder: grounder, notion: notion, options: options, solver: options.NewSolver(), cases: grounding.AllCases}
	s.record(Result{Verdict: Unknown})
	return s
}

func (s *search) result() Result { return *s.latest.Load() }

func (s *search) record(result Result) {
	result.Notion = s.notion
	s.latest.Store(&result)
}

func (s *search) amend(change func(*Result)) {
	result := s.result()
	change(&result)
	s.record(result)
}

func (s *search) isDifferent() bool { return s.result().Verdict == Different }

func (s *search) proved(reason remark.Remark) {
	s.record(Result{Verdict: Equivalent, Exact: true, Reason: reason})
}

// checkGrace is how long the check of a witness may outlast the search that found it.
const checkGrace = 700 * time.Millisecond

// stopGrace is how long a search may go on once it is told to stop: a little more than the check of a witness.
const stopGrace = checkGrace + 150*time.Millisecond

// decide runs the search. A limit leaves the last result recorded, and any other error stands.
func (s *search) decide(ctx context.Context) (Result, error) {
	_, err := guard.Await(ctx, stopGrace, func() (any, error) { return nil, s.run(ctx) })
	result := s.result()
	if errors.Is(err, context.Canceled) && ctx.Err() == context.DeadlineExceeded {
		err = ctx.Err() // the check of a witness is cancelled a little after the deadline
	}
	if err != nil && !isLimit(err) {
		return Result{}, err
	}
	if err != nil && result.Verdict == Unknown {
		result.Reason = remark.Limit{Err: err}
	}
	result.Searches, result.Conflicts = s.solver.Searches.Load(), s.solver.Conflicts.Load()
	return result, nil
}

// isLimit tells an error that leaves the verdict unknown from bad input and faults of our own.
func isLimit(err error) bool {
	return !errors.Is(err, guard.ErrInternal) && (guard.IsStop(err) ||
		grounding.IsLimit(err) || errors.As(err, new(*semantics.TooLargeError)) || errors.Is(err, miter.ErrTooManyAtoms))
}

func (s *search) run(ctx context.Context) error {
	switch hasPresets := s.space.Presets.Exist; {
	case (s.space.HasVariables() || hasPresets) && prove.SameRules(s.space, s.notion):
		s.proved(remark.SameRules{})
		return nil
	case s.notion == contexts.Strong && hasPresets:
		return s.refuteWithPresets(ctx)
	default:
		return s.searchAndProve(ctx)
	}
}

// searchAndProve tries the domains, and then to prove what they suggest.
func (s *search) searchAndProve(ctx context.Context) error {
	err := s.searchFromEmpty(ctx)
	if err == nil && !s.isDifferent() {
		s.amend(func(r *Result) { r.Verdict = Equivalent })
	}
	if s.result().Exact || ctx.Err() != nil || err != nil && !grounding.IsLimit(err) {
		return err
	}
	switch outcome, proofErr := prove.ByRules(ctx, s.solver, s.space, s.notion); {
	case outcome == prove.Entailed:
		s.proved(remark.MutualEntailment{})
		return nil
	case outcome == prove.Refuted && err == nil && s.notion == contexts.Strong:
		if size, ok := prove.CompleteSize(s.space); ok {
			return s.searchBeyond(ctx, size)
		}
	case proofErr != nil && ctx.Err() == nil:
		return proofErr
	}
	return err
}

// report checks a finding, records it, and then explains it for as long as there is time.
func (s *search) report(ctx context.Context, found *witness.Finding) error {
	different := Result{Verdict: Different, Exact: true}
	if found.Problem.Grows {
		different.Domain.Size = found.Problem.Domain.Size
	}
	if s.verdictOnly {
		s.record(different)
		return nil
	}
	ctx, stop := withGrace(ctx)
	defer stop()
	found.Notion = s.notion
	checked, err := witness.Check(ctx, s.space, s.solver, *found)
	if err != nil {
		return err
	}
	err = checked.Explain(ctx, func(w witness.Witness) {
		different.Witness = &w
		s.record(different)
	})
	if err != nil {
		return err
	}
	different.Hints, err = checked.Hints(ctx, func(ctx context.Context, space *contexts.Space) (agrees, differs bool, err error) {
		result, err := VerdictOn(ctx, space, s.notion, s.options)
		return result.Verdict == Equivalent, result.Verdict == Different, err
	})
	s.record(different)
	return err
}

// withGrace returns a context that ends a little after the given one.
func withGrace(ctx context.Context) (context.Context, func()) {
	lasting, cancel := context.WithCancel(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() {
		if ctx.Err() == context.DeadlineExceeded {
			time.AfterFunc(checkGrace, cancel)
		} else {
			cancel()
		}
	})
	return lasting, func() {
		forget()
		cancel()
	}
}
