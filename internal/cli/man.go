package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

func manCommand() *command {
	return &command{
		name: "man", summary: "write the manual page",
		operands:    noOperands,
		description: "Writes the manual page, in roff.",
		examples:    []string{"man | man -l -", "man > /usr/local/share/man/man1/mcequiv.1"},
		action:      (*run).man,
	}
}

var roffEscaper = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n.", "\n\\&.")

// man describes each flag once, after the commands, since most flags are shared.
func (r *run) man(context.Context, []string) (int, error) {
	roff := func(format string, texts ...any) {
		for i, text := range texts {
			texts[i] = roffEscaper.Replace(fmt.Sprint(text))
		}
		fmt.Fprintf(r.out, format+"\n", texts...)
	}
	roff(`.TH MCEQUIV 1 "" "mcequiv %s"`, r.version)
	roff(".SH NAME\nmcequiv \\- compare, solve and explain answer-set programs")
	roff(".SH SYNOPSIS\n.B mcequiv\nCOMMAND FILE... [FLAGS]\n.SH DESCRIPTION\n%s\n.SH COMMANDS", appDescription)
	for _, c := range commands() {
		roff(".SS %s\n.nf\n%s\n.fi", c.usage(), c.description)
		if len(c.flags) > 0 {
			roff(".PP\nFlags: %s", strings.Trim(fmt.Sprint(c.flags), "[]"))
		}
		roff(".PP\n.EX\nmcequiv %s\n.EE", strings.Join(c.examples, "\nmcequiv "))
	}
	roff(".SH FLAGS")
	for _, f := range allFlags() {
		help := f.help()
		if users := commandsWhere(func(c *command) bool { return slices.Contains(c.flags, f) }); len(users) < len(commandsWith(f)) {
			help = "for " + inWords(users, "and") + ": " + help
		}
		roff(".TP\n.B %s\n%s", f.synopsis(), help)
	}
	roff(".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nif not empty, turns colour off")
	roff(".SH SEE ALSO\n.BR clingo (1),\n.BR clasp (1)")
	return exitOK, nil
}
