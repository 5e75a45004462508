package rewrites

import (
	"fmt"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/mcequiv/mcequiv/internal/testkit"
)

// namings spell the thing with a given number, in the ways that instances do.
var namings = []string{
	"%d", "%d", "%d", "%d", "%d-1", "-%d", "%d-3", "10*%d", "2147483638+%d", "-2147483638-%d", "v%d", "v%d", `"s %d"`, `"a\"%d\\%%%%"`,
	"f(%d)", "-f(%d)", "(%d,)", "(%d,())", "object(robot,%d)", `g((%d,"x"),-a)`,
}

// topic is some predicates of an instance: rules that read them, and a way to write their facts.
type topic struct {
	readers []string
	write   func(e *example)
}

var topics = []topic{
	{[]string{"{ in(X) } :- node(X).", "1 { in(X) : node(X) } 2.", "{ in(X) } :- node(X), not node(X+1).", "{ in(X) } :- node(X), node(Y), X < Y."}, (*example).nodes},
	{[]string{
		":- in(X), in(Y), edge(X,Y).", "in(Y) :- in(X), edge(X,Y), node(Y).", "edge(Y,X) :- edge(X,Y).", ":- edge(X,Y), X < Y, in(X), not in(Y).",
		"far(X) :- in(X), not edge(X,_).", "#edge (X,Y) : edge(X,Y), in(X).", ":- in(X), 2 { edge(X,Y) }.",
	}, (*example).edges},
	{[]string{":~ in(X), weight(X,W). [W,X]", ":- #sum { W,X : in(X), weight(X,W) } > 3.", "far(X) :- in(X), weight(X,W), W < 2.", ":~ in(X), weight(X,P). [1@P,X]"}, (*example).weights},
	{[]string{":- size(N), N < #count { X : in(X) }.", "{ at(1..N) } 1 :- size(N), N < 9.", "far(X) :- in(X), size(N), X < N.", "far(X) :- in(X), size(X)."}, (*example).size},
	{[]string{"{ at(1..k) } 1.", ":- k { in(X) }.", "#const k = 2. far(X) :- in(X), X < k.", "far(X) :- in(X), X = first."}, (*example).constants},
	{[]string{"far(X) :- start(X), not in(X).", ":- start(X), goal(X), in(X).", "far(X) :- -start(X), in(X).", "far(0) :- flag, not start(_)."}, (*example).singles},
	{[]string{"{ on(X,Y) : cell(X,Y) } 1.", "far(X) :- cell(X,Y), not cell(X+1,Y), not cell(X,Y-1).", "far(X) :- cell((X,Y)), not cell((X,Y+1))."}, (*example).grid},
	{[]string{
		"far(O) :- init(object(robot,O),value(at,(X,Y))), X < Y.", "far(O) :- init(O,value(K,_)), K != at.", "far(V) :- init(_,V).", "far(X) :- init((X,),()), in(X).",
	}, (*example).tagged},
}

// DrawWithExamples returns an encoding, a rewrite that lacks or changes a rule, and one to four instances.
// Those share their structure, except that now and then one lacks a statement, has a stray one, or is empty.
func DrawWithExamples(t *rapid.T) (Pair, []string) {
	var pair Pair
	var chosen []topic
	for i, topic := range topics {
		if i == 0 || testkit.Pick(t, []bool{i == 1, false, true}) {
			chosen = append(chosen, topic)
			for range 1 + min(i, testkit.Pick(t, []int{0, 1})) {
				if reader := testkit.Pick(t, topic.readers); !strings.Contains(pair.Text(0), reader) {
					pair[0] = append(pair[0], reader)
				}
			}
		}
	}
	pair[1] = append(pair[1], pair[0]...)
	if last := len(pair[1]) - 1; last > 0 {
		pair[1][last] = testkit.Pick(t, []string{"", ":- in(X), far(X).", ":- in(X), not node(X).\n" + pair[1][last], strings.Replace(pair[1][last], "in(X)", "in(X), node(X)", 1)})
	}
	naming, style := testkit.Pick(t, namings), rapid.Uint64().Draw(t, "style")*0x9e3779b97f4a7c15>>32
	examples := make([]string, testkit.Pick(t, []int{1, 1, 2, 3, 4}))
	for i := range examples {
		e := &example{t: t, naming: naming, style: style, count: testkit.Pick(t, []int{1, 2, 3, 4, 5, 7})}
		for _, topic := range chosen {
			topic.write(e)
		}
		examples[i] = strings.Join(e.disturbed(), "\n") + "\n"
	}
	t.Logf("left:\n%s\nright:\n%s\nexamples:\n%s", pair.Text(0), pair.Text(1), strings.Join(examples, "---\n"))
	return pair, examples
}

// example is an instance in the making, about the things 1 to count.
type example struct {
	t      *rapid.T
	naming string
	// style settles the choices that all examples of a pair make alike.
	style uint64
	count int
	lines []string
}

func (e *example) alike(choices ...string) string {
	choice := choices[e.style%uint64(len(choices))]
	e.style = e.style/uint64(len(choices)) + e.style<<24
	return choice
}

