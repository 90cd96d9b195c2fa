package table

import (
	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/record"
)

// A recordReader reads the rows of one kind of table. A row is decoded first,
// and kept only if it proves to be a sound record.
type recordReader interface {
	decode() rowState
	// keep reports false for a row that is counted as ignored.
	keep() bool
	// isTotal reports whether the decoded row, which has such a label, is a total.
	isTotal(label layout.TotalLabel) bool
}

// readers has the reader of each kind of table.
var readers = map[schema.Table]func(*table, *records) recordReader{
	schema.Lives:   newLifeReader,
	schema.Hours:   newHoursReader,
	schema.Events:  newEventReader,
	schema.Units:   newUnitReader,
	schema.Wear:    newWearReader,
	schema.Parts:   newPartReader,
	schema.Totals:  newTotalReader,
	schema.Returns: newReturnsReader,
	schema.Issues:  newIssueReader,
}

// A rowState is what decoding a row has found, beside its faults.
type rowState struct {
	// partial is true if the row makes a record, but lacks something that a total
	// row lacks too.
	partial bool
	// empty is true if it has no value to keep.
	empty bool
}

// A table is the rows under one header, as a recordReader sees them.
type table struct {
	layout *layout.Plan
	input  *study.Input
	file   *source.File
	// name is the sheet's, or the file's if nobody named the sheet.
	name    string
	columns *column.Set
	notes   *notes
	states  *stateColumn // of the jobs in a table of events, or nil
	// cause is the column being read, where a row has one for each cause of a stop.
	cause *column.Column
	// period is the month or year that the titles so far give.
	period value.Date
	kept   int
}

func (t *table) origin() record.Origin {
	return record.Origin{Table: t.notes.index, Row: int32(t.columns.Row.Number)}
}

func (t *table) isFaulty() bool { return len(t.columns.Faults) > 0 }

// dating finds the columns of the date, and says so if the period has to serve.
func (t *table) dating(needed bool) column.Dating {
	d := t.columns.Dating(needed)
	if d.ByPeriod {
		t.notes.note(problem.Message{Key: "read_as.period", Texts: problem.Texts{"month": monthName(t.period)}})
	}
	return d
}

func monthName(d value.Date) string {
	start, _ := d.Span()
	return start.Format("2006-01")
}

// appendRecord makes room in a long list for as many records as the bytes still
// unread suggest, so that it is copied once or twice and not twenty times.
func appendRecord[T any](t *table, list []T, one T) []T {
	// A workbook is unpacked some 20,000 rows ahead, which misleads an early estimate.
	const enoughToJudge, mostGrowth = 100_000, 200
	if src := t.file; len(list) == cap(list) && len(list) > 2000 {
		estimate := 3 * len(list)
		if t.kept >= enoughToJudge && src.At > 0 {
			estimate = int(1.25 * float64(t.kept) * float64(src.Size-src.At) / float64(src.At))
		}
		// Unlike slices.Grow, make does not touch the pages that stay unused.
		roomy := make([]T, len(list), len(list)+max(min(estimate, mostGrowth*t.kept), len(list)/4, 1))
		askHugePages(roomy)
		list = roomy[:copy(roomy, list)]
	}
	return append(list, one)
}
