// Package git reads the files of a revision through the git command.
// It only reads objects, so the work tree and the index stay as they are.
package git

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Repository is a git repository.
type Repository struct {
	// Root is the top of the work tree, without links. In a bare repository it is the repository's own folder.
	Root   string
	gitDir string
}

var errNoGit = errors.New("revisions are read through the git command, which is not on the PATH")

// Open returns the repository that a file belongs to. The file need not exist any more.
func Open(ctx context.Context, file string) (*Repository, error) {
	r, err := openAt(ctx, existingFolder(file))
	if target, unresolved := filepath.EvalSymlinks(file); err != nil && unresolved == nil && target != file {
		r, err = openAt(ctx, filepath.Dir(target))
	}
	if err != nil && !errors.Is(err, errNoGit) && ctx.Err() == nil {
		return nil, fmt.Errorf("%s is in no git repository that can be read (git says: %w)", file, err)
	}
	return r, err
}

func existingFolder(file string) string {
	for {
		// Unlike filepath.Dir, this leaves a ".." after a link to the system.
		folder, _ := filepath.Split(strings.TrimRight(filepath.ToSlash(file), "/"))
		if info, err := os.Stat(folder); folder == "" || err == nil && info.IsDir() {
			return cmp.Or(folder, ".")
		}
		file = folder
	}
}

func openAt(ctx context.Context, folder string) (*Repository, error) {
	folder, err := physical(folder)
	if err != nil {
		return nil, err
	}
	output, err := run(ctx, "", "-C", folder, "rev-parse", "--is-inside-git-dir", "--show-cdup", "--absolute-git-dir")
	if err != nil {
		return nil, err
	}
	// Within git's own folder there is no line for the way up.
	if gitDir, isInside := strings.CutPrefix(output, "true\n"); isInside {
		gitDir = filepath.Clean(strings.Trim(gitDir, "\n"))
		return &Repository{Root: gitDir, gitDir: gitDir}, nil
	}
	up, gitDir, _ := strings.Cut(strings.TrimPrefix(output, "false\n"), "\n")
	return &Repository{Root: filepath.Join(folder, up), gitDir: strings.TrimSuffix(gitDir, "\n")}, nil
}

// physical returns the absolute path, without links, of something that exists.
func physical(path string) (string, error) {
	if !filepath.IsAbs(path) {
		here, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = here + string(filepath.Separator) + path
	}
	return filepath.EvalSymlinks(path)
}

// commit returns the hash of the commit that a user's name stands for.
func (r *Repository) commit(ctx context.Context, name string) (string, error) {
	// The second step is apart, because a name such as ":/text" would take "^{commit}" for more text.
	hash := name
	for _, suffix := range []string{"", "^{commit}"} {
		if strings.HasPrefix(hash, "-") || strings.HasPrefix(hash, "^") {
			return "", r.lacks(name)
		}
		output, err := r.run(ctx, "", "rev-parse", "--verify", "--quiet", hash+suffix)
		if err != nil {
			return "", cmp.Or(ctx.Err(), r.lacks(name))
		}
		hash = strings.TrimSpace(output)
	}
	return hash, nil
}

func (r *Repository) lacks(revision string) error {
	return fmt.Errorf("the repository %s has no revision %q", r.Root, revision)
}

// MergeBase names the last commit that two revisions share.
func (r *Repository) MergeBase(ctx context.Context, first, second string) (string, error) {
	arguments := []string{"merge-base"}
	for _, name := range []string{first, second} {
		hash, err := r.commit(ctx, name)
		if err != nil {
			return "", err
		}
		arguments = append(arguments, hash)
	}
	hash, err := r.run(ctx, "", arguments...)
	if err != nil {
		return "", cmp.Or(ctx.Err(), fmt.Errorf("the revisions %q and %q have no commit in common", first, second))
	}
	return abbreviate(hash), nil
}

// abbreviate keeps as much of a hash as tells objects apart in the largest repositories.
func abbreviate(hash string) string { return hash[:min(len(hash), 12)] }

// Stored names the object that has just the content of a file on disk, if the repository has one.
func (r *Repository) Stored(ctx context.Context, file string) (object string, found bool) {
	hash, err := r.run(ctx, "", "hash-object", "--no-filters", "--", file)
	if err == nil {
		_, err = r.run(ctx, "", "cat-file", "-e", strings.TrimSpace(hash))
	}
	return abbreviate(hash), err == nil
}

func (r *Repository) run(ctx context.Context, input string, arguments ...string) (string, error) {
	return run(ctx, input, append([]string{"--git-dir=" + r.gitDir}, arguments...)...)
}

// run returns git's output, or else its complaint as the error.
func run(ctx context.Context, input string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, "git", arguments...)
	// In a hook these name the hook's repository, which need not be the file's.
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "GIT_DIR=") || strings.HasPrefix(setting, "GIT_WORK_TREE=")
	})
	command.Stdin = strings.NewReader(input)
	output, err := command.Output()
	switch exit, exited := errors.AsType[*exec.ExitError](err); {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return "", errNoGit
	case exited && len(exit.Stderr) > 0:
		complaint, _, _ := bytes.Cut(bytes.TrimPrefix(exit.Stderr, []byte("fatal: ")), []byte("\n"))
		return "", errors.New(string(complaint))
	}
	return string(output), err
}
