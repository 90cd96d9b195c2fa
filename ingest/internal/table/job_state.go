package table

import (
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
)

// A stateColumn reads the state of each work order.
type stateColumn struct {
	index    int32
	ownKinds study.Codes
	known    map[string]layout.JobState
}

// newStateColumn returns nil if the table has no such column.
func newStateColumn(l *layout.Plan, input *study.Input) *stateColumn {
	if l.States == nil {
		return nil
	}
	return &stateColumn{index: l.States.Index, ownKinds: input.Codes(schema.Kind), known: map[string]layout.JobState{}}
}

func (s *stateColumn) of(row sheet.Row) layout.JobState {
	if s == nil {
		return layout.JobUnknown
	}
	return s.inCell(layout.CellAt(row, s.index))
}

func (s *stateColumn) inCell(cell *sheet.Cell) layout.JobState {
	const mostKnown = 1000
	if cell == nil {
		return layout.JobUnknown
	}
	text := cell.Text
	if cell.Kind != sheet.Text {
		text = layout.AppendText(nil, cell)
	}
	state, seen := s.known[string(text)]
	if !seen {
		state = layout.StateOfJob(text, s.ownKinds)
		if len(s.known) < mostKnown {
			s.known[string(text)] = state
		}
	}
	return state
}
