package survey

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// storeIssues: a date, a part and a quantity, with no machine and nothing of a failure,
// are a store's issues. A stocktaking has those too, but each part only once. A column
// that may name machines is asked about, unless the table says that it is the store's.
func storeIssues(as readings, s Sample) (schema.Table, *Doubt) {
	issues, events := as[schema.Issues], as[schema.Events]
	part, quantity := issues.Column(schema.Component), issues.Column(schema.Quantity)
	if !issues.isComplete() || !issues.headed(schema.Component) || !issues.plainly(schema.Quantity, schema.Count) || events.headed(schema.Unit) || as[schema.Lives].has(schema.Life) ||
		events.plainly(schema.FailureDate, schema.RepairHours, schema.Downtime, schema.Restored, schema.Meter) {
		return "", nil
	}
	stated := quantity.Meaning == schema.Quantity || issues.speaksOfStore(s)
	if len(part.distinct) == part.Filled && (!stated || as[schema.Parts].plainly(schema.PerUnit, schema.Stock, schema.LeadDays)) {
		return "", nil
	}
	mayNameUnits := func(c *Column) bool {
		return c.Field == "" && len(c.Meanings) == 0 && c.isText() && c.repeats() && len(c.distinct) > 1 && !issues.decides(part, c)
	}
	if !stated && (events.has(schema.Kind) || slices.ContainsFunc(issues.Columns, mayNameUnits)) {
		return schema.Issues, either(schema.Issues, schema.Events, schema.Issues)
	}
	return schema.Issues, nil
}

func (t *Table) speaksOfStore(s Sample) bool {
	return slices.ContainsFunc(append(t.titles(s)[:len(t.above)], s.OwnName()), vocab.OfStore.IsIn)
}

// mayBeOfOneUnit reports whether a title or a sheet's name may yet make issues the log of
// one machine. A file that is named as anything but a machine stays a store's.
func mayBeOfOneUnit(t *Table, s Sample, settings Settings) bool {
	_, given := settings.giving(schema.Unit)
	return settings.Table != schema.Issues && !t.Across && (given || layout.IsUnitName(s.OwnName()) && !t.speaksOfStore(s) || len(t.above) > 0 || len(s.Sheets) > 1)
}

// takeIssuesAcross reads a column for each month as issues if each row is a part's, and
// reports whether it did. In a workbook such a sheet may as well sum up the logbook beside
// it, so there its name must speak of the store.
func takeIssuesAcross(t *Table, dated []*Column, texts []string, s Sample, settings Settings) bool {
	grid, months := t.withQuantitiesAcross(schema.Issues, dated)
	grid.assign([]schema.Field{schema.Component, schema.Year}, settings, false)
	ofUnits := slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Meanings[schema.Unit] > vocab.Weak })
	ofOther := slices.ContainsFunc(texts, func(text string) bool { return vocab.OtherMeasure.IsIn(text) || layout.MeasureOf(text) != "" })
	stated := settings.Table == schema.Issues && !(settings.Shared && ofUnits)
	shown := settings.Table == "" && grid.headed(schema.Component) && !ofUnits && (t.speaksOfStore(s) || len(s.Sheets) <= 1 && !ofOther && grid.plainly(schema.Component))
	if !stated && !shown {
		return false
	}
	*t = *grid
	switch {
	case t.Doubt != nil:
	case !t.has(schema.Component):
		likeliest := t.copy()
		likeliest.assign([]schema.Field{schema.Component}, settings, true)
		t.Doubt = t.lacks(likeliest, Records)
	default:
		giveYears(t, months, texts)
		flagUndated(t, months)
	}
	return true
}
