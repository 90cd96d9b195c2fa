package layout

import (
	"maps"
	"slices"

	"fleetlife/ingest/internal/mention"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// ticksForKind: a column such as "Planned" may say by yes and no which rows are failures.
func ticksForKind(l *Layout, settings Settings) {
	if c := l.unused(l.ticksKind); c != nil && !l.has(schema.Kind) && !settings.settles(schema.Kind) {
		l.Doubt = askKind("missing_column.ticks", l, c)
	}
}

// askKind asks whether a column says which rows are failures.
func askKind(key string, l *Layout, c *Column) *Doubt {
	return &Doubt{Key: key, Texts: map[string]string{"header": c.Name()}, Level: Records, Cure: cureBy(schema.Mapping{Field: schema.Kind, Header: l.StudyName(c)})}
}

// ticksKind reports whether a column such as "Planned" says, by yes and no, that
// some rows are no failures.
func (l *Layout) ticksKind(c *Column) bool {
	isYes := func(text []byte) bool {
		yes, _ := vocab.YesNo(text)
		return yes
	}
	if !c.mostly(c.ticks) || len(vocab.Words(c.Title)) > 3 {
		return false
	}
	switch vocab.KindOfTick(c.Title) {
	case "preventive":
		return c.some(isYes)
	case "failure":
		return !c.all(isYes) || c.Filled < l.Column(schema.Unit).Filled
	}
	return false
}

// plannedWorkAsPart: a log with no kind may have "Service" or "PR - preventive" in
// its column of parts. A "PM sensor" is a part all the same, and so is whatever
// stands under our own header: it may be the name that parts are booked to.
func plannedWorkAsPart(l *Layout, settings Settings) {
	c := l.Column(schema.Component)
	if c == nil || l.has(schema.Kind) || settings.settles(schema.Kind) || vocab.Fold(c.Title) == vocab.Fold(string(schema.Component)) {
		return
	}
	c.NamesPlannedWork = c.rowsWhere(IsPlannedWork) > 0
}

// IsPlannedWork reports whether a text in a column of parts names planned work instead.
func IsPlannedWork(name string) bool {
	return vocab.GuessKind(name) == "preventive" && mention.Find([]string{name}, nil)[0].Part == ""
}

// codesForKind: with no kind every row is a failure, though a column of causes may
// show that some are not: "Mechanical" beside "Held by police". That is asked
// about, or only warned of where the table says that it is of failures. So are causes
// in words that are not known, and a description that speaks of planned work.
func codesForKind(l *Layout, settings Settings) {
	if l.has(schema.Kind) || settings.settles(schema.Kind) {
		return
	}
	for _, c := range l.Columns {
		if c.From == "" && c.Field != schema.Unit && c != l.States && !c.NamesPlannedWork && c.mayHoldKinds() {
			if c.Caution = "column_unused.kind"; c.Field == "" && !l.isOfFailures {
				l.Doubt = askKind("missing_column.kind", l, c)
			}
			return
		}
	}
	// In a long sheet that is sorted by cause, the sample has only the first.
	mayGoOn := 2*len(l.Body) > SampleRows
	if c := l.unused(func(c *Column) bool {
		return mayGoOn && c.isCategory() && len(c.distinct) == 1 && c.holdsUnknownCauses()
	}); c != nil && !l.isOfFailures && !l.has(schema.Component) {
		l.Doubt = askKind("missing_column.sorted", l, c)
	} else if c := l.unused(func(c *Column) bool {
		return c != l.States && c.isCategory() && (len(c.distinct) > 1 || mayGoOn) && (c.Meanings[schema.Kind] > 0 || c.hinting(schema.Kind) != nil) && !c.some(func(text []byte) bool {
			return vocab.IsFailure(vocab.ProposeKind(string(text)))
		})
	}); c != nil && !l.isOfFailures {
		c.Caution = "column_unused.causes"
	} else if text := l.Column(schema.Description); text != nil && !l.plainly(schema.FailureDate) && !vocab.OfFailure.IsIn(text.Title) &&
		text.rowsWhere(func(t string) bool { return slices.Contains(vocab.KindsAmong(vocab.Words(t), true), "preventive") }) > 0 {
		text.Caution = "column_unused.planned"
	}
}

func (c *Column) holdsUnknownCauses() bool {
	return vocab.OfCause.IsIn(c.Title) && c.rowsWhere(func(text string) bool { return vocab.IsFailure(vocab.ProposeKind(text)) }) == 0
}

func (c *Column) mayHoldKinds() bool {
	failures := c.rowsWhere(func(text string) bool { return vocab.IsFailure(vocab.ProposeKind(text)) })
	return c.sortsFailures(vocab.ProposeKind) || c.isCategory() && vocab.SortsByBlame(c.Title, slices.Collect(maps.Keys(c.distinct))) ||
		c.isCategory() && (c.Meanings[schema.Kind] > 0 || c.hinting(schema.Kind) != nil) && failures > 0 && 10*failures < 9*c.Filled
}

// oneCodeThroughout: an export of one type of order, such as PM01, sorts nothing by
// it. If that is the usual code of a failure, it is taken for one.
func oneCodeThroughout(l *Layout, _ Settings) {
	if c := l.Column(schema.Kind); c != nil && len(c.distinct) == 1 && c.Filled >= 2*enoughRows {
		for code := range c.distinct {
			if vocab.IsFailure(vocab.ProposeKind(code)) {
				c.OnlyCode = code
			}
		}
	}
}

// daysWithNothingWrong: a machine's card may have a row for every day, with "OK" on
// those without a fault.
func daysWithNothingWrong(l *Layout, _ Settings) {
	l.HasAllClear = slices.ContainsFunc(l.Columns, func(c *Column) bool {
		return c.clear > 0 && (c.Field == schema.Description || c.Field == schema.Component || c.Field.IsDuration())
	})
}

// IsAllClear reports whether a row says "OK", and nothing else of what happened.
func (l *Layout) IsAllClear(row sheet.Row) (clear bool) {
	for _, c := range l.Columns {
		cell := CellAt(row, c.Index)
		switch {
		case cell == nil || c.Field == "" || c.Field == schema.Unit || c.Field == schema.Meter || c.Field.Holds() == schema.Dates || c.Field.Holds() == schema.DateParts:
		case vocab.AllClear.Has(cell.Text) || l.ZeroIsClear && c.Field.IsNumeric() && isZero(cell):
			clear = true
		case cell.Kind != sheet.Text || !vocab.IsNothing(cell.Text):
			return false
		}
	}
	return clear || l.blankIsClear
}

// daysWithNoStop: a table with a row for every day and machine has a downtime of 0, or
// none, on most. If nothing else on those rows speaks of an event, they are none. A table
// by the month likewise lists a machine that had no stop, however seldom that is.
func daysWithNoStop(l *Layout, settings Settings) {
	duration := l.Column(schema.RepairHours)
	if duration == nil || settings.settles(schema.Kind) || l.has(schema.Kind, schema.Restored) || l.plainly(schema.FailureDate) {
		return
	}
	if l.has(schema.Month) && !l.has(schema.Day) && l.has(schema.Component, schema.Description) {
		l.ZeroIsClear, l.blankIsClear = true, true
		return
	}
	l.ZeroIsClear, l.blankIsClear = true, l.hasRowEachDay() || len(l.causes()) > 1
	clear := 0
	for _, row := range l.records {
		if cell := CellAt(row, duration.Index); (cell == nil || isZero(cell)) && l.IsAllClear(row) {
			clear++
		}
	}
	l.ZeroIsClear = clear >= enoughRows/2 && 4*clear >= len(l.records)
	l.blankIsClear = l.blankIsClear && l.ZeroIsClear
}

// hasRowEachDay reports whether four in five of a unit's rows follow the last within a day.
func (l *Layout) hasRowEachDay() bool {
	date := l.Column(schema.Date)
	if date == nil {
		return false
	}
	at, steps, daily := date.series.Hours(), 0, 0
	successions(l.Column(schema.Unit), date, func(int) bool { return true }, len(at), func(a, b int) {
		if steps++; at[b]-at[a] <= 24 {
			daily++
		}
	})
	return steps >= enoughRows && 5*daily >= 4*steps
}

func isZero(cell *sheet.Cell) bool {
	n, ok := number(cell)
	return ok && n == 0
}
