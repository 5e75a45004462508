package equiv

import "github.com/mcequiv/mcequiv/program"

// Claim is something that a rewrite may keep. For one instance, a side's answers are its
// stable models restricted to the compared predicates, each at the least cost among those models.
type Claim string

// The claims, each about every instance.
const (
	NoLoss         Claim = "no-loss"         // each old answer is a new one
	NoGain         Claim = "no-gain"         // each new answer is an old one
	Costs          Claim = "costs"           // an answer of both sides costs the same in both
	Satisfiability Claim = "satisfiability"  // both sides have an answer, or neither has
	Optimum        Claim = "optimum"         // that, and the least costs are equal
	OptimalAnswers Claim = "optimal-answers" // the answers of least cost are the same
)

// The verdicts on a claim, besides [Unknown].
const (
	Holds Verdict = "holds"
	Fails Verdict = "fails"
)

// DiffResult says what a rewrite changed. The old encoding is [Left], and the new one [Right].
type DiffResult struct {
	// Verdict is Equivalent if the required claims hold, Different if one fails, and else Unknown.
	Verdict Verdict
	// Scope is Exact for Different, and for Equivalent if all required claims are.
	Scope Scope
	// Summary says the outcome in a sentence.
	Summary string
	// Claims has all six, in the order of their constants.
	Claims []ClaimResult

	// Compared are the predicates that answers consist of, by their old names, and then the shown terms.
	Compared []string
	// Renamed are the predicates that were paired, whether stated or inferred.
	Renamed    []Renaming
	Predicates Predicates
	// Shape is what [Shape] returns, and Assumed says each of its constraints in a few words.
	Shape   string
	Assumed []string
	// Constants says, in a phrase each, which values the constants and the horizon took.
	Constants []string
	// Covered says in words which instances were searched. It is empty if a proof left no need.
	Covered string
	// Changes are the statements that only one side has.
	Changes []Change

	// Warnings are about likely slips in the encodings or the examples. Remarks are about
	// differences that do not count, such as those outside the shape. Each is a sentence or two.
	Warnings, Remarks []string
	// Searches and Conflicts count the solver's work.
	Searches, Conflicts int64
}

// ClaimResult is the verdict on one claim.
type ClaimResult struct {
	Claim    Claim
	Required bool
	// Verdict is Holds, Fails or Unknown.
	Verdict Verdict
	// Scope is Exact for Fails, and for a claim that is proved for instances of any size.
	Scope Scope
	// Reason is a phrase that says why the claim is Unknown, what proves it, or that its search stopped short of the others'.
	Reason string
	// Witness is set for Fails.
	Witness *ClaimWitness
}

// ClaimWitness is an instance on which a claim fails.
//
// Model is an answer of StableIn. For [NoLoss] and [NoGain] the other side lacks it, and for
// [Satisfiability] it has no answer at all. For [Costs] it has the answer at OtherCost. For
// [Optimum] and [OptimalAnswers], Model is optimal in StableIn.
type ClaimWitness struct {
	Witness
	// Constants are the values, as for clingo's -c, of the names that [Diff] has set.
	// For an incremental encoding they include imin and imax, which are both the horizon plus 1.
	Constants map[string]string
	// OtherOptimum is the other side's least cost, for [Optimum] and [OptimalAnswers], if it has an answer.
	OtherOptimum []int64
	// OtherUnsatisfiable says that the other side has no answer on this instance.
	OtherUnsatisfiable bool
	// Minimal says that no smaller part of the instance has the shape and fails the claim, other than
	// one with too few things of a sort that the examples list, such as a board without cells.
	Minimal bool
}

// Renaming pairs a predicate of the old encoding with one of the new. Both are written "name/arity".
type Renaming struct{ Old, New string }

// Change is a statement that only one side has.
type Change struct {
	Side   Side
	Rule   program.Origin
	Status ChangeStatus
}

// ChangeStatus says how far a [Change] was put to the test.
type ChangeStatus string

// The statuses of a change.
const (
	Proved    ChangeStatus = "proved"    // a proof covers it
	Exercised ChangeStatus = "exercised" // its body held on some instance that was searched
	Idle      ChangeStatus = "idle"      // neither, so the search says nothing of it
)
