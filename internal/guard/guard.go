// Package guard runs work so that it can neither crash its caller nor outlast a time limit.
package guard

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"time"
)

// ErrInternal is wrapped by the errors that mean a fault in this module.
var ErrInternal = errors.New("internal error")

// Run turns a panic into an error that wraps [ErrInternal].
func Run[T any](work func() (T, error)) (result T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v\n%s", ErrInternal, cause, debug.Stack())
		}
	}()
	return work()
}

// Poll returns ctx.Err(), for work that runs long without blocking. WebAssembly has
// no preemption, so there a deadline passes only when the work yields.
func Poll(ctx context.Context) error {
	if runtime.GOOS == "js" {
		runtime.Gosched()
	}
	return ctx.Err()
}

// IsStop reports whether the error says that a context has ended.
func IsStop(err error) bool {
	return errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
}

// Share returns a context for a fraction of the time that is left. ctx must have a deadline.
func Share(ctx context.Context, fraction float64) (context.Context, context.CancelFunc) {
	deadline, _ := ctx.Deadline()
	return context.WithTimeout(ctx, time.Duration(fraction*float64(time.Until(deadline))))
}

// Await runs work, and gives up on it once the context has ended and the grace
// has passed. That keeps a time limit even where the work cannot look at the
// context, as in a read from a silent pipe. Work that is given up must write nothing more.
func Await[T any](ctx context.Context, grace time.Duration, work func() (T, error)) (T, error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = Run(work)
		done <- err
	}()
	abandoned := make(chan struct{})
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, func() { close(abandoned) }) })()
	select {
	case err := <-done:
		return result, err
	case <-abandoned:
		var nothing T
		return nothing, ctx.Err()
	}
}
