package survey

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// pairColumns finds the columns that only complete their left neighbour, and
// keeps them from being taken for a field of their own.
func pairColumns(t *Table) {
	for i := 1; i < len(t.Columns); i++ {
		switch left, c := t.Columns[i-1], t.Columns[i]; {
		case c.mapped || c.Filled == 0 || !left.mostly(left.Numbers):
		case c.holdsUnits() && (len(left.Meanings) == 0 || left.measuredIn("hours") || !c.hasOwnHeader(schema.Unit)):
			left.UnitColumn, c.Meanings, c.completes = &c.Column, nil, true
			if len(c.distinct) == 1 && left.Unit == "" {
				left.WrittenUnit = vocab.Unit([]byte(slices.Collect(maps.Keys(c.distinct))[0]))
			}
		case c.holdsMinutesOf(left) && !slices.ContainsFunc(t.Body, func(row sheet.Row) bool { return !areHoursAndMinutes(row, left, c) }):
			left.Minutes, c.Meanings, c.completes = c.Index, nil, true
		}
	}
}

// holdsUnits recognises the column in which an export gives each value's unit.
func (c *Column) holdsUnits() bool {
	return (c.Title == "" || vocab.UnitOfMeasure.IsIn(c.Title)) && c.all(func(text []byte) bool {
		unit := vocab.Unit(text)
		return unit != "" && schema.MeterOrWorked.Measures(unit)
	})
}

// all reports whether all the column's values in the sample pass a test.
func (c *Column) all(test func(text []byte) bool) bool {
	return !c.some(func(text []byte) bool { return !test(text) })
}

func (c *Column) some(test func(text []byte) bool) bool {
	for text := range c.distinct {
		if test([]byte(text)) {
			return true
		}
	}
	return false
}

func (c *Column) holdsMinutesOf(hours *Column) bool {
	return c.Unit == "minutes" && hours.Unit == "hours" && slices.ContainsFunc([]schema.Field{schema.RepairHours, schema.Downtime, schema.DiagnosisHours, schema.WaitingHours}, func(meaning schema.Field) bool {
		return hours.Meanings[meaning] > 0 && (c.Meanings[meaning] > 0 || vocab.Unit([]byte(c.Title)) != "")
	})
}

// areHoursAndMinutes is false for a row that has one time twice, as 1.5 and 90.
func areHoursAndMinutes(row sheet.Row, hours, minutes *Column) bool {
	m, _ := value.ParseNumber([]byte(minutes.textIn(row)))
	isTotal := slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return vocab.TotalLabel(c.Text) != vocab.NoLabel })
	return isTotal || !strings.ContainsAny(hours.textIn(row), ".,:") && m.With(value.Point) < 60
}

// joinMinutes gives each column of minutes the field of its hours.
func joinMinutes(t *Table) {
	for i, c := range t.Columns {
		if c.Minutes != 0 && c.Field.IsDuration() {
			t.Columns[i+1].Field, t.Columns[i+1].Meaning = c.Field, c.Meaning
		}
	}
}

// rowForEachMeasure: a grid may have several rows for each unit, such as hours and
// fuel, with a column that says which is which.
func rowForEachMeasure(t *Table, settings Settings) {
	if !t.Across || t.Kind != schema.Hours || settings.Table != "" {
		return
	}
	isOther := func(text []byte) bool { return vocab.OtherMeasure.IsIn(string(text)) }
	t.RowMeasure = t.unused(func(c *Column) bool {
		return 2*len(c.distinct) <= max(c.Filled, 4) && 3*c.Filled >= 2*len(t.records) && c.some(isOther) && !c.all(isOther) &&
			!t.decidesDown(t.Column(schema.Unit), c)
	})
}

// workedBesideMeter: a meter says all that the hours worked on its row do, but for
// what came before its first reading. So both are read.
func workedBesideMeter(t *Table, settings Settings) {
	meter := t.Column(schema.Meter)
	if t.Across || t.UnitsAcross || meter == nil || t.has(schema.Worked) || t.takeMapped(schema.Worked, settings) {
		return
	}
	if c := t.unused(func(c *Column) bool {
		return (c.Unit == meter.Unit || cmp.Or(c.Unit, meter.Unit) == "hours") && c.Meanings[schema.Worked]+c.Meanings[schema.MeterOrWorked] > vocab.Weak && c.mostly(c.Numbers)
	}); c != nil {
		c.Field, c.Meaning = schema.Worked, schema.Worked
	}
}

// decidesDown is decides for a column that may be blank under its last value.
func (f *Frame) decidesDown(a, b *Column) bool { return a.Filled >= b.Filled && f.decides(a, b) }

// takeCounts takes two columns that say how many parts failed at each life and how
// many were suspended, and reports whether there are such.
func takeCounts(t *Table) bool {
	counts := func(c *Column) bool { return c.mostly(c.Numbers) && c.Meanings[schema.Life] == 0 }
	failed := t.unused(func(c *Column) bool {
		return counts(c) && (c.Meanings[schema.HasFailed] > vocab.Weak || c.Meanings[schema.Count] > 0 && vocab.OfFailure.IsIn(c.Title))
	})
	suspended := t.unused(func(c *Column) bool {
		return counts(c) && c.Meanings[schema.Censored] > 0
	})
	if failed == nil || suspended == nil || failed == suspended {
		return false
	}
	failed.Field, failed.Meaning, suspended.Field, suspended.Meaning = schema.Count, schema.HasFailed, schema.Count, schema.Censored
	return true
}
