// Package diff works out the question that the author of an encoding has, and answers it:
// on instances like mine, what did my rewrite change?
//
// It first infers the question: renamings, inputs, compared predicates, constants and the shape
// of instances (question.go). It then proves what it can of the changes (changes.go), and searches
// ever larger sets of instances (growth.go), each for all six claims (claims.go). The instance on
// which a claim fails is shrunk and checked (witness.go).
package diff

import (
	"context"
	"time"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// Options are those of equiv.DiffOptions. A Domain of 0 sets no largest size.
type Options struct {
	contexts.Options
	Examples []*load.Unit
	Required []Claim
	Steps    int
	Solver   *miter.Solver
	Progress func(remark.Remark)
}

// Result has the fields of equiv.DiffResult, as data.
type Result struct {
	Claims           [ClaimCount]Outcome
	HasCosts, IsThin bool
	// New is the new side with its predicates renamed.
	New           *load.Unit
	OldPredicates symbol.Signatures
	Compared      []string
	Predicates    contexts.Summary
	Shape         string
	Assumed       []string
	Changes       []Change

	Covered                      remark.Remark
	Constants, Warnings, Remarks []remark.Remark
}

// Outcome is what is known of one claim. It is unknown if it neither holds nor has a witness.
type Outcome struct {
	Holds, Exact bool
	Reason       remark.Remark
	Witness      *Witness
}

// Summary returns the outcome, for its sentence. Its IsExact is the scope of the verdict.
func (r *Result) Summary(required []Claim) remark.Summary {
	var answers [ClaimCount]remark.Answer
	for c, outcome := range r.Claims {
		if outcome.Witness != nil {
			answers[c] = remark.No
		} else if outcome.Holds {
			answers[c] = remark.Yes
		}
	}
	s := remark.Summary{NoLoss: answers[NoLoss], NoGain: answers[NoGain], Costs: answers[Costs], Satisfiability: answers[Satisfiability],
		Optimum: answers[Optimum], OptimalAnswers: answers[OptimalAnswers], HasCosts: r.HasCosts, IsThin: r.IsThin, Verdict: remark.Yes, IsExact: true}
	if w := r.Claims[Satisfiability].Witness; w != nil {
		s.Solves = w.StableIn
	}
	for _, c := range required {
		if answers[c] == remark.No {
			s.Verdict, s.IsExact = remark.No, true
			break
		}
		if s.IsExact = s.IsExact && r.Claims[c].Exact; answers[c] == remark.Open && s.Verdict == remark.Yes {
			s.Verdict, s.Reason = remark.Open, r.Claims[c].Reason
		}
	}
	return s
}

// DefaultTime is what the search plans for if its context has no deadline.
const DefaultTime = 30 * time.Second

// Run compares the old encoding with the new one. When the context ends, it returns what it has.
func Run(ctx context.Context, units [2]*load.Unit, options Options) (*Result, error) {
	if _, isLimited := ctx.Deadline(); !isLimited {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, DefaultTime)
		defer stop()
	}
	result, q, err := run(ctx, units, options, true)
	// With no answer in common, the two predicates that were paired for want of others are no pair.
	if err == nil && q.isPairingGuessed && result.Claims[NoLoss].Witness != nil && result.Claims[NoGain].Witness != nil && ctx.Err() == nil {
		result, _, err = run(ctx, units, options, false)
	}
	return result, err
}

func run(ctx context.Context, units [2]*load.Unit, options Options, mayGuessPairing bool) (*Result, *question, error) {
	q, err := newQuestion(ctx, units, options, mayGuessPairing)
	if err != nil {
		return nil, nil, err
	}
	s := newSearch(ctx, q)
	if err := s.run(ctx); err != nil && !guard.IsStop(err) {
		return nil, nil, err
	}
	return s.result(ctx), q, nil
}

// Shape returns the assumptions that [Run] would use.
func Shape(ctx context.Context, units [2]*load.Unit, options Options) (string, error) {
	q, err := newQuestion(ctx, units, options, true)
	if err != nil {
		return "", err
	}
	return q.shapeText(), nil
}

func (q *question) shapeText() string {
	text := "% The instances that mcequiv diff considers. Delete or add lines, and pass this file with --assume.\n"
	for _, form := range q.shape.Forms() {
		text += "% input: " + form + "\n"
	}
	if q.Assume == nil {
		return text + shape.Text(q.shape.Constraints)
	}
	for _, s := range q.Assume.Written() {
		text += s.String() + " % as stated\n"
	}
	return text
}

// signatures returns the predicates of the atoms.
func signatures(atoms []symbol.Symbol) symbol.Signatures {
	found := symbol.Signatures{}
	for _, atom := range atoms {
		found[atom.Signature()] = true
	}
	return found
}
