package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/internal/testkit"
	"github.com/mcequiv/mcequiv/internal/testkit/rewrites"
)

// TestPrintedCommandsShowTheDifference runs a report's commands as they stand.
func TestPrintedCommandsShowTheDifference(t *testing.T) {
	testkit.Tool(t, "sh")
	testkit.Tool(t, "clingo")
	const aspif = "asp 1 0 0\n1 0 1 1 0 1 2\n5 2 2\n4 1 a 1 1\n4 1 b 1 2\n0\n" // a :- b. #external b.
	for name, c := range map[string]struct {
		left, right string
		words       []string
	}{
		"rules":                 {"a ; b.", "a :- not b. b :- not a.", []string{"strong"}},
		"no context":            {"{ a }.", "a.", []string{"ordinary"}},
		"saved":                 {"a :- b.", "", []string{"uniform", "--witness", "a context.lp"}},
		"constant":              {"p(n).", "p(1).", []string{"ordinary", "-c", `n=f("$x")`}},
		"with":                  {"a :- w.", "", []string{"ordinary", "--with", "with.lp"}},
		"costs":                 {"{ a }. #minimize { 1 : a }.", "{ a }. #minimize { 2 : a }.", []string{"ordinary"}},
		"quotes":                {`a :- p("it's$HOME\\n%s").`, "", []string{"uniform"}},
		"controls":              {"a :- p(\"\x1b[é\").", "", []string{"uniform"}},
		"output":                {"a :- b. c.", "c.", []string{"external", "--output", "a/0"}},
		"hide":                  {"a :- b. h.", "", []string{"external", "--hide", "h/0"}},
		"lparse":                {"1 {a, c} 1 :- b.", "a :- b.", []string{"uniform"}},
		"aspif":                 {aspif, "", []string{"uniform"}},
		"aspif with a dialect":  {aspif, "", []string{"uniform", "--dialect", "lparse"}},
		"byte-order mark":       {"\ufeffa :- b.", "", []string{"uniform"}},
		"UTF-16":                {"\xff\xfea\x00.\x00", "", []string{"ordinary"}},
		"Windows-1252":          {"p(\"\xe9\").", "", []string{"ordinary"}},
		"end-of-file mark":      {"a.\x1a", "", []string{"ordinary"}},
		"non-breaking space":    {"a :-\u00a0b.", "", []string{"uniform"}},
		"carriage returns":      {"% first\ra.\r", "", []string{"ordinary"}},
		"explicit constraint":   {"({a,b},{{a},{b}}).", "a.", []string{"ordinary"}},
		"included lparse":       {`#include "lparse.lp".`, "a.", []string{"ordinary"}},
		"hidden by lparse":      {"1 {a, c} 1. #hide c/0.", "a.", []string{"ordinary", "--output", "c/0"}},
		"override":              {"#const n = 1. [override] p(n).", "p(1).", []string{"ordinary", "-c", "n=2"}},
		"dialect":               {"p(1,2;3).", "p(1,2).", []string{"ordinary", "--dialect", "lparse"}},
		"chain":                 {"p(X) :- n(X), 1 < X < 3.", "", []string{"uniform"}},
		"bounds for safety":     {"p(X) :- 1 < X, X < 3.", "", []string{"ordinary"}},
		"hexadecimal":           {"p(0x1F).", "", []string{"ordinary"}},
		"anonymous in a head":   {"{ p(1) }. not p(_).", "{ p(1) }.", []string{"ordinary"}},
		"one side's file":       {"a :- w.", "a :- w.", []string{"ordinary", "--right", "with.lp"}},
		"renamed":               {"a :- i.", "{ b } :- j.", []string{"external", "--rename", "a/0=b/0,i/0=j/0", "--witness", "saved.lp"}},
		"renamed and shown":     {"a :- i, not i. h.", "b :- j.", []string{"external", "--rename", "a/0=b/0,i/0=j/0", "--output", "b/0"}},
		"renamed over a helper": {"a :- i. #show a/0.", "b :- j, i. i :- b. #show b/0.", []string{"external", "--rename", "a/0=b/0,i/0=j/0"}},
		"renamed in rules":      {"a ; b.", "c :- not b. b :- not c.", []string{"strong", "--rename", "a/0=c/0"}},
		"renamed with":          {"#show a/0. a :- w, not w.", "#show a/0. a :- v.", []string{"ordinary", "--rename", "w/0=v/0", "--with", "with.lp"}},
		"priorities":            {"a. :~ a. [3@1]", "a. :~ a. [3@2]", []string{"ordinary"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			directory := t.TempDir()
			for file, text := range map[string]string{"-old's copy.lp": c.left, "0": c.right, "with.lp": "w.", "lparse.lp": "1 {a, b} 1."} {
				must(t, os.WriteFile(filepath.Join(directory, file), []byte(text), 0o666))
			}
			operands := []string{"--", "-old's copy.lp", "0"}
			report := execute(t, directory, "mcequiv", slices.Concat(c.words, operands)...)
			object := execute(t, directory, "mcequiv", slices.Concat(c.words, []string{"--json"}, operands)...)
			var result struct{ Witness witness }
			if err := json.Unmarshal([]byte(object.stdout), &result); err != nil || len(result.Witness.Commands) != 2 {
				t.Fatalf("%v: %+v", err, object)
			}
			for _, command := range result.Witness.Commands {
				if !strings.Contains(report.stdout, "\n    "+command+"\n") {
					t.Errorf("the report lacks %s:\n%s", command, report.stdout)
				}
			}
			runCommands(t, t, directory, result.Witness)
		})
	}
}

