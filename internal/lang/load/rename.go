package load

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// Renamed returns the unit with other names for some of the names in use, as by a [rewrite.Renaming] that makes room.
// The names last when files are added, but those files are not renamed.
func (u *Unit) Renamed(ctx context.Context, names map[symbol.Signature]symbol.Signature) (*Unit, error) {
	if len(names) == 0 {
		return u, nil
	}
	if err := checkRenaming(names); err != nil {
		return nil, err
	}
	renaming := rewrite.Renaming(names).MakingRoom(u.Renameable())
	renamed := *u
	renamed.statements = xslices.MapOrNil(u.statements, renaming.Statement)
	renamed.parts = xslices.Map(u.parts, func(p part) part {
		if p.renaming = p.renaming.Then(renaming); p.program != nil {
			p.program = renameProgram(p.program, renaming)
			p.symbolic = readOnce(p.program)
		}
		return p
	})
	return &renamed, ctx.Err()
}

// checkRenaming refuses what would change the meaning of a program.
func checkRenaming(names map[symbol.Signature]symbol.Signature) error {
	targets, sources := rewrite.Renaming{}, rewrite.Renaming{}
	for _, from := range slices.SortedFunc(maps.Keys(names), symbol.Signature.Compare) {
		to := names[from]
		switch {
		case from.Arity != to.Arity:
			return fmt.Errorf("%s cannot be paired with %s, since their arities differ", to, from)
		case from.Negative != to.Negative:
			return fmt.Errorf("%s cannot be paired with %s, since just one is classically negated", to, from)
		}
		from, to = from.Positive(), to.Positive()
		if other, paired := targets[from]; paired && other != to {
			return fmt.Errorf("%s is paired twice, with %s and with %s", from, other, to)
		}
		if other, paired := sources[to]; paired && other != from {
			return fmt.Errorf("%s is paired twice, with %s and with %s", to, other, from)
		}
		targets[from], sources[to] = to, from
	}
	return nil
}

func renameProgram(p *program.Program, renaming rewrite.Renaming) *program.Program {
	renamed := *p
	renamed.Atoms, renamed.Terms = renaming.Atoms(p.Atoms), slices.Clone(p.Terms)
	for i, text := range renaming.Atoms(xslices.Map(p.Terms, func(t program.ShownTerm) string { return t.Text })) {
		renamed.Terms[i].Text = text
	}
	return &renamed
}

// Renameable is [rewrite.Renameable] for the names in use, also of a unit that came ground.
func (u *Unit) Renameable() symbol.Signatures {
	found := rewrite.Renameable(u.statements)
	if u.Program() != nil {
		for _, s := range slices.Concat(u.Symbolic().Symbols, u.Symbolic().TermSymbols) {
			if s.IsFunction() {
				found.Add(s.Signature().Positive())
			}
		}
	}
	return found
}

// Renamings leads from written names to the names in use, where they differ. It is a
// [rewrite.Renaming], and has the predicates that made room too. The caller must not change it.
func (u *Unit) Renamings() map[symbol.Signature]symbol.Signature {
	for _, p := range u.parts {
		if p.renaming != nil {
			return p.renaming
		}
	}
	return nil
}

// withNamesInUse renames each statement as its file is renamed.
func (u *Unit) withNamesInUse(written []syntax.Statement) []syntax.Statement {
	renamings := map[*syntax.File]rewrite.Renaming{}
	for _, p := range u.parts {
		if len(p.renaming) > 0 {
			renamings[p.file] = p.renaming
		}
	}
	if len(renamings) == 0 {
		return written
	}
	return xslices.Map(written, func(s syntax.Statement) syntax.Statement { return renamings[s.File].Statement(s) })
}
