package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	verdicts      = ".verdict strong"
	allEquivalent = "✓ Equivalent | ✓ Equivalent | ✓ Equivalent | ✓ Equivalent"

	// That no such colouring exists, Schur's number five, took years of processor time to show.
	hardProgram = `1 { c(N,1..5) } 1 :- N = 1..161.
		:- c(X,C), c(Y,C), X <= Y, c(X+Y,C). #show.`
	reach     = "reach(X) :- start(X).\nreach(Y) :- reach(X), edge(X,Y).\n#show reach/1.\n"
	viaPath   = "path(X,Y) :- edge(X,Y).\npath(X,Z) :- path(X,Y), edge(Y,Z).\nreach(Y) :- start(X), path(X,Y).\n#show reach/1.\n"
	emptyPath = "reach(X) :- start(X).\n"

	seating = "1 { seat(G,T) : table(T) } 1 :- guest(G).\n:- rivals(G,H), seat(G,T), seat(H,T)"
	guests  = "guest(1..3). table(1..2). rivals(1,2). rivals(3,2)."
)

func TestBothBuilds(t *testing.T) {
	browser := startBrowser(t)
	scenarios := []struct {
		name string
		run  func(*page)
	}{
		{"comparison", comparison},
		{"bounded verdict", boundedVerdict},
		{"rewrite", rewrite},
		{"incremental encoding", incrementalEncoding},
		{"exploration", exploration},
		{"syntax error", syntaxError},
		{"runaway program", runawayProgram},
		{"shared link", sharedLink},
		{"markup stays text", markupStaysText},
		{"lesson by keyboard", lessonByKeyboard},
	}
	for _, build := range []struct {
		name  string
		start func(*testing.T) string
	}{{"server", startServer}, {"site", startSite}} {
		t.Run(build.name, func(t *testing.T) {
			home := build.start(t)
			for _, scenario := range scenarios {
				t.Run(scenario.name, func(t *testing.T) { scenario.run(newPage(browser, t, home)) })
			}
		})
	}
}

func comparison(p *page) {
	p.open("")
	p.write("#left-text", "% é😀\nc. a :- b.")
	p.write("#right-text", "c.")
	p.expect(verdicts, "≠ Different | ≠ Different | ≠ Different | ✓ Equivalent")
	p.expect("#context pre", "b.")
	p.expect("#left-answers li", "{a, b, c} ≠ left only")
	p.expect("#right-answers li", "{b, c} ≠ right only")
	p.expect("#left .has-blamed", "c. a :- b.")
	if got := call[string](p, `s => [...document.querySelectorAll(s)].map(e => e.textContent).join("")`, "mark.blamed"); got != "a :- b." {
		p.t.Errorf("the marked rule is %q", got)
	}
	p.expect("#ue-models .only", "{c} {b, c} no yes ≠ right only | {b, c} {b, c} no yes ≠ right only | {b, c} {a, b, c} no yes ≠ right only")
	p.expectPart("#spoken", "External: Different. Ordinary: Equivalent.")

	p.press(" a :- b, c.")
	p.expect(verdicts, allEquivalent)
	p.expect("mark, tr.only", "")
}

func boundedVerdict(p *page) {
	p.open(link("compare", "left", reach, "right", viaPath))
	p.expect("#context pre", "start(1).")
	p.click("#assumptions summary")
	p.write("#assume-text", "start(1). edge(1,1).")
	p.expectPart("[data-key=external]", "≈ No difference found not a proof")

	p.open(link("compare", "left", reach, "right", viaPath+emptyPath, "notion", "external"))
	p.expectPart("[data-key=external]", "≈ No difference found not a proof")
	p.expectPart("#details", "only some contexts were searched")
}

