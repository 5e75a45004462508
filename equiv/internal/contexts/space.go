// Package contexts chooses what to search. From two programs' texts it works out which
// predicates a context may mention under each notion, and over which values.
package contexts

import (
	"sync"

	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// Options are what a user has stated, as in equiv.Options.
type Options struct {
	Inputs, Outputs, Hide []string
	Assume                *load.Unit
	Domain                int
	// Given are inputs besides the usual ones, although rules may derive them. They do not count if Inputs are named.
	Given symbol.Signatures
}

// Space is two programs and the contexts under which they are compared. Goroutines may share it.
type Space struct {
	Units [2]*load.Unit
	// Assume is nil without assumptions.
	Assume *load.Unit
	Roles  *Roles
	// Size is the largest N of the domains 1..N.
	Size int
	// Constants are the names that either side makes constants. No context uses
	// them, since each side would read them in its own way.
	Constants analysis.Names
	Presets   Presets

	// These are worked out when they are first needed.
	Summary func() Summary
	Sorts   func() *analysis.Sorts
	// Unshared returns each side's statements that the other lacks.
	Unshared     func() [2][]syntax.Statement
	firstUnnamed func() int
}

// New returns the space of two programs.
func New(units [2]*load.Unit, options Options) (*Space, error) {
	for _, unit := range []*load.Unit{units[0], units[1], options.Assume} {
		if unit != nil && unit.IsIncremental() {
			return nil, unit.RefuseIncremental()
		}
	}
	var sides [2]*analysis.Outline
	var outlined sync.WaitGroup
	for side, unit := range units {
		outlined.Go(func() { sides[side] = analysis.Of(unit) })
	}
	outlined.Wait()
	s := &Space{Size: options.Domain}
	var assumed *analysis.Outline
	var err error
	if options.Assume != nil {
		if s.Assume, err = withConstantsOf(units, options.Assume); err != nil {
			return nil, err
		}
		assumed = analysis.Of(s.Assume)
	}
	roles, err := newRoles(units, sides, assumed, options)
	if err != nil {
		return nil, err
	}
	return s.With(units, roles), nil
}

// With returns the space of other programs or roles, with the same assumptions and size.
func (s *Space) With(units [2]*load.Unit, roles *Roles) *Space {
	t := &Space{Units: units, Roles: roles, Assume: s.Assume, Size: s.Size, Constants: constantNames(units), Presets: newPresets(units)}
	t.Summary = sync.OnceValue(roles.summary)
	t.Sorts = sync.OnceValue(t.findSorts)
	t.Unshared = sync.OnceValue(func() [2][]syntax.Statement { return analysis.Unshared(t.Statements()) })
	t.firstUnnamed = sync.OnceValue(func() int { return analysis.FirstUnnamed(t.statementLists()...) })
	return t
}

// Assuming returns the space with other assumptions, or none if they are nil. The roles stay as they are.
func (s *Space) Assuming(assume *load.Unit) (_ *Space, err error) {
	t := &Space{Size: s.Size}
	if assume != nil {
		t.Assume, err = withConstantsOf(s.Units, assume)
	}
	return t.With(s.Units, s.Roles), err
}

// Statements returns those that contexts are tried on.
func (s *Space) Statements() [2][]syntax.Statement { return statementsOf(s.Presets.Units) }

func statementsOf(units [2]*load.Unit) [2][]syntax.Statement {
	return [2][]syntax.Statement{units[0].Statements(), units[1].Statements()}
}

// statementLists returns the statements of both sides and of the assumptions.
func (s *Space) statementLists() [][]syntax.Statement {
	lists := [][]syntax.Statement{s.Units[0].Statements(), s.Units[1].Statements()}
	if s.Assume != nil {
		lists = append(lists, s.Assume.Statements())
	}
	return lists
}

// HasVariables reports whether either side has any.
func (s *Space) HasVariables() bool {
	return s.Roles.Sides[0].HasVariables || s.Roles.Sides[1].HasVariables
}

// AreTexts reports whether neither side came ground.
func (s *Space) AreTexts() bool { return s.Units[0].Program() == nil && s.Units[1].Program() == nil }

// IsAssumed reports whether assumptions limit the notion's contexts.
func (s *Space) IsAssumed(notion Notion) bool { return notion == External && s.Assume != nil }
