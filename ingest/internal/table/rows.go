package table

import (
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/rejoin"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// What may be said of whole rows that are no records.
const (
	repeatedHeader column.Remark = "read_as.repeated_header"
	totalRow       column.Remark = "read_as.total"
	headingRow     column.Remark = "read_as.heading"
	allClear       column.Remark = "read_as.all_clear"
	noCause        column.Remark = "read_as.no_cause"
	unusedRow      column.Remark = "read_as.unused_row"
	likelyTotal    column.Remark = "row_left_out.total"
	textRow        column.Remark = "row_left_out.text"
	noStop         column.Remark = "row_left_out.no_stop"
	cancelled      column.Remark = "row_left_out.cancelled"
	otherMeasure   column.Remark = "row_left_out.other_measure"
)

var remarkOn = map[layout.Verdict]column.Remark{
	layout.RepeatedHeader: repeatedHeader, layout.Total: totalRow, layout.LikelyTotal: likelyTotal,
	layout.UnitHeading: headingRow, layout.UnitSubtotal: totalRow, layout.UnusedRow: unusedRow, layout.PeriodHeading: headingRow, layout.TextLine: textRow,
}

// A rowReader sorts a table's rows into records, which go to the reader of its
// kind, and the rest, which it counts.
type rowReader struct {
	table   *table
	records recordReader
	// titled is the column whose value comes from the table's title, or nil.
	titled *column.Column
	filter filter
	mender *rejoin.Mender

	// doubtful is kept from row to row for its memory, and for its titles.
	doubtful layout.Row
	titlesAs []column.Remark
	tallies  column.Tallies
}

func newRowReader(t *table, out *records) *rowReader {
	r := &rowReader{table: t, records: readers[t.layout.Kind](t, out)}
	r.doubtful.IsTotal = r.records.isTotal
	if i := slices.IndexFunc(t.columns.Used, func(c *column.Column) bool { return c.From == schema.FromTitle }); i >= 0 {
		r.titled = t.columns.Used[i]
	}
	return r
}

// read takes one row. It returns false if the row is another table's header.
func (r *rowReader) read(row sheet.Row) bool {
	if r.mender.IsTooWide(row) {
		var joined *sheet.Cell
		if row, joined = r.mender.Mend(row); joined != nil {
			r.tallies.Count(straySeparator, row.Number, joined)
		}
	}
	if r.table.layout.CausesAcross {
		return r.readCauses(row)
	}
	return r.readRecord(row)
}

// readCauses reads a row once for each cause that it has a stop under.
func (r *rowReader) readCauses(row sheet.Row) bool {
	t, shown := r.table, r.table.notes.shown()
	rows := shown.Rows
	t.cause = nil
	for _, c := range t.columns.Used {
		if !c.HasStop(row) {
			continue
		}
		kept := t.kept
		t.cause, shown.Rows = c, rows
		if goesOn := r.readRecord(row); t.kept == kept {
			return goesOn // what is wrong with the row is said once
		}
	}
	if t.cause == nil {
		r.tallies.Count(noCause, row.Number, nil)
		shown.Rows++
		shown.Ignored++
	}
	return true
}

func (r *rowReader) readRecord(row sheet.Row) bool {
	t := r.table
	own := t.columns.MoveTo(row)
	if layout.Echoes(t.layout.Header, row) { // not decoded, or it would pass for a job of an ignored kind
		verdict := t.layout.Judge(&layout.Row{Row: row, Own: own, Titles: r.doubtful.Titles, Period: t.period})
		if verdict != layout.NextHeader {
			r.leaveOut(row, verdict)
		}
		return verdict != layout.NextHeader
	} else if r.siftsOut(row) {
		t.notes.shown().Rows++
		r.ignore()
		return true
	}
	var state rowState
	if own > 0 {
		state = r.records.decode()
	}
	if own == 0 || state.partial || state.empty || t.columns.HasTotalLabel || t.isFaulty() {
		if verdict := r.judge(row, own, state); verdict == layout.NextHeader {
			return false
		} else if verdict != layout.Record {
			r.leaveOut(row, verdict)
			return true
		}
	}
	if len(r.titlesAs) > 0 && r.followHeading() {
		return r.readRecord(row) // under its new name
	}
	// Only now is the row known to be a record, and not the next table's header.
	t.notes.shown().Rows++
	if why, cell := r.filter.rejects(t.columns); why != "" {
		r.tallies.Count(why, row.Number, cell)
		r.ignore()
	} else if !t.columns.Accept() {
		r.reject()
	} else if t.kept++; !r.records.keep() {
		r.ignore()
	}
	return true
}

// ignore counts a record that is left out for what it says.
func (r *rowReader) ignore() {
	r.table.notes.shown().Ignored++
	if events, ok := r.records.(*eventReader); ok {
		events.passOver()
	}
}

func (r *rowReader) judge(row sheet.Row, own int, state rowState) layout.Verdict {
	t, d := r.table, &r.doubtful
	d.Row, d.Own, d.Faulty, d.Empty, d.Kept, d.Period, d.Used = row, own, t.isFaulty(), state.empty, t.kept, t.period, d.Used[:0]
	for _, c := range t.columns.Used {
		d.Used = append(d.Used, c.Decoded())
	}
	return t.layout.Judge(d)
}

// siftsOut leaves out a work order that was cancelled, a day with nothing wrong, or a row of a grid that
// holds something else than operating time, and reports whether the row is one.
func (r *rowReader) siftsOut(row sheet.Row) bool {
	t := r.table
	if t.states.of(row) == layout.JobCancelled {
		r.tallies.Count(cancelled, row.Number, layout.CellAt(row, t.states.index))
		return true
	} else if t.layout.ZeroIsClear && t.layout.IsAllClear(row) {
		r.tallies.Count(noStop, row.Number, nil)
		return true
	} else if t.layout.HasAllClear && t.layout.IsAllClear(row) {
		r.tallies.Count(allClear, row.Number, nil)
		return true
	} else if t.layout.RowMeasure == nil {
		return false
	}
	cell := layout.CellAt(row, t.layout.RowMeasure.Index)
	if cell == nil || !vocab.OtherMeasure.IsIn(string(cell.Text)) {
		return false
	}
	r.tallies.Count(otherMeasure, row.Number, cell)
	return true
}

// reject reports the faults of the row at hand.
func (r *rowReader) reject() {
	t := r.table
	faults := t.columns.Faults[:1]
	if !t.notes.problems.SkipsBadRows() {
		faults = t.columns.NewFaults()
	}
	for _, m := range faults {
		t.notes.problems.BadRow(t.notes.index, m)
	}
}

// leaveOut counts a row that is no record. A title is held back first, since it
// may belong to the next table.
func (r *rowReader) leaveOut(row sheet.Row, verdict layout.Verdict) {
	const mostTitles = 5
	if verdict != layout.UnitHeading && verdict != layout.UnitSubtotal {
		r.table.columns.EndGroups()
	}
	if verdict < layout.UnusedRow {
		r.tallies.Count(remarkOn[verdict], row.Number, &row.Cells[0])
		return
	}
	r.dropTitles(mostTitles - 1)
	r.doubtful.Titles, r.titlesAs = append(r.doubtful.Titles, row.Copy()), append(r.titlesAs, remarkOn[verdict])
	r.table.period = layout.PeriodBelow(row, r.table.period)
}

// dropTitles counts all but the last few titles as rows left out.
func (r *rowReader) dropTitles(keep int) {
	for d := &r.doubtful; len(d.Titles) > keep; d.Titles, r.titlesAs = d.Titles[1:], r.titlesAs[1:] {
		r.tallies.Count(r.titlesAs[0], d.Titles[0].Number, &d.Titles[0].Cells[0])
	}
}

func (r *rowReader) handOverTitles() []sheet.Row {
	rows := r.doubtful.Titles
	r.doubtful.Titles, r.titlesAs = nil, nil
	return rows
}

// followHeading takes the name in a heading among the records, where the table's
// own title gave one. It reports whether there was such a heading.
func (r *rowReader) followHeading() (found bool) {
	for i := 0; r.titled != nil && i < len(r.titlesAs); i++ {
		if name := r.titled.NameInHeading(r.doubtful.Titles[i]); name != "" {
			r.titled.Retitle(name)
			r.titlesAs[i], found = headingRow, true
		}
	}
	r.dropTitles(0)
	return found
}

// close says what was remarked on the way.
func (r *rowReader) close() {
	r.dropTitles(0)
	for _, m := range r.tallies.Messages(r.table.notes.place(0)) {
		r.table.notes.note(m)
	}
	r.table.columns.Close()
}
