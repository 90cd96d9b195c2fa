package logbook

import (
	"slices"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// A rowCount is the rows of which one warning speaks.
type rowCount struct {
	n     int
	first record.Origin
}

func (c *rowCount) add(at record.Origin) {
	if c.n++; c.n == 1 || compareOrigins(at, c.first) < 0 {
		c.first = at
	}
}

// warnOf gives a warning at the first of some rows, if there are any, with their number n.
func (l *logbook) warnOf(rows rowCount, m problem.Message) {
	if rows.n == 0 {
		return
	}
	if m.Numbers == nil {
		m.Numbers = problem.Numbers{}
	}
	m.Place, m.Numbers["n"] = l.data.Place(rows.first), float64(rows.n)
	l.problems.Warn(m)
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
