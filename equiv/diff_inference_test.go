package equiv_test

import (
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/equiv"
)

// With no option stated, the verdict depends on what is inferred.
func TestDiffInfersTheQuestion(t *testing.T) {
	for name, c := range map[string]struct {
		want                    equiv.Verdict
		old, rewritten, example string
	}{
		"a path in the example does not rule out cycles": {equiv.Different,
			"{in(X,Y)} :- edge(X,Y). reach(X) :- start(X). reach(Y) :- reach(X), in(X,Y). :- node(X), not reach(X). #show in/2.",
			"{in(X,Y)} :- edge(X,Y). :- node(X), not start(X), not in(_,X). #show in/2.",
			"node(1..4). start(1). edge(1,2). edge(2,3). edge(3,4)."},
		"one fact in the example is no limit": {equiv.Different,
			"{go(P)} :- person(P). :- vip(P), not go(P).",
			"{go(P)} :- person(P). ok :- vip(P), go(P). :- not ok, vip(_).",
			"person(a;b;c). vip(a)."},
		"distinct weights are chance": {equiv.Different,
			"{in(I)} :- item(I,_). :- #sum{W,I: in(I), item(I,W)} > C, cap(C).",
			"{in(I)} :- item(I,_). :- #sum{W: in(I), item(I,W)} > C, cap(C).",
			"item(a,10). item(b,25). item(c,31). cap(50)."},
		"names lie on both sides of one that is compared by order": {equiv.Different,
			"{ p(X) } :- d(X), X != table.",
			"{ p(X) } :- d(X), X < table.",
			"d(a;b;c;d;e;f;g)."},
		"a sum can meet its capacity": {equiv.Different,
			"{in(I)} :- item(I,_). :- #sum{W,I: in(I), item(I,W)} > C, cap(C).",
			"{in(I)} :- item(I,_). :- #sum{W,I: in(I), item(I,W)} >= C, cap(C).",
			"item(a,10). item(b,25). item(c,31). cap(50)."},
		"the bound of a choice is reached": {equiv.Different,
			"{in(I) : d(I)} 12.",
			"{in(I) : d(I)} 13.",
			""},
		"instances grow until a count is exercised": {equiv.Different,
			"{in(I) : d(I)}. :- 50 {in(I)}.",
			"{in(I) : d(I)}. :- 51 {in(I)}.",
			""},
		"an amount meets a threshold": {equiv.Different,
			"{in(I)} :- price(I,P), P < 1500.",
			"{in(I)} :- price(I,P), P <= 1500.",
			"price(a,10). price(b,20)."},
		"a range reaches a threshold": {equiv.Different,
			"{on(T)} :- step(T), T < 20. :- on(T), on(T+1).",
			"{on(T)} :- step(T), T <= 20. :- on(T), on(T+1).",
			"step(1..5)."},
		"reachability is more than four steps": {equiv.Different,
			"r(X) :- s(X). r(Y) :- r(X), e(X,Y). #show r/1.",
			"d(X,0) :- s(X). d(Y,N+1) :- d(X,N), e(X,Y), N < 4. r(X) :- d(X,_). #show r/1.",
			""},
		"a number counts the things it is named after": {equiv.Equivalent,
			"{in(X)} :- node(X). :- nodes(N), not N/2 {in(X)}.",
			"{in(X)} :- node(X). :- N = #count{X:node(X)}, not N/2 {in(X)}.",
			"node(a;b;c;d). nodes(4)."},
		"a number is the greatest node": {equiv.Equivalent,
			"1{next(X,Y):node(Y),Y>X}1 :- node(X), last(N), X<N.",
			"1{next(X,Y):node(Y),Y>X}1 :- node(X), node(X+1).",
			"node(1..5). last(5)."},
		"edges go both ways": {equiv.Equivalent,
			"1{c(X,1..3)}1 :- node(X). :- edge(X,Y), c(X,C), c(Y,C).",
			"1{c(X,1..3)}1 :- node(X). :- edge(X,Y), X<Y, c(X,C), c(Y,C).",
			"node(1..3). edge(1,2). edge(2,1). edge(2,3). edge(3,2)."},
		"the order of a few edges is chance": {equiv.Different,
			"1{c(X,1..3)}1 :- node(X). :- edge(X,Y), c(X,C), c(Y,C).",
			"1{c(X,1..3)}1 :- node(X). :- edge(X,Y), X<Y, c(X,C), c(Y,C).",
			"node(1..4). edge(1,2). edge(2,3). edge(1,4)."},
		"a node may have no edge": {equiv.Different,
			"{in(X)} :- node(X). cov(X) :- in(X). cov(Y) :- edge(X,Y), in(X). :- node(X), not cov(X).",
			"{in(X)} :- node(X). cov(X) :- in(X), edge(X,_). cov(Y) :- edge(X,Y), in(X). :- node(X), not cov(X).",
			"node(1..3). edge(1,2). edge(2,3). edge(3,1)."},
		"each job has a duration": {equiv.Equivalent,
			"{do(J)} :- job(J). :- #sum{D,J: do(J), dur(J,D)} > 7.",
			"{do(J)} :- dur(J,_). :- #sum{D,J: do(J), dur(J,D)} > 7.",
			"job(a;b). dur(a,3). dur(b,2)."},
		"an external needs its condition": {equiv.Equivalent,
			"#external on(X) : lamp(X). lit :- on(X). #show lit/0.",
			"#external on(X) : lamp(X). lit :- 1 {on(X) : lamp(X)}. #show lit/0.",
			""},
		"externals are tried": {equiv.Different,
			"#external on(X) : lamp(X). lit :- on(X). #show lit/0.",
			"#external on(X) : lamp(X). lit :- 2 {on(X) : lamp(X)}. #show lit/0.",
			""},
		"the horizon grows": {equiv.Different,
			"#include <incmode>. p(0,0). #program step(t). 1{a(1..2,t)}1. p(L+A,t) :- p(L,t-1), a(A,t). #program check(t). :- query(t), goal(G), not p(G,t). #show a/2.",
			"#include <incmode>. p(0,0). #program step(t). 1{a(1..2,t)}1. :- a(1,t), a(1,t-1), a(1,t-2). p(L+A,t) :- p(L,t-1), a(A,t). #program check(t). :- query(t), goal(G), not p(G,t). #show a/2.",
			""},
		"a renaming survives a slip": {equiv.Different,
			"{sel(X)} :- cand(X). :- sel(X), sel(Y), excl(X,Y).",
			"{chosen(X)} :- cand(X). :- chosen(X), chosen(Y), conflict(X,Y), X<Y.",
			""},
		"the complement of a guess is not compared": {equiv.Equivalent,
			"in(X) :- node(X), not out(X). out(X) :- node(X), not in(X). :- in(X), in(Y), edge(X,Y).",
			"{in(X)} :- node(X). out(X) :- in(X), edge(X,_). :- in(X), in(Y), edge(X,Y).",
			""},
		"there is nothing to compare": {equiv.Unknown,
			"{a(X)} :- d(X). #show a/1.",
			"{b(X,1)} :- d(X). #show b/2.",
			""},
		"negative examples give negative instances": {equiv.Different,
			"h(X,X/2) :- n(X). #show h/2.",
			"h(X,Y) :- n(X), Y = (X - X \\ 2 + 0)/2, X >= 0. h(X,(X-1)/2) :- n(X), X < 0. #show h/2.",
			"n(-3). n(4). n(7)."},
		"a horizon that ends a recursion is fixed in turn": {equiv.Equivalent,
			"t(0). t(X+1) :- t(X), not last(X). {on(T)} :- t(T). :- on(T), on(T+1). #show on/1.",
			"t(0..N) :- last(N). {on(T)} :- t(T). :- on(T), on(T-1). #show on/1.",
			"last(10)."},
		"thresholds are tried after a grounding has run away": {equiv.Different,
			"t(0). t(X+1) :- t(X), not last(X). { buy(I,T) } :- t(T), price(I,P), P < 1500.",
			"t(0). t(X+1) :- t(X), not last(X). { buy(I,T) } :- t(T), price(I,P), P <= 1500.",
			"last(10). price(a,10). price(b,20)."},
		"a horizon is recognised without an example": {equiv.Equivalent,
			"t(0). t(X+1) :- t(X), not last(X). {on(T)} :- t(T). :- on(T), on(T+1). #show on/1.",
			"t(0..N) :- last(N). {on(T)} :- t(T). :- on(T), on(T-1). #show on/1.",
			""},
		"a change that never applies": {equiv.Unknown,
			"{p(X)} :- d(X).",
			"{p(X)} :- d(X). :- p(X), X*X*X = 1000003.",
			""},
		"a constraint is exercised without the bounds": {equiv.Equivalent,
			"1{c(X,C):col(C)}1 :- n(X).",
			"1{c(X,C):col(C)}1 :- n(X). :- c(X,A), c(X,B), A<B.",
			""},
		"an input stays within a constant": {equiv.Equivalent,
			"{q(X,Y) : Y=1..n} = 1 :- X=1..n. :- q(X,Y), q(Z,Y), X<Z. q(X,Y) :- placed(X,Y).",
			"{q(X,Y) : Y=1..n} = 1 :- X=1..n. :- Y=1..n, 2{q(X,Y)}. :- placed(X,Y), not q(X,Y).",
			"placed(3,7). placed(5,1)."},
		"an input stays within what the encodings list": {equiv.Equivalent,
			"col(red;green;blue). 1{c(X,C):col(C)}1 :- node(X). :- edge(X,Y), c(X,C), c(Y,C). c(X,C) :- pre(X,C).",
			"col(red;green;blue). 1{c(X,C):col(C)}1 :- node(X). :- edge(X,Y), c(X,C), c(Y,C). :- pre(X,C), not c(X,C).",
			""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var options equiv.DiffOptions
			if c.example != "" {
				options = withExamples(t, []string{c.example})
			}
			if result := diffOf(t, [2]string{c.old, c.rewritten}, options); result.Verdict != c.want {
				t.Errorf("want %s, got: %s\n%s", c.want, result.Summary, result.Shape)
			}
		})
	}
}

