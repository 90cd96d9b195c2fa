package table

import (
	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/survey"
)

// A tableID names a table from one reading of the files to the next.
type tableID struct {
	column.SheetID
	pane int32 // its first column, or -1 if it has the whole width
	nth  int   // from the top
}

func (s *sheetReader) idOfTable() tableID {
	id := tableID{s.id, -1, len(s.tables)}
	if s.pane != nil {
		id.pane = s.pane.First
	}
	return id
}

// surveyed is a table as its first rows showed it, and the watch on the rest.
type surveyed struct {
	id       tableID
	sample   survey.Sample
	settings survey.Settings
	found    *survey.Table
	watch    *survey.Watch
}

// closeTable ends the table at hand. If its later rows overturn what the first showed,
// they are kept for the next reading.
func (s *sheetReader) closeTable() {
	s.table.close()
	s.table = nil
	t, p := s.last, s.file.pass
	if t.sample.Later != nil || t.watch.Rows == nil {
		return
	}
	t.sample.Later = t.watch.Rows
	if !survey.Alike(t.found, p.survey(t.sample, t.settings)) {
		p.later[t.id], p.overturned = t.watch.Rows, true
	}
}
