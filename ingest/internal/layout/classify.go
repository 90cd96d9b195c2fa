package layout

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// classify decides which kind of table the header makes, and assigns its
// columns. If it makes none, it sets the Doubt.
func (l *Layout) classify(s Sample, settings Settings) {
	if l.takeAcross(s, settings) {
		return
	}
	as := map[schema.Table]*Layout{}
	for _, kind := range schema.Tables() {
		as[kind] = l.as(kind, settings)
	}
	kind, doubt := choose(as)
	if forced := settings.Table; forced != "" && !(doubt == nil && isSpared(s, kind, as[forced], settings)) {
		as[forced].MayBeReadings = settings.Shared && forced == schema.Events && kind == schema.Hours && doubt == nil
		kind, doubt = forced, nil
		if missing := as[forced].missing(); missing != "" {
			doubt = as[forced].lacks(forced, missing, Records)
		}
	}
	if kind == "" {
		kind = nearest(as)
		doubt = as[kind].explain(s.SheetName == "")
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
func (l *Layout) as(kind schema.Table, settings Settings) *Layout {
	copied := *l
	copied.Kind, copied.Columns = kind, make([]*Column, len(l.Columns))
	for i, c := range l.Columns {
		column := *c
		copied.Columns[i] = &column
	}
	copied.assign(kind.Fields(), settings)
	if day := copied.Column(schema.Day); day != nil && (copied.has(schema.Date) || l.Period.Month == 0 && !copied.has(schema.Month)) {
		day.Field = ""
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

// missing returns a required field that has no column, or "".
func (l *Layout) missing() schema.Field {
	monthNamed := l.Period.Month != 0 && (l.Period.Year != 0 || l.has(schema.Year)) && !l.hasUnusedDates()
	for _, either := range l.Kind.Required() {
		if !l.has(either...) && !(either[0] == schema.Date && monthNamed) {
			return either[0]
		}
	}
	return ""
}

func (l *Layout) hasUnusedDates() bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Field == "" && c.mostly(c.Dates) })
}

// choose picks the kind that the columns show, or none. It gives a doubt where
// they show two.
func choose(as map[schema.Table]*Layout) (kind schema.Table, doubt *Doubt) {
	for _, table := range schema.Tables() {
		if l := as[table]; l.plainly(table.Telltale()...) && l.missing() == "" {
			return table, nil
		}
	}
	lives, hours, events, units, parts := as[schema.Lives], as[schema.Hours], as[schema.Events], as[schema.Units], as[schema.Parts]
	isEvents := events.missing() == "" && events.showsEvents()
	logged := events.isDated() && events.has(schema.Unit)
	switch {
	case parts.missing() == "" && parts.plainly(schema.PerUnit, schema.Stock, schema.LeadDays) && !lives.has(schema.Status) && !(logged && events.plainly(schema.Unit) && isEvents):
		return schema.Parts, nil
	case lives.missing() == "" && lives.showsLives(events):
		if lives.plainly(schema.Life) && !lives.has(schema.Status) && (parts.missing() == "" && parts.plainly(schema.Price)) {
			return schema.Lives, either(schema.Lives, schema.Parts)
		} else if lives.plainly(schema.Life) && isEvents && logged && !lives.has(schema.Status) && events.has(schema.Kind, schema.DiagnosisHours, schema.RepairHours, schema.WaitingHours, schema.Restored) {
			return schema.Lives, either(schema.Lives, schema.Events)
		} else if logged && !lives.plainly(schema.Life) && !lives.Column(schema.Life).mapped {
			return schema.Lives, either(schema.Lives, map[bool]schema.Table{true: schema.Events, false: schema.Hours}[isEvents])
		}
		return schema.Lives, nil
	case isEvents && hours.missing() == "" && hours.mayBeReadings(events):
		return schema.Events, either(schema.Hours, schema.Events)
	case isEvents:
		return schema.Events, nil
	case hours.missing() == "" && (hours.isDated() || !hours.hasIndicators()):
		if kind := events.Column(schema.Kind); kind != nil && kind.Filled > 0 && !hours.describesUnit(kind) {
			return schema.Events, either(schema.Hours, schema.Events)
		}
		return schema.Hours, nil
	case units.missing() == "" && units.has(schema.Group, schema.StartMeter, schema.InService, schema.Retired) && units.lists(events):
		return schema.Units, nil
	case parts.missing() == "" && (parts.has(schema.PerUnit, schema.Stock, schema.LeadDays) || parts.plainly(schema.Price, schema.Group) || parts.has(schema.Price) && parts.plainly(schema.Component)) && parts.lists(events):
		return schema.Parts, nil
	}
	return "", nil
}

func either(first, second schema.Table) *Doubt {
	return &Doubt{Key: "which_table", Texts: map[string]string{"first": string(first), "second": string(second)}, Level: Records}
}

// showsEvents reports whether a column that only events have is there.
func (l *Layout) showsEvents() bool {
	kind := l.Column(schema.Kind)
	return l.plainly(schema.Component, schema.FailureDate, schema.DiagnosisHours, schema.RepairHours, schema.Downtime, schema.WaitingHours, schema.Restored) ||
		kind != nil && (kind.kinds > 0 || kind.mapped || len(l.Body) == 0) ||
		l.has(schema.DiagnosisHours, schema.RepairHours, schema.WaitingHours) ||
		slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Meaning == schema.FailureDate && c.Field == schema.Date })
}

