package shape

import (
	"maps"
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
	s.findConstants()
	for _, r := range slices.Concat(s.relations, s.constants) {
		rows := r.allRows()
		for _, c := range r.columns {
			c.values = xslices.Distinct(xslices.Map(rows, func(values row) symbol.ID { return values[c.index] }))
		}
	}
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
			f.arguments, *values = append(f.arguments, &form{column: &column{}}), append(*values, s.table.Import(argument))
		}
	}
	return f
}

// unseenForms returns forms for the atoms of the encodings that match no fact of the examples.
func (s *Shape) unseenForms(u *usage, predicate symbol.Signature) (forms []*form) {
	seen := slices.DeleteFunc(slices.Clone(s.relations), func(r *relation) bool { return r.form.function != predicate })
	parts := map[string]*form{}
	for _, r := range seen {
		r.form.walk(func(part *form) { parts[part.tag()] = part })
	}
	// Atoms that say more come first, since the forms made for them may match the others.
	patterns := slices.Clone(u.patterns[predicate])
	slices.SortStableFunc(patterns, func(a, b pattern) int { return b.functionCount() - a.functionCount() })
	for _, p := range patterns {
		if !slices.ContainsFunc(seen, func(r *relation) bool { return r.form.matchesArguments(p.arguments) || r.hidesTermsOf(s, p) }) &&
			!slices.ContainsFunc(forms, func(f *form) bool { return f.matchesArguments(p.arguments) }) {
			p.parts = parts
			forms = append(forms, p.forms(predicate, p.arguments, u.placesOf(predicate), 0, len(seen) == 0)...)
		}
	}
	if len(seen)+len(forms) == 0 {
		return []*form{s.plainRelation(predicate).form}
	}
	return forms[:min(len(forms), mostForms)]
}

// hidesTermsOf reports whether the relation has terms too deep to take apart, which the pattern may match.
func (r *relation) hidesTermsOf(s *Shape, p pattern) bool {
	return p.functionCount() > deepestForm && slices.ContainsFunc(r.allRows(), func(values row) bool {
		return slices.ContainsFunc(values, func(value symbol.ID) bool { return len(s.table.Arguments(value)) > 0 })
	})
}

// pattern is an atom of an input in the encodings.
type pattern struct {
	arguments []syntax.Term
	variables map[string]*variable
	// parts has those of the examples' forms, by their tags.
	parts map[string]*form
}

func (p pattern) functionCount() (count int) {
	for i := range p.arguments {
		p.arguments[i].Walk(func(t *syntax.Term) {
			if t.Kind == syntax.Function && len(t.Args()) > 0 {
				count++
			}
		})
	}
	return count
}

// forms returns those that the function with these arguments can have. If the examples have nothing
// to say, a variable stands for any form of its place. Otherwise only for those that it has in its rule.
func (p pattern) forms(function symbol.Signature, arguments []syntax.Term, places []*sort, depth int, anyOfPlace bool) []*form {
	choices := make([][]*form, len(arguments))
	for i := range arguments {
		switch t, at := &arguments[i], places[i].root(); {
		case t.IsName() && depth > 0 && i == 0:
			choices[i] = []*form{{function: functionOf(t)}}
		case t.Kind == syntax.Function && len(t.Args()) > 0 && t.Args()[0].IsName() && p.partFor(t) != nil:
			choices[i] = []*form{p.partFor(t)}
		case t.Kind == syntax.Function && !t.IsGround() && depth < deepestForm:
			choices[i] = p.forms(functionOf(t), t.Args(), at.functions[functionOf(t)], depth+1, anyOfPlace)
		case t.Kind == syntax.Variable && (anyOfPlace && depth == 0 || p.variables[t.Name] != nil && p.variables[t.Name].count > 1):
			choices[i] = at.forms(nil)
		default:
			choices[i] = []*form{hole()}
		}
	}
	return combine(function, choices)
}

func (p pattern) partFor(t *syntax.Term) *form {
	tagged := form{function: functionOf(t), arguments: []*form{{function: functionOf(&t.Args()[0])}}}
	if part := p.parts[tagged.tag()]; part != nil && part.matches(t) {
		return part
	}
	return nil
}

// forms returns those of the sort's terms. A sort that contains itself is unfolded once.
func (s *sort) forms(outer []*sort) (forms []*form) {
	s = s.root()
	isInnermost := len(outer) >= deepestForm-1 || slices.Contains(outer, s)
	if isInnermost || len(s.functions) == 0 || len(s.constants) > 0 || s.use&asNumber != 0 {
		forms = append(forms, hole())
	}
	for _, function := range slices.SortedFunc(maps.Keys(s.functions), symbol.Signature.Compare) {
		if !isInnermost && s.taken[function] {
			forms = append(forms, combine(function, xslices.Map(s.functions[function], func(at *sort) []*form { return at.forms(append(outer, s)) }))...)
		}
	}
	if len(forms) == 0 {
		return []*form{hole()}
	}
	return forms
}

func combine(function symbol.Signature, choices [][]*form) []*form {
	forms := []*form{{function: function}}
	for _, alternatives := range choices {
		var longer []*form
		for _, f := range forms {
			for _, argument := range alternatives {
				longer = append(longer, &form{function: function, arguments: append(slices.Clip(f.arguments), argument)})
			}
		}
		forms = longer[:min(len(longer), mostForms)]
	}
	return forms
}

// findConstants makes a relation of each constant that all examples give a number.
func (s *Shape) findConstants() {
	if len(s.evidence.Examples) == 0 {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(s.evidence.Examples[0].Constants)) {
		r := s.newRelation(hole())
		r.constant, r.isSingle = name, true
		for i, example := range s.evidence.Examples {
			if n, isSet := example.Constants[name]; isSet {
				r.rows[i] = []row{{s.table.Number(int32(n))}}
			}
		}
		if r.rowCount() == len(r.rows) {
			s.constants = append(s.constants, r)
		}
	}
}
