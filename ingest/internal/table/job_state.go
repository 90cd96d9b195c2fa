package table

import (
	"bytes"
	"cmp"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/vocab"
)

// A jobState is how far a work order has come.
type jobState uint8

// In the order in which they outweigh one another within a cell.
const (
	stateUnknown jobState = iota
	stateOpen
	stateDone
	stateCancelled
)

var stateWords = [...]vocab.Class{stateOpen: "job_open", stateDone: "job_done", stateCancelled: "job_cancelled"}

// A stateColumn reads the state of each work order.
type stateColumn struct {
	index    int32
	ownKinds study.Codes
	known    map[string]jobState
}

// findStates returns the column of a table of events that holds the jobs' states,
// or nil. Exports give it any name, so it is known by its values: the unused column
// with most such words, if they fill over half of it and some job is done. Without
// that, it may as well tell whether a valve is open or a bill pending. Failing one,
// it is the column whose header says so.
func findStates(l *layout.Layout, input *study.Input) *stateColumn {
	named := slices.IndexFunc(input.Columns, func(c study.Column) bool { return c.Field == schema.Status })
	if l.Kind != schema.Events || named >= 0 && input.Columns[named].LeavesOut() {
		return nil
	}
	s, most := &stateColumn{index: -1, ownKinds: input.Codes(schema.Kind), known: map[string]jobState{}}, 0
	if l.Sieve != nil {
		s.index = l.Sieve.Index
	}
	for _, c := range l.Columns {
		if named >= 0 || c.Field != "" || c.From != "" {
			continue
		}
		var counts [len(stateWords)]int
		for _, row := range l.Body {
			counts[s.inCell(layout.CellAt(row, c.Index))]++
		}
		n := counts[stateOpen] + counts[stateDone] + counts[stateCancelled]
		if counts[stateDone] > 0 && 2*n > c.Filled && (n > most || n == most && c == l.Sieve) {
			s.index, most = c.Index, n
		}
	}
	if s.index < 0 {
		return nil
	}
	return s
}

func (s *stateColumn) of(row sheet.Row) jobState {
	if s == nil {
		return stateUnknown
	}
	return s.inCell(layout.CellAt(row, s.index))
}

func (s *stateColumn) inCell(cell *sheet.Cell) jobState {
	const longest, mostKnown = 60, 1000
	if cell == nil || len(cell.Text) > longest {
		return stateUnknown
	}
	text := cell.Text
	if cell.Kind != sheet.Text {
		text = layout.AppendText(nil, cell)
	}
	state, seen := s.known[string(text)]
	if !seen {
		if state = stateOf(text); cmp.Or(s.ownKinds.Meaning(text), vocab.Kind(text)) == "ignore" {
			state = stateCancelled
		}
		if len(s.known) < mostKnown {
			s.known[string(text)] = state
		}
	}
	return state
}

// stateOf reads a word or a phrase. It also reads what stands either side of a
// dash, as in "COMP - Completed", and a row of SAP's four-letter codes. It reads
// no word within a sentence, where "not completed" would pass for done.
func stateOf(text []byte) (state jobState) {
	pieces := bytes.Split(text, []byte(" - "))
	if codes := bytes.Fields(text); !slices.ContainsFunc(codes, func(code []byte) bool {
		return len(code) < 3 || len(code) > 4 || !bytes.Equal(code, bytes.ToUpper(code)) || string(code) == "NOT"
	}) {
		pieces = codes
	}
	for _, piece := range append(pieces, text) {
		for s := stateOpen; s <= stateCancelled; s++ {
			if stateWords[s].Has(piece) {
				state = max(state, s)
			}
		}
	}
	return state
}
