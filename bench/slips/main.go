// Command slips makes one-line slips in encodings, asks clingo which of them
// matter, and counts those that mcequiv diff finds. See docs/performance.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/load"
)

func main() {
	log.SetFlags(0)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		log.Fatal("slips: ", err)
	}
}

// selections are the values of -run.
var selections = map[string]func(*trial) bool{
	"all":       func(*trial) bool { return true },
	"mattering": (*trial).matters,
	"missed":    func(t *trial) bool { return t.matters() && !t.isFound() },
	"new":       func(t *trial) bool { return t.Run == nil },
	"none":      func(*trial) bool { return false },
}

type plan struct {
	binary, out         string
	slips, limitSeconds int
	isSelected          func(*trial) bool
}

func run(ctx context.Context, args []string, stdout io.Writer) error {
	var p plan
	flags := flag.NewFlagSet("slips", flag.ContinueOnError)
	folder := flags.String("folder", "examples", "the `folder` whose subfolders are the problems")
	only := flags.String("only", "", "the subfolders to take, as a `list` with commas (default all)")
	selection := flags.String("run", "all", "the `slips` on which to run diff: all, mattering, missed, new or none")
	draws := flags.Int("draws", 60, "how many instances to draw from each generator")
	flags.IntVar(&p.slips, "slips", 20, "how many slips to make of each encoding; 0 for all")
	flags.IntVar(&p.limitSeconds, "limit", 0, "diff's time limit in `seconds` (default its own)")
	flags.StringVar(&p.binary, "mcequiv", "bin/mcequiv", "the binary to measure")
	flags.StringVar(&p.out, "out", "bench/out/slips", "the `folder` for the slips and the results")
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch p.isSelected = selections[*selection]; {
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case p.isSelected == nil:
		return fmt.Errorf("-run is %q, but must be all, mattering, missed, new or none", *selection)
	case *draws < 1 || p.slips < 0 || p.limitSeconds < 0:
		return errors.New("-draws must be at least 1, and -slips and -limit at least 0")
	}
	problems, err := findProblems(ctx, *folder, strings.FieldsFunc(*only, func(r rune) bool { return r == ',' }), *draws)
	if err != nil {
		return err
	}
	var trials []*trial
	for _, problem := range problems {
		for _, encoding := range problem.encodings {
			more, err := p.measure(ctx, problem, encoding)
			if err != nil {
				return fmt.Errorf("%s: %w", encoding, err)
			}
			trials = append(trials, more...)
		}
	}
	report(stdout, trials)
	return nil
}

// measure brings the trials of one encoding up to date.
func (p *plan) measure(ctx context.Context, problem *problem, encoding string) (trials []*trial, err error) {
	unit, err := load.Files(ctx, load.Options{}, encoding)
	if err != nil {
		return nil, err
	}
	if len(unit.Files()) > 1 {
		return nil, errors.New("the encoding must be one file")
	}
	original := unit.Files()[0].Text
	o, err := newOracle(ctx, original, problem.show)
	if err != nil {
		return nil, err
	}
	name := problem.name + "/" + strings.TrimSuffix(filepath.Base(encoding), ".lp")
	if err := os.MkdirAll(filepath.Join(p.out, problem.name), 0o755); err != nil {
		return nil, err
	}
	for _, s := range sample(slipsOf(ctx, unit, original), p.slips) {
		t := &trial{
			Digest: problem.digest(original, s.text), Encoding: name, Kind: s.kind, Before: s.before, After: s.after,
			File: filepath.Join(p.out, fmt.Sprintf("%s-%d-%s-%d.lp", name, s.line, s.kind, s.number)),
		}
		if err := prepare(ctx, t, s, problem, o); err != nil {
			return nil, fmt.Errorf("%s: %w", t.File, err)
		}
		if trials = append(trials, t); !p.isSelected(t) {
			continue
		}
		if t.Run, err = runDiff(ctx, p.command(encoding, t.File, problem.examples)); err != nil {
			return nil, err
		}
		log.Printf("%-60s matters: %-5t %5.1f s  %s", t.File, t.matters(), t.Run.Seconds, t.Run.Verdict)
		if err := t.Run.checkWitnesses(ctx, o, problem.generator, s.text); err != nil {
			return nil, err
		}
		if err := t.save(); err != nil {
			return nil, err
		}
	}
	return trials, ctx.Err()
}

// prepare writes the slip, and gets clingo's verdict from an earlier run or else from clingo.
func prepare(ctx context.Context, t *trial, s slip, problem *problem, o *oracle) error {
	if err := os.WriteFile(t.File, []byte(s.text), 0o644); err != nil {
		return err
	}
	if isRestored, err := t.restore(); isRestored || err != nil {
		return err
	}
	instances, err := problem.wellFormed(ctx)
	if err != nil {
		return err
	}
	if t.MattersOn, err = o.firstDifference(ctx, s.text, instances); err != nil {
		return err
	}
	return t.save()
}

func (p *plan) command(encoding, slipped string, examples []string) []string {
	command := slices.Concat([]string{p.binary, "diff", encoding, slipped}, examples, []string{"--json"})
	if p.limitSeconds > 0 {
		command = append(command, fmt.Sprint("--time-limit=", p.limitSeconds))
	}
	return command
}
