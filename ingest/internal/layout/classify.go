package layout

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// classify decides which kind of table the header makes, and assigns its
// columns. If it makes none, it sets the Doubt.
func (l *Layout) classify(s Sample, settings Settings) {
	if l.takeAcross(s, settings) {
		return
	}
	as := map[string]*Layout{}
	for kind := range fields {
		as[kind] = l.as(kind, settings)
	}
	kind, doubt := choose(as)
	if forced := settings.Table; forced != "" && !(doubt == nil && isSpared(s, kind, as[forced], settings)) {
		as[forced].MayBeReadings = settings.Shared && forced == "events" && kind == "hours" && doubt == nil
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
func isSpared(s Sample, kind string, forced *Layout, settings Settings) bool {
	if !settings.Shared || kind == "" || forced.hasMapped(settings) {
		return false
	}
	return kind != "hours" || forced.Kind != "events" || forced.missing() != "" || measureOf(cmp.Or(s.SheetName, s.FileName)) != ""
}

// as returns the layout as it would be for one kind of table.
func (l *Layout) as(kind string, settings Settings) *Layout {
	copied := *l
	copied.Kind, copied.Columns = kind, make([]*Column, len(l.Columns))
	for i, c := range l.Columns {
		column := *c
		copied.Columns[i] = &column
	}
	copied.assign(fields[kind], settings)
	if day := copied.Column("day"); day != nil && (copied.has("date") || l.Period.Month == 0 && !copied.has("month")) {
		day.Field = ""
	}
	return &copied
}

// hasMapped reports whether the study maps columns, and all are in this sheet.
func (l *Layout) hasMapped(settings Settings) bool {
	return slices.ContainsFunc(settings.Mappings, func(m Mapping) bool { return m.From == "" }) && !slices.ContainsFunc(settings.Mappings, func(m Mapping) bool {
		return !m.LeavesOut() && !slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.IsCalled(m.Header) })
	})
}

// plainly reports whether one of the meanings has a column whose header leaves
// no doubt of it.
func (l *Layout) plainly(meanings ...string) bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool {
		return c.Field != "" && c.Match > vocab.Weak && slices.Contains(meanings, c.Meaning)
	})
}

func (l *Layout) isDated() bool { return l.has("date", "month") }

// missing returns a required field that has no column, or "".
func (l *Layout) missing() string {
	monthNamed := l.Period.Month != 0 && (l.Period.Year != 0 || l.has("year"))
	switch {
	case l.Kind == "lives" && !l.has("life"):
		return "life"
	case l.Kind == "parts" && !l.has("component"):
		return "component"
	case l.Kind == "lives" || l.Kind == "parts":
	case !l.has("unit"):
		return "unit"
	case l.Kind == "hours" && !l.has("meter", "worked", "hours"):
		return "meter"
	case l.Kind != "units" && !l.isDated() && !(l.Kind == "events" && l.has("meter")) && !(monthNamed && !l.hasUnusedDates()):
		return "date"
	}
	return ""
}

func (l *Layout) hasUnusedDates() bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Field == "" && c.mostly(c.Dates) })
}

// choose picks the kind that the columns show, or none. It gives a doubt where
// they show two.
func choose(as map[string]*Layout) (kind string, doubt *Doubt) {
	lives, hours, events, units, parts := as["lives"], as["hours"], as["events"], as["units"], as["parts"]
	isEvents := events.missing() == "" && events.showsEvents()
	logged := events.isDated() && events.has("unit")
	switch {
	case parts.missing() == "" && parts.plainly("per_unit", "stock", "lead_days") && !lives.has("status") && !(logged && events.plainly("unit") && isEvents):
		return "parts", nil
	case lives.missing() == "" && lives.showsLives(events):
		if lives.plainly("life") && !lives.has("status") && (parts.missing() == "" && parts.plainly("price")) {
			return "lives", either("lives", "parts")
		} else if lives.plainly("life") && isEvents && logged && !lives.has("status") && events.has("kind", "diagnosis_hours", "repair_hours", "waiting_hours", "restored") {
			return "lives", either("lives", "events")
		} else if logged && !lives.plainly("life") && !lives.Column("life").mapped {
			return "lives", either("lives", map[bool]string{true: "events", false: "hours"}[isEvents])
		}
		return "lives", nil
	case isEvents && hours.missing() == "" && hours.mayBeReadings(events):
		return "events", either("hours", "events")
	case isEvents:
		return "events", nil
	case hours.missing() == "" && (hours.isDated() || !hours.hasIndicators()):
		if kind := events.Column("kind"); kind != nil && kind.Filled > 0 && !hours.describesUnit(kind) {
			return "events", either("hours", "events")
		}
		return "hours", nil
	case units.missing() == "" && units.has("group", "start_meter", "in_service", "retired") && units.lists(events):
		return "units", nil
	case parts.missing() == "" && (parts.has("per_unit", "stock", "lead_days") || parts.plainly("price", "group") || parts.has("price") && parts.plainly("component")) && parts.lists(events):
		return "parts", nil
	}
	return "", nil
}

