package survey

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// readings are a header's best reading as each kind of table.
type readings map[schema.Table]*Table

// A tableRule says which kind of table the rows are, or nothing. It gives a doubt
// too where they fit a second.
type tableRule func(as readings, s Sample) (schema.Table, *Doubt)

// tableRules are tried in order, the most particular first.
var tableRules = []tableRule{
	wearTable, oneFailureEach, storeIssues, stockList, timesBetweenFailures, datesOfParts, lifeTable, eventLog, meterLog, unitList, unitConditions, partList, faultRegister,
}

func choose(as readings, s Sample) (schema.Table, *Doubt) {
	for _, rule := range tableRules {
		if kind, doubt := rule(as, s); kind != "" {
			return kind, doubt
		}
	}
	return "", nil
}

func tableIf(holds bool, kind schema.Table) (schema.Table, *Doubt) {
	if holds {
		return kind, nil
	}
	return "", nil
}

// either asks which of two tables it is. The likelier is the first option.
func either(first, second, likelier schema.Table) *Doubt {
	return &Doubt{Key: "which_table", Texts: map[string]string{"first": string(first), "second": string(second)}, Level: Records, Likeliest: &Answer{Table: likelier}}
}

func (t *Table) isComplete() bool { return t.missing() == "" }

// isLogged reports whether headers name a unit and a date for each row.
func (as readings) isLogged() bool {
	return as[schema.Events].isDated() && as[schema.Events].headed(schema.Unit)
}

func (as readings) areEvents() bool {
	return as[schema.Events].isComplete() && as[schema.Events].showsEvents()
}

// stockList: a stock, a lead time or a number on each machine makes a list of
// parts, though it may give their service life too.
func stockList(as readings, _ Sample) (schema.Table, *Doubt) {
	parts := as[schema.Parts]
	return tableIf(parts.isComplete() && parts.plainly(schema.PerUnit, schema.Stock, schema.LeadDays) && !as[schema.Lives].has(schema.Status) &&
		!(as.isLogged() && as[schema.Events].plainly(schema.Unit) && as.areEvents()), schema.Parts)
}

// timesBetweenFailures: the time since a machine's last failure is never the life
// of the part named beside it. With no machine named, that is asked for. A header
// that also means a life is one unless the machines repeat.
func timesBetweenFailures(as readings, _ Sample) (schema.Table, *Doubt) {
	events := as[schema.Events]
	since, unit := events.Column(schema.SinceLast), events.Column(schema.Unit)
	if since == nil || since.Match <= vocab.Weak || as[schema.Lives].has(schema.Status) && (since.Meanings[schema.Life] > 0 || !events.has(schema.Component)) {
		return "", nil
	}
	if unit != nil && (unit.From != "" || len(unit.distinct) < unit.Filled || since.Meanings[schema.Life] == 0) {
		return schema.Events, nil
	} else if unit == nil && events.has(schema.Component) && since.Meanings[schema.Life] == 0 {
		return schema.Events, events.lacks(events, Records)
	}
	return "", nil
}

// datesOfParts: a row with the dates at which a part was installed and failed is
// a life. In a log of repairs, a date of installation is the machine's.
func datesOfParts(as readings, _ Sample) (schema.Table, *Doubt) {
	lives, events := as[schema.Lives], as[schema.Events]
	if !lives.has(schema.Installed) || !lives.has(schema.Failed) {
		return "", nil
	}
	unit := events.Column(schema.Unit)
	ofMachine := unit != nil && unit.From == "" && len(unit.distinct) < unit.Filled && lives.decides(unit, lives.Column(schema.Installed)) &&
		!(events.has(schema.Component) && lives.Column(schema.Failed).Filled < unit.Filled)
	return tableIf(!ofMachine && !events.has(schema.Kind, schema.RepairHours, schema.Restored), schema.Lives)
}

// lifeTable: a column of lives makes one, unless the other columns could as well
// be a price list's or a log's.
func lifeTable(as readings, _ Sample) (schema.Table, *Doubt) {
	lives, events, parts := as[schema.Lives], as[schema.Events], as[schema.Parts]
	if lives.has(schema.LastSound) && lives.has(schema.LifeTo) {
		return schema.Lives, nil
	} else if !lives.has(schema.Life) || !showsLives(lives, events) {
		return "", nil
	}
	switch plain := lives.plainly(schema.Life, schema.SinceLast); {
	case plain && !lives.has(schema.Status) && parts.isComplete() && parts.plainly(schema.Price):
		return schema.Lives, either(schema.Lives, schema.Parts, schema.Parts)
	case plain && !lives.has(schema.Status) && as.isLogged() && as.areEvents() && events.has(schema.Kind, schema.DiagnosisHours, schema.RepairHours, schema.WaitingHours, schema.Restored):
		return schema.Lives, either(schema.Lives, schema.Events, schema.Events)
	case !plain && as.isLogged() && as.areEvents():
		return schema.Lives, either(schema.Lives, schema.Events, schema.Events)
	case !plain && as.isLogged():
		return schema.Lives, either(schema.Lives, schema.Hours, schema.Hours)
	}
	return schema.Lives, nil
}

