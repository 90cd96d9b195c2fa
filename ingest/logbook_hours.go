package ingest

import (
	"cmp"
	"math"
	"slices"
)

// hoursStops turns a unit's rows of hours into meter values, summing those that
// are hours worked. It reports whether the two sorts could be joined.
func (l *logbook) hoursStops(u *Unit, hours []hoursRow, start float64, hasStart bool) (stops []stop, sound bool) {
	// A reading already holds the hours worked up to its own moment.
	slices.SortStableFunc(hours, func(a, b hoursRow) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(b.measure, a.measure)) })
	stops, meter := l.stops[:0], start
	var last *hoursRow
	for i := range hours {
		row := &hours[i]
		s := stop{Reading: Reading{row.at, row.value}, origin: row.origin, event: -1, renewed: l.rows.newMeters[row.origin]}
		if row.measure == measureMeter {
			if last == nil && opensWithReading(hours) {
				stops = append(stops, stop{Reading: Reading{firstStart(hours), row.opening}, origin: row.origin, event: -1})
			} else if last != nil && last.measure == measureWorked && u.MeterAssumed {
				l.refuse(Message{Key: "meter_and_worked", Place: l.Place(last.origin), Texts: texts{"unit": u.Name}})
				return nil, false
			}
			stops, last, meter = append(stops, s), row, row.value
			continue
		}
		switch {
		case last == nil:
			if !hasStart && !math.IsNaN(row.opening) {
				meter, hasStart = row.opening, true
			}
			u.MeterAssumed = !hasStart
			stops = append(stops, stop{Reading: Reading{firstStart(hours), meter}, origin: row.origin, event: -1, summed: true})
		case row.isMonth() && row.from > last.at:
			// A month's hours stay in it, also after months left blank.
			stops = append(stops, stop{Reading: Reading{row.from, tidy(meter)}, origin: row.origin, event: -1, summed: true})
		case last.measure == measureWorked && !l.addsTo(u, last, row):
			continue
		}
		meter += row.value
		s.Meter, s.summed, s.renewed = tidy(meter), true, false
		stops, last = append(stops, s), row
	}
	return stops, true
}

func (r *hoursRow) isMonth() bool { return r.at-r.from > secondsPerDay }

// firstStart is when the time that a unit's first row covers began. Where the
// rows are dated by months' last days, that is the start of its month.
func firstStart(hours []hoursRow) Moment {
	first := hours[0]
	if len(hours) < 2 || slices.ContainsFunc(hours, func(r hoursRow) bool { return !r.at.endsMonth() }) {
		return min(first.from, first.at)
	}
	return first.at - Moment(first.at.Day().Day()*secondsPerDay)
}

// opensWithReading reports whether the start_meter on a unit's first row is the
// reading that opens its period. It is if each row opens where the last closed;
// otherwise it may be the meter at purchase, years before.
func opensWithReading(hours []hoursRow) bool {
	return len(hours) > 1 && hours[0].opening <= hours[0].value && hours[1].opening == hours[0].value
}

// addsTo reports whether a row's hours worked are to be added to those of the
// row before. Shifts of one day are, but not a summary of the same records.
func (l *logbook) addsTo(u *Unit, last, row *hoursRow) bool {
	overlaps := last.at == row.at || row.isMonth() && last.at > row.from
	if !overlaps || last.value == 0 || row.value == 0 {
		return true
	}
	m := Message{Key: "repeated_rows.hours", Place: l.Place(row.origin),
		Texts: texts{"unit": u.Name, "where": l.Place(last.origin).brief()}, Dates: dates{"date": row.at.Day()}}
	switch {
	case last.origin.Table == row.origin.Table || !row.isMonth() && !last.isMonth():
		l.warn(m)
		return true
	case last.value == row.value && last.from == row.from:
		m.Key = "repeated_rows.month"
		l.warn(m)
	default:
		m.Key = "conflicting_rows.hours"
		l.refuse(m)
	}
	return false
}

// warnOfFirstDays points out the tables that may be a month out, since a
// spreadsheet turns a typed month into its first day: hours worked that are all
// dated so, and readings under such headings, which were taken for months.
func (l *logbook) warnOfFirstDays() {
	type tally struct {
		first            *hoursRow
		several, another bool // dates; day of the month
	}
	tallies := make([]tally, len(l.Tables))
	for i := range l.rows.hours {
		row := &l.rows.hours[i]
		if t := &tallies[row.origin.Table]; !t.another {
			t.first = cmp.Or(t.first, row)
			t.several, t.another = t.several || row.at != t.first.at, row.at.Day().Day() != 1
		}
	}
	for i, t := range tallies {
		switch {
		case t.first == nil:
		case t.first.measure == measureMeter && l.rows.headedByFirsts[int32(i)]:
			l.warn(Message{Key: "first_days.meter", Place: l.Place(Origin{int32(i), int32(l.Tables[i].HeaderRow)})})
		case t.first.measure == measureWorked && t.several && !t.another:
			if place := l.placeOf(t.first.origin, "date"); place.Column != "" {
				l.warn(Message{Key: "first_days.worked", Place: place, Texts: texts{"header": place.Column}})
			}
		}
	}
}
