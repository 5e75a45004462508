package cli

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mcequiv/mcequiv/internal/git"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/xslices"
)

var (
	revFlag = &flag{
		name: "rev", value: "REV[..REV]", usage: "compare the FILEs of a git revision with the work tree, or with a second revision",
		set: setRevisions,
	}
	revisionFiles = operands{"FILE...", 1, someFiles.most, "one or more files with --rev"}
)

func setRevisions(o *options, value string) error {
	if o.revisions = value; strings.Trim(value, ".") == "" {
		return errors.New("a git revision, or two as in v1..v2")
	}
	return nil
}

// revisionSides returns the files as they are in the revisions that --rev names.
func (r *run) revisionSides(ctx context.Context, files []string) (sides [2]side, err error) {
	if slices.Contains(files, standardInput) {
		return sides, usagef("standard input (-) has no revisions")
	}
	repository, err := git.Open(ctx, slices.Concat(files, r.added[0])[0])
	if err != nil {
		return sides, err
	}
	names, err := revisionNames(ctx, repository, r.revisions)
	if err != nil {
		return sides, err
	}
	for i, name := range names {
		if name == "" {
			sides[i].files = xslices.Map(slices.Concat(files, r.added[i]), describe)
			continue
		}
		revision, err := repository.Revision(ctx, name)
		if err != nil {
			return sides, err
		}
		sides[i] = r.revisionSide(revision, files, r.added[i])
	}
	return sides, nil
}

// revisionNames reads a range as git diff does. The work tree has no name.
func revisionNames(ctx context.Context, repository *git.Repository, text string) (names [2]string, err error) {
	old, rest, isRange := strings.Cut(text, "..")
	if !isRange {
		return [2]string{text, ""}, nil
	}
	rest, fromMergeBase := strings.CutPrefix(rest, ".")
	if names = [2]string{cmp.Or(old, "HEAD"), cmp.Or(rest, "HEAD")}; fromMergeBase {
		names[0], err = repository.MergeBase(ctx, names[0], names[1])
	}
	return names, err
}

// revisionSide takes the files from the revision. An added file that it lacks, such as an adapter, may be on disk.
func (r *run) revisionSide(revision *git.Revision, files, added []string) (s side) {
	var onDisk []report.Operand
	for i, path := range slices.Concat(files, added) {
		_, _, missing := revision.Resolve(path)
		if _, err := statInput(path); i >= len(files) && errors.Is(missing, fs.ErrNotExist) && err == nil {
			r.note("the revision %s has no %s, so that is read as it is now", revision.Name(), path)
			onDisk = append(onDisk, describe(path))
		} else {
			s.files = append(s.files, report.Operand{Name: path, Revision: revision})
		}
	}
	if len(s.files) > 0 {
		s.version.Revision = revision
	}
	s.files = append(s.files, onDisk...)
	return s
}

// adoptTemporaryCopy recognises the copy that git difftool makes of a file, whose path it gives in $BASE.
// The copy's includes are looked for from there, and a report's commands get it from git, since it will be gone.
func (s *side) adoptTemporaryCopy(ctx context.Context) {
	file, original := &s.files[0], os.Getenv("BASE")
	if os.Getenv("GIT_DIFF_PATH_TOTAL") == "" || original == "" || !filepath.IsAbs(file.Name) ||
		!strings.HasSuffix(file.Name, filepath.Base(original)) || resolved(file.Name) == resolved(original) {
		return
	}
	s.version.Originals = map[string]string{file.Name: original}
	if repository, err := git.Open(ctx, original); err == nil {
		if object, found := repository.Stored(ctx, file.Name); found {
			file.Object = object
		}
	}
}
