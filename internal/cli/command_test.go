package cli

import (
	"os"
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/internal/engine/pbmodels"
	"github.com/mcequiv/mcequiv/internal/report"
)

func TestEveryCommandHasExamplesThatParse(t *testing.T) {
	for _, c := range commands() {
		if len(c.examples) == 0 {
			t.Errorf("%s has no example", c.name)
		}
		for _, example := range c.examples {
			arguments, err := pbmodels.ParseCommand(example[:strings.IndexAny(example+"|", "|>")])
			must(t, err)
			line, err := parse(arguments)
			must(t, err)
			r := &run{command: c, given: map[*flag]string{}, log: report.NewWriter(os.Stderr, false)}
			must(t, r.applyFlags(line.flags))
			if line.words[0] != c.name || r.checkOperands(line.words[1:]) != nil {
				t.Errorf("%q is not a use of %s", example, c.name)
			}
		}
	}
}

func TestHelpFitsATerminal(t *testing.T) {
	for _, c := range commands() {
		for line := range strings.Lines(c.help()) {
			if len(line) > 81 {
				t.Errorf("%s: too long: %s", c.name, line)
			}
		}
	}
}

func TestHeapGrowsLessNearTheTarget(t *testing.T) {
	const megabyte = 1 << 20
	for live, want := range map[int64]int{0: 400, 6: 200, 100: 100, 900: 100, 1200: 50, 1800: 10, 20000: 50} {
		if got := growthPercent(live * megabyte); got != want {
			t.Errorf("%d MB may grow by %d%%, want %d%%", live, got, want)
		}
	}
}
