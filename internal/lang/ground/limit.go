package ground

import (
	"context"
	"errors"
	"math"

	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// DefaultLimit is the size at which grounding stops unless told otherwise. Each
// ground rule, atom, compound term and aggregate element counts as one, and
// long ones as more. A grounding may also take [StepsPerUnit] times as many steps.
const DefaultLimit = 30_000_000

// StepsPerUnit is the number of matches that may be tried for each unit of the limit.
const StepsPerUnit = 25

// UnitsPerRound is how many units of the limit each round of one recursion needs.
// It stops a runaway that adds little in each round long before its size would.
const UnitsPerRound = 10

// ErrLimit is in the chain of the error for a grounding that is too large.
var ErrLimit = errors.New("grounding limit exceeded")

// Sizes are counted in words of about four bytes of memory.
const (
	unit         = 16 // the words in one unit of the limit
	bytesPerWord = 2  // of a term in print
	// largestLimit keeps the number of atoms within what a literal can hold.
	largestLimit  = 1_000_000_000
	stepsPerCheck = 1024
)

// meter counts the work done, and holds the error that ends it.
type meter struct {
	ctx   context.Context
	limit int64
	words int64 // the size so far, without the symbol table
	steps int64
	fuel  int64 // the steps left until the limits are checked
	err   error
	noted map[place]bool
	// tentative is set while instances are tried that may never be made, so
	// that their faults go unreported.
	tentative bool
}

type place struct {
	file *syntax.File
	span syntax.Span
}

func newMeter(ctx context.Context, limit int) meter {
	if limit <= 0 {
		limit = DefaultLimit
	}
	return meter{ctx: ctx, limit: min(int64(limit), largestLimit), fuel: stepsPerCheck, noted: map[place]bool{}}
}

// tick counts one step, and reports whether to go on. Every loop that can run
// long calls it, so after an error all of them end.
func (g *grounder) tick() bool {
	g.fuel--
	return g.fuel >= 0 || g.checkLimits()
}

// spend counts many steps at once.
func (g *grounder) spend(steps int) bool {
	g.fuel -= int64(steps)
	return g.tick()
}

// charge adds to the size of the grounding.
func (g *grounder) charge(words int) {
	g.words += int64(words)
	g.fuel -= int64(words / unit)
}

func (g *grounder) size() int64 {
	return (g.words+g.table.PrintedLength()/bytesPerWord)/unit + int64(g.table.Len())
}

// affords reports whether count more things of the given size are within the
// limit, and fails if they are not.
func (g *grounder) affords(count int64, words int) bool {
	if count > math.MaxInt32 || g.size()+count*int64(words)/unit > g.limit {
		g.failTooLarge()
	}
	return g.err == nil
}

// reserve is a [syntax.Reserve]. A node of a tree counts as one unit.
func (g *grounder) reserve(count, size int64) bool {
	if !g.affords(count, int(size)*unit) {
		return false
	}
	g.charge(int(count*size) * unit)
	return true
}

func (g *grounder) checkLimits() bool {
	if g.err != nil {
		return false
	}
	g.steps += stepsPerCheck - g.fuel
	g.fuel = stepsPerCheck
	switch {
	case guard.Poll(g.ctx) != nil:
		g.fail(g.ctx.Err())
	case g.size() > g.limit:
		g.failTooLarge()
	case g.steps > g.limit*StepsPerUnit:
		g.failLimit("grounding takes too many steps for the limit of %d")
	}
	return g.err == nil
}

func (g *grounder) failTooLarge() {
	g.failLimit("grounding exceeds the limit of %d rules, atoms and aggregate elements")
}

func (g *grounder) failLimit(format string) {
	if g.statement == nil {
		g.fail(ErrLimit)
		return
	}
	span := g.statement.Span
	g.fail(syntax.WithCause(g.statement.File.Errorf(span.Start, format+", at the rule %s", g.limit, g.statement.File.Quote(span)), ErrLimit))
}

func (g *grounder) fail(err error) {
	if g.err == nil {
		g.err = err
	}
	g.fuel = -1
}

// failAt ends the grounding with an error about a part of the current statement.
// The format has one verb, for that part's text.
func (g *grounder) failAt(span syntax.Span, format string) {
	if g.err == nil && !g.tentative {
		g.fail(g.describe(span, format))
	}
}

// note is like failAt, but lets the grounding go on.
func (g *grounder) note(span syntax.Span, format string) {
	if g.options.Note == nil || g.err != nil || g.tentative {
		return
	}
	if at := (place{g.statement.File, span}); !g.noted[at] {
		g.noted[at] = true
		g.options.Note(g.describe(span, format))
	}
}

func (g *grounder) describe(span syntax.Span, format string) *syntax.Error {
	return g.statement.File.Errorf(span.Start, format, g.statement.File.Quote(span))
}

// tentatively runs work without reporting undefined terms or overflow.
func (g *grounder) tentatively(work func()) {
	before := g.tentative
	g.tentative = true
	work()
	g.tentative = before
}
