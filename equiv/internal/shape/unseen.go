package shape

import (
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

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
	if isInnermost || len(s.functions) == 0 || len(s.constants) > 0 || s.hasExamples || s.use&asNumber != 0 {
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
