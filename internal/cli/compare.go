package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/guard"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/source"
)

// decisive returns the notion whose verdict is the exit code.
func (r *run) decisive() equiv.Notion {
	if r.command.name != checkName {
		return equiv.Notion(r.command.name)
	}
	return cmp.Or(r.notion, equiv.Strong)
}

func (r *run) compare(ctx context.Context, paths []string) (int, error) {
	r.noteIgnoredFlags(r.decisive())
	c, err := r.loadComparison(ctx, r.sidesOf(paths), nil)
	if err != nil {
		return 0, err
	}
	if err := r.exportQuery(ctx, c); err != nil {
		return 0, err
	}
	results, err := r.decide(ctx, c)
	if err != nil {
		return 0, err
	}
	if err := r.saveWitness(c, results); err != nil {
		return 0, err
	}
	return r.verdicts(c.described, results), nil
}

func (r *run) noteIgnoredFlags(notion equiv.Notion) {
	if r.engine == exactEngine {
		r.ignore("on the exact engine", threadsFlag, seedFlag)
	}
	if r.command.name == checkName {
		return
	}
	if notion != equiv.External {
		r.ignore(fmt.Sprintf("on %s equivalence; it is for external", notion), assumeFlag)
	}
	if notion == equiv.Ordinary {
		r.ignore("on ordinary equivalence, which adds no facts", domainFlag)
	}
}

func (r *run) equivOptions(ctx context.Context) (options equiv.Options, err error) {
	options = equiv.Options{
		Inputs: r.inputs, Outputs: r.outputs, Hide: r.hide, Domain: r.domain,
		Exact: r.engine == exactEngine, Threads: r.threads, Seed: r.seed,
	}
	if r.assume != nil {
		options.Assume, err = r.load(ctx, r.assume...)
	}
	return options, err
}

// exportQuery comes before the search, so that a question that is too hard for
// us can still go to another solver.
func (r *run) exportQuery(ctx context.Context, c *comparison) error {
	if c.query == nil {
		return nil
	}
	defer r.phase("Exporting")()
	query, err := guard.Await(ctx, 0, func() (*program.Program, error) {
		return equiv.Query(ctx, r.decisive(), c.left, c.right, c.options)
	})
	if err != nil {
		return err
	}
	return c.query.write(func(w io.Writer) error { return source.WriteAspif(w, query) })
}

// verdictGrace is how long we wait for a comparison that was told to stop. It is long,
// because giving up would lose the verdicts that the comparison already has.
const verdictGrace = 5 * time.Second

func (r *run) decide(ctx context.Context, c *comparison) ([]*equiv.Result, error) {
	defer r.phase("Comparing")()
	results, err := guard.Await(ctx, verdictGrace, func() ([]*equiv.Result, error) {
		if r.command.name == checkName {
			return equiv.Check(ctx, c.left, c.right, c.options)
		}
		result, err := equiv.Compare(ctx, r.decisive(), c.left, c.right, c.options)
		return []*equiv.Result{result}, err
	})
	if err != nil {
		return nil, err
	}
	var searches, conflicts int64
	for _, result := range results {
		searches, conflicts = searches+result.Searches, conflicts+result.Conflicts
	}
	r.record("Searches", searches)
	r.record("Conflicts", conflicts)
	return results, nil
}

// saveWitness saves the decisive notion's context or, if that has none, the
// context of the least strict notion that differs.
func (r *run) saveWitness(c *comparison, results []*equiv.Result) error {
	if c.witness == nil {
		return nil
	}
	var saved *equiv.Result
	for _, result := range results {
		if result.Witness != nil && (saved == nil || saved.Notion != r.decisive()) {
			saved = result
		}
	}
	if saved == nil {
		r.note("no difference was found, so %s is not written", r.witness)
		return nil
	}
	if len(results) > 1 {
		r.note("%s gets the context for %s", r.witness, saved.Notion)
	}
	return c.save(saved.Witness, saved.Witness.Context)
}

// save writes the text of a witness to the file that --witness names.
func (c *comparison) save(witness *equiv.Witness, text string) error {
	if !c.witness.isDevice() {
		c.described.Saved, c.described.SavedAs = witness, c.witness.name
	}
	return c.witness.write(func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// verdicts reports the results, and returns the exit code.
func (r *run) verdicts(described report.Comparison, results []*equiv.Result) int {
	switch all := r.command.name == checkName; {
	case all && r.json:
		r.writeJSON(report.CheckJSON(described, results))
	case all:
		r.out.Check(described, results)
	case r.json:
		r.writeJSON(report.VerdictJSON(described, results[0]))
	default:
		r.out.Verdict(described, results[0])
	}
	decisive := slices.IndexFunc(results, func(result *equiv.Result) bool { return result.Notion == r.decisive() })
	return exitCodeOf(results[decisive].Verdict)
}

func exitCodeOf(verdict equiv.Verdict) int {
	switch verdict {
	case equiv.Equivalent:
		return exitOK
	case equiv.Different:
		return exitNotSo
	default:
		return exitUnknown
	}
}

func (r *run) comparisonStopped(reason string) int {
	var results []*equiv.Result
	for _, name := range notionNames {
		if notion := equiv.Notion(name); r.command.name == checkName || notion == r.decisive() {
			results = append(results, &equiv.Result{Notion: notion, Verdict: equiv.Unknown, Scope: equiv.Bounded, Reason: reason})
		}
	}
	return r.verdicts(report.Comparison{Unread: true}, results)
}