func rewrite(p *page) {
	p.open(link("compare", "left", seating+".", "right", seating+", G != H."))
	p.write("#instance-text", guests)
	p.expectPart("#outcome h2", "≈ The new encoding has the same answers")
	p.click("#inferred button")
	p.expectPart("#shape-text:focus", ":- rivals(A,A).")
	p.write("#shape-text", ":- guest(9).")
	p.expectPart("[data-key=no-gain]", "≠ Fails")
	p.click("[data-key=no-gain]")
	p.expectPart("#context pre", "rivals(")

	colleague := newPage(p.browser, p.t, p.home)
	colleague.open(strings.TrimPrefix(run(p, chromedp.Location()), p.home))
	colleague.expect("#instance-text, #shape-source, #shape-text", guests+" | edited | :- guest(9).")
	colleague.expect(".verdict[aria-pressed=true] .notion", "No-gain")
	colleague.click(".reasons button")
	colleague.expect("#left:has(:focus) .has-blamed", ":- rivals(G,H), seat(G,T), seat(H,T).")
	colleague.click("#relearn")
	colleague.expectPart("#shape-text", ":- rivals(A,A).")
	colleague.expectPart("#outcome h2", "≈")
	colleague.click("#ask-notions")
	colleague.expectPart("[data-key=external]", "≠ Different")
}

func incrementalEncoding(p *page) {
	const steps = "#include <incmode>.\n#program step(t).\n{ move(t) }.\n"
	p.open(link("compare", "left", steps, "right", steps+":- move(t), move(t-1).\n:- moev(t)."))
	p.expectPart("#outcome h2", "≠ The new encoding has fewer answers")
	p.expect("#right .has-idle", ":- moev(t).")
	p.expect("#changes .idle code", ":- moev(t).")
	p.click("#ask-notions")
	p.expectPart("#left .messages", "do not take incremental encodings")
}

func exploration(p *page) {
	p.open(link("explore"))
	p.write("#program-text", "{ c }. a :- c. a :- b. b :- a, not d. :- not a.")
	p.expect("#supported-models li", "{a, b} | {a, b, c}")
	p.expect("#stable-models li", "{a, b, c}")
	p.expect(".finding h2", "✓ {a, b, c} is a stable model")
	p.expectPart("#reduct", "b :- a. was b :- a, not d. :- not a. dropped")
	p.click("#step")
	p.click("#step")
	p.expect(".stages li", "X0 = {} | X1 = {c} | X2 = {a, c} adds a")
	p.expect(".applied", "a :- c.")

	p.click(`[data-key="supported {a b}"]`)
	p.expect(".finding h2", "✕ {a, b} is supported, but not stable")
	p.expect(".node.unfounded", "a | b")
	p.expect(".loop pre", "a ∨ b → c")
	p.click("#show-completion summary")
	p.expectPart("#completion", "b → a ∧ ¬d")
	p.click("#show-trace summary")
	p.expectPart("#trace", "{a, b, c} ✓ stable")

	// The chosen set is gone with its atoms, and another takes its place.
	p.write("#program-text", "x. y :- x.")
	p.expect(".node", "x0 | y1")
	p.expect("#atoms-error", "")
	p.write("#atoms", "x")
	p.press(kb.Enter)
	p.expect(".finding h2", "✕ {x} is not a model")
	p.expect(".finding .quoted", "program, line 1 y :- x.")
}

func syntaxError(p *page) {
	p.open("")
	p.write("#right-text", "a.\np(\"😀\") :- ] c.")
	p.expectPart("#right .messages", "Line 2")
	p.expect("mark.error", "]")
	p.expect(verdicts, strings.Repeat("– No verdict | ", 3)+"– No verdict")

	p.write("#right-text", `#include "other.lp".`)
	p.expectPart("#right .messages", "#include is not allowed")
	p.write("#left-text", "a.")
	p.write("#right-text", "a.")
	p.expect(verdicts, allEquivalent)
	p.expect(".messages li, mark", "")
}

func runawayProgram(p *page) {
	p.open(link("explore", "program", "p(0).\np(X+1) :- p(X)."))
	p.expectPart("#program .messages", "Line 2: grounding exceeds the limit")
	p.write("#program-text", "p(0).")
	p.expect("#stable-models li", "{p(0)}")

	p.click("[data-view=compare]")
	p.expectPart(verdicts, "Different")
	p.click("[data-key=ordinary]")
	p.write("#right-text", ":- #true. #show.")
	p.write("#left-text", hardProgram)
	// On a slow machine the page may stop the engine before the engine stops itself.
	p.await(visibleText, "#details, #notice", "a time limit", func(got string) bool {
		return strings.Contains(got, "time limit")
	})

	// The link changes as the request is sent, so the second edit meets a running engine.
	p.press(" % again")
	p.await(`() => location.hash`, "the link", "the edit", func(got string) bool { return strings.Contains(got, "again") })
	p.write("#left-text", ":- #true. #show.")
	p.expect(verdicts, allEquivalent)
}

