package diff

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/internal/engine/solve"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/program"
)

const (
	// firstOpenAtoms is how many atoms the first sample leaves open. Later ones take more or fewer, by how it went.
	firstOpenAtoms = 48
	// mostSamples is how many a size gets, and mostParts how many parts of the examples are tried at a time.
	mostSamples, mostParts = 60, 8
	// samplesPerSlice sets the time that one sample gets.
	samplesPerSlice = 10
	// exampleLimit is how many times as large as a family an example's grounding may be.
	exampleLimit = 10
)

// searchSamples draws instances of a size, and searches around each: some relations stay as drawn, and the others are open.
func (s *search) searchSamples(ctx context.Context, size int, claims []Claim) error {
	s.report(remark.Searching{Size: size, InSamples: true})
	brief, stop := context.WithTimeout(ctx, s.share(3))
	defer stop()
	for n := 0; n < mostSamples && brief.Err() == nil && len(claims) > 0; n++ {
		scale := s.scale(size)
		scale.Modest = scale.Modest && n%2 == 0
		groups, _ := s.groups(scale, max(4*size, s.openAtoms/2))
		if n%3 == 2 && len(s.examples) > 0 && !s.generates() {
			groups = s.withoutHorizon(s.shape.PartOf(s.random.IntN(len(s.examples)), size, s.random))
		}
		var err error
		if n%4 == 3 && len(s.examples) > 0 && !s.generates() && s.covered.ExamplesDone > 0 {
			err = s.searchNear(ctx, brief, s.random.IntN(s.covered.ExamplesDone), size, claims)
		} else {
			err = s.searchAround(ctx, brief, size, groups, claims)
		}
		if err != nil {
			return err
		}
		if claims = slices.DeleteFunc(claims, s.hasFailed); len(groups) == 0 && n >= len(s.settings(size)) {
			break
		}
	}
	return nil
}

// searchAround draws one instance from the groups, and searches with as many of them open as has proved affordable.
func (s *search) searchAround(ctx, brief context.Context, size int, groups []shape.Group, claims []Claim) error {
	own, stop := context.WithTimeout(brief, s.slice/samplesPerSlice)
	defer stop()
	settings := s.settings(size)
	at := settings[max(s.random.IntN(len(settings)), s.random.IntN(len(settings)))]
	f := family{setting: at, numbers: s.horizon.facts(at.horizon), limit: s.limit() / 4}
	drawn, err := s.draw(own, f, groups, size)
	var decided []Claim
	if err == nil {
		for _, i := range s.random.Perm(len(groups)) {
			switch g := groups[i]; {
			case g.AreNumbers:
				f.numbers = append(f.numbers, slices.DeleteFunc(slices.Clone(g.Atoms), drawn.Lacks)...)
			case len(f.free)+len(g.Atoms) <= s.openAtoms:
				f.free = append(f.free, g.Atoms...)
			default:
				f.known = append(f.known, slices.DeleteFunc(slices.Clone(g.Atoms), drawn.Lacks)...)
			}
		}
		before := s.effort()
		if decided, err = s.examine(ctx, own, f, claims); len(decided) == len(claims) && s.effort()-before < littleWork {
			s.openAtoms = min(s.openAtoms+s.openAtoms/2+1, 40*firstOpenAtoms)
		}
	}
	switch {
	case errors.Is(err, errNoInstance):
		return nil
	case isTooLarge(err):
		s.obstacle = err
	case unlessStop(err) != nil:
		return err
	}
	if len(decided) < len(claims) && brief.Err() == nil {
		s.openAtoms = len(f.free) / 2
	}
	if len(decided) > 0 {
		s.covered.Samples, s.covered.SampleSize = s.covered.Samples+1, max(s.covered.SampleSize, size)
	}
	return nil
}

// draw returns the facts of a random instance. It asks for random atoms one by one, and keeps each that the assumptions allow.
func (s *search) draw(ctx context.Context, f family, groups []shape.Group, size int) (symbol.Set, error) {
	var wishes []symbol.Symbol
	for _, first := range []bool{true, false} { // the things first, since the rest must fit them
		for _, g := range groups {
			count := min(len(g.Atoms), 1+s.random.IntN(2*size))
			if g.IsDomain {
				count = len(g.Atoms) - s.random.IntN(1+len(g.Atoms)/3)
			}
			for _, i := range s.random.Perm(len(g.Atoms))[:count] {
				if g.IsDomain == first {
					wishes = append(wishes, g.Atoms[i])
				}
			}
		}
	}
	at, err := s.spacesAt(ctx, f.setting)
	if err != nil || at.plain.Assume == nil {
		return symbol.SetOf(wishes...), err
	}
	instances, err := grounding.New(at.plain).Instances(ctx, f.numbers, shape.Atoms(groups), f.limit)
	if err != nil {
		return symbol.Set{}, err
	}
	session, err := solve.New(ctx, instances.Program, solve.Options{Threads: 1, Seed: s.random.Uint64()})
	if err != nil {
		return symbol.Set{}, err
	}
	model, found, err := session.Solve(ctx)
	if !found {
		return symbol.Set{}, cmp.Or(err, errNoInstance)
	}
	atoms := map[string]program.Atom{}
	for a, name := range instances.Atoms {
		atoms[name] = program.Atom(a)
	}
	var granted []program.Literal
	for i := 0; i < len(wishes) && err == nil; i++ {
		wish, other := circuit.Of(atoms[wishes[i].String()]), model
		if found = model.Has(wish.Atom()); !found {
			other, found, err = session.Solve(ctx, append(granted, wish)...)
		}
		if found {
			model, granted = other, append(granted, wish)
		}
	}
	drawn := symbol.SetOf()
	for a := range model.All() {
		if !instances.Symbols[a].IsNone() {
			drawn.Add(instances.Symbols[a])
		}
	}
	return drawn, err
}
