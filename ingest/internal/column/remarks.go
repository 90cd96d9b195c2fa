package column

import (
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/sheet"
)

// A Remark is something that may be true of many rows, and is said once for all
// of them. It is the key of a message with the first row's place and value, and
// their number n. Those under "read_as" are only noted; the others could change a
// figure, so they are warnings too.
type Remark string

const (
	mergedDown   Remark = "read_as.merged"
	dittoMark    Remark = "read_as.ditto"
	shortYear    Remark = "read_as.short_year"
	monthEnd     Remark = "read_as.month"
	filledDown   Remark = "blank_cells.above"
	mergedAmount Remark = "merged_cells.amount"
	mergedAcross Remark = "merged_cells.across"
	fromBackup   Remark = "blank_cells.date"
	serialDate   Remark = "serial_dates"
	ambiguous    Remark = "" // settled once all is read
)

type remark struct {
	column *Column
	key    Remark
}

// Remark notes something of the cell at hand, if its row turns out a record.
func (c *Column) Remark(key Remark) { c.set.remarks = append(c.set.remarks, remark{c, key}) }

// Tallies count remarks, in the order in which they were first made.
type Tallies []tally

type tally struct {
	key    Remark
	n, row int
	value  string
}

// Count adds a row, whose cell may be nil.
func (ts *Tallies) Count(key Remark, row int, cell *sheet.Cell) {
	if t := ts.find(key); t != nil {
		t.n++
		return
	}
	first := tally{key: key, n: 1, row: row}
	if cell != nil {
		first.value = names.Shorten(layout.Text(cell))
	}
	*ts = append(*ts, first)
}

func (ts Tallies) find(key Remark) *tally {
	for i := range ts {
		if ts[i].key == key {
			return &ts[i]
		}
	}
	return nil
}

func (t tally) message(place problem.Place) problem.Message {
	return problem.Message{Key: string(t.key), Place: place, Texts: problem.Texts{"value": t.value}, Numbers: problem.Numbers{"n": float64(t.n)}}
}

// Messages returns one message for each remark, at its first row of a sheet.
func (ts Tallies) Messages(place problem.Place) (list []problem.Message) {
	for _, t := range ts {
		place.Row = t.row
		list = append(list, t.message(place))
	}
	return list
}