func either(first, second string) *Doubt {
	return &Doubt{Key: "which_table", Texts: map[string]string{"first": first, "second": second}, Level: Records}
}

// showsEvents reports whether a column that only events have is there.
func (l *Layout) showsEvents() bool {
	kind := l.Column("kind")
	return l.plainly("component", "failure_date", "diagnosis_hours", "repair_hours", "downtime", "waiting_hours", "restored") ||
		kind != nil && (kind.kinds > 0 || kind.mapped || len(l.Body) == 0) ||
		l.has("diagnosis_hours", "repair_hours", "waiting_hours") ||
		slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Meaning == "failure_date" && c.Field == "date" })
}

// showsLives reports whether the rows are lives. A column such as "hours" could
// be anything, so with it the other columns must agree.
func (l *Layout) showsLives(events *Layout) bool {
	life, status := l.Column("life"), l.Column("status")
	if len(l.Columns) == 1 || l.known() < 2 {
		// It may be a title, or a word in a page of notes.
		if len(l.Body) > 0 && !life.mostly(life.Numbers) && (life.Match < vocab.Exact || life.Numbers == 0) || len(l.Body) == 0 && !l.plainly("life") {
			return false
		}
		if len(l.Body) > 0 && (IsHeader(l.Body[0]) || len(l.Header[0].Cells) == 1 && len(l.Body[0].Cells) > 1 && dataCells(l.Body[0]) == 0) {
			return false
		}
	}
	logged := events.isDated() && events.has("unit")
	switch {
	case l.plainly("life") || life.mapped:
		return !logged || !events.has("meter") || status != nil && status.suspensions > 0
	case life.Meaning == "meter" && events.has("unit") && (status == nil || status.suspensions == 0):
		return false
	case status != nil && status.suspensions > 0:
		return !logged || status.suspensions < status.statuses // else it is the state of the machine
	case status != nil && (status.Meaning != "status" || status.Match > vocab.Weak || status.ticks > 0 || !events.has("unit")):
		return !events.isDated()
	}
	return !events.plainly("unit") && !slices.ContainsFunc(l.Columns, func(c *Column) bool {
		isLabel := c.Meanings["aside"] > 0 || c.Meanings["unit"] > 0 && c.Meanings["component"] == 0 || c.Title == ""
		return c.Filled > 0 && (c.Field == "" && (!isLabel || c.mostly(c.Dates)) || c.Field == "component" && c.Match == vocab.Weak && status == nil)
	})
}

// mayBeReadings reports whether rows with a column of events could still be
// those of operating time, as where each month's row has its downtime too.
func (l *Layout) mayBeReadings(events *Layout) bool {
	kind := events.Column("kind")
	switch {
	case l.plainly("worked") && !events.has("meter"):
		return true
	case events.plainly("component", "failure_date") || kind != nil && kind.kinds > 0:
		return false
	case !events.has("date"):
		return true
	}
	return slices.ContainsFunc(events.Body, func(row sheet.Row) bool {
		return CellAt(row, events.Column("date").Index) != nil && dataCells(row) > 0 && !slices.ContainsFunc(events.Columns, func(c *Column) bool {
			cell := CellAt(row, c.Index)
			if cell == nil || !IsDuration(c.Field) && c.Field != "restored" {
				return false
			}
			n, _ := number(cell)
			return n != 0 || c.Field == "restored"
		})
	})
}

