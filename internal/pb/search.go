package pb

import (
	"context"
	"math"

	"github.com/mcequiv/mcequiv/internal/guard"
)

// Status is the outcome of a search.
type Status uint8

// The outcomes. Unknown means that the budget or the context ran out.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// NoBudget lets a search take any number of conflicts.
const NoBudget int64 = math.MaxInt64 / 2

// Solve looks for a model in which the assumptions are true, for about as many
// conflicts as the budget allows. The model is then read with IsTrue.
//
// Assumptions are the first decisions, as in MiniSat. Those that the last call also began
// with stay on the trail, and an undecided call goes on where it stopped if it is repeated.
func (s *Solver) Solve(ctx context.Context, budget int64, assumptions ...Lit) Status {
	s.ctx, s.requested = ctx, True
	s.assume(assumptions)
	status := s.search(s.stats.Conflicts + budget)
	s.paused = status == Unknown
	return status
}

// Failed returns how many of the first assumptions were enough to make the last
// Solve unsatisfiable.
func (s *Solver) Failed() int { return s.failed }

func (s *Solver) assume(assumptions []Lit) {
	shared := 0
	for shared < len(assumptions) && shared < len(s.assumptions) && assumptions[shared] == s.assumptions[shared] {
		shared++
	}
	if !s.paused || shared < len(assumptions) || shared < len(s.assumptions) {
		s.backtrack(shared)
	}
	s.assumptions = append(s.assumptions[:shared], assumptions[shared:]...)
}

// search is conflict-driven clause learning (Marques-Silva and Sakallah, "GRASP", ICCAD 1996).
// It stops when the count of conflicts reaches the limit.
func (s *Solver) search(limit int64) Status {
	maintained := s.stats.Conflicts
	for steps := 0; !s.refuted; steps++ {
		switch {
		case !s.propagate():
			s.learnFromConflict()
		case (s.Complete() || steps%16 == 0) && s.interrupted():
			return Unknown
		case s.Level() >= len(s.assumptions) && s.Complete():
			return Satisfiable
		case s.stats.Conflicts > maintained:
			maintained = s.stats.Conflicts
			s.maintain()
		case s.stats.Conflicts >= limit:
			return Unknown
		case s.simplifyDue():
			s.simplify()
		case s.Level() < len(s.assumptions):
			if !s.decideAssumption() {
				return Unsatisfiable
			}
		default:
			s.stats.Decisions++
			s.decide(s.nextDecision())
		}
	}
	s.failed = 0
	return Unsatisfiable
}

// decideAssumption opens levels up to that of the next assumption that has no
// value, and returns false if it meets a false one.
func (s *Solver) decideAssumption() bool {
	for _, l := range s.assumptions[s.Level():] {
		switch s.values[l] {
		case isFalse:
			s.failed = s.Level() + 1
			return false
		case unassigned:
			s.decide(l)
			return true
		}
		s.openLevel()
	}
	return true
}

func (s *Solver) interrupted() bool { return guard.Poll(s.ctx) != nil }