// eventLog: rows are events only with a column that readings do not have, since
// readings must never be counted as failures.
func eventLog(as readings, _ Sample) (schema.Table, *Doubt) {
	if hours := as[schema.Hours]; as.areEvents() && hours.isComplete() && hours.headed(schema.MeasuresOfUse...) && mayBeReadings(hours, as[schema.Events]) {
		return schema.Events, either(schema.Hours, schema.Events, schema.Hours)
	}
	return tableIf(as.areEvents(), schema.Events)
}

// meterLog: a unit, a date and operating time are hours. But codes under "Type"
// may be kinds, unless they go with the unit as its make does.
func meterLog(as readings, _ Sample) (schema.Table, *Doubt) {
	hours := as[schema.Hours]
	if !hours.isComplete() || !hours.isDated() && hours.hasIndicators() {
		return "", nil
	} else if kind := as[schema.Events].Column(schema.Kind); kind != nil && kind.Filled > 0 && !hours.describesUnit(kind) {
		return schema.Events, either(schema.Hours, schema.Events, schema.Events)
	} else if text := as[schema.Events].Column(schema.Description); text != nil && text.Match > vocab.Weak && text.isPhrases() && text.Filled == hours.Column(schema.Unit).Filled {
		return schema.Events, either(schema.Hours, schema.Events, schema.Events) // a job on every row
	}
	return schema.Hours, nil
}

// unitList: units with their groups or dates of service, and nothing that happened.
func unitList(as readings, _ Sample) (schema.Table, *Doubt) {
	units := as[schema.Units]
	if units.isComplete() && units.Column(schema.Unit).repeats() && units.hasUnusedDates() {
		return "", nil // a log whose dates were not understood
	}
	return tableIf(units.isComplete() && units.has(schema.Group, schema.StartMeter, schema.InService, schema.Retired, schema.FactorLevel, schema.FactorValue) && units.lists(as[schema.Events]), schema.Units)
}

// partList: likewise parts. A vague "Cost" needs a plain "Part" beside it.
func partList(as readings, _ Sample) (schema.Table, *Doubt) {
	parts := as[schema.Parts]
	hasFacts := parts.has(schema.PerUnit, schema.Stock, schema.LeadDays) || parts.plainly(schema.Price, schema.Group) || parts.has(schema.Price) && parts.plainly(schema.Component)
	return tableIf(parts.isComplete() && hasFacts && parts.lists(as[schema.Events]), schema.Parts)
}

// faultRegister: rows with no operating time are events if they describe each job,
// or have a text or a start and an end under words such as "stop" or "fault". Without those
// words, a start and an end may be those of a shift.
func faultRegister(as readings, s Sample) (schema.Table, *Doubt) {
	events := as[schema.Events]
	return tableIf(events.isComplete() && events.isDated() && (events.plainly(schema.Description) || (events.has(schema.Restored) || events.describesEachRow()) && events.speaksOfFailure(s)), schema.Events)
}

// describesEachRow is false of a check list, which has a text only where there was a fault.
func (t *Table) describesEachRow() bool {
	c := t.Column(schema.Description)
	return c != nil && c.isText() && c.clear == 0 && !c.mostly(c.ticks) && 10*c.Filled >= 9*len(t.records)
}

// speaksOfFailure reports whether the table's name, or the header of one of its
// times, has a word for a failure or a stop.
func (t *Table) speaksOfFailure(s Sample) bool {
	return t.speaksOf(vocab.OfFailure, s) || t.speaksOf(vocab.OfStop, s)
}

func (t *Table) speaksOf(subject vocab.Class, s Sample) bool {
	texts := append(t.titles(s)[:len(t.above)], s.OwnName())
	for _, c := range t.Columns {
		if c.Field == schema.Date || c.Field == schema.Restored || c.Field == schema.Description || c.Field.IsDuration() {
			texts = append(texts, c.Title)
		}
	}
	return slices.ContainsFunc(texts, subject.IsIn)
}

