package layout

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// classify decides which kind of table the header makes, and assigns its
// columns. If it makes none, it sets the Doubt.
func (l *Layout) classify(s Sample, settings Settings) {
	if l.takeAcross(s, settings) {
		return
	}
	as := readings{}
	for _, kind := range schema.Tables() {
		as[kind] = l.as(kind, settings, false)
	}
	kind, doubt := choose(as, s)
	if forced := settings.Table; forced != "" && !(doubt == nil && isSpared(s, kind, as[forced], settings)) {
		as[forced].MayBeReadings = settings.Shared && forced == schema.Events && kind == schema.Hours && doubt == nil
		kind, doubt = forced, nil
		if as[forced].missing() != "" && !as[forced].isUndatedWork() {
			doubt = as[forced].lacks(l.as(forced, settings, true), Records)
		}
	}
	if kind == "" {
		var blind bool
		kind, blind = l.nearest(as, s, settings)
		if doubt = as[kind].whyNoTable(l.as(kind, settings, true), s.SheetName == ""); doubt.Cure != nil {
			if doubt.Cure.Blind = blind; kind == schema.Events && !as[kind].showsEvents() && !as[kind].has(schema.Restored) && as[kind].mayHoldAmounts(blind) {
				doubt.Cure = nil
			}
		}
	}
	*l = *as[kind]
	if doubt != nil {
		l.Doubt = doubt
	} else if l.Doubt == nil {
		l.refine(settings)
	}
	if l.Doubt != nil && !l.hasRecords() {
		l.Doubt = &Doubt{Key: "sheet_passed_over"}
	}
}

// isSpared reports whether a sheet that is plainly of one kind stays so, though
// the study gives another for all the sheets of its file. Failures with only a
// date and a meter look just like readings, so there the name must agree.
func isSpared(s Sample, kind schema.Table, forced *Layout, settings Settings) bool {
	if !settings.Shared || kind == "" || forced.hasMapped(settings) {
		return false
	}
	return kind != schema.Hours || forced.Kind != schema.Events || forced.missing() != "" || measureOf(cmp.Or(s.SheetName, s.FileName)) != ""
}

// as returns the layout as it would be for one kind of table.
func (l *Layout) as(kind schema.Table, settings Settings, lenient bool) *Layout {
	copied := l.copy()
	copied.Kind = kind
	copied.reserveFactors(settings)
	copied.assign(kind.Fields(), settings, lenient)
	return copied
}

func (l *Layout) copy() *Layout {
	copied := *l
	copied.Columns = make([]*Column, len(l.Columns))
	for i, c := range l.Columns {
		copied.Columns[i] = new(*c)
	}
	return &copied
}

// hasMapped reports whether the study maps columns, and all are in this sheet.
func (l *Layout) hasMapped(settings Settings) bool {
	return slices.ContainsFunc(settings.Mappings, func(m schema.Mapping) bool { return m.From == "" }) && !slices.ContainsFunc(settings.Mappings, func(m schema.Mapping) bool {
		return !m.LeavesOut() && !slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.IsCalled(m.Header) })
	})
}

// plainly reports whether one of the meanings has a column whose header leaves
// no doubt of it.
func (l *Layout) plainly(meanings ...schema.Field) bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool {
		return c.Field != "" && c.Match > vocab.Weak && slices.Contains(meanings, c.Meaning)
	})
}

func (l *Layout) isDated() bool { return l.has(schema.Date, schema.Month) }

// headed reports whether one of the fields has a column by its header, and not by
// its values alone.
func (l *Layout) headed(fields ...schema.Field) bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Match >= vocab.Weak && slices.Contains(fields, c.Field) })
}

// allMissing returns the required fields that have no column.
func (l *Layout) allMissing() (fields []schema.Field) {
	monthNamed := l.Period.Month != 0 && (l.Period.Year != 0 || l.has(schema.Year)) && !l.hasUnusedDates()
	for _, either := range l.Kind.Required() {
		if !l.has(either...) && !(either[0] == schema.Date && (monthNamed || l.Across)) {
			fields = append(fields, either[0])
		}
	}
	if l.has(schema.Installed) && !l.has(schema.Life, schema.Failed) {
		fields = append(fields, schema.Life)
	}
	return fields
}

// missing returns the first of them, or "".
func (l *Layout) missing() schema.Field { return cmp.Or(l.allMissing()...) }

