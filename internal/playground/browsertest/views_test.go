package browsertest

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "save a picture of each view, on each screen, in this `directory`")

// TestViewsFit checks that no view scrolls sideways, and that each editor's two layers wrap alike.
func TestViewsFit(t *testing.T) {
	p := newPage(startBrowser(t), t, startServer(t))
	const tour = `{ go(X,Y) } :- road(X,Y).
road(1,2). road(2,3). road(3,2).
seen(1).
seen(Y) :- seen(X), go(X,Y). % a comment that is long enough to wrap on any screen, even a wide one
`
	for _, view := range []struct{ name, fragment, ready string }{
		{"compare", "", "#details h2"},
		{"refactoring", link("compare", "left", reach, "right", viaPath), "#details h2"},
		{"bounded", link("compare", "left", reach, "right", viaPath+emptyPath, "notion", "external", "assume", ":- edge(X,X)."), "#details h2"},
		{"warning", link("compare", "left", "#const k = 5. :- not k { n(X) }.", "right", ":- not 6 { n(X) }.", "notion", "external"), "#details .warning"},
		{"rewrite", link("compare", "left", seating+".", "right", seating+".\n:- guest(2), not seat(2,2).\n:- seat(G,1), late(G).", "instance", guests), "#outcome h2"},
		{"shape", link("compare", "left", seating+".", "right", seating+", G != H.", "instance", guests, "shape", ":- rivals(A,A). % no loop in rivals/2"), "#outcome h2"},
		{"error", link("compare", "left", "p(X) :- not q(X).", "right", "a :- b"), ".messages li"},
		{"loop", link("explore", "program", "{ match }.\nfire :- match.\nfire :- heat.\nheat :- fire.\ncold :- not heat.\n",
			"model", "{fire heat}", "show", "completion trace"), ".rounds"},
		{"levels", link("explore", "program", tour, "model", "{road(1,2) road(2,3) road(3,2) go(1,2) go(2,3) seen(1..3)}"), ".level"},
		{"graph", link("explore", "program", "a ; e. a :- b. b :- c. c :- d, e. d :- a. c :- a. e :- e. f :- a, e. g :- f, e."), ".node"},
		{"lesson", link("lessons", "lesson", "supported-against-stable"), "article h2"},
		{"symmetry", link("lessons", "lesson", "checking-symmetry-breaking"), "article h2"},
	} {
		p.open(view.fragment)
		p.await(visibleText, view.ready, "some text", func(got string) bool { return got != "" && got != "(working)" })
		call[bool](p, `() => { document.getElementById("end")?.click(); return true }`, nil)
		for screen, size := range map[string][2]int64{"desktop": {1280, 800}, "phone": {360, 740}} {
			p.do(chromedp.EmulateViewport(size[0], size[1]))
			overflowing := call[[]string](p, `() => [document.documentElement, ...document.querySelectorAll("textarea")]
				.filter(e => e.scrollWidth > e.clientWidth || e.id && e.scrollHeight > e.clientHeight + 1)
				.map(e => e.id || e.tagName)`, nil)
			if len(overflowing) > 0 {
				t.Errorf("%s on a %s: %v overflow", view.name, screen, overflowing)
			}
			if *screenshots != "" {
				p.photograph(view.name + "-" + screen)
			}
		}
	}
}

func (p *page) photograph(name string) {
	for _, scheme := range []string{"light", "dark"} {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
		if _, err := chromedp.Call(p.tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
			p.t.Fatal(err)
		}
		picture := run(p, chromedp.FullScreenshot(100))
		if err := os.WriteFile(filepath.Join(*screenshots, name+"-"+scheme+".png"), picture, 0o644); err != nil {
			p.t.Fatal(err)
		}
	}
}
