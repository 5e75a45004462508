package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/source"
)

// writeFiles writes the files below a folder. A text "-> TARGET" makes a link.
func writeFiles(t *testing.T, folder string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(folder, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.RemoveAll(path))
		if target, isLink := strings.CutPrefix(text, "-> "); !isLink {
			must(t, os.WriteFile(path, []byte(text), 0o666))
		} else if err := os.Symlink(target, path); err != nil {
			t.Skipf("cannot make links here: %v", err)
		}
	}
}

// loadForDiff reads what diff would, with these arguments.
func loadForDiff(t *testing.T, arguments ...string) (*comparison, error) {
	t.Helper()
	line, err := parse(arguments)
	must(t, err)
	r := &run{command: diffCommand(), given: map[*flag]string{}, console: new(console), log: report.NewWriter(io.Discard, false)}
	must(t, r.applyFlags(line.flags))
	must(t, r.checkOperands(line.words))
	c, _, err := r.loadDiff(t.Context(), line.words)
	return c, err
}

// runClaimCommands returns what the old and the new side's commands print, as "{atoms}:cost" for each answer of the last call.
func runClaimCommands(t *testing.T, c *comparison, result equiv.DiffResult, claim equiv.Claim, w equiv.ClaimWitness) (printed []string) {
	t.Helper()
	testkit.Tool(t, "sh")
	testkit.Tool(t, "clingo")
	result.Claims = []equiv.ClaimResult{{Claim: claim, Witness: &w}}
	text, err := json.Marshal(report.DiffJSON(c.described, &result))
	must(t, err)
	var object struct {
		Claims map[equiv.Claim]struct{ Witness witness }
	}
	must(t, json.Unmarshal(text, &object))
	t.Setenv("TMPDIR", t.TempDir())
	for _, command := range object.Claims[claim].Witness.Commands {
		solved := execute(t, ".", "sh", "-c", command)
		if solved.code != exitExhausted && solved.code != exitExhausted+exitFound {
			t.Fatalf("%s\ngives %+v", command, solved)
		}
		t.Log(command)
		printed = append(printed, lastAnswers(solved.stdout))
	}
	return printed
}

// lastAnswers leaves out the helper h, which a side's own #show may print.
func lastAnswers(output string) string {
	calls := strings.Split(output, "Solving...")
	lines := strings.Split(calls[len(calls)-1], "\n")
	var answers []string
	for i, line := range lines {
		if strings.HasPrefix(line, "Answer: ") {
			atoms := slices.DeleteFunc(slices.Sorted(strings.FieldsSeq(lines[i+1])), func(atom string) bool { return atom == "h" })
			answer := "{" + strings.Join(atoms, " ") + "}"
			if cost, printed := strings.CutPrefix(lines[i+2], "Optimization: "); printed {
				answer += ":" + cost
			}
			answers = append(answers, answer)
		}
	}
	slices.Sort(answers)
	return strings.Join(answers, " ")
}

func TestCommandsOfAClaimShowThatItFails(t *testing.T) {
	costly := equiv.ClaimWitness{Witness: equiv.Witness{Priorities: []int64{0}}}
	const steps = "#program step(t). p(t). #program check(t). :- query(t), not p(t), t > 0."
	for name, c := range map[string]struct {
		old, rewritten string
		renamed        []equiv.Renaming
		claim          equiv.Claim
		witness        equiv.ClaimWitness
		want           string
	}{
		"helpers": {old: "{ p(1); h }.", rewritten: "p(1). { h }. #show h/0. :~ h. [1]", claim: equiv.NoLoss, want: "[{p(1)} {} {p(1)}]"},
		"constants": {
			old: "p(n).", rewritten: "#const n = 1. p(n+1).", claim: equiv.NoLoss,
			witness: equiv.ClaimWitness{Constants: map[string]string{"n": "4"}}, want: "[{p(4)} {p(5)}]",
		},
		"renamed": {
			old: "p(X) :- d(X).", rewritten: "q(X+1) :- e(X). q(9) :- d(1).", claim: equiv.NoGain,
			renamed: []equiv.Renaming{{Old: "p/1", New: "q/1"}, {Old: "d/1", New: "e/1"}},
			witness: equiv.ClaimWitness{Witness: equiv.Witness{Context: "d(1).\ne(1).\n"}}, want: "[{p(1)} {q(2)}]",
		},
		"costs":   {old: "p(1). { h }. :~ h. [-1]", rewritten: "p(1).", claim: equiv.Costs, witness: costly, want: "[{p(1)}:-1 {p(1)}:0 {p(1)}:0]"},
		"optimum": {old: "{ p(1) }. :~ not p(1). [1]", rewritten: "{ p(1) }.", claim: equiv.OptimalAnswers, witness: costly, want: "[{p(1)}:0 {p(1)}:0 {}:0]"},
		"incremental": {
			old: steps, rewritten: "#include <incmode>. p(0). " + steps, claim: equiv.NoGain,
			witness: equiv.ClaimWitness{Constants: map[string]string{"imin": "3", "imax": "3"}}, want: "[{p(1) p(2)} {p(0) p(1) p(2)}]",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			writeFiles(t, ".", map[string]string{"old.lp": c.old, "new.lp": c.rewritten})
			loaded, err := loadForDiff(t, "old.lp", "new.lp")
			must(t, err)
			result := equiv.DiffResult{Compared: []string{"p/1"}, Renamed: c.renamed}
			if got := fmt.Sprint(runClaimCommands(t, loaded, result, c.claim, c.witness)); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestExamplesAreFoundInFolders(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, ".", map[string]string{
		"all/old.lp": `#include "part.lp".`, "all/new.lp": "", "all/part.lp": "", "all/README.md": "# Instances", "all/.draft.lp": "?",
		"all/b.asp": "", "all/deep/a.lp": "", "all/.git/c.lp": "?", "all/deep/up": "-> ..", "all/same.lp": "-> b.asp",
		"plain/1": "", "plain/2.txt": "", "empty/.keep": "", "bad/1.lp": "a.", "bad/2.lp": "a", "bad/3.lp": "?",
	})
	for operands, want := range map[string]string{
		"all":                    "[all/b.asp all/deep/a.lp]",
		"plain/ --like plain/1":  "[plain/1 plain/2.txt]",
		"all/b.asp --like plain": "[all/b.asp plain/1 plain/2.txt]",
		"empty":                  "the folder empty has no example in it",
		"bad":                    "bad/2.lp:1:",
	} {
		c, err := loadForDiff(t, append([]string{"all/old.lp", "all/new.lp"}, strings.Fields(operands)...)...)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(xslices.Map(c.examples, func(text *source.Text) string { return load.UnitOf(text).Name() }))
		}
		if !strings.HasPrefix(filepath.ToSlash(got), want) {
			t.Errorf("%s: got %s, want %s", operands, got, want)
		}
	}
}
