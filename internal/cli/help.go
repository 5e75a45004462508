package cli

import (
	"fmt"
	"strings"

	"github.com/mcequiv/mcequiv/internal/report"
)

const appDescription = `mcequiv tells whether a rewrite changed the meaning of an answer-set program,
and shows a small counterexample if so. It also finds and explains stable
models. It reads clingo's and lparse's languages, aspif and smodels.

Flags may stand before, between and after file names. The name - is standard
input. Results go to standard output, and everything else to standard error.`

const overviewFormat = `Usage: mcequiv COMMAND FILE... [FLAGS]

%s

Commands:
%s
Start here:
  mcequiv diff old.lp new.lp instance.lp

'mcequiv help COMMAND' has a command's flags, exit codes and examples.
'mcequiv --version' prints the version.
`

func overview() string {
	var list strings.Builder
	for _, c := range commands() {
		fmt.Fprintf(&list, "  %-11s %s\n", c.name, c.summary)
	}
	return fmt.Sprintf(overviewFormat, appDescription, &list)
}

func (c *command) usage() string {
	words := []string{"mcequiv", c.name, c.operands.usage}
	for _, f := range c.required {
		words = append(words, f.String(), f.value)
	}
	if len(c.flags) > 0 {
		words = append(words, "[FLAGS]")
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func (c *command) help() string {
	const flagWidth, usageWidth = 24, 53
	var help strings.Builder
	fmt.Fprintf(&help, "Usage: %s\n\n%s\n\nExamples:\n", c.usage(), c.description)
	for _, example := range c.examples {
		fmt.Fprintf(&help, "  mcequiv %s\n", example)
	}
	if len(c.flags) > 0 {
		help.WriteString("\nFlags:\n")
	}
	for _, f := range c.flags {
		synopsis := f.synopsis()
		for _, line := range report.Wrap(strings.Fields(f.help()), usageWidth) {
			fmt.Fprintf(&help, "  %-*s %s\n", flagWidth, synopsis, line)
			synopsis = ""
		}
	}
	return help.String()
}

func (f *flag) synopsis() string {
	return strings.TrimSpace(strings.Join(f.spellings(), ", ") + " " + f.value)
}

func (f *flag) help() string {
	help := f.usage
	if f.choices != nil {
		help += ": " + f.expects()
	}
	if f.unset != "" {
		help += " (default: " + f.unset + ")"
	}
	if f.repeats {
		help += " (repeatable)"
	}
	return help
}
