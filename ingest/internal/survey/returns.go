package survey

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// takeReturnsAcross reads a column for each month as a Nevada chart of warranty returns,
// and reports whether it did. The chart is known by its shape: each row has a month and
// a size, no machine is named, and later months have more rows filled in.
func takeReturnsAcross(t *Table, dated []*Column, texts []string, settings Settings) bool {
	grid, months := t.withQuantitiesAcross(schema.Returns, dated)
	grid.assign([]schema.Field{schema.Date, schema.Count, schema.Component, schema.Group}, settings, false)
	for field, holds := range map[schema.Field]func(*Column) bool{
		schema.Date:  func(c *Column) bool { return c.mostly(c.Dates) },
		schema.Count: func(c *Column) bool { return c.mostly(c.Numbers) && !c.mostly(c.Dates) },
	} {
		// The chart's own columns stand before the months; sums stand after them.
		candidates := slices.DeleteFunc(slices.Clone(grid.Columns), func(c *Column) bool {
			return c.Field != "" || c.Filled == 0 || !holds(c) || len(months) > 0 && c.Index > months[0].Index
		})
		if len(candidates) == 1 && !grid.has(field) && !settings.settles(field) {
			candidates[0].Field, candidates[0].Meaning, candidates[0].Guessed = field, field, true
		}
	}
	ofUnits := slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Meanings[schema.Unit] > vocab.Weak && c.Numbers == 0 })
	stated := settings.Table == schema.Returns && !(settings.Shared && ofUnits)
	shown := settings.Table == "" && !ofUnits && hasLots(grid) && len(months) > 2 && 2*months[0].Filled <= months[len(months)-1].Filled
	if !stated && !shown {
		return false
	}
	*t = *grid
	switch {
	case t.Doubt != nil:
	case slices.ContainsFunc(months, isNumbered):
		t.Doubt = &Doubt{Key: "returns_months", Level: Records}
	case !hasLots(t):
		t.Doubt = &Doubt{Key: "returns_lots", Level: Records}
	default:
		giveYears(t, months, texts)
		flagUndated(t, months)
	}
	return true
}

func hasLots(t *Table) bool { return t.has(schema.Date) && t.has(schema.Count) }

// isNumbered is true of a heading that is no calendar month: a day, a quarter, or a
// number that may as well count the months in service.
func isNumbered(c *Column) bool {
	_, isMonth := layout.HeadingDate(c.Title, 0)
	from, to := c.Date.Span()
	return !isMonth && len(c.Title) <= 2 || c.Date.Year != 0 && !from.AddDate(0, 1, 0).Equal(to)
}
