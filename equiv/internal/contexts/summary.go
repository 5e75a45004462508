package contexts

import (
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// Summary lists the predicates by role. It converts to equiv.Predicates.
type Summary struct {
	Inputs                    []string
	ShownLeft, ShownRight     []string
	PrivateLeft, PrivateRight []string
	TermsLeft, TermsRight     []string
}

// MayShow reports whether an answer of the side could have the predicate, by a rule or from a context.
func (r *Roles) MayShow(side int, s symbol.Signature) bool {
	_, mentioned := r.Sides[side].Uses[s]
	return r.Shows(side, s) && (mentioned || r.IsPublic(s))
}

func (r *Roles) summary() Summary {
	var inputs []string
	var shown, private [2][]string
	for _, s := range r.All {
		text := s.String()
		if r.SuppliesInstances(s) {
			inputs = append(inputs, text)
		}
		for side := range r.Sides {
			if r.MayShow(side, s) {
				shown[side] = append(shown[side], text)
			} else if r.IsPrivate(side, s) {
				private[side] = append(private[side], text)
			}
		}
	}
	return Summary{inputs, shown[0], shown[1], private[0], private[1], r.shownTerms(0), r.shownTerms(1)}
}

func (r *Roles) shownTerms(side int) (terms []string) {
	for s := range r.Sides[side].Terms {
		if r.ShowsTerm(s) {
			terms = append(terms, s.String())
		}
	}
	if len(r.Outputs) == 0 && (r.selection == nil || r.selection.OtherTerms) {
		terms = slices.AppendSeq(terms, maps.Keys(r.Sides[side].NamelessTerms))
	}
	slices.Sort(terms)
	return terms
}
