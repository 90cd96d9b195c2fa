package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// runsAcross reports whether a row heads a column for each quarter, month or day.
func runsAcross(row sheet.Row) bool {
	dates, days, numbers, vague, quarters := 0, 0, 0, 0, 0
	for i := range row.Cells {
		cell := &row.Cells[i]
		if cell.Kind == sheet.Date && cell.Value != math.Trunc(cell.Value) {
			return false
		} else if d, ok := headingDate(Text(cell), value.DMY|value.MDY); ok {
			dates, days = dates+1, days+min(d.Day, 1)
			if n, isNumber := number(cell); vocab.IsVagueMonth(cell.Text) || isNumber && n > value.FirstYear && dates == 1 {
				// One "Out", or one 2036.9, is more likely a word or a life than a month.
				vague++
			}
		} else if _, ok := value.ParseQuarter(cell.Text); ok {
			quarters++
		} else if romanMonth(cell) == numbers+1 {
			numbers++
		} else if n, ok := number(cell); ok && !isYear(*cell) {
			if numbers++; n != float64(numbers) {
				return false
			}
		}
	}
	if dates == 0 && numbers == 0 && quarters >= 2 {
		return true
	} else if dates == vague {
		return (numbers == 12 || 28 <= numbers && numbers <= 31) && numbers < len(row.Cells)
	}
	// A record may have a date or two, but then it names no column.
	return numbers == 0 && (dates >= 3 || dates > days && dates == len(row.Cells) ||
		(dates > days || dates == 2) && recognised(row) >= max(1, len(row.Cells)-dates-1) || dates == 2 && len(row.Cells) == 2)
}

var (
	romanMonths = strings.Fields("I II III IV V VI VII VIII IX X XI XII")
	latinTwins  = strings.NewReplacer("І", "I", "Х", "X") // as typed on a Ukrainian keyboard
)

// romanMonth returns the month that a Roman numeral stands for, or 0.
func romanMonth(cell *sheet.Cell) int {
	if len(cell.Text) > 8 {
		return 0
	}
	return 1 + slices.Index(romanMonths, latinTwins.Replace(string(cell.Text)))
}

// headingDate reads a heading as a month or a day, in the first of the orders
// that fits.
func headingDate(text string, orders value.Orders) (value.Date, bool) {
	if w, ok := value.ParseDate([]byte(text)); ok {
		fit := w.Orders & orders
		d, ok := w.In(fit & -fit)
		return d, ok && d.Seconds == 0 && (w.Orders == 0 || fit != 0)
	}
	words := vocab.Words(text)
	if len(words) < 2 || len(words) > 5 || !slices.ContainsFunc(words, func(w string) bool { return vocab.Month([]byte(w)) != 0 || len(w) == 4 && w[0] <= '9' }) ||
		slices.ContainsFunc(words, func(w string) bool { return vocab.TotalLabel([]byte(w)) != vocab.NoLabel }) {
		return value.Date{}, false
	}
	// Beside the month may stand only what the values are, as in "Hours, May".
	rest := slices.DeleteFunc(words, func(w string) bool { return vocab.Month([]byte(w)) != 0 || w[0] <= '9' })
	if what := strings.Join(rest, " "); len(rest) == len(words) || len(rest) > 0 && measureOf(what) == "" && vocab.Unit([]byte(what)) == "" {
		return value.Date{}, false
	}
	p := value.FindPeriod(text)
	return value.Date{Year: p.Year(), Month: p.Month}, p.Month != 0
}

// measureOf returns meter, worked or hours if the text speaks of one.
func measureOf(text string) schema.Field {
	mentions := vocab.Mentions(text)
	for _, measure := range schema.MeasuresOfUse {
		if slices.Contains(mentions, measure) {
			return measure
		}
	}
	return ""
}

