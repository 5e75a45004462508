package equiv

import (
	"context"
	"errors"

	"github.com/mcequiv/mcequiv/source"
)

// DiffOptions adjust [Diff] and [Shape]. Whatever they state replaces what would be inferred.
type DiffOptions struct {
	// Options are as for [Compare], but Domain is the largest size of instances, and has no default.
	// An Assume that defines no input replaces the shape's constraints, and keeps its sorts.
	Options
	// Examples are instances from which the shape is learnt.
	Examples []*source.Text
	// Require are the claims that make the verdict. The default is NoLoss, NoGain and Costs.
	Require []Claim
	// Steps is the largest horizon of an incremental encoding. By default it grows with the instances.
	Steps int
	// Progress, if not nil, gets a phrase whenever the search moves on.
	Progress func(string)
}

// Diff says what a rewrite changed on instances like the examples.
func Diff(context.Context, *source.Text, *source.Text, DiffOptions) (*DiffResult, error) {
	return nil, errors.ErrUnsupported
}

// Shape returns the assumptions about instances that [Diff] would use, as a program with comments.
func Shape(context.Context, *source.Text, *source.Text, DiffOptions) (string, error) {
	return "", errors.ErrUnsupported
}
