package survey

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// asCausesAcross reads the header from the i-th row as that of a row for each day or
// shift, with a column of downtime for each cause: "Mechanical", "Electrical",
// "Planned". It returns t itself if the table is no such one.
func asCausesAcross(t *Table, s Sample, i int, settings Settings) *Table {
	if settings.Closed || settings.settles(schema.Kind) || settings.settles(schema.RepairHours) || cmp.Or(settings.Table, schema.Events) != schema.Events ||
		t.Across || t.UnitsAcross || len(t.records) < enoughRows || len(t.causes()) < 2 {
		return t
	}
	again := headerAt(s, i, settings)
	causes := again.causes()
	if !areDowntimes(causes) {
		return t
	}
	for _, c := range causes {
		c.Field, c.Meaning, c.Cause = schema.RepairHours, schema.Downtime, vocab.ProposeKind(c.Title)
		c.Caution, c.Rival = "read_as.cause", c.Cause
	}
	causes[0].Caution, causes[0].Rival = "column_guessed.causes", cmp.Or(causes[0].Unit, "hours")
	again.Kind, again.CausesAcross = schema.Events, true
	if isOfJobs(again.as(schema.Events, settings, false), causes) || again.as(schema.Hours, settings, false).headed(schema.MeasuresOfUse...) {
		return t
	}
	again.assign([]schema.Field{schema.Unit, schema.Date, schema.Year, schema.Month, schema.Day, schema.Description}, settings, false)
	if again.Doubt != nil || !again.headed(schema.Unit) || !again.has(schema.Date, schema.Day) {
		return t
	}
	for _, c := range again.Columns {
		if c.Field == "" && vocab.IsFailure(vocab.ProposeKind(c.Title)) {
			c.Resembles = schema.RepairHours // so that it is not left out in silence
		}
	}
	refine(again, settings)
	return again
}

// isOfJobs reports whether the other columns make each row one job. The hours of the
// trades are then labour. A downtime that is only their sum does not.
func isOfJobs(t *Table, causes []*Column) bool {
	return t.headed(schema.Kind, schema.Component, schema.Restored) || t.plainly(schema.FailureDate) || t.plainly(schema.Description) && t.describesEachRow() ||
		slices.ContainsFunc(t.Columns, func(c *Column) bool {
			return c.Field == schema.RepairHours && c.Cause == "" && c.Match >= vocab.Weak && !c.isSumOf(causes)
		})
}

// isSumOf reports whether each of the column's numbers is the sum of the others', but for rounding.
func (c *Column) isSumOf(others []*Column) bool {
	for i, total := range c.series.Numbers() {
		for _, o := range others {
			if n := o.series.Numbers()[i]; n > 0 {
				total -= n
			}
		}
		if math.Abs(total) > 0.1 {
			return false
		}
	}
	return true
}

// causes returns the columns of numbers whose headers name a kind of stop. One that is
// filled on most days is no stop: "Planned hours" are then those of work.
func (t *Table) causes() (found []*Column) {
	for _, c := range t.Columns {
		if c.From != "" || c.Filled > 0 && !c.mostly(c.Numbers) || c.mostly(c.Dates) || c.hinting(schema.Cost, schema.Count) != nil || c.Meanings[schema.Cost]+c.Meanings[schema.Count] > 0 {
			continue
		}
		stops := 0
		for _, n := range c.series.Numbers() {
			if n > 0 {
				stops++
			}
		}
		switch kind := vocab.ProposeKind(c.Title); {
		case (kind == "failure" || kind == "technological") && 10*stops < 9*len(t.records),
			(kind == "preventive" || kind == "idle") && 2*stops < len(t.records):
			found = append(found, c)
		}
	}
	return found
}

// areDowntimes tells durations, some of them of failures, from counts and ticks: all
// have one unit of time or, with none, fit in a day and are not all whole.
func areDowntimes(causes []*Column) bool {
	some := func(test func(*Column) bool) bool { return slices.ContainsFunc(causes, test) }
	if !some(func(c *Column) bool { return c.Filled > 0 && vocab.IsFailure(vocab.ProposeKind(c.Title)) }) || some(func(c *Column) bool { return c.Unit != causes[0].Unit }) {
		return false
	} else if causes[0].Unit != "" {
		return value.Hours(causes[0].Unit) != 0
	}
	return some(func(c *Column) bool { return c.wholes < c.Numbers }) &&
		!some(func(c *Column) bool {
			return slices.ContainsFunc(c.series.Numbers(), func(n float64) bool { return n > 24 })
		})
}
