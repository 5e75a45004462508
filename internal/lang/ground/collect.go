package ground

import (
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/program"
)

// collector merges the instances of elements that have equal tuples.
type collector struct {
	tuples symbol.Tuples
	groups []group // one for each tuple
	// conditions chains each group's conditions, whose literals are back to back.
	conditions []chainedCondition
	literals   []program.Literal
	// condition is scratch space for the element being grounded.
	condition conjunction
}

type group struct {
	certain     bool // some condition is empty
	count       int32
	first, last int32
}

type chainedCondition struct{ start, end, next int32 }

func (c *collector) reset() {
	c.tuples.Reset()
	c.groups, c.conditions, c.literals = c.groups[:0], c.conditions[:0], c.literals[:0]
}

// words returns the memory in use.
func (c *collector) words() int {
	return 2*unit*len(c.groups) + unit/2*len(c.conditions) + 2*len(c.literals)
}

func (c *collector) add(tuple []symbol.ID, condition []program.Literal) {
	number, isNew := c.tuples.Add(tuple)
	if isNew {
		c.groups = append(c.groups, group{})
	}
	gr := &c.groups[number]
	if gr.certain = gr.certain || len(condition) == 0; gr.certain {
		return
	}
	at, start := int32(len(c.conditions)), int32(len(c.literals))
	c.literals = append(c.literals, condition...)
	c.conditions = append(c.conditions, chainedCondition{start: start, end: int32(len(c.literals))})
	if gr.count++; gr.count == 1 {
		gr.first = at
	} else {
		c.conditions[gr.last].next = at
	}
	gr.last = at
}

// conditionsOf copies the conditions of one tuple into the store.
func (g *grounder) conditionsOf(c *collector, number int) [][]program.Literal {
	gr := c.groups[number]
	if gr.certain {
		return [][]program.Literal{nil}
	}
	conditions := g.newConditions(int(gr.count))
	for i, at := 0, gr.first; i < len(conditions); i++ {
		chained := c.conditions[at]
		conditions[i], at = g.keepLiterals(c.literals[chained.start:chained.end]), chained.next
	}
	return conditions
}

// hasValidWeight reports whether an element stays. As in clingo, one whose weight
// cannot be added is dropped, with its atom if it is in a head.
func (g *grounder) hasValidWeight(kind syntax.AggregateKind, tuple []symbol.ID, span syntax.Span) bool {
	if kind.Counts() || isExtremum(kind) || len(tuple) == 0 {
		return true
	}
	_, isNumber := g.table.Int(tuple[0])
	if !isNumber {
		g.note(span, "%s has weights that are not integers, which are ignored")
	}
	return isNumber
}

// count adds an element's instance to the aggregate being collected. In lparse's
// brackets, the condition ends with the element's own literal if that is undecided.
func (g *grounder) count(kind syntax.AggregateKind, tuple []symbol.ID, condition []program.Literal, undecided bool, span syntax.Span) {
	if len(tuple) == 0 && !kind.Counts() {
		g.note(span, "%s has an empty tuple, which is ignored")
		return
	}
	c := &g.collector
	var weight int64
	if kind == syntax.Brackets {
		weight, _ = g.table.Int(tuple[0])
	}
	if weight < 0 && undecided {
		// A negative weight is lost in any case, and regained by the opposite literal.
		last := len(condition) - 1
		c.add(tuple, condition[:last])
		regained := append([]symbol.ID{g.number(-weight, span), symbol.Infimum}, tuple...)
		tuple, condition[last] = regained, complement(condition[last])
	}
	c.add(tuple, condition)
	if len(c.conditions)%stepsPerCheck == 0 || len(c.groups)%stepsPerCheck == 0 {
		g.affords(1, c.words())
	}
}

// complement returns the literal that lparse puts in place of one with a negative weight.
func complement(l program.Literal) program.Literal {
	if l.Sign() == program.Not {
		return l.Atom().Literal(program.Plain)
	}
	return l.Negate()
}

func isExtremum(kind syntax.AggregateKind) bool { return kind == syntax.Min || kind == syntax.Max }

