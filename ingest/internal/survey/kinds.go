package survey

import (
	"maps"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// ticksForKind: a column such as "Planned" may say by yes and no which rows are failures.
func ticksForKind(t *Table, settings Settings) {
	if c := t.unused(t.ticksKind); c != nil && !t.has(schema.Kind) && !settings.settles(schema.Kind) {
		t.Doubt = askKind("missing_column.ticks", t, c)
	}
}

// askKind asks whether a column says which rows are failures.
func askKind(key string, t *Table, c *Column) *Doubt {
	return &Doubt{Key: key, Texts: map[string]string{"header": c.Name()}, Level: Records, Likeliest: answerWith(schema.Mapping{Field: schema.Kind, Header: t.StudyName(c)})}
}

// ticksKind reports whether a column such as "Planned" says, by yes and no, that
// some rows are no failures.
func (t *Table) ticksKind(c *Column) bool {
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
		return !c.all(isYes) || c.Filled < t.Column(schema.Unit).Filled
	}
	return false
}

// plannedWorkAsPart: a log with no kind may have "Service" or "PR - preventive" in
// its column of parts. A "PM sensor" is a part all the same, and so is whatever
// stands under our own header: it may be the name that parts are booked to.
func plannedWorkAsPart(t *Table, settings Settings) {
	c := t.Column(schema.Component)
	if c == nil || t.has(schema.Kind) || settings.settles(schema.Kind) || vocab.Fold(c.Title) == vocab.Fold(string(schema.Component)) {
		return
	}
	c.NamesPlannedWork = c.rowsWhere(layout.IsPlannedWork) > 0
}

// codesForKind: with no kind every row is a failure, though a column of causes may
// show that some are not: "Mechanical" beside "Held by police". That is asked
// about, or only warned of where the table says that it is of failures. So are causes
// in words that are not known, and a description that speaks of planned work.
func codesForKind(t *Table, settings Settings) {
	if t.has(schema.Kind) || settings.settles(schema.Kind) || settings.Closed {
		return
	}
	for _, c := range t.Columns {
		if c.From == "" && c.Field != schema.Unit && c != t.States && !c.NamesPlannedWork && c.mayHoldKinds() {
			if c.Caution = "column_unused.kind"; c.Field == "" && !t.isOfFailures {
				t.Doubt = askKind("missing_column.kind", t, c)
			}
			return
		}
	}
	if c := t.unused(func(c *Column) bool {
		return c != t.States && c.isCategory() && len(c.distinct) > 1 && (c.Meanings[schema.Kind] > 0 || c.hinting(schema.Kind) != nil) && !c.some(func(text []byte) bool {
			return vocab.IsFailure(vocab.ProposeKind(string(text)))
		})
	}); c != nil && !t.isOfFailures {
		c.Caution = "column_unused.causes"
	} else {
		cautionPlannedTexts(t)
	}
}

// cautionPlannedTexts is for a log with no kind.
func cautionPlannedTexts(t *Table) {
	text := t.Column(schema.Description)
	if text != nil && !t.plainly(schema.FailureDate) && !vocab.OfFailure.IsIn(text.Title) &&
		text.rowsWhere(func(s string) bool { return slices.Contains(vocab.KindsAmong(vocab.Words(s), true), "preventive") }) > 0 {
		text.Caution = "column_unused.planned"
	}
}

func (c *Column) mayHoldKinds() bool {
	failures := c.rowsWhere(func(text string) bool { return vocab.IsFailure(vocab.ProposeKind(text)) })
	return c.sortsFailures(vocab.ProposeKind) || c.isCategory() && vocab.SortsByBlame(c.Title, slices.Collect(maps.Keys(c.distinct))) ||
		c.isCategory() && (c.Meanings[schema.Kind] > 0 || c.hinting(schema.Kind) != nil) && failures > 0 && 10*failures < 9*c.Filled
}

// oneCodeThroughout: an export of one type of order, such as PM01, sorts nothing by
// it. If that is the usual code of a failure, it is taken for one.
func oneCodeThroughout(t *Table, _ Settings) {
	if c := t.Column(schema.Kind); c != nil && len(c.distinct) == 1 && c.Filled >= 2*enoughRows {
		for code := range c.distinct {
			if vocab.IsFailure(vocab.ProposeKind(code)) {
				c.OnlyCode = code
			}
		}
	}
}

// daysWithNothingWrong: a machine's card may have a row for every day, with "OK" on
// those without a fault.
func daysWithNothingWrong(t *Table, _ Settings) {
	t.HasAllClear = slices.ContainsFunc(t.Columns, func(c *Column) bool {
		return c.clear > 0 && (c.Field == schema.Description || c.Field == schema.Component || c.Field.IsDuration())
	})
}

// daysWithNoStop: a table with a row for every day and machine has a downtime of 0, or
// none, on most. If nothing else on those rows speaks of an event, they are none. A table
// by the month likewise lists a machine that had no stop, however seldom that is.
func daysWithNoStop(t *Table, settings Settings) {
	duration := t.Column(schema.RepairHours)
	if duration == nil || settings.settles(schema.Kind) || t.has(schema.Kind, schema.Restored) || t.plainly(schema.FailureDate) {
		return
	}
	if t.has(schema.Month) && !t.has(schema.Day) && t.has(schema.Component, schema.Description) {
		t.ZeroIsClear, t.BlankIsClear = true, true
		return
	}
	t.ZeroIsClear, t.BlankIsClear = true, t.hasRowEachDay() || len(t.causes()) > 1
	clear, plan := 0, t.Plan()
	for _, row := range t.records {
		if cell := layout.CellAt(row, duration.Index); (cell == nil || layout.IsZero(cell)) && plan.IsAllClear(row) {
			clear++
		}
	}
	t.ZeroIsClear = clear >= enoughRows/2 && 4*clear >= len(t.records)
	t.BlankIsClear = t.BlankIsClear && t.ZeroIsClear
}

// hasRowEachDay reports whether four in five of a unit's rows follow the last within a day.
func (t *Table) hasRowEachDay() bool {
	date := t.Column(schema.Date)
	if date == nil {
		return false
	}
	at, steps, daily := date.series.Hours(), 0, 0
	successions(t.Column(schema.Unit), date, func(int) bool { return true }, len(at)-len(t.later), func(a, b int) {
		if steps++; at[b]-at[a] <= 24 {
			daily++
		}
	})
	return steps >= enoughRows && 5*daily >= 4*steps
}
