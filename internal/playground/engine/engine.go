// Package engine answers the playground's requests, for the server and for the
// WebAssembly worker alike. It reads no file and starts no process, and it must
// not import net/http, which would double the size of the static site.
package engine

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/mcequiv/mcequiv/equiv"
	"github.com/mcequiv/mcequiv/internal/report"
	"github.com/mcequiv/mcequiv/internal/xslices"
	"github.com/mcequiv/mcequiv/program"
	"github.com/mcequiv/mcequiv/source"
)

// AnswerJSON is [Answer] for a request and a response in JSON.
func AnswerJSON(ctx context.Context, data []byte) []byte {
	var response Response
	if request, err := decode(data); err != nil {
		response.Errors = messagesOf(err)
	} else {
		response = Answer(ctx, request)
	}
	encoded, _ := json.Marshal(response) // a Response has no value that JSON lacks
	return encoded
}

func decode(data []byte) (Request, error) {
	var request Request
	if len(data) > MaxRequestBytes {
		return request, fmt.Errorf("the request is larger than the limit of %d KB", MaxRequestBytes>>10)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&request); err != nil {
		return request, fmt.Errorf("the request cannot be read: %w", err)
	}
	if _, err := decoder.Token(); err != io.EOF {
		return request, errors.New("the request cannot be read: something follows its end")
	}
	return request, nil
}

// Answer does what the request asks, within the limits, or until ctx ends.
func Answer(ctx context.Context, request Request) Response {
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	var (
		response Response
		r        reader
		err      error
	)
	switch request.View {
	case "compare":
		r.groundLimit = compareGroundLimit
		response, err = compare(ctx, &r, request)
	case "explore":
		r.groundLimit = exploreGroundLimit
		response.Exploration, err = explore(ctx, &r, request)
	default:
		err = fmt.Errorf(`the view must be "compare" or "explore", not %q`, clip(request.View))
	}
	if err != nil {
		return Response{Errors: messagesOf(err)}
	}
	response.Notes = r.sortedNotes()
	return response
}

// reader parses the editors' texts, and gathers the notes that arise then or in grounding.
type reader struct {
	groundLimit int
	mutex       sync.Mutex // the notions are grounded side by side
	notes       []Message
}

func (r *reader) parse(ctx context.Context, editor, text string) (*source.Text, error) {
	refuse := func(why string) error {
		return &source.Error{Position: program.Position{File: editor}, Message: why}
	}
	if len(text) > maxTextBytes {
		return nil, refuse(fmt.Sprintf("the playground takes up to %d KB of text; use the command line for more", maxTextBytes>>10))
	}
	parsed, err := source.Parse(ctx, source.Options{NoInclude: true, GroundLimit: r.groundLimit, Note: r.note}, editor, text)
	if err == nil && (parsed.Dialect() == source.Aspif || parsed.Dialect() == source.Smodels) {
		return nil, refuse(fmt.Sprintf("the playground does not read the %s format; use the command line for it", parsed.Dialect()))
	}
	return parsed, err
}

func (r *reader) note(note source.Note) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.notes = append(r.notes, Message{placeOf(note.Position), note.Message})
}

func (r *reader) sortedNotes() []Message {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	slices.SortFunc(r.notes, func(a, b Message) int {
		return cmp.Or(cmp.Compare(a.Editor, b.Editor), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Text, b.Text))
	})
	return slices.Compact(r.notes)
}

// errorList has the errors of several editors.
type errorList []error

func (l errorList) Error() string { return errors.Join(l...).Error() }

func messagesOf(err error) []Message {
	if list, ok := errors.AsType[errorList](err); ok {
		return slices.Concat(xslices.Map(list, messagesOf)...)
	}
	message := func(e *source.Error) Message { return Message{placeOf(e.Position), e.Message} }
	if list, ok := errors.AsType[source.Errors](err); ok {
		return xslices.Map(list, message)
	}
	if one, ok := errors.AsType[*source.Error](err); ok {
		return []Message{message(one)}
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return []Message{{Text: "the time limit was reached; try a smaller program"}}
	}
	return []Message{{Text: err.Error()}}
}

// These stand for the editors "assume" and "shape", because sentences quote the name of the assumptions' file.
const (
	assumeFile = "the assumptions editor"
	shapeFile  = "the shape editor"
)

func placeOf(position program.Position) Place {
	switch position.File {
	case assumeFile:
		position.File = "assume"
	case shapeFile:
		position.File = "shape"
	}
	return Place{Editor: position.File, Line: position.Line, Column: position.Column}
}

func ruleOf(origin *program.Origin) *Rule {
	if origin == nil {
		return nil
	}
	return &Rule{Place: placeOf(origin.Position), Text: origin.Text, Bindings: report.Bindings(origin)}
}

func reasonOf(r equiv.Reason) Reason { return Reason{r.Text, ruleOf(r.Rule)} }

// compareSets orders sorted sets by size, and then by their names.
func compareSets(a, b []string) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) }
