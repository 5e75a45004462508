package shape

import (
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

const (
	// deepestForm is how far terms are taken apart. Anything deeper is a plain value.
	deepestForm = 3
	// mostForms is how many forms are made up for one predicate that the examples do not show.
	mostForms = 12
)

// form is an atom or a term with holes. A node is a column, or else a function symbol with
// its arguments. A name that tells forms apart, as robot does in object(robot,R), has none.
type form struct {
	function  symbol.Signature
	arguments []*form
	column    *column
}

func hole() *form { return &form{column: &column{}} }

func (f *form) text(at func(*column) string) string {
	if f.column != nil {
		return at(f.column)
	}
	name := f.function.Name
	if f.function.Negative {
		name = "-" + name
	}
	arguments := strings.Join(xslices.Map(f.arguments, func(argument *form) string { return argument.text(at) }), ",")
	switch {
	case len(f.arguments) == 0 && name != "":
		return name
	case len(f.arguments) == 1 && f.function.Name == "":
		arguments += ","
	}
	return name + "(" + arguments + ")"
}

func (f *form) String() string { return f.text(func(*column) string { return "_" }) }

// innerNames returns what tells the form from others of its predicate: its names, or else its function symbols.
func (f *form) innerNames() []string {
	var names, functions []string
	for _, argument := range f.arguments {
		argument.walk(func(node *form) {
			if name := node.function.Name; name != "" && len(node.arguments) == 0 {
				names = append(names, name)
			} else if name != "" {
				functions = append(functions, name)
			}
		})
	}
	if len(names) > 0 {
		return names
	}
	return functions
}

// tag returns a key for the function symbol together with the name that is its first argument, or "" if that is no name.
func (f *form) tag() string {
	if len(f.arguments) == 0 || f.arguments[0].column != nil || len(f.arguments[0].arguments) > 0 {
		return ""
	}
	return f.function.String() + " " + f.arguments[0].function.Name
}

func (f *form) walk(visit func(*form)) {
	visit(f)
	for _, argument := range f.arguments {
		argument.walk(visit)
	}
}

func (f *form) clone() *form {
	if f.column != nil {
		return hole()
	}
	return &form{function: f.function, arguments: xslices.Map(f.arguments, (*form).clone)}
}

// matches reports whether the term could stand for something of this form. A function
// term is not taken to match a column, since then the form would have that function.
func (f *form) matches(t *syntax.Term) bool {
	switch {
	case t.Kind == syntax.Pool:
		return slices.ContainsFunc(t.Args(), func(alternative syntax.Term) bool { return f.matches(&alternative) })
	case f.column != nil:
		return t.Kind != syntax.Function || t.IsGround()
	case t.Kind != syntax.Function:
		return t.Kind == syntax.Variable || t.Kind == syntax.Minus && f.function.Negative
	}
	return f.function == functionOf(t) && f.matchesArguments(t.Args())
}

func (f *form) matchesArguments(arguments []syntax.Term) bool {
	for i, argument := range f.arguments {
		if !argument.matches(&arguments[i]) {
			return false
		}
	}
	return true
}

func functionOf(t *syntax.Term) symbol.Signature {
	return symbol.Signature{Name: t.Name, Arity: len(t.Args())}
}

// build returns the atom that a row stands for.
func (r *relation) build(table *symbol.Table, values row) symbol.ID {
	var build func(*form) symbol.ID
	build = func(f *form) symbol.ID {
		if f.column != nil {
			return values[f.column.index]
		}
		return table.Function(table.Functor(f.function), xslices.Map(f.arguments, build))
	}
	return build(r.form)
}

func (s *Shape) newRelation(f *form) *relation {
	r := &relation{form: f, rows: make([][]row, len(s.evidence.Examples))}
	f.walk(func(node *form) {
		if c := node.column; c != nil {
			*c = column{relation: r, index: len(r.columns), sort: newSort()}
			r.columns = append(r.columns, c)
		}
	})
	return r
}

func (s *Shape) plainRelation(predicate symbol.Signature) *relation {
	f := &form{function: predicate}
	for range predicate.Arity {
		f.arguments = append(f.arguments, hole())
	}
	return s.newRelation(f)
}

// findRelations splits the examples' facts by their forms, and adds the forms that only the encodings have.
func (s *Shape) findRelations() {
	u := s.traceUsage(nil)
	byForm, isInput := map[string]*relation{}, symbol.Signatures{}
	isInput.Add(s.evidence.Inputs...)
	relationOf := func(f *form) *relation {
		key := f.String()
		if byForm[key] == nil {
			byForm[key] = s.newRelation(f.clone())
			s.relations = append(s.relations, byForm[key])
		}
		return byForm[key]
	}
	for example, e := range s.evidence.Examples {
		for _, fact := range e.Facts {
			if predicate := fact.Signature(); isInput[predicate] {
				var values row
				r := relationOf(s.formOf(fact, u.placesOf(predicate), 0, &values))
				r.rows[example] = append(r.rows[example], values)
			}
		}
	}
	for _, predicate := range s.evidence.Inputs {
		for _, f := range s.unseenForms(u, predicate) {
			relationOf(f)
		}
	}
	s.shareOverlappingFacts()
	s.findConstants()
	for _, r := range slices.Concat(s.relations, s.constants) {
		rows := r.allRows()
		for _, c := range r.columns {
			c.setValues(s.table, rows)
		}
	}
}

// shareOverlappingFacts gives a relation the facts of other forms that fit its own, as init(on(a,b)) fits init(X).
// A constraint cannot tell them apart, so it must be learnt from them too.
func (s *Shape) shareOverlappingFacts() {
	own := xslices.Map(s.relations, func(r *relation) [][]row { return slices.Clone(r.rows) })
	for _, r := range s.relations {
		for i, other := range s.relations {
			if other == r || !r.form.overlaps(other.form) {
				continue
			}
			for example, rows := range own[i] {
				for _, values := range rows {
					if shared, fits := r.form.read(s.table, other.build(s.table, values), nil); fits {
						r.rows[example] = append(r.rows[example], shared)
					}
				}
			}
		}
	}
}

func (f *form) overlaps(other *form) bool {
	return f.column != nil || other.column != nil || f.function == other.function && slices.EqualFunc(f.arguments, other.arguments, (*form).overlaps)
}

// read appends the values that the term has at the form's columns, if it has the form.
func (f *form) read(table *symbol.Table, term symbol.ID, values row) (_ row, fits bool) {
	if f.column != nil {
		return append(values, term), true
	}
	fits = table.Symbol(term).IsFunction() && table.Symbol(term).Signature() == f.function
	for i := 0; fits && i < len(f.arguments); i++ {
		values, fits = f.arguments[i].read(table, table.Arguments(term)[i], values)
	}
	return values, fits
}

// formOf takes a term apart as far as the encodings do, and appends the plain values that are left.
func (s *Shape) formOf(term symbol.Symbol, places []*sort, depth int, values *row) *form {
	f := &form{function: term.Signature()}
	for i, argument := range term.Arguments() {
		at, function := places[i].root(), argument.Signature()
		switch inner := at.functions[function]; {
		case argument.IsFunction() && function.Arity == 0 && depth > 0 && i == 0 && at.use&tagged != 0:
			f.arguments = append(f.arguments, &form{function: function})
		case argument.IsFunction() && inner != nil && depth < deepestForm:
			f.arguments = append(f.arguments, s.formOf(argument, inner, depth+1, values))
		default:
			at.hasExamples = true
			f.arguments, *values = append(f.arguments, hole()), append(*values, s.table.Import(argument))
		}
	}
	return f
}

// findConstants makes a relation of each constant that all examples give a number, or that none does.
func (s *Shape) findConstants() {
	for _, name := range s.evidence.Parameters {
		r := s.newRelation(hole())
		r.constant, r.isSingle = name, true
		for i, example := range s.evidence.Examples {
			if n, isSet := example.Constants[name]; isSet {
				r.rows[i] = []row{{s.table.Number(int32(n))}}
			}
		}
		if r.rowCount() == len(r.rows) || r.rowCount() == 0 {
			s.constants = append(s.constants, r)
		}
	}
}
