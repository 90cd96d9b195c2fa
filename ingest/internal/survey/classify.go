package survey

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// classify decides which kind of table the header makes, and assigns its
// columns. If it makes none, it sets the Doubt.
func classify(t *Table, s Sample, settings Settings) {
	if takeAcross(t, s, settings) {
		return
	} else if settings.Table == schema.Returns && !settings.Shared {
		t.Kind, t.Doubt = schema.Returns, &Doubt{Key: "returns_months", Level: Records}
		return
	}
	as := readings{}
	for _, kind := range schema.Tables() {
		as[kind] = t.as(kind, settings, false)
	}
	kind, doubt := choose(as, s)
	if kind == schema.Wear {
		doubt = wearBesideLog(as, s, settings)
	}
	if forced := settings.Table; forced != "" && forced != schema.Returns && !(doubt == nil && isSpared(s, kind, as[forced], settings)) {
		as[forced].MayBeReadings = settings.Shared && forced == schema.Events && kind == schema.Hours && doubt == nil
		kind, doubt = forced, nil
		if as[forced].missing() != "" && !isUndatedWork(as[forced]) {
			doubt = as[forced].lacks(t.as(forced, settings, true), Records)
		}
	}
	if kind == "" {
		var blind bool
		kind, blind = nearest(t, as, s, settings)
		if doubt = whyNoTable(as[kind], t.as(kind, settings, true), s.SheetName == ""); doubt.Likeliest != nil {
			if doubt.Likeliest.Blind = blind; kind == schema.Events && !as[kind].showsEvents() && !as[kind].has(schema.Restored) && mayHoldAmounts(as[kind], blind) {
				doubt.Likeliest = nil
			}
		}
	}
	*t = *as[kind]
	if doubt != nil {
		t.Doubt = doubt
	} else if t.Doubt == nil {
		refine(t, settings)
	}
	if t.Doubt != nil && !hasRecords(t) && !settings.Closed {
		t.Doubt = &Doubt{Key: "sheet_passed_over"}
	}
}

// isSpared reports whether a sheet that is plainly of one kind stays so, though
// the study gives another for all the sheets of its file. Failures with only a
// date and a meter look just like readings, so there the name must agree.
func isSpared(s Sample, kind schema.Table, forced *Table, settings Settings) bool {
	if !settings.Shared || kind == "" || forced.hasMapped(settings) {
		return false
	}
	return kind != schema.Hours || forced.Kind != schema.Events || forced.missing() != "" || layout.MeasureOf(cmp.Or(s.SheetName, s.FileName)) != ""
}

// as returns the layout as it would be for one kind of table.
func (t *Table) as(kind schema.Table, settings Settings, lenient bool) *Table {
	copied := t.copy()
	copied.Kind, copied.hasOwnHeaders = kind, t.own(kind) != nil
	reserveFactors(copied, settings)
	copied.assign(kind.Fields(), settings, lenient)
	return copied
}

func (t *Table) copy() *Table {
	copied := *t
	copied.Columns = make([]*Column, len(t.Columns))
	for i, c := range t.Columns {
		copied.Columns[i] = new(*c)
	}
	return &copied
}

// hasMapped reports whether the study maps columns, and all are in this sheet.
func (cs Columns) hasMapped(settings Settings) bool {
	return slices.ContainsFunc(settings.Mappings, func(m schema.Mapping) bool { return m.From == "" }) && !slices.ContainsFunc(settings.Mappings, func(m schema.Mapping) bool {
		return !m.LeavesOut() && !slices.ContainsFunc(cs, func(c *Column) bool { return c.IsCalled(m.Header) })
	})
}

// plainly reports whether one of the meanings has a column whose header leaves
// no doubt of it.
func (cs Columns) plainly(meanings ...schema.Field) bool {
	return slices.ContainsFunc(cs, func(c *Column) bool {
		return c.Field != "" && c.Match > vocab.Weak && slices.Contains(meanings, c.Meaning)
	})
}

func (cs Columns) isDated() bool { return cs.has(schema.Date, schema.Month) }

// headed reports whether one of the fields has a column by its header, and not by
// its values alone.
func (cs Columns) headed(fields ...schema.Field) bool {
	return slices.ContainsFunc(cs, func(c *Column) bool { return c.Match >= vocab.Weak && slices.Contains(fields, c.Field) })
}

// allMissing returns the required fields that have no column.
func (t *Table) allMissing() (fields []schema.Field) {
	monthNamed := t.Period.Month != 0 && (t.Period.Year != 0 || t.has(schema.Year)) && !t.hasUnusedDates()
	for _, either := range t.Kind.Required() {
		if !t.has(either...) && !(either[0] == schema.Date && (monthNamed || t.Across)) {
			fields = append(fields, either[0])
		}
	}
	if t.has(schema.Installed) && !t.has(schema.Life, schema.Failed) {
		fields = append(fields, schema.Life)
	}
	return fields
}

// missing returns the first of them, or "".
func (t *Table) missing() schema.Field { return cmp.Or(t.allMissing()...) }

// isUndatedWork is true of hours worked that have no dates, and so are those of the
// whole time observed.
func isUndatedWork(t *Table) bool {
	return t.Kind == schema.Hours && slices.Equal(t.allMissing(), []schema.Field{schema.Date}) && t.headed(schema.Worked) &&
		!t.has(schema.Meter, schema.Day, schema.Year) && !t.hasUnusedDates() && !t.Column(schema.Unit).repeats()
}

