package diff

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/miter"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// family is the instances that one search covers: those that the assumptions allow
// under a setting, and that have all the known facts and any of the free ones.
type family struct {
	setting
	known, free []symbol.Symbol
	// numbers are known facts too, but no smaller instance can do without them.
	numbers []symbol.Symbol
	// limit is the size at which its grounding is given up.
	limit int
}

// spaces are the sides under one setting: as they are, and with the markers of their changes.
type spaces struct{ plain, marked *contexts.Space }

func (s *search) spacesAt(ctx context.Context, at setting) (spaces, error) {
	if known, ok := s.spaces[at.key()]; ok {
		return known, nil
	}
	units, err := s.unitsAt(ctx, at)
	if err != nil {
		return spaces{}, err
	}
	plain, err := s.space.With(units, s.space.Roles).Assuming(s.assumptions)
	if err != nil {
		return spaces{}, err
	}
	for side, unit := range units {
		if unit.Program() == nil {
			units[side] = unit.WithStatements(s.withMarkers(side, unit.Statements()))
		}
	}
	s.spaces[at.key()] = spaces{plain, plain.With(units, plain.Roles)}
	return s.spaces[at.key()], nil
}

// errNoInstance says that the assumptions allow no member of a family.
var errNoInstance = errors.New("no instance")

// isTooLarge reports whether a family could not be grounded, where a smaller one might be.
// The encodings were read without fault, so an error with a position comes from the instances, as an overflow does.
func isTooLarge(err error) bool {
	var positioned *syntax.Error
	isUsers := errors.As(err, new(grounding.AssumptionsError)) && !errors.Is(err, ground.ErrLimit)
	return !errors.Is(err, guard.ErrInternal) && !isUsers && (errors.Is(err, ground.ErrLimit) || grounding.IsLimit(err) || errors.As(err, &positioned) || errors.As(err, new(syntax.Errors)))
}

func (s *search) groundFamily(ctx context.Context, space *contexts.Space, f family) (*grounding.Grounder, *grounding.Problem, error) {
	grounder, known := grounding.New(space), slices.Concat(f.known, f.numbers)
	if space.Assume != nil {
		instances, err := grounder.Instances(ctx, known, f.free, f.limit)
		if err != nil {
			return nil, nil, err
		}
		if exists, err := s.Solver.Satisfiable(ctx, instances.Program); err != nil {
			return nil, nil, err
		} else if !exists {
			return nil, nil, errNoInstance
		}
	}
	p, err := grounder.OverFacts(ctx, known, f.free, f.limit)
	return grounder, p, err
}

// examine searches a family for the claims, within the time of brief, and returns those that it
// has decided there. What it finds is shrunk and checked under ctx. A stop of brief is no error.
func (s *search) examine(ctx, brief context.Context, f family, claims []Claim) (decided []Claim, err error) {
	at, err := s.spacesAt(ctx, f.setting)
	if err != nil {
		return nil, err
	}
	// One grounding usually serves both. But a marker may change the order of grounding, and with it the value of an #external.
	space := at.marked
	if space.Presets.Remain {
		space = at.plain
	}
	grounder, whole, err := s.groundFamily(brief, space, f)
	if err != nil {
		return nil, unlessStop(err)
	}
	s.work += len(whole.Sides[0].Rules) + len(whole.Sides[1].Rules)
	s.note(f.setting)
	s.isWhole = !whole.HasMissed
	decided = slices.Clone(claims)
	for p, err := range grounder.Cases(brief, whole, grounding.AllCases) {
		if err != nil {
			return nil, unlessStop(err)
		}
		t, err := s.try(brief, p, decided)
		if err != nil {
			return nil, unlessStop(err)
		}
		for _, c := range decided {
			if t.findings[c] != nil && s.claims[c].Witness == nil {
				s.claims[c].isDoubted = true
				if s.claims[c].Witness, err = s.witness(ctx, f, t, c); unlessStop(err) != nil {
					return nil, err
				}
			}
		}
		if decided = slices.DeleteFunc(decided, func(c Claim) bool { return !t.holds[c] && s.claims[c].Witness == nil }); len(decided) == 0 {
			return nil, nil
		}
	}
	if space != at.marked {
		if grounder, whole, err = s.groundFamily(brief, at.marked, f); err != nil {
			return nil, unlessStop(err)
		}
	}
	for p, err := range grounder.Cases(brief, whole, grounding.AllCases) {
		if err != nil {
			return nil, unlessStop(err)
		}
		if err := s.exercise(ctx, p, decided); err != nil {
			return nil, err
		}
	}
	return decided, nil
}