func TestEachExampleKeepsItsOwnSymbolicConstants(t *testing.T) {
	const guess = "{ p(X) } :- n(X). #show p/1. "
	result := diffOf(t, [2]string{guess + ":- p(k).", guess + ":- p(a)."}, withExamples(t, []string{"n(a;b). #const k = a.", "n(a;b;c). #const k = b."}))
	if w := result.Claims[0].Witness; w == nil || w.Constants["k"] != "b" {
		t.Errorf("got %+v", result)
	}
}

func TestDiffTellsWhatDoesNotCount(t *testing.T) {
	const guess = "{ in(X) } :- node(X). "
	for _, c := range []struct{ old, rewritten, example, want string }{
		{guess + ":- in(X), step(X).", guess + ":- in(X), stpe(X), node(X), X > 0.", "node(1). step(1).", "Is that a slip for step/1?"},
		{guess + ":- in(X), edge(X,Y), in(Y).", guess + ":- in(X), edge(X,Y), in(Y), X != Y.", "node(1..3). edge(1,2). edge(3,2).", "breaks the line `:- edge(A,A).`"},
		{guess + "h(X) :- in(X). :- h(1). #show in/1.", guess + "h(1) :- in(1). :- h(1). #show in/1.", "node(1..2).", "differ in h/1, which is not compared"},
		{guess + "a :- in(1). #show in/1. #show a/0.", guess + "#show in/1.", "node(1).", "Only the old encoding shows a/0"},
		{"#const n = 2. { in(1..n) }.", "#const n = 3. { in(1..n) }.", "", "n is 2 in the old encoding and 3 in the new"},
		{guess + ":- in(X), off(X).", guess + ":- in(X), banned(X).", "node(1). off(1).", "The examples give off/1, but the new encoding reads banned/1"},
		{guess, guess, "node(1). :- in(1).", "is more than an instance's facts"},
		{guess, guess + ":- in(2).", "node(1..2).", "The example example0.lp shows a difference too."},
		{guess, guess + ":- in(3).", "node(1..2).", "The example itself does not show the difference."},
		{guess, guess, "node(1). :- not in(1).", "is more than an instance's facts"},
		{guess + ":- in(X), edge(X,Y), in(Y).", guess + ":- in(X), edge(X,Y), in(Y), X < Y.", "node(1..3). edge(1,2). edge(1,3).", "this instance breaks `:- edge(A,B), A >= B.`"},
		{guess + ":- not in(_).", guess + ":- node(_), not in(_).", "node(1..3).", "this instance breaks `:- not node(_).`"},
		{guess, guess, "vertex(1).", "has no fact that the encodings read"},
		{"{ in(X) : node(X) } 5000.", "{ in(X) : node(X) } 5001.", "", "bounds a count by 5001"},
		{"#program step(t). { a(t) }. #show a/1.", "#program step(t). { a(t) }. seen :- a(t). #show a/1.", "", "step 2 defines seen again"},
	} {
		result := diffOf(t, [2]string{c.old, c.rewritten}, withExamples(t, []string{c.example}))
		if said := strings.Join(append(result.Warnings, result.Remarks...), "\n"); !strings.Contains(said, c.want) {
			t.Errorf("%s against %s: want %q, got:\n%s", c.old, c.rewritten, c.want, said)
		}
	}
}

