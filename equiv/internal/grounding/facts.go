package grounding

import (
	"context"

	"github.com/mcequiv/mcequiv/equiv/internal/contexts"
	"github.com/mcequiv/mcequiv/internal/lang/ground"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// OverFacts returns the problem whose instances have all the known facts, any of the free ones and
// any #external atoms, as far as the assumptions allow. It fails with [ground.ErrLimit] beyond the limit.
func (g *Grounder) OverFacts(ctx context.Context, known, free []symbol.Symbol, limit int) (*Problem, error) {
	p := &Problem{Notion: contexts.External, Known: known, Free: free, limit: limit}
	return p, g.groundUntilOpen(ctx, p)
}

// Instances returns a program whose stable models are the instances of [Grounder.OverFacts], but for
// the #external atoms. There must be assumptions.
func (g *Grounder) Instances(ctx context.Context, known, free []symbol.Symbol, limit int) (ground.Program, error) {
	in, err := g.groundAssumptions(ctx, &Problem{Known: known, Free: free, limit: limit})
	return in.Program, err
}
