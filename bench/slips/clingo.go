package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// clingoLimit ends a run on a large example, or on a slip that grounds for ever.
const clingoLimit = 4 * time.Second

var errTooSlow = errors.New("clingo ran out of time")

// instance is a text to add to an encoding, with the values for clingo's -c.
type instance struct {
	Facts     string
	Constants map[string]string
}

func (i instance) flags() (flags []string) {
	for _, name := range slices.Sorted(maps.Keys(i.Constants)) {
		flags = append(flags, "-c", name+"="+i.Constants[name])
	}
	return flags
}

func (i instance) String() string {
	return strings.Join(append(strings.Fields(i.Facts), i.flags()...), " ")
}

// listing is what clingo printed in its last solve call.
type listing struct {
	// costs has the least cost of each answer, which is its sorted atoms with spaces between.
	costs      map[string][]int
	isComplete bool
}

// runClingo lists stable models at random, up to the given number.
func runClingo(ctx context.Context, text string, models int, flags ...string) (listing, error) {
	limited, cancel := context.WithTimeout(ctx, clingoLimit)
	defer cancel()
	// Without the first two flags clingo 5.4 miscounts some disjunctive programs' models.
	command := exec.CommandContext(limited, "clingo", append([]string{
		"--eq=0", "--no-gamma", "--warn=none", "--opt-mode=enum", "--sign-def=rnd", strconv.Itoa(models), "-",
	}, flags...)...)
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = strings.NewReader(text), &complaints
	output, err := command.Output()
	const found, none, finished = 10, 20, 30
	switch code := command.ProcessState.ExitCode(); {
	case ctx.Err() != nil:
		return listing{}, ctx.Err()
	case code == found || code == none || code == finished:
		costs, err := readAnswers(string(output))
		return listing{costs, code != found}, err
	case limited.Err() != nil:
		return listing{}, errTooSlow
	}
	return listing{}, fmt.Errorf("clingo: %w: %s", err, bytes.TrimSpace(complaints.Bytes()))
}

var (
	answerLines = regexp.MustCompile(`(?m)^Answer: .*\n(.*)\n(?:Optimization: (.*))?`)
	shownTerm   = regexp.MustCompile(`(?:"(?:\\.|[^"\\])*"|[^\s"])+`)
)

func atomsOf(answer string) []string { return shownTerm.FindAllString(answer, -1) }

func answerOf(atoms []string) string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(atoms))), " ")
}

func readAnswers(output string) (map[string][]int, error) {
	costs := map[string][]int{}
	lastCall := output[max(0, strings.LastIndex(output, "Solving...")):]
	for _, lines := range answerLines.FindAllStringSubmatch(lastCall, -1) {
		var cost []int
		for field := range strings.FieldsSeq(lines[2]) {
			n, err := strconv.Atoi(field)
			if err != nil {
				return nil, fmt.Errorf("clingo's cost: %w", err)
			}
			cost = append(cost, n)
		}
		answer := answerOf(atomsOf(lines[1]))
		if least, isKnown := costs[answer]; !isKnown || slices.Compare(cost, least) < 0 {
			costs[answer] = cost
		}
	}
	return costs, nil
}
