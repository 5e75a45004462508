package engine

import (
	"fmt"
	"strings"

	"github.com/mcequiv/mcequiv/internal/explain/remark"
)

// advise says what to do about a remark on a page that has editors and no flags.
func advise(r remark.Remark) string {
	switch r := r.(type) {
	case remark.ShownUnevenly:
		return "To compare the same predicates, give both programs the same #show statements."
	case remark.HelpersShown:
		if r.RestDiffers {
			return "To see how, add a #show statement to both programs for each predicate that matters."
		}
		return "If that is only a helper, add a #show statement to both programs for each predicate that matters."
	case remark.UnvettedInstance:
		return "If such instances cannot occur, say which can in " + assumeFile + "."
	case remark.OpenRecursion:
		return "If it is an input such as a horizon that ends the recursion, give that as a fact in " + assumeFile + "."
	case remark.IdleAssumptions:
		return "An input is a predicate that neither program defines, or an #external."
	case remark.UnsetName:
		return fmt.Sprintf("Set it in both programs, as in #const %s=3.", r.Name)
	case remark.NotAnInput:
		return "declare it #external in the programs if instances may give it"
	case remark.AmbiguousConstant:
		return "give it the same value in both"
	}
	return ""
}

// adviseOnDiff is [advise] for diff, whose assumptions are the shape.
func adviseOnDiff(r remark.Remark) string {
	switch r := r.(type) {
	case remark.NeverGiven:
		if r.Nearest.Name == "" {
			return "If instances may have it, add such a fact to the example instance."
		}
	case remark.ConstantChanged:
		return "If that is not meant, give it the same value in both."
	case remark.MoreThanFacts:
		return "If its rules matter, move them into both encodings."
	case remark.NothingCompared:
		return "give those that should agree the same name"
	case remark.OutsideShape:
		return "If such instances can occur, delete that line from the shape."
	case remark.UnsetName:
		return fmt.Sprintf("Set it there, as in #const %s=3.", r.Name)
	}
	return strings.ReplaceAll(advise(r), assumeFile, shapeFile)
}
