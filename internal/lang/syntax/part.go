package syntax

import "strings"

// PartKind names a part of an incremental encoding.
type PartKind uint8

// The parts that clingo's incremental mode grounds.
const (
	Base  PartKind = iota // at step 0
	Step                  // at each step from 1 on
	Check                 // at each step from 0 on
)

// Part is what a #program directive starts. The zero value is the base part.
type Part struct {
	Kind PartKind
	// Parameter is the name that stands for the step's number.
	Parameter string
}

// FirstStep returns the first step at which the part is grounded.
func (p Part) FirstStep() int {
	if p.Kind == Step {
		return 1
	}
	return 0
}

// PartStart is a #program directive.
type PartStart struct {
	Part
	Span Span
}

// IsParameter reports whether the term is a variable that stands for a part's parameter.
// It keeps the parameter's name, which no variable in a text can have.
func (t *Term) IsParameter() bool { return t.Kind == Variable && IsParameterName(t.Name) }

// IsParameterName is [Term.IsParameter] for the name of a variable.
func IsParameterName(variable string) bool {
	name := strings.TrimLeft(variable, "_")
	return name != "" && 'a' <= name[0] && name[0] <= 'z'
}

// Incremental returns the first directive that makes the file an incremental encoding, if there is one.
func (r *Reading) Incremental() (first Span, found bool) {
	first, found = r.Incmode, r.Incmode != Span{}
	for _, p := range r.Parts {
		if p.Kind != Base && (!found || p.Span.Start < first.Start) {
			return p.Span, true
		}
	}
	return first, found
}

// RefuseIncremental returns the error for a directive of an incremental encoding where only a plain program will do.
func RefuseIncremental(file *File, directive Span) error {
	return Errors{file.Errorf(directive.Start,
		"%s is not supported here: only mcequiv diff and mcequiv solve take incremental encodings", file.Quote(directive))}
}

func (p *parser) part(first token) {
	p.clingoOnly(first)
	name := p.word()
	p.expect(tIdentifier, "base, step or check")
	var parameters []string
	if p.accept(tLeftParen) && !p.accept(tRightParen) {
		for more := true; more; more = p.accept(tComma) {
			parameters = append(parameters, p.word())
			p.expect(tIdentifier, "a parameter's name, which starts with a lower-case letter")
		}
		p.expect(tRightParen, `"," or ")"`)
	}
	var part Part
	switch {
	case name == "base" && len(parameters) == 0:
	case name == "step" && len(parameters) == 1:
		part = Part{Step, parameters[0]}
	case name == "check" && len(parameters) == 1:
		part = Part{Check, parameters[0]}
	default:
		p.failf(first.Start, "%s is not supported: only the parts base, step(t) and check(t) are ever grounded",
			strings.Trim(p.file.Quote(p.since(first.Start)), "`"))
	}
	p.expect(tDot, `"."`)
	p.reading.Parts = append(p.reading.Parts, PartStart{part, p.since(first.Start)})
}

// includeBuiltIn parses what follows #include in "#include <incmode>.", which was <iclingo> before clingo 4.5.
func (p *parser) includeBuiltIn(first token) {
	p.clingoOnly(first)
	p.next()
	name := p.word()
	if name != "incmode" && name != "iclingo" {
		p.failf(first.Start, "#include <%s> is not supported: the only name in angle brackets is <incmode>", name)
	}
	p.next()
	p.expect(tGreater, `">"`)
	p.expect(tDot, `"."`)
	if p.reading.Incmode == (Span{}) {
		p.reading.Incmode = p.since(first.Start)
	}
	p.reading.includesIclingo = p.reading.includesIclingo || name == "iclingo"
}
