package load

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// stdinName stands for standard input in positions.
const stdinName = "<stdin>"

// identify returns the same key for all paths of one file.
func identify(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

func errorAt(s *syntax.Statement, format string, args ...any) error {
	return syntax.Errors{s.File.Errorf(s.Span.Start, format, args...)}
}

func readFile(ctx context.Context, path string) (string, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return "", readError(path, err)
	case info.IsDir():
		return "", notAFile(path)
	case info.Size() > syntax.MaxFileSize:
		return "", tooLarge(path)
	}
	return interruptibly(ctx, func() (string, error) {
		f, err := os.Open(path)
		if err != nil {
			return "", readError(path, err)
		}
		defer f.Close()
		return readAll(path, f, int(info.Size()))
	})
}

func notAFile(name string) error { return fileErrorf(name, "this is a directory, not a file") }

// readAll reads up to one byte more than a file may have.
func readAll(name string, r io.Reader, size int) (string, error) {
	var b strings.Builder
	b.Grow(size)
	if _, err := io.Copy(&b, io.LimitReader(r, syntax.MaxFileSize+1)); err != nil {
		return "", readError(name, err)
	}
	return b.String(), nil
}

// interruptibly stops waiting when ctx ends, since a pipe or a terminal can block for ever.
func interruptibly(ctx context.Context, read func() (string, error)) (string, error) {
	type result struct {
		data string
		err  error
	}
	done := make(chan result, 1)
	go func() {
		data, err := read()
		done <- result{data, err}
	}()
	select {
	case r := <-done:
		return r.data, r.err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

// readError words a failure as an error about a file, and keeps its cause for [errors.Is].
func readError(name string, err error) error {
	reason := err
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		reason = pathError.Err
	}
	return syntax.WithCause(fileErrorf(name, "%v", reason), err)
}
