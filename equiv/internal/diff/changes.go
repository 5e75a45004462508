package diff

import (
	"context"
	"slices"
	"strconv"

	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
)

// Change is a statement that only one side has.
type Change struct {
	Side      int
	Origin    program.Origin
	IsProved  bool
	Exercised bool
}

// change is a [Change] with what the search needs of it.
type change struct {
	Change
	// index is its place among its side's statements, under any setting.
	index     int
	statement syntax.Statement
	// isAdded marks what the unrolling of an incremental encoding has added, which no one wrote.
	isAdded bool
	// restricts says that its body holds only where there is no answer, as a constraint's does.
	restricts bool
	// isDead says that its body needs a predicate that nothing gives.
	isDead bool
}

// unusualHorizon stands for any horizon when texts are compared, since no encoding is likely to name it.
const unusualHorizon = 7919

// findChanges compares the sides' texts with the parameters left as names, so that what is found holds for all their values.
func (s *search) findChanges(ctx context.Context) error {
	indexes, _, err := s.unshared(ctx, s.parameters)
	if err != nil {
		return err
	}
	// If one side has the value where the other has the name, then other values are not meant.
	varied := slices.DeleteFunc(slices.Clone(s.parameters), func(p parameter) bool { return p.isWritten })
	withValues, statements, err := s.unshared(ctx, varied)
	if err != nil {
		return err
	}
	if !slices.Equal(indexes[0], withValues[0]) || !slices.Equal(indexes[1], withValues[1]) {
		s.parameters = varied
	}
	s.statements = statements
	for side := range statements {
		relevant, forbidden := s.relevantTo(side), forbiddenIn(statements[side])
		for _, i := range withValues[side] {
			statement := &statements[side][i]
			if statement.Kind == syntax.ShowTerm && !s.comparesTermOf(statement) {
				continue
			}
			heads := analysis.HeadOf(statement).Sorted()
			c := &change{Change: Change{Side: side, Origin: statement.Origin()}, index: i, statement: *statement}
			c.isAdded = slices.ContainsFunc(heads, func(p symbol.Signature) bool { return p.IsHelper() || s.isQuery(p) })
			c.restricts = restricts(statement, forbidden)
			// Neither a false #external nor a definition that nothing needs can change an answer.
			c.IsProved = !s.space.Presets.Exist && (statement.Kind == syntax.External || len(heads) > 0 && !slices.ContainsFunc(heads, func(p symbol.Signature) bool { return relevant[p] }))
			s.changes = append(s.changes, c)
		}
	}
	s.markDead()
	return nil
}

func (s *search) unshared(ctx context.Context, parameters []parameter) (indexes [2][]int, statements [2][]syntax.Statement, err error) {
	at := setting{map[string]string{}, unusualHorizon}
	for _, p := range parameters {
		at.constants[p.name] = p.name
	}
	for _, name := range s.horizon.constants {
		at.constants[name] = strconv.Itoa(unusualHorizon)
	}
	units, err := s.unitsAt(ctx, at)
	if err != nil {
		return indexes, statements, err
	}
	statements = [2][]syntax.Statement{units[0].Statements(), units[1].Statements()}
	return analysis.UnsharedIndexes([2][]syntax.Statement{xslices.Map(statements[0], analysis.Normalized), xslices.Map(statements[1], analysis.Normalized)}), statements, nil
}

func isConstraint(s *syntax.Statement) bool {
	return s.Kind == syntax.Edge || s.Kind == syntax.Rule && len(analysis.HeadOf(s)) == 0
}

// restricts reports whether the statement's body holds only where there is no answer.
func restricts(s *syntax.Statement, forbidden symbol.Signatures) bool {
	_, negatesItself := selfNegation(s)
	heads := analysis.HeadOf(s).Sorted()
	return isConstraint(s) || negatesItself || len(heads) == 1 && forbidden[heads[0]]
}

func (s *search) comparesTermOf(show *syntax.Statement) (compared bool) {
	if term := &show.Terms()[0]; term.IsAtom() {
		term.EachPredicate(func(p symbol.Signature, _ []syntax.Term) { compared = compared || s.space.Roles.ShowsTerm(p) })
		return compared
	}
	return s.selection.OtherTerms || len(s.selection.Terms) > 0
}

