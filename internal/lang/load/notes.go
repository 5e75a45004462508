package load

import (
	"sync"

	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// notes passes each note on once, and one at a time, however often a unit is grounded.
type notes struct {
	report func(*syntax.Error)
	mutex  sync.Mutex
	seen   map[string]bool
}

func newNotes(report func(*syntax.Error)) *notes {
	return &notes{report: report, seen: map[string]bool{}}
}

func (n *notes) add(note *syntax.Error) {
	if n.report == nil {
		return
	}
	n.mutex.Lock()
	defer n.mutex.Unlock()
	if key := note.Error(); !n.seen[key] {
		n.seen[key] = true
		n.report(note)
	}
}

// WithoutNotes returns the unit with its later notes dropped, for grounding it with made-up facts.
func (u *Unit) WithoutNotes() *Unit {
	quiet := *u
	quiet.notes, quiet.options.Note = newNotes(nil), nil
	return &quiet
}
