package logbook

import (
	"fleetlife/ingest/internal/described"
	"fleetlife/ingest/record"
)

// Rows are a logbook's rows as read, each sound in itself, before they are
// set in order and checked against one another.
type Rows struct {
	Hours []HoursRow
	Read  EventList // readings among them
	// Unassigned are the events that name no unit.
	Unassigned []record.Event
	// Texts are the descriptions that stand for the components of some of those.
	Texts described.Texts
	// Ends are those of the events that begin and end at a time of day.
	Ends []End
	// Gaps are the cells of the columns since_last.
	Gaps []Gap
	// StartMeter holds the units table's start_meter, by index in Data.Units.
	StartMeter map[int32]float64
	// Listed is true of the units that a units table has.
	Listed map[int32]bool
	// NewMeters are the rows that declare a meter replaced: theirs is the first
	// Value read from the new one.
	NewMeters map[record.Origin]bool
	// HeadedByFirsts are the tables whose columns are headed by months' first days,
	// by index in Data.Tables.
	HeadedByFirsts map[int32]bool

	// Assemble divides Read among the units, by index in Data.Units.
	events       [][]record.Event
	fingerprints [][]uint64
}

// An EventIndex finds an event among those of its unit.
type EventIndex struct{ Unit, Event int32 }

// An End is when an event's machine was back.
type End struct {
	EventIndex
	At record.Moment
}

// A Gap is the operating time from a unit's last failure to an event, or NaN.
type Gap struct {
	EventIndex
	Time float64
}

func (r *Rows) event(i EventIndex) *record.Event { return &r.events[i.Unit][i.Event] }

// NewRows returns rows with none in them.
func NewRows() *Rows {
	return &Rows{Listed: map[int32]bool{}, StartMeter: map[int32]float64{}, NewMeters: map[record.Origin]bool{}, HeadedByFirsts: map[int32]bool{}}
}

// An HoursRow is one value of an hours table.
type HoursRow struct {
	At      record.Moment
	From    record.Moment // the start of the row's own day or month
	Value   float64
	Opening float64 // the start_meter on the same row, or NaN
	Origin  record.Origin
	Unit    int32
	Measure Measure
	// Opens says that Opening is surely the meter at the start of the row's period.
	Opens bool
}

// A Measure says what the values of an hours table are.
type Measure uint8

// The measures.
const (
	MeasureMeter Measure = iota
	MeasureWorked
	MeasureEither // the header fits both, so the values have to tell
)
