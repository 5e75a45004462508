package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/lang/analysis"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/lang/rewrite"
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/internal/lang/syntax"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// claimCommands returns a command for each side, whose outputs together show that the claim fails.
func (c Comparison) claimCommands(result *equiv.DiffResult, claim *equiv.ClaimResult) []command {
	if c.Units[0] == nil {
		return nil
	}
	c.Renamed = slices.Concat(c.Renamed, result.Renamed)
	return xslices.Map([]equiv.Side{equiv.Left, equiv.Right}, func(side equiv.Side) command {
		unit, r := c.Units[index(side)], request{constants: c.constantsFor(claim.Witness)}
		var remarks []string
		if unit.IsIncremental() {
			remarks = append(remarks, "An incremental encoding is solved once for each horizon. The last call is the one that counts.")
			if !unit.IncludesIncmode() {
				r.statements = append(r.statements, "#include <incmode>.")
			}
		}
		compared := c.spelt(side, comparedPredicates(result))
		own, showsAll := ownShow(unit)
		showsMore := slices.ContainsFunc(own, func(p string) bool { return !slices.Contains(compared, p) })
		if showsMore {
			remarks = append(remarks, fmt.Sprintf(showsMoreRemark, "compared"))
		}
		if showsAll || showsMore || len(own) != len(compared) {
			r.statements = append(r.statements, showStatements(compared)...)
			// Projection keeps any one of an answer's models, which need not be the cheapest.
			if !isAboutCosts(claim) && len(result.Compared) == len(compared) {
				r.project(unit, compared, showsMore)
			}
		}
		remarks = append(remarks, r.optimize(unit, claim)...)
		command := c.command(side, &claim.Witness.Witness, r)
		command.remarks = append(command.remarks, remarks...)
		return command
	})
}

// comparedPredicates returns what is compared, without the shown terms.
func comparedPredicates(result *equiv.DiffResult) []string {
	p := result.Predicates
	terms, shown := slices.Concat(p.TermsLeft, p.TermsRight), slices.Concat(p.ShownLeft, p.ShownRight)
	return xslices.Distinct(slices.DeleteFunc(slices.Clone(result.Compared), func(text string) bool {
		_, err := symbol.ParseSignature(text)
		return err != nil || slices.Contains(terms, text) && !slices.Contains(shown, text)
	}))
}

// ownShow returns the predicates that a side's #show statements list, as they are written.
func ownShow(unit *load.Unit) (listed []string, showsAll bool) {
	outline, written := analysis.Of(unit), rewrite.Renaming(unit.Renamings()).Inverse()
	for s := range outline.Uses {
		if outline.Has(s, analysis.Listed) {
			listed = append(listed, written.Of(s).String())
		}
	}
	return listed, outline.ShowsUnmentioned()
}

// project has each answer listed once. By default clingo projects on what is shown,
// but not on names that start with an underscore, and not if the program has a #project.
func (r *request) project(unit *load.Unit, compared []string, showsMore bool) {
	r.flags = append(r.flags, "--project")
	hasUnderscore := slices.ContainsFunc(compared, func(p string) bool { return strings.HasPrefix(p, "_") })
	if showsMore || hasUnderscore || hasStatement(unit, syntax.ProjectSignature, syntax.ProjectAtom) {
		for _, predicate := range compared {
			r.statements = append(r.statements, "#project "+predicate+".")
		}
	}
}

// optimize has the solver list all answers, or all with their costs, or the optimal ones, as the claim needs.
func (r *request) optimize(unit *load.Unit, claim *equiv.ClaimResult) (remarks []string) {
	if !isAboutCosts(claim) {
		if unit.HasCosts() {
			r.flags = append(r.flags, "--opt-mode=ignore")
		}
		return nil
	}
	// A side that has no costs on this instance would print none, and would not optimise.
	r.statements = append(r.statements, zeroCosts(claim.Witness.Priorities)...)
	if len(claim.Witness.Priorities) > 1 {
		remarks = append(remarks, zeroCostsRemark)
	}
	switch {
	case claim.Claim == equiv.Costs:
		r.flags = append(r.flags, "--opt-mode=enum")
		return append(remarks, "If an answer is listed more than once, its least cost counts.")
	case unit.ClingoObstacle() == "":
		r.flags = append(r.flags, "--opt-mode=optN", "--quiet=1")
		return remarks
	default:
		r.flags = append(r.flags, "--opt-mode=optN")
		return append(remarks, "The optimal answers are listed last.")
	}
}

func hasStatement(unit *load.Unit, kinds ...syntax.StatementKind) bool {
	return slices.ContainsFunc(unit.Statements(), func(s syntax.Statement) bool { return slices.Contains(kinds, s.Kind) })
}
