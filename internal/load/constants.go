package load

import (
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/ground"
	"github.com/mcequiv/mcequiv/internal/syntax"
)

// Constants returns the value of each name that a #const or the options define.
func (u *Unit) Constants() map[string]syntax.Term { return u.constants }

// Written returns the statements as they were before their constants were applied.
func (u *Unit) Written() []syntax.Statement {
	if len(u.constants) == 0 {
		return u.statements
	}
	return slices.DeleteFunc(slices.Clone(syntax.Link(u.readings()...)), func(s syntax.Statement) bool { return s.Kind == syntax.Const })
}

// recordConstants finds the values by substituting into a statement that lists the names.
func (u *Unit) recordConstants(written []syntax.Statement, given map[string]syntax.Term) error {
	names := slices.Collect(maps.Keys(given))
	for i := range written {
		if written[i].Kind == syntax.Const {
			u.definitions, names = append(u.definitions, written[i]), append(names, written[i].Name)
		}
	}
	list := syntax.Statement{Kind: syntax.ShowTerm, File: u.parts[0].file}
	for _, name := range names {
		list.Terms = append(list.Terms, syntax.Term{Kind: syntax.Function, Name: name})
	}
	substituted, err := ground.Substitute(append(slices.Clip(u.definitions), list), given)
	if err != nil {
		return err
	}
	u.constants = map[string]syntax.Term{}
	for i, name := range names {
		u.constants[name] = substituted[0].Terms[i]
	}
	return nil
}
