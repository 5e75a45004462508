package engine

import "github.com/mcequiv/mcequiv/equiv"

// Request is what one view of the page asks.
type Request struct {
	// View is "compare" or "explore".
	View string `json:"view"`

	Left  string `json:"left"`
	Right string `json:"right"`
	// Question is "notions" or "diff". If empty, it is diff where there is
	// an instance, a shape or an incremental encoding, and else the notions.
	Question string `json:"question"`
	// Assume is for the notions.
	Assume string `json:"assume"`
	// Instance and Shape are for diff. Unless it is empty, Shape replaces the shape that is learnt from the instance.
	Instance string `json:"instance"`
	Shape    string `json:"shape"`

	Program string `json:"program"`
	// Model is the set to explain, as "{a b}". If empty, the engine picks one.
	Model      string `json:"model"`
	Completion bool   `json:"completion"`
	Trace      bool   `json:"trace"`
}

// Response has either errors or the result for the request's view.
type Response struct {
	Errors      []Message    `json:"errors,omitempty"`
	Notes       []Message    `json:"notes,omitempty"`
	Comparison  *Comparison  `json:"comparison,omitempty"`
	Diff        *Diff        `json:"diff,omitempty"`
	Exploration *Exploration `json:"exploration,omitempty"`
}

// Place is where something begins. Lines and columns count from 1, columns in characters.
type Place struct {
	// Editor is the name of the request's field that holds the text.
	Editor string `json:"editor,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

// Message is an error or a note, with as much of a place as it has.
type Message struct {
	Place
	Text string `json:"text"`
}

// Rule is a rule as it was written.
type Rule struct {
	Place
	Text string `json:"text"`
	// Bindings are the values of its variables, each as "X=1".
	Bindings []string `json:"bindings,omitempty"`
}

// Reason is a sentence, which may introduce a rule.
type Reason struct {
	Text string `json:"text"`
	Rule *Rule  `json:"rule,omitempty"`
}

// Comparison has a result for each notion, from the strictest down.
type Comparison struct {
	Results []Result `json:"results"`
	// SE and UE are nil unless the programs are small and free of variables.
	SE []Pair `json:"se,omitzero"`
	UE []Pair `json:"ue,omitzero"`
	// PairsNote says why they are missing, or what they do not tell.
	PairsNote string `json:"pairsNote,omitempty"`
}

// Result is an [equiv.Result].
type Result struct {
	Notion       equiv.Notion  `json:"notion"`
	Verdict      equiv.Verdict `json:"verdict"`
	Scope        equiv.Scope   `json:"scope"`
	Covered      string        `json:"covered,omitempty"`
	Reason       string        `json:"reason,omitempty"`
	Constants    []string      `json:"constants,omitempty"`
	Warnings     []string      `json:"warnings,omitempty"`
	Hints        []string      `json:"hints,omitempty"`
	Witness      *Witness      `json:"witness,omitempty"`
	Inputs       []string      `json:"inputs,omitempty"`
	Shown        []string      `json:"shown,omitempty"`
	PrivateLeft  []string      `json:"privateLeft,omitempty"`
	PrivateRight []string      `json:"privateRight,omitempty"`
}

// Witness is a context, with both sides' answers once it is added.
type Witness struct {
	Context    string      `json:"context"`
	Left       Answers     `json:"left"`
	Right      Answers     `json:"right"`
	Separating *Separating `json:"separating,omitempty"`
	Reasons    []Reason    `json:"reasons,omitempty"`
}

// Answers lists a program's answers. Like every list here, it is Complete
// unless a limit cut it short.
type Answers struct {
	Answers  []Outcome `json:"answers"`
	Complete bool      `json:"complete"`
}

// Outcome is one answer: its shown atoms, and its cost at each of both programs' priorities.
type Outcome struct {
	Atoms []string `json:"atoms"`
	Cost  []int64  `json:"cost,omitempty"`
	// Only is set when the other side is known to lack it.
	Only bool `json:"only,omitempty"`
}

// Separating is a model of one side only. Its Kind is "se" or "ue".
type Separating struct {
	Kind    string     `json:"kind"`
	Here    []string   `json:"here"`
	There   []string   `json:"there"`
	ModelOf equiv.Side `json:"modelOf"`
}

// Pair is an SE- or UE-model of the left program, the right one, or both.
type Pair struct {
	Here  []string `json:"here"`
	There []string `json:"there"`
	Left  bool     `json:"left"`
	Right bool     `json:"right"`
}

// Diff is an [equiv.DiffResult]. The left program is the old encoding.
type Diff struct {
	Verdict  equiv.Verdict `json:"verdict"`
	Scope    equiv.Scope   `json:"scope"`
	Summary  string        `json:"summary"`
	Warnings []string      `json:"warnings,omitempty"`

	Compared []string `json:"compared,omitempty"`
	// Renamed has a phrase for each pair of predicates.
	Renamed   []string `json:"renamed,omitempty"`
	Inputs    []string `json:"inputs,omitempty"`
	Assumed   []string `json:"assumed,omitempty"`
	Constants []string `json:"constants,omitempty"`
	Covered   string   `json:"covered,omitempty"`
	// Shape is the learnt one. It is empty if the request has its own.
	Shape string `json:"shape,omitempty"`

	Claims []Claim `json:"claims"`
	// MostSerious is the failed claim to show first.
	MostSerious equiv.Claim `json:"mostSerious,omitempty"`
	Changes     []Change    `json:"changes,omitempty"`
	Remarks     []string    `json:"remarks,omitempty"`
}

// Claim is an [equiv.ClaimResult].
type Claim struct {
	Claim   equiv.Claim   `json:"claim"`
	Meaning string        `json:"meaning"`
	Verdict equiv.Verdict `json:"verdict"`
	Scope   equiv.Scope   `json:"scope"`
	Reason  string        `json:"reason,omitempty"`
	Witness *ClaimWitness `json:"witness,omitempty"`
}

// ClaimWitness is an instance on which a claim fails, and an answer that shows it.
type ClaimWitness struct {
	Facts []string `json:"facts"`
	// Constants go with the instance, each as "n=2".
	Constants []string `json:"constants,omitempty"`
	// Outcome introduces the answer, and Costs says what it costs, where that matters.
	Outcome string   `json:"outcome"`
	Answer  []string `json:"answer"`
	Costs   string   `json:"costs,omitempty"`
	// Complete is false if the facts or the answer were cut short.
	Complete bool     `json:"complete"`
	Minimal  bool     `json:"minimal"`
	Reasons  []Reason `json:"reasons,omitempty"`
}

// Change is a statement that only one side has.
type Change struct {
	Rule   *Rule              `json:"rule"`
	Status equiv.ChangeStatus `json:"status"`
}

// Exploration describes one program. Its sets include the atoms that #show hides.
type Exploration struct {
	Classical Models `json:"classical"`
	Supported Models `json:"supported"`
	Stable    Models `json:"stable"`
	// Explanation is nil if there is no set to explain.
	Explanation *Explanation `json:"explanation,omitempty"`
	// ModelError says why the request's set could not be read. The engine then picks one.
	ModelError string `json:"modelError,omitempty"`
	// Graph is nil if it is too large to draw.
	Graph      *Graph      `json:"graph,omitempty"`
	Completion *Completion `json:"completion,omitempty"`
	Trace      *Trace      `json:"trace,omitempty"`
}

// Models lists models, those with the fewest atoms first.
type Models struct {
	Models   [][]string `json:"models"`
	Complete bool       `json:"complete"`
}

// Explanation says why a set is or is not a stable model.
type Explanation struct {
	Model []string `json:"model"`
	// Status is the narrowest kind of model that the set is: "none", "classical", "supported" or "stable".
	Status  string   `json:"status"`
	Reasons []Reason `json:"reasons,omitempty"`
	// Reduct has an entry for each ground rule, and is nil if there are too many.
	Reduct []Reduced `json:"reduct,omitzero"`
	// Steps are those of the canonical computation that add atoms.
	Steps []Step `json:"steps,omitempty"`
	// Underived is the paper's M⁻: the atoms that the computation does not reach.
	Underived []string `json:"underived,omitempty"`
	// Loops are the unfounded terminating loops of a supported model.
	Loops []Loop `json:"loops,omitempty"`
	// Tight says whether the program is tight on the set.
	Tight bool `json:"tight"`
}

// Reduced is a ground rule and what the reduct keeps of it, which may be nothing.
type Reduced struct {
	Rule    string `json:"rule"`
	Reduced string `json:"reduced"`
}

// Step has the atoms that are new, and the indexes in the reduct of the rules that derive them.
type Step struct {
	Added []string `json:"added"`
	Rules []int    `json:"rules"`
}

// Loop is a loop with its loop formula.
type Loop struct {
	Atoms   []string `json:"atoms"`
	Formula string   `json:"formula"`
}

// Graph is the positive dependency graph.
type Graph struct {
	Nodes []Node `json:"nodes"`
	Edges []Edge `json:"edges"`
	// Complete is false if only the explained set, or only its unfounded loops, could be drawn.
	Complete bool `json:"complete"`
}

// Node is an atom.
type Node struct {
	Atom string `json:"atom"`
	// Group numbers its maximal loop. A group depends only on those with smaller numbers.
	Group int `json:"group"`
	// Level is set for the atoms of the explained set, if the program is tight on it.
	Level *int `json:"level,omitempty"`
}

// Edge says that one node depends on another. Both are given by index.
type Edge struct {
	From int `json:"from"`
	To   int `json:"to"`
	// Active is set if the edge counts for tightness on the explained set.
	Active bool `json:"active"`
}

// Completion lists the completion's formulas.
type Completion struct {
	Formulas []string `json:"formulas"`
	Complete bool     `json:"complete"`
}

// Trace is a run of the pbmodels algorithm that goes on after each stable model.
type Trace struct {
	Rounds   []Round `json:"rounds"`
	Complete bool    `json:"complete"`
}

// Round is a model that the solver found, and the loop formulas that were added because of it.
type Round struct {
	Candidate []string `json:"candidate"`
	Stable    bool     `json:"stable"`
	Loops     []Loop   `json:"loops,omitempty"`
}
