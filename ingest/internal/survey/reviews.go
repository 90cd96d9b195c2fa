package survey

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

type review struct {
	tables []schema.Table // nil for all
	rule   func(*Table, Settings)
}

// reviews look at a table that has been made out, for what would change the meaning
// of its columns. Each sets the Doubt, a column's Caution, or how a column is read.
var reviews = []review{
	{nil, odometerOrHourMeter},
	{nil, unitInTitle},
	{[]schema.Table{schema.Lives, schema.Units}, factorIsGroup},
	{[]schema.Table{schema.Lives}, failedPartIsMode},
	{[]schema.Table{schema.Lives}, meterOrLife},
	{[]schema.Table{schema.Lives}, someDidNotFail},
	{[]schema.Table{schema.Hours}, rowForEachMeasure},
	{[]schema.Table{schema.Hours}, workedBesideMeter},
	{[]schema.Table{schema.Events}, jobStates},
	{[]schema.Table{schema.Events}, ticksForKind},
	{[]schema.Table{schema.Events}, plannedWorkAsPart},
	{[]schema.Table{schema.Events}, codesForKind},
	{[]schema.Table{schema.Events}, oneCodeThroughout},
	{[]schema.Table{schema.Events}, reportDateFillsBlanks},
	{[]schema.Table{schema.Events}, ageOfOrder},
	{[]schema.Table{schema.Events}, unitsOfDurations},
	{[]schema.Table{schema.Events}, costInParts},
	{[]schema.Table{schema.Events}, daysWithNothingWrong},
	{[]schema.Table{schema.Events}, daysWithNoStop},
	{[]schema.Table{schema.Events, schema.Hours}, modelForName},
	{[]schema.Table{schema.Events, schema.Hours}, subtotalsOnTop},
	{[]schema.Table{schema.Events}, reasonByHeader},
	{nil, furtherUnfit},
	{[]schema.Table{schema.Events}, doubtfulKind},
	{[]schema.Table{schema.Events, schema.Hours}, doubtfulUnit},
}

func applyReviews(t *Table, settings Settings) {
	for _, r := range reviews {
		if r.tables == nil || slices.Contains(r.tables, t.Kind) {
			r.rule(t, settings)
		}
	}
}

func (cs Columns) caution(key string, rival *Column, test func(*Column) bool) {
	if c := cs.unused(test); c != nil {
		if c.Caution = key; rival != nil {
			c.Rival = rival.Title
		}
	}
}

// odometerOrHourMeter: an odometer must not win over an hour meter by its plainer
// header.
func odometerOrHourMeter(t *Table, _ Settings) {
	i := slices.IndexFunc(t.Columns, func(c *Column) bool {
		return (c.Field == schema.Meter || c.Field == schema.Worked) && c.IsDistance() && !c.mapped
	})
	if i < 0 || t.Across || t.UnitsAcross {
		return
	}
	distance := t.Columns[i]
	hours := t.unused(func(c *Column) bool {
		// In a table of events, plain "Hours" are as likely those of the repair.
		return c.Unit == "hours" && max(c.Meanings[schema.MeterOrWorked], c.Meanings[schema.Meter], c.Meanings[schema.Worked]) > vocab.Weak &&
			(t.Kind == schema.Hours || len(vocab.Words(c.Title)) > 1)
	})
	if hours != nil {
		t.Doubt = eitherColumn(schema.Meter, hours, distance)
	}
}

