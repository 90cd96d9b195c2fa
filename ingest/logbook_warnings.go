package ingest

import "slices"

// flagRepeats warns, once, of events whose whole row stands twice.
func (l *logbook) flagRepeats() {
	var first Origin
	repeats := 0
	for unit, prints := range l.rows.fingerprints {
		seen := make(map[uint64]struct{}, len(prints))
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
	if repeats > 0 {
		l.warn(Message{Key: "repeated_rows", Place: l.Place(first), Numbers: numbers{"n": float64(repeats)}})
	}
}

// warnOfUndatedUnits names the units with no date in a logbook that has dates.
// They count from a meter of 0, where the others count from their first reading.
func (l *logbook) warnOfUndatedUnits() {
	if !slices.ContainsFunc(l.Units, func(u Unit) bool { return len(u.Readings) > 0 && u.Readings[0].At != 0 }) {
		return
	}
	for _, u := range l.Units {
		if len(u.Events) > 0 && u.Readings[0].At == 0 {
			l.warn(Message{Key: "no_date.unit", Place: l.Place(u.Events[0].Origin), Texts: texts{"unit": u.Name}})
		}
	}
}

// warnOfStrayDates points out a first or last date that lies further from all the
// others than they span, as a mistyped year does. It would stretch the time
// observed.
func (l *logbook) warnOfStrayDates() {
	const fewest, year = 10, 366 * secondsPerDay
	type dated struct {
		at     Moment
		origin Origin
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
	for _, row := range l.rows.hours {
		if row.value > 0 { // a meter of 0 may well be years older than the records
			see(dated{row.at, row.origin})
		}
	}
	for _, u := range l.Units {
		for i := range u.Events {
			if e := &u.Events[i]; e.At != 0 {
				see(dated{e.At, e.Origin})
			}
		}
	}
	for _, end := range [][2]dated{low, high} {
		if gap := end[0].at - end[1].at; n >= fewest && max(gap, -gap) > max(high[1].at-low[1].at, 2*year) {
			l.warn(Message{Key: "stray_date", Place: l.placeOf(end[0].origin, "date"),
				Dates: dates{"date": end[0].at.Day(), "from": low[1].at.Day(), "to": high[1].at.Day()}})
		}
	}
}

func (l *logbook) warnOfLongDays(u *Unit, stops []stop) {
	for i := 1; i < len(stops); i++ {
		a, b := stops[i-1], stops[i]
		if days := daysApart(a.At, b.At) + 1; b.Meter-a.Meter > 24*days {
			l.warn(Message{Key: "too_many_hours", Place: l.placeOfHours(b.origin), Texts: texts{"unit": u.Name},
				Numbers: numbers{"hours": tidy(b.Meter - a.Meter), "days": days}, Dates: dates{"from": a.At.Day(), "to": b.At.Day()}})
		}
	}
}
