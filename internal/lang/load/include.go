package load

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// inclusion is an #include, with the file that it was taken to mean.
type inclusion struct {
	name string
	// folder is where the name was found, and key identifies the file.
	folder, key string
}

// workingDirectory is the folder in which clingo looks first.
const workingDirectory = "."

// findIncluded returns the path of the file that an #include means.
func (o Options) findIncluded(include *syntax.Statement) (string, inclusion, error) {
	name, beside := include.Terms()[0].Name, o.version.besideOf(include.File.Name)
	folders, where := []string{workingDirectory, beside}, "in the working directory or beside this file"
	if o.IncludeNearest {
		folders, where = append(withParents(beside), workingDirectory), "beside this file, in its parent folders or in the working directory"
	}
	if len(o.IncludePath) > 0 {
		folders, where = append(folders, o.IncludePath...), where+", or in "+strings.Join(o.IncludePath, ", ")
	}
	folder, path, key := o.version.find(folders, name)
	if path == "" {
		return "", inclusion{}, errorAt(include, "cannot find %q, %s%s", name, where, o.version.scope())
	}
	return path, inclusion{name, folder, key}, nil
}

// withParents returns the folder and those above it, spelt from the same starting point.
func withParents(folder string) []string {
	folders := []string{folder}
	for absolute := identify(folder); filepath.Dir(absolute) != absolute; absolute = filepath.Dir(absolute) {
		folder = resolve(folder, "..")
		folders = append(folders, folder)
	}
	return folders
}

// findIn returns the first of the folders that has the named file, and the file's
// path. A folder of that name counts only if there is no such file.
func findIn(folders []string, name string) (folder, path string) {
	for _, candidate := range folders {
		resolved := resolve(candidate, name)
		switch info, err := os.Stat(resolved); {
		case err != nil:
		case !info.IsDir():
			return candidate, resolved
		case path == "":
			folder, path = candidate, resolved
		}
	}
	return folder, path
}

// resolve joins a name to a folder as the system does, for which ".." after a
// symbolic link is the parent of the link's target.
func resolve(folder, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	joined := filepath.Join(folder, name)
	if followed, err := filepath.EvalSymlinks(folder + string(filepath.Separator) + name); err == nil && identify(followed) != identify(joined) {
		return followed
	}
	return joined
}

// IncludedFrom returns the files that the unit's main file includes from the other
// unit's tree. A unit's tree starts where the folders of the two main files part.
// Standard input has none, so whatever it includes is another's.
func (u *Unit) IncludedFrom(other *Unit) []string {
	own, theirs := filepath.Dir(u.parts[0].key), filepath.Dir(other.parts[0].key)
	if other.parts[0].key == "" || own == theirs {
		return nil
	}
	isTheirs := func(key string) bool {
		return contains(theirs, key) || slices.ContainsFunc(other.parts, func(p part) bool { return p.key == key })
	}
	if u.parts[0].key != "" {
		own, theirs = treeOf(own, theirs), treeOf(theirs, own)
		// One tree may lie within the other, and a file belongs to the inner one.
		isTheirs = func(key string) bool { return contains(theirs, key) && (!contains(own, key) || contains(own, theirs)) }
	}
	var names []string
	for _, p := range u.parts[1:] {
		if p.ofMain && isTheirs(p.key) {
			names = append(names, p.file.Name)
		}
	}
	return names
}

// treeOf returns the highest folder that has the first and not the second, or else the first.
func treeOf(folder, other string) string {
	for !contains(folder, other) && !contains(filepath.Dir(folder), other) && filepath.Dir(folder) != folder {
		folder = filepath.Dir(folder)
	}
	return folder
}

func contains(folder, path string) bool {
	relative, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(relative)
}

// Setting is where a solver must run, and what its CLINGOPATH must be.
type Setting struct {
	// Directory is empty for the working directory.
	Directory   string
	IncludePath []string
}

// Path returns how a file of the working directory is named in the setting.
func (s Setting) Path(name string) string {
	if s.Directory == "" || filepath.IsAbs(name) {
		return name
	}
	// Only the folder's links are followed, since an #include looks beside the name given.
	absolute := filepath.Join(identify(filepath.Dir(name)), filepath.Base(name))
	if relative, err := filepath.Rel(identify(s.Directory), absolute); err == nil {
		return relative
	}
	return absolute
}

// ClingoSetting returns the simplest setting in which clingo's order of search
// finds the files that the unit has included, if there is one.
func (u *Unit) ClingoSetting() (Setting, bool) {
	var folders []string
	for _, p := range u.parts {
		for _, included := range p.includes {
			if !slices.Contains(folders, included.folder) {
				folders = append(folders, included.folder)
			}
		}
	}
	// The nearest folder that has a name is the deepest.
	slices.SortStableFunc(folders, func(a, b string) int { return len(identify(b)) - len(identify(a)) })
	directories := slices.Concat([]string{""}, folders, withParents(workingDirectory)[1:])
	for _, path := range [][]string{nil, folders} {
		for _, directory := range directories {
			if u.findsSameFiles(directory, path) {
				setting := Setting{Directory: directory}
				for _, folder := range path {
					setting.IncludePath = append(setting.IncludePath, setting.Path(folder))
				}
				return setting, true
			}
		}
	}
	return Setting{}, false
}

func (u *Unit) findsSameFiles(directory string, includePath []string) bool {
	if directory == "" {
		directory = workingDirectory
	}
	for _, p := range u.parts {
		for _, included := range p.includes {
			folders := append([]string{directory, filepath.Dir(u.options.version.pathOf(p.file.Name))}, includePath...)
			if _, path, key := u.options.version.find(folders, included.name); path == "" || key != included.key {
				return false
			}
		}
	}
	return true
}