// describesUnit reports whether a column says the same on all rows of a unit,
// as the type of a machine does.
func (l *Layout) describesUnit(c *Column) bool {
	return c.Meanings["group"]+c.Meanings["variant"] > 0 && l.decides(l.Column("unit"), c)
}

// lists reports whether the rows are a list of things, with no dates or meters
// of events.
func (l *Layout) lists(events *Layout) bool {
	for i, c := range l.Columns {
		if field := events.Columns[i].Field; c.Field == "" && slices.Contains([]string{"date", "month", "meter"}, field) {
			return false
		} else if c.Field == "" && (c.Meanings["worked"] > 0 || c.Meanings["life"] > vocab.Weak || c.Meanings["status"] > 0 && c.statuses > 0 && l.Kind == "parts") {
			return false
		} else if l.Kind == "units" && c.Field == "" && (events.Columns[i].Match > vocab.Weak && field == "component" || c.Meanings["stock"] > 0) {
			return false
		}
	}
	return l.plainly(fields[l.Kind]...)
}

// nearest returns the kind of table that uses the most columns.
func nearest(as map[string]*Layout) string {
	if events := as["events"]; as["lives"].has("life") && !events.isDated() && !events.plainly("unit") && !events.hasUnusedDates() && events.Period.Month == 0 {
		return "lives"
	}
	best, most := "", -1
	for _, kind := range []string{"hours", "events", "lives", "units", "parts"} {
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
		len(l.Body) > 0 && l.plainly("unit", "component") && l.plainly("kind", "status")
}

// refine drops the columns that another makes needless.
func (l *Layout) refine(settings Settings) {
	drop := func(field string, rival *Column) {
		if c := l.Column(field); c != nil && c != rival {
			if c.Field = ""; rival != nil {
				c.Resembles, c.Rival = rival.Field, rival.Title
			}
		}
	}
	if date := l.Column("date"); date != nil {
		drop("month", nil)
		if date.TimedDates > 0 {
			drop("time", nil)
		}
	} else if !l.has("day") {
		drop("time", nil)
	}
	if !l.has("restored") {
		drop("restored_time", nil)
	}
	if l.Kind == "hours" {
		// A meter needs no starting value, so it is preferred.
		for _, field := range []string{"meter", "worked", "hours"} {
			if best := l.Column(field); best != nil && (best.Filled > 0 || len(l.Body) == 0) {
				drop("meter", best)
				drop("worked", best)
				drop("hours", best)
				break
			}
		}
		l.assign([]string{"start_meter"}, settings)
		l.dateByEnd()
	}
	if kind := l.Column("kind"); kind != nil && kind.kinds == 0 && !kind.mapped && l.has("unit") && l.describesUnit(kind) && l.unitsRepeat(kind) {
		kind.Field, kind.Resembles = "", "kind"
	}
}

// dateByEnd dates hours that run from one day to another by the second.
func (l *Layout) dateByEnd() {
	from := l.Column("date")
	if from == nil || from.mapped || !vocab.Beginning.IsIn(from.Title) {
		return
	}
	if to := l.unused(func(c *Column) bool { return c.Meanings["restored"] > 0 && c.mostly(c.Dates) }); to != nil {
		to.Field, to.Meaning = "date", "date"
		from.Field, from.Resembles, from.Rival = "", "date", to.Title
	}
}

// unitsRepeat reports whether the sample is enough to show that a column goes
// with the unit: several of its values, and several rows for each unit.
func (l *Layout) unitsRepeat(c *Column) bool {
	units, values := map[string]bool{}, map[string]bool{}
	for _, row := range l.Body {
		if unit, cell := CellAt(row, l.Column("unit").Index), CellAt(row, c.Index); unit != nil && cell != nil {
			units[Text(unit)], values[Text(cell)] = true, true
		}
	}
	return len(values) > 1 && len(l.Body) >= 3*len(units)
}
