package report

import (
	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/git"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// Comparison is what a report needs to know besides the results.
type Comparison struct {
	// Sides are the files of the left and of the right program, the main one first.
	Sides [2][]Operand
	// With are the files added to both sides, and Constants the "name=value" of each -c.
	With      []Operand
	Constants []string
	// Units are the two sides as they were read, with those files.
	Units [2]*load.Unit
	// Renamed are the predicates that were paired, and InBoth those that the files in With mention.
	Renamed []equiv.Renaming
	InBoth  symbol.Signatures
	// ReadingFlags are the words that make solve read files as they were read here.
	ReadingFlags []string
	// ShowOverridden is set when flags changed which predicates are shown.
	ShowOverridden bool
	// Unread is set when the run ended before the predicates were known.
	Unread bool
	// Saved is the witness whose context was written to SavedAs, if any.
	Saved   *equiv.Witness
	SavedAs string
}

// Operand is one file of a comparison.
type Operand struct {
	Name string
	// Stream is set for standard input or a pipe, which cannot be read again.
	Stream bool
	// Revision, if not nil, is where the file was read from.
	Revision *git.Revision
	// Object, if not empty, is git's name for the content of a temporary file.
	Object string
}

func index(side equiv.Side) int {
	if side == equiv.Left {
		return 0
	}
	return 1
}

// name returns the side's main file's name, or its place if that does not tell the sides apart.
func (c Comparison) name(side equiv.Side) string {
	if own, other := c.Sides[index(side)][0], c.Sides[index(side.Other())][0]; !own.Stream && own.Name != other.Name {
		return own.Name
	}
	return "the " + string(side) + " program"
}

// title is name with the side's place too, by which reasons and JSON call it.
func (c Comparison) title(side equiv.Side) string {
	name := c.name(side)
	if name == c.Sides[index(side)][0].Name {
		name += " (" + string(side) + ")"
	}
	return name
}
