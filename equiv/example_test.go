package equiv_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/source"
)

func Example() {
	ctx := context.Background()
	left, err := source.Load(ctx, source.Options{}, "../examples/paper/left.lp")
	if err != nil {
		log.Fatal(err)
	}
	right, err := source.Load(ctx, source.Options{}, "../examples/paper/right.lp")
	if err != nil {
		log.Fatal(err)
	}
	result, err := equiv.Compare(ctx, equiv.Strong, left, right, equiv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict)
	if w := result.Witness; w != nil {
		fmt.Printf("%sgives %v on the %s side only\n", w.Context, w.Model, w.StableIn)
	}
	// Output:
	// different
	// q :- p.
	// gives [p q] on the left side only
}

func ExampleSimplify() {
	ctx := context.Background()
	text, err := source.Parse(ctx, source.Options{}, "p.lp", "node(X) :- edge(X,_).\nout(X) :- edge(X,Y), node(X).\n")
	if err != nil {
		log.Fatal(err)
	}
	result, err := equiv.Simplify(ctx, equiv.Strong, text, equiv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(result.Text)
	// Output:
	// node(X) :- edge(X,_).
	// out(X) :- edge(X,Y).
}

func ExampleDiff() {
	ctx := context.Background()
	var texts []*source.Text
	for _, name := range []string{"old.lp", "faulty.lp", "instances/dinner.lp"} {
		text, err := source.Load(ctx, source.Options{IncludeNearest: true}, "../examples/seating/"+name)
		if err != nil {
			log.Fatal(err)
		}
		texts = append(texts, text)
	}
	result, err := equiv.Diff(ctx, texts[0], texts[1], equiv.DiffOptions{Examples: texts[2:]})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, result.Compared)
	for _, claim := range result.Claims[:2] {
		fmt.Println(claim.Claim, claim.Verdict)
	}
	// Output:
	// different [sits/2]
	// no-loss holds
	// no-gain fails
}
