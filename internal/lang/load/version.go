package load

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// Revision is an earlier state of a folder, whose files are read instead of those on disk.
type Revision interface {
	// Name comes before a file's path in positions, as in "HEAD~1:encoding.lp".
	Name() string
	// Resolve returns the same path for all paths of one file or folder, or else [fs.ErrNotExist].
	Resolve(path string) (resolved string, isFolder bool, err error)
	Size(ctx context.Context, resolved string) (int64, error)
	Read(ctx context.Context, resolved string) (string, error)
}

// Version says which state of a project is being read. The zero value is the files on disk.
type Version struct {
	// Revision, if not nil, has the files and all that they include.
	Revision Revision
	// Originals has the path that a temporary copy was made from. Its includes are looked for from there.
	Originals map[string]string
}

type versionKey struct{}

// WithVersion returns the context in which [Files] reads that version.
func WithVersion(ctx context.Context, version Version) context.Context {
	return context.WithValue(ctx, versionKey{}, version)
}

func versionIn(ctx context.Context) Version {
	version, _ := ctx.Value(versionKey{}).(Version)
	return version
}

// pathOf returns where a file of that name stands, or would stand, on disk.
func (v Version) pathOf(name string) string {
	if v.Revision != nil {
		return strings.TrimPrefix(name, v.Revision.Name()+":")
	}
	return name
}

// identify returns the key that the version's file gets.
func (v Version) identify(path string) string {
	if v.Revision == nil {
		return identify(path)
	}
	key, _, _ := v.Revision.Resolve(path)
	return key
}

// besideOf returns the folder from which a file's includes are looked for.
func (v Version) besideOf(name string) string {
	return filepath.Dir(cmp.Or(v.Originals[name], v.pathOf(name)))
}

// Paths returns where each of the unit's [Unit.Files] stands, or would stand, on disk.
func (u *Unit) Paths() (paths []string) {
	for _, p := range u.parts {
		paths = append(paths, u.options.version.pathOf(p.file.Name))
	}
	return paths
}

// HasIncludes reports whether a file of the unit includes another.
func (u *Unit) HasIncludes() bool {
	for _, p := range u.parts {
		if len(p.includes) > 0 {
			return true
		}
	}
	return false
}

// find is [findIn] for the version, and also returns the file's key.
func (v Version) find(folders []string, name string) (folder, path, key string) {
	if v.Revision == nil {
		folder, path = findIn(folders, name)
		return folder, path, identify(path)
	}
	for _, folder := range folders {
		path := name
		if !filepath.IsAbs(name) {
			path = folder + string(filepath.Separator) + name
		}
		// Any other error is given when the file is read.
		if key, isFolder, err := v.Revision.Resolve(path); !isFolder && !errors.Is(err, fs.ErrNotExist) {
			// Cleaning changes where a ".." after a link leads.
			if cleaned, _, _ := v.Revision.Resolve(filepath.Clean(path)); cleaned != key {
				return folder, key, key
			}
			return folder, filepath.Clean(path), key
		}
	}
	return "", "", ""
}

// scope ends the message about an include that was not found.
func (v Version) scope() string {
	if v.Revision == nil {
		return ""
	}
	return ", as far as those are part of the revision " + v.Revision.Name()
}

func (l *loader) addFromRevision(revision Revision, path string) error {
	name := revision.Name() + ":" + path
	key, isFolder, err := revision.Resolve(path)
	switch {
	case err != nil:
		return readError(name, err)
	case isFolder:
		return notAFile(name)
	case l.seen[key]:
		return nil
	}
	if size, err := revision.Size(l.ctx, key); err == nil && size > syntax.MaxFileSize {
		return tooLarge(name)
	}
	data, err := revision.Read(l.ctx, key)
	if err != nil {
		return cmp.Or(l.ctx.Err(), readError(name, err))
	}
	return l.addData(name, key, data, l.options.Dialect)
}
