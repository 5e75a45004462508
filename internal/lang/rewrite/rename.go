package rewrite

import (
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// Renaming gives predicates other names, all at once. It lists positive predicates,
// and their classical negations go along with them.
type Renaming map[symbol.Signature]symbol.Signature

// unpaired ends the name of a predicate that has to make room for another. The parser
// must accept it, because contexts are printed and read back.
const unpaired = "'unpaired"

// Renameable returns the statements' predicates and the names of their shown terms, without classical negation.
func Renameable(statements []syntax.Statement) symbol.Signatures {
	found := symbol.Signatures{}
	collect := renamer(func(s symbol.Signature) symbol.Signature {
		found.Add(s.Positive())
		return s
	})
	for _, s := range statements {
		collect.statement(s)
	}
	return found
}

// MakingRoom adds an unused name for each present predicate that the renaming would merge with another.
func (r Renaming) MakingRoom(present symbol.Signatures) Renaming {
	complete, taken := Renaming{}, symbol.Signatures{}
	for from, to := range r {
		complete[from.Positive()] = to.Positive()
		taken.Add(to.Positive())
	}
	for _, s := range taken.Sorted() {
		if _, moves := complete[s]; moves || !present[s] {
			continue
		}
		free := s
		for present[free] || taken[free] {
			free.Name += unpaired
		}
		complete[s] = free
		taken.Add(free)
	}
	return complete
}

// Of returns the name that a predicate gets.
func (r Renaming) Of(s symbol.Signature) symbol.Signature {
	if to, renamed := r[s.Positive()]; renamed {
		s.Name = to.Name
	}
	return s
}

// Inverse returns the renaming that undoes this one.
func (r Renaming) Inverse() Renaming {
	inverse := make(Renaming, len(r))
	for from, to := range r {
		inverse[to] = from
	}
	return inverse
}

// Then returns the renaming that does this one and then the next. Both must have made room.
func (r Renaming) Then(next Renaming) Renaming {
	both, inverse := Renaming{}, r.Inverse()
	for from, to := range r {
		if last := next.Of(to); last != from {
			both[from] = last
		}
	}
	for from, to := range next {
		_, gone := r[from]
		if _, given := inverse[from]; !gone && !given && from != to {
			both[from] = to
		}
	}
	return both
}

// Statement renames within one statement.
func (r Renaming) Statement(s syntax.Statement) syntax.Statement { return renamer(r.Of).statement(s) }

// Atoms renames atoms or shown terms that are spelt as clingo prints them.
func (r Renaming) Atoms(names []string) []string {
	table := symbol.NewTable()
	return xslices.MapOrNil(names, func(name string) string {
		atom := table.Read(name)
		if to := r.Of(atom.Signature()); to != atom.Signature() {
			return table.Apply(to, atom.Arguments()...).String()
		}
		return name
	})
}

// renamer is asked for the name of each predicate. What keeps its names is shared, not copied.
type renamer func(symbol.Signature) symbol.Signature

func (r renamer) statement(s syntax.Statement) syntax.Statement {
	switch s.Kind {
	case syntax.ShowSignature, syntax.HideSignature, syntax.ProjectSignature, syntax.Defined:
		return s.WithSignature(r(s.Signature()))
	case syntax.ShowTerm:
		if term, changed := r.atom(s.Terms()[0]); changed {
			s = s.WithTerms(term)
		}
	}
	return s.Rewrite(syntax.Rewriter{Atom: r.atom})
}

func (r renamer) atom(t syntax.Term) (_ syntax.Term, changed bool) {
	switch {
	case t.Kind == syntax.Function && t.Name != "":
		written := t.Name
		t.Name = r(symbol.Signature{Name: written, Arity: len(t.Args())}).Name
		return t, t.Name != written
	case t.Kind == syntax.Minus, t.Kind == syntax.Pool:
		atoms := xslices.Map(t.Args(), func(inner syntax.Term) syntax.Term {
			inner, differs := r.atom(inner)
			changed = changed || differs
			return inner
		})
		if changed {
			return t.WithArgs(atoms...), true
		}
	}
	return t, false
}
