package survey

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// takeAcross reads the layout as hours, issues or returns with a column for each month or day,
// and reports whether it is one.
func takeAcross(t *Table, s Sample, settings Settings) bool {
	heading := slices.IndexFunc(t.Header, layout.RunsAcross)
	if heading < 0 || settings.Table != "" && settings.Table != schema.Hours && settings.Table != schema.Issues && settings.Table != schema.Returns && !settings.Shared {
		return false
	}
	dated := dateColumns(t, t.Header[heading:], s.Merges, settings)
	if len(dated) == 0 && t.Doubt == nil {
		return false
	}
	texts := t.titles(s)
	for _, c := range t.Columns {
		if c.Date.Month == 0 && !c.completes && (len(c.Meanings) > 0 || c.Filled == 0 || c.Numbers == 0) {
			texts = slices.Insert(texts, 0, c.Title)
		}
	}
	if len(dated) > 0 {
		texts = slices.Insert(texts, 0, dated[0].Title)
	}
	if takeReturnsAcross(t, dated, texts, settings) || takeIssuesAcross(t, dated, texts, s, settings) {
		return true
	}
	t.Kind, t.Across = schema.Hours, true
	measure, unit, other := acrossMeasure(texts, t, settings)
	for _, c := range dated {
		c.Field, c.Meaning, c.Unit, c.Meanings = measure, measure, unit, nil
	}
	t.assign([]schema.Field{schema.Unit, schema.Year, schema.Group, schema.StartMeter}, settings, false)
	if first := t.Columns[0]; !t.has(schema.Unit) && first.Field == "" && first.Filled > 0 && len(dated) > 0 &&
		first.Meanings[schema.Component] == 0 && t.Columns[1] == dated[0] && (first.Title == "" || layout.MeasureOf(first.Title) != "" || strings.ContainsAny(first.Title, `/\`)) {
		first.Field, first.Meaning, first.Guessed = schema.Unit, schema.Unit, true
	}
	switch {
	case other != "" && settings.Table == "":
		t.Doubt = otherMeasure(other)
	case t.Doubt != nil:
	case !t.has(schema.Unit):
		likeliest := t.copy()
		likeliest.assign([]schema.Field{schema.Unit}, settings, true)
		t.Doubt = t.lacks(likeliest, MaybeRecords)
		if measure != schema.MeterOrWorked || s.SheetName == "" || settings.Table != "" {
			t.Doubt.Level = Records
		}
	default:
		giveYears(t, dated, texts)
		flagUndated(t, dated)
	}
	return true
}

// withQuantitiesAcross copies a table as one of another kind, whose dated columns hold quantities.
func (t *Table) withQuantitiesAcross(kind schema.Table, dated []*Column) (*Table, []*Column) {
	grid := t.copy()
	grid.Kind, grid.Across = kind, true
	months := make([]*Column, len(dated))
	for i, c := range dated {
		months[i] = grid.Columns[slices.Index(t.Columns, c)]
		months[i].Field, months[i].Meaning, months[i].Meanings = schema.Quantity, schema.Quantity, nil
	}
	return grid, months
}

func otherMeasure(title string) *Doubt {
	return &Doubt{Key: "sheet_passed_over.other_measure", Texts: map[string]string{"word": title}, Level: MaybeRecords}
}

// acrossMeasure finds in the titles what the values are, or the word that shows
// them to be something else than operating time.
func acrossMeasure(texts []string, t *Table, settings Settings) (measure schema.Field, unit, other string) {
	for _, text := range texts {
		h := vocab.ReadHeader(text)
		if h.Meanings[schema.StartMeter] > 0 || vocab.TotalLabel([]byte(text)) != vocab.NoLabel && h.Meanings[schema.MeterOrWorked] > 0 {
			continue
		}
		if unit == "" && (h.UnitApart || len(h.Meanings) > 0) {
			unit = h.Unit
		}
		if isFile := text == texts[len(texts)-1] && texts[len(texts)-2] != ""; vocab.OtherMeasure.IsIn(text) && measure == "" && !isFile {
			return schema.MeterOrWorked, "", text
		}
		if m := layout.MeasureOf(text); m != "" && (measure == "" || measure == schema.MeterOrWorked) {
			measure = m
		}
	}
	if !schema.MeterOrWorked.Measures(unit) {
		return schema.MeterOrWorked, "", unit
	}
	// A mapping of worked or meter to a month's column speaks for all of them.
	for _, m := range settings.Mappings {
		if (m.Field == schema.Worked || m.Field == schema.Meter) && slices.ContainsFunc(t.Columns, func(c *Column) bool { return (c.Date.Month != 0 || t.UnitsAcross) && c.IsCalled(m.Header) }) {
			measure = m.Field
		}
	}
	if measure == "" {
		measure = schema.MeterOrWorked
	}
	return measure, unit, ""
}

// dateColumns gives each column that is headed by a month or a day its date.
// The heading's first row has the dates.
func dateColumns(t *Table, heading []sheet.Row, merges []sheet.Merge, settings Settings) []*Column {
	order, ok := headingOrder(heading[0], settings.DateOrder)
	if !ok {
		t.Doubt = &Doubt{Key: "date_order.across", Level: Records}
		return nil
	}
	var dated, numbered, quarters []*Column
	for _, c := range t.Columns {
		cell := cellOver(heading, c.Index, merges)
		if cell == nil {
			continue
		}
		if below := layout.CellAt(heading[len(heading)-1], c.Index); len(heading) > 1 && below != nil && vocab.OtherMeasure.IsIn(layout.Text(below)) {
			c.Meanings, c.completes = nil, true
			continue
		}
		if c.Date, ok = layout.HeadingDate(layout.Text(cell), order); ok {
			if c.Date.Year == 0 {
				c.Date.Year = value.FindPeriod(c.Title).Year()
			}
			dated = append(dated, c)
		} else if _, ok := value.ParseQuarter(cell.Text); ok {
			c.Date, quarters = value.Date{}, append(quarters, c)
		} else if c.Date = (value.Date{}); layout.IsData(cell) || layout.RomanMonth(cell) != 0 {
			numbered = append(numbered, c)
		}
	}
	if len(dated) > 0 {
		// A spreadsheet turns a typed month into its first day.
		if !slices.ContainsFunc(dated, func(c *Column) bool { return c.Date.Day > 1 && !c.Date.IsLastDay() }) &&
			!slices.ContainsFunc(dated, func(c *Column) bool { return (c.Date.Day > 1) != (dated[0].Date.Day > 1) }) {
			t.FirstDays = dated[0].Date.Day == 1
			for _, c := range dated {
				c.Date.Day, c.Date.Clock = 0, value.Clock{}
			}
		}
		return dated
	}
	// Beside months, a quarter is their total.
	if len(numbered) == 0 {
		for _, c := range quarters {
			c.Date, _ = value.ParseQuarter(cellOver(heading, c.Index, merges).Text)
			c.Date.Year = cmp.Or(c.Date.Year, value.FindPeriod(c.Title).Year())
		}
		return quarters
	}
	if len(numbered) > 12 && t.Period.Month == 0 {
		t.Doubt = &Doubt{Key: "no_period", Level: Records}
		return nil
	}
	for i, c := range numbered {
		if c.Date = (value.Date{Year: value.FindPeriod(c.Title).Year(), Month: i + 1}); len(numbered) > 12 {
			c.Date = value.Date{Month: t.Period.Month, Day: i + 1}
		}
	}
	return numbered
}

// headingOrder settles the order of dates such as 01/02/2026 in a header. Of
// two that fit, the one that makes each the first of a month is meant.
func headingOrder(heading sheet.Row, given value.Orders) (value.Orders, bool) {
	if given != 0 {
		return given, true
	}
	fit, firsts := value.DMY|value.MDY, value.DMY|value.MDY
	ambiguous := false
	for _, cell := range heading.Cells {
		w, ok := value.ParseDate(cell.Text)
		if !ok || w.Orders == 0 {
			continue
		} else if w.Dotted {
			return value.DMY, true
		}
		fit, ambiguous = fit&w.Orders, ambiguous || w.Ambiguous()
		for _, order := range []value.Orders{value.DMY, value.MDY} {
			if d, _ := w.In(order); d.Day != 1 {
				firsts &^= order
			}
		}
	}
	if fit == value.DMY|value.MDY && ambiguous {
		fit = firsts
	}
	return fit, fit != 0
}

// giveYears completes the months that are named without a year.
func giveYears(t *Table, dated []*Column, texts []string) {
	years := []int{t.Period.Year}
	for _, text := range texts {
		if p := value.FindPeriod(text); len(p.Years) > 1 {
			years = p.Years // a season, such as 2025/2026
			break
		} else if len(p.Years) == 1 {
			years = p.Years
			break
		}
	}
	year, last := years[0], 0
	seen := map[value.Date]*Column{}
	for _, c := range dated {
		if c.Date.Year == 0 && !t.has(schema.Year) {
			if c.Date.Month < last {
				year++
			}
			if c.Date.Year = year; years[0] == 0 || year > years[len(years)-1] {
				t.Doubt = &Doubt{Key: "no_year", Texts: map[string]string{"header": c.Title}, Level: Records}
				return
			}
		}
		if last = c.Date.Month; seen[c.Date] != nil {
			t.Doubt = &Doubt{Key: "two_columns.month", Texts: map[string]string{"first": seen[c.Date].Title, "second": c.Title}, Level: Records}
			return
		}
		seen[c.Date] = c
	}
}

// flagUndated marks the columns of numbers among the months whose headings were
// not understood: one may be a month that is misspelled.
func flagUndated(t *Table, dated []*Column) {
	for _, c := range t.Columns {
		among := dated[0].Index-1 <= c.Index && c.Index <= dated[len(dated)-1].Index+1
		if among && c.Field == "" && c.mostly(c.Numbers) && len(c.Meanings) == 0 && !c.completes && !vocab.Portion.IsIn(strings.TrimRight(c.Title, "1234")) && vocab.TotalLabel([]byte(c.Title)) == vocab.NoLabel {
			c.Resembles = schema.Month
		}
	}
}