func (cs Columns) hasUnusedDates() bool {
	return slices.ContainsFunc(cs, func(c *Column) bool { return c.Field == "" && c.mostly(c.Dates) })
}

// hasRecords reports whether anything below the header could be a record.
func hasRecords(t *Table) bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Numbers+c.Dates > 0 && 3*(c.Numbers+c.Dates) >= c.Filled }) ||
		len(t.Body) > 0 && t.plainly(schema.Unit, schema.Component) && t.plainly(schema.Kind, schema.Status)
}

// refine drops the columns that another makes needless.
func refine(t *Table, settings Settings) {
	drop := func(field schema.Field, rival *Column) {
		if c := t.Column(field); c != nil && c != rival {
			if c.Field = ""; rival != nil {
				c.Resembles, c.Rival = rival.Field, rival.Title
			}
		}
	}
	if t.has(schema.Date) {
		drop(schema.Month, nil)
	}
	if t.Kind == schema.Hours {
		// A meter needs no starting value, so it is preferred.
		for _, field := range []schema.Field{schema.Meter, schema.Worked, schema.MeterOrWorked} {
			if best := t.Column(field); best != nil && !(best.Guessed && t.headed(schema.MeasuresOfUse...)) && (best.Filled > 0 || len(t.Body) == 0) {
				drop(schema.Meter, best)
				drop(schema.Worked, best)
				drop(schema.MeterOrWorked, best)
				break
			}
		}
		t.assign([]schema.Field{schema.StartMeter}, settings, false)
		dateByEnd(t)
	}
	if kind := t.Column(schema.Kind); kind != nil && kind.kinds == 0 && !kind.mapped && t.has(schema.Unit) && t.describesUnit(kind) && unitsRepeat(t, kind) {
		kind.Field, kind.Resembles = "", schema.Kind
	}
}

// dateByEnd dates hours that run from one day to another by the second.
func dateByEnd(t *Table) {
	from := t.Column(schema.Date)
	if from == nil || from.mapped || !vocab.Beginning.IsIn(from.Title) {
		return
	}
	if to := t.unused(func(c *Column) bool { return c.Meanings[schema.Restored] > 0 && c.mostly(c.Dates) }); to != nil {
		to.Field, to.Meaning = schema.Date, schema.Date
		from.Field, from.Resembles, from.Rival = "", schema.Date, to.Title
	}
}

// unitsRepeat reports whether the sample is enough to show that a column goes
// with the unit: several of its values, and several rows for each unit.
func unitsRepeat(t *Table, c *Column) bool {
	units, values := map[string]bool{}, map[string]bool{}
	for _, row := range t.Body {
		if unit, cell := layout.CellAt(row, t.Column(schema.Unit).Index), layout.CellAt(row, c.Index); unit != nil && cell != nil {
			units[layout.Text(unit)], values[layout.Text(cell)] = true, true
		}
	}
	return len(values) > 1 && len(t.Body) >= 3*len(units)
}

// nearest returns the kind of table that the columns come closest to, and whether
// nothing but the lack of a better speaks for it.
func nearest(t *Table, as readings, s Sample, settings Settings) (kind schema.Table, blind bool) {
	events := as[schema.Events]
	if as[schema.Lives].has(schema.Life) && !events.isDated() && !events.plainly(schema.Unit) && !events.hasUnusedDates() && events.Period.Month == 0 {
		return schema.Lives, false
	}
	kind, most := "", -1
	for _, table := range []schema.Table{schema.Hours, schema.Events, schema.Lives, schema.Units, schema.Parts} {
		score := 0
		for _, c := range as[table].Columns {
			if c.Field != "" && c.Field != schema.Description {
				score += int(c.Match) + 1
			}
		}
		if score > most {
			kind, most = table, score
		}
	}
	if (kind != schema.Hours || as[kind].has(schema.MeasuresOfUse...)) && (kind != schema.Events || events.showsEvents()) {
		return kind, false
	}
	// Dates and units, and nothing known beside them. Numbers may be readings, and
	// those must never be counted as failures.
	if events.speaksOfFailure(s) || events.has(schema.Description) || t.as(schema.Events, settings, true).has(schema.Restored) {
		return schema.Events, false
	} else if t.as(schema.Hours, settings, true).has(schema.MeasuresOfUse...) && !events.has(schema.Component, schema.Kind) {
		return schema.Hours, true
	}
	return schema.Events, true
}

// mayHoldAmounts reports whether an unexplained column has numbers on some rows, or
// nothing yet. Then a row may be a day's or a shift's, with or without a failure.
// Numbers on every row count only if nothing else speaks for events.
func mayHoldAmounts(t *Table, blind bool) bool {
	return !t.describesEachRow() && slices.ContainsFunc(t.Columns, func(c *Column) bool {
		isTicket := c.wholes == c.Filled && len(c.distinct) == c.Filled && c.Filled == len(t.records)
		return c.Field == "" && len(c.Meanings) == 0 && c.Title != "" && (c.Filled == 0 || c.mostly(c.Numbers) && !isTicket) &&
			(blind || 2*c.Filled < len(t.records) && t.hasRowEachDay())
	})
}
