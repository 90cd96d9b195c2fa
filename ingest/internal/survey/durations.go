package survey

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
)

// unitsOfDurations: a duration's unit is checked against the row's own times. Where
// nothing can check a bare number, it is taken as hours with a warning, unless hours
// are out of keeping with the calendar: then the unit is asked for.
func unitsOfDurations(t *Table, _ Settings) {
	hours, timed := spans(t.Column)
	assumed := false
	for _, c := range t.Columns {
		if !c.Field.IsDuration() || c.Numbers == 0 || c.UnitColumn != nil || c.Minutes != 0 || c.completes || c.mostly(c.Clocks) || c.WrittenUnit != "" || c.mostly(c.ownUnits) {
			continue
		}
		shown := ""
		if c.Field == schema.RepairHours {
			shown = c.unitOfSpans(hours, timed)
		}
		switch stated := cmp.Or(c.Unit, "hours"); {
		case shown == stated:
			c.UnitChecked, c.Caution = true, ""
		case shown != "" && c.unitStated:
			c.Caution, c.Rival = "duration_unit.disagrees", shown
		case shown != "":
			c.Unit, c.UnitChecked, c.Caution, c.Rival = shown, true, "duration_unit", shown
		case c.Unit == "" && timed && c.exceedsSpans(hours, "hours") && c.fillsSpans(hours, "minutes"):
			c.Unit, c.UnitChecked, c.Caution, c.Rival = "minutes", true, "duration_unit.within", "minutes"
		case c.Field == schema.RepairHours && timed && c.exceedsSpans(hours, stated):
			if c.Caution = "duration_unit.exceeds"; !c.mapped {
				c.Field, c.Caution = "", "duration_unit.unused"
			}
		case c.Unit != "" || c.Caution != "":
		case timed && c.fillsSpans(hours, "hours"):
		case areTooLongForHours(t, c):
			t.Doubt = &Doubt{Key: "duration_unit.ask", Texts: map[string]string{"header": c.Name(), "field": string(c.Field)}, Level: Records,
				Likeliest: answerWith(schema.Mapping{Field: c.Field, Header: t.StudyName(c), Unit: "minutes"})}
		case !assumed: // one warning speaks for the table
			c.Caution, assumed = "time_unit_assumed.duration", true
		}
	}
}

// fillsSpans reports whether the durations could be shares of their stops: seldom
// longer, and mostly more than the 24th part that days taken for hours would be.
func (c *Column) fillsSpans(spans []float64, unit string) bool {
	rows, filling := 0, 0
	for i, n := range c.series.Numbers() {
		if n > 0 && spans[i] > 0 {
			if rows++; 20*value.InHours(n, unit) > spans[i] {
				filling++
			}
		}
	}
	return rows >= enoughRows/2 && 2*filling > rows && !c.exceedsSpans(spans, unit)
}

// unitOfSpans returns the unit in which most of the column's numbers equal the
// spans, or "". A number may be rounded to its last digit.
func (c *Column) unitOfSpans(spans []float64, timed bool) (unit string) {
	if spans == nil {
		return ""
	}
	const fewest = 2
	numbers, most := c.series.Numbers(), 0
	for _, candidate := range []string{"hours", "minutes", "days", "seconds"} {
		rows, equal := 0, 0
		for i, span := range spans {
			// With no times of day, a span of a day or less could be anything.
			if !(numbers[i] > 0 && span > 0) || !timed && span < 2*slack(false) {
				continue
			}
			rounding := 0.05
			if c.wholes == c.Numbers {
				rounding = 0.5
			}
			allowed := max(slack(timed), min(value.InHours(rounding, candidate), span/4))
			if rows++; math.Abs(value.InHours(numbers[i], candidate)-span) <= allowed {
				equal++
			}
		}
		if equal >= fewest && 5*equal >= 3*rows && equal > most {
			unit, most = candidate, equal
		}
	}
	return unit
}

// exceedsSpans reports whether many of the durations are longer than the stops
// that they belong to. Work may take less than the stop, but not much more.
func (c *Column) exceedsSpans(spans []float64, unit string) bool {
	rows, longer := 0, 0
	for i, n := range c.series.Numbers() {
		if n > 0 && spans[i] > 0 {
			if rows++; value.InHours(n, unit) > 1.5*spans[i]+1 {
				longer++
			}
		}
	}
	return longer >= 2 && 4*longer > rows
}

// areTooLongForHours reports whether, as hours, the stops would often run past the
// unit's next one, or fill a third of its time. So would they seldom in a fleet that
// fails rarely, but people give long stops in round fives of minutes and not of hours.
func areTooLongForHours(t *Table, c *Column) bool {
	numbers := c.series.Numbers()
	positive := slices.DeleteFunc(slices.Clone(numbers), func(n float64) bool { return !(n > 0) })
	if len(positive) < enoughRows {
		return false
	}
	slices.Sort(positive)
	fives := len(slices.DeleteFunc(slices.Clone(positive), func(n float64) bool { return math.Mod(n, 5) != 0 }))
	if 10*fives >= 7*len(positive) && positive[len(positive)/2] >= 15 {
		return true
	}
	date := t.Column(schema.Date)
	if date == nil {
		return false
	}
	at, timed := moments(date, t.Column(schema.Time))
	pairs, overruns, down, all := 0, 0, 0.0, 0.0
	successions(t.Column(schema.Unit), date, func(i int) bool { return numbers[i] > 0 }, len(numbers), func(a, b int) {
		if gap := at[b] - at[a]; gap > 0 {
			pairs, down, all = pairs+1, down+numbers[a], all+gap
			if numbers[a] > gap+slack(timed) {
				overruns++
			}
		}
	})
	return pairs >= enoughRows/2 && positive[len(positive)/2] >= 5 && (5*overruns > pairs || 3*down > all)
}