// runCommands demands that the witness's answer is listed by its own side's command alone.
func runCommands(t *testing.T, failing testkit.T, directory string, w witness) {
	for i, side := range []string{"left", "right"} {
		solved := execute(t, directory, "sh", "-c", w.Commands[i])
		if solved.code < exitExhausted || solved.code > exitExhausted+exitFound || lists(solved.stdout, w) != (side == w.StableIn) {
			failing.Fatalf("%s\ngives %+v\nfor %+v", w.Commands[i], solved, w)
		}
	}
}

// lists reports whether a solver's output has the witness's answer. A side without costs prints none.
func lists(output string, w witness) bool {
	lines := strings.Split(output, "\n")
	for i, line := range lines {
		if !strings.HasPrefix(line, "Answer: ") || !slices.Equal(slices.Sorted(strings.FieldsSeq(lines[i+1])), w.Model) {
			continue
		}
		cost, printed := strings.CutPrefix(lines[i+2], "Optimization: ")
		if !printed {
			cost = "0"
		}
		if w.Cost == nil || "["+cost+"]" == fmt.Sprint(w.Cost) {
			return true
		}
	}
	return false
}

// The working directory is one side's own, where clingo would find the wrong side's include.
func TestPrintedCommandsShowTheDifferenceOfRandomPairs(t *testing.T) {
	testkit.Tool(t, "sh")
	testkit.Tool(t, "clingo")
	different, moved := testkit.Often(t, "there are commands", 25), testkit.Often(t, "they change the directory or the path", 10)
	testkit.Property(t, 150, func(random *rapid.T) {
		root := t.TempDir()
		paths := rewrites.Draw(random).Write(random, root)
		directory := testkit.Pick(random, []string{root, filepath.Join(root, "v1"), filepath.Join(root, "v2"), filepath.Dir(paths[1])})
		words := []string{testkit.Pick(random, notionNames), "--json", "--domain", "2"}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			must(t, err)
			mark := testkit.Pick(random, []string{"", "", "", "\ufeff", "\u00a0", "({y,z},{{}}).\n"})
			must(t, os.WriteFile(path, append([]byte(mark), text...), 0o666))
			relative, err := filepath.Rel(directory, path)
			must(t, err)
			words = append(words, relative)
		}
		words = append(words, testkit.Pick(random, [][]string{nil, nil, {"-c", "k=3"}, {"--witness", "saved.lp"}, {"--dialect", "clingo"}})...)
		got := execute(t, directory, "mcequiv", words...)
		var result struct{ Witness witness }
		if err := json.Unmarshal([]byte(got.stdout), &result); err != nil {
			random.Fatalf("%v: %+v", words, got)
		}
		if w := result.Witness; different.Count(w.Commands != nil) {
			moved.Count(regexp.MustCompile(`cd |CLINGOPATH`).MatchString(w.Commands[0] + w.Commands[1]))
			runCommands(t, random, directory, w)
		}
	})
}