func (e *example) add(format string, args ...any) {
	e.lines = append(e.lines, fmt.Sprintf(format, args...))
}

func (e *example) name(i int) string { return fmt.Sprintf(e.naming, i) }

func (e *example) some() int { return rapid.IntRange(1, e.count).Draw(e.t, "thing") }

func (e *example) nodes() {
	switch e.alike("facts", "interval", "rule") {
	case "interval":
		if !strings.Contains(e.naming, `"s`) && !strings.Contains(e.naming, `"a`) && e.naming != "v%d" {
			e.add("node(%s).", strings.Replace(e.naming, "%d", fmt.Sprintf("(1..%d)", e.count), 1))
			return
		}
	case "rule":
		e.add("node(X) :- thing(X).")
		for i := range e.count {
			e.add("thing(%s).", e.name(i+1))
		}
		return
	}
	for i := range e.count {
		e.add("node(%s).", e.name(i+1))
	}
}

func (e *example) edges() {
	kind := e.alike("any", "symmetric", "closed by a rule", "ascending", "descending", "tree", "ring", "complete")
	for i := 1; i <= e.count; i++ {
		for j := 1; j <= e.count; j++ {
			isDrawn := rapid.Bool().Draw(e.t, "edge")
			if map[string]bool{
				"any": isDrawn, "symmetric": isDrawn && i < j, "closed by a rule": isDrawn, "ascending": isDrawn && i < j, "descending": isDrawn && i > j,
				"tree": i == j/2, "ring": j == i%e.count+1, "complete": i != j,
			}[kind] {
				if e.add("edge(%s,%s).", e.name(i), e.name(j)); kind == "symmetric" {
					e.add("edge(%s,%s).", e.name(j), e.name(i))
				}
			}
		}
	}
	if kind == "closed by a rule" {
		e.add("edge(Y,X) :- edge(X,Y).")
	}
}

func (e *example) weights() {
	key, values := e.alike("each", "each", "any"), strings.Fields(e.alike("1 2 3", "0 1", "-2 0 5", "7", "100000 3", "1 heavy"))
	for i := 1; i <= e.count; i++ {
		thing := i
		if key == "any" {
			thing = e.some()
		}
		e.add("weight(%s,%s).", e.name(thing), testkit.Pick(e.t, values))
	}
}

func (e *example) size() {
	e.add("%s", e.alike(
		fmt.Sprintf("size(%d).", e.count), fmt.Sprintf("size(%d).", e.count+e.some()), fmt.Sprintf("size(%s).", e.name(e.count)), "size(0).",
		"size(N) :- N = #count { X,Y : edge(X,Y) }.", "size(N) :- N = #max { W : weight(_,W) }.", "size(N) :- N = #sum { W,X : weight(X,W) }.",
	))
}

func (e *example) constants() {
	e.add("#const k = %s.", e.alike(strconv.Itoa(e.count), strconv.Itoa(e.some()), "0", "1+1"))
	e.add("%s", e.alike("", "", "#const first = "+e.name(1)+".", "node(1..k)."))
}

func (e *example) singles() {
	e.add("%sstart(%s).", e.alike("", "", "-"), e.name(1))
	e.add("goal(%s). %s", e.name(e.some()), e.alike("", "flag."))
}

func (e *example) grid() {
	first, height := e.alike("1", "1", "0", "-1"), e.alike(strconv.Itoa(e.count), strconv.Itoa(e.some()))
	e.add(e.alike("cell(%[1]s..%[2]d,%[1]s..%[3]s).", "cell((%[1]s..%[2]d,%[1]s..%[3]s)).", "cell(X,Y) :- X = %[1]s..%[2]d, Y = %[1]s..%[3]s, X != Y."), first, e.count, height)
}

func (e *example) tagged() {
	other := e.alike("init(object(shelf,%s),value(at,(1,1))).", "init(object(robot,%s),value(energy,0)).", "init((%s,),()).", "init(%s,value(on,(1,2,3))).")
	for i := range e.some() {
		e.add("init(object(robot,%s),value(at,(%d,%d))).", e.name(i+1), e.some(), e.some())
		e.add(other, e.name(i+1))
	}
}

func (e *example) disturbed() []string {
	switch testkit.Pick(e.t, []string{"", "", "", "", "", "", "lacks", "lacks", "stray", "stray", "empty"}) {
	case "lacks":
		e.lines[rapid.IntRange(0, len(e.lines)-1).Draw(e.t, "line")] = ""
	case "stray":
		stray := testkit.Pick(e.t, []string{"node(%s).", "edge(%[1]s,%[1]s).", "edge(1,%s).", "weight(%s,1).", "size(%s).", "goal(%s).", "cell(%s,1).", "init(%s,1)."})
		e.add(stray, testkit.Pick(e.t, []string{e.name(e.count + 2), e.name(1), "0", "-7", "()", "#sup", "#inf", "other", `""`}))
	case "empty":
		return nil
	}
	return e.lines
}
