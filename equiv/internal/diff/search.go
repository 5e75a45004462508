package diff

import (
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// search is the work on a question.
type search struct {
	*question
	// statements are the sides', with the parameters that vary left as names.
	statements [2][]syntax.Statement
	changes    []*change
	claims     [ClaimCount]progress
	hasCosts   bool
	spaces     map[string]spaces
	random     *rand.Rand
	// slice is the time that one size of instances gets.
	slice time.Duration

	// isModest is set once a grounding has run away. Numbers such as a horizon are then fixed in turn.
	isModest bool
	// adjusts says that constants take other values than those written, and shrinks that those are too large.
	adjusts, shrinks bool
	// openAtoms is how many atoms a sample leaves open.
	openAtoms int
	// work counts the ground rules so far.
	work int

	// obstacle is the last thing that kept a family from being searched.
	obstacle    error
	sawInstance bool
	// isWhole says that the last grounding had every atom open that an instance could give.
	isWhole, warnedOfNoAnswer bool
	// nextExample is the first that is yet to be tried.
	nextExample int
	covered     remark.Searched
	// tried has the values that each constant took, and horizons those of the horizon.
	tried    map[string][]int64
	horizons []int64
}

// progress is what is known of a claim.
type progress struct {
	Outcome
	// wholeSize is the size up to which all instances were searched, and isSampled says that this has stopped.
	wholeSize int
	isSampled bool
	// isDoubted says that a difference was found, although perhaps too late to be checked.
	isDoubted bool
	// These say what the instances searched for this claim have shown.
	sawAnswer bool
	exercised map[int]bool
}

// slicesPerRun is the number of slices in the time limit.
const slicesPerRun = 10

func newSearch(ctx context.Context, q *question) *search {
	deadline, _ := ctx.Deadline()
	s := &search{question: q, hasCosts: q.units[0].HasCosts() || q.units[1].HasCosts(), spaces: map[string]spaces{}, tried: map[string][]int64{}, openAtoms: firstOpenAtoms,
		random: rand.New(rand.NewPCG(q.Solver.Seed, 0)), slice: time.Until(deadline) / slicesPerRun}
	for c := range s.claims {
		s.claims[c] = progress{wholeSize: -1, exercised: map[int]bool{}}
	}
	return s
}

func (s *search) run(ctx context.Context) error {
	if err := s.findChanges(ctx); err != nil {
		return err
	}
	brief, stop := context.WithTimeout(ctx, s.slice/2)
	defer stop()
	if err := s.proveChanges(brief); unlessStop(err) != nil {
		return err
	}
	proved, reason := s.provedClaims()
	for _, c := range proved {
		s.claims[c].Outcome = Outcome{Holds: true, Exact: true, Reason: reason}
	}
	if !s.hasCosts && !s.claims[Costs].Holds {
		s.claims[Costs].Outcome = Outcome{Holds: true, Exact: true, Reason: remark.NoCosts{}}
	}
	if s.warnOfRedefinitions(ctx); len(s.open()) == 0 {
		return nil
	}
	if err := s.grow(ctx); err != nil {
		return err
	}
	if err := s.preferPlainWitnesses(ctx); err != nil {
		return err
	}
	return s.addRemarks(ctx)
}

// standIn returns the claim that is searched for this one. Without costs, the optimum is only a matter of satisfiability.
func (s *search) standIn(c Claim) Claim {
	if c == Optimum && !s.hasCosts {
		return Satisfiability
	}
	return c
}

func (s *search) hasFailed(c Claim) bool { return s.claims[s.standIn(c)].Witness != nil }

// isVacuous reports whether the claim is about answers, and those are all empty.
func (s *search) isVacuous(c Claim) bool {
	return c != Satisfiability && c != Optimum && s.comparesNothing()
}

// open returns the claims that are neither proved nor refuted.
func (s *search) open() []Claim {
	return slices.DeleteFunc(slices.Clone(allClaims), func(c Claim) bool { return s.claims[c].Exact || s.hasFailed(c) || s.standIn(c) != c })
}

// idle returns the changes that the search for the claim has not put to the test.
func (s *search) idle(c Claim) (idle []*change) {
	for i, change := range s.changes {
		if !change.IsProved && !change.isAdded && !s.claims[c].exercised[i] {
			idle = append(idle, change)
		}
	}
	return idle
}

func (s *search) report(r remark.Remark) {
	if s.Progress != nil {
		s.Progress(r)
	}
}

// note records that instances were searched under the setting.
func (s *search) note(at setting) {
	s.sawInstance = true
	for name, value := range at.constants {
		if n, err := strconv.ParseInt(value, 10, 32); err == nil && !slices.Contains(s.horizon.constants, name) {
			s.tried[name] = append(s.tried[name], n)
		}
	}
	s.horizons = append(s.horizons, int64(at.horizon))
}

func (s *search) result(ctx context.Context) *Result {
	r := &Result{New: s.units[1], HasCosts: s.hasCosts, Compared: s.compared(), Predicates: s.space.Summary(), Shape: s.shapeText(),
		Warnings: s.warnings, Remarks: s.remarks, Constants: s.constantRemarks()}
	r.OldPredicates = s.units[0].Renameable()
	r.Predicates.Inputs = slices.DeleteFunc(slices.Clone(r.Predicates.Inputs), func(name string) bool {
		return slices.Contains(symbol.Strings(s.absent), name)
	})
	for _, c := range allClaims {
		r.Claims[c] = s.outcome(ctx, s.standIn(c))
	}
	for _, c := range s.changes {
		if !c.isAdded {
			r.Changes = append(r.Changes, c.Change)
		}
	}
	if s.Assume != nil {
		r.Assumed = []string{"as in " + s.Assume.Name()}
	} else {
		for _, c := range s.shape.Constraints {
			if !c.OfSorts {
				r.Assumed = append(r.Assumed, c.Meaning)
			}
		}
		r.Assumed = xslices.Distinct(r.Assumed)
	}
	if s.sawInstance && (len(s.open()) > 0 || s.covered.IsFinite) {
		s.covered.Examples, s.covered.HasInputs = len(s.examples), len(s.inputs) > 0 || s.generates() || len(s.space.Summary().Inputs) > len(s.absent)
		if s.generates() {
			s.covered.Generator = s.Assume.Name()
		}
		r.Covered = s.covered
	}
	return r
}

func (s *search) outcome(ctx context.Context, c Claim) Outcome {
	p := &s.claims[c]
	switch idle := s.idle(c); {
	case p.Witness != nil:
		return Outcome{Exact: true, Witness: p.Witness}
	case s.isVacuous(c):
		return Outcome{Reason: remark.NothingCompared{}}
	case p.Exact:
		return p.Outcome
	case p.isDoubted:
		return Outcome{Reason: remark.Unchecked{}}
	case p.sawAnswer && len(idle) == 0 && p.isSampled && p.wholeSize < s.covered.WholeSize:
		return Outcome{Holds: true, Reason: remark.SearchedLess{WholeSize: p.wholeSize}}
	case p.sawAnswer && len(idle) == 0:
		return Outcome{Holds: true}
	case slices.ContainsFunc(idle, func(c *change) bool { return !c.Exercised }) && p.sawAnswer:
		return Outcome{Reason: remark.IdleChanges{}}
	case !s.sawInstance && s.obstacle != nil:
		return Outcome{Reason: remark.Limit{Err: s.obstacle}}
	case !s.sawInstance && ctx.Err() == nil:
		return Outcome{Reason: remark.NoInstanceAllowed{}}
	case !slices.ContainsFunc(s.claims[:], func(other progress) bool { return other.sawAnswer }) && s.covered.WholeSize+s.covered.Samples+s.covered.ExamplesDone > 0:
		return Outcome{Reason: remark.NoAnswerSeen{}}
	case ctx.Err() != nil:
		return Outcome{Reason: remark.Limit{Err: ctx.Err()}}
	default:
		return Outcome{Reason: remark.TooHard{}}
	}
}

func (s *search) constantRemarks() (remarks []remark.Remark) {
	sorted := func(values []int64) []int64 { return slices.Compact(slices.Sorted(slices.Values(values))) }
	if s.horizon.isUsed {
		tied := slices.Concat(s.horizon.constants, symbol.Strings(s.horizon.numbers), symbol.Strings(slices.SortedFunc(maps.Keys(s.horizon.ranges), symbol.Signature.Compare)))
		remarks = append(remarks, remark.HorizonsTried{Values: sorted(s.horizons), Tied: tied})
	}
	names := maps.Clone(s.space.Constants)
	for _, p := range s.parameters {
		names[p.name] = true
	}
	for _, name := range slices.Sorted(maps.Keys(names)) {
		values := [2]string{contexts.ValueOf(s.units[0], name), contexts.ValueOf(s.units[1], name)}
		i := slices.IndexFunc(s.parameters, func(p parameter) bool { return p.name == name })
		switch {
		case slices.Contains(s.horizon.constants, name):
		case i >= 0 && s.parameters[i].terms != nil:
			remarks = append(remarks, remark.ValueKept{Name: name, Value: strings.Join(s.parameters[i].terms, ", ")})
		case len(s.tried[name]) > 0 || i >= 0 && !s.parameters[i].isWritten:
			remarks = append(remarks, remark.ValuesTried{Name: name, Values: sorted(s.tried[name])})
		case values[0] == values[1] || values[0] == "" || values[1] == "":
			remarks = append(remarks, remark.ValueKept{Name: name, Value: max(values[0], values[1])})
		}
	}
	return remarks
}
