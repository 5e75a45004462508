package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/urfave/cli/v2"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

// standardInput is the file name that stands for standard input.
const standardInput = "-"

// commandLine sorts the arguments into flags and other words.
type commandLine struct {
	words  []string
	flags  []given
	unread []string
}

// given is a flag as it was found on the command line.
type given struct {
	flag  *flag
	value string
}

// parse has urfave/cli read the flags. It stops at the first word that is not
// a flag, so it is started once for each stretch of flags between other words.
// After an error, the line holds what came before the mistake.
func parse(arguments []string) (*commandLine, error) {
	line := &commandLine{unread: arguments}
	parser := &cli.App{
		HideHelp:     true,
		Action:       func(*cli.Context) error { return nil },
		OnUsageError: func(_ *cli.Context, err error, _ bool) error { return err },
	}
	// The parser knows every command's flags, since a flag may precede the command.
	// It would refuse a name and its alias in one line, so each is a flag of its own.
	for _, f := range flagsByName() {
		for _, name := range f.names() {
			parser.Flags = append(parser.Flags, &cli.GenericFlag{Name: name, Value: flagValue{line, f}})
		}
	}
	for len(line.unread) > 0 {
		switch word := line.unread[0]; {
		case word == "--":
			line.words, line.unread = append(line.words, line.unread[1:]...), nil
		case word == standardInput || !strings.HasPrefix(word, "-"):
			line.words, line.unread = append(line.words, word), line.unread[1:]
		case parser.Run(append([]string{"mcequiv"}, line.unread...)) != nil:
			if err := line.readRefused(); err != nil {
				return line, err
			}
		}
	}
	return line, nil
}

// flagValue is where the parser delivers each use of a flag.
type flagValue struct {
	line *commandLine
	flag *flag
}

func (v flagValue) String() string   { return "" }
func (v flagValue) IsBoolFlag() bool { return v.flag.value == "" }

// Set records the use. It refuses "--json=yes", and "--witness --json", where the value was forgotten.
func (v flagValue) Set(value string) error {
	words, joined := 1, strings.Contains(v.line.unread[0], "=")
	if !joined && !v.IsBoolFlag() {
		words = 2
	}
	if joined && v.IsBoolFlag() || words == 2 && strings.HasPrefix(value, "--") && lookupFlag(value) != nil {
		return errors.ErrUnsupported
	}
	v.line.flags, v.line.unread = append(v.line.flags, given{v.flag, value}), v.line.unread[words:]
	return nil
}

// readRefused deals with the word that the parser refused. That is either a
// mistake, or a letter with its value attached, as in clingo's "-n0".
func (l *commandLine) readRefused() error {
	word := l.unread[0]
	if f := lookupFlag(word); f != nil && f.value == "" {
		return usagef("%s takes no value", f)
	} else if f != nil {
		return usagef("%s needs a value: %s", f, l.ownFlag(f).expects())
	}
	if f := lookupFlag(word[:2]); f != nil && f.value != "" {
		l.flags, l.unread = append(l.flags, given{f, word[2:]}), l.unread[1:]
		return nil
	}
	typed, _, _ := strings.Cut(word, "=")
	return usagef("unknown flag %s%s", typed, suggestion(typed, xslices.Map(allFlags(), (*flag).String)))
}

// ownFlag is [command.ownFlag], if the line has named its command by now.
func (l *commandLine) ownFlag(f *flag) *flag {
	if len(l.words) > 0 {
		if c, err := lookupCommand(l.words[0]); err == nil {
			return c.ownFlag(f)
		}
	}
	return f
}

// lookupFlag returns the flag that a word such as "-n" or "--models=0" names, or nil.
func lookupFlag(word string) *flag {
	name, _, _ := strings.Cut(strings.TrimPrefix(word[1:], "-"), "=")
	for _, f := range allFlags() {
		if slices.Contains(f.names(), name) {
			return f
		}
	}
	return nil
}

// asks reports whether the flag is given, or its name as a command, as in "mcequiv help".
func (l *commandLine) asks(f *flag) bool {
	if len(l.words) > 0 && l.words[0] == f.name {
		l.words = l.words[1:]
		return true
	}
	return slices.ContainsFunc(l.flags, func(g given) bool { return g.flag == f })
}

// suggestion returns "; did you mean …?" if one of the names is near the word.
func suggestion(word string, names []string) string {
	const shortestPrefix = 3
	word = strings.ToLower(strings.TrimLeft(word, "-"))
	best, least := "", min(len(word), len(word)/4+2)
	for _, name := range names {
		bare := strings.ToLower(strings.TrimLeft(name, "-"))
		distance := levenshtein.ComputeDistance(word, bare)
		if min(len(word), len(bare)) >= shortestPrefix && (strings.HasPrefix(bare, word) || strings.HasPrefix(word, bare)) {
			distance = min(distance, 1)
		}
		if distance < least {
			best, least = name, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %s?", best)
}

// applyFlags sets the options. It refuses the flags that the command does not
// have, and notes those that it can do without.
func (r *run) applyFlags(flags []given) error {
	flags = xslices.Map(flags, func(g given) given { return given{r.command.ownFlag(g.flag), g.value} })
	for _, g := range flags {
		switch f := g.flag; {
		case slices.Contains(r.command.flags, f):
			if earlier, seen := r.given[f]; seen && !f.repeats && earlier != g.value {
				r.note("%s is given more than once; %q replaces %q", f, g.value, earlier)
			}
			r.given[f] = g.value
		case f.harmless:
			if err := f.apply(new(options), g.value); err != nil {
				return err
			}
			r.note("%s has no effect on %s", f, r.command.name)
		default:
			return usagef("%s has no flag %s; it belongs to %s", r.command.name, f, inWords(commandsWith(f), "and"))
		}
	}
	// A value that a later one replaces is not even checked.
	for _, f := range r.command.flags {
		for _, g := range flags {
			if g.flag == f && (f.repeats || g.value == r.given[f]) {
				if err := f.apply(&r.options, g.value); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// commandsWith names the commands that have a flag of that name.
func commandsWith(f *flag) []string {
	return commandsWhere(func(c *command) bool { return slices.Contains(c.flags, c.ownFlag(f)) })
}

func commandsWhere(test func(*command) bool) (names []string) {
	for _, c := range commands() {
		if test(c) {
			names = append(names, c.name)
		}
	}
	return names
}

// inWords returns "a, b or c".
func inWords(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}
