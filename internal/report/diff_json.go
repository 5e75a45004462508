package report

import (
	"maps"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

type diffJSON struct {
	Verdict    equiv.Verdict             `json:"verdict"`
	Scope      equiv.Scope               `json:"scope"`
	Summary    string                    `json:"summary"`
	Claims     map[equiv.Claim]claimJSON `json:"claims"`
	Compared   []string                  `json:"compared"`
	Renamed    []renamingJSON            `json:"renamed"`
	Predicates predicatesJSON            `json:"predicates"`
	Shape      string                    `json:"shape"`
	Assumed    []string                  `json:"assumed"`
	Constants  []string                  `json:"constants"`
	Covered    string                    `json:"covered"`
	Changes    []changeJSON              `json:"changes"`
	Warnings   []string                  `json:"warnings"`
	Remarks    []string                  `json:"remarks"`
	Searches   int64                     `json:"searches"`
	Conflicts  int64                     `json:"conflicts"`
}

type claimJSON struct {
	Verdict  equiv.Verdict     `json:"verdict"`
	Scope    equiv.Scope       `json:"scope"`
	Required bool              `json:"required"`
	Reason   string            `json:"reason,omitempty"`
	Witness  *claimWitnessJSON `json:"witness,omitempty"`
}

type claimWitnessJSON struct {
	*witnessJSON
	Constants          map[string]string `json:"constants"`
	OtherOptimum       []int64           `json:"other_optimum,omitempty"`
	OtherUnsatisfiable bool              `json:"other_unsatisfiable"`
	Minimal            bool              `json:"minimal"`
}

type renamingJSON struct {
	Old string `json:"old"`
	New string `json:"new"`
}

type changeJSON struct {
	Side equiv.Side `json:"side"`
	*Source
	Status equiv.ChangeStatus `json:"status"`
}

// DiffJSON returns what a rewrite changed.
func DiffJSON(c Comparison, result *equiv.DiffResult) any {
	claims := map[equiv.Claim]claimJSON{}
	for _, claim := range result.Claims {
		object := claimJSON{Verdict: claim.Verdict, Scope: claim.Scope, Required: claim.Required, Reason: claim.Reason}
		if w := claim.Witness; w != nil {
			difference := differenceJSON(&w.Witness, c.claimCommands(result, &claim))
			object.Witness = &claimWitnessJSON{difference, map[string]string{}, w.OtherOptimum, w.OtherUnsatisfiable, w.Minimal}
			maps.Copy(object.Witness.Constants, w.Constants)
		}
		claims[claim.Claim] = object
	}
	return diffJSON{
		Verdict: result.Verdict, Scope: result.Scope, Summary: result.Summary, Claims: claims,
		Compared: xslices.NotNil(result.Compared), Predicates: rolesJSON(result.Predicates),
		Renamed: xslices.Map(result.Renamed, func(r equiv.Renaming) renamingJSON { return renamingJSON(r) }),
		Shape:   result.Shape, Assumed: xslices.NotNil(result.Assumed), Constants: xslices.NotNil(result.Constants), Covered: result.Covered,
		Changes:  xslices.Map(result.Changes, func(c equiv.Change) changeJSON { return changeJSON{c.Side, SourceJSON(&c.Rule), c.Status} }),
		Warnings: xslices.NotNil(result.Warnings), Remarks: xslices.NotNil(result.Remarks), Searches: result.Searches, Conflicts: result.Conflicts,
	}
}
