package main

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// generator is a program whose answers are small well-formed instances. Its choices set the sizes,
// and its other rules say what is well-formed. An atom const(Name,Value) sets a constant.
type generator struct {
	text  string
	facts shown
}

var constAtom = regexp.MustCompile(`^const\((\w+),(.+)\)$`)

func newGenerator(ctx context.Context, name, text string) (*generator, error) {
	unit, err := load.Text(ctx, load.Options{}, name, text)
	if err != nil {
		return nil, err
	}
	facts := shownBy(unit)
	if len(facts.predicates) == 0 {
		return nil, fmt.Errorf("%s must show the predicates of an instance", name)
	}
	facts.predicates = slices.DeleteFunc(facts.predicates, func(p symbol.Signature) bool {
		return p == symbol.Signature{Name: "const", Arity: 2}
	})
	return &generator{text, facts}, nil
}

// draw returns the distinct instances of so many seeds, the shortest first.
func (g *generator) draw(ctx context.Context, seeds int) (instances []instance, err error) {
	drawn := map[string]bool{}
	for seed := range seeds {
		l, err := runClingo(ctx, g.text, 1, "--rand-freq=1", fmt.Sprint("--seed=", seed+1))
		if err != nil {
			return nil, err
		}
		for answer := range l.costs {
			if !drawn[answer] {
				drawn[answer] = true
				instances = append(instances, instanceOf(answer))
			}
		}
	}
	if len(instances) == 0 {
		return nil, errors.New("the generator gives no instance")
	}
	slices.SortStableFunc(instances, func(a, b instance) int { return len(a.Facts) - len(b.Facts) })
	return instances, nil
}

func instanceOf(answer string) instance {
	var facts strings.Builder
	constants := map[string]string{}
	for _, atom := range atomsOf(answer) {
		if parts := constAtom.FindStringSubmatch(atom); parts != nil {
			constants[parts[1]] = parts[2]
		} else {
			facts.WriteString(atom + ".\n")
		}
	}
	return instance{facts.String(), constants}
}

// allows reports whether the generator, given the facts, needs no further ones and breaks no constraint.
// So an instance may be larger than those that it makes, and have other names.
func (g *generator) allows(ctx context.Context, facts string) (bool, error) {
	statements, err := syntax.Parse(syntax.NewFile("the witness", facts), syntax.Clingo)
	if err != nil {
		return false, err
	}
	var atoms []string
	for _, s := range statements {
		atoms = append(atoms, strings.TrimSuffix(s.String(), "."))
	}
	only, _ := g.facts.restrictedTo([]string{answerOf(atoms)})
	l, err := runClingo(ctx, g.text+"\n"+facts+"\n"+only, 1)
	return len(l.costs) > 0, err
}
