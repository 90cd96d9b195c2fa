package layout

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// reviewUnused looks among the columns that are not used for one that would
// change what the others mean. It sets the Doubt, or that column's Caution.
func (l *Layout) reviewUnused(settings Settings) {
	l.reviewDistance()
	l.reviewMeasures(settings)
	switch l.Kind {
	case schema.Lives:
		l.reviewLives(settings)
	case schema.Events:
		l.reviewEvents(settings)
		fallthrough
	case schema.Hours:
		l.reviewUnit()
	}
}

func (l *Layout) caution(key string, rival *Column, test func(*Column) bool) {
	if c := l.unused(test); c != nil {
		if c.Caution = key; rival != nil {
			c.Rival = rival.Title
		}
	}
}

// IsDistance reports whether the header is that of an odometer or the like.
func (c *Column) IsDistance() bool {
	return c.Unit == "km" || c.Unit == "miles" || c.Unit == "" && vocab.Distance.IsIn(c.Title)
}

// reviewDistance keeps an odometer from winning over an hour meter by its plainer
// header.
func (l *Layout) reviewDistance() {
	i := slices.IndexFunc(l.Columns, func(c *Column) bool {
		return (c.Field == schema.Meter || c.Field == schema.Worked) && c.IsDistance() && !c.mapped
	})
	if i < 0 || l.Across || l.UnitsAcross {
		return
	}
	distance := l.Columns[i]
	hours := l.unused(func(c *Column) bool {
		// In a table of events, plain "Hours" are as likely those of the repair.
		return c.Unit == "hours" && max(c.Meanings[schema.MeterOrWorked], c.Meanings[schema.Meter], c.Meanings[schema.Worked]) > vocab.Weak &&
			(l.Kind == schema.Hours || len(vocab.Words(c.Title)) > 1)
	})
	if hours != nil {
		l.Doubt = eitherColumn(schema.Meter, hours, distance)
	}
}

// reviewMeasures cautions against reading bare numbers as hours, where a title
// names another unit or they look like times that have lost their format.
func (l *Layout) reviewMeasures(settings Settings) {
	titleUnit := ""
	for _, row := range l.above {
		titleUnit = cmp.Or(vocab.ClosingUnit(Text(&row.Cells[0])), titleUnit)
	}
	for _, c := range l.Columns {
		isDuration := c.Field.IsDuration()
		switch bare := c.Unit == "" && c.WrittenUnit == "" && c.UnitColumn == nil && c.Numbers > c.Clocks; {
		case isDuration && (bare || c.Unit == "hours") && c.holdsDayFractions():
			c.Caution = "bare_numbers.days"
		case !bare || titleUnit == "" || titleUnit == "hours" || !schema.Life.Measures(titleUnit):
		case isDuration && value.Hours(titleUnit) != 0,
			!settings.TimeUnitGiven && slices.Contains([]schema.Field{schema.Life, schema.Meter, schema.Worked, schema.MeterOrWorked}, c.Field) && (l.Kind != schema.Events || value.Hours(titleUnit) == 0):
			c.Caution, c.Rival = "bare_numbers.title", titleUnit
		}
	}
}

// holdsDayFractions recognises numbers such as 0.1041667, which is 2:30: all make
// whole minutes as days, and some do not as hours.
func (c *Column) holdsDayFractions() bool {
	isWhole := func(text []byte, minutes float64) bool {
		n, _ := number(&sheet.Cell{Text: text})
		return math.Abs(n*minutes-math.Round(n*minutes)) < 1e-3
	}
	return c.all(func(text []byte) bool { return isWhole(text, 24*60) }) &&
		c.some(func(text []byte) bool { return len(text) > len("0.0625") && !isWhole(text, 60) })
}

func (l *Layout) reviewLives(settings Settings) {
	life := l.Column(schema.Life)
	isPlain := life.mapped || life.Meaning == schema.Life && life.Match == vocab.Exact
	if c := l.unused(func(c *Column) bool { return c.Meanings[schema.StartMeter] > 0 && c.mostly(c.Numbers) }); c != nil && !isPlain {
		l.Doubt = &Doubt{Key: "life_or_meter", Texts: map[string]string{"header": life.Name(), "other": c.Name()}, Level: Records}
	}
	life.Guessed = life.Guessed || life.Meaning == schema.Meter && !life.mapped
	if !l.has(schema.Status) && !settings.settles(schema.Status) && !slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Meaning == schema.Censored }) {
		// Only a part that has failed has a mode, a cause or a date of failure.
		l.caution("column_unused.status", nil, func(c *Column) bool { return c.harmless > 0 || vocab.OfFailure.IsIn(c.Title) && c.Filled < life.Filled })
		if mode := l.Column(schema.Mode); mode != nil && mode.Filled < life.Filled {
			mode.Caution = "column_unused.status"
		}
	}
}

func (l *Layout) reviewEvents(settings Settings) {
	if !l.has(schema.Kind) && !settings.settles(schema.Kind) {
		if c := l.unused(l.ticksKind); c != nil {
			l.Doubt = &Doubt{Key: "missing_column.ticks", Texts: map[string]string{"header": c.Name()}, Level: Records}
		}
	}
	if cost := l.Column(schema.Cost); cost != nil && !cost.mapped && vocab.ShareOfCost.IsIn(cost.Title) {
		l.caution("column_unused.cost", cost, func(c *Column) bool {
			return c.mostly(c.Numbers) && slices.Contains(vocab.Mentions(c.Title), schema.Cost)
		})
	}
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
	switch vocab.Kind([]byte(c.Title)) {
	case "preventive":
		return c.some(isYes)
	case "failure":
		return !c.all(isYes) || c.Filled < l.Column(schema.Unit).Filled
	}
	return false
}

// reviewUnit looks for a number that tells apart machines of one name, as where
// the column "Machine" holds the model. An order's number repeats on one day only.
func (l *Layout) reviewUnit() {
	unit, date := l.Column(schema.Unit), l.Column(schema.Date)
	if unit == nil || unit.mapped || unit.From != "" || date == nil {
		return
	}
	l.caution("column_unused.unit", unit, func(c *Column) bool {
		return (c.Meanings[schema.Unit] > 0 && c.Meanings[schema.Component] == 0 || c.Meanings[schema.Aside] > 0 && c.all(func(text []byte) bool { return mayBeUnit(string(text)) })) &&
			2*len(c.distinct) <= c.Filled && l.decides(c, unit) && !l.decides(unit, c) && !l.decides(c, date)
	})
}

// isNoLog reports whether a sheet's name says that its rows are not what has
// happened to the machines, though they have the same columns. Nobody plans a
// failure, so a sheet that records one is a log under any name.
func (l *Layout) isNoLog(s Sample, settings Settings) bool {
	if kind := l.Column(schema.Kind); kind != nil && kind.some(func(text []byte) bool { return vocab.Kind(text) == "failure" }) {
		return false
	}
	return (l.Kind == schema.Events || l.Kind == schema.Hours) && len(s.Sheets) > 1 && settings.Shared && settings.Table == "" &&
		(l.Doubt == nil || l.Doubt.Level == Records) && !vocab.OfFailure.IsIn(s.SheetName) && !vocab.Actual.IsIn(s.SheetName) &&
		(vocab.NoLog.IsIn(s.SheetName) || l.Doubt != nil && l.Doubt.Key == "which_table.one" && vocab.Fuel.IsIn(s.SheetName))
}
