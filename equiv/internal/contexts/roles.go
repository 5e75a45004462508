package contexts

import (
	"fmt"
	"maps"
	"slices"

	"github.com/agnivade/levenshtein"

	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// Roles says which predicates are inputs, shown and private.
type Roles struct {
	Sides [2]*analysis.Outline
	// Assume is nil without assumptions.
	Assume *analysis.Outline
	// All are the predicates that either side mentions, and the inputs that only the assumptions do.
	All []symbol.Signature
	// These come from the options.
	inputs, given, Outputs, hide symbol.Signatures
	// started are predicates on a positive cycle that no rule enters, so that only an instance can start it.
	started symbol.Signatures
	// exposed are shown on both sides, whatever else is said of them.
	exposed symbol.Signatures
	// selection, if not nil, overrides all else about what is shown.
	selection *Selection
}

func newRoles(units [2]*load.Unit, sides [2]*analysis.Outline, assume *analysis.Outline, options Options) (*Roles, error) {
	r := &Roles{Sides: sides, Assume: assume}
	known := make(symbol.Signatures, len(sides[0].Uses))
	for _, side := range sides {
		for s := range side.Uses {
			known[s] = true
		}
	}
	if assume != nil {
		for s, use := range assume.Uses {
			if use&analysis.Read != 0 && use&analysis.Defined == 0 {
				known[s] = true
			}
		}
	}
	r.All = known.Sorted()
	if len(options.Inputs) == 0 && (sides[0].HasVariables || sides[1].HasVariables) {
		r.started = analysis.StartedByInstances(statementsOf(units))
	}
	r.given = options.Given
	var err error
	for _, option := range []struct {
		what  string
		texts []string
		into  *symbol.Signatures
	}{{"input", options.Inputs, &r.inputs}, {"output", options.Outputs, &r.Outputs}, {"hidden predicate", options.Hide, &r.hide}} {
		if *option.into, err = r.parse(option.texts, known); err != nil {
			return nil, fmt.Errorf("%s %w", option.what, err)
		}
	}
	return r, r.checkAssumptions()
}

func (r *Roles) parse(texts []string, known symbol.Signatures) (symbol.Signatures, error) {
	set := symbol.Signatures{}
	for _, text := range texts {
		s, err := symbol.ParseSignature(text)
		if err != nil {
			return nil, err
		}
		if isTerm := r.Sides[0].Terms[s] || r.Sides[1].Terms[s]; !known[s] && !isTerm && (r.Assume == nil || r.Assume.Uses[s] == 0) {
			return nil, fmt.Errorf("%s occurs in neither program%s", s, r.suggest(s))
		}
		set[s] = true
	}
	return set, nil
}

func (r *Roles) suggest(s symbol.Signature) string {
	if len(r.All) == 0 {
		return ""
	}
	distance := func(other symbol.Signature) int { return levenshtein.ComputeDistance(s.String(), other.String()) }
	return fmt.Sprintf("; the nearest is %s", slices.MinFunc(r.All, func(a, b symbol.Signature) int { return distance(a) - distance(b) }))
}

// checkAssumptions refuses assumptions that test a predicate which would always be false for them.
func (r *Roles) checkAssumptions() error {
	if r.Assume == nil {
		return nil
	}
	for _, s := range r.All {
		if r.Assume.Has(s, analysis.Read) && !r.Assume.Has(s, analysis.Defined) && !r.SuppliesInstances(s) {
			return remark.Error{Remark: remark.NotAnInput{Predicate: s}}
		}
	}
	return nil
}

// Either reports whether either side uses the predicate in one of the given ways.
func (r *Roles) Either(s symbol.Signature, use analysis.Use) bool {
	return r.Sides[0].Has(s, use) || r.Sides[1].Has(s, use)
}

// IsInput reports whether every atom of the predicate is an input.
func (r *Roles) IsInput(s symbol.Signature) bool {
	if len(r.inputs) > 0 {
		return r.inputs[s]
	}
	return r.started[s] || r.given[s] || !r.Either(s, analysis.Defined) && (r.IsMentioned(s) || r.Assume != nil && !r.Assume.Has(s, analysis.Defined))
}

// IsMentioned reports whether either side has the predicate.
func (r *Roles) IsMentioned(s symbol.Signature) bool {
	_, left := r.Sides[0].Uses[s]
	_, right := r.Sides[1].Uses[s]
	return left || right
}

// HasComplements reports whether the programs use classical negation. Negative predicates sort first.
func (r *Roles) HasComplements() bool { return len(r.All) > 0 && r.All[0].Negative }

// HasExternals reports whether the predicate's #external atoms are inputs.
func (r *Roles) HasExternals(s symbol.Signature) bool {
	return len(r.inputs) == 0 && r.Either(s, analysis.External)
}

// SuppliesInstances reports whether an instance may have facts of the predicate.
func (r *Roles) SuppliesInstances(s symbol.Signature) bool {
	return r.IsInput(s) || r.HasExternals(s)
}

// AreInstance reports whether an instance may have facts of all these atoms' predicates.
func (r *Roles) AreInstance(facts []symbol.Symbol) bool {
	return !slices.ContainsFunc(facts, func(fact symbol.Symbol) bool { return !r.SuppliesInstances(fact.Signature()) })
}

// IsGenerated reports whether the predicate takes its values from the assumptions' stable models.
func (r *Roles) IsGenerated(s symbol.Signature) bool {
	return r.Assume != nil && r.Assume.Has(s, analysis.Defined) && r.SuppliesInstances(s)
}

// Shows reports whether a side's answers show the predicate.
func (r *Roles) Shows(side int, s symbol.Signature) bool {
	if r.selection != nil {
		return r.selection.Atoms[side][s]
	}
	if r.exposed[s] {
		return true
	}
	if len(r.Outputs) > 0 {
		return r.Outputs[s] && !r.hide[s]
	}
	return r.Sides[side].Shows(s) && !r.hide[s]
}

// ShowsAtom says which sides show the atom.
func (r *Roles) ShowsAtom(atom symbol.Symbol) (shown [2]bool) {
	s := atom.Signature()
	for side := range shown {
		if len(r.Outputs) > 0 || r.hide[s] || r.exposed[s] || r.selection != nil {
			shown[side] = r.Shows(side, s)
		} else {
			shown[side] = r.Sides[side].ShowsAtom(atom)
		}
	}
	return shown
}

// ShowsTerm reports whether the options leave a shown term of this name and arity in the answers.
func (r *Roles) ShowsTerm(s symbol.Signature) bool {
	if r.selection != nil {
		return r.selection.showsTerm(s)
	}
	return !r.hide[s] && (len(r.Outputs) == 0 || r.Outputs[s])
}

// IsPrivate reports whether a side defines the predicate for itself alone.
func (r *Roles) IsPrivate(side int, s symbol.Signature) bool {
	return !r.Shows(side, s) && r.Sides[side].Has(s, analysis.Defined) && !r.SuppliesInstances(s)
}

// IsPublic reports whether a context may mention the predicate.
func (r *Roles) IsPublic(s symbol.Signature) bool { return !r.IsPrivate(0, s) && !r.IsPrivate(1, s) }

// IsPublicAtom reports whether a context may mention the atom.
func (r *Roles) IsPublicAtom(atom symbol.Symbol) bool { return r.IsPublic(atom.Signature()) }

// IsShownUnevenly reports whether just one side shows the predicate.
func (r *Roles) IsShownUnevenly(s symbol.Signature) bool { return r.Shows(0, s) != r.Shows(1, s) }

// Where returns the predicates that pass the test, sorted.
func (r *Roles) Where(test func(symbol.Signature) bool) []symbol.Signature {
	var found []symbol.Signature
	for _, s := range r.All {
		if test(s) {
			found = append(found, s)
		}
	}
	return found
}

// Hiding returns the roles with more predicates hidden.
func (r *Roles) Hiding(predicates []symbol.Signature) *Roles {
	changed := *r
	changed.hide = maps.Clone(r.hide)
	for _, s := range predicates {
		changed.hide[s] = true
	}
	return &changed
}

// Exposing returns the roles for other outlines, with the same inputs and with more predicates shown.
func (r *Roles) Exposing(sides [2]*analysis.Outline, predicates symbol.Signatures) *Roles {
	changed := *r
	changed.Sides, changed.exposed = sides, symbol.Signatures{}
	maps.Copy(changed.exposed, r.exposed)
	maps.Copy(changed.exposed, predicates)
	all := maps.Clone(changed.exposed)
	for _, s := range r.All {
		all[s] = true
	}
	changed.All = all.Sorted()
	return &changed
}
