// Package equiv decides whether two programs mean the same, and if not, finds a
// minimal context that shows it.
//
// An answer is a stable model's shown atoms together with its costs. Two programs
// are equivalent under a [Notion] when they have the same answers after adding to
// both any context that the notion allows. A predicate is private when a program
// defines it without showing it; contexts mention public predicates only.
//
// Load the programs with [source.Options.IncludeNearest], so that each reads its own
// includes, and show users [Result.Warnings].
//
// All functions may be called concurrently, on the same texts too.
package equiv

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/equiv/internal/decide"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/source"
)

// Options adjust a comparison. Predicates are written "name/arity".
type Options struct {
	// Inputs, if any, replace the default inputs: the #external atoms, the predicates
	// that neither side defines, and those on a positive cycle that only an instance can start.
	Inputs []string
	// Outputs, if any, are shown on both sides, and nothing else is.
	Outputs []string
	// Hide are shown on neither side.
	Hide []string
	// Assume, if not nil, is a program over the inputs whose stable models are
	// the instances that External considers.
	Assume *source.Text
	// Domain is the largest N for which open predicates range over 1..N and the
	// programs' constants. The default is 3.
	Domain int
	// Exact finds differences by enumeration rather than by search, as a
	// cross-check on small programs.
	Exact bool
	// Threads limits the search's threads. The default is the number of cores.
	Threads int
	Seed    uint64
}

const defaultDomain = 3

// ErrInternal is wrapped by the error for a witness that fails its check. It means a fault in this module.
var ErrInternal = guard.ErrInternal

// space checks the arguments of a comparison, and works out its contexts.
func (o Options) space(notion Notion, left, right *source.Text) (*contexts.Space, error) {
	if !slices.Contains(contexts.Notions[:], contexts.Notion(notion)) {
		return nil, fmt.Errorf("there is no notion %q: choose strong, uniform, external or ordinary", string(notion))
	}
	units, stated, err := o.stated(left, right)
	if err != nil {
		return nil, err
	}
	stated.Domain = cmp.Or(stated.Domain, defaultDomain)
	return contexts.New(units, stated)
}

func (o Options) stated(left, right *source.Text) (units [2]*load.Unit, stated contexts.Options, err error) {
	switch {
	case left == nil || right == nil:
		return units, stated, errors.New("a comparison needs two programs")
	case o.Domain < 0:
		return units, stated, fmt.Errorf("the domain size is %d, but must be at least 1", o.Domain)
	}
	stated = contexts.Options{Inputs: o.Inputs, Outputs: o.Outputs, Hide: o.Hide, Domain: o.Domain}
	if o.Assume != nil {
		stated.Assume = load.UnitOf(o.Assume)
	}
	return [2]*load.Unit{load.UnitOf(left), load.UnitOf(right)}, stated, nil
}

func (o Options) search() decide.Options {
	return decide.Options{Exact: o.Exact, Threads: o.Threads, Seed: o.Seed}
}

// Compare decides one notion. If ctx ends or a limit is reached first, the verdict is Unknown.
// An error is about the programs or the options, or wraps [ErrInternal].
func Compare(ctx context.Context, notion Notion, left, right *source.Text, options Options) (*Result, error) {
	space, err := options.space(notion, left, right)
	if err != nil {
		return nil, publicError(ctx, err)
	}
	result, err := decide.Compare(ctx, space, contexts.Notion(notion), options.search())
	if err != nil {
		return nil, publicError(ctx, err)
	}
	return publicResult(ctx, space, result), nil
}

// Check decides all four notions, and returns the results for Strong, Uniform,
// External and Ordinary in that order. The notions run side by side, and one
// stops as soon as another's verdict settles it.
func Check(ctx context.Context, left, right *source.Text, options Options) ([]*Result, error) {
	space, err := options.space(Strong, left, right)
	if err != nil {
		return nil, publicError(ctx, err)
	}
	results, err := decide.Check(ctx, space, options.search())
	return xslices.MapOrNil(results, func(r decide.Result) *Result { return publicResult(ctx, space, r) }), publicError(ctx, err)
}

// Query returns the question as a program that has a stable model exactly when
// [Compare] finds a difference, so that another solver can confirm the verdict.
// It fails if private atoms are not settled by the public ones, or if the context
// decides the value of an #external, since the check then takes many searches.
func Query(ctx context.Context, notion Notion, left, right *source.Text, options Options) (*program.Program, error) {
	space, err := options.space(notion, left, right)
	if err != nil {
		return nil, publicError(ctx, err)
	}
	query, err := decide.Query(ctx, space, contexts.Notion(notion))
	return query, publicError(ctx, err)
}
