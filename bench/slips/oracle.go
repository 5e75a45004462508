package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

const (
	// mostModels is how many stable models are listed, and mostChecked how many answers are checked if there are more.
	mostModels  = 400
	mostChecked = 40
	// priorities is how many, from 0 on, every cost is padded to. clingo does not say which ones it prints.
	priorities = 10
	// mostTimeouts is on how many instances a slip may be too slow before it is given up.
	mostTimeouts = 2
)

// oracle asks clingo whether a slip changes the answers of an encoding, or their least costs.
// The slip must have the encoding's #show statements.
type oracle struct {
	original string
	// additions go to both sides.
	additions string
	shown     shown
	// listings has the original's, by instance. It is nil where clingo was too slow.
	listings map[string]*listing
}

// newOracle compares what the encoding and the further #show statements show.
func newOracle(ctx context.Context, encoding, show string) (*oracle, error) {
	o := &oracle{original: encoding, additions: "\n#program base.\n" + show + "\n", listings: map[string]*listing{}}
	unit, err := load.Text(ctx, load.Options{}, "the encoding with "+showFile, encoding+o.additions)
	if err != nil {
		return nil, err
	}
	if o.shown = shownBy(unit); len(o.shown.predicates)+len(o.shown.terms) == 0 {
		return nil, fmt.Errorf("nothing is shown: list the predicates of an answer in %s", showFile)
	}
	if slices.ContainsFunc(unit.Written(), func(s syntax.Statement) bool { return s.Kind == syntax.Minimize }) {
		o.additions += fmt.Sprintf(":~ #true. [0@0..%d]\n", priorities-1)
	}
	return o, nil
}

// firstDifference returns the first of the instances on which the slip is shown to matter, or nil.
func (o *oracle) firstDifference(ctx context.Context, slipped string, instances []instance) (*instance, error) {
	timeouts := 0
	for _, i := range instances {
		switch differs, err := o.differs(ctx, slipped, i); {
		case errors.Is(err, errTooSlow):
			if timeouts++; timeouts == mostTimeouts {
				return nil, nil
			}
		case err != nil:
			return nil, err
		case differs:
			return &i, nil
		}
	}
	return nil, nil
}

// differs is true only if there is a difference. It can overlook one where there are too many answers to list.
func (o *oracle) differs(ctx context.Context, slipped string, i instance) (bool, error) {
	original, err := o.listOriginal(ctx, i)
	if original == nil {
		return false, err
	}
	changed, err := o.list(ctx, slipped, i, "")
	if err != nil {
		return false, err
	}
	suspects := disagreements(*original, changed)
	if len(suspects) == 0 || original.isComplete && changed.isComplete {
		return len(suspects) > 0, nil
	}
	only, canRestrict := o.shown.restrictedTo(suspects[:min(len(suspects), mostChecked)])
	if !canRestrict {
		return false, nil
	}
	var restricted [2]listing
	for side, text := range []string{o.original, slipped} {
		if restricted[side], err = o.list(ctx, text, i, only); err != nil || !restricted[side].isComplete {
			return false, err
		}
	}
	return len(disagreements(restricted[0], restricted[1])) > 0, nil
}

func (o *oracle) listOriginal(ctx context.Context, i instance) (*listing, error) {
	key := i.String()
	if known, isKnown := o.listings[key]; isKnown {
		return known, nil
	}
	switch l, err := o.list(ctx, o.original, i, ""); {
	case errors.Is(err, errTooSlow):
		o.listings[key] = nil
	case err != nil:
		return nil, err
	default:
		o.listings[key] = &l
	}
	return o.listings[key], nil
}

func (o *oracle) list(ctx context.Context, encoding string, i instance, restriction string) (listing, error) {
	return runClingo(ctx, encoding+o.additions+i.Facts+"\n"+restriction, mostModels, i.flags()...)
}

// disagreements returns the answers that only one listing has, or that have two costs, from each listing in turn.
func disagreements(a, b listing) (answers []string) {
	var own [2][]string
	for side, pair := range [2][2]listing{{a, b}, {b, a}} {
		for _, answer := range slices.Sorted(maps.Keys(pair[0].costs)) {
			cost := pair[0].costs[answer]
			other, isShared := pair[1].costs[answer]
			if !isShared || len(cost) == priorities && len(other) == priorities && slices.Compare(cost, other) < 0 {
				own[side] = append(own[side], answer)
			}
		}
	}
	for i := range max(len(own[0]), len(own[1])) {
		for _, list := range own {
			if i < len(list) {
				answers = append(answers, list[i])
			}
		}
	}
	return answers
}

// shown is what the #show statements of a program select.
type shown struct {
	predicates    []symbol.Signature
	terms         []syntax.Statement
	isIncremental bool
}

func shownBy(unit *load.Unit) shown {
	result := shown{isIncremental: unit.IsIncremental()}
	for _, s := range unit.Written() {
		switch s.Kind {
		case syntax.ShowSignature:
			result.predicates = append(result.predicates, s.Signature())
		case syntax.ShowTerm:
			result.terms = append(result.terms, s)
		}
	}
	return result
}

// restrictedTo returns rules that keep just the stable models with one of the answers.
// There are none for an incremental program that shows terms, which may depend on the step.
func (s shown) restrictedTo(answers []string) (rules string, ok bool) {
	var b strings.Builder
	fmt.Fprintf(&b, "#program base.\n{ _chosen(1..%d) } = 1.\n", len(answers))
	for i, answer := range answers {
		for _, atom := range atomsOf(answer) {
			fmt.Fprintf(&b, "_wanted(%s) :- _chosen(%d).\n", atom, i+1)
		}
	}
	step, isLast := "0", "#true"
	if s.isIncremental {
		step, isLast = "t", "t = imax-1"
		b.WriteString("#program check(t).\n")
	}
	for _, p := range s.predicates {
		variables := make([]string, p.Arity)
		for i := range variables {
			variables[i] = fmt.Sprint("X", i)
		}
		name, _, _ := strings.Cut(p.String(), "/")
		fmt.Fprintf(&b, "_shown(%s(%s),%s) :- %[1]s(%[2]s), %[4]s.\n", name, strings.Join(variables, ","), step, isLast)
	}
	for _, show := range s.terms {
		fmt.Fprintf(&b, "_shown(%s,0) :- #true", show.Terms()[0])
		for _, l := range show.Body() {
			fmt.Fprintf(&b, "; %s", l)
		}
		b.WriteString(".\n")
	}
	fmt.Fprintf(&b, ":- _shown(X,%s), not _wanted(X).\n:- _wanted(X), not _shown(X,%[1]s), %s.\n", step, isLast)
	return b.String(), !s.isIncremental || len(s.terms) == 0
}
