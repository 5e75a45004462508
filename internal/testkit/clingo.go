package testkit

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// T is what the helpers need of a *testing.T or a *rapid.T.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
	Skipf(format string, args ...any)
}

// Tool returns the path of an outside program. If it is missing the test is
// skipped, or fails when MCEQUIV_REQUIRE_TOOLS is 1. Call it before [Property],
// inside which a skip only discards one case.
func Tool(t T, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		if os.Getenv("MCEQUIV_REQUIRE_TOOLS") == "1" {
			t.Fatalf("%s is required: %v", name, err)
		}
		t.Skipf("%s is not installed", name)
	}
	return path
}

// Answer is what a stable model shows, sorted and without repeats, and its costs.
type Answer struct {
	Atoms []string
	Cost  []int64
}

// SortAnswers puts answers in the order in which [Clingo] returns them.
func SortAnswers(answers []Answer) { slices.SortFunc(answers, compareAnswers) }

// Distinct returns the answers sorted and without repeats. Compare these where
// disjunction meets a recursive sum, since clingo 5.4 may then repeat a model.
func Distinct(answers []Answer) []Answer {
	sorted := slices.SortedFunc(slices.Values(answers), compareAnswers)
	return slices.CompactFunc(sorted, func(a, b Answer) bool { return compareAnswers(a, b) == 0 })
}

func compareAnswers(a, b Answer) int {
	return cmp.Or(slices.Compare(a.Atoms, b.Atoms), slices.Compare(a.Cost, b.Cost))
}

// Clingo returns one answer for each stable model of the text, optimal or not.
// The arguments go to clingo, and may name more files or another --opt-mode.
func Clingo(t T, text string, args ...string) []Answer {
	t.Helper()
	output, failure := runClingo(t, text, args)
	if failure != "" {
		t.Fatalf("clingo did not finish: %s\non:\n%s", failure, text)
	}
	return readAnswers(t, output)
}

// ClingoSteps is like [Clingo] for a text that includes <incmode>, and returns the answers of each
// solve call. They end early if clingo gives up because a step redefines an atom.
func ClingoSteps(t T, text string, steps int, args ...string) [][]Answer {
	t.Helper()
	limit := strconv.Itoa(steps)
	output, failure := runClingo(t, text, append([]string{"-c", "imin=" + limit, "-c", "imax=" + limit}, args...))
	if failure != "" && !strings.Contains(failure, "redefinition of atom") {
		t.Fatalf("clingo did not finish: %s\non:\n%s", failure, text)
	}
	var calls [][]Answer
	for _, call := range strings.Split(output, "Solving...")[1:] {
		calls = append(calls, readAnswers(t, call+"\n"))
	}
	return calls
}

// runClingo enumerates the text's models. The failure is empty if the search was finished.
func runClingo(t T, text string, args []string) (stdout, failure string) {
	t.Helper()
	// Without the first two flags clingo 5.4 miscounts some disjunctive programs' models.
	all := append([]string{"--eq=0", "--no-gamma", "--warn=none", "0", "-"}, args...)
	if !slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--opt-mode") }) {
		all = append(all, "--opt-mode=enum")
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, Tool(t, "clingo"), all...)
	var stderr bytes.Buffer
	command.Stdin, command.Stderr = strings.NewReader(text), &stderr
	output, err := command.Output()
	const unsatisfiable, exhausted = 20, 30
	var exit *exec.ExitError
	if !errors.As(err, &exit) || exit.ExitCode() != unsatisfiable && exit.ExitCode() != exhausted {
		failure = fmt.Sprintf("%v\n%s", err, &stderr)
	}
	return string(output), failure
}

// readAnswers reads clingo's text output, since its JSON mangles strings.
func readAnswers(t T, output string) []Answer {
	t.Helper()
	var answers []Answer
	lines := strings.Split(strings.ReplaceAll(output, "\r\n", "\n"), "\n")
	for i := 0; i+2 < len(lines); i++ {
		if !strings.HasPrefix(lines[i], "Answer: ") {
			continue
		}
		answer := Answer{Atoms: splitTerms(lines[i+1])}
		if costs, found := strings.CutPrefix(lines[i+2], "Optimization: "); found {
			for field := range strings.FieldsSeq(costs) {
				cost, err := strconv.ParseInt(field, 10, 64)
				if err != nil {
					t.Fatalf("clingo's cost: %v", err)
				}
				answer.Cost = append(answer.Cost, cost)
			}
		}
		answers = append(answers, answer)
	}
	SortAnswers(answers)
	return answers
}

// splitTerms splits a line at the spaces outside its strings.
func splitTerms(line string) []string {
	terms := append([]string{}, shownTerm.FindAllString(line, -1)...)
	slices.Sort(terms)
	return slices.Compact(terms)
}

var shownTerm = regexp.MustCompile(`(?:"(?:\\.|[^"\\])*"|[^ "])+`)
