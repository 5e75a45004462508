package equiv

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"sync/atomic"
	"time"

	"github.com/mcequiv/mcequiv/equiv/internal/decide"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/semantics"
)

// inquiry is the work on one notion.
type inquiry struct {
	*comparison
	notion Notion
	solver *decide.Solver
	// latest is what is known so far. It stands if the work is cut off.
	latest atomic.Pointer[Result]
}

func (c *comparison) newInquiry(notion Notion) *inquiry {
	q := &inquiry{comparison: c, notion: notion, solver: c.newSolver()}
	q.record(Result{Verdict: Unknown, Scope: Bounded})
	return q
}

func (q *inquiry) result() Result { return *q.latest.Load() }

func (q *inquiry) record(result Result) {
	result.Notion = q.notion
	q.latest.Store(&result)
}

func (q *inquiry) amend(change func(*Result)) {
	result := q.result()
	change(&result)
	q.record(result)
}

func (q *inquiry) isDifferent() bool { return q.result().Verdict == Different }

// stopGrace is how long an inquiry may go on once it is told to stop: a little more than the check of a witness.
const stopGrace = checkGrace + 150*time.Millisecond

// decide returns the verdict on a notion, without its description.
func (c *comparison) decide(ctx context.Context, notion Notion) (Result, error) {
	if !c.verdictOnly {
		// These take a while for a large ground program, which has as many predicates as atoms.
		go c.predicates()
		go c.textWarnings()
	}
	q := c.newInquiry(notion)
	_, err := guard.Await(ctx, stopGrace, func() (any, error) { return nil, q.run(ctx) })
	result := q.result()
	if err != nil {
		reason, limited := describeLimit(ctx, err)
		if !limited {
			return Result{}, err
		}
		if result.Verdict == Unknown {
			result.Reason = reason
		}
	}
	result.Searches, result.Conflicts = q.solver.Searches.Load(), q.solver.Conflicts.Load()
	return result, nil
}

// limitError is a failure that is the fault of the contexts tried, not of the programs.
type limitError struct{ error }

func isLimit(err error) bool { return errors.As(err, new(limitError)) }

// describeLimit says why a verdict is unknown, if the error is a limit rather than bad input.
func describeLimit(ctx context.Context, err error) (string, bool) {
	var tooLarge *semantics.TooLargeError
	switch {
	case errors.Is(err, ErrInternal):
		return "", false
	case errors.Is(err, context.DeadlineExceeded), ctx.Err() == context.DeadlineExceeded && errors.Is(err, context.Canceled):
		return "the time limit was reached", true
	case errors.Is(err, context.Canceled):
		return "the search was interrupted", true
	default:
		return err.Error(), isLimit(err) || errors.As(err, &tooLarge) || errors.Is(err, decide.ErrTooManyAtoms)
	}
}

func (q *inquiry) run(ctx context.Context) error {
	switch {
	case (q.hasVariables() || q.presets.exist) && q.areTheSame(q.notion):
		q.proved("the programs are the same up to the order of rules and the names of variables")
		return nil
	case q.notion == Strong && q.presets.exist:
		return q.refuteWithPresets(ctx)
	default:
		return q.search(ctx)
	}
}

// search tries the domains, and then to prove what they suggest.
func (q *inquiry) search(ctx context.Context) error {
	err := q.searchFromEmpty(ctx)
	if err == nil && !q.isDifferent() {
		q.amend(func(r *Result) { r.Verdict = Equivalent })
	}
	if q.result().Scope == Exact || ctx.Err() != nil || err != nil && !isLimit(err) {
		return err
	}
	switch outcome, proofErr := q.proveByRules(ctx); {
	case outcome == entailed:
		q.proved("each rule of either program follows from the other's, whatever the domain")
		return nil
	case outcome == refuted && err == nil && q.notion == Strong:
		if size, ok := q.completeSize(); ok {
			return q.searchBeyond(ctx, size)
		}
	case proofErr != nil && ctx.Err() == nil:
		return proofErr
	}
	return err
}

func (q *inquiry) proved(reason string) {
	q.record(Result{Verdict: Equivalent, Scope: Exact, Reason: reason})
}

// searchBeyond goes past the largest domain that was asked for, to where a difference must lie.
func (q *inquiry) searchBeyond(ctx context.Context, size int) error {
	q.amend(func(r *Result) { r.Verdict = Unknown })
	if err := q.searchDomains(ctx, sizes(q.options.Domain+1, size)); err != nil || q.isDifferent() {
		return err
	}
	q.amend(func(r *Result) { r.Verdict = Equivalent })
	return nil
}

