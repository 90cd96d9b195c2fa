package logbook

import (
	"cmp"
	"slices"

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
	// Jobs are the events that have a job's number.
	Jobs []Job
	// Passed are rows that are no events, but may end a state or withdraw a job.
	Passed []PassedRow
	// UntilNextRow are the tables in which a stop lasts until its unit's next row, by
	// index in Data.Tables.
	UntilNextRow map[int32]bool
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

// An EventIndex finds an event among those of its unit, or of NoUnit.
type EventIndex struct{ Unit, Event int32 }

// NoUnit is the unit of the events in Unassigned.
const NoUnit = -1

// A Job gives an event its job's number, as a hash that is never 0.
type Job struct {
	EventIndex
	Number uint64
}

// A PassedRow is one that was cancelled, ignored or not chosen.
type PassedRow struct {
	Unit   string // which may be in no list
	Job    uint64 // 0 for none
	At     record.Moment
	Origin record.Origin
}

// An End is when an event's machine was back, or 0 once that is set aside.
type End struct {
	EventIndex
	At record.Moment
}

// A Gap is the operating time from a unit's last failure to an event, or NaN.
type Gap struct {
	EventIndex
	Time float64
}

func (r *Rows) event(i EventIndex) *record.Event {
	if i.Unit == NoUnit {
		return &r.Unassigned[i.Event]
	}
	return &r.events[i.Unit][i.Event]
}

// all yields the events as they were read, of which some may since have been dropped.
func (r *Rows) all(yield func(EventIndex, *record.Event) bool) {
	for unit := NoUnit; unit < len(r.events); unit++ {
		events := r.Unassigned
		if unit != NoUnit {
			events = r.events[unit]
		}
		for i := range events {
			if !isBookkeeping(events[i]) && !yield(EventIndex{int32(unit), int32(i)}, &events[i]) {
				return
			}
		}
	}
}

// end returns an event's entry in Ends, or nil. They must be in order of index.
func (r *Rows) end(i EventIndex) *End {
	at, found := slices.BinarySearchFunc(r.Ends, i, func(e End, i EventIndex) int { return e.compare(i) })
	if !found || r.Ends[at].At == 0 {
		return nil
	}
	return &r.Ends[at]
}

func (r *Rows) sortEnds() {
	slices.SortFunc(r.Ends, func(a, b End) int { return a.compare(b.EventIndex) })
}

func (i EventIndex) compare(o EventIndex) int {
	return cmp.Or(cmp.Compare(i.Unit, o.Unit), cmp.Compare(i.Event, o.Event))
}

// NewRows returns rows with none in them.
func NewRows() *Rows {
	return &Rows{Listed: map[int32]bool{}, StartMeter: map[int32]float64{}, NewMeters: map[record.Origin]bool{}, HeadedByFirsts: map[int32]bool{}, UntilNextRow: map[int32]bool{}}
}

// An HoursRow is one value of an hours table.
type HoursRow struct {
	At      record.Moment // 0 for the hours of the whole time observed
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
