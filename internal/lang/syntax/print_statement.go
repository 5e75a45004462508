package syntax

import "slices"

// String returns the statement on one line. Read in the statement's [Statement.Dialect],
// that text gives the same tree, apart from the spans.
func (s Statement) String() string {
	w := printer{dialect: s.Dialect()}
	w.statement(&s)
	return w.String()
}

// String returns the literal as it stands in a statement.
func (l Literal) String() string {
	w := printer{dialect: (&Statement{literals: []Literal{l}}).Dialect()}
	w.literal(&l)
	return w.String()
}

// Dialect returns Clingo, unless only lparse has a way to write the statement.
func (s *Statement) Dialect() Dialect {
	for i := range s.literals {
		if a := s.literals[i].Aggregate(); a != nil && a.Kind == Brackets {
			return Lparse
		}
	}
	if s.Kind == HideSignature {
		return Lparse
	}
	return Clingo
}

var statementKeywords = [...]string{
	ShowSignature: "#show ", ShowNothing: "#show", ShowTerm: "#show ", HideSignature: "#hide ", Const: "#const ",
	External: "#external ", Edge: "#edge ", ProjectSignature: "#project ", ProjectAtom: "#project ",
	Heuristic: "#heuristic ", Defined: "#defined ", Include: "#include ", Minimize: ":~ ",
}

func (w *printer) statement(s *Statement) {
	terms, neck := s.Terms(), " : "
	w.WriteString(statementKeywords[s.Kind])
	switch {
	case s.Kind == Rule && s.heads == 0:
		w.WriteString(":- ")
		neck = ""
	case s.Kind == Rule:
		w.literals("", s.Head(), "; ")
		neck = " :- "
	case s.Kind == Minimize:
		neck = ""
	case s.Kind == Const:
		w.terms(s.Signature().Name+" = ", terms, "", "")
	case s.Kind == Edge, s.Kind == ShowTerm && terms[0].Kind == Divide: // "#show a/1." would name a predicate
		w.terms("(", terms, ",", ")")
	case len(terms) > 0:
		w.term(&terms[0], 0)
	case s.Kind != ShowNothing:
		w.WriteString(s.Signature().String())
	}
	// A comma after a conditional literal would continue its condition.
	separator := ", "
	if w.dialect == Lparse || slices.ContainsFunc(s.Body(), func(l Literal) bool { return l.Conditional }) {
		separator = "; "
	}
	w.literals(neck, s.Body(), separator)
	w.WriteByte('.')

	switch {
	case s.Override:
		w.WriteString(" [override]")
	case s.Kind == External && len(terms) > 1:
		w.terms(" [", terms[1:], "", "]")
	case s.Kind == Minimize, s.Kind == Heuristic:
		if s.Kind == Heuristic {
			terms = terms[1:]
		}
		w.terms(" [", terms[:1], "", "@")
		w.terms("", terms[1:], ",", "]")
	}
}

// literals prints nothing for an empty list, not even the opening.
func (w *printer) literals(opening string, literals []Literal, separator string) {
	for i := range literals {
		w.WriteString(opening)
		w.literal(&literals[i])
		opening = separator
	}
}

func (w *printer) literal(l *Literal) {
	w.WriteString(l.Sign.String())
	guards := l.Guards()
	switch l.Kind {
	case TrueLiteral:
		w.WriteString("#true")
	case FalseLiteral:
		w.WriteString("#false")
	case AggregateLiteral:
		if len(guards) > 1 {
			w.term(&guards[0].Term, 0)
			w.relation(guards[0].Relation.Turned())
			guards = guards[1:]
		}
		w.aggregate(l.Aggregate())
	default:
		w.term(&l.Term, 0)
	}
	for i := range guards {
		w.relation(guards[i].Relation)
		w.term(&guards[i].Term, 0)
	}
	if w.condition(l.Condition()); l.Conditional && len(l.Condition()) == 0 {
		w.WriteString(" :")
	}
}

func (w *printer) relation(r Relation) {
	if r == Equal && w.dialect == Lparse {
		w.WriteString(" == ") // a single "=" could start a weight
		return
	}
	w.WriteString([...]string{" = ", " != ", " < ", " <= ", " > ", " >= "}[r])
}

func (w *printer) condition(literals []Literal) {
	if w.dialect == Lparse {
		w.literals(" : ", literals, " : ")
	} else {
		w.literals(" : ", literals, ", ")
	}
}

func (w *printer) aggregate(a *Aggregate) {
	opening, separator, closing := aggregateFunctions[a.Kind]+"{ ", "; ", " }"
	switch a.Kind {
	case Brackets:
		opening, separator, closing = "[ ", ", ", " ]"
	case Explicit:
		opening, separator, closing = "({", ",", "},{"
	}
	w.WriteString(opening)
	for i := range a.Elements {
		if i > 0 {
			w.WriteString(separator)
		}
		w.element(a.Kind, &a.Elements[i])
	}
	w.WriteString(closing)
	if a.Kind == Explicit {
		opening = "{"
		for _, set := range a.Sets {
			w.terms(opening, set, ",", "}")
			opening = ",{"
		}
		w.WriteString("})")
	}
}

func (w *printer) element(kind AggregateKind, e *Element) {
	switch {
	case kind == Brackets:
		w.literal(e.Literal)
		w.terms(" = ", e.Tuple, "", "")
	case kind == Braces, kind == Explicit:
		w.literal(e.Literal)
	case e.Literal != nil:
		w.terms("", e.Tuple, ",", " : ")
		w.literal(e.Literal)
	case len(e.Tuple)+len(e.Condition) == 0:
		w.WriteByte(':')
	default:
		w.terms("", e.Tuple, ",", "")
	}
	w.condition(e.Condition)
}
