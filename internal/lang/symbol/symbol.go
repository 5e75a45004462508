// Package symbol has ground terms and atoms, and the signatures of predicates.
//
// Code that reasons about atoms passes a [Symbol]. Names are printed where they leave
// the module, and read by [Table.Read] where they enter it. The grounder's inner
// loops use the one-word [ID] instead.
package symbol

import "slices"

// Symbol is a ground term or atom. It knows its table, so symbols of different
// groundings can meet. The zero value is no symbol, which is what an unnamed atom has.
type Symbol struct {
	_     [0]func() // forbids ==, which would be wrong across tables; use a [Set]
	table *Table
	id    ID
}

// Symbol returns the symbol with the given ID.
func (t *Table) Symbol(id ID) Symbol { return Symbol{table: t, id: id} }

// Symbols returns the symbols with the given IDs.
func (t *Table) Symbols(ids []ID) []Symbol {
	symbols := make([]Symbol, len(ids))
	for i, id := range ids {
		symbols[i] = t.Symbol(id)
	}
	return symbols
}

// Import returns the ID that a symbol of any table has in this one.
func (t *Table) Import(s Symbol) ID {
	if s.table == t || s.id.isSmall() || s.id <= Supremum {
		return s.id
	}
	from := s.table
	switch e := from.entries[s.id.Index()]; e.functor {
	case largeNumber:
		return t.Number(int32(e.data))
	case quotedString:
		return t.Quoted(from.text(s.id))
	default:
		arguments := make([]ID, 0, 8)
		for _, argument := range from.Arguments(s.id) {
			arguments = append(arguments, t.Import(from.Symbol(argument)))
		}
		return t.Function(t.Functor(from.Signature(e.functor)), arguments)
	}
}

// Apply returns the atom or function term with the given arguments.
func (t *Table) Apply(s Signature, arguments ...Symbol) Symbol {
	ids := make([]ID, len(arguments))
	for i, argument := range arguments {
		ids[i] = t.Import(argument)
	}
	return t.Symbol(t.Function(t.Functor(s), ids))
}

// Complement returns an atom's classical negation.
func (t *Table) Complement(atom Symbol) Symbol {
	return t.Apply(atom.Signature().Complement(), atom.Arguments()...)
}

// IsNone reports whether this is the zero value.
func (s Symbol) IsNone() bool { return s.id == None }

// String returns the symbol as clingo prints it, and "" for none.
func (s Symbol) String() string {
	if s.IsNone() {
		return ""
	}
	return s.table.String(s.id)
}

// Int returns the symbol's value, if it is an integer.
func (s Symbol) Int() (n int64, isNumber bool) {
	if s.IsNone() {
		return 0, false
	}
	return s.table.Int(s.id)
}

// Text returns the symbol's text, if it is a string.
func (s Symbol) Text() (text string, isString bool) {
	if s.functor() != quotedString {
		return "", false
	}
	return s.table.text(s.id), true
}

// IsExtreme reports whether the symbol is the given one of [Infimum] and [Supremum].
func (s Symbol) IsExtreme(extreme ID) bool { return s.id == extreme }

func (s Symbol) functor() Functor {
	if s.IsNone() {
		return noFunctor
	}
	f, _ := s.table.FunctorOf(s.id)
	return f
}

// IsFunction reports whether the symbol is an atom, a constant, a function term or a tuple.
func (s Symbol) IsFunction() bool { return s.functor() >= firstFunctor }

// Signature returns an atom's predicate, or a term's function symbol. A number or
// a string counts as a constant of that spelling.
func (s Symbol) Signature() Signature {
	if !s.IsFunction() {
		return Signature{Name: s.String()}
	}
	return s.table.Signature(s.functor())
}

// Arguments returns the symbol's arguments, if any.
func (s Symbol) Arguments() []Symbol {
	if s.IsNone() {
		return nil
	}
	return s.table.Symbols(s.table.Arguments(s.id))
}

// Set is a set of symbols from any tables. It is for one goroutine.
type Set struct {
	table   *Table
	members map[ID]bool
}

// SetOf returns the set of the given symbols.
func SetOf(symbols ...Symbol) Set {
	set := Set{NewTable(), make(map[ID]bool, len(symbols))}
	for _, s := range symbols {
		set.Add(s)
	}
	return set
}

// Distinct removes repeats in place. The symbols may be of different tables.
func Distinct(symbols []Symbol) []Symbol {
	seen := SetOf()
	return slices.DeleteFunc(symbols, func(s Symbol) bool { return !seen.Add(s) })
}

// Add puts the symbol into the set, and reports whether it is new.
func (set Set) Add(s Symbol) bool {
	before := len(set.members)
	set.members[set.table.Import(s)] = true
	return len(set.members) > before
}

// Has reports whether the symbol is in the set.
func (set Set) Has(s Symbol) bool { return len(set.members) > 0 && set.members[set.table.Import(s)] }

// Lacks is the opposite of [Set.Has].
func (set Set) Lacks(s Symbol) bool { return !set.Has(s) }
