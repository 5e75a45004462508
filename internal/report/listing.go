package report

import (
	"encoding/json"
	"strconv"
)

// Answer is a model as it is listed.
type Answer struct {
	Atoms []string
	Cost  []int64
	// Optimal marks a model that is known to be optimal when it is listed.
	Optimal bool
}

// Listing writes models as they are found. There may be millions, so it builds
// each in one reused buffer, without reflection.
type Listing struct {
	w      *Writer
	asJSON bool
	listed int64
	// number is the last "Answer:" number, and optimal says whether that answer was optimal.
	number  int64
	optimal bool
	// step is that of an incremental encoding, in digits, and otherwise empty.
	step   string
	buffer []byte
}

// Listing starts a list of models, as text or as the "models" of a JSON object.
func (w *Writer) Listing(asJSON bool) *Listing { return &Listing{w: w, asJSON: asJSON} }

// Len returns how many models were listed.
func (l *Listing) Len() int64 { return l.listed }

// Step starts the answers of a step of an incremental encoding, which count from 1 again.
func (l *Listing) Step(step int) { l.step, l.number, l.optimal = strconv.Itoa(step), 0, false }

// Answer lists a model as clingo does, and reports whether writing still works.
func (l *Listing) Answer(a Answer) bool {
	if l.asJSON {
		return l.Set(a)
	}
	b := l.start()
	if l.step != "" && l.number == 0 {
		b = append(b, "Step: "+l.step+"\n"...)
	}
	// Like clingo, count from 1 again when the optimal models begin.
	if a.Optimal && !l.optimal {
		l.number = 0
	}
	l.number, l.optimal = l.number+1, a.Optimal
	b = strconv.AppendInt(append(b, "Answer: "...), l.number, 10)
	b = appendJoined(append(b, '\n'), a.Atoms, " ")
	if len(a.Cost) > 0 {
		b = appendCost(append(b, "\nOptimization: "...), a.Cost, ' ')
	}
	return l.emit(append(b, '\n'))
}

// Set lists a model in braces, and reports whether writing still works.
func (l *Listing) Set(a Answer) bool {
	if !l.asJSON {
		return l.emit(append(appendJoined(append(l.start(), '{'), a.Atoms, ", "), "}\n"...))
	}
	b := appendStrings(append(l.start(), `{"atoms":`...), a.Atoms)
	if len(a.Cost) > 0 {
		b = append(appendCost(append(b, `,"cost":[`...), a.Cost, ','), ']')
	}
	if a.Optimal {
		b = append(b, `,"optimal":true`...)
	}
	if l.step != "" {
		b = append(append(b, `,"step":`...), l.step...)
	}
	return l.emit(append(b, '}'))
}

// Pair lists an SE- or UE-model, and reports whether writing still works.
func (l *Listing) Pair(here, there []string) bool {
	if !l.asJSON {
		return l.emit(append(l.start(), "("+Braces(here)+", "+Braces(there)+")\n"...))
	}
	b := appendStrings(append(l.start(), `{"here":`...), here)
	return l.emit(append(appendStrings(append(b, `,"there":`...), there), '}'))
}

// EndJSON closes the JSON object, after adding the fields of the given ones.
func (l *Listing) EndJSON(objects ...any) {
	if l.listed == 0 {
		l.w.put([]byte(`{"models":[`))
	}
	l.w.put([]byte("]," + l.w.fields(objects) + "}\n"))
}

// start empties the buffer, and puts in it what JSON needs before the next model.
func (l *Listing) start() []byte {
	switch b := l.buffer[:0]; {
	case !l.asJSON:
		return b
	case l.listed == 0:
		return append(b, `{"models":[`...)
	default:
		return append(b, ',')
	}
}

func (l *Listing) emit(text []byte) bool {
	l.buffer = text
	l.listed++
	_, err := l.w.Write(text)
	return err == nil
}

func appendJoined(b []byte, items []string, separator string) []byte {
	for i, item := range items {
		if i > 0 {
			b = append(b, separator...)
		}
		b = append(b, item...)
	}
	return b
}

func appendCost(b []byte, cost []int64, separator byte) []byte {
	for i, sum := range cost {
		if i > 0 {
			b = append(b, separator)
		}
		b = strconv.AppendInt(b, sum, 10)
	}
	return b
}

func appendStrings(b []byte, items []string) []byte {
	b = append(b, '[')
	for i, item := range items {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendString(b, item)
	}
	return append(b, ']')
}

// appendString writes a JSON string. Plain ASCII, which nearly every atom is, needs no encoder.
func appendString(b []byte, text string) []byte {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted, _ := json.Marshal(text) // a string always has a JSON form
			return append(b, escapeControls(string(quoted), jsonEscape)...)
		}
	}
	return append(append(append(b, '"'), text...), '"')
}
