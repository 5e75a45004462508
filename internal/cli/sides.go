package cli

import (
	"context"
	"maps"
	"os"
	"slices"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/source"
)

// comparison is two loaded programs, with the files that the result goes to.
type comparison struct {
	left, right    *source.Text
	options        equiv.Options
	examples       []*source.Text
	described      report.Comparison
	witness, query *outputFile
}

// side is the files of one program. Those of a revision come first.
type side struct {
	files   []report.Operand
	version load.Version
}

// sidesOf returns the sides that the flags and the operands name, of which there are two or none.
func (r *run) sidesOf(operands []string) (sides [2]side) {
	for i := range sides {
		paths := r.added[i]
		if len(operands) > 0 {
			paths = slices.Concat(operands[i:i+1], paths)
		}
		sides[i].files = xslices.Map(paths, describe)
	}
	return sides
}

func describe(path string) report.Operand {
	info, err := os.Stat(path)
	return report.Operand{Name: path, Stream: path == standardInput || err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeSocket) != 0}
}

func namesOf(files []report.Operand) []string {
	return xslices.Map(files, func(file report.Operand) string { return file.Name })
}

// loadComparison reads the sides, the files that are added to both, the assumptions and the examples.
func (r *run) loadComparison(ctx context.Context, sides [2]side, examples []string) (*comparison, error) {
	inputs := slices.Concat(namesOf(sides[0].files), namesOf(sides[1].files), r.with, r.assume)
	if err := checkStandardInput(slices.Concat(inputs, examples)); err != nil {
		return nil, err
	}
	defer r.phase("Reading")()
	c := &comparison{described: r.describeFlags()}
	c.described.Sides = [2][]report.Operand{sides[0].files, sides[1].files}
	loads := []func() (*source.Text, error){r.loadSide(ctx, sides[0]), r.loadSide(ctx, sides[1])}
	for _, path := range r.with {
		loads = append(loads, r.loadAhead(ctx, path))
	}
	texts := make([]*source.Text, len(loads))
	var err error
	for i, name := range slices.Concat([]string{sides[0].files[0].Name, sides[1].files[0].Name}, r.with) {
		if texts[i], err = loads[i](); err != nil {
			return nil, err
		}
		if load.UnitOf(texts[i]).Numeric() {
			r.note("%s is a grounder's output: the grounder may have dropped rules that a context would fire, "+
				"so a verdict on it need not hold for its source", name)
		}
	}
	if err := r.join(c, texts[0], texts[1], texts[2:]); err != nil {
		return nil, err
	}
	if c.options, err = r.equivOptions(ctx); err != nil {
		return nil, err
	}
	c.useOldNames()
	texts = append(texts, c.options.Assume)
	if c.examples, err = r.loadExamples(ctx, examples, append(pathsOf(texts), r.witness)); err != nil {
		return nil, err
	}
	texts = append(texts, c.examples...)
	r.noteUnusedConstants(texts...)
	return c, r.planOutputs(c, slices.Concat(inputs, examples, pathsOf(texts)))
}

// describeFlags returns what the flags mean for the commands that a report prints.
func (r *run) describeFlags() report.Comparison {
	described := report.Comparison{
		With: xslices.Map(r.with, describe), Renamed: r.renamed, InBoth: symbol.Signatures{},
		ShowOverridden: r.has(outputFlag) || r.has(hideFlag),
	}
	for _, name := range slices.Sorted(maps.Keys(r.constants)) {
		described.Constants = append(described.Constants, name+"="+r.constants[name])
	}
	for _, f := range []*flag{dialectFlag, groundLimitFlag} {
		if r.has(f) {
			described.ReadingFlags = append(described.ReadingFlags, f.String(), r.given[f])
		}
	}
	return described
}

// loadSide is [run.loadAhead] for a side.
func (r *run) loadSide(ctx context.Context, s side) func() (*source.Text, error) {
	paths := namesOf(s.files)
	onDisk := slices.IndexFunc(s.files, func(file report.Operand) bool { return file.Revision == nil })
	if onDisk <= 0 {
		return r.loadAhead(load.WithVersion(ctx, s.version), paths...)
	}
	return func() (*source.Text, error) {
		stored, err := r.load(load.WithVersion(ctx, s.version), paths[:onDisk]...)
		if err != nil {
			return nil, err
		}
		added, err := r.load(ctx, paths[onDisk:]...)
		if err != nil {
			return nil, err
		}
		return source.Join(stored, added)
	}
}

// join makes the two programs. The files that are added to both use the old names, so they are not renamed.
func (r *run) join(c *comparison, left, right *source.Text, with []*source.Text) (err error) {
	if c.left, err = source.Join(slices.Concat([]*source.Text{left}, with)...); err != nil {
		return err
	}
	if len(r.renamed) > 0 {
		if right, err = rename(c.left, right, r.renamed); err != nil {
			return err
		}
		for _, text := range with {
			maps.Copy(c.described.InBoth, load.UnitOf(text).Renameable())
		}
	}
	if c.right, err = source.Join(slices.Concat([]*source.Text{right}, with)...); err != nil {
		return err
	}
	c.described.Units = [2]*load.Unit{load.UnitOf(c.left), load.UnitOf(c.right)}
	return nil
}

func pathsOf(texts []*source.Text) (paths []string) {
	for _, text := range texts {
		if text != nil {
			paths = append(paths, load.UnitOf(text).Paths()...)
		}
	}
	return paths
}

func (r *run) planOutputs(c *comparison, inputs []string) (err error) {
	if r.witness != "" {
		if c.witness, err = planOutput(r.witness, inputs); err != nil {
			return err
		}
	}
	if r.exportQueryTo != "" {
		if c.query, err = planOutput(r.exportQueryTo, inputs); err != nil {
			return err
		}
	}
	if c.witness != nil && c.query != nil && c.witness.sameAs(c.query) {
		return usagef("%s and %s name the same file", witnessFlag, exportQueryFlag)
	}
	return nil
}
