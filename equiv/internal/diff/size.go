package diff

import (
	"context"
	"errors"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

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

func (s *search) searchWhole(ctx context.Context, size int, claims []Claim) ([]Claim, error) {
	allowed, limit := s.share(2), s.limit()
	switch {
	case s.hasOneSize() && len(s.parameters) == 0, s.Domain > 0: // there is no other use for the time
		allowed, limit = s.slice*slicesPerRun, ground.DefaultLimit/4
	case s.hasOneSize() && !s.shrinks:
		allowed, limit = 2*s.slice, 4*limit
	case size <= leastSize:
		allowed = s.share(1)
	}
	brief, stop := context.WithTimeout(ctx, allowed)
	defer stop()
	families, isWhole := s.families(s.scale(size))
	claims = slices.Clone(claims)
	for _, f := range families {
		f.limit = limit
		decided, err := s.examine(ctx, brief, f, claims)
		switch {
		case errors.Is(err, errNoInstance):
			decided = claims
		case isTooLarge(err) && s.retreats < 2 && size > 0:
			s.retreats, s.obstacle = s.retreats+1, err
			return s.searchWhole(ctx, size, slices.DeleteFunc(claims, s.hasFailed))
		case isTooLarge(err):
			s.obstacle = err
		case err != nil:
			return nil, err
		}
		if claims = slices.DeleteFunc(decided, s.hasFailed); len(claims) == 0 {
			break
		}
	}
	// If even the smallest instances are too much, a constant may be what makes them so.
	if len(claims) == 0 && len(s.open()) > 0 && size < leastSize && !s.shrinks && slices.ContainsFunc(s.parameters, parameter.canShrink) && ctx.Err() == nil {
		s.shrinks = true
		return s.searchWhole(ctx, size, s.open())
	}
	if !isWhole {
		return nil, nil
	}
	return claims, nil
}

func (s *search) scale(size int) shape.Scale {
	return shape.Scale{Size: size, Oriented: s.retreats > 0, Modest: s.retreats > 1}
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
		if g.AreNumbers && s.retreats > 0 && len(g.Atoms) > 0 {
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
		groups = append(groups, shape.Group{Atoms: slices.DeleteFunc(slices.Clone(s.ownAtoms()), s.space.Constants.InArguments)})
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

func (s *search) findOwnAtoms() (atoms []symbol.Symbol) {
	for _, unit := range s.space.Units {
		if p, err := unit.GroundWithSymbols(context.Background(), ground.Options{Faithful: true}); err == nil {
			atoms = append(atoms, p.Symbols...)
		}
	}
	return symbol.Distinct(slices.DeleteFunc(atoms, func(atom symbol.Symbol) bool {
		return atom.IsNone() || !slices.Contains(s.inputs, atom.Signature())
	}))
}
