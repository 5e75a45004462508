package equiv

import "github.com/mcequiv/mcequiv/program"

// Notion says what may be added to both programs before their answers are compared.
type Notion string

// The notions, from the strictest down.
const (
	Strong   Notion = "strong"   // any rules over public predicates
	Uniform  Notion = "uniform"  // any facts over public predicates
	External Notion = "external" // any facts over inputs that the assumptions allow
	Ordinary Notion = "ordinary" // nothing
)

// Verdict is the outcome of a comparison.
type Verdict string

// The verdicts.
const (
	Equivalent Verdict = "equivalent"
	Different  Verdict = "different"
	Unknown    Verdict = "unknown"
)

// Scope says how much a verdict covers.
type Scope string

// The scopes.
const (
	Exact   Scope = "exact"   // every context
	Bounded Scope = "bounded" // only what [Result.Covered] says
)

// Side is one of the two programs.
type Side string

// The sides.
const (
	Left  Side = "left"
	Right Side = "right"
)

// Other returns the opposite side.
func (s Side) Other() Side {
	if s == Left {
		return Right
	}
	return Left
}

// Result is the verdict on one notion.
type Result struct {
	Notion  Notion
	Verdict Verdict
	// Scope is Exact for Different, and Bounded for Unknown.
	Scope Scope
	// Predicates says how the programs' predicates were taken.
	Predicates Predicates
	// Covered says in words which contexts were searched without finding a
	// difference, as in "facts over the values 1..3". It is set for a bounded
	// Equivalent, and for an Unknown that finished a smaller domain.
	Covered string
	// Domain is the largest N for which the domain 1..N was finished, the N at
	// which a difference was found, or 0 if no domain was needed.
	Domain int
	// Spare, unless it is 0, is a number beyond Domain that the finished domain had too,
	// because the programs name all smaller ones.
	Spare int
	// Reason says why the verdict is Unknown, or what an Equivalent follows from.
	Reason string
	// Witness is set for Different.
	Witness *Witness
	// Constants is set for Equivalent, which holds for these values of the programs'
	// constants. Each is "name=value", followed by " (left)" or " (right)" if the sides disagree.
	Constants []string
	// Warnings say why the verdict may mean less than it seems, each in a sentence or
	// two: no context tried has an answer, a number was never set, and the like.
	Warnings []string
	// Hints are advice on likely surprises, each a sentence.
	Hints []string
	// Searches and Conflicts count the solver's work.
	Searches, Conflicts int64
}

// Predicates lists predicates by role, each as "name/arity", sorted.
type Predicates struct {
	Inputs                    []string
	ShownLeft, ShownRight     []string
	PrivateLeft, PrivateRight []string
	// TermsLeft and TermsRight are the shown terms. One without a name is spelt as it is written.
	TermsLeft, TermsRight []string
}

// Witness shows a difference: with Context added, only one side has the answer.
type Witness struct {
	// Context is clingo text, one rule a line. It may be empty.
	Context string
	// Model is the answer's shown atoms, sorted.
	Model []string
	// StableIn is the side that has the answer.
	StableIn Side
	// Priorities are both programs' #minimize priorities, highest first, and Cost
	// is the answer's cost at each. OtherCost is set when the other side has an
	// answer with the same atoms, and is the cost of that one.
	Priorities, Cost, OtherCost []int64
	// Separating is set for Strong and Uniform when the programs have no private atoms.
	Separating *Separating
	// Reasons say why the other side lacks the answer, the most telling first.
	Reasons []Reason
}

// Separating is an SE-model, or for Uniform a UE-model, of one side only.
type Separating struct {
	Here, There []string
	ModelOf     Side
}

// Reason is one step in the explanation of a difference.
type Reason struct {
	// Text is a sentence. If there is a Rule, the sentence introduces it.
	Text string
	// Rule, if not nil, is the source rule meant, and Side the program it is in.
	Rule *program.Origin
	Side Side
}
