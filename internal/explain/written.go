package explain

import (
	"context"

	"github.com/mcequiv/mcequiv/program"
)

// Transfer carries a set of p's atoms over to another grounding of the same text.
// It returns that grounding with p's atoms first, and the set with its atoms that have no name.
func Transfer(ctx context.Context, p, other *program.Program, set program.Set) (*program.Program, program.Set, error) {
	_, other = program.Align(p, other)
	var named program.Set
	for a := range set.All() {
		if p.Atoms[a] != "" {
			named.Add(a)
		}
	}
	// With nothing hidden, no atom that has a name is filled in.
	shown := *other
	shown.Hidden = program.Set{}
	completion, err := Complete(ctx, &shown, named)
	return other, completion.Model, err
}
