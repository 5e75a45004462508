package syntax

import (
	"strings"

	"github.com/mcequiv/mcequiv/program"
)

// Extension names something in a file of clingo's dialect that clingo 5.4 refuses
// or reads otherwise, or returns "".
func (r *Reading) Extension() string {
	text := r.File.Text
	if strings.ContainsFunc(text, func(c rune) bool { return IsBlank(c) && !strings.ContainsRune(" \t\r\n", c) }) {
		return "unusual white space"
	}
	if strings.Count(text, "\r") > strings.Count(text, "\r\n") {
		return "lines that end in a carriage return alone"
	}
	if r.includesIclingo {
		return "#include <iclingo>"
	}
	found := ""
	finder := Subterms(func(t *Term, _ Place) {
		if t.Kind == Number && strings.ContainsAny(r.File.Slice(t.Span), "xo") {
			found = "a hexadecimal or octal number"
		}
	})
	finder.Literal = func(l *Literal, at Place) {
		negatesAnonymous := l.Kind == AtomLiteral && l.Sign != program.Plain && l.Term.HasAnonymous()
		switch {
		case l.Kind == ComparisonLiteral && len(l.Guards()) > 1:
			found = "a chain of comparisons"
		case l.Kind == AggregateLiteral && l.Aggregate().Kind == Explicit:
			found = "an explicit constraint"
		case l.Kind == AggregateLiteral && l.Sign == program.Not && len(l.Guards()) == 0:
			found = "a negated aggregate without bounds"
		case negatesAnonymous && at.InHead && (l.Conditional || !at.Nested):
			found = "an anonymous variable in a head"
		case negatesAnonymous && l.Term.Kind == Minus:
			found = "an anonymous variable under both negations"
		}
	}
	for i := 0; i < len(r.statements) && found == ""; i++ {
		r.statements[i].Walk(finder)
	}
	return found
}
