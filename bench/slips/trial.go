package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/mcequiv/mcequiv/equiv"
)

// killAfter ends a run of diff that ignores its own limit.
const killAfter = 90 * time.Second

// failed is the verdict of a run that gave none.
const failed equiv.Verdict = "failed"

// trial is what is known about a slip. It is kept in a file beside the slip.
type trial struct {
	Digest              string
	Encoding, Kind      string
	Before, After, File string
	// MattersOn is a well-formed instance on which clingo shows a difference, if one was found.
	MattersOn *instance
	// Run is the latest run of diff, if any.
	Run *diffRun
}

type diffRun struct {
	Command []string
	Verdict equiv.Verdict
	// Summary is diff's, or else what went wrong.
	Summary   string
	Seconds   float64
	Witnesses []witness
}

// witness is an instance on which diff says that a required claim fails.
type witness struct {
	instance
	// IsConfirmed is clingo's opinion, and IsAllowed the generator's.
	IsConfirmed, IsAllowed bool
}

func (w witness) isGood() bool { return w.IsConfirmed && w.IsAllowed }

func (t *trial) matters() bool { return t.MattersOn != nil }
func (t *trial) isFound() bool { return t.Run != nil && t.Run.Verdict == equiv.Different }

// restore takes the saved trial instead, if it is about the same texts.
func (t *trial) restore() (isRestored bool, err error) {
	content, err := os.ReadFile(t.File + ".json")
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	var saved trial
	if err := json.Unmarshal(content, &saved); err != nil {
		return false, fmt.Errorf("%s.json: %w", t.File, err)
	}
	if saved.Digest == t.Digest {
		t.MattersOn, t.Run = saved.MattersOn, saved.Run
	}
	return saved.Digest == t.Digest, nil
}

func (t *trial) save() error {
	content, err := json.MarshalIndent(t, "", " ")
	if err != nil {
		return err
	}
	return os.WriteFile(t.File+".json", content, 0o644)
}

// runDiff runs the command, which must ask for JSON. It fails only if that cannot start or is interrupted.
func runDiff(ctx context.Context, arguments []string) (*diffRun, error) {
	limited, cancel := context.WithTimeout(ctx, killAfter)
	defer cancel()
	command := exec.CommandContext(limited, arguments[0], arguments[1:]...)
	var complaints bytes.Buffer
	command.Stderr = &complaints
	start := time.Now()
	output, err := command.Output()
	if command.ProcessState == nil || ctx.Err() != nil {
		return nil, errors.Join(err, ctx.Err())
	}
	run := &diffRun{Command: arguments, Seconds: time.Since(start).Seconds()}
	var result struct {
		Verdict equiv.Verdict
		Summary string
		Claims  map[equiv.Claim]struct {
			Witness *struct {
				Context   string
				Constants map[string]string
			}
		}
	}
	if json.Unmarshal(output, &result) != nil || result.Verdict == "" {
		run.Verdict, run.Summary = failed, fmt.Sprintf("%v: %.500s%.500s", command.ProcessState, output, complaints.Bytes())
		return run, nil
	}
	run.Verdict, run.Summary = result.Verdict, result.Summary
	for _, claim := range []equiv.Claim{equiv.NoLoss, equiv.NoGain, equiv.Costs} {
		if w := result.Claims[claim].Witness; w != nil {
			i := instance{w.Context, w.Constants}
			if !slices.ContainsFunc(run.Witnesses, func(known witness) bool { return known.String() == i.String() }) {
				run.Witnesses = append(run.Witnesses, witness{instance: i})
			}
		}
	}
	return run, nil
}

// checkWitnesses asks clingo and the generator. What clingo cannot run counts as neither confirmed nor allowed.
func (r *diffRun) checkWitnesses(ctx context.Context, o *oracle, g *generator, slipped string) error {
	for i := range r.Witnesses {
		w := &r.Witnesses[i]
		w.IsConfirmed, _ = o.differs(ctx, slipped, w.instance)
		w.IsAllowed, _ = g.allows(ctx, w.Facts)
	}
	return ctx.Err()
}
