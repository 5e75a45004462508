package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// reproduction writes the shell commands with which a reader can check a witness.
func (w *Writer) reproduction(c Comparison, commands []command, more []string) {
	w.Blank()
	w.Line("%s", Bold("To see it for yourself:"))
	var remarks []string
	for _, command := range commands {
		w.Line("    %s", command.text)
		remarks = append(remarks, command.remarks...)
	}
	for _, file := range c.files(equiv.Left, equiv.Right) {
		if file.Stream {
			remarks = append(remarks, fmt.Sprintf("First save what was read from %s as %s.", streamName(file.original), file.Name))
		}
	}
	for _, remark := range xslices.Distinct(append(remarks, more...)) {
		w.Line("  %s", remark)
	}
}

const (
	zeroCostsRemark = "The added weights of 0 make both list a cost for each priority, the highest first."
	showsMoreRemark = "Where a program's own #show prints more, compare only the predicates listed as %s."
)

// remarks are about both of [Comparison.commands].
func (c Comparison) remarks(witness *equiv.Witness) (remarks []string) {
	if len(witness.Priorities) > 1 {
		remarks = append(remarks, zeroCostsRemark)
	}
	if c.ShowOverridden {
		remarks = append(remarks, fmt.Sprintf(showsMoreRemark, "shown"))
	}
	return remarks
}

func streamName(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}

// command is a shell command, with what its reader should know.
type command struct {
	text    string
	remarks []string
}

// request is what a command adds to a side and the witness's context.
type request struct {
	// constants are each "name=value".
	constants, flags, statements []string
}

// commands returns a command for each side that lists its answers under the witness's context.
func (c Comparison) commands(result *equiv.Result) []command {
	return xslices.Map([]equiv.Side{equiv.Left, equiv.Right}, func(side equiv.Side) command {
		r, priorities := request{constants: c.Constants}, result.Witness.Priorities
		if len(priorities) > 0 {
			r.flags = []string{"--opt-mode=enum"}
		}
		// A side without a #show would print the other side's names, which the context's rules derive.
		if c.ShowOverridden || len(c.Renamed) > 0 && analysis.Of(c.Units[index(side)]).ShowsUnmentioned() {
			shown := [][]string{result.Predicates.ShownLeft, result.Predicates.ShownRight}[index(side)]
			r.statements = showStatements(c.spelt(side, shown))
		}
		if len(priorities) > 1 {
			r.statements = append(r.statements, zeroCosts(priorities)...)
		}
		return c.command(side, result.Witness, r)
	})
}

func (c Comparison) command(side equiv.Side, witness *equiv.Witness, r request) command {
	unit := c.Units[index(side)]
	added, remarks := c.contextFor(side, witness)
	solver, flags := "clingo", []string{"0"}
	if obstacle := unit.ClingoObstacle(); obstacle != "" {
		solver, flags = "mcequiv solve", []string{"-n", "0"}
		remarks = append(remarks, "mcequiv stands in for clingo, because "+obstacle+".")
		if !unit.Numeric() {
			flags = append(flags, c.ReadingFlags...)
		}
	}
	for _, constant := range r.constants {
		flags = append(flags, "-c", shellWord(constant))
	}
	setting, found := unit.ClingoSetting()
	if !found {
		remarks = append(remarks, "From no folder does a solver find the same #include files for the "+string(side)+" side, so its answers may be others.")
	}
	place := c.placeFor(side, setting)

	// The solver reads the files, and then the output of the commands in printers.
	var files, printers, lastPrinters []string
	for _, file := range c.files(side) {
		switch show := place.show(file.Operand); {
		case show != "":
			// The facts come first, since the file may end in another part than the base.
			lastPrinters = append(lastPrinters, show)
		case unit.Numeric():
			printers = append(printers, "mcequiv translate "+place.outside().path(file.Operand)+" --to ground")
		default:
			files = append(files, place.path(file.Operand))
		}
	}
	if sameContext(c.Saved, witness) && slices.Equal(added, contextRules(witness)) {
		files, added = append(files, place.path(Operand{Name: c.SavedAs})), nil
	}
	if added = append(added, r.statements...); len(added) > 0 {
		printers = append(printers, printCommand(strings.Join(added, " ")))
	}
	if printers = append(printers, lastPrinters...); len(printers) > 0 {
		files = append(files, "-")
	}
	solve := strings.Join(slices.Concat([]string{solver}, files, flags, r.flags), " ")
	return command{place.prepared(pipe(printers, place.within(solve))), remarks}
}

// zeroCosts gives a side each priority. A solver prints costs without their
// priorities, so 3 at one would look the same as 3 at another.
func zeroCosts(priorities []int64) []string {
	return xslices.Map(priorities, func(priority int64) string { return fmt.Sprintf(":~ #true. [0@%d]", priority) })
}

// savedFile is an operand under a name by which it can be read again.
// For a stream that is a new name, under which the reader is asked to save it.
type savedFile struct {
	Operand
	original string
}

// files returns the given sides' files, and those that are added to both.
func (c Comparison) files(sides ...equiv.Side) []savedFile {
	var files []savedFile
	add := func(operand Operand, role string) {
		file := savedFile{operand, operand.Name}
		if operand.Stream {
			file.Name = "saved-" + role + ".lp"
		}
		files = append(files, file)
	}
	for _, side := range sides {
		add(c.Sides[index(side)][0], string(side))
		for i, operand := range c.Sides[index(side)][1:] {
			add(operand, fmt.Sprint(side, i+2))
		}
	}
	for i, operand := range c.With {
		add(operand, fmt.Sprint("with", i+1))
	}
	return files
}

func showStatements(predicates []string) []string {
	statements := []string{"#show."}
	for _, predicate := range predicates {
		statements = append(statements, "#show "+predicate+".")
	}
	return statements
}
