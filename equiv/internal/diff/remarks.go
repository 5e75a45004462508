package diff

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// remarkSize is the largest size of instances that are searched for differences that do not count.
const remarkSize = 3

// addRemarks looks briefly beyond the question if the answers agree within it, and else at the examples.
func (s *search) addRemarks(ctx context.Context) error {
	finders := []func(context.Context) error{s.remarkOnShape, s.remarkOnHelpers}
	if slices.ContainsFunc(s.Required, s.hasFailed) {
		finders = []func(context.Context) error{s.remarkOnExamples}
	}
	for _, find := range finders {
		brief, stop := context.WithTimeout(ctx, s.slice/6)
		err := find(brief)
		if stop(); unlessStop(err) != nil && !isTooLarge(err) {
			return err
		}
	}
	return nil
}

// firstFailure returns the first small instance on which one of the claims fails, in the spaces that vary makes.
func (s *search) firstFailure(ctx context.Context, scale shape.Scale, claims []Claim, vary func(*contexts.Space) (*contexts.Space, error)) (*suspect, setting, error) {
	scale.Oriented = s.retreats > 0
	for scale.Size = 1; scale.Size <= s.capped(remarkSize); scale.Size++ {
		families, isWhole := s.families(scale)
		if len(families) == 0 && !isWhole {
			return nil, setting{}, ground.ErrLimit
		}
		for _, f := range families {
			at, err := s.spacesAt(ctx, f.setting)
			if err != nil {
				return nil, setting{}, err
			}
			space, err := vary(at.plain)
			if err != nil {
				return nil, setting{}, err
			}
			f.limit = s.limit() / 4
			if found, err := s.failureIn(ctx, space, f, claims); found != nil || err != nil && !errors.Is(err, errNoInstance) {
				return found, f.setting, err
			}
		}
	}
	return nil, setting{}, nil
}

func (s *search) trialOf(ctx context.Context, space *contexts.Space, f family, claims []Claim) (*trial, error) {
	_, p, err := s.groundFamily(ctx, space, f)
	if err != nil {
		return nil, err
	}
	t := &trial{problem: p}
	if t.inquiry, err = s.Solver.Inquire(ctx, p.Problem); err != nil {
		return nil, err
	}
	return t, t.decide(ctx, claims, len(claims) > 1)
}

func (s *search) failureIn(ctx context.Context, space *contexts.Space, f family, claims []Claim) (*suspect, error) {
	t, err := s.trialOf(ctx, space, f, claims)
	if err != nil {
		return nil, err
	}
	for _, c := range claims {
		if found := t.findings[c]; found != nil {
			sides, questions := c.questions(t.hasCosts())
			smaller, _ := t.inquiry.Smallest(ctx, sides, questions...) // if time is up, the larger one will do
			return new(newSuspect(t.problem, cmp.Or(smaller, found))), nil
		}
	}
	return nil, ctx.Err()
}

// remarkOnShape tells of a difference on an instance that breaks a line of the shape.
func (s *search) remarkOnShape(ctx context.Context) error {
	claims := slices.DeleteFunc(slices.Clone(s.Required), func(c Claim) bool { return s.claims[c].Exact && s.claims[c].Reason != remark.AllInstances{} })
	if s.Assume != nil || s.assumptions == nil || len(claims) == 0 || s.space.Presets.Remain {
		return nil
	}
	// Nearly well-formed instances say the most, so the search is first for those that break a single line.
	var outside remark.OutsideShape
	defer func() {
		if outside.Rule != "" {
			s.remarks = append(s.remarks, outside)
		}
	}()
	for breaksOne := true; len(outside.Meanings) < mostLinesNamed; {
		var relaxed *load.Unit
		var err error
		if breaksOne {
			if relaxed, err = parseShape(ctx, shape.AllButOne(s.shape.Constraints, outside.Meanings)); err != nil {
				return err
			}
		}
		found, at, err := s.firstFailure(ctx, shape.Scale{Modest: s.retreats > 1, Wide: true}, claims, func(space *contexts.Space) (*contexts.Space, error) { return space.Assuming(relaxed) })
		if found == nil && (err != nil || !breaksOne || outside.Rule != "") {
			return err
		}
		if found == nil {
			breaksOne = false
			continue
		}
		broken, err := s.firstBroken(ctx, at, found.context.Facts, s.shape.Constraints)
		if broken == nil {
			return err
		}
		if outside.Meanings = append(outside.Meanings, broken.Meaning); outside.Rule == "" {
			outside.Facts, outside.Constants, outside.Rule = found.context.Facts, at.constants, broken.Rule
		}
		if !breaksOne {
			break
		}
	}
	return nil
}

// mostLinesNamed is how many lines of the shape a remark names as needed.
const mostLinesNamed = 4

func (s *search) firstBroken(ctx context.Context, at setting, facts []symbol.Symbol, constraints []shape.Constraint) (*shape.Constraint, error) {
	// The difference is in hand, so naming the line may outlast the time for the search.
	ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), s.slice/10)
	defer stop()
	for _, c := range constraints {
		if breaks, err := s.breaks(ctx, at, facts, c); err != nil {
			return nil, err
		} else if breaks {
			return &c, nil
		}
	}
	return nil, nil
}

func (s *search) breaks(ctx context.Context, at setting, facts []symbol.Symbol, constraints ...shape.Constraint) (bool, error) {
	line, err := parseShape(ctx, constraints)
	if err != nil {
		return false, err
	}
	space, err := s.spaces[at.key()].plain.Assuming(line)
	if err != nil {
		return false, err
	}
	instances, err := grounding.New(space).Instances(ctx, facts, nil, s.limit())
	if err != nil {
		return false, err
	}
	passes, err := s.Solver.Satisfiable(ctx, instances.Program)
	return !passes, err
}

// remarkOnHelpers tells of predicates that both sides define differently, although they are not compared.
func (s *search) remarkOnHelpers(ctx context.Context) error {
	if s.hasFailed(NoLoss) || s.hasFailed(NoGain) || s.space.Presets.Remain {
		return nil
	}
	var differing []symbol.Signature
	defer func() {
		if len(differing) > 0 {
			s.remarks = append(s.remarks, remark.HelpersDiffer{Predicates: differing})
		}
	}()
	for _, p := range s.changedHelpers() {
		selection := s.selection
		for side := range selection.Atoms {
			selection.Atoms[side] = maps.Clone(selection.Atoms[side])
			selection.Atoms[side][p] = true
		}
		found, _, err := s.firstFailure(ctx, s.scale(0), []Claim{NoLoss, NoGain}, func(space *contexts.Space) (*contexts.Space, error) {
			return space.With(space.Units, space.Roles.Selecting(selection)), nil
		})
		if err != nil {
			return err
		}
		if found != nil {
			differing = append(differing, p)
		}
	}
	return nil
}

// changedHelpers returns the predicates that both sides define, that are not compared, and that some change defines.
func (s *search) changedHelpers() []symbol.Signature {
	helpers := symbol.Signatures{}
	for _, c := range s.changes {
		for p := range analysis.HeadOf(&c.statement) {
			if s.bothDefine(p) && !s.selection.Atoms[0][p] && !s.selection.Atoms[1][p] && !s.space.Roles.IsHidden(p) {
				helpers[p] = true
			}
		}
	}
	return helpers.Sorted()
}
