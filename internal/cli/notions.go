package cli

import (
	"math"
	"slices"

	"github.com/mcequiv/mcequiv/equiv"
)

const checkName = "check"

var notionNames = []string{string(equiv.Strong), string(equiv.Uniform), string(equiv.External), string(equiv.Ordinary)}

var (
	inputFlag = &flag{
		name: "input", value: "P/N", repeats: true,
		usage: "take P/N as an input, instead of the default ones",
		set:   predicates(func(o *options) *[]string { return &o.inputs }),
	}
	outputFlag = &flag{
		name: "output", value: "P/N", repeats: true, usage: "show just P/N, whatever #show says",
		set: predicates(func(o *options) *[]string { return &o.outputs }),
	}
	hideFlag = &flag{
		name: "hide", value: "P/N", repeats: true, usage: "do not show P/N, whatever #show says",
		set: predicates(func(o *options) *[]string { return &o.hide }),
	}
	assumeFlag = &flag{
		name: "assume", value: "FILE", repeats: true, usage: "try only the instances that the program in FILE allows",
		set: inputNames(func(o *options) *[]string { return &o.assume }),
	}
	domainFlag = &flag{
		name: "domain", value: "N", usage: "try facts over the values 1..N", unset: "3",
		set: number(1, math.MaxInt32, func(o *options) *int { return &o.domain }),
	}
	withFlag = &flag{
		name: "with", value: "FILE", repeats: true, usage: "add FILE to both programs",
		set: inputNames(func(o *options) *[]string { return &o.with }),
	}
	leftFlag = &flag{
		name: "left", value: "FILE", repeats: true, usage: "add FILE to the left, or old, program",
		set: inputNames(func(o *options) *[]string { return &o.added[0] }),
	}
	rightFlag = &flag{
		name: "right", value: "FILE", repeats: true, usage: "add FILE to the right, or new, program",
		set: inputNames(func(o *options) *[]string { return &o.added[1] }),
	}
	renameFlag = &flag{
		name: "rename", value: "OLD/N=NEW/N", repeats: true, usage: "take the right program's NEW/N for the left one's OLD/N",
		set: setRenamed,
	}
	witnessFlag = &flag{
		name: "witness", value: "FILE", usage: "save the context that shows a difference in FILE",
		set: outputName(func(o *options) *string { return &o.witness }),
	}
	exportQueryFlag = &flag{
		name: "export-query", value: "FILE",
		usage: "save the question in FILE, as aspif that is unsatisfiable if the programs are equivalent",
		set:   outputName(func(o *options) *string { return &o.exportQueryTo }),
	}
	requireFlag = &flag{
		name: "require", value: "NOTION", choices: notionNames,
		usage: "the notion that gives the exit code", unset: string(equiv.Strong),
		set: text(func(o *options) *equiv.Notion { return &o.notion }),
	}

	// predicateFlags say what the contexts are, and what counts as an answer.
	predicateFlags = []*flag{inputFlag, outputFlag, hideFlag, assumeFlag, domainFlag}
	// sideFlags say what the two programs are.
	sideFlags = []*flag{leftFlag, rightFlag, withFlag, renameFlag}
)

const comparingExitCodes = `
Exit code: 0 equivalent (the report says if only within bounds), 1 different,
2 bad input or usage, 3 unknown.`

func comparingCommands() []*command {
	comparing := []*command{{
		name: checkName, summary: "compare two programs under all four notions of equivalence",
		flags: []*flag{requireFlag},
		description: `Gives the verdicts of strong, uniform, external and ordinary at once, and a
counterexample for each difference. To check a rewritten encoding on instances
like yours, use diff.`,
		examples: []string{"check old.lp new.lp", "check old.lp new.lp --require external --assume graphs.lp"},
	}, {
		name: string(equiv.Strong), summary: "same answers whatever rules are added?",
		description: `Two programs are strongly equivalent when either can replace the other inside
a larger program, provided that the rest of it mentions neither's private
predicates, and shares no #minimize tuple and no #edge node with them.`,
		examples: []string{"strong old.lp new.lp", "strong old.lp new.lp --witness context.lp"},
	}, {
		name: string(equiv.Uniform), summary: "same answers whatever facts are added?",
		description: `Two programs are uniformly equivalent when they have the same answers under any
facts over their public predicates, those that they define included.`,
		examples: []string{"uniform old.lp new.lp --hide helper/1"},
	}, {
		name: string(equiv.External), summary: "same answers on every instance?",
		description: `Two programs are externally equivalent when they have the same answers under any
facts over their inputs: the #external atoms, the predicates that neither
defines, and those that only an instance can start, as road/2 in
"road(Y,X) :- road(X,Y).".`,
		examples: []string{"external old.lp new.lp --domain 5", "external old.lp new.lp --assume graphs.lp -c n=6"},
	}, {
		name: string(equiv.Ordinary), summary: "same answers as they stand?",
		description: `Two programs are ordinarily equivalent when their stable models show the same
atoms at the same costs.`,
		examples: []string{"ordinary old.lp new.lp --with instance.lp"},
	}}
	for _, c := range comparing {
		c.operands, c.action, c.stopped = twoFiles, (*run).compare, (*run).comparisonStopped
		c.compares = true
		c.flags = slices.Concat(c.flags, predicateFlags, sideFlags, []*flag{witnessFlag, exportQueryFlag}, searchFlags, readingFlags)
		c.description += "\n" + comparingExitCodes
	}
	return comparing
}