// collect grounds an aggregate's elements into the collector. The atoms of a
// choice are added to the instance's head.
func (g *grounder) collect(a *aggregate, inHead bool) {
	c := &g.collector
	c.reset()
	counts := !inHead || len(a.Guards) > 0
	var e *element
	add := func() {
		base := len(g.stack)
		c.condition.reset()
		c.condition.gather(e.condition)
		undecided := e.counted != nil && e.counted.literal != noLiteral
		defined := a.Kind == syntax.Braces && e.Atom != nil || g.push(e.Tuple) && g.hasValidWeight(a.Kind, g.stack[base:], a.Span)
		if defined && e.Atom != nil {
			atom := g.eval(e.Atom)
			if defined = atom != symbol.None; defined {
				undecided = g.choose(a.Kind, atom)
			}
		}
		if defined && counts {
			g.count(a.Kind, g.stack[base:], c.condition.literals, undecided, a.Span)
		}
		g.stack = g.stack[:base]
	}
	for _, e = range a.elements {
		g.eachInstance(e, add)
	}
}

// choose adds an atom to the head under the collector's condition. Then it adds
// the atom to that condition unless it is a fact, and reports whether it did.
// For braces it pushes the element's tuple.
func (g *grounder) choose(kind syntax.AggregateKind, atom symbol.ID) bool {
	condition := &g.collector.condition
	if kind == syntax.Braces {
		g.stack = append(g.stack, g.table.Number(int32(program.Plain)), atom)
	}
	if g.is(atom, fact) && !g.options.Faithful {
		return false
	}
	g.addHead(atom, condition.literals)
	condition.literals = append(condition.literals, literalOf(program.Plain, atom))
	return true
}

// groundAggregate is an instance of an aggregate, without its guards.
type groundAggregate struct {
	kind syntax.AggregateKind
	// elements are those that may or may not count.
	elements []program.Element

	// For sums: what certainly counts, and the least and most that the elements add.
	certain, least, most int64

	// For #min and #max: the extreme of what certainly counts, and each element's weight.
	extreme symbol.ID
	ranks   []symbol.ID
}

// summarize turns what has been collected into a ground aggregate.
func (g *grounder) summarize(kind syntax.AggregateKind) groundAggregate {
	if isExtremum(kind) {
		return g.summarizeExtremum(kind)
	}
	c, t, undecided := &g.collector, groundAggregate{kind: kind}, 0
	isCertain := func(i int) bool { return c.groups[i].certain && !g.atomsGiven }
	for i := range c.groups {
		if weight := g.weight(kind, i); isCertain(i) {
			t.certain += weight
		} else if weight != 0 || g.keepsStructure() {
			undecided++
			t.least, t.most = t.least+min(weight, 0), t.most+max(weight, 0)
		}
	}
	t.elements = g.newElements(undecided)[:0]
	for i := range c.groups {
		if weight := g.weight(kind, i); !isCertain(i) && (weight != 0 || g.keepsStructure()) {
			t.elements = append(t.elements, program.Element{Weight: weight, Conditions: g.conditionsOf(c, i)})
		}
	}
	return t
}

func (g *grounder) weight(kind syntax.AggregateKind, number int) int64 {
	if kind.Counts() {
		return 1
	}
	weight, _ := g.table.Int(g.collector.tuples.At(number)[0])
	if kind == syntax.SumPlus {
		return max(weight, 0)
	}
	return weight
}

// aggregateCache remembers an aggregate's instances by the values of its inputs, so
// that ground rules which agree on those share their elements.
type aggregateCache struct {
	inputs     symbol.Tuples
	aggregates []groundAggregate
}

// instantiate grounds the elements of an aggregate in a body.
func (g *grounder) instantiate(a *aggregate) groundAggregate {
	if g.dryRun || len(a.Inputs) == g.rule.Globals {
		g.collect(a, false)
		return g.summarize(a.Kind)
	}
	if a.cache == nil {
		a.cache = &aggregateCache{}
	}
	base := len(g.stack)
	g.stack = g.appendValues(g.stack, a.Inputs)
	number, isNew := a.cache.inputs.Add(g.stack[base:])
	g.stack = g.stack[:base]
	if isNew {
		g.collect(a, false)
		a.cache.aggregates = append(a.cache.aggregates, g.summarize(a.Kind))
		g.charge(2 * unit)
	}
	return a.cache.aggregates[number]
}