func (s *search) try(ctx context.Context, marked *grounding.Problem, claims []Claim) (t *trial, err error) {
	t = &trial{problem: new(*marked)}
	markers := markersIn(marked.Pair)
	t.problem.Pair = withRules(marked.Pair, func(r *program.Rule) bool { return len(r.Head) != 1 || !markers.Has(r.Head[0]) })
	if t.inquiry, err = s.Solver.Inquire(ctx, t.problem.Problem); err != nil {
		return nil, err
	}
	for c := range s.claims {
		t.holds[c] = s.claims[c].Exact && s.claims[c].Holds && !s.isVacuous(Claim(c))
	}
	return t, t.decide(ctx, claims, !slices.ContainsFunc(allClaims, s.hasFailed) && !t.holds[NoLoss] && !t.holds[NoGain] && !s.comparesNothing())
}

func markersIn(pair miter.Pair) program.Set {
	return pair.Select(func(atom symbol.Symbol) bool { return strings.HasPrefix(atom.Signature().Name, marker) })
}

func withRules(pair miter.Pair, keep func(*program.Rule) bool) miter.Pair {
	for side, p := range pair.Sides {
		pair.Sides[side] = new(*p)
		pair.Sides[side].Rules = slices.DeleteFunc(slices.Clone(p.Rules), func(r program.Rule) bool { return !keep(&r) })
	}
	return pair
}

// withoutConstraints also drops the bounds of choices, and rules such as "f :- body, not f.", which are constraints too.
func withoutConstraints(pair miter.Pair) miter.Pair {
	pair = withRules(pair, func(r *program.Rule) bool {
		return len(r.Head) > 1 || len(r.Head) == 1 && (r.IsChoice() || !slices.Contains(r.Body, r.Head[0].Literal(program.Not)))
	})
	for _, p := range pair.Sides {
		for i := range p.Rules {
			if r := &p.Rules[i]; r.Bound() != nil {
				r.Extension = new(*r.Extension)
				r.Extension.Bound = nil
			}
		}
	}
	return pair
}

// exercise records which changes apply on the problem's instances. That counts only for the claims that were decided on them.
func (s *search) exercise(ctx context.Context, p *grounding.Problem, decided []Claim) error {
	ctx, stop := context.WithTimeout(ctx, s.slice/2)
	defer stop()
	atoms := map[symbol.Signature]program.Atom{}
	for a := range markersIn(p.Pair).All() {
		atoms[p.Symbol(a).Signature()] = a
	}
	for _, relaxed := range []bool{false, true} {
		problem := p.Problem
		if relaxed {
			problem.Pair = withoutConstraints(p.Pair)
		}
		for side := range 2 {
			var wanted program.Set
			for i, c := range s.changes {
				a, isPossible := atoms[markerOf(i)]
				if isPossible && c.Side == side && c.restricts == relaxed && slices.ContainsFunc(decided, func(claim Claim) bool { return !s.claims[claim].exercised[i] }) {
					wanted.Add(a)
				}
			}
			if wanted.Len() == 0 && (relaxed || !slices.ContainsFunc(decided, func(claim Claim) bool { return !s.claims[claim].sawAnswer })) {
				continue
			}
			reached, hasModel, err := s.Solver.Reach(ctx, problem, side, wanted)
			s.isAnswerOpen = s.isAnswerOpen || err != nil
			for _, claim := range decided {
				s.claims[claim].sawAnswer = s.claims[claim].sawAnswer || hasModel && !relaxed
				for i, c := range s.changes {
					if a, isPossible := atoms[markerOf(i)]; isPossible && reached.Has(a) {
						s.claims[claim].exercised[i], c.Exercised = true, true
					}
				}
			}
			if unlessStop(err) != nil {
				return err
			}
		}
	}
	return nil
}
