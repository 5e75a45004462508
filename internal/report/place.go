package report

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/git"
	"github.com/mcequiv/mcequiv/internal/lang/load"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

// place is where the solver runs for one side, and how it gets at the side's files.
type place struct {
	load.Setting
	// unpacked, if not nil, is the revision that the command copies into the temporary folder "$d".
	unpacked *git.Revision
}

func (c Comparison) placeFor(side equiv.Side, setting load.Setting) place {
	files, unit := c.Sides[index(side)], c.Units[index(side)]
	// Only one file, which clingo can read, may share the solver's standard input with the context.
	if len(files) == 1 && !unit.HasIncludes() && unit.ClingoObstacle() == "" {
		return place{Setting: setting}
	}
	return place{setting, files[0].Revision}
}

// outside returns the place of the commands that feed the solver, which stay in the working directory.
func (p place) outside() place { return place{unpacked: p.unpacked} }

// show returns the command that prints a file from git, or "" if the solver gets the file by its path.
func (p place) show(file Operand) string {
	switch {
	case file.Object != "":
		return "git show " + file.Object
	case file.Revision != nil && p.unpacked == nil:
		inside, _ := pathIn(file.Revision, file.Name)
		return gitCommand(file.Revision) + " show " + shellWord(file.Revision.Commit+":"+inside)
	default:
		return ""
	}
}

// path returns the shell's word for a file.
func (p place) path(file Operand) string {
	switch {
	case p.unpacked == nil:
		return shellPath(p.Path(file.Name))
	case file.Revision == nil:
		absolute, _ := filepath.Abs(file.Name)
		return shellPath(cmp.Or(absolute, file.Name))
	}
	// A link keeps its own name, since an #include looks beside that.
	folder, name := filepath.Split(file.Name)
	inside, found := pathIn(p.unpacked, folder)
	if inside = path.Join(inside, name); !found {
		inside, _ = pathIn(p.unpacked, file.Name)
	}
	return inCopy(inside)
}

func pathIn(revision *git.Revision, name string) (inside string, found bool) {
	resolved, _, err := revision.Resolve(name)
	if err != nil {
		return "", false
	}
	return revision.Inside(resolved)
}

func inCopy(inside string) string {
	if inside == "." {
		return `"$d"`
	}
	return `"$d"/` + shellWord(inside)
}

// within runs a command in the folder and with the include path that it needs,
// without changing either for the user's shell.
func (p place) within(command string) string {
	folder, includePath := "", xslices.Map(p.IncludePath, shellWord)
	if p.unpacked != nil {
		folder, includePath = p.unpackedSetting()
	} else if p.Directory != "" {
		folder = shellPath(p.Directory)
	}
	if len(includePath) > 0 {
		command = "CLINGOPATH=" + strings.Join(includePath, shellWord(string(filepath.ListSeparator))) + " " + command
	}
	if folder != "" {
		command = "(cd " + folder + " && " + command + ")"
	}
	return command
}

// unpackedSetting moves the setting's folders into the copy. One that the revision lacks is as good as empty.
func (p place) unpackedSetting() (folder string, includePath []string) {
	folder = `"$(mktemp -d)"`
	if inside, found := pathIn(p.unpacked, p.Directory); found {
		folder = inCopy(inside)
	}
	for _, included := range p.IncludePath {
		if !filepath.IsAbs(included) {
			included = filepath.Join(p.Directory, included)
		}
		if inside, found := pathIn(p.unpacked, included); found {
			includePath = append(includePath, inCopy(inside))
		}
	}
	return folder, slices.Compact(includePath)
}

// prepared puts the unpacking of the revision before a command.
func (p place) prepared(command string) string {
	if p.unpacked == nil {
		return command
	}
	return `(d=$(mktemp -d) && ` + gitCommand(p.unpacked) + " archive " + p.unpacked.Commit + ` | tar -xf - -C "$d" && ` + command + ")"
}

// gitCommand runs git at the top of the repository.
func gitCommand(revision *git.Revision) string {
	if here, _ := pathIn(revision, "."); here == "." {
		return "git"
	}
	return "git -C " + shellPath(revision.Root)
}
