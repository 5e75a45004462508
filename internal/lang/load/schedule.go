package load

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// The results of a solve call, as the constant istop names them.
const (
	Satisfiable   = "SAT"
	Unsatisfiable = "UNSAT"
	Undecided     = "UNKNOWN"
)

var scheduleConstants = []string{"imin", "imax", "istop"}

// IsScheduleConstant reports whether the name is one of the constants that make a [Schedule].
func IsScheduleConstant(name string) bool { return slices.Contains(scheduleConstants, name) }

// Schedule says at how many horizons, from 0 on, clingo's incremental mode solves.
type Schedule struct {
	// Least and Most bound the number of solve calls. Between them, the first call with the result Stop is the last.
	Least, Most int
	Stop        string
}

// Continues reports whether there is another solve call, given their number so far and the result of the last.
func (s Schedule) Continues(calls int, result string) bool {
	return calls < s.Most && (calls == 0 || calls < s.Least || result != s.Stop)
}

// Schedule reads the constants imin, imax and istop as clingo does, with a note for a value that means nothing.
func (u *Unit) Schedule(ctx context.Context) (Schedule, error) {
	s := Schedule{Most: math.MaxInt32, Stop: Satisfiable}
	for _, name := range scheduleConstants {
		if _, set := u.constants[name]; !set {
			continue
		}
		value, err := u.valueOf(ctx, name)
		if err != nil {
			return s, err
		}
		if complaint := s.set(name, value); complaint != "" {
			u.noteOnConstant(name, complaint)
		}
	}
	return s, nil
}

// set takes the value of a constant, and says what is wrong with it, if anything.
func (s *Schedule) set(name string, value syntax.Term) (complaint string) {
	switch {
	case name == "istop" && (value.Kind == syntax.String || value.IsName()):
		if s.Stop = value.Name; !slices.Contains([]string{Satisfiable, Unsatisfiable, Undecided}, s.Stop) {
			return `is none of "SAT", "UNSAT" and "UNKNOWN", so no result ends the steps`
		}
	case name == "istop":
		return `is ignored, since it is none of "SAT", "UNSAT" and "UNKNOWN"`
	case value.Kind != syntax.Number:
		return "is ignored, since it is not a number"
	case name == "imin":
		s.Least = int(value.Number)
	default:
		s.Most = int(value.Number)
	}
	return ""
}

// valueOf computes the value of a constant. An undefined one stays as it is written.
func (u *Unit) valueOf(ctx context.Context, name string) (syntax.Term, error) {
	written := u.constants[name].At(syntax.Span{})
	show := syntax.Statement{Kind: syntax.ShowTerm, File: syntax.NewFile("<constant "+name+">", "")}.WithTerms(written)
	p, err := ground.WithSymbols(ctx, []syntax.Statement{show}, ground.Options{})
	if err != nil || len(p.TermSymbols) == 0 {
		return written, err
	}
	return syntax.TermOf(p.TermSymbols[0]), nil
}

// noteOnConstant places a note at the constant's #const, unless the options have set it.
func (u *Unit) noteOnConstant(name, complaint string) {
	note := &syntax.Error{Message: fmt.Sprintf("%s = %s %s", name, u.constants[name], complaint)}
	note.File = "<constant " + name + ">"
	if _, given := u.options.Constants[name]; !given {
		for _, s := range syntax.Link(u.readings()...) {
			if s.Kind == syntax.Const && s.Signature().Name == name {
				note = s.File.Errorf(s.Span.Start, "%s", note.Message)
			}
		}
	}
	u.notes.add(note)
}

// BaseWithNote is [Unit.Base] for a user who may have meant all parts to be solved.
func (u *Unit) BaseWithNote() *Unit {
	if u.IsIncremental() {
		file, span := u.firstIncremental()
		u.notes.add(file.Errorf(span.Start, "only the base part is solved, as in clingo; add `#include <incmode>.` to solve step by step"))
	}
	return u.Base()
}
