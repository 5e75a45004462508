package diff

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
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
		if s.isExhausted(size) {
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
	return s.searchThresholds(ctx, size)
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

// isExhausted reports whether there is nothing left to search. If that is because all instances are done, the claims are exact.
func (s *search) isExhausted(size int) bool {
	hasArguments := func(p symbol.Signature) bool { return p.Arity > 0 }
	isFinite := !slices.ContainsFunc(s.inputs, hasArguments) || !s.space.HasVariables() && s.assumptions == nil
	if !isFinite || s.horizon.isUsed && s.horizon.only == 0 || len(s.settings(size+1)) > 1 || s.shrinks {
		return len(s.open()) == 0
	}
	awaitsAbsent := len(s.absent) > 0 && slices.ContainsFunc(s.changes, func(c *change) bool { return c.isDead })
	for _, c := range s.open() {
		if p := &s.claims[c]; p.wholeSize == size && !s.generates() && s.isWhole && s.sawInstance && !s.hasUnwritableAtom() && !awaitsAbsent {
			if p.Outcome = (Outcome{Holds: true, Exact: true, Reason: remark.AllInstances{}}); !p.sawAnswer && !s.warnedOfNoAnswer {
				s.warnings, s.warnedOfNoAnswer = append(s.warnings, remark.NoAnswer{Notion: "external"}), true
			}
			for _, change := range s.changes {
				change.IsProved = change.IsProved || !change.Exercised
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

// searchSize searches all instances of a size at once if it can, and else samples of them.
func (s *search) searchSize(ctx context.Context, size int) error {
	s.report(remark.Searching{Size: size})
	claims := slices.DeleteFunc(s.open(), func(c Claim) bool { return s.claims[c].isSampled })
	if len(claims) > 0 {
		decided, err := s.searchWhole(ctx, size, claims)
		if err != nil {
			return err
		}
		for _, c := range claims {
			if p := &s.claims[c]; slices.Contains(decided, c) {
				p.wholeSize, s.covered.WholeSize = size, max(s.covered.WholeSize, size)
			} else {
				p.isSampled = size > 0 || len(s.inputs) == 0
			}
		}
	}
	if claims = slices.DeleteFunc(s.open(), func(c Claim) bool { return !s.claims[c].isSampled }); len(claims) > 0 && size > 0 {
		return s.searchSamples(ctx, size, claims)
	}
	return nil
}

func (s *search) searchWhole(ctx context.Context, size int, claims []Claim) (decided []Claim, err error) {
	// With nothing to grow, there is no other use for the time.
	time, limit := s.share(2), s.limit()
	if size <= leastSize {
		time = s.share(1)
	}
	if len(s.inputs)+len(s.parameters) == 0 && !s.horizon.isUsed || s.Domain > 0 {
		time, limit = s.slice*slicesPerRun/2, ground.DefaultLimit/4
	} else if len(s.inputs) == 0 && !s.shrinks {
		time = 2 * s.slice
	}
	brief, stop := context.WithTimeout(ctx, time)
	defer stop()
	families, isWhole := s.families(shape.Scale{Size: size, Modest: s.isModest})
	decided = slices.Clone(claims)
	for _, f := range families {
		f.limit = limit
		decided, err = s.examine(ctx, brief, f, decided)
		switch {
		case errors.Is(err, errNoInstance):
			decided = slices.Clone(claims)
		case isTooLarge(err) && !s.isModest && size > 0:
			s.isModest, s.obstacle = true, err
			return s.searchWhole(ctx, size, slices.DeleteFunc(claims, s.hasFailed))
		case isTooLarge(err):
			s.obstacle = err
		case err != nil:
			return nil, err
		}
		if claims = slices.DeleteFunc(decided, s.hasFailed); len(claims) == 0 {
			break
		}
		decided = slices.Clone(claims)
	}
	if len(claims) == 0 && len(s.open()) > 0 && size <= 2 && !s.shrinks && slices.ContainsFunc(s.parameters, func(p parameter) bool { return p.isWritten && p.written > 2 }) && ctx.Err() == nil {
		s.adjusts, s.shrinks = true, true
		return s.searchWhole(ctx, size, s.open())
	}
	if !isWhole {
		return nil, nil
	}
	return claims, nil
}

// limit grows with the time allowed.
func (s *search) limit() int {
	return int(familyLimit * min(max(float64(s.slice*slicesPerRun)/float64(DefaultTime), 1), 20))
}

// families returns those that make up a size, and whether they are all of it.
func (s *search) families(scale shape.Scale) (families []family, isWhole bool) {
	groups, isWhole := s.groups(scale, ground.DefaultLimit)
	if !isWhole {
		return nil, false
	}
	var free []symbol.Symbol
	var numbers [][]symbol.Symbol
	for _, g := range groups {
		if g.AreNumbers && s.isModest && len(g.Atoms) > 0 {
			numbers = append(numbers, g.Atoms)
		} else {
			free = append(free, g.Atoms...)
		}
	}
	settings, hasAllSettings := s.someSettings(scale.Size)
	counts := []int{len(settings)}
	for _, atoms := range numbers {
		counts = append(counts, len(atoms))
	}
	cases, isWhole := s.cases(counts)
	for _, choice := range cases {
		f := family{setting: settings[choice[0]], free: free, numbers: s.horizon.facts(settings[choice[0]].horizon)}
		for i, atoms := range numbers {
			f.numbers = append(f.numbers, atoms[choice[i+1]])
		}
		families = append(families, f)
	}
	return families, isWhole && hasAllSettings
}

// groups are the shape's, but for what the horizon gives. Programs without variables get their own atoms too.
func (s *search) groups(scale shape.Scale, most int) ([]shape.Group, bool) {
	groups, isWhole := s.shape.Groups(scale, most, s.random)
	if !s.space.HasVariables() {
		groups = append(groups, shape.Group{Atoms: slices.DeleteFunc(s.ownAtoms(), s.space.Constants.InArguments)})
	}
	return s.withoutHorizon(groups), isWhole
}

func (s *search) withoutHorizon(groups []shape.Group) []shape.Group {
	return slices.DeleteFunc(groups, func(g shape.Group) bool { return len(g.Atoms) == 0 || s.horizon.gives(g.Atoms[0].Signature()) })
}

// hasUnwritableAtom reports whether one side without variables reads an atom with a name that is the other's constant.
// A fact for it would mean two things, so no search covers it.
func (s *search) hasUnwritableAtom() bool {
	return len(s.space.Constants) > 0 && !s.space.HasVariables() && slices.ContainsFunc(s.ownAtoms(), s.space.Constants.InArguments)
}

// ownAtoms returns the input atoms that programs without variables mention.
func (s *search) ownAtoms() (atoms []symbol.Symbol) {
	for _, unit := range s.space.Units {
		if p, err := unit.GroundWithSymbols(context.Background(), ground.Options{Faithful: true}); err == nil {
			atoms = append(atoms, p.Symbols...)
		}
	}
	seen := symbol.SetOf()
	return slices.DeleteFunc(atoms, func(atom symbol.Symbol) bool {
		return atom.IsNone() || !slices.Contains(s.inputs, atom.Signature()) || !seen.Add(atom)
	})
}
