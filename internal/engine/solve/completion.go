package solve

import (
	"context"
	"math"
	"slices"

	"github.com/mcequiv/mcequiv/internal/graph"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/pb"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/semantics"
)

// unset stands for the literal of an atom or body that has none yet.
const unset pb.Lit = math.MaxUint32

// encoding is a program as the solver sees it: the completion as constraints, and
// what the propagators need to know of its loops. The completion is Clark's (1978), as
// section 5 of the paper extends it to constraints. Its models are the supported ones.
type encoding struct {
	formulas
	kind  semantics.Kind
	atoms []pb.Lit
	rules int // how many are encoded

	loops   loopGraph
	checked []*checkedComponent
}

func newEncoding(solver *pb.Solver, kind semantics.Kind) *encoding {
	e := &encoding{kind: kind}
	e.solver = solver
	e.literal = func(l program.Literal) pb.Lit { return withTruth(e.atom(l.Atom()), l.Sign() != program.Not) }
	return e
}

// atom returns the atom's literal, which is a new variable if it has none yet.
func (e *encoding) atom(a program.Atom) pb.Lit {
	if e.atoms[a] == unset {
		e.atoms[a] = e.solver.NewVar().Lit()
	}
	return e.atoms[a]
}

// role says how an atom can be derived. If its rules give it several, the greatest counts.
type role uint8

const (
	defined role = iota // by normal rules alone, so it is the disjunction of their bodies
	guessed             // by a choice or a disjunction
	free                // by a choice without a body, so it needs no further support
	fact
)

// layer encodes the atoms and rules that a program has gained since it was last
// encoded. No earlier atom depends on them, so what is already encoded stays right.
type layer struct {
	*encoding
	program *program.Program
	ctx     context.Context
	steps   int
	first   program.Atom // the first new atom
	rules   []program.Rule

	roles  []role   // by local atom
	bodies []pb.Lit // by rule
	// component has the strongly connected component of each node of the layer's positive
	// dependency graph, or acyclic. It is nil if the layer is tight.
	component []int32
	junctions map[*program.Constraint]int32 // the nodes of the constraints
	supports  graph.Entries[pb.Lit]         // by local atom, if guessed: the literals that support it
	body      []pb.Lit
}

func (e *encoding) extend(ctx context.Context, p *program.Program) error {
	l := &layer{encoding: e, program: p, ctx: ctx, first: program.Atom(len(e.atoms)), rules: p.Rules[e.rules:]}
	l.roles = make([]role, len(p.Atoms)-len(e.atoms))
	l.bodies = slices.Repeat([]pb.Lit{unset}, len(l.rules))
	e.atoms, e.rules = append(e.atoms, slices.Repeat([]pb.Lit{unset}, len(l.roles))...), len(p.Rules)

	l.assignRoles()
	for _, step := range []func(){l.findComponents, l.defineAtoms, l.addRules, l.requireSupport, l.addLoops} {
		if step(); guard.Poll(ctx) != nil {
			return ctx.Err()
		}
	}
	return nil
}

// cancelled is cheap enough to call for each rule, since it looks at the context only now and then.
func (l *layer) cancelled() bool {
	l.steps++
	return l.steps%256 == 0 && guard.Poll(l.ctx) != nil
}

// local numbers the layer's atoms from 0.
func (l *layer) local(a program.Atom) int32 { return int32(a - l.first) }

func (l *layer) role(a program.Atom) role { return l.roles[a-l.first] }

func isNormal(r *program.Rule) bool {
	return len(r.Head) == 1 && !r.IsChoice() && len(r.Condition(0)) == 0
}

func (l *layer) assignRoles() {
	for i := range l.rules {
		r := &l.rules[i]
		for j, a := range r.Head {
			l.roles[a-l.first] = max(l.role(a), roleIn(r, j))
		}
	}
	for i := range l.roles {
		if l.kind == semantics.Classical {
			l.roles[i] = max(l.roles[i], free)
		}
		switch a := l.first + program.Atom(i); l.roles[i] {
		case fact:
			l.atoms[a] = pb.True
		case guessed, free:
			l.atom(a)
		}
	}
}

func roleIn(r *program.Rule, head int) role {
	unconditional := len(r.Body)+len(r.Constraints())+len(r.Condition(head)) == 0
	switch {
	case isNormal(r) && unconditional:
		return fact
	case isNormal(r):
		return defined
	case r.IsChoice() && unconditional:
		return free
	default:
		return guessed
	}
}

// bodyLits returns the literals of a body, valid until the next call.
func (l *layer) bodyLits(literals []program.Literal, constraints []program.ConstraintLiteral) []pb.Lit {
	l.body = l.appendLiterals(l.body[:0], literals)
	for _, c := range constraints {
		l.body = append(l.body, withTruth(l.constraint(c.Constraint), c.Sign != program.Not))
	}
	return l.body
}

func (l *layer) bodyOf(rule int) pb.Lit {
	if r := &l.rules[rule]; l.bodies[rule] == unset {
		l.bodies[rule] = l.and(l.bodyLits(r.Body, r.Constraints())...)
	}
	return l.bodies[rule]
}

// addRules adds the rules that defineAtoms has not, and notes what they support.
func (l *layer) addRules() {
	for i := 0; i < len(l.rules) && !l.cancelled(); i++ {
		switch r := &l.rules[i]; {
		case r.IsChoice():
			l.addChoice(i)
		case len(r.Head) == 0:
			l.forbid(r.Body, r.Constraints())
		case !isNormal(r):
			l.addDisjunction(i)
		case l.role(r.Head[0]) == guessed:
			l.solver.AddClause(l.bodyOf(i).Not(), l.atoms[r.Head[0]])
			l.support(r.Head[0], l.bodyOf(i))
		case l.role(r.Head[0]) == free:
			l.implies(l.bodyLits(r.Body, r.Constraints()), l.atoms[r.Head[0]])
		}
	}
}

// forbid adds an integrity constraint. The last constraint of its body needs no literal of its own.
func (l *layer) forbid(literals []program.Literal, constraints []program.ConstraintLiteral) {
	n := len(constraints)
	if n == 0 {
		l.implies(l.bodyLits(literals, nil))
		return
	}
	last := constraints[n-1]
	l.require(l.and(l.bodyLits(literals, constraints[:n-1])...), last.Constraint, last.Sign == program.Not)
}

func (l *layer) addChoice(rule int) {
	r := &l.rules[rule]
	if bound := r.Bound(); bound != nil {
		l.require(l.bodyOf(rule), bound, true)
	}
	for i, a := range r.Head {
		if l.role(a) == guessed {
			l.support(a, l.and(l.bodyOf(rule), l.conjunction(r.Condition(i))))
		}
	}
}

func (l *layer) support(a program.Atom, by pb.Lit) {
	l.supports.Add(l.local(a), by)
}

// requireSupport adds, for each guessed atom, the clause that it is false or has a support.
func (l *layer) requireSupport() {
	supports := graph.NewLists(len(l.roles), l.supports.Fill)
	var clause []pb.Lit
	for i, role := range l.roles {
		if role == guessed {
			clause = append(clause[:0], l.atoms[int(l.first)+i].Not())
			clause = append(clause, supports.Of(int32(i))...)
			l.solver.AddClause(clause...)
		}
	}
}
