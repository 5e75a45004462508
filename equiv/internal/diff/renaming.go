package diff

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// pairPredicates gives the old names to the new side's predicates that look renamed.
// Each round of pairs makes more statements alike, and so may show further pairs.
func (q *question) pairPredicates(ctx context.Context, mayGuess bool) error {
	for {
		units, err := q.unitsAt(ctx, asWritten)
		if err != nil {
			return err
		}
		pairs := likelyPairs(units)
		if len(pairs) == 0 && mayGuess && len(q.Outputs) == 0 {
			pairs = onlyPair(units)
			q.isPairingGuessed, mayGuess = len(pairs) > 0, false
		}
		if len(pairs) == 0 {
			return nil
		}
		if q.units[1], err = q.units[1].Renamed(ctx, pairs); err != nil {
			return err
		}
	}
}

// profile describes a predicate that only one side has by the statements that mention it.
type profile struct {
	predicate symbol.Signature
	isDefined bool
	// rules and uses are the canonical texts of the statements that define and read it, with the names of
	// all such predicates blanked. outlines have just the predicates of each, and so survive a slip.
	rules, uses, outlines map[string]bool
}

// mostOneSided keeps the comparison of all with all small. Ground programs can have a predicate for each atom.
const mostOneSided = 200

func oneSided(outlines [2]*analysis.Outline, side int) (predicates []symbol.Signature) {
	for _, p := range slices.SortedFunc(maps.Keys(outlines[side].Uses), symbol.Signature.Compare) {
		_, positive := outlines[1-side].Uses[p]
		_, negative := outlines[1-side].Uses[p.Complement()]
		if !positive && !negative && !p.Negative && !p.IsHelper() && !outlines[1-side].Terms[p] {
			predicates = append(predicates, p)
		}
	}
	return predicates[:min(len(predicates), mostOneSided)]
}

func profiles(statements []syntax.Statement, outline *analysis.Outline, predicates []symbol.Signature) (found []*profile) {
	blanked, byPredicate := rewrite.Renaming{}, map[symbol.Signature]*profile{}
	for _, p := range predicates {
		blanked[p] = symbol.Signature{Name: "#other", Arity: p.Arity}
		byPredicate[p] = &profile{p, outline.Has(p, analysis.Defined), map[string]bool{}, map[string]bool{}, map[string]bool{}}
		found = append(found, byPredicate[p])
	}
	for i := 0; i < len(statements) && len(predicates) > 0; i++ {
		for _, p := range analysis.Mentioned(statements[i : i+1]) {
			own := byPredicate[p]
			if own == nil || !analysis.AffectsAnswers(&statements[i]) {
				continue
			}
			blank := blanked[p]
			blanked[p] = symbol.Signature{Name: "#own", Arity: p.Arity}
			s := analysis.Normalized(blanked.Statement(statements[i]))
			if blanked[p] = blank; analysis.HeadOf(&statements[i])[p] {
				own.rules[analysis.Canonical(&s)] = true
			} else {
				own.uses[analysis.Canonical(&s)] = true
			}
			own.outlines[fmt.Sprint(s.Kind, analysis.HeadOf(&s).Sorted(), analysis.Mentioned([]syntax.Statement{s}))] = true
		}
	}
	return found
}

// overlap returns the share of two sets' members that both have.
func overlap(a, b map[string]bool) float64 {
	common := 0
	for key := range a {
		if b[key] {
			common++
		}
	}
	return float64(common) / float64(max(1, len(a), len(b)))
}

// likeness is 0 for predicates that are no pair.
func likeness(a, b *profile) float64 {
	rules, uses, outlines := overlap(a.rules, b.rules), overlap(a.uses, b.uses), overlap(a.outlines, b.outlines)
	const most = 0.5
	if a.predicate.Arity != b.predicate.Arity || a.isDefined != b.isDefined || rules < most && uses < most && outlines < 1 {
		return 0
	}
	return rules + uses + outlines/4
}

func likelyPairs(units [2]*load.Unit) rewrite.Renaming {
	outlines := [2]*analysis.Outline{analysis.Of(units[0]), analysis.Of(units[1])}
	olds := profiles(units[0].Statements(), outlines[0], oneSided(outlines, 0))
	news := profiles(units[1].Statements(), outlines[1], oneSided(outlines, 1))
	// Only the most alike are paired at once. Of a tie only one is, since the others may depend on it.
	var best float64
	var tied [][2]*profile
	for _, a := range olds {
		for _, b := range news {
			if score := likeness(a, b); score > best {
				best, tied = score, [][2]*profile{{a, b}}
			} else if score == best && score > 0 {
				tied = append(tied, [2]*profile{a, b})
			}
		}
	}
	pairs := rewrite.Renaming{}
	for _, pair := range tied {
		if !slices.ContainsFunc(tied, func(other [2]*profile) bool { return (other[0] == pair[0]) != (other[1] == pair[1]) }) {
			pairs[pair[1].predicate] = pair[0].predicate
		}
	}
	if len(pairs) == 0 && len(tied) > 0 {
		pairs[tied[0][1].predicate] = tied[0][0].predicate
	}
	return pairs
}

// onlyPair is for encodings that were written apart. If they have no output in common,
// and each has just one of some arity, then those two are probably the same thing.
func onlyPair(units [2]*load.Unit) rewrite.Renaming {
	outlines := [2]*analysis.Outline{analysis.Of(units[0]), analysis.Of(units[1])}
	var outputs [2][]symbol.Signature
	for side, outline := range outlines {
		own, kinds := oneSided(outlines, side), newKinds(units[side].Statements())
		for p := range outline.Uses {
			if isOutput := outline.Has(p, analysis.Listed) || outline.ShowsUnmentioned() && kinds.decisions[p]; isOutput && outline.Has(p, analysis.Defined) {
				if !slices.Contains(own, p) {
					return nil
				}
				outputs[side] = append(outputs[side], p)
			}
		}
	}
	if len(outputs[0]) != 1 || len(outputs[1]) != 1 || outputs[0][0].Arity != outputs[1][0].Arity {
		return nil
	}
	return rewrite.Renaming{outputs[1][0]: outputs[0][0]}
}
