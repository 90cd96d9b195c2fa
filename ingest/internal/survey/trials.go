package survey

import (
	"slices"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// A Factor is a column that the study names as one.
type Factor struct {
	Header   string
	Category bool
}

// reserveFactors keeps the study's factors from being taken for anything else,
// as "Temp" might be for a time. A column that the study maps is left to that.
func reserveFactors(t *Table, settings Settings) {
	if t.Kind == schema.Wear && !settings.settles(schema.Measurement) {
		reserveMeasurement(t)
	}
	if t.Kind != schema.Lives && t.Kind != schema.Units && (t.Kind != schema.Wear || !settings.WantsWear) {
		return
	}
	for _, f := range settings.Factors {
		i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.IsCalled(f.Header) })
		if i < 0 {
			i = slices.IndexFunc(t.Columns, func(c *Column) bool { return c.IsFactor(f.Header) })
		}
		if i < 0 || slices.ContainsFunc(settings.Mappings, func(m schema.Mapping) bool { return !m.LeavesOut() && t.Columns[i].IsCalled(m.Header) }) {
			continue
		}
		c := t.Columns[i]
		if c.Match, c.mapped = vocab.Exact, true; !f.Category {
			c.Field, c.Meaning = schema.FactorValue, schema.FactorValue
		} else if c.Field == "" {
			c.Field, c.Meaning = schema.FactorLevel, schema.FactorLevel
		}
	}
}

// reserveMeasurement takes "Wear, mm", whose unit the vocabulary does not know.
func reserveMeasurement(t *Table) {
	found := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool {
		return vocab.ReadHeader(c.Quantity()).Meanings[schema.Measurement] <= vocab.Weak
	})
	if len(found) == 1 && found[0].Meanings[schema.Measurement] <= vocab.Weak {
		found[0].Field, found[0].Meaning, found[0].Match = schema.Measurement, schema.Measurement, vocab.Exact
	}
}

// factorIsGroup: a category such as the fuel still makes the groups, if nothing else does.
func factorIsGroup(t *Table, settings Settings) {
	i := slices.IndexFunc(t.Columns, func(c *Column) bool {
		return c.Field == schema.FactorLevel && c.Meanings[schema.Group]+c.Meanings[schema.Variant] > 0
	})
	if i >= 0 && !t.has(schema.Group) && !settings.settles(schema.Group) {
		t.Columns[i].Field, t.Columns[i].Meaning = schema.Group, schema.Group
	}
}

// wearTable: a column of measurements makes one, unless it only stands beside
// lives, or beside what was done in a job.
func wearTable(as readings, _ Sample) (schema.Table, *Doubt) {
	wear, lives := as[schema.Wear], as[schema.Lives]
	measurement := wear.Column(schema.Measurement)
	return tableIf(wear.isComplete() && wear.plainly(schema.Measurement) && (measurement.mostly(measurement.Numbers) || len(wear.Body) == 0) &&
		!lives.plainly(schema.Life, schema.Status) && (!lives.plainly(schema.FactorValue) || wear.has(schema.FactorValue)) &&
		!as[schema.Events].plainly(schema.Kind, schema.FailureDate, schema.RepairHours, schema.Downtime, schema.Restored), schema.Wear)
}

// unitConditions: a sheet named "Units" that lists each once is a table of units,
// though none of its other columns is known. They may be factors yet to be named.
func unitConditions(as readings, s Sample) (schema.Table, *Doubt) {
	units := as[schema.Units]
	unit := units.Column(schema.Unit)
	named := names.Key(s.OwnName()) == string(schema.Units) || vocab.ReadHeader(s.OwnName()).Meanings[schema.Unit] > vocab.Weak
	return tableIf(named && unit != nil && unit.Filled > 1 && len(unit.distinct) == unit.Filled && len(units.Columns) > 1 &&
		units.lists(as[schema.Events]) && !units.hasUnusedDates() && !as[schema.Hours].hasIndicators(), schema.Units)
}

// oneFailureEach: objects that each stand once, with no date, their hours and the
// part that failed, are a trial's. As a logbook they would have no time behind them.
func oneFailureEach(as readings, _ Sample) (schema.Table, *Doubt) {
	lives, events := as[schema.Lives], as[schema.Events]
	life, part, unit := lives.Column(schema.Life), lives.Column(schema.Component), events.Column(schema.Unit)
	return tableIf(life != nil && life.Meaning != schema.Meter && part != nil && vocab.OfFailure.IsIn(part.Title) &&
		unit != nil && unit.Filled >= enoughRows/2 && len(unit.distinct) == unit.Filled &&
		!events.isDated() && !events.has(schema.Kind, schema.RepairHours, schema.SinceLast), schema.Lives)
}

// failedPartIsMode: where each row is one object, the part that failed is how the
// object failed, and its other parts had lasted as long. Fitting each part to its
// own rows alone would drop those survivors, and can halve its life. The signs are a
// header such as "Failed part", or parts that are named on the failed rows only.
func failedPartIsMode(t *Table, settings Settings) {
	part, status, life := t.Column(schema.Component), t.Column(schema.Status), t.Column(schema.Life)
	if part == nil || part.mapped || part.From != "" || life == nil || t.has(schema.Mode) || settings.settles(schema.Mode) {
		return
	}
	objectsRepeat := slices.ContainsFunc(t.Columns, func(c *Column) bool {
		return c.Field == "" && c.Meanings[schema.Unit] > 0 && len(c.distinct) < c.Filled
	})
	if objectsRepeat || status != nil && !t.decides(part, status) {
		return
	}
	if vocab.OfFailure.IsIn(part.Title) || status != nil && len(part.distinct) > 1 && isBlankByStatus(t, part, status) {
		part.Field, part.Meaning, part.Guessed = schema.Mode, schema.Mode, true
	}
}

// isBlankByStatus reports whether a column has blanks, and under a status of their own.
func isBlankByStatus(t *Table, c, status *Column) bool {
	blank := map[string]bool{}
	for _, row := range t.records {
		isBlank, code := vocab.IsNothing([]byte(c.textIn(row))), status.textIn(row)
		if before, seen := blank[code]; seen && before != isBlank {
			return false
		}
		blank[code] = isBlank
	}
	return c.Filled < status.Filled
}
