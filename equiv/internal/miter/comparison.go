package miter

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/engine/circuit"
	"github.com/mcequiv/mcequiv/program"
)

// comparison is a pair with its contexts built in, and what is known so far of its rules.
//
// A switch is an atom that no rule of the pair derives, and that puts one fact or rule into both sides
// while it is on. Choosing a context is then choosing a setting: the set of switches that are on.
type comparison struct {
	pair Pair
	// status has an entry for each rule of each side.
	status   [2][]status
	switches program.Set
	// supplies has the rule that each switch adds to the context.
	supplies map[program.Atom]program.Rule
	// settings are rules whose stable models are the settings to consider.
	settings []program.Rule
	// anyRules allows any rules as a context. The switches are then the open atoms
	// themselves, which the sides may derive too, and they supply nothing.
	anyRules bool
	costRule costRule
}

// newComparison returns a comparison without switches.
func newComparison(pair Pair) *comparison {
	return (&comparison{pair: pair, status: markShared(pair)}).clone()
}

// clone copies a comparison that has no switches yet, so that adding to the copy leaves c as it is.
func (c *comparison) clone() *comparison {
	copied := &comparison{pair: c.pair, supplies: map[program.Atom]program.Rule{}}
	for i, side := range c.pair.Sides {
		copied.pair.Sides[i] = &program.Program{Atoms: slices.Clip(side.Atoms), Rules: slices.Clip(side.Rules), Hidden: side.Hidden.Clone(), Costs: side.Costs}
		copied.status[i] = slices.Clone(c.status[i])
	}
	return copied
}

// addContexts adds a switch for each of the problem's open atoms, and returns c.
func (c *comparison) addContexts(problem Problem) *comparison {
	if problem.AnyRules {
		c.switches, c.anyRules = problem.Open, true
		return c.allowAllSettings()
	}
	defined := c.pair.defined().Intersect(problem.Open)
	c.reserve(defined.Len())
	for a := range problem.Open.All() {
		if fact := (program.Rule{Head: []program.Atom{a}}); defined.Has(a) {
			c.addSwitch(fact)
		} else { // an atom without rules is its own switch
			c.switches.Add(a)
			c.supplies[a] = fact
		}
	}
	if problem.Instances == nil {
		return c.allowAllSettings()
	}
	// Aligning by name puts each open atom of the instances on its switch. Their other atoms stay apart from the sides'.
	names := make([]string, len(c.pair.Atoms()))
	for on, fact := range c.supplies {
		names[on] = c.pair.Name(fact.Head[0])
	}
	_, instances := program.Align(&program.Program{Atoms: names}, problem.Instances.WithoutEdges())
	atoms := slices.Concat(c.pair.Atoms(), make([]string, len(instances.Atoms)-len(names)))
	c.pair.Sides[0].Atoms, c.pair.Sides[1].Atoms, c.settings = atoms, atoms, instances.Rules
	return c
}

// addSubsetsOf adds a switch for each of the rules, and returns c.
func (c *comparison) addSubsetsOf(rules []program.Rule) *comparison {
	c.reserve(len(rules))
	for _, rule := range rules {
		c.addSwitch(rule)
	}
	return c.allowAllSettings()
}

// reserve makes room for so many switches at once, since growing by steps doubles a large program's memory.
func (c *comparison) reserve(count int) {
	for _, side := range c.pair.Sides {
		side.Rules = slices.Grow(side.Rules, count)
	}
}

// addSwitch adds the rule to both sides, with a new switch in its body.
func (c *comparison) addSwitch(rule program.Rule) {
	on := c.pair.addAtom("")
	c.switches.Add(on)
	c.supplies[on] = rule
	rule.Body = append(slices.Clip(rule.Body), circuit.Of(on))
	for i, side := range c.pair.Sides {
		side.Rules, c.status[i] = append(side.Rules, rule), append(c.status[i], shared)
	}
}

func (c *comparison) allowAllSettings() *comparison {
	c.settings = []program.Rule{circuit.Choice(slices.Collect(c.switches.All())...)}
	return c
}

// keeping returns the comparison with just the live rules.
func (c *comparison) keeping(live [][]bool) *comparison {
	kept := *c
	kept.settings = slices.Clip(c.settings)
	for i, side := range c.pair.Sides {
		kept.pair.Sides[i], kept.status[i] = withRules(side, live[i]), keep(c.status[i], live[i])
	}
	return &kept
}

// properSubsets returns the comparison with just those settings that are proper subsets of the given one.
func (c *comparison) properSubsets(setting program.Set) *comparison {
	narrowed := c.keeping(c.pair.liveRules(setting))
	var allOn program.Rule
	for on := range c.switches.All() {
		if setting.Has(on) {
			allOn.Body = append(allOn.Body, circuit.Of(on))
		} else {
			narrowed.settings = append(narrowed.settings, program.Rule{Body: []program.Literal{circuit.Of(on)}})
		}
	}
	narrowed.settings = append(narrowed.settings, allOn)
	return narrowed
}

// contextOf returns the rules that the model's switches supply.
func (c *comparison) contextOf(model program.Set) (rules []program.Rule) {
	for on := range c.switches.Intersect(model).All() {
		rules = append(rules, c.supplies[on])
	}
	return rules
}

func (c *comparison) unprovedRules() (count int) {
	for _, known := range slices.Concat(c.status[0], c.status[1]) {
		if known == unproved {
			count++
		}
	}
	return count
}
