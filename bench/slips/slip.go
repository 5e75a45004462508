package main

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// The kinds of slip.
const (
	droppedConstraint = "constraint"
	wrongComparison   = "comparison"
	swappedArguments  = "arguments"
	lostNot           = "not"
)

var kinds = []string{droppedConstraint, wrongComparison, swappedArguments, lostNot}

// slip is an encoding with one statement changed or dropped.
type slip struct {
	kind string
	// line is where the statement starts, and number counts the slips of this kind there.
	line, number int
	// before and after are the statement on one line. after is empty if it is dropped.
	before, after string
	text          string
}

// slipsOf returns the safe slips of an encoding, in the order of its statements.
func slipsOf(ctx context.Context, encoding *load.Unit, text string) (slips []slip) {
	statements := encoding.Written()
	seen := map[string]bool{}
	numbers := map[[2]int]int{}
	for i, s := range statements {
		if s.Kind != syntax.Rule && s.Kind != syntax.Minimize {
			continue
		}
		line := s.Origin().Line
		for k, kind := range kinds {
			for _, after := range changed(s, kind) {
				slipped := text[:s.Span.Start] + withSiblings(statements, i, after) + text[s.Span.End:]
				if after == s.String() || seen[slipped] {
					continue
				}
				seen[slipped] = true
				if _, err := load.Text(ctx, load.Options{}, "slip.lp", slipped); err == nil {
					numbers[[2]int{line, k}]++
					slips = append(slips, slip{kind, line, numbers[[2]int{line, k}], s.String(), after, slipped})
				}
			}
		}
	}
	return slips
}

// withSiblings prints what replaces the text of a statement. The elements of a #minimize share one text.
func withSiblings(statements []syntax.Statement, index int, replacement string) string {
	var printed []string
	for i, s := range statements {
		if i == index {
			printed = append(printed, replacement)
		} else if s.Span == statements[index].Span {
			printed = append(printed, s.String())
		}
	}
	return strings.Join(printed, " ")
}

// changed returns the text of the statement after each slip of the kind.
func changed(s syntax.Statement, kind string) []string {
	switch kind {
	case wrongComparison:
		return withOneLiteralChanged(s, otherComparisons)
	case swappedArguments:
		return withOneLiteralChanged(s, otherArguments)
	case lostNot:
		return withOneLiteralChanged(s, withoutNot)
	}
	if s.Kind == syntax.Rule && len(s.Head()) == 0 {
		return []string{""}
	}
	return nil
}

func withOneLiteralChanged(s syntax.Statement, variants func(syntax.Literal) []syntax.Literal) (texts []string) {
	for {
		toSkip := len(texts)
		rewritten := s.Rewrite(syntax.Rewriter{Literal: func(l syntax.Literal, _ syntax.Place) (syntax.Literal, bool) {
			own, index := variants(l), toSkip
			if toSkip -= len(own); index >= 0 && index < len(own) {
				return own[index], true
			}
			return l, false
		}})
		if toSkip >= 0 {
			return texts
		}
		texts = append(texts, rewritten.String())
	}
}

var mistakenFor = map[syntax.Relation]syntax.Relation{
	syntax.Less: syntax.LessEqual, syntax.LessEqual: syntax.Less,
	syntax.Greater: syntax.GreaterEqual, syntax.GreaterEqual: syntax.Greater,
	syntax.Equal: syntax.LessEqual, syntax.NotEqual: syntax.Less,
}

func otherComparisons(l syntax.Literal) (variants []syntax.Literal) {
	for i, guard := range l.Guards() {
		guards := slices.Clone(l.Guards())
		guards[i].Relation = mistakenFor[guard.Relation]
		variants = append(variants, l.WithParts(guards, l.Condition(), l.Aggregate()))
	}
	return variants
}

func withoutNot(l syntax.Literal) []syntax.Literal {
	if l.Sign == program.Plain {
		return nil
	}
	l.Sign = program.Plain
	return []syntax.Literal{l}
}

func otherArguments(l syntax.Literal) (variants []syntax.Literal) {
	if l.Kind != syntax.AtomLiteral {
		return nil
	}
	for _, l.Term = range withNeighboursSwapped(l.Term) {
		variants = append(variants, l)
	}
	return variants
}

// withNeighboursSwapped exchanges two neighbouring arguments of the term, or of one within it.
func withNeighboursSwapped(t syntax.Term) (variants []syntax.Term) {
	for i, argument := range t.Args() {
		if t.Kind == syntax.Function && i > 0 {
			arguments := slices.Clone(t.Args())
			arguments[i-1], arguments[i] = arguments[i], arguments[i-1]
			variants = append(variants, t.WithArgs(arguments...))
		}
		for _, inner := range withNeighboursSwapped(argument) {
			arguments := slices.Clone(t.Args())
			arguments[i] = inner
			variants = append(variants, t.WithArgs(arguments...))
		}
	}
	return variants
}

// sample draws so many slips, from each kind in turn, or takes all if count is 0. It always draws the same ones.
func sample(slips []slip, count int) []slip {
	if count == 0 || count >= len(slips) {
		return slips
	}
	order := rand.New(rand.NewPCG(1, 1)).Perm(len(slips))
	turn, drawn := make([]int, len(slips)), map[string]int{}
	for _, i := range order {
		turn[i] = drawn[slips[i].kind]
		drawn[slips[i].kind]++
	}
	slices.SortStableFunc(order, func(a, b int) int { return turn[a] - turn[b] })
	var chosen []slip
	for _, i := range slices.Sorted(slices.Values(order[:count])) {
		chosen = append(chosen, slips[i])
	}
	return chosen
}