func TestAWitnessHasAThingOfEachSort(t *testing.T) {
	const move = " :- step(T). :- move(R,T), move(R,T+1). :- at(R,_), not robot(R)."
	result := diffOf(t, [2]string{"1 { move(R,T) : robot(R) } 1" + move, "{ move(R,T) : robot(R) } 1" + move}, withExamples(t, []string{"robot(r;s). at(r,x). step(1..4)."}))
	if w := result.Claims[3].Witness; w == nil || strings.Replace(w.Context, "(s)", "(r)", 1) != "robot(r).\nstep(1).\nstep(2).\n" {
		t.Errorf("got %+v", w)
	}
}

func TestWhatShapesSay(t *testing.T) {
	for name, c := range map[string]struct {
		encoding, example string
		has, lacks        []string
	}{
		"a warehouse": {
			`cell((X,Y)) :- init(object(node,_),value(at,(X,Y))). at(R,C,0) :- init(object(robot,R),value(at,C)).
			{ at(R,(X+1,Y),T+1) } :- at(R,(X,Y),T), cell((X+1,Y)), T < 3. :- at(_,C,_), init(object(wall,_),value(at,C)).`,
			`init(object(node,X*2+Y),value(at,(X,Y))) :- X = 1..2, Y = 1..2. init(object(robot,1),value(at,(1,2))).`,
			[]string{"init(robot at) within init(node at)", "init(wall at) within init(node at)", "init(node at) is a full grid", "one init(object(robot,A),value(at,(_,_))) for each A"},
			[]string{"one init(robot at)", "no loop"},
		},
		"two lists that make up a sort": {
			`{ go(X,Y) } :- path(X,Y). :- go(_,Y), wet(Y). :- go(X,_), not dry(X). :- hut(X), go(X,_).`,
			`dry(a;b). wet(c). path(a,b). path(b,c). path(c,a). hut(a).`,
			[]string{"path/2 within dry/1 or wet/1", "dry/1 and wet/1 are disjoint"},
			[]string{"one hut/1", "one path", "no cycle"},
		},
		"days and limits": {
			`day(0..N-1) :- days(N). Lo { on(J,D) : day(D) } Hi :- job(J,Lo,Hi). :- on(J,D), off(J,D). :- jobs(N), N < #count { D : on(_,D) }.`,
			`days(5). jobs(2). job("a",1,2). job("b",2,2). off("a",4). off("a",1).`,
			[]string{"one days/1", "jobs/1 counts job/3", "B in off(_,B) is below days/1", "one job(A,_,_) for each A", "off/2 within job/3"},
			[]string{"off/2 for each"},
		},
		"a recursion that a cycle would not let end": {
			`node((),T) :- top(T). node((P,T),T) :- node(P,S), part(S,T). { use(P) } :- node(P,_).`,
			`top(desk). part(desk,leg). part(leg,foot).`,
			[]string{"no cycle in part/2", "one top/1"}, nil,
		},
		"a graph with costs": {
			`{ in(X,Y) : edge(X,Y) } = 1 :- node(X). :- node(Y), not in(_,Y). :~ in(X,Y), cost(W,X,Y). [W,X,Y]`,
			`node(a;b;c). edge(a,b;b,a;b,c;c,a). cost(3,a,b;2,b,a;3,b,c;1,c,a).`,
			[]string{"edge/2 within node/1", "cost/3 within edge/2", "cost/3 for each edge/2", "one cost(_,B,C) for each B,C"}, nil,
		},
		"a table of offsets": {
			`{ go(X+DX,Y+DY) } :- at(X,Y), dir(_,DX,DY).`, `at(1,1). dir(west,-1,0; east,1,0; north,0,-1; south,0,1).`,
			[]string{"dir/3 as in the examples"}, nil,
		},
		"two kinds of thing": {
			`{ move(X) } :- at(X,_). :- move(T), fuel(T,0). :- goal(P,L), at(P,L), move(P).`,
			`at(t,x; p,x; q,y; r,y). fuel(t,9). goal(p,y; q,x; r,x).`,
			[]string{"each of at/2 has fuel/2 or goal/2"}, nil,
		},
		"a board whose side an example sets": {
			`row(0..n-1). { black(X,Y) } :- cell(X,Y,_), row(X+1), row(Y+1).`, `#const n = 2. cell(0,0,7; 0,1,7; 1,0,8; 1,1,7).`,
			[]string{"n counts the values of A", "n counts the values of B", "cell/3 is a full grid"}, nil,
		},
		"places that are reached by offsets": {
			`d(1,0; -1,0; 0,1; 0,-1). at(X,Y,0) :- start(X,Y). { at(X+I,Y+J,T+1) : d(I,J), field(X+I,Y+J) } :- at(X,Y,T), T < 3. :- goal(X,Y), at(U,V,3), X-U > 0.`,
			`field(1..3,1..3). start(3,3). goal(2,1).`,
			[]string{"start/2 within field/2", "one start/2"}, []string{"A in goal(A,_) is at most", "A in start(A,_) is"},
		},
		"forms that overlap": {
			`{ h(F) } :- init(F), fluent(F). :- init(on(X,X)).`, `fluent(empty;busy). init(empty). init(on(a,b)).`,
			nil, []string{"init/1 within fluent/1"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			encoding := parse(t, "encoding.lp", c.encoding)
			shape, err := equiv.Shape(t.Context(), encoding, encoding, withExamples(t, []string{c.example}))
			if err != nil {
				t.Fatal(err)
			}
			for i, meaning := range append(c.has, c.lacks...) {
				if want := i < len(c.has); strings.Contains(shape, " % "+meaning) != want {
					t.Errorf("%q should be %v in\n%s", meaning, want, shape)
				}
			}
		})
	}
}

func TestSwappedArgumentsLeaveTheShapeAlone(t *testing.T) {
	const guess = "{ on(D,P) } :- disk(D), peg(P). "
	old, options := parse(t, "old.lp", guess+":- goal(D,P), not on(D,P)."), withExamples(t, []string{"disk(1..3). peg(a;b). goal(1..3,b)."})
	want, _ := equiv.Shape(t.Context(), old, old, options)
	if got, err := equiv.Shape(t.Context(), old, parse(t, "new.lp", guess+":- goal(D,P), not on(P,D)."), options); got != want || err != nil {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}
