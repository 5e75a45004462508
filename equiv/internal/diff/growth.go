package diff

import (
	"context"
	"slices"
	"time"

	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

const (
	// leastSize is always searched, and the search goes on up to easySize for as long as that takes little work.
	leastSize, easySize = 3, 6
	// littleWork is in ground rules and conflicts, so that the extent of an easy search is the same on every run.
	littleWork = 12_000
	// largestSize ends the growth for a change that stays idle.
	largestSize = 1024
	// familyLimit is the size of grounding at which a family of instances is split, if it gets the usual time.
	familyLimit = 400_000
	// thinRounds is the most rounds of samples that make up for a full search that is out of reach.
	thinRounds = 60
	// mostCases is how many combinations of constants and numbers one size gets.
	mostCases = 32
)

func nextSize(size int) int { return size + max(1, size/3) }

// grow searches ever larger instances, until every change is exercised and one size more is done.
func (s *search) grow(ctx context.Context) error {
	readyAt, size := -1, 0
	var failedAt time.Time
	for ; ctx.Err() == nil && len(s.open()) > 0; size = s.capped(nextSize(size)) {
		before := s.effort()
		if err := s.searchSize(ctx, size); err != nil {
			return err
		}
		if s.exhaust(size) {
			return nil
		}
		if readyAt < 0 && s.isReady() {
			readyAt = size
		}
		if failedAt.IsZero() && slices.ContainsFunc(s.Required, s.hasFailed) {
			failedAt = time.Now()
		}
		isEasy := size < easySize && s.effort()-before < littleWork && !s.claims[s.open()[0]].isSampled
		isDone := readyAt >= 0 && size > readyAt && size >= leastSize && !isEasy && s.Domain == 0
		// Once the verdict stands, the other claims are not worth a long wait.
		if isDone || size == s.capped(largestSize) || !failedAt.IsZero() && time.Since(failedAt) > s.slice && s.Domain == 0 {
			break
		}
		if size == leastSize && readyAt < 0 {
			s.adjusts = true
			if err := s.searchExamples(ctx, size, s.slice/2); err != nil {
				return err
			}
		}
	}
	if err := s.searchExamples(ctx, min(size, easySize), s.share(3)); err != nil {
		return err
	}
	if err := s.searchThresholds(ctx, size); err != nil {
		return err
	}
	return s.sampleFurther(ctx)
}

// sampleFurther spends up to half of the run on samples where they are nearly all that there is, since they are weak evidence.
// It leaves the last slice for checking what they find.
func (s *search) sampleFurther(ctx context.Context) error {
	deadline, _ := ctx.Deadline()
	brief, stop := context.WithTimeout(ctx, min(s.slice*slicesPerRun/2, time.Until(deadline)-s.slice))
	defer stop()
	for round := 0; round < thinRounds && s.isThin() && brief.Err() == nil && !slices.ContainsFunc(s.Required, s.hasFailed); round++ {
		if err := s.searchSamples(ctx, s.capped(leastSize-1+round%leastSize), s.open()); err != nil {
			return err
		}
	}
	return nil
}

// isThin reports whether some required claim was searched in full for hardly any instances.
func (s *search) isThin() bool {
	return len(s.inputs) > 0 && slices.ContainsFunc(s.open(), func(c Claim) bool {
		return slices.Contains(s.Required, c) && s.claims[c].isSampled && s.claims[c].wholeSize < leastSize-1
	})
}

func (s *search) capped(size int) int {
	if s.Domain > 0 {
		return min(size, s.Domain)
	}
	return min(size, largestSize)
}

func (s *search) effort() int { return s.work + int(s.Solver.Conflicts.Load()) }

// share returns a part of a slice, and less once the verdict stands.
func (s *search) share(parts time.Duration) time.Duration {
	if slices.ContainsFunc(s.Required, s.hasFailed) {
		parts *= 2
	}
	return s.slice / parts
}

// isReady reports whether larger instances have nothing more to exercise.
func (s *search) isReady() bool {
	return !slices.ContainsFunc(s.open(), func(c Claim) bool {
		return !s.claims[c].sawAnswer || slices.ContainsFunc(s.idle(c), func(c *change) bool { return !c.isDead })
	})
}

// hasOneSize reports whether the instances of the first size are all that there are, but for the constants.
func (s *search) hasOneSize() bool {
	hasArguments := func(p symbol.Signature) bool { return p.Arity > 0 }
	isFinite := !slices.ContainsFunc(s.inputs, hasArguments) || !s.space.HasVariables() && s.assumptions == nil
	return isFinite && (!s.horizon.isUsed || s.horizon.only > 0)
}

// exhaust makes the claims exact whose instances are all done, and reports whether there is nothing left to search.
func (s *search) exhaust(size int) bool {
	if !s.hasOneSize() || len(s.settings(size+1)) > 1 || s.shrinks {
		return len(s.open()) == 0
	}
	awaitsAbsent := len(s.absent) > 0 && slices.ContainsFunc(s.changes, func(c *change) bool { return c.isDead })
	for _, c := range s.open() {
		if p := &s.claims[c]; p.wholeSize == size && !s.generates() && s.isWhole && s.sawInstance && !s.hasUnwritableAtom() && !awaitsAbsent {
			if p.Outcome = (Outcome{Holds: true, Exact: true, Reason: remark.AllInstances{}}); !p.sawAnswer && !s.isAnswerOpen && !s.warnedOfNoAnswer && !slices.ContainsFunc(allClaims, s.hasFailed) {
				s.warnings, s.warnedOfNoAnswer = append(s.warnings, remark.NoAnswer{Notion: "external"}), true
			}
			for _, change := range s.changes {
				change.IsProved = change.IsProved || !change.Exercised && !slices.ContainsFunc(allClaims, s.hasFailed)
			}
		}
	}
	s.covered.IsFinite = true
	return len(s.open()) == 0 || !slices.ContainsFunc(s.parameters, func(p parameter) bool { return p.isWritten })
}

// searchThresholds tries a size just past each large number in the changes, where a bound may be off by one.
// Finding a difference is easier than ruling one out, so it tries all instances even where smaller sizes were too hard for that.
func (s *search) searchThresholds(ctx context.Context, size int) error {
	const most, largestOther = 2, 200
	counts, others := s.numbersInChanges()
	numbers := slices.Concat(counts, slices.DeleteFunc(others, func(n int) bool { return n > largestOther }))
	numbers = slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(numbers, func(n int) bool { return n+1 < size || n < leastSize }))))
	if last := len(numbers) - 1; last >= 0 && numbers[last] >= s.capped(largestSize) && slices.Contains(counts, numbers[last]) && len(s.open()) > 0 {
		s.remarks = append(s.remarks, remark.BoundNotReached{Bound: numbers[last]})
	}
	for _, n := range numbers[max(0, len(numbers)-most):] {
		if past := s.capped(n + 2); past > size && len(s.open()) > 0 && ctx.Err() == nil && !slices.ContainsFunc(s.Required, s.hasFailed) {
			for _, c := range s.open() {
				s.claims[c].isSampled = false
			}
			if err := s.searchSize(ctx, past); err != nil {
				return err
			}
			size = past
		}
	}
	return nil
}
