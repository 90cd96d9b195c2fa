package ingest

import "slices"

// settleMeasures decides whether the values under a header that fits both,
// such as "hours", are a meter or hours worked. Tables with the same header are
// judged together, since a sheet for each month shows no steps by itself. It
// reports whether all could be decided. The rows must be in order.
func (l *logbook) settleMeasures() bool {
	type tally struct {
		steps
		last  *hoursRow
		table int32 // the first
		fall  Message
	}
	var tallies []*tally
	byHeader, byTable := map[string]*tally{}, make([]*tally, len(l.Tables))
	within := make([]steps, len(l.Tables))
	l.orderWithinDays()
	for i := range l.rows.hours {
		row := &l.rows.hours[i]
		if row.measure != measureEither {
			continue
		}
		t := byTable[row.origin.Table]
		if t == nil {
			header := l.placeOfHours(row.origin).Column
			if t = byHeader[header]; t == nil {
				t = &tally{table: row.origin.Table}
				byHeader[header], tallies = t, append(tallies, t)
			}
			byTable[row.origin.Table] = t
		}
		if last := t.last; last != nil && last.unit == row.unit && !l.rows.newMeters[row.origin] {
			if last.origin.Table == row.origin.Table {
				within[row.origin.Table].add(last.value, row.value)
			}
			if t.add(last.value, row.value); t.falls == 1 && row.value < last.value {
				t.fall = Message{
					Key: "meter_or_worked.fall", Place: l.placeOfHours(row.origin), Texts: texts{"unit": l.Units[row.unit].Name},
					Numbers: numbers{"value": row.value, "earlier": last.value},
				}
			}
		}
		t.last = row
	}

	verdicts := map[*tally]measure{}
	for _, t := range tallies {
		switch {
		case t.fitMeter():
			verdicts[t] = measureMeter
		case 4*t.falls > t.all:
			verdicts[t] = measureWorked
		case t.falls > 0:
			l.refuse(t.fall)
		default:
			l.askMeasure(t.table, t.steps)
		}
	}
	const beyondChance = 10
	for i, own := range within {
		if verdicts[byTable[i]] == measureWorked && own.rises >= beyondChance && own.fitMeter() {
			l.askMeasure(int32(i), own)
		}
	}
	if l.broken {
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

// steps counts how values move from one row of a unit to the next.
type steps struct{ all, rises, falls int }

func (s *steps) add(from, to float64) {
	if s.all++; to > from {
		s.rises++
	} else if to < from {
		s.falls++
	}
}

func (s steps) fitMeter() bool { return s.falls == 0 && 2*s.rises > s.all }

func (l *logbook) askMeasure(table int32, s steps) {
	l.refuse(Message{Key: "meter_or_worked", Place: l.placeOfHours(Origin{table, int32(l.Tables[table].HeaderRow)}),
		Numbers: numbers{"falls": float64(s.falls), "rises": float64(s.rises), "steps": float64(s.all)}})
}

// orderWithinDays puts the rows of one unit and day in the order of their
// values, as a meter's would be.
func (l *logbook) orderWithinDays() {
	hours := l.rows.hours
	for len(hours) > 0 {
		n := 1
		for n < len(hours) && hours[n].unit == hours[0].unit && hours[n].at == hours[0].at {
			n++
		}
		if day := hours[:n]; n > 1 && day[0].measure == measureEither && len(l.rows.newMeters) == 0 {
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
