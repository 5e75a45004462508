package contexts

import (
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// Selection says what answers consist of, in the place of the #show statements.
type Selection struct {
	// Atoms has the predicates that count on each side.
	Atoms [2]symbol.Signatures
	// Terms says which of the named terms count, and OtherTerms whether those without a name do.
	Terms      map[symbol.Signature]bool
	OtherTerms bool
}

func (s *Selection) showsTerm(term symbol.Signature) bool {
	if counts, isNamed := s.Terms[term]; isNamed {
		return counts
	}
	return s.OtherTerms
}

// Selecting returns the roles with just the selection shown.
func (r *Roles) Selecting(selection Selection) *Roles {
	changed := *r
	changed.selection = &selection
	return &changed
}

// IsHidden reports whether the options hide the predicate.
func (r *Roles) IsHidden(s symbol.Signature) bool { return r.hide[s] }
