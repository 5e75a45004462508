package diff

import (
	"context"
	"errors"
	"maps"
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
	e, f := s.examples[index], family{limit: exampleLimit * s.limit()}
	facts := slices.DeleteFunc(slices.Clone(e.Facts), func(fact symbol.Symbol) bool {
		return !s.space.Roles.SuppliesInstances(fact.Signature()) || s.horizon.gives(fact.Signature())
	})
	numbers, isSeen := s.numberPredicates(), map[string]bool{}
	for _, at := range s.settings(max(1, size)) {
		maps.Copy(at.constants, e.constants)
		for _, p := range s.parameters { // a constant that the shape ties to the facts must fit the example's
			if least := s.shape.LeastFor(p.name, index); least > 0 && !p.isWritten {
				at.constants[p.name] = strconv.FormatInt(least, 10)
			} else if p.isWritten && s.shape.Mentions(p.name) {
				delete(at.constants, p.name)
			}
		}
		if at = s.withHorizon(at, at.horizon); isSeen[at.key()] {
			continue
		}
		isSeen[at.key()] = true
		f.setting, f.known, f.numbers = at, nil, s.horizon.facts(at.horizon)
		for _, fact := range facts {
			if numbers[fact.Signature()] {
				f.numbers = append(f.numbers, fact)
			} else {
				f.known = append(f.known, fact)
			}
		}
		claims := s.open()
		switch decided, err := s.examine(ctx, brief, f, claims); {
		case errors.Is(err, errNoInstance) && s.Assume != nil && !isDone && len(s.settings(size)) == 1:
			s.warnings = append(s.warnings, remark.ExampleRuledOut{Name: e.name})
			return false, nil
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

// numberPredicates returns the inputs that give one number, such as a horizon.
func (s *search) numberPredicates() symbol.Signatures {
	groups, _ := s.shape.Groups(shape.Scale{Size: 1}, 1, s.random)
	return signatures(shape.Atoms(slices.DeleteFunc(groups, func(g shape.Group) bool { return !g.AreNumbers })))
}
