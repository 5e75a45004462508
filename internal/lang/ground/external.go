package ground

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/external"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// externalInstance is one instance of an #external statement.
type externalInstance struct {
	atom  symbol.ID
	value external.Value
	// condition is the part of the body that is over open atoms. The rest only says
	// which instances there are, but whether those atoms exist is up to the context.
	condition []program.Literal
	source    int32
	// step is that of an incremental encoding in which the instance is made, and else 0.
	step int64
}

// InitialValue returns the value that an #external gives, and whether it is written as a name rather than computed.
func InitialValue(s *syntax.Statement) (value external.Value, named bool) {
	if len(s.Terms()) < 2 {
		return external.False, true
	}
	return external.ValueNamed(s.Terms()[1].String())
}

// IsPreset reports whether the statement is an #external that may be true or free.
func IsPreset(s *syntax.Statement) bool {
	if s.Kind != syntax.External {
		return false
	}
	value, named := InitialValue(s)
	return !named || value.CanHold()
}

// HasPresets reports whether [IsPreset] holds of any of the statements.
func HasPresets(statements []syntax.Statement) bool {
	return slices.ContainsFunc(statements, func(s syntax.Statement) bool { return IsPreset(&s) })
}

func (g *grounder) emitExternal(terms []symbol.ID) {
	e := externalInstance{atom: terms[0], value: external.False, source: g.source, step: g.currentStep()}
	if len(terms) > 1 {
		var named bool
		if e.value, named = external.ValueNamed(g.print(terms[1])); !named {
			g.note(g.statement.Span, "%s is ignored where its value is not true, false, free or release")
			return
		}
	}
	if e.value.CanHold() {
		isFixed := func(l program.Literal) bool { return !g.is(symbolOf(l.Atom()), openAtom) }
		e.condition = g.keepLiterals(slices.DeleteFunc(g.instance.body.literals, isFixed))
	}
	g.derive(e.atom)
	g.externals = append(g.externals, e)
}

// currentStep returns the value of the statement's parameter, or 0 if it has none.
func (g *grounder) currentStep() (step int64) {
	if g.rule == nil {
		return 0
	}
	if r := slices.IndexFunc(g.rule.Variables, func(v rewrite.Variable) bool { return syntax.IsParameterName(v.Name) }); r >= 0 {
		step, _ = g.table.Int(g.registers[r])
	}
	return step
}

// settleExternals finds the externals' values for a faithful grounding. They depend
// on which instances a grounder makes, so it takes them from the one for solving.
func (g *grounder) settleExternals(statements []syntax.Statement) error {
	if !g.options.Faithful || !HasPresets(statements) {
		return nil
	}
	solving := newGrounder(g.ctx, Options{Open: g.options.Open, Limit: g.options.Limit, Note: g.options.Note})
	p, err := solving.run(statements)
	if err != nil {
		return err
	}
	g.valuesGiven = make(map[string]external.Value, len(solving.valuesFound))
	for a, value := range solving.valuesFound {
		g.valuesGiven[p.Atoms[a]] = value
	}
	return nil
}

func (b *builder) addExternals() {
	declarations := make([]external.Declaration, len(b.externals))
	origins := map[int32]*program.Origin{}
	for i, e := range b.externals {
		if e.value.CanHold() && origins[e.source] == nil {
			origins[e.source] = new(b.statements[e.source].Origin())
		}
		declarations[i] = external.Declaration{Atom: b.numbers[e.atom.Index()], Value: e.value, Condition: e.condition, Origin: origins[e.source]}
	}
	if b.valuesGiven == nil {
		b.valuesFound = external.Values(b.result.Rules, declarations)
	} else {
		b.valuesFound = map[program.Atom]external.Value{}
		for _, d := range declarations {
			if value, declared := b.valuesGiven[b.result.Atoms[d.Atom]]; declared {
				b.valuesFound[d.Atom] = value
			}
		}
	}
	external.Apply(b.result, declarations, b.valuesFound)
}
