package cli

import (
	"context"
	"slices"

	"github.com/mcequiv/mcequiv/internal/report"
)

func graphCommand() *command {
	return &command{
		name: "graph", summary: "write the positive dependency graph as DOT",
		operands: someFiles, flags: slices.Concat([]*flag{modelFlag}, readingFlags),
		description: `Writes the graph for Graphviz, with its loops boxed and the atoms of --model
filled.
` + listingExitCodes,
		examples: []string{"graph reach.lp | dot -Tsvg > reach.svg", "graph loop.lp --model 'a b'"},
		action:   (*run).graph,
		stopped:  (*run).cutShort,
	}
}

func (r *run) graph(ctx context.Context, paths []string) (int, error) {
	s, err := r.loadSubject(ctx, paths)
	if err != nil {
		return 0, err
	}
	r.console.doing("Drawing")
	if r.json {
		r.writeJSON(report.GraphJSON(s.program, s.set))
	} else {
		r.out.Graph(s.program, s.set)
	}
	return exitOK, nil
}
