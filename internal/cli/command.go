package cli

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

// command describes one command, for running, help and completion alike.
type command struct {
	name, summary string
	operands      operands
	// required are the flags without which the command cannot run.
	required    []*flag
	flags       []*flag
	description string
	examples    []string
	// compares marks a command that compares versions of a program. Each then looks for
	// its includes near itself before it tries the working directory.
	compares bool
	// limitsTime, if not nil, replaces the usual meaning of --time-limit.
	limitsTime func(r *run, ctx context.Context) (context.Context, context.CancelFunc)
	action     func(r *run, ctx context.Context, operands []string) (exitCode int, err error)
	// stopped writes the result of a run that a time limit or a signal ended early.
	stopped func(r *run, reason string) (exitCode int)
}

// operands says which words a command takes besides flags.
type operands struct {
	usage       string
	least, most int
	// wanted names them in an error, as in "strong takes two files".
	wanted string
}

var (
	noOperands = operands{wanted: "no files"}
	oneFile    = operands{"FILE", 1, 1, "one file"}
	twoFiles   = operands{"LEFT RIGHT", 2, 2, "two files"}
	someFiles  = operands{"FILE...", 1, 1 << 30, "one or more files (- is standard input)"}
)

const listingExitCodes = `
Exit code: 0 done, 2 bad input or usage, 3 cut short by a limit.`

func commands() []*command {
	return slices.Concat([]*command{diffCommand(), shapeCommand()}, comparingCommands(), []*command{
		solveCommand(), modelsCommand(), tightCommand(), explainCommand(), graphCommand(), translateCommand(),
		simplifyCommand(), serveCommand(), completionCommand(), manCommand(),
	})
}

func commandNames() []string {
	return xslices.Map(commands(), func(c *command) string { return c.name })
}

func allFlags() []*flag {
	flags := []*flag{helpFlag, versionFlag}
	for _, c := range commands() {
		for _, f := range c.flags {
			if !slices.Contains(flags, f) {
				flags = append(flags, f)
			}
		}
	}
	return flags
}

// flagsByName has one flag of each name, which is all that it takes to read a command line.
func flagsByName() (flags []*flag) {
	for _, f := range allFlags() {
		if !slices.ContainsFunc(flags, func(other *flag) bool { return other.name == f.name }) {
			flags = append(flags, f)
		}
	}
	return flags
}

func lookupCommand(name string) (*command, error) {
	for _, c := range commands() {
		if c.name == name {
			return c, nil
		}
	}
	return nil, usagef("unknown command %q%s", name, suggestion(name, append(commandNames(), "help", "version")))
}

// dispatch runs the command that the arguments name.
func (r *run) dispatch(ctx context.Context, arguments []string) (int, error) {
	line, flagErr := parse(arguments)
	help, version := line.asks(helpFlag), line.asks(versionFlag)
	if len(line.words) > 0 {
		var err error
		if r.command, err = lookupCommand(line.words[0]); err != nil {
			return 0, err
		}
	}
	switch {
	case flagErr != nil:
		return 0, flagErr
	case version:
		r.out.Line("mcequiv %s", r.version)
	case help && r.command != nil:
		fmt.Fprint(r.out, r.command.help())
	case help:
		fmt.Fprint(r.out, overview())
	case len(arguments) == 0:
		fmt.Fprint(r.log, overview())
		return exitBadInput, nil
	case r.command == nil:
		return 0, usagef("no command is given")
	default:
		return r.execute(ctx, line.flags, line.words[1:])
	}
	return exitOK, nil
}

func (r *run) execute(ctx context.Context, flags []given, operands []string) (int, error) {
	c := r.command
	if err := r.applyFlags(flags); err != nil {
		return 0, err
	}
	if err := r.checkOperands(operands); err != nil {
		return 0, err
	}
	for _, f := range c.required {
		if !r.has(f) {
			return 0, usagef("%s needs %s %s", c.name, f, f.expects())
		}
	}
	limitTime := (*run).limitTime
	if c.limitsTime != nil {
		limitTime = c.limitsTime
	}
	ctx, release := limitTime(r, ctx)
	defer release()
	code, err := c.action(r, ctx, operands)
	if wasStopped(ctx, err) {
		code, err = c.stopped(r, context.Cause(ctx).Error()), nil
	}
	if err == nil && r.stats && !r.json {
		r.log.Stats(r.figures())
	}
	return code, err
}

func (r *run) checkOperands(words []string) error {
	c, n := r.command, len(words)
	wanted := c.operands
	if r.has(revFlag) {
		wanted = revisionFiles
	}
	// The flags can name both programs. Then a single word can only be an example.
	namedByFlags := r.has(leftFlag) && r.has(rightFlag) && (n == 0 || n == 1 && wanted == oldAndNew)
	if (n < wanted.least || n > wanted.most) && !namedByFlags {
		return usagef("%s takes %s, and got %d\nUsage: %s", c.name, wanted.wanted, n, c.usage())
	}
	if slices.Contains(words, "") {
		return usagef("%s takes %s, and got an empty word", c.name, wanted.wanted)
	}
	return nil
}

func (r *run) limitTime(ctx context.Context) (context.Context, context.CancelFunc) {
	if r.timeLimit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, r.timeLimit, timeIsUp(r.timeLimit))
}

func timeIsUp(limit time.Duration) error {
	return fmt.Errorf("the time limit of %g s was reached", limit.Seconds())
}

// ownFlag returns the command's flag of that name, or else the given one. A few names mean something else to diff.
func (c *command) ownFlag(f *flag) *flag {
	if i := slices.IndexFunc(c.flags, func(own *flag) bool { return own.name == f.name }); i >= 0 {
		return c.flags[i]
	}
	return f
}
