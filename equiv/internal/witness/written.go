package witness

import (
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv/internal/grounding"
	"github.com/mcequiv/mcequiv/internal/explain/remark"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// AsWritten returns the witness for the files as they are written, given how the right side was renamed.
// The context's text serves under both names, and each model is spelt as its side spells it.
func (w Witness) AsWritten(right rewrite.Renaming) Witness {
	if len(right) == 0 {
		return w
	}
	written := right.Inverse()
	spelt := func(side remark.Side, atoms []string) []string {
		if side == 1 && len(atoms) > 0 {
			return slices.Sorted(slices.Values(written.Atoms(atoms)))
		}
		return atoms
	}
	w.Context.Text += underOtherNames(w.Context.Text, written)
	w.Model = spelt(w.StableIn, w.Model)
	if s := w.Separating; s != nil {
		w.Separating = &Separating{Here: spelt(s.ModelOf, s.Here), There: spelt(s.ModelOf, s.There), ModelOf: s.ModelOf}
	}
	return w
}

// underOtherNames returns the lines that make a context hold under the other names too.
// Definite rules are copied. The copy of any other rule could act where the original
// does not, so then each atom and its other name derive each other instead.
func underOtherNames(context string, other rewrite.Renaming) string {
	statements, _ := grounding.ParseContext(context) // it was read before, when the witness was checked
	var lines strings.Builder
	seen := map[string]bool{}
	add := func(line string) {
		if !seen[line] {
			seen[line] = true
			lines.WriteString(line + "\n")
		}
	}
	for _, s := range statements {
		seen[s.String()] = true
	}
	copies := xslices.All(statements, func(s syntax.Statement) bool { return isDefinite(&s) })
	for _, s := range statements {
		if copies || isDefinite(&s) && len(s.Body()) == 0 {
			add(other.Statement(s).String())
			continue
		}
		s.Walk(syntax.Visitor{Atom: func(t *syntax.Term, _ syntax.Place) {
			atom := t.String()
			if renamed := other.Atoms([]string{atom})[0]; renamed != atom {
				add(renamed + " :- " + atom + ".")
				add(atom + " :- " + renamed + ".")
			}
		}})
	}
	return lines.String()
}

func isDefinite(s *syntax.Statement) bool {
	isOther := func(l syntax.Literal) bool { return !l.IsPositiveAtom() }
	return len(s.Head()) == 1 && !isOther(s.Head()[0]) && !slices.ContainsFunc(s.Body(), isOther)
}