// unitInTitle: bare numbers may not be hours, where a title names another unit or
// they look like times that have lost their format.
func unitInTitle(t *Table, settings Settings) {
	titleUnit := ""
	for _, row := range t.above {
		titleUnit = cmp.Or(vocab.ClosingUnit(layout.Text(&row.Cells[0])), titleUnit)
	}
	for _, c := range t.Columns {
		isDuration := c.Field.IsDuration()
		switch bare := c.Unit == "" && c.WrittenUnit == "" && c.UnitColumn == nil && c.Numbers > c.Clocks; {
		case isDuration && (bare || c.Unit == "hours") && c.holdsDayFractions():
			c.Caution = "bare_numbers.days"
		case !bare || titleUnit == "" || titleUnit == "hours" || !schema.Life.Measures(titleUnit):
		case isDuration && value.Hours(titleUnit) != 0,
			!settings.TimeUnitGiven && slices.Contains([]schema.Field{schema.Life, schema.Meter, schema.Worked, schema.MeterOrWorked}, c.Field) && (t.Kind != schema.Events || value.Hours(titleUnit) == 0):
			c.Caution, c.Rival = "bare_numbers.title", titleUnit
		}
	}
}

// holdsDayFractions recognises numbers such as 0.1041667, which is 2:30: all make
// whole minutes as days, and some do not as hours.
func (c *Column) holdsDayFractions() bool {
	isWhole := func(text []byte, minutes float64) bool {
		n, _ := layout.Number(&sheet.Cell{Text: text})
		return math.Abs(n*minutes-math.Round(n*minutes)) < 1e-3
	}
	return c.all(func(text []byte) bool { return isWhole(text, 24*60) }) &&
		c.some(func(text []byte) bool { return len(text) > len("0.0625") && !isWhole(text, 60) })
}

// meterOrLife: beside the hours at installation, "Hours" are the machine's meter.
func meterOrLife(t *Table, _ Settings) {
	life := t.Column(schema.Life)
	if life == nil {
		return
	}
	isPlain := life.mapped || life.Meaning == schema.Life && life.Match == vocab.Exact
	if c := t.unused(func(c *Column) bool { return c.Meanings[schema.StartMeter] > 0 && c.mostly(c.Numbers) }); c != nil && !isPlain {
		t.Doubt = &Doubt{Key: "life_or_meter", Texts: map[string]string{"header": life.Name(), "other": c.Name()}, Level: Records}
	}
	life.Guessed = life.Guessed || life.Meaning == schema.Meter && !life.mapped
}

// someDidNotFail: only a part that has failed has a mode, a cause or a date of failure.
func someDidNotFail(t *Table, settings Settings) {
	if life := t.Column(schema.Life); life != nil && !t.has(schema.Status) && !settings.settles(schema.Status) && !slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Meaning == schema.Censored }) {
		t.caution("column_unused.status", nil, func(c *Column) bool { return c.harmless > 0 || vocab.OfFailure.IsIn(c.Title) && c.Filled < life.Filled })
	}
}

// reportDateFillsBlanks: a register of jobs may leave the date of failure blank, but
// always has the date on which the job was asked for.
func reportDateFillsBlanks(t *Table, _ Settings) {
	if date := t.Column(schema.Date); date != nil && !date.mapped && date.Meaning == schema.FailureDate {
		if c := t.unused(func(c *Column) bool {
			return c.Meanings[schema.ReportDate] > 0 && c.mostly(c.Dates) && c.Filled > date.Filled
		}); c != nil {
			c.Field, c.Meaning, c.IsBackup, c.Resembles, c.Rival = schema.Date, schema.ReportDate, true, "", ""
		}
	}
}

// ageOfOrder: from its report to its closing, a work order commonly lies for weeks
// while the machine works. That is no stop, unless a header says so.
func ageOfOrder(t *Table, _ Settings) {
	const week = 7 * 24
	start, end := t.Column(schema.Date), t.Column(schema.Restored)
	if start == nil || end == nil || start.Meaning != schema.ReportDate || end.Match > vocab.Weak {
		return
	}
	hours, _ := spans(t.Column)
	hours = slices.DeleteFunc(hours, math.IsNaN)
	if slices.Sort(hours); len(hours) >= enoughRows && hours[len(hours)/2] > week {
		end.Field, end.Guessed, end.Caution, end.Rival = "", false, "column_unused.order_age", start.Name()
		if clock := t.Column(schema.RestoredTime); clock != nil {
			clock.Field, clock.Guessed = "", false
		}
	}
}

