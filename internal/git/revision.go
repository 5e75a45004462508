package git

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Revision is the files of a commit, as if they stood in place of the work tree.
// It does not change, so goroutines may share it.
type Revision struct {
	*Repository
	name string
	// Commit is the abbreviated hash.
	Commit string
	// entries are by their paths on disk.
	entries map[string]entry
}

type entry struct {
	mode, hash string
	// target is where a link leads.
	target string
}

// The modes that git gives to what is not a file.
const (
	folderMode    = "040000"
	linkMode      = "120000"
	submoduleMode = "160000"
)

// Revision lists the files of the revision that the user has named.
func (r *Repository) Revision(ctx context.Context, name string) (*Revision, error) {
	commit, err := r.commit(ctx, name)
	if err != nil {
		return nil, err
	}
	listing, err := r.run(ctx, "", "ls-tree", "-r", "-t", "-z", "--full-tree", commit)
	if err != nil {
		return nil, fmt.Errorf("cannot list the revision %s: %w", name, err)
	}
	revision := &Revision{r, name, abbreviate(commit), map[string]entry{r.Root: {mode: folderMode}}}
	var links []string
	for line := range strings.SplitSeq(listing, "\x00") {
		about, path, _ := strings.Cut(line, "\t")
		if fields := strings.Fields(about); len(fields) == 3 {
			path = filepath.Join(r.Root, path)
			if revision.entries[path] = (entry{mode: fields[0], hash: fields[2]}); fields[0] == linkMode {
				links = append(links, path)
			}
		}
	}
	return revision, revision.readLinks(ctx, links)
}

func (r *Revision) readLinks(ctx context.Context, links []string) error {
	var hashes strings.Builder
	for _, path := range links {
		hashes.WriteString(r.entries[path].hash + "\n")
	}
	output, err := r.run(ctx, hashes.String(), "cat-file", "--batch=%(objectsize)")
	if err != nil {
		return fmt.Errorf("cannot read the links of the revision %s: %w", r.name, err)
	}
	for _, path := range links {
		var header string
		header, output, _ = strings.Cut(output, "\n")
		// An object that is missing has a header without a size, and no content.
		if size, err := strconv.Atoi(header); err == nil && size < len(output) {
			r.entries[path], output = entry{mode: linkMode, target: output[:size]}, output[size+1:]
		}
	}
	return nil
}

// Name returns the revision as the user has named it.
func (r *Revision) Name() string { return r.name }

// Inside returns a path without links as it is spelt from the root, unless it is outside.
func (r *Revision) Inside(resolved string) (path string, isInside bool) {
	path, err := filepath.Rel(r.Root, resolved)
	return filepath.ToSlash(path), err == nil && filepath.IsLocal(path)
}

// missing is the error for a path that the revision does not have.
type missing struct{ error }

func (missing) Is(target error) bool { return target == fs.ErrNotExist }

// Resolve returns the absolute path, without links, that a path leads to in the revision. Only the
// way into the repository is looked up on disk. A path that leads nowhere gives [fs.ErrNotExist].
func (r *Revision) Resolve(path string) (resolved string, isFolder bool, err error) {
	const maxLinks = 40
	if resolved, err = physical("."); err != nil {
		return "", false, err
	}
	for links := 0; path != ""; {
		if filepath.IsAbs(path) {
			volume := filepath.VolumeName(path)
			resolved, path = volume+string(filepath.Separator), path[len(volume):]
		}
		var step string
		step, path, _ = strings.Cut(strings.TrimLeft(filepath.ToSlash(path), "/"), "/")
		path = strings.TrimLeft(path, "/")
		next := filepath.Join(resolved, step)
		switch target, err := r.follow(next); {
		case err != nil && step != "." && step != "..":
			return "", false, err
		case target == "":
			resolved = next
		case links == maxLinks:
			return "", false, errors.New("too many levels of symbolic links")
		default:
			links, path = links+1, target+"/"+path
		}
	}
	if _, isInside := r.Inside(resolved); !isInside {
		return "", false, missing{fmt.Errorf("this file is outside the repository %s", r.Root)}
	}
	return resolved, r.entries[resolved].mode == folderMode, nil
}

// follow returns where a link leads, and "" for a file or a folder.
func (r *Revision) follow(path string) (target string, err error) {
	inside, isInside := r.Inside(path)
	if !isInside {
		target, _ = os.Readlink(path)
		return target, nil
	}
	switch e, found := r.entries[path]; {
	case !found || e.mode == linkMode && e.target == "":
		return "", missing{fmt.Errorf("the revision %s has no %s", r.name, inside)}
	case e.mode == submoduleMode:
		return "", fmt.Errorf("%s is a submodule, whose files the revision %s does not hold", inside, r.name)
	default:
		return e.target, nil
	}
}

// Size returns the length of a file that [Revision.Resolve] has found.
func (r *Revision) Size(ctx context.Context, resolved string) (int64, error) {
	size, err := r.run(ctx, "", "cat-file", "-s", r.entries[resolved].hash)
	if err != nil {
		return 0, err
	}
	return strconv.ParseInt(strings.TrimSpace(size), 10, 64)
}

// Read returns the content of a file that [Revision.Resolve] has found.
func (r *Revision) Read(ctx context.Context, resolved string) (string, error) {
	return r.run(ctx, "", "cat-file", "blob", r.entries[resolved].hash)
}