// showsEvents reports whether a column that only events have is there. A duration
// that only its values or its unit tell may be the length of a shift.
func (t *Table) showsEvents() bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool {
		switch {
		case c.Field == schema.Kind:
			return c.kinds > 0 || c.mapped || len(t.Body) == 0 || c.Match > vocab.Weak && c.some(func(text []byte) bool { return vocab.IsFailure(vocab.ProposeKind(string(text))) })
		case c.Field == schema.Component:
			return c.Match > vocab.Weak || c.Guessed && c.namesParts()
		case c.Field.IsDuration():
			return c.Match >= vocab.Weak || c.hinting(c.Meaning) != nil
		}
		return c.Field == schema.Restored && c.Match > vocab.Weak || c.Field == schema.Date && c.Meaning == schema.FailureDate || c.Field == schema.Mode && c.Match > vocab.Weak
	})
}

// showsLives reports whether the rows are lives. A column such as "hours" could
// be anything, so with it the other columns must agree.
func showsLives(t *Table, events *Table) bool {
	life, status := t.Column(schema.Life), t.Column(schema.Status)
	if len(t.Columns) == 1 || t.known() < 2 {
		// It may be a title, or a word in a page of notes.
		if len(t.Body) > 0 && !life.mostly(life.Numbers) && (life.Match < vocab.Exact || life.Numbers == 0) || len(t.Body) == 0 && !t.plainly(schema.Life) {
			return false
		}
		if len(t.Body) > 0 && (layout.IsHeader(t.Body[0]) || len(t.Header[0].Cells) == 1 && len(t.Body[0].Cells) > 1 && layout.DataCells(t.Body[0]) == 0) {
			return false
		}
	}
	logged := events.isDated() && events.headed(schema.Unit)
	switch {
	case t.plainly(schema.Life, schema.SinceLast) || life.mapped:
		return !logged || !events.has(schema.Meter) || status != nil && status.suspensions > 0
	case life.Meaning == schema.Meter && events.headed(schema.Unit) && (status == nil || status.suspensions == 0):
		return false
	case status != nil && status.suspensions > 0:
		return !logged || status.suspensions < status.statuses // else it is the state of the machine
	case status != nil && (status.Meaning != schema.Status || status.Match > vocab.Weak || status.ticks > 0 || !events.headed(schema.Unit)):
		return !events.isDated()
	}
	return !events.plainly(schema.Unit) && !slices.ContainsFunc(t.Columns, func(c *Column) bool {
		isLabel := c.Meanings[schema.Aside] > 0 && (!c.isText() || c.Meanings[schema.Description] > 0) || c.Meanings[schema.Unit] > 0 && c.Meanings[schema.Component] == 0 || c.Title == ""
		return c.Filled > 0 && (c.Field == "" && (!isLabel || c.mostly(c.Dates)) || c.Field == schema.Component && c.Match == vocab.Weak && status == nil)
	})
}

// mayBeReadings reports whether rows with a column of events could still be
// those of operating time, as where each month's row has its downtime too.
func mayBeReadings(t *Table, events *Table) bool {
	kind := events.Column(schema.Kind)
	switch {
	case t.plainly(schema.Worked) && !events.has(schema.Meter):
		return true
	case events.plainly(schema.Component, schema.FailureDate) || kind != nil && kind.kinds > 0:
		return false
	case !events.has(schema.Date):
		return true
	}
	return slices.ContainsFunc(events.Body, func(row sheet.Row) bool {
		return layout.CellAt(row, events.Column(schema.Date).Index) != nil && layout.DataCells(row) > 0 && !slices.ContainsFunc(events.Columns, func(c *Column) bool {
			cell := layout.CellAt(row, c.Index)
			if cell == nil || !c.Field.IsDuration() && c.Field != schema.Restored {
				return false
			}
			n, _ := layout.Number(cell)
			return n != 0 || c.Field == schema.Restored
		})
	})
}

// describesUnit reports whether a column says the same on all rows of a unit,
// as the type of a machine does.
func (t *Table) describesUnit(c *Column) bool {
	return c.Meanings[schema.Group]+c.Meanings[schema.Variant] > 0 && t.decides(t.Column(schema.Unit), c)
}

// lists reports whether the rows are a list of things, with no dates or meters
// of events.
func (t *Table) lists(events *Table) bool {
	for i, c := range t.Columns {
		if field := events.Columns[i].Field; c.Field == "" && events.Columns[i].Match >= vocab.Weak && slices.Contains([]schema.Field{schema.Date, schema.Month, schema.Meter}, field) {
			return false
		} else if c.Field == "" && (c.Meanings[schema.Worked] > 0 || c.Meanings[schema.Life] > vocab.Weak || c.Meanings[schema.Status] > 0 && c.statuses > 0 && t.Kind == schema.Parts) {
			return false
		} else if t.Kind == schema.Units && c.Field == "" && (events.Columns[i].Match > vocab.Weak && field == schema.Component || c.Meanings[schema.Stock] > 0) {
			return false
		}
	}
	return t.plainly(t.Kind.Fields()...)
}