// showsLives reports whether the rows are lives. A column such as "hours" could
// be anything, so with it the other columns must agree.
func (l *Layout) showsLives(events *Layout) bool {
	life, status := l.Column(schema.Life), l.Column(schema.Status)
	if len(l.Columns) == 1 || l.known() < 2 {
		// It may be a title, or a word in a page of notes.
		if len(l.Body) > 0 && !life.mostly(life.Numbers) && (life.Match < vocab.Exact || life.Numbers == 0) || len(l.Body) == 0 && !l.plainly(schema.Life) {
			return false
		}
		if len(l.Body) > 0 && (IsHeader(l.Body[0]) || len(l.Header[0].Cells) == 1 && len(l.Body[0].Cells) > 1 && dataCells(l.Body[0]) == 0) {
			return false
		}
	}
	logged := events.isDated() && events.has(schema.Unit)
	switch {
	case l.plainly(schema.Life) || life.mapped:
		return !logged || !events.has(schema.Meter) || status != nil && status.suspensions > 0
	case life.Meaning == schema.Meter && events.has(schema.Unit) && (status == nil || status.suspensions == 0):
		return false
	case status != nil && status.suspensions > 0:
		return !logged || status.suspensions < status.statuses // else it is the state of the machine
	case status != nil && (status.Meaning != schema.Status || status.Match > vocab.Weak || status.ticks > 0 || !events.has(schema.Unit)):
		return !events.isDated()
	}
	return !events.plainly(schema.Unit) && !slices.ContainsFunc(l.Columns, func(c *Column) bool {
		isLabel := c.Meanings[schema.Aside] > 0 || c.Meanings[schema.Unit] > 0 && c.Meanings[schema.Component] == 0 || c.Title == ""
		return c.Filled > 0 && (c.Field == "" && (!isLabel || c.mostly(c.Dates)) || c.Field == schema.Component && c.Match == vocab.Weak && status == nil)
	})
}

// mayBeReadings reports whether rows with a column of events could still be
// those of operating time, as where each month's row has its downtime too.
func (l *Layout) mayBeReadings(events *Layout) bool {
	kind := events.Column(schema.Kind)
	switch {
	case l.plainly(schema.Worked) && !events.has(schema.Meter):
		return true
	case events.plainly(schema.Component, schema.FailureDate) || kind != nil && kind.kinds > 0:
		return false
	case !events.has(schema.Date):
		return true
	}
	return slices.ContainsFunc(events.Body, func(row sheet.Row) bool {
		return CellAt(row, events.Column(schema.Date).Index) != nil && dataCells(row) > 0 && !slices.ContainsFunc(events.Columns, func(c *Column) bool {
			cell := CellAt(row, c.Index)
			if cell == nil || !c.Field.IsDuration() && c.Field != schema.Restored {
				return false
			}
			n, _ := number(cell)
			return n != 0 || c.Field == schema.Restored
		})
	})
}

// describesUnit reports whether a column says the same on all rows of a unit,
// as the type of a machine does.
func (l *Layout) describesUnit(c *Column) bool {
	return c.Meanings[schema.Group]+c.Meanings[schema.Variant] > 0 && l.decides(l.Column(schema.Unit), c)
}

// lists reports whether the rows are a list of things, with no dates or meters
// of events.
func (l *Layout) lists(events *Layout) bool {
	for i, c := range l.Columns {
		if field := events.Columns[i].Field; c.Field == "" && slices.Contains([]schema.Field{schema.Date, schema.Month, schema.Meter}, field) {
			return false
		} else if c.Field == "" && (c.Meanings[schema.Worked] > 0 || c.Meanings[schema.Life] > vocab.Weak || c.Meanings[schema.Status] > 0 && c.statuses > 0 && l.Kind == schema.Parts) {
			return false
		} else if l.Kind == schema.Units && c.Field == "" && (events.Columns[i].Match > vocab.Weak && field == schema.Component || c.Meanings[schema.Stock] > 0) {
			return false
		}
	}
	return l.plainly(l.Kind.Fields()...)
}

// nearest returns the kind of table that uses the most columns.
func nearest(as map[schema.Table]*Layout) schema.Table {
	if events := as[schema.Events]; as[schema.Lives].has(schema.Life) && !events.isDated() && !events.plainly(schema.Unit) && !events.hasUnusedDates() && events.Period.Month == 0 {
		return schema.Lives
	}
	best, most := schema.Table(""), -1
	for _, kind := range []schema.Table{schema.Hours, schema.Events, schema.Lives, schema.Units, schema.Parts} {
		score := 0
		for _, c := range as[kind].Columns {
			if c.Field != "" {
				score += int(c.Match) + 1
			}
		}
		if score > most {
			best, most = kind, score
		}
	}
	return best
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
	if date := l.Column(schema.Date); date != nil {
		drop(schema.Month, nil)
		if date.TimedDates > 0 {
			drop(schema.Time, nil)
		}
	} else if !l.has(schema.Day) {
		drop(schema.Time, nil)
	}
	if !l.has(schema.Restored) {
		drop(schema.RestoredTime, nil)
	}
	if l.Kind == schema.Hours {
		// A meter needs no starting value, so it is preferred.
		for _, field := range []schema.Field{schema.Meter, schema.Worked, schema.MeterOrWorked} {
			if best := l.Column(field); best != nil && (best.Filled > 0 || len(l.Body) == 0) {
				drop(schema.Meter, best)
				drop(schema.Worked, best)
				drop(schema.MeterOrWorked, best)
				break
			}
		}
		l.assign([]schema.Field{schema.StartMeter}, settings)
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