// costInParts: the cost of the work may have that of the parts beside it.
func costInParts(t *Table, _ Settings) {
	if cost := t.Column(schema.Cost); cost != nil && !cost.mapped && vocab.ShareOfCost.IsIn(cost.Title) {
		t.caution("column_unused.cost", cost, func(c *Column) bool {
			return c.mostly(c.Numbers) && slices.Contains(vocab.Mentions(c.Title), schema.Cost)
		})
	}
}

// subtotalsOnTop: a grouped report heads each unit's block with a row that has no
// date, and holds the sums of the rows below it.
func subtotalsOnTop(t *Table, _ Settings) {
	unit, date := t.Column(schema.Unit), cmp.Or(t.Column(schema.Date), t.Column(schema.Month))
	i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Field.IsAdditive() || c.Field == schema.MeterOrWorked })
	if unit == nil || unit.From != "" || date == nil || i < 0 {
		return
	}
	amounts, units, dates := t.Columns[i].series.Numbers(), unit.series.Texts(), date.series.Texts()
	for top := range amounts {
		if units[top] == "" || dates[top] != "" || !(amounts[top] > 0) {
			continue
		}
		sum := 0.0
		for j := top + 1; j < len(amounts) && dates[j] != "" && (units[j] == "" || units[j] == units[top]); j++ {
			if !math.IsNaN(amounts[j]) {
				sum += amounts[j]
			}
		}
		t.SubtotalsOnTop = t.SubtotalsOnTop || math.Abs(sum-amounts[top]) <= 1e-6*sum
	}
}

// modelForName: the column "Machine" may hold the model, and another the number
// that tells machines apart. An order's number repeats on one day only.
func modelForName(t *Table, _ Settings) {
	unit, date := t.Column(schema.Unit), t.Column(schema.Date)
	if unit == nil || unit.mapped || unit.From != "" || date == nil {
		return
	}
	t.caution("column_unused.unit", unit, func(c *Column) bool {
		return (c.Meanings[schema.Unit] > 0 && c.Meanings[schema.Component] == 0 || c.Meanings[schema.Aside] > 0 && c.all(func(text []byte) bool { return mayBeUnit(string(text)) })) &&
			2*len(c.distinct) <= c.Filled && t.decides(c, unit) && !t.decides(unit, c) && !t.decides(c, date)
	})
}

// isNoLog reports whether a sheet's name says that its rows are not what has
// happened to the machines, though they have the same columns. Nobody plans a
// failure, so a sheet that records one is a log under any name.
func isNoLog(t *Table, s Sample, settings Settings) bool {
	if kind := t.Column(schema.Kind); kind != nil && kind.some(func(text []byte) bool { return vocab.Kind(text) == "failure" }) {
		return false
	}
	return (t.Kind == schema.Events || t.Kind == schema.Hours) && len(s.Sheets) > 1 && settings.Shared && settings.Table == "" &&
		(t.Doubt == nil || t.Doubt.Level == Records) && !vocab.OfFailure.IsIn(s.SheetName) && !vocab.Actual.IsIn(s.SheetName) &&
		(vocab.NoLog.IsIn(s.SheetName) || t.Doubt != nil && vocab.Fuel.IsIn(s.SheetName))
}

// reasonByHeader: a column headed just "reason" says why the machine stood, unless it
// gives the kinds.
func reasonByHeader(t *Table, settings Settings) {
	if c := t.unused(func(c *Column) bool { return c.hasOwnHeader(schema.Reason) && c.Caution == "" && c.isText() }); c != nil && !settings.settles(schema.Reason) {
		c.Field, c.Meaning, c.Match, c.Resembles = schema.Reason, schema.Reason, vocab.Exact, ""
	}
}