// relevantTo returns the predicates on which a side's answers may depend.
func (s *search) relevantTo(side int) symbol.Signatures {
	d := analysis.NewDependencies(s.statements[side])
	roots := slices.Concat(s.selection.Atoms[side].Sorted(), d.Tested.Sorted(), d.Guessed.Sorted(), d.Printed.Sorted())
	for _, p := range s.space.Roles.All {
		if p.Negative { // an atom and its classical negation exclude each other
			roots = append(roots, p, p.Complement())
		}
	}
	return d.Cone(roots...)
}

// forbiddenIn returns the derived predicates that serve only to set off a constraint, as bad does in ":- bad.".
func forbiddenIn(statements []syntax.Statement) symbol.Signatures {
	forbidden, guessed := symbol.Signatures{}, analysis.NewDependencies(statements).Guessed
	for grown := true; grown; {
		triggers, others := symbol.Signatures{}, symbol.Signatures{}
		for i := range statements {
			s := &statements[i]
			heads := analysis.HeadOf(s).Sorted()
			forbids := restricts(s, forbidden)
			for _, l := range s.Body() {
				for _, p := range analysis.ReadBy(new(syntax.Statement{}.WithLiterals(nil, []syntax.Literal{l}))) {
					if forbids && l.IsPositiveAtom() {
						triggers[p] = true
					} else if !slices.Contains(heads, p) {
						others[p] = true
					}
				}
			}
		}
		grown = false
		for p := range triggers {
			if !others[p] && !guessed[p] && !forbidden[p] {
				forbidden[p], grown = true, true
			}
		}
	}
	return forbidden
}

// marker is the predicate whose atom number i says that the body of change i holds.
const marker = "#exercised"

func markerOf(i int) symbol.Signature { return symbol.Signature{Name: marker + strconv.Itoa(i)} }

// withMarkers returns a side's statements, and a rule for the marker of each of its changes that needs one.
func (s *search) withMarkers(side int, statements []syntax.Statement) []syntax.Statement {
	marked := slices.Clip(statements)
	for i, c := range s.changes {
		if c.Side != side || c.IsProved || c.isAdded {
			continue
		}
		original := &statements[c.index]
		body := original.Body()
		if at, negatesItself := selfNegation(original); negatesItself {
			body = slices.Delete(slices.Clone(body), at, at+1)
		}
		head := syntax.Literal{Span: original.Span, Term: syntax.Term{Kind: syntax.Function, Name: markerOf(i).Name, Span: original.Span}}
		marked = append(marked, syntax.Statement{Kind: syntax.Rule, File: original.File, Span: original.Span}.WithLiterals([]syntax.Literal{head}, body))
	}
	return marked
}

func (s *search) markDead() {
	for side, statements := range s.statements {
		dead := analysis.Underivable(s.withMarkers(side, statements), func(p symbol.Signature) bool {
			return s.space.Roles.SuppliesInstances(p) && !slices.Contains(s.absent, p) || p.IsHelper() && p.Arity > 0
		})
		for i, c := range s.changes {
			c.isDead = c.isDead || dead[markerOf(i)]
		}
	}
}

// numbersInChanges returns the numbers in the unproved changes, and in the unary facts that those read. The bounds of counts come apart.
func (s *search) numbersInChanges() (counts, others []int) {
	into := func(numbers *[]int) func(*syntax.Term) {
		return func(t *syntax.Term) {
			if t.Kind == syntax.Number && t.Number != unusualHorizon {
				*numbers = append(*numbers, int(t.Number))
			}
		}
	}
	collect := syntax.Visitor{
		Value: func(t *syntax.Term, _ syntax.Place) { t.Walk(into(&others)) },
		Literal: func(l *syntax.Literal, _ syntax.Place) {
			for i := 0; i < len(l.Guards()) && l.Aggregate() != nil && l.Aggregate().Kind.Counts(); i++ {
				l.Guards()[i].Term.Walk(into(&counts))
			}
		},
	}
	read := symbol.Signatures{}
	for _, c := range s.changes {
		if !c.IsProved { // a cost's weight is no bound
			new(syntax.Statement{}.WithLiterals(c.statement.Head(), c.statement.Body())).Walk(collect)
			read.Add(analysis.ReadBy(&c.statement)...)
		}
	}
	for _, statement := range slices.Concat(s.statements[0], s.statements[1]) {
		if heads := analysis.HeadOf(&statement).Sorted(); len(heads) == 1 && len(statement.Body()) == 0 && heads[0].Arity == 1 && read[heads[0]] && statement.Head()[0].Term.IsValue() {
			statement.Walk(collect)
		}
	}
	return counts, others
}
