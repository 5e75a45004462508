package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// link makes one unit of the parts, of which it keeps one for each file.
func link(ctx context.Context, options Options, n *notes, parts []part) (*Unit, error) {
	u := &Unit{options: options, notes: n}
	seen := map[string]bool{}
	for _, p := range parts {
		if p.key == "" || !seen[p.key] {
			seen[p.key] = true
			u.parts = append(u.parts, p)
		} else if p.named {
			markNamed(u.parts, p.key)
		}
	}
	if len(u.parts) == 1 && u.parts[0].program != nil {
		return u, nil
	}
	for _, p := range u.parts {
		if p.reading == nil {
			return nil, notCombinable(p)
		}
	}
	constants, err := parseConstants(options.Constants)
	if err != nil {
		return nil, err
	}
	u.alignDialects(ctx)
	if err := u.setStatements(u.readings(), constants); err != nil {
		u.suggestLparse(ctx, constants)
		return nil, err
	}
	return u, ctx.Err()
}

func (u *Unit) readings() []*syntax.Reading {
	return xslices.Map(u.parts, func(p part) *syntax.Reading { return p.reading })
}

// setStatements links the readings, applies the constants and checks that the result is safe.
func (u *Unit) setStatements(readings []*syntax.Reading, given map[string]syntax.Term) (err error) {
	if u.statements, u.constants, err = rewrite.Substitute(syntax.Link(readings...), given); err == nil {
		u.statements = u.withNamesInUse(u.statements)
		err = u.checkAndUnroll()
	}
	return err
}

func notCombinable(p part) error {
	if p.format == "" {
		return errors.New("a program that is already ground cannot be joined with others")
	}
	return fileErrorf(p.file.Name,
		"a file in %s format cannot be combined with others, since its grounder has taken it to be the whole program; ground them together", p.format)
}

func parseConstants(texts map[string]string) (map[string]syntax.Term, error) {
	constants := map[string]syntax.Term{}
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		if t, err := syntax.ParseTerm(name); err != nil || !t.IsName() || t.Name != name {
			return nil, fmt.Errorf("%q cannot name a constant: a name is one word that starts with a lower-case letter", name)
		}
		value, err := syntax.ParseConstant(syntax.NewFile("<constant "+name+">", texts[name]))
		if err != nil {
			return nil, err
		}
		constants[name] = value
	}
	return constants, nil
}

// Join returns the units as one, as if their files had been loaded together. The
// options are the first unit's, with any further constants that the others set.
func Join(units ...*Unit) (*Unit, error) {
	switch len(units) {
	case 0:
		return nil, errors.New("nothing to join")
	case 1:
		return units[0], nil
	}
	options := units[0].options
	options.Constants = map[string]string{}
	var parts []part
	for i, u := range units {
		options.unrolling = cmp.Or(options.unrolling, u.options.unrolling)
		for name, value := range u.options.Constants {
			if _, set := options.Constants[name]; !set {
				options.Constants[name] = value
			}
		}
		for _, p := range u.parts {
			p.ofMain = p.ofMain && i == 0
			parts = append(parts, p)
		}
	}
	return link(context.Background(), options, units[0].notes, parts)
}
