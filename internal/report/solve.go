package report

import "strconv"

// Outcome is how a search for models ended.
type Outcome struct {
	// Models counts the models found, and Optimal those of them known to be optimal.
	Models, Optimal int64
	// Exhausted is set when the search finished, and Optimum when no model costs less than Cost.
	Exhausted, Optimum bool
	// Cost is the last model's, when optimising.
	Cost []int64
	// Consequences is "brave" or "cautious" if the last answer lists such consequences,
	// and ConsequenceCount is their number.
	Consequences     string
	ConsequenceCount int
	// Reason says why the search was stopped, if it was.
	Reason string
	// Incremental is set if there was a search for each step. Calls counts those searches, the
	// other fields are about the last one, and EarlierModels counts the models of the rest.
	Incremental   bool
	Calls         int
	EarlierModels int64
}

func (o Outcome) result() (word string, line Styled) {
	switch {
	case o.Optimum:
		return "optimum", Good("OPTIMUM FOUND")
	case o.Models > 0:
		return "satisfiable", Good("SATISFIABLE")
	case o.Exhausted:
		return "unsatisfiable", Bad("UNSATISFIABLE")
	default:
		return "unknown", Doubtful("UNKNOWN")
	}
}

// Outcome writes the lines with which clingo ends.
func (w *Writer) Outcome(o Outcome) {
	_, line := o.result()
	w.Line("%s", line)
	w.Blank()
	count := strconv.FormatInt(o.EarlierModels+o.Models, 10)
	if !o.Exhausted {
		count += "+"
	}
	rows := []Stat{{"Models", count}}
	known := map[bool]string{true: "yes", false: "unknown"}
	if o.Consequences != "" {
		rows = append(rows, Stat{"  " + capital(o.Consequences), known[o.Exhausted]}, Stat{"Consequences", o.ConsequenceCount})
	}
	if len(o.Cost) > 0 {
		rows = append(rows, Stat{"  Optimum", known[o.Optimum]})
		if o.Optimal > 1 {
			rows = append(rows, Stat{"  Optimal", o.Optimal})
		}
		rows = append(rows, Stat{"Optimization", string(appendCost(nil, o.Cost, ' '))})
	}
	if o.Incremental {
		rows = append(rows, Stat{"Calls", o.Calls})
	}
	if o.Reason != "" {
		rows = append(rows, Stat{"Stopped", o.Reason + "; the rest is unknown"})
	}
	w.Stats(rows)
}

// OutcomeJSON returns the fields that follow the models.
func OutcomeJSON(o Outcome) any {
	word, _ := o.result()
	var calls *int
	if o.Incremental {
		calls = &o.Calls
	}
	return struct {
		Result   string `json:"result"`
		Count    int64  `json:"count"`
		Complete bool   `json:"complete"`
		Reason   string `json:"reason,omitempty"`
		Calls    *int   `json:"calls,omitempty"`
	}{word, o.EarlierModels + o.Models, o.Exhausted, o.Reason, calls}
}

// ModelCount writes the line that ends a list of models of some kind.
func (w *Writer) ModelCount(noun string, o Outcome) {
	switch {
	case o.Exhausted:
		w.Line("%s", Count(o.Models, noun))
	case o.Reason == "":
		w.Line("%s, and there may be more", Count(o.Models, noun))
	default:
		w.Line("%s so far; whether there are more is %s: %s", Count(o.Models, noun), Doubtful("unknown"), o.Reason)
	}
}

// UnknownJSON returns the result of a run that was stopped before it had one.
func UnknownJSON(reason string) any {
	return map[string]any{"result": "unknown", "complete": false, "reason": reason}
}
