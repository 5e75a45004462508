package cli

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/program"
)

// run is one run of one command.
type run struct {
	options
	version string
	command *command
	// given has the last value of each of the command's flags that was given.
	given map[*flag]string

	console *console
	// out is for results, and log for everything else.
	out, log *report.Writer
	// messages keeps the lines of one note together: checks run side by side.
	messages sync.Mutex
	recorded []report.Stat
	// rounds is the trace, while it waits for the end of the JSON object.
	rounds []any
	// step starts the progress line while an incremental encoding is solved.
	step string
}

func newRun(version string, c *console) *run {
	return &run{
		version: version, console: c, given: map[*flag]string{},
		out: reportWriter(c.writeOut, c.stdout), log: reportWriter(c.writeLog, c.stderr),
	}
}

func (r *run) has(f *flag) bool {
	_, given := r.given[f]
	return given
}

func (r *run) message(kind report.Styled, at program.Position, text, line string) {
	r.messages.Lock()
	defer r.messages.Unlock()
	r.log.Message(kind, at, text, line)
}

func (r *run) note(format string, args ...any) {
	r.message(report.Doubtful("note"), program.Position{}, fmt.Sprintf(format, args...), "")
}

var errLimit = errors.New("a limit was reached")

// unknown says why a result is missing or incomplete.
func (r *run) unknown(reason string) {
	r.message(report.Doubtful("unknown"), program.Position{}, reason, "")
}

// ignore notes each of the flags that was given, as having no effect in the situation.
func (r *run) ignore(situation string, flags ...*flag) {
	for _, f := range flags {
		if r.has(f) {
			r.note("%s has no effect %s", f, situation)
		}
	}
}

// refuse returns an error if one of the flags was given. It is for those that were meant to change the result.
func (r *run) refuse(situation string, flags ...*flag) error {
	for _, f := range flags {
		if r.has(f) {
			return usagef("%s cannot be used %s", f, situation)
		}
	}
	return nil
}

// writeJSON writes the result: one object, with the fields of all the given ones.
func (r *run) writeJSON(objects ...any) { r.out.JSON(append(objects, r.statsJSON())...) }

func verdictCode(holds bool) int {
	if holds {
		return exitOK
	}
	return exitNotSo
}

// undecided makes the stopped function of a command that answers yes or no, in this field of its JSON.
func undecided(field string) func(*run, string) int {
	return func(r *run, reason string) int {
		if r.json {
			r.writeJSON(map[string]any{field: nil, "verdict": "unknown", "reason": reason})
		} else {
			r.out.Line("%s: %s.", report.Doubtful("unknown"), reason)
		}
		return exitUnknown
	}
}

// cutShort is the stopped function of a command whose output is a listing or a program.
func (r *run) cutShort(reason string) int {
	r.unknown(reason + "; the output is incomplete")
	if r.json {
		r.writeJSON(report.UnknownJSON(reason))
	}
	return exitUnknown
}

func (r *run) statsJSON() any {
	if !r.stats {
		return nil
	}
	return report.StatsJSON(r.figures())
}

// record keeps a figure for --stats.
func (r *run) record(name string, value any) {
	r.recorded = append(r.recorded, report.Stat{Name: name, Value: value})
}

func (r *run) figures() []report.Stat {
	return append(r.recorded, report.Stat{Name: "Time", Value: time.Since(r.console.started)})
}

// phase names the work for the progress line. Call end to record its time.
func (r *run) phase(name string) (end func()) {
	started := time.Now()
	r.doing(name)
	return func() { r.record(name, time.Since(started)) }
}

// doing says on the progress line what is being done.
func (r *run) doing(activity string) { r.console.doing(r.step + activity) }

// wasStopped reports whether err only says that the context has ended.
func wasStopped(ctx context.Context, err error) bool {
	return ctx.Err() != nil && (errors.Is(err, ctx.Err()) || errors.Is(err, context.Cause(ctx)))
}

// stopGrace is how long stopped work gets to say what it has found.
const stopGrace = time.Second
