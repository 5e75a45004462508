package source

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

// Rename returns the text with each key's predicate named as its value says, all at once.
// Both are written "name/arity". A predicate's classical negation and shown terms of its name
// go along with it, and one that has a new name already is kept apart under another.
//
// To compare two programs whose names differ, rename the right one. Witnesses then
// fit both programs as they are written.
func (t *Text) Rename(names map[string]string) (*Text, error) {
	unit := load.UnitOf(t)
	present, renaming := unit.Renameable(), map[symbol.Signature]symbol.Signature{}
	for _, name := range slices.Sorted(maps.Keys(names)) {
		from, err := symbol.ParseSignature(name)
		if err != nil {
			return nil, err
		}
		if !present[from.Positive()] {
			return nil, fmt.Errorf("%s does not occur in %s", from, unit.Name())
		}
		if _, twice := renaming[from]; twice {
			return nil, fmt.Errorf("%s is renamed twice", from)
		}
		if renaming[from], err = symbol.ParseSignature(names[name]); err != nil {
			return nil, err
		}
	}
	return newText(unit.Renamed(context.Background(), renaming))
}
