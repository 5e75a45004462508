package diff

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/mcequiv/mcequiv/equiv/internal/shape"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// searchExamples tries parts of the examples, and then the examples themselves, the smallest first.
func (s *search) searchExamples(ctx context.Context, size int, share time.Duration) error {
	if len(s.examples) == 0 || s.generates() {
		return nil
	}
	s.report(remark.SearchingExamples{})
	brief, stop := context.WithTimeout(ctx, share/2)
	defer stop()
	for n := 0; n < mostParts && brief.Err() == nil && len(s.open()) > 0 && len(s.examples[0].Facts) > 4*size; n++ {
		groups := s.withoutHorizon(s.shape.PartOf(s.random.IntN(len(s.examples)), s.capped(2+n%max(1, size)), s.random))
		if err := s.searchAround(ctx, brief, max(1, size), groups, s.open()); err != nil {
			return err
		}
	}
	brief, stop = context.WithTimeout(ctx, share)
	defer stop()
	for ; s.nextExample < len(s.examples) && brief.Err() == nil && len(s.open()) > 0; s.nextExample++ {
		if isDone, err := s.searchExample(ctx, brief, s.nextExample, size); err != nil || !isDone && brief.Err() != nil {
			return err
		}
	}
	return nil
}

func (s *search) searchExample(ctx, brief context.Context, index, size int) (isDone bool, err error) {
	families := s.familiesOf(index, size)
	for _, f := range families {
		claims := s.open()
		switch decided, err := s.examine(ctx, brief, f, claims); {
		case errors.Is(err, errNoInstance) && s.Assume != nil && len(families) == 1:
			s.warnings = append(s.warnings, remark.ExampleRuledOut{Name: s.examples[index].name})
		case errors.Is(err, errNoInstance):
		case isTooLarge(err):
			s.obstacle = err
			return false, nil
		case err != nil || len(decided) < len(claims):
			return false, err
		default:
			isDone = true
		}
	}
	if isDone {
		s.covered.ExamplesDone++
	}
	return isDone, nil
}

// searchNear searches the instances that differ from an example in a few facts.
func (s *search) searchNear(ctx, brief context.Context, index, size int, claims []Claim) error {
	const openFacts = 24
	brief, stop := context.WithTimeout(brief, s.slice/samplesPerSlice)
	defer stop()
	families := s.familiesOf(index, size)
	f := families[s.random.IntN(len(families))]
	f.free = slices.DeleteFunc(s.shape.Near(index, openFacts, s.random), func(atom symbol.Symbol) bool { return s.horizon.gives(atom.Signature()) })
	f.known, f.limit = slices.DeleteFunc(slices.Clone(f.known), symbol.SetOf(f.free...).Has), s.limit()/4
	if _, err := s.examine(ctx, brief, f, claims); !errors.Is(err, errNoInstance) && !isTooLarge(err) {
		return unlessStop(err)
	}
	return nil
}

// familiesOf returns an example under each setting of a size, as far as it leaves the constants open.
func (s *search) familiesOf(index, size int) (families []family) {
	e, isNumber, isSeen := s.examples[index], s.numberPredicates(), map[string]bool{}
	var known, numbers []symbol.Symbol
	for _, fact := range e.Facts {
		switch p := fact.Signature(); {
		case !s.space.Roles.SuppliesInstances(p) || s.horizon.gives(p):
		case isNumber[p]:
			numbers = append(numbers, fact)
		default:
			known = append(known, fact)
		}
	}
	for _, at := range s.settings(max(1, size)) {
		for _, p := range s.parameters { // a constant that the shape ties to the facts must fit the example's
			switch least := s.shape.LeastFor(p.name, index); {
			case e.constants[p.name] != "":
				at.constants[p.name] = e.constants[p.name]
			case least > 0 && !p.isWritten:
				at.constants[p.name] = strconv.FormatInt(least, 10)
			case p.isWritten && (s.shape.Mentions(p.name) || s.shrinks):
				delete(at.constants, p.name)
			}
		}
		if !isSeen[at.key()] {
			isSeen[at.key()] = true
			families = append(families, family{setting: at, known: known, numbers: slices.Concat(numbers, s.horizon.facts(at.horizon)), limit: exampleLimit * s.limit()})
		}
	}
	return families
}

// remarkOnExamples tells whether a difference shows on the user's own instances too, where there can be no doubt that it counts.
func (s *search) remarkOnExamples(ctx context.Context) error {
	failed := slices.DeleteFunc(slices.Clone(s.Required), func(c Claim) bool { return !s.hasFailed(c) })
	if len(s.examples) == 0 || s.generates() || s.space.Presets.Remain {
		return nil
	}
	areAllDone := true
	for index, e := range s.examples {
		families := s.familiesOf(index, leastSize)
		areAllDone = areAllDone && len(families) == 1
		for _, f := range families {
			at, err := s.spacesAt(ctx, f.setting)
			if err != nil {
				return err
			}
			t, err := s.trialOf(ctx, at.plain, f, failed)
			if err != nil && !errors.Is(err, errNoInstance) {
				return err
			}
			if err == nil && slices.ContainsFunc(failed, func(c Claim) bool { return t.findings[c] != nil }) {
				s.remarks = append(s.remarks, remark.ShownByExample{Name: e.name})
				return nil
			}
			areAllDone = areAllDone && err == nil && !slices.ContainsFunc(failed, func(c Claim) bool { return !t.holds[c] })
		}
	}
	if areAllDone {
		s.remarks = append(s.remarks, remark.ShownByExample{Examples: len(s.examples)})
	}
	return nil
}

// numberPredicates returns the inputs that give one number, such as a horizon.
func (s *search) numberPredicates() symbol.Signatures {
	groups, _ := s.shape.Groups(shape.Scale{Size: 1}, 1, s.random)
	return signatures(shape.Atoms(slices.DeleteFunc(groups, func(g shape.Group) bool { return !g.AreNumbers })))
}