func sharedLink(p *page) {
	const text = `{ p("a&b=c+d %20 #é") }. q :- p(_).`
	p.open(link("explore"))
	p.write("#program-text", text)
	p.expect("#stable-models li", `{} | {p("a&b=c+d %20 #é"), q}`)
	p.click("#stable-models li:last-child button")
	p.click("#show-completion summary")
	p.expectPart("#completion", "→ q")

	student := newPage(p.browser, p.t, p.home)
	student.open(strings.TrimPrefix(run(p, chromedp.Location()), p.home))
	student.expect("#program-text", text)
	student.expect(".finding h2", `✓ {p("a&b=c+d %20 #é"), q} is a stable model`)
	student.expectPart("#completion", "→ q")

	// Links of version 1 are in course notes. These are spelt out, so that no change to the page can change them.
	student.open("#v=1&left=a+%3A-+b.&right=&notion=ordinary&view=compare")
	student.expect("#left-text, #right-text", "a :- b. | ")
	student.expectPart("#details h2", "with nothing added")
	student.open("#v=1&left=p%28X%29+%3A-+q%28X%29.&right=p%28X%29+%3A-+q%28X%29%2C+X+%21%3D+1.&assume=%3A-+q%281%29.&notion=external&view=compare")
	student.expect("#left-text, #right-text, #assume-text", "p(X) :- q(X). | p(X) :- q(X), X != 1. | :- q(1).")
	// "Copy link" made this one before there were fields for diff.
	student.open("#v=1&left=%25+%C3%A9+%26+co%0Ap%28X%29+%3A-+q%28X%29.%0A&right=p%28X%29+%3A-+q%28X%29%2C+X+%21%3D+1.%0A&assume=%3A-+q%281%29.%0A&notion=external&lesson=finding-the-bug-in-a-refactoring&view=compare")
	student.expect("#left-text, #right-text, #instance-text, #assume-text", "% é & co p(X) :- q(X). | p(X) :- q(X), X != 1. |  | :- q(1).")
	student.expectPart("[data-key=external][aria-pressed=true]", "No difference found")
	student.expect("#return", "← Back to the lesson")
	student.open("#v=1&program=%7B+a+%7D.%0D%0Ab+%3A-+a.&model=%7Bb%7D&show=completion&view=explore")
	student.expect("#program-text", "{ a }. b :- a.")
	student.expectPart(".finding h2", "{b} is")
	student.expectPart("#completion", "→ b")
	student.open("#v=1&lesson=ordinary-equivalence&view=lessons")
	student.expectPart("article h2", "quivalence")
	student.open("#v=2&view=compare")
	student.expectPart("#notice", "format version 2")
	student.open("#v=1&left=a")
	student.expectPart("#notice", "cut short")
}

func markupStaysText(p *page) {
	const atom = `p("<script>alert(1)</script><img src=x>")`
	const injected = `() => document.querySelectorAll("main script, main img").length`
	p.open(link("compare", "left", "q :- "+atom+"."))
	p.expect("#context pre", atom+".")
	count := call[int](p, injected, nil)
	p.open(link("compare", "left", "{ q } :- "+atom+".", "right", "q :- "+atom+".", "instance", atom+".", "claim", "no-loss"))
	p.expect("#context pre", atom+".")
	count += call[int](p, injected, nil)
	p.open(link("explore", "program", atom+".", "show", "completion trace"))
	p.expect("#stable-models li", "{"+atom+"}")
	p.expect(".node > text", atom)
	if count += call[int](p, injected, nil); count > 0 {
		p.t.Errorf("an atom made %d elements", count)
	}
}

func lessonByKeyboard(p *page) {
	p.open(link("lessons", "lesson", "ordinary-equivalence"))
	p.expect("h2:focus", "Ordinary equivalence")
	p.press(kb.Tab)
	p.expect(":focus", "Open in Compare")
	p.press(kb.Enter)
	p.expect("#left-text", "a :- b.")
	p.expect("#context pre", "b.")

	// Tab leaves the editors, and choosing a verdict keeps the focus on it.
	p.expect(":focus", "← Back to the lesson")
	p.press(strings.Repeat(kb.Tab, 7) + kb.Enter)
	p.expect(":focus[aria-pressed=true] .notion", "Strong")
	p.click("#return a")
	p.expect("article h2", "Ordinary equivalence")
}
