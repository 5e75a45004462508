package equiv

import (
	"context"
	"sync"

	"github.com/mcequiv/mcequiv/internal/guard"
)

// groundingKey names a grounding that several notions may share.
type groundingKey struct {
	notion Notion
	domain domain
}

// groundings shares problems between the notions, and decides whose turn it is to grow large.
type groundings struct {
	mutex   sync.Mutex
	entries map[groundingKey]*grounding

	// large is held by the one grounding that may be large, which yield interrupts
	// if it is not urgent. urgent counts those that hold it or wait for it.
	large  sync.Mutex
	yield  context.CancelFunc
	urgent int
	// calm is closed when urgent falls to 0.
	calm chan struct{}
}

// grounding is a problem in the making. It goes on for as long as any notion waits for it.
type grounding struct {
	done    chan struct{}
	stop    context.CancelFunc
	waiting int
	problem *problem
	err     error
}

// get returns the problem of that key, which it builds if no one has.
func (g *groundings) get(ctx context.Context, key groundingKey, build func(context.Context) (*problem, error)) (*problem, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	g.mutex.Lock()
	entry := g.entries[key]
	if entry == nil {
		own, stop := context.WithCancel(context.WithoutCancel(ctx))
		if entry = (&grounding{done: make(chan struct{}), stop: stop}); g.entries == nil {
			g.entries = map[groundingKey]*grounding{}
		}
		g.entries[key] = entry
		go func() {
			defer stop()
			entry.problem, entry.err = guard.Run(func() (*problem, error) { return build(own) })
			close(entry.done)
		}()
	}
	entry.waiting++
	g.mutex.Unlock()

	select {
	case <-entry.done: // whoever has the result still counts as waiting, which keeps it
		return entry.problem, entry.err
	case <-ctx.Done():
		g.mutex.Lock()
		defer g.mutex.Unlock()
		if entry.waiting--; entry.waiting == 0 {
			entry.stop()
			delete(g.entries, key)
		}
		return nil, ctx.Err()
	}
}

// inTurn runs work while no other does. Each may be a grounding that never ends,
// and takes a good part of the memory before the limit stops it. Work that is not
// urgent gives way to work that is, and starts again afterwards.
func (g *groundings) inTurn(ctx context.Context, urgent bool, work func(context.Context) error) error {
	if urgent {
		defer g.announce()()
		g.large.Lock()
		defer g.large.Unlock()
		return work(ctx)
	}
	for {
		calm, err := g.tryInTurn(ctx, work)
		if calm == nil {
			return err
		}
		select {
		case <-calm:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// announce counts urgent work until the result is called.
func (g *groundings) announce() (finish func()) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.urgent++; g.urgent == 1 {
		g.calm = make(chan struct{})
	}
	if g.yield != nil {
		g.yield()
	}
	return func() {
		g.mutex.Lock()
		defer g.mutex.Unlock()
		if g.urgent--; g.urgent == 0 {
			close(g.calm)
		}
	}
}

// tryInTurn returns what to wait for if the work had to give way.
func (g *groundings) tryInTurn(ctx context.Context, work func(context.Context) error) (<-chan struct{}, error) {
	g.large.Lock()
	defer g.large.Unlock()
	own, yield := context.WithCancel(ctx)
	defer yield()
	g.mutex.Lock()
	if g.yield = yield; g.urgent > 0 {
		yield()
	}
	g.mutex.Unlock()
	err := work(own)
	if err == nil || own.Err() == nil || ctx.Err() != nil {
		return nil, err
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return g.calm, nil
}
