package logbook

import (
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// settleMeasures decides whether the values under a header that fits both,
// such as "hours", are a meter or hours worked. Tables with the same header are
// judged together, since a sheet for each month shows no steps by itself. It
// reports whether all could be decided. The rows must be in order.
func (l *logbook) settleMeasures() bool {
	type tally struct {
		steps
		last  *HoursRow
		table int32 // the first
		fall  problem.Message
	}
	var tallies []*tally
	byHeader, byTable := map[string]*tally{}, make([]*tally, len(l.data.Tables))
	within := make([]steps, len(l.data.Tables))
	l.orderWithinDays()
	for i := range l.rows.Hours {
		row := &l.rows.Hours[i]
		if row.Measure != MeasureEither {
			continue
		}
		t := byTable[row.Origin.Table]
		if t == nil {
			header := l.placeOfHours(row.Origin).Column
			if t = byHeader[header]; t == nil {
				t = &tally{table: row.Origin.Table}
				byHeader[header], tallies = t, append(tallies, t)
			}
			byTable[row.Origin.Table] = t
		}
		if last := t.last; last != nil && last.Unit == row.Unit && !l.rows.NewMeters[row.Origin] {
			if last.Origin.Table == row.Origin.Table {
				within[row.Origin.Table].add(last.Value, row.Value)
			}
			if t.add(last.Value, row.Value); t.falls == 1 && row.Value < last.Value {
				t.fall = problem.Message{
					Key: "meter_or_worked.fall", Place: l.placeOfHours(row.Origin), Texts: problem.Texts{"unit": l.data.Units[row.Unit].Name},
					Numbers: problem.Numbers{"value": row.Value, "earlier": last.Value},
				}
			}
		}
		t.last = row
	}

	verdicts := map[*tally]Measure{}
	for _, t := range tallies {
		switch {
		case t.fitMeter():
			verdicts[t] = MeasureMeter
		case 4*t.falls > t.all:
			verdicts[t] = MeasureWorked
		case t.falls > 0:
			l.problems.Refuse(t.fall)
		default:
			l.askMeasure(t.table, t.steps)
		}
	}
	const beyondChance = 10
	for i, own := range within {
		if verdicts[byTable[i]] == MeasureWorked && own.rises >= beyondChance && own.fitMeter() {
			l.askMeasure(int32(i), own)
		}
	}
	if l.problems.Broken() {
		return false
	}
	for i := range l.rows.Hours {
		if row := &l.rows.Hours[i]; row.Measure == MeasureEither {
			row.Measure = verdicts[byTable[row.Origin.Table]]
		}
	}
	for i, t := range byTable {
		if t != nil {
			l.showMeasure(&l.data.Tables[i], verdicts[t])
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
	l.problems.Refuse(problem.Message{Key: "meter_or_worked", Asks: "columns.meter", Place: l.placeOfHours(record.Origin{Table: table, Row: int32(l.data.Tables[table].HeaderRow)}),
		Numbers: problem.Numbers{"falls": float64(s.falls), "rises": float64(s.rises), "steps": float64(s.all)}})
}

// orderWithinDays puts the rows of one unit and day in the order of their
// values, as a meter's would be.
func (l *logbook) orderWithinDays() {
	hours := l.rows.Hours
	for len(hours) > 0 {
		n := 1
		for n < len(hours) && hours[n].Unit == hours[0].Unit && hours[n].At == hours[0].At {
			n++
		}
		if day := hours[:n]; n > 1 && day[0].Measure == MeasureEither && len(l.rows.NewMeters) == 0 {
			slices.SortStableFunc(day, func(a, b HoursRow) int { return compareFloats(a.Value, b.Value) })
		}
		hours = hours[n:]
	}
}

func (l *logbook) showMeasure(t *record.Table, m Measure) {
	for i := range t.Columns {
		if c := &t.Columns[i]; slices.Contains(schema.MeasuresOfUse, schema.Field(c.Field)) {
			if c.Field = string(schema.Meter); m == MeasureWorked {
				c.Field = string(schema.Worked)
			}
		}
	}
}

func (l *logbook) placeOfHours(o record.Origin) problem.Place {
	return l.placeOf(o, schema.MeasuresOfUse...)
}
