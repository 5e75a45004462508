package remark

import (
	"github.com/mcequiv/mcequiv/internal/lang/symbol"
	"github.com/mcequiv/mcequiv/program"
)

// What diff warns of. Its left side is the old encoding, and its right side the new one.
type (
	// NeverGiven is a predicate that only Side reads, and that neither rules nor examples give. Nearest may be what was meant.
	NeverGiven struct {
		Side               Side
		Predicate, Nearest symbol.Signature
		Position           program.Position
	}
	// ConstantChanged is a constant that each side gives another value.
	ConstantChanged struct {
		Name   string
		Values [2]string
	}
	// InputRenamed is an input that the examples give under the name of one side only.
	InputRenamed struct {
		Given, Read symbol.Signature
		Side        Side
	}
	// Redefinition is the error with which clingo would stop on an incremental side.
	Redefinition struct {
		Side Side
		Err  error
	}
	// MoreThanFacts is a statement of an example that no facts can stand for.
	MoreThanFacts struct{ Position program.Position }
	// UnrelatedExample has no fact that the encodings read.
	UnrelatedExample struct{ Name string }
	// ExampleRuledOut is an example that the user's assumptions do not allow.
	ExampleRuledOut struct{ Name string }
)

// Differences that do not count in diff's verdict.
type (
	// NotCompared has what only Side shows.
	NotCompared struct {
		Side       Side
		Predicates []symbol.Signature
	}
	// UnlikeExamples is a constraint that the examples pass and the witness breaks. Up to Size, no instance like the examples shows a difference.
	UnlikeExamples struct {
		Rule, Meaning string
		Size          int
	}
	// ShownByExample names an example on which a required claim fails too. Without a name, none of so many does.
	ShownByExample struct {
		Name     string
		Examples int
	}
	// BoundNotReached is a bound on a count in a change that is beyond all sizes searched.
	BoundNotReached struct{ Bound int }
	// HelpersDiffer has predicates that differ although they are not compared.
	HelpersDiffer struct{ Predicates []symbol.Signature }
	// OutsideShape is an instance that shows a difference, and a line of the shape that it breaks.
	OutsideShape struct {
		Facts     []symbol.Symbol
		Constants map[string]string
		Rule      string
		// Meanings has that of the rule, and then those of other lines without which the sides differ.
		Meanings []string
	}
)

// Why a claim holds, or is unknown.
type (
	// ChangesProved says that each change follows from the other side's rules, or cannot affect an answer.
	ChangesProved struct{}
	// OnlyConstraints says that Side is the other side with more constraints.
	OnlyConstraints struct{ Side Side }
	// OnlyCosts says that the sides differ in nothing but their cost statements.
	OnlyCosts struct{}
	// NoCosts says that neither side has costs.
	NoCosts struct{}
	// AllInstances says that there are finitely many instances, and that all were searched.
	AllInstances struct{}
	// SearchedLess is for a claim whose search was whole only up to a smaller size than the others'.
	SearchedLess struct{ WholeSize int }
	// NothingCompared says that the sides have no predicate to compare.
	NothingCompared struct{}
	// IdleChanges says that some change was never exercised.
	IdleChanges struct{ IsCutShort bool }
	// NoInstanceAllowed says that the assumptions ruled out every instance tried.
	NoInstanceAllowed struct{}
	// NoAnswerSeen says that no instance searched had an answer.
	NoAnswerSeen struct{}
	// Unchecked says that the search found a difference which could not be confirmed in time.
	Unchecked struct{}
	// TooHard says that the claim could not be decided on the instances that matter.
	TooHard struct{}
)

// What diff has searched, or is searching.
type (
	// Searched counts the instances. All up to WholeSize were searched, which is all there are if IsFinite.
	Searched struct {
		WholeSize, Samples, SampleSize int
		Examples, ExamplesDone         int
		IsFinite, HasInputs            bool
		// Generator names the assumptions, if they give some inputs their facts.
		Generator string
	}
	// ValuesTried are those of a constant. With none, the verdict holds for all.
	ValuesTried struct {
		Name   string
		Values []int64
	}
	// ValueKept is a constant that kept its value.
	ValueKept struct {
		Name, Value string
		Side        Side
	}
	// HorizonsTried are those of an incremental encoding. Tied is what stands for them in a single-shot one.
	HorizonsTried struct {
		Values []int64
		Tied   []string
	}
	// Searching is the size at hand.
	Searching struct {
		Size      int
		InSamples bool
	}
	// SearchingExamples says that the examples are being tried.
	SearchingExamples struct{}
	// Shrinking says that a difference is being made smaller.
	Shrinking struct{}
)

// Answer is yes, no or neither.
type Answer int8

// The answers.
const (
	Open Answer = iota
	Yes
	No
)

// Summary has the outcome of diff's claims.
type Summary struct {
	NoLoss, NoGain, Costs, Satisfiability, Optimum, OptimalAnswers Answer
	// Solves is the side that has an answer where satisfiability fails.
	Solves   Side
	HasCosts bool
	// Verdict is on the required claims, which are not the usual ones if Required is set.
	Verdict  Answer
	Required []string
	// IsExact is the scope of the verdict, and Reason why the verdict is open.
	IsExact bool
	// IsThin says that not even the instances with two things of each sort were all searched.
	IsThin bool
	Reason Remark
}
