package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

// overdueSeconds is a second more than diff's default limit.
const overdueSeconds = 31

// report writes the table of found slips, and then each trial that deserves a look.
func report(w io.Writer, trials []*trial) {
	fmt.Fprintf(w, "Found, of the slips that clingo shows to matter:\n\n| Encoding | Slips | %s | all | with a good witness |\n|%s\n",
		strings.Join(kinds, " | "), strings.Repeat(" --- |", len(kinds)+4))
	for _, encoding := range xslices.Distinct(xslices.Map(trials, func(t *trial) string { return t.Encoding })) {
		writeRow(w, encoding, where(trials, func(t *trial) bool { return t.Encoding == encoding }))
	}
	writeRow(w, "all", trials)

	run := where(trials, func(t *trial) bool { return t.Run != nil })
	if len(run) < len(trials) {
		fmt.Fprintf(w, "\ndiff has not been run on %d slips, of which %d matter.\n",
			len(trials)-len(run), len(where(trials, (*trial).matters))-len(where(run, (*trial).matters)))
	}
	writeList(w, "Missed", where(run, func(t *trial) bool { return t.matters() && !t.isFound() }))
	writeList(w, "Different, but not shown to matter", where(run, func(t *trial) bool { return !t.matters() && t.isFound() }))
	writeList(w, "Found, with a doubtful witness", where(run, func(t *trial) bool {
		return t.matters() && slices.ContainsFunc(t.Run.Witnesses, func(w witness) bool { return !w.isGood() })
	}))
	writeList(w, "Failed or overdue", where(run, func(t *trial) bool { return t.Run.Verdict == failed || t.Run.Seconds > overdueSeconds }))
}

func where(trials []*trial, test func(*trial) bool) []*trial {
	return slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return !test(t) })
}

func writeRow(w io.Writer, name string, trials []*trial) {
	share := func(mattering []*trial) string {
		return fmt.Sprintf("%d/%d", len(where(mattering, (*trial).isFound)), len(mattering))
	}
	mattering := where(trials, (*trial).matters)
	fmt.Fprintf(w, "| %s | %d |", name, len(trials))
	for _, kind := range kinds {
		fmt.Fprintf(w, " %s |", share(where(mattering, func(t *trial) bool { return t.Kind == kind })))
	}
	fmt.Fprintf(w, " %s | %d |\n", share(mattering), len(where(mattering, func(t *trial) bool {
		return t.isFound() && slices.ContainsFunc(t.Run.Witnesses, witness.isGood)
	})))
}

func writeList(w io.Writer, title string, trials []*trial) {
	if len(trials) > 0 {
		fmt.Fprintf(w, "\n%s: %d\n", title, len(trials))
	}
	yesOrNo := map[bool]string{true: "yes", false: "no"}
	for _, t := range trials {
		fmt.Fprintf(w, "\n    %s\n    was: %s\n    now: %s\n    %s in %.1f s: %s\n",
			strings.Join(t.Run.Command, " "), t.Before, cmp.Or(t.After, "nothing"), t.Run.Verdict, t.Run.Seconds, t.Run.Summary)
		if t.matters() && !t.isFound() {
			fmt.Fprintf(w, "    matters on: %s\n", t.MattersOn)
		}
		for _, found := range t.Run.Witnesses {
			fmt.Fprintf(w, "    witness (clingo confirms: %s, the generator allows: %s): %s\n",
				yesOrNo[found.IsConfirmed], yesOrNo[found.IsAllowed], found)
		}
	}
}
