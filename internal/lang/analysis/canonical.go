package analysis

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// Canonical returns a text that two statements share only if they are the same
// up to layout, the names of variables and the order and repetition of body literals.
func Canonical(s *syntax.Statement) string {
	if s.HasVariables() {
		// Variables are numbered in the body's order, so that order must not depend on their names.
		type keyed struct {
			key     string
			literal syntax.Literal
		}
		alike := renaming(func(string) string { return "V" })
		body := xslices.Map(s.Body(), func(l syntax.Literal) keyed { return keyed{l.Rewrite(alike).String(), l} })
		slices.SortStableFunc(body, func(a, b keyed) int { return strings.Compare(a.key, b.key) })
		sorted := xslices.Map(body, func(k keyed) syntax.Literal { return k.literal })
		s = new(s.WithLiterals(s.Head(), sorted).Rewrite(renaming(numbering{}.rename)))
	}
	lines := []string{s.WithLiterals(s.Head(), nil).String()}
	for _, l := range s.Body() {
		lines = append(lines, l.String())
	}
	slices.Sort(lines[1:])
	return strings.Join(slices.Compact(lines), "\n")
}

// renaming returns the rewriter that gives each named variable another name.
func renaming(rename func(string) string) syntax.Rewriter {
	return syntax.Rewriter{Value: func(t syntax.Term, _ syntax.Place) (syntax.Term, bool) {
		if t.Kind != syntax.Variable || t.IsAnonymous() {
			return t, false
		}
		t.Name = rename(t.Name)
		return t, true
	}}
}

// numbering names variables V0, V1 and so on, in the order in which it meets them.
type numbering map[string]string

func (n numbering) rename(name string) string {
	if n[name] == "" {
		n[name] = "V" + strconv.Itoa(len(n))
	}
	return n[name]
}

// Unshared returns, for each list, the statements that affect answers and that the other list lacks.
func Unshared(lists [2][]syntax.Statement) (unshared [2][]syntax.Statement) {
	for side, indexes := range UnsharedIndexes(lists) {
		unshared[side] = xslices.MapOrNil(indexes, func(i int) syntax.Statement { return lists[side][i] })
	}
	return unshared
}

// UnsharedIndexes returns the places of the [Unshared] statements.
func UnsharedIndexes(lists [2][]syntax.Statement) (unshared [2][]int) {
	var keys [2][]string
	present := [2]map[string]bool{{}, {}}
	for side, list := range lists {
		keys[side] = make([]string, len(list))
		for i := range list {
			if AffectsAnswers(&list[i]) {
				keys[side][i] = Canonical(&list[i])
			}
			present[side][keys[side][i]] = true
		}
	}
	for side := range lists {
		for i, key := range keys[side] {
			if key != "" && !present[1-side][key] {
				unshared[side] = append(unshared[side], i)
			}
		}
	}
	return unshared
}
