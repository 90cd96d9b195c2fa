package history

import (
	"math"

	"fleetlife/compute/internal/logbook/workload"
	"fleetlife/ingest"
)

// Workload is a unit as the forecast of work takes it.
func (l *Log) Workload(u *Unit, calendar bool) workload.Unit {
	unit := workload.Unit{Leaves: l.Leaves(&u.Unit), Group: int(u.Group), Scheduled: calendar}
	if u.Dated() {
		unit.From, unit.To = InDays(u.First().At-l.End), InDays(u.Last().At-l.End)
		unit.Meter = func(day float64) float64 { return u.MeterAt(l.End + SpanOf(day)) }
	}
	return unit
}

// Leaves is the days from the end of the records until a unit is retired.
func (l *Log) Leaves(u *ingest.Unit) float64 {
	if u.Retired == 0 {
		return math.Inf(1)
	} else if l.End == 0 {
		return 0
	}
	return InDays(u.Retired - l.End)
}
