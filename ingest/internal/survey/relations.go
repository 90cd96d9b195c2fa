package survey

import (
	"math"
	"slices"
	"sort"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// relationRules weigh a candidate against the columns that a reading has given
// to the fields before it in searchOrder.
var relationRules = []func(*Table, reading, *candidate) Evidence{
	needsCompanion, endFollowsStart, equalsSpan, risesWithinUnit, boundsOfLife,
}

// searchOrder puts first the fields that the rules compare others with.
var searchOrder = []schema.Field{
	schema.Unit, schema.Date, schema.Month, schema.Day, schema.Time, schema.Restored, schema.RestoredTime, schema.RepairHours, schema.Life, schema.LifeTo, schema.Installed,
}

// needsCompanion: some fields mean nothing without another, or beside one.
func needsCompanion(t *Table, r reading, c *candidate) Evidence {
	has := func(f schema.Field) bool { return r.column(t, f) != nil }
	switch date, restored := r.column(t, schema.Date), r.column(t, schema.Restored); c.field {
	case schema.Day:
		return vetoIf(date != nil || !has(schema.Month) && t.Period.Month == 0)
	case schema.Time:
		return vetoIf(date == nil && !has(schema.Day) || date != nil && date.TimedDates > 0)
	case schema.RestoredTime:
		return vetoIf(restored == nil || restored.mostly(restored.Clocks) || restored.TimedDates > 0 && !c.isHeaded())
	case schema.WaitingHours:
		// Where a delay is the only duration, it is the whole stop.
		return vetoIf(c.Meanings[schema.Downtime] > 0 && !has(schema.RepairHours) && restored == nil)
	case schema.LastSound:
		return vetoIf(has(schema.Life) == has(schema.LifeTo))
	case schema.Installed:
		return vetoIf(has(schema.Life))
	case schema.Failed:
		return vetoIf(!has(schema.Installed))
	}
	return Evidence{}
}

// endFollowsStart: a stop ends after it begins, and stops differ in length as
// deadlines do not. Times of day on both make that strong enough for two columns
// whose headers say nothing.
func endFollowsStart(t *Table, r reading, c *candidate) Evidence {
	start := r.column(t, schema.Date)
	if c.field != schema.Restored || start == nil || !c.mostly(c.Dates) && !c.areTimesOfDay() {
		return Evidence{}
	}
	hours, timed := spans(r.with(c).of(t))
	hours = slices.DeleteFunc(hours, math.IsNaN)
	slices.Sort(hours)
	n := len(hours)
	if n < enoughRows/2 {
		return Evidence{}
	}
	longestUsual := 30 * 24.0
	if c.mostly(c.Clocks) {
		longestUsual = 8 // the wrong way round, short stops last nearly a day
	}
	e := Evidence{Name: "follows", Weight: 2 * sign, Detail: start.Name()}
	switch early := sort.SearchFloat64s(hours, -slack(timed)); {
	case 2*early > n:
		return vetoIf(c.match <= vocab.Weak)
	case 10*early > n || hours[n/4] == hours[n-1-n/4] || n < enoughRows:
		return Evidence{}
	case timed && hours[n/2] < longestUsual:
		e.Weight = 2 * strongSign
	case c.mostly(c.Clocks):
		return Evidence{}
	}
	return e
}

// slack is how far, in hours, a span may be from the truth: by a rounded minute,
// or by a day if it has no times.
func slack(timed bool) float64 {
	if timed {
		return 1.01 / 60
	}
	return 24
}

// equalsSpan: a number that equals the time from the row's start to its end, in
// any unit, is the stop's duration.
func equalsSpan(t *Table, r reading, c *candidate) Evidence {
	if c.field != schema.RepairHours {
		return Evidence{}
	}
	hours, timed := spans(r.of(t))
	unit := c.unitOfSpans(hours, timed)
	return evidenceIf(unit != "" && c.match <= vocab.Weak, "equals_span", strongSign+sign)
}

// risesWithinUnit: a meter rises within a unit. So does a ticket number, but that
// rises from unit to unit too. And "Hours" that fall as often as they rise, in a
// log of events, are no meter.
func risesWithinUnit(t *Table, r reading, c *candidate) Evidence {
	unit, date := r.column(t, schema.Unit), r.column(t, schema.Date)
	if c.field != schema.Meter || unit == nil || date == nil || c.sense.Meaning == schema.Meter && c.match == vocab.Exact {
		return Evidence{}
	}
	steps, rises, falls := c.steps(unit, date)
	switch all, allRises, _ := c.steps(nil, date); {
	case steps < enoughRows/2:
		return Evidence{}
	case 4*falls > steps:
		return veto
	case steps < enoughRows || 10*falls > steps || 2*rises <= steps || c.hint == nil && !c.isHeaded() && (5*allRises > 4*all || c.followsCalendar(date)):
		return Evidence{}
	}
	return Evidence{Name: "rises", Weight: strongSign}
}

// followsCalendar reports whether a column's numbers nearly always rise over a tenth of the
// rows, whatever their units. Tickets do, though those of one day come in any order.
func (c *Column) followsCalendar(date *Column) bool {
	v := c.series.Numbers()
	var inOrder []float64
	successions(nil, date, func(i int) bool { return !math.IsNaN(v[i]) }, len(v), func(_, later int) { inOrder = append(inOrder, v[later]) })
	lag, rises := max(len(inOrder)/10, 1), 0
	for i := lag; i < len(inOrder); i++ {
		if inOrder[i] > inOrder[i-lag] && inOrder[i] > inOrder[max(i-lag-1, 0)] { // two lags, since units may take turns
			rises++
		}
	}
	return 10*rises > 9*(len(inOrder)-lag)
}

// steps counts how a column's numbers move from one day of a unit to the next.
func (c *Column) steps(unit, date *Column) (all, rises, falls int) {
	v, at := c.series.Numbers(), date.series.Hours()
	successions(unit, date, func(i int) bool { return !math.IsNaN(v[i]) }, len(v), func(a, b int) {
		if unit != nil && at[a] == at[b] {
			return
		}
		if all++; v[b] > v[a] {
			rises++
		} else if v[b] < v[a] {
			falls++
		}
	})
	return all, rises, falls
}
