package engine

import (
	"context"
	"time"
	"unicode/utf8"

	"github.com/mcequiv/mcequiv/internal/guard"
)

// MaxRequestBytes is the size of the largest request, as JSON.
const MaxRequestBytes = 1 << 20

// The limits on the work of one request. docs/playground.md lists them.
const (
	maxTextBytes = 32 << 10
	timeLimit    = 10 * time.Second
	// diffShare leaves diff the time to finish a witness that it finds at the last moment.
	diffShare = 0.8
	// A comparison may ground more: it must cover every context, and shows little of the result.
	compareGroundLimit = 200_000
	exploreGroundLimit = 100_000
)

// The limits on what a response shows.
const (
	maxAnswers      = 8
	maxPairAtoms    = 6
	maxModels       = 64
	maxReasons      = 5
	maxLines        = 300 // of the reduct, and of the completion
	maxLineLength   = 1000
	maxGraphAtoms   = 40
	maxGraphEdges   = 160
	maxRounds       = 40
	maxListedAtoms  = 20_000 // in one list of models, answers or rounds
	maxModelsLooked = 1000   // in the search for answers, since many models may show the same one
)

// half gives one part of a request half of the time that is left, so that a
// hard part cannot starve those after it.
func half(ctx context.Context) (context.Context, context.CancelFunc) { return guard.Share(ctx, 0.5) }

// clip shortens a rule or a formula that is too long to read.
func clip(text string) string {
	if utf8.RuneCountInString(text) > maxLineLength {
		return string([]rune(text)[:maxLineLength]) + " …"
	}
	return text
}
