package logbook

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// hoursPoints turns a unit's rows of hours into meter values, summing those that
// are hours worked. It reports whether the two sorts could be joined.
func (l *logbook) hoursPoints(u *record.Unit, hours []HoursRow, start float64, hasStart bool) (points []point, sound bool) {
	// A reading already holds the hours worked up to its own moment.
	slices.SortStableFunc(hours, func(a, b HoursRow) int { return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(b.Measure, a.Measure)) })
	points, meter := l.points[:0], start
	var last *HoursRow
	for i := range hours {
		row := &hours[i]
		s := point{Reading: record.Reading{At: row.At, Meter: row.Value}, origin: row.Origin, event: -1, renewed: l.rows.NewMeters[row.Origin]}
		if row.Measure == MeasureMeter {
			if last == nil && (row.Opens || opensWithReading(hours)) {
				points = append(points, point{Reading: record.Reading{At: openedAt(hours), Meter: row.Opening}, origin: row.Origin, event: -1})
			} else if last != nil && last.Measure == MeasureWorked && u.MeterAssumed {
				l.problems.Refuse(problem.Message{Key: "meter_and_worked", Place: l.data.Place(last.Origin), Texts: problem.Texts{"unit": u.Name}})
				return nil, false
			}
			points, last, meter = append(points, s), row, row.Value
			continue
		}
		switch {
		case last == nil:
			if !hasStart && !math.IsNaN(row.Opening) {
				meter, hasStart = row.Opening, true
			}
			u.MeterAssumed = !hasStart
			points = append(points, point{Reading: record.Reading{At: firstStart(hours), Meter: meter}, origin: row.Origin, event: -1, summed: true})
		case row.isMonth() && row.From > last.At:
			// A month's hours stay in it, also after months left blank.
			points = append(points, point{Reading: record.Reading{At: row.From, Meter: decimal.Tidy(meter)}, origin: row.Origin, event: -1, summed: true})
		case last.Measure == MeasureWorked && !l.addsTo(u, last, row):
			continue
		}
		meter += row.Value
		s.Meter, s.summed, s.renewed = decimal.Tidy(meter), true, false
		points, last = append(points, s), row
	}
	return points, true
}

func (r *HoursRow) isMonth() bool { return r.At-r.From > record.SecondsPerDay }

// firstStart is when the time that a unit's first row covers began. Where the
// rows are dated by months' last days, that is the start of its month.
func firstStart(hours []HoursRow) record.Moment {
	first := hours[0]
	if len(hours) < 2 || slices.ContainsFunc(hours, func(r HoursRow) bool { return !endsMonth(r.At) }) {
		return min(first.From, first.At)
	}
	return min(first.From, first.At-record.Moment(first.At.Day().Day()*record.SecondsPerDay)) // a quarter begins sooner
}

// openedAt is when the period of a unit's first reading began. One that holds more
// than a day can is taken to be as long as the next.
func openedAt(hours []HoursRow) record.Moment {
	first, start := hours[0], firstStart(hours)
	if len(hours) > 1 && first.At-start <= record.SecondsPerDay && hours[1].At-first.At > record.SecondsPerDay && first.Value-first.Opening > 24 {
		return first.At - (hours[1].At - first.At)
	}
	return start
}

// opensWithReading reports whether the start_meter on a unit's first row is the
// reading that opens its period. It is if each row opens where the last closed;
// otherwise it may be the meter at purchase, years before.
func opensWithReading(hours []HoursRow) bool {
	return len(hours) > 1 && hours[0].Opening <= hours[0].Value && hours[1].Opening == hours[0].Value
}

// addsTo reports whether a row's hours worked are to be added to those of the
// row before. Shifts of one day are, but not a summary of the same records.
func (l *logbook) addsTo(u *record.Unit, last, row *HoursRow) bool {
	overlaps := last.At == row.At || row.isMonth() && last.At > row.From
	if !overlaps || last.Value == 0 || row.Value == 0 {
		return true
	}
	m := problem.Message{Key: "repeated_rows.hours", Place: l.data.Place(row.Origin),
		Texts: problem.Texts{"unit": u.Name, "where": problem.Brief(l.data.Place(last.Origin))}, Dates: problem.Dates{"date": row.At.Day()}}
	switch {
	case last.Origin.Table == row.Origin.Table || !row.isMonth() && !last.isMonth():
		l.problems.Warn(m)
		return true
	case last.Value == row.Value && last.From == row.From:
		m.Key = "repeated_rows.month"
		l.problems.Warn(m)
	default:
		m.Key = "conflicting_rows.hours"
		l.problems.Refuse(m)
	}
	return false
}

// warnOfFirstDays points out the tables that may be a month out, since a
// spreadsheet turns a typed month into its first day: hours worked that are all
// dated so, and readings under such headings, which were taken for months.
func (l *logbook) warnOfFirstDays() {
	type tally struct {
		first            *HoursRow
		several, another bool // dates; day of the month
	}
	tallies := make([]tally, len(l.data.Tables))
	for i := range l.rows.Hours {
		row := &l.rows.Hours[i]
		if t := &tallies[row.Origin.Table]; !t.another {
			t.first = cmp.Or(t.first, row)
			t.several, t.another = t.several || row.At != t.first.At, row.At.Day().Day() != 1
		}
	}
	for i, t := range tallies {
		switch {
		case t.first == nil:
		case t.first.Measure == MeasureMeter && l.rows.HeadedByFirsts[int32(i)]:
			l.problems.Warn(problem.Message{Key: "first_days.meter", Place: l.data.Place(record.Origin{Table: int32(i), Row: int32(l.data.Tables[i].HeaderRow)})})
		case t.first.Measure == MeasureWorked && t.several && !t.another:
			if place := l.placeOf(t.first.Origin, schema.Date); place.Column != "" {
				l.problems.Warn(problem.Message{Key: "first_days.worked", Place: place, Texts: problem.Texts{"header": place.Column}})
			}
		}
	}
}

// endsMonth reports whether m is the midnight that closes a month.
func endsMonth(m record.Moment) bool { return m%record.SecondsPerDay == 0 && (m+1).Day().Day() == 1 }