// firstLook is how long the empty context is tried before the domains are. They
// have it too, and may have a difference that is much easier to find.
const firstLook = time.Second

// searchFromEmpty makes sure that no limit on the domains hides a difference that needs no context.
func (q *inquiry) searchFromEmpty(ctx context.Context) error {
	tried := !q.needsDomain(q.notion)
	if !tried {
		brief, stop := context.WithTimeout(ctx, firstLook)
		finding, err := q.findIn(brief, emptyDomain)
		stop()
		if finding != nil {
			return q.report(ctx, finding)
		}
		tried = err == nil
	}
	err := q.searchDomains(ctx, q.domains())
	if tried || !isLimit(err) {
		return err
	}
	if finding, _ := q.findIn(ctx, emptyDomain); finding != nil {
		return q.report(ctx, finding)
	}
	return err
}

// searchDomains tries the domains in turn, until one has a difference or is all there is.
func (q *inquiry) searchDomains(ctx context.Context, domains iter.Seq[domain]) error {
	var previous *problem
	hasInstances := false
	for d := range domains {
		p, err := q.problem(ctx, q.notion, d)
		if err != nil {
			return q.blameGrounding(ctx, err)
		}
		if previous == nil || len(previous.free) != len(p.free) { // else the constants had this number already
			if finding, err := q.find(ctx, p); finding != nil {
				return q.report(ctx, finding)
			} else if err != nil {
				return err
			}
			if !hasInstances {
				if hasInstances, err = q.hasInstances(ctx, p); err != nil {
					return err
				}
			}
		}
		if previous = p; p.exact {
			q.proved("")
			return nil
		}
		if hasInstances {
			q.recordCover(p)
		}
		if !p.grows {
			break
		}
	}
	if previous != nil && !hasInstances {
		return limitError{errors.New("the assumptions allow no instance over this domain, so nothing was compared")}
	}
	return nil
}

func (q *inquiry) hasInstances(ctx context.Context, p *problem) (bool, error) {
	if p.Instances == nil {
		return true, nil
	}
	return q.solver.Satisfiable(ctx, p.Instances)
}

func (q *inquiry) recordCover(p *problem) {
	covered := q.describeCover(p)
	q.amend(func(r *Result) {
		if r.Covered = covered; p.grows {
			r.Domain, r.Spare = p.domain.size, p.domain.spare
		}
	})
}

// finding is a difference in a problem.
type finding struct {
	*decide.Finding
	problem *problem
	// rule is a rule that the context has besides, if any.
	rule string
}

// findIn searches one domain, and records that if it has instances and no difference.
func (q *inquiry) findIn(ctx context.Context, d domain) (*finding, error) {
	p, err := q.problem(ctx, q.notion, d)
	if err != nil {
		return nil, err
	}
	found, err := q.find(ctx, p)
	if found != nil || err != nil {
		return found, err
	}
	hasInstances, err := q.hasInstances(ctx, p)
	if hasInstances && q.result().Covered == "" {
		q.recordCover(p)
	}
	return nil, err
}

func (q *inquiry) find(ctx context.Context, whole *problem) (*finding, error) {
	for p, err := range q.cases(ctx, whole) {
		if err != nil {
			return nil, err
		}
		if found, err := q.solver.Compare(ctx, p.Problem); found != nil {
			return &finding{Finding: found, problem: p}, nil
		} else if err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// blameGrounding tells a program that cannot be grounded from one that only some context makes so.
func (q *inquiry) blameGrounding(ctx context.Context, err error) error {
	if ctx.Err() != nil || q.notion == Ordinary || !q.hasVariables() || errors.As(err, new(assumptionsError)) {
		return err
	}
	if q.result().Domain == 0 {
		if _, plainErr := q.problem(ctx, Ordinary, emptyDomain); plainErr != nil {
			return plainErr
		}
	}
	if q.notion == External && !isLimit(err) {
		q.amend(func(r *Result) {
			r.Hints = []string{"Grounding takes any input as possibly present and possibly absent. " +
				"If it is an input such as a horizon that ends the recursion, give that as a fact in a file for --assume."}
		})
	}
	return limitError{fmt.Errorf("with a context's atoms added, %w", err)}
}
