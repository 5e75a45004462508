package shape

import (
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// noteRoles records what a rule does with the relations that it reads. These are the signs that an encoding leans on a constraint.
func (s *scope) noteRoles(statement *syntax.Statement) {
	if len(s.read) == 0 {
		return
	}
	var isRecursive, continues bool
	reads := analysis.ReadBy(statement)
	for head := range analysis.HeadOf(statement) {
		isRecursive = isRecursive || s.dependencies.Below(head)[head]
		continues = continues || s.dependencies.Cone(reads...)[head]
	}
	for _, read := range s.read {
		r := read.relation
		if !read.isPositive || len(statement.Head()) == 0 {
			continue
		}
		isInitial := s.hasFixedTime(statement) && len(reads) <= 2
		r.isInitial = r.isInitial || isInitial
		r.seeds = r.seeds || isInitial || isRecursive && (!continues || len(r.columns) == 1 && !s.readsOwnHead(statement))
		r.drivesRecursion = r.drivesRecursion || continues && s.growsFreely(statement, r)
		if kept := r.columnsWhere(s.looksAt); len(kept) == 1 && len(reads) == 1 && len(r.columns) > 1 {
			kept[0].use |= projected
		}
	}
}

func (s *scope) readsOwnHead(statement *syntax.Statement) bool {
	heads := analysis.HeadOf(statement)
	return slices.ContainsFunc(analysis.ReadBy(statement), func(predicate symbol.Signature) bool { return heads[predicate] })
}

// looksAt reports whether the statement has a variable at the column that it uses again.
func (s *scope) looksAt(c *column) bool {
	for _, v := range s.variables {
		if v.count > 1 && slices.Contains(v.columns, c) {
			return true
		}
	}
	return false
}

// hasFixedTime reports whether the head has 0 or 1 as an argument, as in "on(D,P,0) :- init_on(D,P).".
func (s *scope) hasFixedTime(statement *syntax.Statement) bool {
	return slices.ContainsFunc(statement.Head()[0].Term.Args(), func(t syntax.Term) bool {
		return t.Kind == syntax.Number && (t.Number == 0 || t.Number == 1)
	})
}

// growsFreely reports whether the head builds a term or a sum from variables that no
// comparison bounds, and that only the relation and one recursive atom give values.
func (s *scope) growsFreely(statement *syntax.Statement, r *relation) bool {
	head := &statement.Head()[0]
	others := slices.DeleteFunc(analysis.ReadBy(statement), func(predicate symbol.Signature) bool { return predicate == r.form.function })
	return head.IsPositiveAtom() && len(others) == 1 && slices.ContainsFunc(head.Term.Args(), func(t syntax.Term) bool {
		free := len(t.Args()) > 0 && !s.isFixed(&t) && t.Kind != syntax.Pool
		s.eachVariable(&t, func(v *variable) { free = free && v.use&ordered == 0 })
		return free
	})
}

// isQuantity reports whether the column holds an amount, such as a weight, and does not name a thing.
func (s *Shape) isQuantity(c *column) bool {
	// The first argument names the thing, unless it is a cost in front of names.
	isSubject := c.index == 0 && !c.relation.isSingle && (c.use&(computed|weight) == 0 || xslices.All(c.relation.columns, func(other *column) bool { return other.isNumeric }) || len(c.values) == 0)
	switch {
	case c.isDomain || c.isRange || len(c.parents) > 0 || isSubject || c.use&guessed != 0 && !c.sort.has(weight) || s.listedValues(c) != nil && c.use&asNumber == 0:
		return false
	case c.sort.has(guessed) && (!c.sort.has(weight) || c.sort.has(extent)) && c.use&(asNumber|ordered) == 0: // it just refers to what is guessed over
		return false
	case len(c.values) > 0:
		return c.isNumeric && (c.sort.has(asNumber|ordered) || c.use&bound == 0)
	default:
		return c.sort.has(asNumber) && !c.sort.has(guessed|stepped)
	}
}

// isScalar reports whether the column is one number of the instance, such as a horizon or a capacity.
func (s *Shape) isScalar(c *column) bool {
	return c.relation.isSingle && (c.isNumeric || len(c.values) == 0) && (len(c.parents) == 0 || c.use&(asNumber|ordered) != 0 || len(c.relation.columns) == 1 && c.sort.has(stepped))
}

// isLabel reports whether the column only numbers the rows.
func (c *column) isLabel() bool {
	return c.use&looked == 0 && !c.isDomain && len(c.parents) == 0 && c.index == 0 && len(c.relation.columns) > 1
}
