package diff

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// horizon says how an incremental side's horizon shows in a single-shot side.
type horizon struct {
	isUsed bool
	// constants and numbers are set to the horizon, and ranges count up to it from their first value.
	constants []string
	numbers   []symbol.Signature
	ranges    map[symbol.Signature]int64
	// only, unless it is 0, is the one horizon that the single-shot side has.
	only int
}

// tieHorizon looks for what only the single-shot side has, and uses as a number of steps.
func (q *question) tieHorizon() {
	h := &q.horizon
	h.isUsed, h.ranges = q.units[0].IsIncremental() || q.units[1].IsIncremental(), map[symbol.Signature]int64{}
	single := slices.IndexFunc(q.units[:], func(unit *load.Unit) bool { return !unit.IsIncremental() })
	if !h.isUsed || single < 0 {
		return
	}
	isOwn := func(p symbol.Signature) bool { return q.space.Roles.Sides[1-single].Uses[p] == 0 }
	numbers, ranges := q.shape.TimeInputs()
	h.numbers = slices.DeleteFunc(numbers, func(p symbol.Signature) bool { return !isOwn(p) })
	maps.Copy(h.ranges, ranges)
	maps.DeleteFunc(h.ranges, func(p symbol.Signature, _ int64) bool { return !isOwn(p) })
	for _, isWritten := range []bool{false, true} {
		if i := slices.IndexFunc(q.parameters, func(p parameter) bool { return p.isWritten == isWritten && p.terms == nil && !p.usedBy[1-single] }); i >= 0 && !h.isTied() {
			h.constants = []string{q.parameters[i].name}
			q.parameters = slices.Delete(q.parameters, i, i+1)
		}
	}
	if !h.isTied() {
		h.only = lastStep(q.units[single].Statements(), q.space.Units[1-single].Statements())
	}
}

func (h *horizon) isTied() bool { return len(h.constants)+len(h.numbers)+len(h.ranges) > 0 }

// lastStep returns the greatest end of an interval that the single-shot side has and the other has not, or 0.
func lastStep(single, incremental []syntax.Statement) (last int) {
	ends := [2]map[int]bool{{}, {}}
	for i, statements := range [][]syntax.Statement{single, incremental} {
		for j := range statements {
			statements[j].Walk(syntax.Subterms(func(t *syntax.Term, _ syntax.Place) {
				if t.Kind == syntax.Interval && t.Args()[1].Kind == syntax.Number {
					ends[i][int(t.Args()[1].Number)] = true
				}
			}))
		}
	}
	for end := range ends[0] {
		if !ends[1][end] {
			last = max(last, end)
		}
	}
	return last
}

// gives reports whether the horizon settles the predicate's facts.
func (h *horizon) gives(p symbol.Signature) bool {
	_, isRange := h.ranges[p]
	return isRange || slices.Contains(h.numbers, p)
}

// facts returns those that tell the single-shot side the horizon.
func (h *horizon) facts(steps int) (facts []symbol.Symbol) {
	table := symbol.NewTable()
	for _, p := range h.numbers {
		facts = append(facts, table.Apply(p, table.Symbol(table.Number(int32(steps)))))
	}
	for _, p := range slices.SortedFunc(maps.Keys(h.ranges), symbol.Signature.Compare) {
		for n := h.ranges[p]; n <= int64(steps); n++ {
			facts = append(facts, table.Apply(p, table.Symbol(table.Number(int32(n)))))
		}
	}
	return facts
}

// warnOfRedefinitions tells of a step that defines an atom again. We take the rules of both steps, but clingo would stop.
func (s *search) warnOfRedefinitions(ctx context.Context) {
	if !s.horizon.isUsed {
		return
	}
	ctx, stop := context.WithTimeout(ctx, s.slice/6)
	defer stop()
	var facts strings.Builder
	for _, e := range s.examples[:min(1, len(s.examples))] {
		for _, fact := range e.Facts {
			facts.WriteString(fact.String() + ".\n")
		}
	}
	const steps = 2
	units, err := s.unitsAt(ctx, s.withHorizon(s.settings(1)[0], steps))
	for side := 0; side < 2 && err == nil; side++ {
		var unit *load.Unit
		if unit, err = units[side].With(ctx, grounding.ContextFile, facts.String()); err != nil || !s.units[side].IsIncremental() {
			continue
		}
		if fault := unit.CheckRedefinitions(ctx); fault != nil && !guard.IsStop(fault) && !errors.Is(fault, ground.ErrLimit) {
			s.warnings = append(s.warnings, remark.Redefinition{Side: remark.Side(side), Err: fault})
		}
	}
}
