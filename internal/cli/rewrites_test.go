package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/internal/testkit"
)

type diffReply struct {
	Verdict, Scope string
	Claims         map[string]struct {
		Verdict string
		Witness *claimWitness
	}
}

type claimWitness struct {
	witness
	OtherCost    []int64 `json:"other_cost"`
	OtherOptimum []int64 `json:"other_optimum"`
}

// TestRewrites runs diff with no flags. An expect file has fields of the reply: the verdict, its scope, and those of claims.
func TestRewrites(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(repositoryRoot, "equiv", "testdata", "rewrites", "*", "expect"))
	if len(files) == 0 {
		t.Fatal("there are no rewrites")
	}
	for _, file := range files {
		directory := filepath.Dir(file)
		t.Run(filepath.Base(directory), func(t *testing.T) {
			t.Parallel()
			words := []string{"diff", "old.lp", "new.lp", "--json"}
			for _, optional := range [][]string{{"instance.lp"}, {"--assume", "assume.lp"}} {
				if _, err := os.Stat(filepath.Join(directory, optional[len(optional)-1])); err == nil {
					words = append(words, optional...)
				}
			}
			got := execute(t, directory, "mcequiv", words...)
			var reply diffReply
			if err := json.Unmarshal([]byte(got.stdout), &reply); err != nil {
				t.Fatalf("%v: %+v", err, got)
			}
			if code := map[string]int{"equivalent": exitOK, "different": exitNotSo, "unknown": exitUnknown}[reply.Verdict]; got.code != code {
				t.Errorf("the exit code is %d for the verdict %s", got.code, reply.Verdict)
			}
			fields := []string{"verdict=" + reply.Verdict, "scope=" + reply.Scope}
			for name, claim := range reply.Claims {
				if fields = append(fields, name+"="+claim.Verdict); claim.Verdict == "fails" {
					t.Run(name, func(t *testing.T) { confirmClaim(t, directory, name, claim.Witness) })
				}
			}
			expected, err := os.ReadFile(file)
			must(t, err)
			for field := range strings.FieldsSeq(string(expected)) {
				if !slices.Contains(fields, field) {
					t.Errorf("want %s, got %s", field, got.stdout)
				}
			}
		})
	}
}

// confirmClaim runs the commands of a failed claim as they stand, and demands that their outputs show the failure.
func confirmClaim(t *testing.T, directory, claim string, w *claimWitness) {
	testkit.Tool(t, "sh")
	testkit.Tool(t, "clingo")
	if w == nil || len(w.Commands) != 2 {
		t.Fatalf("the witness is %+v", w)
	}
	var outputs []string
	for _, command := range w.Commands {
		solved := execute(t, directory, "sh", "-c", command)
		if solved.code%exitFound != 0 || solved.code == 0 {
			t.Fatalf("%s\ngives %+v", command, solved)
		}
		outputs = append(outputs, solved.stdout)
	}
	if w.StableIn == "right" {
		slices.Reverse(outputs)
	}
	own, other := outputs[0], outputs[1]
	atAnyCost, atOtherCost := witness{Model: w.Model}, witness{Model: w.Model, Cost: w.OtherCost}
	hasNone := strings.Contains(other, "\nUNSATISFIABLE\n")
	hasOtherOptimum := strings.Contains(other, "Optimization: "+strings.Trim(fmt.Sprint(w.OtherOptimum), "[]")+"\n")
	isShown := map[string]bool{
		"no-loss":         w.StableIn == "left" && lists(own, atAnyCost) && !lists(other, atAnyCost),
		"no-gain":         w.StableIn == "right" && lists(own, atAnyCost) && !lists(other, atAnyCost),
		"costs":           lists(own, w.witness) && lists(other, atOtherCost) && !slices.Equal(w.Cost, w.OtherCost),
		"satisfiability":  lists(own, atAnyCost) && hasNone,
		"optimum":         lists(own, w.witness) && (hasNone || hasOtherOptimum && !slices.Equal(w.Cost, w.OtherOptimum)),
		"optimal-answers": lists(own, w.witness) && !lists(other, atAnyCost),
	}
	if !isShown[claim] {
		t.Errorf("the witness is %+v, but its own side prints\n%s\nand the other\n%s", w, own, other)
	}
}
