package analysis_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/testkit"
)

// boundedInAllWays returns the aggregate with no bound, one on either side, and two.
func boundedInAllWays(aggregate string) []string {
	all := []string{aggregate}
	for _, relation := range []string{"", "<", "<=", "=", "!=", ">", ">="} {
		for _, bound := range []string{"-1", "0", "1", "2", "a", "(1..2)", "(0;2)"} {
			all = append(all, bound+relation+aggregate, aggregate+relation+bound, bound+relation+aggregate+bound, "0<="+aggregate+relation+bound)
		}
	}
	return all
}

func TestStatementsOfOneNormalFormHaveTheSameAnswers(t *testing.T) {
	testkit.Tool(t, "clingo")
	merged := testkit.Often(t, "a statement has the form of another", 30)
	var comparisons []string
	for _, relation := range []string{"<", "<=", "=", "!=", ">", ">="} {
		for _, term := range []string{"1", "a", "(1..2)", "(0;2)", "X/0"} {
			comparisons = append(comparisons, "X"+relation+term, term+relation+"X", "not X"+relation+term, "not "+term+relation+"X")
		}
	}
	for template, parts := range map[string][]string{
		"%s :- q(1).":                    boundedInAllWays("{ p(1..2) }"),
		"%s.":                            boundedInAllWays("#count { X : p(X) : q(X) }"),
		"p(1) :- not %s.":                boundedInAllWays("{ q(X) }")[1:], // clingo 5.4 ignores the "not" if there is no bound
		"p(1) :- %s.":                    boundedInAllWays("#count { 1 : p(1); 2 : q(1); 3 : q(2) }"),
		"p(2) :- %s.":                    boundedInAllWays("#sum { -1 : q(1); 2 : q(2); 1 : p(2) }"),
		"p(3) :- %s.":                    boundedInAllWays("#sum+ { X : q(X) }"),
		"p(4) :- %s.":                    boundedInAllWays("#min { X : q(X) }"),
		"p(5) :- not not %s.":            boundedInAllWays("#max { X : q(X) }"),
		"p(X) :- q(X), %s.":              comparisons,
		"p(1) :- %s : q(X).":             comparisons,
		"{ p(X) : q(X), %s }.":           comparisons,
		"%s :- q(X).":                    comparisons,
		"p(1) :- 1 { %s : q(X); q(3) }.": comparisons,
	} {
		forms := map[string][]string{}
		var statements []string
		for _, part := range slices.Compact(slices.Sorted(slices.Values(parts))) {
			statement := fmt.Sprintf(template, part)
			// An interval or a pool may become several statements, and then all of them must agree.
			var form []string
			for _, s := range mustLoad(t, statement).Statements() {
				form = append(form, analysis.Canonical(new(analysis.Normalized(s))))
			}
			key := strings.Join(form, " ")
			merged.Count(len(forms[key]) > 0)
			forms[key], statements = append(forms[key], statement), append(statements, statement)
		}
		answers := answersOfEach(t, statements)
		for _, form := range slices.Sorted(maps.Keys(forms)) {
			for _, statement := range forms[form][1:] {
				if diff := cmp.Diff(answers[forms[form][0]], answers[statement]); diff != "" {
					t.Errorf("%s and %s have one form, but other answers:\n%s", forms[form][0], statement, diff)
				}
			}
		}
	}
}

// answersOfEach solves all statements in one call, in which a choice switches one of them on.
func answersOfEach(t *testing.T, statements []string) map[string][]string {
	text := fmt.Sprintf("{ q(1..2) }. 1 { on(0..%d) } 1.\n", len(statements)-1)
	switches := map[string]string{}
	for i, statement := range statements {
		on, separator := fmt.Sprintf("on(%d)", i), " :- "
		if strings.Contains(statement, ":-") {
			separator = "; "
		}
		switches[on] = statement
		text += strings.TrimSuffix(statement, ".") + separator + on + ".\n"
	}
	answers := map[string][]string{}
	for _, answer := range testkit.Distinct(testkit.Clingo(t, text)) {
		statement := switches[answer.Atoms[0]] // "on" sorts first
		answers[statement] = append(answers[statement], strings.Join(answer.Atoms[1:], " "))
	}
	return answers
}
