package cli

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/engine/driver"
	"github.com/mcequiv/mcequiv/internal/engine/formulas"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/semantics"
)

// options holds the flags' values. The zero value has the defaults.
type options struct {
	json, stats bool
	timeLimit   time.Duration
	constants   map[string]string
	dialect     string
	groundLimit int
	engine      string
	threads     int
	seed        uint64

	// For comparing and simplifying.
	inputs, outputs, hide  []string
	assume, with           []string
	domain                 int
	witness, exportQueryTo string
	notion                 equiv.Notion
	diff                   bool
	// added has the files of --left and of --right.
	added   [2][]string
	renamed []equiv.Renaming

	// For diff and shape.
	revisions string
	like      []string
	claims    []equiv.Claim
	steps     int

	// For finding models.
	models                int
	kind                  semantics.Kind
	optMode               driver.OptMode
	consequences          driver.Consequences
	project, quiet        bool
	showAll, trace        bool
	solver, solverCommand string

	// For the paper's constructions.
	model string
	to    string
	loops formulas.Loops
	latex bool
	limit int

	address string
}

const (
	searchEngine = "search"
	exactEngine  = "exact"
)

// maxThreads keeps a slip of the finger from starting a million solvers.
const maxThreads = 256

// The flags that several commands share.
var (
	helpFlag    = &flag{name: "help", aliases: []string{"h"}, usage: "show help"}
	versionFlag = &flag{name: "version", aliases: []string{"v"}, usage: "print the version"}

	jsonFlag = &flag{
		name: "json", usage: "write the result as one JSON object",
		set: switchOn(func(o *options) *bool { return &o.json }),
	}
	statsFlag = &flag{
		name: "stats", usage: "add sizes, counts and times, on standard error or in the JSON", harmless: true,
		set: switchOn(func(o *options) *bool { return &o.stats }),
	}
	timeLimitFlag = &flag{
		name: "time-limit", value: "SECONDS", usage: "stop after SECONDS, such as 60 or 0.5; 0 is no limit",
		set: setTimeLimit,
	}
	constFlag = &flag{
		name: "const", aliases: []string{"c"}, value: "NAME=VALUE", repeats: true,
		usage: "set a constant, over any #const",
		set:   setConstant,
	}
	dialectFlag = &flag{
		name: "dialect", value: "LANGUAGE", choices: []string{"clingo", "lparse"},
		usage: "the input language", unset: "try both",
		set: text(func(o *options) *string { return &o.dialect }),
	}
	groundLimitFlag = &flag{
		name: "ground-limit", value: "N", usage: "let a grounding grow to N rules, atoms and aggregate elements",
		unset: strconv.Itoa(ground.DefaultLimit),
		set:   number(1, math.MaxInt, func(o *options) *int { return &o.groundLimit }),
	}
	engineFlag = &flag{
		name: "engine", value: "NAME", choices: []string{searchEngine, exactEngine}, harmless: true,
		usage: "the engine", unset: searchEngine,
		set: text(func(o *options) *string { return &o.engine }),
	}
	threadsFlag = &flag{
		name: "threads", aliases: []string{"t"}, value: "N", harmless: true,
		usage: "search with N threads", unset: "one for each core",
		set: number(0, maxThreads, func(o *options) *int { return &o.threads }),
	}
	seedFlag = &flag{
		name: "seed", value: "N", harmless: true,
		usage: "seed the search with N; with --threads 1 a run is repeatable",
		set:   setSeed,
	}
	modelFlag = &flag{
		name: "model", value: "ATOMS", usage: "the set to look at, as in 'a b p(1)'",
		set: text(func(o *options) *string { return &o.model }),
	}

	// readingFlags belong to every command that reads programs.
	readingFlags = []*flag{constFlag, dialectFlag, groundLimitFlag, timeLimitFlag, jsonFlag, statsFlag}
	searchFlags  = []*flag{engineFlag, threadsFlag, seedFlag}
)

func setTimeLimit(o *options, value string) error {
	// A longer limit is as good as none, and may not fit in a Duration.
	const longest = 1e9
	seconds, err := strconv.ParseFloat(strings.TrimSuffix(value, "s"), 64)
	if err != nil || seconds < 0 || math.IsNaN(seconds) {
		return errors.New("a number of seconds")
	}
	o.timeLimit = time.Duration(math.Ceil(min(seconds, longest) * float64(time.Second)))
	return nil
}

func setConstant(o *options, definition string) error {
	name, value, _ := strings.Cut(definition, "=")
	name, value = strings.TrimSpace(name), strings.TrimSpace(value)
	if name == "" || value == "" {
		return errors.New("NAME=VALUE")
	}
	if earlier, set := o.constants[name]; set && earlier != value {
		return errors.New("one value for each constant")
	}
	if o.constants == nil {
		o.constants = map[string]string{}
	}
	o.constants[name] = value
	return nil
}

func setSeed(o *options, value string) (err error) {
	if o.seed, err = strconv.ParseUint(value, 10, 64); err != nil {
		return errors.New("a whole number from 0 to 2^64-1")
	}
	return nil
}