// takeAcross reads the layout as hours with a column for each month or day, and
// reports whether it is one.
func (l *Layout) takeAcross(s Sample, settings Settings) bool {
	heading := slices.IndexFunc(l.Header, runsAcross)
	if heading < 0 || settings.Table != "" && settings.Table != schema.Hours && !settings.Shared {
		return false
	}
	dated := l.dateColumns(l.Header[heading:], s.Merges, settings)
	if len(dated) == 0 && l.Doubt == nil {
		return false
	}
	texts := l.titles(s)
	for _, c := range l.Columns {
		if c.Date.Month == 0 && !c.completes && (len(c.Meanings) > 0 || c.Filled == 0 || c.Numbers == 0) {
			texts = slices.Insert(texts, 0, c.Title)
		}
	}
	if len(dated) > 0 {
		texts = slices.Insert(texts, 0, dated[0].Title)
	}
	l.Kind, l.Across = schema.Hours, true
	measure, unit, other := acrossMeasure(texts, l, settings)
	for _, c := range dated {
		c.Field, c.Meaning, c.Unit, c.Meanings = measure, measure, unit, nil
	}
	l.assign([]schema.Field{schema.Unit, schema.Year, schema.Group, schema.StartMeter}, settings, false)
	if first := l.Columns[0]; !l.has(schema.Unit) && first.Field == "" && first.Filled > 0 && len(dated) > 0 &&
		first.Meanings[schema.Component] == 0 && l.Columns[1] == dated[0] && (first.Title == "" || measureOf(first.Title) != "" || strings.ContainsAny(first.Title, `/\`)) {
		first.Field, first.Meaning, first.Guessed = schema.Unit, schema.Unit, true
	}
	switch {
	case other != "" && settings.Table == "":
		l.Doubt = otherMeasure(other)
	case l.Doubt != nil:
	case !l.has(schema.Unit):
		likeliest := l.copy()
		likeliest.assign([]schema.Field{schema.Unit}, settings, true)
		l.Doubt = l.lacks(likeliest, MaybeRecords)
		if measure != schema.MeterOrWorked || s.SheetName == "" || settings.Table != "" {
			l.Doubt.Level = Records
		}
	default:
		l.giveYears(dated, texts)
		l.flagUndated(dated)
	}
	return true
}

func otherMeasure(title string) *Doubt {
	return &Doubt{Key: "sheet_passed_over.other_measure", Texts: map[string]string{"word": title}, Level: MaybeRecords}
}

// acrossMeasure finds in the titles what the values are, or the word that shows
// them to be something else than operating time.
func acrossMeasure(texts []string, l *Layout, settings Settings) (measure schema.Field, unit, other string) {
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
		if m := measureOf(text); m != "" && (measure == "" || measure == schema.MeterOrWorked) {
			measure = m
		}
	}
	if !schema.MeterOrWorked.Measures(unit) {
		return schema.MeterOrWorked, "", unit
	}
	// A mapping of worked or meter to a month's column speaks for all of them.
	for _, m := range settings.Mappings {
		if (m.Field == schema.Worked || m.Field == schema.Meter) && slices.ContainsFunc(l.Columns, func(c *Column) bool { return (c.Date.Month != 0 || l.UnitsAcross) && c.IsCalled(m.Header) }) {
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
func (l *Layout) dateColumns(heading []sheet.Row, merges []sheet.Merge, settings Settings) []*Column {
	order, ok := headingOrder(heading[0], settings.DateOrder)
	if !ok {
		l.Doubt = &Doubt{Key: "date_order.across", Level: Records}
		return nil
	}
	var dated, numbered, quarters []*Column
	for _, c := range l.Columns {
		cell := cellOver(heading, c.Index, merges)
		if cell == nil {
			continue
		}
		if below := CellAt(heading[len(heading)-1], c.Index); len(heading) > 1 && below != nil && vocab.OtherMeasure.IsIn(Text(below)) {
			c.Meanings, c.completes = nil, true
			continue
		}
		if c.Date, ok = headingDate(Text(cell), order); ok {
			if c.Date.Year == 0 {
				c.Date.Year = value.FindPeriod(c.Title).Year()
			}
			dated = append(dated, c)
		} else if _, ok := value.ParseQuarter(cell.Text); ok {
			c.Date, quarters = value.Date{}, append(quarters, c)
		} else if c.Date = (value.Date{}); isData(cell) || romanMonth(cell) != 0 {
			numbered = append(numbered, c)
		}
	}
	if len(dated) > 0 {
		// A spreadsheet turns a typed month into its first day.
		if !slices.ContainsFunc(dated, func(c *Column) bool { return c.Date.Day > 1 && !c.Date.IsLastDay() }) &&
			!slices.ContainsFunc(dated, func(c *Column) bool { return (c.Date.Day > 1) != (dated[0].Date.Day > 1) }) {
			l.FirstDays = dated[0].Date.Day == 1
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
	if len(numbered) > 12 && l.Period.Month == 0 {
		l.Doubt = &Doubt{Key: "no_period", Level: Records}
		return nil
	}
	for i, c := range numbered {
		if c.Date = (value.Date{Year: value.FindPeriod(c.Title).Year(), Month: i + 1}); len(numbered) > 12 {
			c.Date = value.Date{Month: l.Period.Month, Day: i + 1}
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
func (l *Layout) giveYears(dated []*Column, texts []string) {
	years := []int{l.Period.Year}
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
		if c.Date.Year == 0 && !l.has(schema.Year) {
			if c.Date.Month < last {
				year++
			}
			if c.Date.Year = year; years[0] == 0 || year > years[len(years)-1] {
				l.Doubt = &Doubt{Key: "no_year", Texts: map[string]string{"header": c.Title}, Level: Records}
				return
			}
		}
		if last = c.Date.Month; seen[c.Date] != nil {
			l.Doubt = &Doubt{Key: "two_columns.month", Texts: map[string]string{"first": seen[c.Date].Title, "second": c.Title}, Level: Records}
			return
		}
		seen[c.Date] = c
	}
}

// flagUndated marks the columns of numbers among the months whose headings were
// not understood: one may be a month that is misspelled.
func (l *Layout) flagUndated(dated []*Column) {
	for _, c := range l.Columns {
		among := dated[0].Index-1 <= c.Index && c.Index <= dated[len(dated)-1].Index+1
		if among && c.Field == "" && c.mostly(c.Numbers) && len(c.Meanings) == 0 && !c.completes && !vocab.Portion.IsIn(strings.TrimRight(c.Title, "1234")) && vocab.TotalLabel([]byte(c.Title)) == vocab.NoLabel {
			c.Resembles = schema.Month
		}
	}
}
