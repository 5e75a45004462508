// Package shape works out what instances look like, from examples and from the encodings.
//
// The facts of an input are split by the form of their terms into relations, whose columns
// hold plain values (form.go). Following variables through the encodings tells which columns
// are of one sort, and what each is used for (usage.go). Constraints are then kept if all
// examples pass them, and either the encodings lean on them or chance is an unlikely cause.
// Last, the package offers the atoms of which instances of a given size are made (atoms.go).
package shape

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// Example is an instance.
type Example struct {
	Facts []symbol.Symbol
	// Constants are the numbers that names stand for with this instance.
	Constants map[string]int64
}

// Evidence is what a shape is learnt from.
type Evidence struct {
	// Statements are those of the old encoding and of any assumptions, and Rewritten those that only the new one has.
	// In both the Parameters are left as names.
	Statements, Rewritten []syntax.Statement
	// Sorts has the numbers that the statements compare arguments with.
	Sorts *analysis.Sorts
	// Inputs are the predicates that instances may give, and Absent those that they never do.
	Inputs, Absent []symbol.Signature
	Examples       []Example
	// Parameters are the constants that stand for numbers.
	Parameters []string
	// Reserved are the names that stand for constants, and so for no value of an instance.
	Reserved analysis.Names
}

// Constraint is one line of a shape.
type Constraint struct {
	// Rule is clingo text, and Meaning says it in a few words. Several rules may share one meaning.
	Rule, Meaning string
	// OfSorts marks a constraint that only says which values an argument takes.
	OfSorts bool
}

// Shape describes a family of instances. It is for one goroutine.
type Shape struct {
	Constraints []Constraint

	evidence  Evidence
	table     *symbol.Table
	relations []*relation
	// constants are like relations with one row, which lets a constant be a count or a maximum.
	constants []*relation
	// pairReferences has each pair of columns that lies within another relation's, and that other.
	pairReferences [][2]pair
}

// Learn returns the shape. All examples pass its constraints.
func Learn(evidence Evidence) *Shape {
	s := &Shape{evidence: evidence, table: symbol.NewTable()}
	s.findRelations()
	s.traceUsage(s.relations)
	s.relations = slices.DeleteFunc(s.relations, func(r *relation) bool { return !r.isRead })
	s.joinSortsByNames()
	s.joinSortsByTags()

	s.learnReferences()
	s.guessReferences()
	for _, r := range s.relations {
		s.learnSingle(r)
	}
	for _, r := range s.relations {
		s.learnPartnerOfSingle(r)
		if !s.learnTable(r) {
			s.learnRanges(r)
			s.learnKeys(r)
			s.learnPairs(r)
		}
	}
	s.learnNumbers()
	for _, r := range s.relations {
		s.learnValues(r)
	}
	for _, predicate := range evidence.Absent {
		s.require(fmt.Sprintf("no %s", predicate), ":- %s.", s.plainRelation(predicate).atom(nil))
	}
	return s
}

func constraint(meaning, format string, args ...any) Constraint {
	return Constraint{Rule: fmt.Sprintf(format, args...), Meaning: meaning}
}

func (s *Shape) add(c Constraint) { s.Constraints = append(s.Constraints, c) }

func (s *Shape) require(meaning, format string, args ...any) {
	s.add(constraint(meaning, format, args...))
}

// Text returns the constraints as a program, with a comment on each line.
func Text(constraints []Constraint) string {
	const widest = 60
	width := 0
	for _, c := range constraints {
		if len(c.Rule) <= widest {
			width = max(width, len(c.Rule))
		}
	}
	var text strings.Builder
	for _, c := range constraints {
		fmt.Fprintf(&text, "%-*s %% %s\n", width, c.Rule, c.Meaning)
	}
	return text.String()
}

// Forms returns the form of each relation, with a sample of the values that the examples have in it.
func (s *Shape) Forms() (forms []string) {
	for _, r := range s.relations {
		text := r.atom(r.variables(r.columns...))
		if rows := r.allRows(); len(rows) > 0 && len(r.columns) > 0 {
			text += ", as in " + s.table.String(r.build(s.table, rows[0]))
		}
		forms = append(forms, text)
	}
	return forms
}

// trustedExamples is the number of examples from which something that holds in all is no coincidence.
const trustedExamples = 3

func (s *Shape) hasManyExamples() bool { return len(s.evidence.Examples) >= trustedExamples }

// Mentions reports whether a constraint ties the constant to the facts.
func (s *Shape) Mentions(constant string) bool {
	return slices.ContainsFunc(s.Constraints, func(c Constraint) bool { return strings.Contains(c.Rule, " = "+constant+",") })
}

// AllButOne returns constraints that let an instance break those of one meaning, unless that is among the kept.
func AllButOne(constraints []Constraint, kept []string) (relaxed []Constraint) {
	numbers := map[string]int{}
	for _, c := range constraints {
		if strings.HasPrefix(c.Rule, ":-") && !slices.Contains(kept, c.Meaning) {
			numbers[c.Meaning] = cmp.Or(numbers[c.Meaning], len(numbers)+1)
			c.Rule = fmt.Sprintf("broken'line(%d) %s", numbers[c.Meaning], c.Rule)
		}
		relaxed = append(relaxed, c)
	}
	return append(relaxed, Constraint{Rule: ":- 2 { broken'line(N) }."})
}

// LeastFor returns the least value of a constant that has none, with which the example passes the constraints.
func (s *Shape) LeastFor(constant string, example int) (least int64) {
	for _, r := range s.constants {
		for i := 0; r.constant == constant && i < len(r.columns[0].spans); i++ {
			c := r.columns[0].spans[i]
			for _, values := range c.relation.rows[example] {
				least = max(least, s.number(values[c.index]))
			}
		}
	}
	return least
}
