// Package wording turns causes and remarks into sentences. It lies below package
// equiv, which fills its public text fields with them.
package wording

import (
	"context"
	"fmt"
	"strings"

	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// Advice says what a user can do about a remark, or returns "". That depends on
// the front end: the command line has flags, and the playground has editors.
type Advice func(remark.Remark) string

type adviceKey struct{}

// WithAdvice makes the comparisons under a context give a front end's own advice. Like a
// locale it travels with the request, so the public options need no field for it.
func WithAdvice(ctx context.Context, advice Advice) context.Context {
	return context.WithValue(ctx, adviceKey{}, advice)
}

// AdviceIn returns the context's advice, which by default is the command line's.
func AdviceIn(ctx context.Context) Advice {
	if advice, given := ctx.Value(adviceKey{}).(Advice); given {
		return advice
	}
	return commandLine
}

// Word puts a remark into words, followed by the advice. It returns "" for nil.
func (advice Advice) Word(r remark.Remark) string {
	finding := describe(r)
	if strings.HasSuffix(finding, ".") {
		return joinNonEmpty(" ", finding, advice(r))
	}
	return joinNonEmpty("; ", finding, advice(r))
}

func commandLine(r remark.Remark) string {
	switch r := r.(type) {
	case remark.ShownUnevenly:
		return "To compare the same predicates on both sides, name each with --output."
	case remark.HelpersShown:
		if r.RestDiffers {
			return "To see how, add #show statements, or name the predicates to compare with --output."
		}
		return fmt.Sprintf("If that is only a helper, compare with --hide %s, or add #show statements.", strings.Join(symbol.Strings(r.Predicates), " --hide "))
	case remark.UnvettedInstance:
		return "If such instances cannot occur, say which can in a file for --assume."
	case remark.OpenRecursion:
		return "If it is an input such as a horizon that ends the recursion, give that as a fact in a file for --assume."
	case remark.IdleAssumptions:
		return "To make that an input, name all inputs with --input."
	case remark.UnsetName:
		return fmt.Sprintf("Set it with -c %s=N or a #const.", r.Name)
	case remark.MarksDialect:
		return "--dialect lparse lets it go"
	case remark.NotAnInput:
		return "name it with --input if instances may give it"
	case remark.AmbiguousConstant:
		return "choose a value with -c"
	}
	return diffAdvice(r)
}

// Abbreviate joins the items with commas. Past limit, it counts the rest.
func Abbreviate(items []string, limit int) string {
	if len(items) <= limit+1 {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:limit], ", "), len(items)-limit)
}

// list abbreviates for a sentence.
func list(items []string) string { return Abbreviate(items, 8) }

func predicates(signatures []symbol.Signature) string { return list(symbol.Strings(signatures)) }
