package ingest

import "slices"

// settleMeasures decides whether the values under a header that fits both,
// such as "hours", are a meter or hours worked. Tables with the same header are
// judged together, since a sheet for each month shows no steps by itself. It
// reports whether all could be decided. The rows must be in order.
func (l *logbook) settleMeasures() bool {
	type tally struct {
		steps, rises, falls int
		last                *hoursRow
		first               Origin
		fall                Message
	}
	var tallies []*tally
	byHeader, byTable := map[string]*tally{}, make([]*tally, len(l.Tables))
	l.orderWithinDays(measureEither)
	for i := range l.rows.hours {
		row := &l.rows.hours[i]
		if row.measure != measureEither {
			continue
		}
		t := byTable[row.origin.Table]
		if t == nil {
			header := l.placeOfHours(row.origin).Column
			if t = byHeader[header]; t == nil {
				t = &tally{first: row.origin}
				byHeader[header], tallies = t, append(tallies, t)
			}
			byTable[row.origin.Table] = t
		}
		if last := t.last; last != nil && last.unit == row.unit && !l.rows.newMeters[row.origin] {
			t.steps++
			if row.value > last.value {
				t.rises++
			} else if row.value < last.value {
				if t.falls++; t.falls == 1 {
					t.fall = Message{
						Key: "meter_or_worked.fall", Place: l.placeOfHours(row.origin), Texts: texts{"unit": l.Units[row.unit].Name},
						Numbers: numbers{"value": row.value, "earlier": last.value},
					}
				}
			}
		}
		t.last = row
	}

	verdicts := map[*tally]measure{}
	for _, t := range tallies {
		switch {
		case t.falls == 0 && 2*t.rises > t.steps:
			verdicts[t] = measureMeter
		case 4*t.falls > t.steps:
			verdicts[t] = measureWorked
		case t.falls > 0:
			l.refuse(t.fall)
		default:
			place := l.placeOfHours(t.first)
			place.Row = l.Tables[t.first.Table].HeaderRow
			l.refuse(Message{Key: "meter_or_worked", Place: place,
				Numbers: numbers{"falls": 0, "rises": float64(t.rises), "steps": float64(t.steps)}})
		}
	}
	if len(verdicts) < len(tallies) {
		return false
	}
	for i := range l.rows.hours {
		if row := &l.rows.hours[i]; row.measure == measureEither {
			row.measure = verdicts[byTable[row.origin.Table]]
		}
	}
	for i, t := range byTable {
		if t != nil {
			l.showMeasure(&l.Tables[i], verdicts[t])
		}
	}
	return true
}

// orderWithinDays puts the rows of one unit and day in the order of their
// values, as a meter's would be.
func (l *logbook) orderWithinDays(m measure) {
	hours := l.rows.hours
	for len(hours) > 0 {
		n := 1
		for n < len(hours) && hours[n].unit == hours[0].unit && hours[n].at == hours[0].at {
			n++
		}
		if day := hours[:n]; n > 1 && day[0].measure == m && len(l.rows.newMeters) == 0 {
			slices.SortStableFunc(day, func(a, b hoursRow) int { return compareFloats(a.value, b.value) })
		}
		hours = hours[n:]
	}
}

func (l *logbook) showMeasure(t *Table, m measure) {
	for i := range t.Columns {
		if c := &t.Columns[i]; slices.Contains(hoursFields, c.Field) {
			if c.Field = "meter"; m == measureWorked {
				c.Field = "worked"
			}
		}
	}
}

// hoursFields are the fields that hold operating time; "hours" is one that is
// not settled yet.
var hoursFields = []string{"meter", "worked", "hours"}

func (l *logbook) placeOfHours(o Origin) Place { return l.placeOf(o, hoursFields...) }
