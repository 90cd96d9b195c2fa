package logbook

import (
	"slices"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// flagRepeats warns, once, of events whose whole row stands twice.
func (l *logbook) flagRepeats() {
	var first record.Origin
	repeats := 0
	seen := map[uint64]struct{}{}
	for unit, prints := range l.rows.fingerprints {
		if clear(seen); unit > 0 && len(l.rows.fingerprints[unit-1]) > 1000 {
			seen = map[uint64]struct{}{} // a large map is slow to clear
		}
		for i, print := range prints {
			e := &l.rows.events[unit][i]
			if _, again := seen[print]; again && !isBookkeeping(*e) {
				if repeats++; repeats == 1 || compareOrigins(e.Origin, first) < 0 {
					first = e.Origin
				}
			}
			seen[print] = struct{}{}
		}
	}
	l.rows.fingerprints = nil
	if repeats > 0 {
		l.problems.Warn(problem.Message{Key: "repeated_rows", Place: l.data.Place(first), Numbers: problem.Numbers{"n": float64(repeats)}})
	}
}

// A doubt is something that was done to several rows.
type doubt struct {
	key   string
	first record.Origin
	unit  string // of the first
	n     int
}

func (l *logbook) doubt(key string, u *record.Unit, at record.Origin) {
	i := slices.IndexFunc(l.doubts, func(d doubt) bool { return d.key == key })
	if i < 0 {
		i, l.doubts = len(l.doubts), append(l.doubts, doubt{key, at, u.Name, 0})
	}
	d := &l.doubts[i]
	if d.n++; compareOrigins(at, d.first) < 0 {
		d.first, d.unit = at, u.Name
	}
}

func (l *logbook) sayDoubts() {
	for _, d := range l.doubts {
		l.problems.Warn(problem.Message{Key: d.key, Place: l.placeOfHours(d.first), Texts: problem.Texts{"unit": d.unit}, Numbers: problem.Numbers{"n": float64(d.n)}})
	}
}

// warnOfUndatedUnits names the units with no date in a logbook that has dates.
// They count from a meter of 0, where the others count from their first reading.
func (l *logbook) warnOfUndatedUnits() {
	if !slices.ContainsFunc(l.data.Units, func(u record.Unit) bool { return len(u.Readings) > 0 && u.Readings[0].At != 0 }) {
		return
	}
	for _, u := range l.data.Units {
		if len(u.Events) > 0 && u.Readings[0].At == 0 {
			l.problems.Warn(problem.Message{Key: "no_date.unit", Place: l.data.Place(u.Events[0].Origin), Texts: problem.Texts{"unit": u.Name}})
		}
	}
}

// warnOfStrayDates points out a first or last date that lies further from all the
// others than they span, as a mistyped year does. It would stretch the time
// observed.
func (l *logbook) warnOfStrayDates() {
	const fewest, year = 10, 366 * record.SecondsPerDay
	type dated struct {
		at     record.Moment
		origin record.Origin
	}
	var low, high [2]dated // the outermost first
	n := 0
	see := func(d dated) {
		if n++; low[0].at == 0 || d.at < low[0].at {
			low = [2]dated{d, low[0]}
		} else if low[1].at == 0 || d.at < low[1].at {
			low[1] = d
		}
		if d.at > high[0].at {
			high = [2]dated{d, high[0]}
		} else if d.at > high[1].at {
			high[1] = d
		}
	}
	for _, row := range l.rows.Hours {
		if row.Value > 0 { // a meter of 0 may well be years older than the records
			see(dated{row.At, row.Origin})
		}
	}
	for _, u := range l.data.Units {
		for i := range u.Events {
			if e := &u.Events[i]; e.At != 0 {
				see(dated{e.At, e.Origin})
			}
		}
	}
	for _, end := range [][2]dated{low, high} {
		if gap := end[0].at - end[1].at; n >= fewest && max(gap, -gap) > max(high[1].at-low[1].at, 2*year) {
			l.problems.Warn(problem.Message{Key: "stray_date", Place: l.placeOf(end[0].origin, schema.Date),
				Dates: problem.Dates{"date": end[0].at.Day(), "from": low[1].at.Day(), "to": high[1].at.Day()}})
		}
	}
}

func (l *logbook) warnOfLongDays(u *record.Unit, points []point) {
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		if days := daysApart(a.At, b.At) + 1; outrunsTheClock(a, b) {
			l.problems.Warn(problem.Message{Key: "too_many_hours", Place: l.placeOfHours(b.origin), Texts: problem.Texts{"unit": u.Name},
				Numbers: problem.Numbers{"hours": decimal.Tidy(b.Meter - a.Meter), "days": days}, Dates: problem.Dates{"from": a.At.Day(), "to": b.At.Day()}})
		}
	}
}