// isUndatedWork is true of hours worked that have no dates, and so are those of the
// whole time observed.
func (l *Layout) isUndatedWork() bool {
	return l.Kind == schema.Hours && slices.Equal(l.allMissing(), []schema.Field{schema.Date}) && l.headed(schema.Worked) &&
		!l.has(schema.Meter, schema.Day, schema.Year) && !l.hasUnusedDates() && !l.Column(schema.Unit).repeats()
}

func (l *Layout) hasUnusedDates() bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Field == "" && c.mostly(c.Dates) })
}

// hasRecords reports whether anything below the header could be a record.
func (l *Layout) hasRecords() bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Numbers+c.Dates > 0 && 3*(c.Numbers+c.Dates) >= c.Filled }) ||
		len(l.Body) > 0 && l.plainly(schema.Unit, schema.Component) && l.plainly(schema.Kind, schema.Status)
}

// refine drops the columns that another makes needless.
func (l *Layout) refine(settings Settings) {
	drop := func(field schema.Field, rival *Column) {
		if c := l.Column(field); c != nil && c != rival {
			if c.Field = ""; rival != nil {
				c.Resembles, c.Rival = rival.Field, rival.Title
			}
		}
	}
	if l.has(schema.Date) {
		drop(schema.Month, nil)
	}
	if l.Kind == schema.Hours {
		// A meter needs no starting value, so it is preferred.
		for _, field := range []schema.Field{schema.Meter, schema.Worked, schema.MeterOrWorked} {
			if best := l.Column(field); best != nil && !(best.Guessed && l.headed(schema.MeasuresOfUse...)) && (best.Filled > 0 || len(l.Body) == 0) {
				drop(schema.Meter, best)
				drop(schema.Worked, best)
				drop(schema.MeterOrWorked, best)
				break
			}
		}
		l.assign([]schema.Field{schema.StartMeter}, settings, false)
		l.dateByEnd()
	}
	if kind := l.Column(schema.Kind); kind != nil && kind.kinds == 0 && !kind.mapped && l.has(schema.Unit) && l.describesUnit(kind) && l.unitsRepeat(kind) {
		kind.Field, kind.Resembles = "", schema.Kind
	}
}

// dateByEnd dates hours that run from one day to another by the second.
func (l *Layout) dateByEnd() {
	from := l.Column(schema.Date)
	if from == nil || from.mapped || !vocab.Beginning.IsIn(from.Title) {
		return
	}
	if to := l.unused(func(c *Column) bool { return c.Meanings[schema.Restored] > 0 && c.mostly(c.Dates) }); to != nil {
		to.Field, to.Meaning = schema.Date, schema.Date
		from.Field, from.Resembles, from.Rival = "", schema.Date, to.Title
	}
}

// unitsRepeat reports whether the sample is enough to show that a column goes
// with the unit: several of its values, and several rows for each unit.
func (l *Layout) unitsRepeat(c *Column) bool {
	units, values := map[string]bool{}, map[string]bool{}
	for _, row := range l.Body {
		if unit, cell := CellAt(row, l.Column(schema.Unit).Index), CellAt(row, c.Index); unit != nil && cell != nil {
			units[Text(unit)], values[Text(cell)] = true, true
		}
	}
	return len(values) > 1 && len(l.Body) >= 3*len(units)
}

// nearest returns the kind of table that the columns come closest to, and whether
// nothing but the lack of a better speaks for it.
func (l *Layout) nearest(as readings, s Sample, settings Settings) (kind schema.Table, blind bool) {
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
	if events.speaksOfFailure(s) || events.has(schema.Description) || l.as(schema.Events, settings, true).has(schema.Restored) {
		return schema.Events, false
	} else if l.as(schema.Hours, settings, true).has(schema.MeasuresOfUse...) && !events.has(schema.Component, schema.Kind) {
		return schema.Hours, true
	}
	return schema.Events, true
}

// mayHoldAmounts reports whether an unexplained column has numbers on some rows, or
// nothing yet. Then a row may be a day's or a shift's, with or without a failure.
// Numbers on every row count only if nothing else speaks for events.
func (l *Layout) mayHoldAmounts(blind bool) bool {
	return !l.describesEachRow() && slices.ContainsFunc(l.Columns, func(c *Column) bool {
		isTicket := c.wholes == c.Filled && len(c.distinct) == c.Filled && c.Filled == len(l.records)
		return c.Field == "" && len(c.Meanings) == 0 && c.Title != "" && (c.Filled == 0 || c.mostly(c.Numbers) && !isTicket) &&
			(blind || 2*c.Filled < len(l.records) && l.hasRowEachDay())
	})
}
