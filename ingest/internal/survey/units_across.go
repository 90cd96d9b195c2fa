package survey

import (
	"maps"
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// headsUnitNumbers recognises a header such as "Date, 101, 102".
func headsUnitNumbers(row sheet.Row) bool {
	meanings := vocab.ReadHeader(string(row.Cells[0].Text)).Meanings
	return len(row.Cells) > 2 && max(meanings[schema.Date], meanings[schema.Month]) > vocab.Weak && !layout.RunsAcross(row) &&
		!slices.ContainsFunc(row.Cells[1:], func(cell sheet.Cell) bool {
			_, isDate := layout.DateOf(&cell)
			return isDate
		})
}

// asUnitsAcross reads the header as that of hours with dates down the rows and a
// column for each unit. It returns nil if they are not, and leaves t as it is.
func asUnitsAcross(t *Table, s Sample, settings Settings, stated bool) *Table {
	if settings.Table != "" && settings.Table != schema.Hours && !settings.Shared || slices.ContainsFunc(t.Header, layout.RunsAcross) {
		return nil
	}
	t = t.as(schema.Hours, settings, false)
	if first := t.Columns[0]; !t.isDated() && first.Title == "" && first.mostly(first.Dates) {
		first.Field, first.Meaning = schema.Date, schema.Date
	}
	var units []*Column
	for _, c := range t.Columns {
		if c.Guessed && c.Field != schema.Date {
			c.Field, c.Guessed = "", false // any unit's column may look like a meter
		}
		switch {
		case vocab.TotalLabel([]byte(c.Title)) != vocab.NoLabel || c.Field == schema.Unit && c.Match < vocab.Close && c.mostly(c.Numbers):
			c.Field = ""
		case c.Title != "" && len(c.Meanings) == 0 && !slices.Contains([]schema.Field{schema.Date, schema.Day, schema.Month, schema.Year}, c.Field) && (c.Filled == 0 || c.mostly(c.Numbers)):
			units = append(units, c)
		case !stated && c.Field == "" && len(c.Meanings) == 0 && c.isText() && c.repeats():
			return nil // a grid has no names down its rows
		case slices.Contains([]schema.Field{schema.Unit, schema.Meter, schema.Worked, schema.MeterOrWorked}, c.Field):
			return nil
		}
	}
	if len(units) == 0 || len(units) == 1 && !stated || !t.isDated() && !t.has(schema.Day) || showsOtherRecords(t) {
		return nil
	}
	t.Kind, t.UnitsAcross, t.Doubt = schema.Hours, true, nil
	texts := slices.Concat([]string{t.Columns[0].Title}, t.titles(s))
	measure, unit, other := acrossMeasure(texts, t, settings)
	sure := units[0].Unit != "" && schema.MeterOrWorked.Measures(units[0].Unit) || slices.ContainsFunc(texts, func(text string) bool { return layout.MeasureOf(text) != "" })
	seen := map[string]*Column{}
	for _, c := range units {
		if c.Of = c.bareTitle(); seen[names.Key(c.Of)] != nil {
			return nil
		}
		seen[names.Key(c.Of)], sure = c, sure && mayBeUnit(c.Of)
		if c.Field, c.Meaning, c.Guessed = measure, measure, false; !c.UnitApart {
			c.Unit = unit
		}
	}
	switch t.UnitsGuessed = !stated; {
	case other != "" && settings.Table == "":
		t.Doubt = otherMeasure(other)
	case !stated && !sure:
		t.Doubt = &Doubt{Key: "missing_column.across", Texts: map[string]string{"headers": t.headers()}, Level: Records,
			Likeliest: answerWith(schema.Mapping{Field: schema.Unit, From: schema.FromHeaders})}
	}
	return t
}

// showsOtherRecords reports whether a header is plainly one of events or parts.
func showsOtherRecords(t *Table) bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool {
		return c.Field == "" && slices.ContainsFunc(slices.Collect(maps.Values(c.Meanings)), func(m vocab.Match) bool { return m > vocab.Weak }) &&
			c.Meanings[schema.Aside] == 0 && vocab.TotalLabel([]byte(c.Title)) == vocab.NoLabel
	})
}

// mayBeUnit is IsUnitName for where a number, however small, is no month or day.
func mayBeUnit(text string) bool {
	return layout.IsUnitName(text) || strings.Trim(text, "0123456789") == ""
}
