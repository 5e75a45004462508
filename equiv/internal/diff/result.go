package diff

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

func (s *search) result(ctx context.Context) *Result {
	r := &Result{New: s.units[1], HasCosts: s.hasCosts, IsThin: s.isThin(), Compared: s.compared(), Predicates: s.space.Summary(), Shape: s.shapeText(),
		Warnings: s.warnings, Remarks: s.remarks, Constants: s.constantRemarks()}
	r.OldPredicates = s.units[0].Renameable()
	inputs, absent := len(r.Predicates.Inputs), symbol.Strings(s.absent)
	r.Predicates.Inputs = slices.DeleteFunc(slices.Clone(r.Predicates.Inputs), func(name string) bool { return slices.Contains(absent, name) })
	for _, c := range allClaims {
		r.Claims[c] = s.outcome(ctx, s.standIn(c))
	}
	for _, c := range s.changes {
		if !c.isAdded {
			r.Changes = append(r.Changes, c.Change)
		}
	}
	if s.Assume != nil {
		r.Assumed = []string{"as in " + s.Assume.Name()}
	} else {
		for _, c := range s.shape.Constraints {
			if !c.OfSorts {
				r.Assumed = append(r.Assumed, c.Meaning)
			}
		}
		r.Assumed = xslices.Distinct(r.Assumed)
	}
	if s.sawInstance && (len(s.open()) > 0 || s.covered.IsFinite) {
		s.covered.Examples, s.covered.HasInputs = len(s.examples), len(s.inputs) > 0 || s.generates() || inputs > len(absent)
		if s.generates() {
			s.covered.Generator = s.Assume.Name()
		}
		r.Covered = s.covered
	}
	return r
}

func (s *search) outcome(ctx context.Context, c Claim) Outcome {
	p := &s.claims[c]
	switch idle := s.idle(c); {
	case p.Witness != nil:
		return Outcome{Exact: true, Witness: p.Witness}
	case s.isVacuous(c):
		return Outcome{Reason: remark.NothingCompared{}}
	case p.Exact:
		return p.Outcome
	case p.isDoubted:
		return Outcome{Reason: remark.Unchecked{}}
	case p.sawAnswer && len(idle) == 0 && p.isSampled && p.wholeSize < s.covered.WholeSize:
		return Outcome{Holds: true, Reason: remark.SearchedLess{WholeSize: p.wholeSize}}
	case p.sawAnswer && len(idle) == 0:
		return Outcome{Holds: true}
	case slices.ContainsFunc(idle, func(c *change) bool { return !c.Exercised }) && p.sawAnswer:
		return Outcome{Reason: remark.IdleChanges{IsCutShort: ctx.Err() != nil}}
	case !s.sawInstance && s.obstacle != nil:
		return Outcome{Reason: remark.Limit{Err: s.obstacle}}
	case !s.sawInstance && ctx.Err() == nil:
		return Outcome{Reason: remark.NoInstanceAllowed{}}
	case !slices.ContainsFunc(s.claims[:], func(other progress) bool { return other.sawAnswer }) && s.sawInstance && !s.isAnswerOpen && ctx.Err() == nil && s.covered.WholeSize+s.covered.Samples+s.covered.ExamplesDone+max(0, p.wholeSize+1) > 0:
		return Outcome{Reason: remark.NoAnswerSeen{}}
	case ctx.Err() != nil:
		return Outcome{Reason: remark.Limit{Err: ctx.Err()}}
	default:
		return Outcome{Reason: remark.TooHard{}}
	}
}

func (s *search) constantRemarks() (remarks []remark.Remark) {
	sorted := func(values []int64) []int64 { return slices.Compact(slices.Sorted(slices.Values(values))) }
	isProved := len(s.open()) == 0
	if s.horizon.isUsed && (isProved || len(s.horizons) > 0) {
		tied := slices.Concat(s.horizon.constants, symbol.Strings(s.horizon.numbers), symbol.Strings(slices.SortedFunc(maps.Keys(s.horizon.ranges), symbol.Signature.Compare)))
		remarks = append(remarks, remark.HorizonsTried{Values: sorted(s.horizons), Tied: tied})
	}
	names := maps.Clone(s.space.Constants)
	for _, p := range s.parameters {
		names[p.name] = true
	}
	for _, name := range slices.Sorted(maps.Keys(names)) {
		values := [2]string{contexts.ValueOf(s.units[0], name), contexts.ValueOf(s.units[1], name)}
		i := slices.IndexFunc(s.parameters, func(p parameter) bool { return p.name == name })
		switch {
		case slices.Contains(s.horizon.constants, name):
		case i >= 0 && s.parameters[i].terms != nil:
			remarks = append(remarks, remark.ValueKept{Name: name, Value: strings.Join(s.parameters[i].terms, ", "), Side: remark.Both})
		case len(s.tried[name]) > 0 || i >= 0 && !s.parameters[i].isWritten && isProved:
			remarks = append(remarks, remark.ValuesTried{Name: name, Values: sorted(s.tried[name])})
		case i >= 0 && !s.parameters[i].isWritten:
		case values[0] == values[1]:
			remarks = append(remarks, remark.ValueKept{Name: name, Value: values[0], Side: remark.Both})
		default:
			for side, value := range values {
				if value != "" {
					remarks = append(remarks, remark.ValueKept{Name: name, Value: value, Side: remark.Side(side)})
				}
			}
		}
	}
	return remarks
}
