package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// pairs spells renamings as --rename takes them.
func pairs(renamed []equiv.Renaming) []string {
	return xslices.Map(renamed, func(r equiv.Renaming) string { return r.Old + "=" + r.New })
}

// newNames leads from the old name of each paired predicate to its new one.
func (c Comparison) newNames() rewrite.Renaming {
	names := rewrite.Renaming{}
	for _, pair := range c.Renamed {
		from, fromErr := symbol.ParseSignature(pair.Old)
		if to, err := symbol.ParseSignature(pair.New); err == nil && fromErr == nil && from != to {
			names[from.Positive()] = to.Positive()
		}
	}
	return names
}

// spelt returns the predicates, which a result calls by their old names, as a side's files spell them.
func (c Comparison) spelt(side equiv.Side, predicates []string) []string {
	if side == equiv.Left {
		return predicates
	}
	names, written := c.newNames(), rewrite.Renaming(c.Units[1].Renamings()).Inverse()
	return xslices.Map(predicates, func(text string) string {
		s, err := symbol.ParseSignature(text)
		switch {
		case err != nil:
			return text
		case names.Of(s) != s:
			return names.Of(s).String()
		default:
			return written.Of(s).String()
		}
	})
}

// contextFor returns the lines of a witness's context without the facts that are there for the other side's
// names, which this side could print or even use in another sense.
func (c Comparison) contextFor(side equiv.Side, witness *equiv.Witness) (lines, remarks []string) {
	lines = contextRules(witness)
	toOther := c.newNames()
	if len(toOther) == 0 {
		return lines, nil
	}
	if side == equiv.Right {
		toOther = toOther.Inverse()
	}
	table, toOwn := symbol.NewTable(), toOther.Inverse()
	lines = slices.DeleteFunc(lines, func(line string) bool {
		s := table.Read(strings.TrimSuffix(line, ".")).Signature().Positive()
		_, isOwn := toOther[s]
		_, isForeign := toOwn[s]
		if isOwn && isForeign {
			remarks = append(remarks, fmt.Sprintf("The two sides mean different things by %s, so give each only the facts that are meant for it.", s))
		}
		return isForeign && !isOwn
	})
	if side == equiv.Right {
		lines = append(lines, c.bridges()...)
	}
	return lines, remarks
}

// bridges lets the right side work with the files for both sides, which use the old names.
func (c Comparison) bridges() (rules []string) {
	written := rewrite.Renaming(c.Units[1].Renamings()).Inverse()
	for _, old := range c.InBoth.Sorted() {
		if renamed := written.Of(old); renamed != old {
			rules = append(rules, pattern(renamed)+" :- "+pattern(old)+".", pattern(old)+" :- "+pattern(renamed)+".")
		}
	}
	return rules
}

// pattern returns the atom that matches all of a predicate's, such as "p(X1,X2)".
func pattern(s symbol.Signature) string {
	if s.Arity == 0 {
		return s.Name
	}
	variables := make([]string, s.Arity)
	for i := range variables {
		variables[i] = fmt.Sprint("X", i+1)
	}
	return s.Name + "(" + strings.Join(variables, ",") + ")"
}
