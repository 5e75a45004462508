package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/report/wording"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/source"
)

// compare answers the question that the request asks, or that its texts suggest.
func compare(ctx context.Context, r *reader, request Request) (response Response, err error) {
	if !slices.Contains([]string{"", "notions", "diff"}, request.Question) {
		return response, fmt.Errorf(`the question must be "notions" or "diff", not %q`, clip(request.Question))
	}
	var failures errorList
	parse := func(editor, text string) *source.Text {
		parsed, err := r.parse(ctx, editor, text)
		if err != nil {
			failures = append(failures, err)
		}
		return parsed
	}
	left, right := parse("left", request.Left), parse("right", request.Right)
	hasInstance := strings.TrimSpace(request.Instance) != ""
	isDiff := request.Question == "diff" ||
		request.Question == "" && (hasInstance || request.Shape != "" || isIncremental(left) || isIncremental(right))

	options := equiv.DiffOptions{Options: equiv.Options{Threads: 1}}
	if isDiff && hasInstance {
		options.Examples = []*source.Text{parse("instance", request.Instance)}
	}
	if isDiff && request.Shape != "" {
		options.Assume = parse(shapeFile, request.Shape)
	}
	if !isDiff && strings.TrimSpace(request.Assume) != "" {
		options.Assume = parse(assumeFile, request.Assume)
	}
	switch {
	case failures != nil:
		err = failures
	case isDiff:
		response.Diff, err = diff(ctx, left, right, options)
	default:
		response.Comparison, err = checkNotions(ctx, left, right, options.Options)
	}
	return response, err
}

func isIncremental(text *source.Text) bool { return text != nil && load.UnitOf(text).IsIncremental() }

func checkNotions(ctx context.Context, left, right *source.Text, options equiv.Options) (*Comparison, error) {
	for i, side := range []*source.Text{left, right} {
		if isIncremental(side) {
			return nil, &source.Error{Position: program.Position{File: []string{"left", "right"}[i]},
				Message: "the four notions do not take incremental encodings; choose “What changed” to compare them"}
		}
	}
	checking, cancel := half(ctx)
	defer cancel()
	results, err := equiv.Check(wording.WithAdvice(checking, advise), left, right, options)
	if err != nil {
		return nil, err
	}
	comparison := &Comparison{Results: xslices.Map(results, resultOf)}
	comparison.addPairs(ctx, left, right)
	for i, result := range results {
		if result.Witness != nil {
			comparison.Results[i].Witness = witnessOf(ctx, result, left, right)
		}
	}
	return comparison, nil
}

func resultOf(r *equiv.Result) Result {
	shown := slices.Concat(report.Shown(r.Predicates.ShownLeft, r.Predicates.TermsLeft), report.Shown(r.Predicates.ShownRight, r.Predicates.TermsRight))
	slices.Sort(shown)
	return Result{
		Notion: r.Notion, Verdict: r.Verdict, Scope: r.Scope,
		Covered: r.Covered, Reason: r.Reason, Constants: r.Constants, Warnings: r.Warnings, Hints: r.Hints,
		Inputs: r.Predicates.Inputs, Shown: slices.Compact(shown),
		PrivateLeft: r.Predicates.PrivateLeft, PrivateRight: r.Predicates.PrivateRight,
	}
}
