package diff

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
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
	// ownAtoms returns the input atoms that programs without variables mention.
	ownAtoms func() []symbol.Symbol
	// slice is the time that one size of instances gets.
	slice time.Duration

	// retreats counts the groundings that have run away. After the first, numbers such as a
	// horizon are fixed in turn, and after the second large amounts are left out.
	retreats int
	// adjusts says that constants take larger values than those written, and shrinks that bounds take smaller ones.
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
	// isAnswerOpen says that a search for an answer was cut short, so having seen none means nothing.
	isAnswerOpen bool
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

const (
	// slicesPerRun is the number of slices in the time limit.
	slicesPerRun = 10
	// leastSlice keeps a short limit from being cut into parts in which nothing gets done.
	leastSlice = time.Second
)

func newSearch(ctx context.Context, q *question) *search {
	deadline, _ := ctx.Deadline()
	total := time.Until(deadline)
	s := &search{question: q, hasCosts: q.units[0].HasCosts() || q.units[1].HasCosts(), spaces: map[string]spaces{}, tried: map[string][]int64{}, openAtoms: firstOpenAtoms,
		random: rand.New(rand.NewPCG(q.Solver.Seed, 0)), slice: max(total/slicesPerRun, min(total/2, leastSlice))}
	s.ownAtoms = sync.OnceValue(s.findOwnAtoms)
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
	if err := s.preferTypicalWitnesses(ctx); err != nil {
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
