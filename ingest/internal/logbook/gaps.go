package logbook

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/record"
)

// sumGaps makes meters of the operating times between failures, in a logbook that
// has no others, and reports whether there were any. The sum starts from an assumed
// 0, so it is not the unit's age, and no gap is the life of the part beside it.
func (l *logbook) sumGaps() bool {
	gaps := l.rows.Gaps
	if !slices.ContainsFunc(gaps, func(g Gap) bool { return g.Time > 0 }) {
		return false
	}
	slices.SortStableFunc(gaps, func(a, b Gap) int {
		return cmp.Or(cmp.Compare(a.Unit, b.Unit), cmp.Compare(l.rows.event(a.EventIndex).At, l.rows.event(b.EventIndex).At))
	})
	for len(gaps) > 0 {
		n := 1
		for n < len(gaps) && gaps[n].Unit == gaps[0].Unit {
			n++
		}
		l.sumUnit(gaps[:n])
		gaps = gaps[n:]
	}
	return true
}

func (l *logbook) sumUnit(gaps []Gap) {
	unit, first, last := gaps[0].Unit, *l.rows.event(gaps[0].EventIndex), *l.rows.event(gaps[len(gaps)-1].EventIndex)
	u := &l.data.Units[unit]
	u.MeterAssumed = true
	failedAt, meter := 0.0, 0.0
	for i, g := range gaps {
		e := l.rows.event(g.EventIndex)
		switch {
		case e.Joined || e.Kind == record.KindIgnore: // its stop has its meter
		case !math.IsNaN(g.Time):
			meter = max(meter, decimal.Tidy(failedAt+g.Time))
		case i > 0 && e.Kind.IsFailure():
			l.doubt("meter_set_aside.no_gap", u, e.Origin)
		}
		if e.Meter = meter; e.Kind.IsFailure() {
			failedAt = meter
		}
	}
	opening := l.rows.event(gaps[0].EventIndex).Meter
	if first.At == 0 || opening == 0 {
		return
	}
	// The first gap began before the first date, by the time that it takes the unit to work so long.
	days := 1.0
	if meter > opening && last.At > first.At {
		days = opening / (meter - opening) * float64(last.At-first.At) / record.SecondsPerDay
	} else if l.data.Study.TimeUnit == "hours" {
		days = opening / l.data.Study.HoursPerDay
	}
	const mostDays = 36_500
	began := first.At - record.Moment(math.Ceil(min(days, mostDays)))*record.SecondsPerDay
	l.rows.events[unit] = append(l.rows.events[unit], record.Event{At: began, Origin: first.Origin, Kind: record.KindReading})
}
