package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/testkit"
)

func runGit(t *testing.T, folder string, arguments ...string) {
	t.Helper()
	settings := []string{"-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"}
	if got := execute(t, folder, testkit.Tool(t, "git"), append(settings, arguments...)...); got.code != 0 {
		t.Fatalf("git %v: %+v", arguments, got)
	}
}

// project returns a folder with the repository "project" in it. Its part.lp has p(1) in
// the revision v1, p(2) in HEAD, and p(3) in the work tree.
func project(t *testing.T) string {
	t.Helper()
	outer, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	root := filepath.Join(outer, "project")
	writeFiles(t, outer, map[string]string{"late.lp": "p(8).", "part.lp": "p(8).", "shortcut": "-> project/enc", "entry.lp": "-> project/part.lp"})
	writeFiles(t, root, map[string]string{
		"part.lp": "p(1).", "enc/main.lp": `#include "part.lp".`, "enc/it's.lp": "p(1). % no line end", "gone/old.lp": "p(1).",
		"enc/link.lp": "-> ../part.lp", "current": "-> gone", "enc/early.lp": `#include "late.lp".`, "enc/loop.lp": "-> loop.lp",
		"enc/away.lp": "-> ../../part.lp", "enc/bad.lp": "\np(", "enc/marked.lp": "\ufeffp(1).", "enc/more.lp": "p(7).",
	})
	runGit(t, root, "init", "-q")
	runGit(t, root, "add", "-A")
	runGit(t, root, "commit", "-qm", "first")
	runGit(t, root, "tag", "v1")
	writeFiles(t, root, map[string]string{"part.lp": "p(2).", "current": "-> now", "now/old.lp": "p(2).", "late.lp": "p(2)."})
	runGit(t, root, "add", "-A")
	runGit(t, root, "commit", "-qm", "second")
	writeFiles(t, root, map[string]string{"part.lp": "p(3).", "adapter.lp": "p(9)."})
	must(t, os.RemoveAll(filepath.Join(root, "gone")))
	runGit(t, outer, "clone", "-q", "--bare", "project", "bare.git")
	return outer
}

func TestRevisionsAreReadAndReproduced(t *testing.T) {
	outer := project(t)
	for _, c := range []struct{ folder, arguments, want string }{
		{"project", "v1 enc/main.lp", "1 3"},
		{"project", "v1..HEAD enc/main.lp", "1 2"},
		{"project", "v1.. part.lp", "1 2"},
		{"project", "HEAD...v1 part.lp", "1 1"},
		{"project", ":/first enc/it's.lp", "1 1"},
		{"project", "v1 enc/marked.lp", "1 1"},
		{"project", "v1 part.lp enc/more.lp", "17 37"},
		{"project", "v1 part.lp --left adapter.lp --right enc/more.lp", "19 37"},
		{"project", "v1 enc/main.lp --with adapter.lp", "19 39"},
		{"project", "v1..HEAD gone/old.lp", "1 1"},
		{"project", "v1 current/old.lp", "1 2"},
		{"project/enc", "HEAD~1 main.lp", "1 3"},
		{"project/enc", "v1 link.lp", "1 3"},
		{"project/enc", "v1 ../../project/part.lp", "1 3"},
		{"project/now", "v1 ../enc/main.lp", "1 3"},
		{"shortcut", "v1 ../part.lp", "1 3"},
		{".", "v1 project/enc/main.lp", "1 3"},
		{".", "v1..HEAD shortcut/link.lp", "1 2"},
		{".", "v1 entry.lp", "1 3"},
		{".", "v1 " + filepath.Join(outer, "project/enc/main.lp"), "1 3"},
		{"bare.git", "v1..HEAD enc/main.lp", "1 2"},
	} {
		t.Run(strings.ReplaceAll(c.folder+" "+c.arguments, outer, ""), func(t *testing.T) {
			t.Chdir(filepath.Join(outer, c.folder))
			loaded, err := loadForDiff(t, append([]string{"--rev"}, strings.Fields(c.arguments)...)...)
			must(t, err)
			digits := strings.NewReplacer("[", "", "]", "", "{", "", "}", "", ". ", "", ".", "", ") p", "", "p", "", "(", "", ")", "").Replace
			read := digits(fmt.Sprint(loaded.described.Units[0].Statements(), loaded.described.Units[1].Statements()))
			printed := digits(fmt.Sprint(runClaimCommands(t, loaded, equiv.DiffResult{Compared: []string{"p/1"}}, equiv.NoLoss, equiv.ClaimWitness{})))
			if read != c.want || printed != c.want {
				t.Errorf("%s is read, and the commands print %s; want %s", read, printed, c.want)
			}
		})
	}
	if status := execute(t, filepath.Join(outer, "project"), "git", "status", "--short"); status.stdout != " D gone/old.lp\n M part.lp\n?? adapter.lp\n" {
		t.Errorf("the work tree has changed: %+v", status)
	}
}

func TestRevisionErrors(t *testing.T) {
	t.Chdir(filepath.Join(project(t), "project"))
	for arguments, want := range map[string]string{
		"v2 part.lp":            `has no revision "v2"`,
		"--all part.lp":         `has no revision "--all"`,
		"v1..-p part.lp":        `has no revision "-p"`,
		"v1:enc part.lp":        `has no revision "v1:enc"`,
		"v1 late.lp":            "v1:late.lp: the revision v1 has no late.lp",
		"v1 enc":                "v1:enc: this is a directory",
		"v1 enc/early.lp":       `v1:enc/early.lp:1:1: cannot find "late.lp"`,
		"v1 enc/loop.lp":        "too many levels",
		"v1 enc/away.lp":        "outside the repository",
		"HEAD~1 enc/bad.lp":     "HEAD~1:enc/bad.lp:2:",
		"v1 ../part.lp":         "../part.lp is in no git repository",
		"v1 part.lp ../late.lp": "outside the repository",
		"v1 -":                  "standard input (-) has no revisions",
	} {
		if _, err := loadForDiff(t, strings.Fields("--rev="+arguments)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", arguments, err, want)
		}
	}
	t.Setenv("PATH", t.TempDir())
	if _, err := loadForDiff(t, "--rev", "v1", "part.lp"); err == nil || !strings.Contains(err.Error(), "git command, which is not on the PATH") {
		t.Errorf("without git: %v", err)
	}
}

// The variables are those that git difftool sets.
func TestDifftoolsCopyIncludesFromThePlaceOfItsOriginal(t *testing.T) {
	outer := project(t)
	t.Chdir(filepath.Join(outer, "project"))
	writeFiles(t, outer, map[string]string{"blob/main.lp": `#include "part.lp".`, "project/enc/part.lp": "p(4)."})
	t.Setenv("GIT_DIFF_PATH_TOTAL", "1")
	t.Setenv("BASE", "enc/main.lp")
	loaded, err := loadForDiff(t, filepath.Join(outer, "blob", "main.lp"), "enc/main.lp")
	must(t, err)
	must(t, os.RemoveAll(filepath.Join(outer, "blob")))
	printed := runClaimCommands(t, loaded, equiv.DiffResult{Compared: []string{"p/1"}}, equiv.NoLoss, equiv.ClaimWitness{})
	if got := fmt.Sprint(loaded.described.Units[0].Statements(), printed); got != "[p(4).] [{p(4)} {p(4)}]" {
		t.Error(got)
	}
}
