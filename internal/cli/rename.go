package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/source"
)

func setRenamed(o *options, value string) error {
	for pair := range strings.SplitSeq(value, ",") {
		oldText, newText, _ := strings.Cut(pair, "=")
		old, oldErr := symbol.ParseSignature(oldText)
		renamed, newErr := symbol.ParseSignature(newText)
		switch {
		case oldErr != nil || newErr != nil:
			return errors.New("two predicates, as in edge/2=arc/2")
		case old.Arity != renamed.Arity:
			return errors.New("two predicates of the same arity")
		}
		if pair := (equiv.Renaming{Old: old.String(), New: renamed.String()}); !slices.Contains(o.renamed, pair) {
			o.renamed = append(o.renamed, pair)
		}
	}
	return nil
}

// rename gives the right program the left one's names.
func rename(left, right *source.Text, pairs []equiv.Renaming) (*source.Text, error) {
	present := [2]symbol.Signatures{load.UnitOf(left).Renameable(), load.UnitOf(right).Renameable()}
	has := func(side int, name string) bool {
		s, err := symbol.ParseSignature(name)
		return err == nil && present[side][s.Positive()]
	}
	names := map[string]string{}
	for _, pair := range pairs {
		for side, name := range []string{pair.Old, pair.New} {
			if has(side, name) {
				continue
			}
			hint := suggestion(name, symbol.Strings(present[side].Sorted()))
			if has(0, pair.New) && has(1, pair.Old) {
				hint = "; the old name comes first, as in " + pair.New + "=" + pair.Old
			}
			return nil, fmt.Errorf("%s %s=%s: the %s program has no %s%s", renameFlag, pair.Old, pair.New, [...]string{"left (old)", "right (new)"}[side], name, hint)
		}
		if other, paired := names[pair.New]; paired {
			return nil, fmt.Errorf("%s: %s is paired twice, with %s and with %s", renameFlag, pair.New, other, pair.Old)
		}
		names[pair.New] = pair.Old
	}
	renamed, err := right.Rename(names)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", renameFlag, err)
	}
	return renamed, nil
}

// useOldNames lets flags call a paired predicate by its new name too, unless that name is still in use.
func (c *comparison) useOldNames() {
	left, right := c.described.Units[0], c.described.Units[1]
	renaming := rewrite.Renaming(right.Renamings())
	if len(renaming) == 0 {
		return
	}
	inLeft := left.Renameable()
	for _, names := range []*[]string{&c.options.Inputs, &c.options.Outputs, &c.options.Hide} {
		*names = xslices.MapOrNil(*names, func(name string) string {
			if s, err := symbol.ParseSignature(name); err == nil && !inLeft[s.Positive()] {
				return renaming.Of(s).String()
			}
			return name
		})
	}
}
