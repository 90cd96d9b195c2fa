package survey

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/stat"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A ranking weighs columns for one field by the shape of their values, whatever the
// language. The weights are on the scale of Evidence: strongSign for what nearly every
// such column has and few others do, sign for what is merely commoner in them.
type ranking struct {
	field   schema.Field
	profile *Table
	of      func(schema.Field) *Column // nil if the field has none
}

func (r *ranking) shapeOf(c *Column) []Evidence {
	if c.Filled == 0 {
		return []Evidence{{Name: "empty", Weight: -4 * strongSign}}
	}
	blank := 1 - float64(c.Filled)/float64(len(r.profile.records))
	signs := []Evidence{evidenceIf(blank > 0.25, "blank", -2*sign*blank)}
	switch field := r.field; {
	case field == schema.Unit:
		return append(signs, r.ofUnits(c)...)
	case field == schema.Kind || field == schema.Status:
		return append(signs, r.ofKinds(c)...)
	case field == schema.Job:
		return append(signs, evidenceIf(c.isTicket(), "tickets", 2*strongSign))
	case field == schema.Description:
		return append(signs, evidenceIf(c.isText(), "", strongSign), evidenceIf(c.isPhrases(), "phrases", strongSign))
	case field.Holds() == schema.Names:
		return append(signs, evidenceIf(c.isText(), "", strongSign), evidenceIf(c.repeats() && len(c.distinct) > 1, "repeats", sign),
			evidenceIf(field == schema.Component && c.repeats() && c.namesParts(), "parts", strongSign))
	case field.IsDuration():
		return append(signs, r.ofDurations(c)...)
	case field.Holds() == schema.Dates:
		return append(signs, r.ofDates(c)...)
	}
	return append(signs, evidenceIf(c.fits(r.field), "fits", 2*strongSign))
}

// isLabel is true of short texts and whole numbers, which can name or sort things.
func (c *Column) isLabel() bool {
	return c.isText() || c.mostly(c.wholes) && !c.mostly(c.Dates) && !c.mostly(c.years) && !c.mostly(c.Clocks)
}

// isTicket is true of labels with digits that stand once, or a few times.
func (c *Column) isTicket() bool {
	const mostRows = 5
	return c.isLabel() && mostRows*len(c.distinct) > c.Filled && c.words < 2*c.Filled &&
		c.mostly(c.rowsWhere(func(text string) bool { return len(text) > 2 && strings.ContainsFunc(text, unicode.IsDigit) }))
}

// ofUnits: machines' names repeat, are many and often numbered, and other columns, such
// as a make or a size, go with them.
func (r *ranking) ofUnits(c *Column) []Evidence {
	goesWith := func(fine, coarse *Column) bool {
		return fine.Filled-len(fine.distinct) >= enoughRows/2 && len(coarse.distinct) > 1 && len(coarse.distinct) < len(fine.distinct) && coarse.isLabel() &&
			changesWithin(fine, coarse) < rarely
	}
	described, describes := 0, ""
	for _, o := range r.profile.Columns[:min(len(r.profile.Columns), 2*mostCodes)] {
		if goesWith(c, o) {
			described++
		} else if o.isLabel() && headerWeight(o, schema.Unit, schema.Events).Weight > 0 && goesWith(o, c) {
			describes = o.Name()
		}
	}
	return []Evidence{
		evidenceIf(!c.isLabel(), "", -2*strongSign),
		evidenceIf(c.isText(), "", sign),
		evidenceIf(len(c.distinct) == 1, "one_value", -2*sign),
		evidenceIf(len(c.distinct) == c.Filled && c.Filled >= enoughRows, "unique", -strongSign),
		evidenceIf(len(c.distinct) > 1 && 5*len(c.distinct) <= 4*c.Filled, "repeats", sign+min(math.Log10(float64(len(c.distinct))), 1)),
		evidenceIf(c.isText() && c.mostly(c.rowsWhere(layout.IsUnitName)), "numbers", sign),
		evidenceIf(described > 0 && c.isLabel(), "described", float64(min(described, 2))*sign/2),
		{Name: "describes", Weight: evidenceIf(describes != "", "", -2*sign).Weight, Detail: describes},
		evidenceIf(c.mostly(c.kinds+c.statuses+c.ticks) || c.isPhrases(), "", -strongSign),
	}
}

// ofKinds: a kind has a few values that vary from row to row, also within one machine,
// and often go with the downtime.
func (r *ranking) ofKinds(c *Column) []Evidence {
	const few = 12
	switch {
	case !c.isLabel():
		return []Evidence{{Weight: -2 * strongSign}}
	case len(c.distinct) == 1 && c.Filled == len(r.profile.records):
		return []Evidence{{Name: "one_value", Weight: -strongSign}}
	case len(c.distinct) > 2*mostCodes || !c.repeats() && c.Filled >= enoughRows:
		return nil
	}
	suggests := func(sort func(string) bool) bool {
		return c.rowsWhere(func(text string) bool { return sort(vocab.ProposeKind(text)) }) > 0
	}
	areStates := c.mostly(c.rowsWhere(func(text string) bool { return layout.StateOfJob([]byte(text), study.Codes{}) != layout.JobUnknown }))
	signs := []Evidence{
		evidenceIf(len(c.distinct) <= few, "few", 2*sign),
		evidenceIf(c.isText() || c.mostly(c.ticks), "", sign),
	}
	if r.field == schema.Status {
		return append(signs, evidenceIf(areStates || c.statuses > 0, "codes", strongSign))
	}
	signs = append(signs, evidenceIf(suggests(vocab.IsFailure), "of_failures", sign), evidenceIf(suggests(vocab.IsHarmless), "of_planned", sign),
		evidenceIf(c.holdsOpposites(), "opposites", 2*sign), evidenceIf(areStates, "", -2*sign))
	if unit := r.of(schema.Unit); unit != nil && unit != c && unit.repeats() {
		varies := changesWithin(unit, c) >= rarely
		signs = append(signs, evidenceIf(varies, "varies", sign), evidenceIf(!varies, "of_machine", -strongSign))
	}
	share := explained(r.stops(), c.Texts())
	return append(signs, evidenceIf(share > 0.1, "with_downtime", 2*sign*math.Sqrt(share)))
}

// rarely is a share of changes that slips of the pen can account for.
const rarely = 0.02

// changesWithin is how often a column differs from the last row with the same key.
func changesWithin(key, c *Column) float64 {
	last, pairs, changes := map[string]string{}, 0, 0
	for i, k := range key.Texts() {
		text := c.Texts()[i]
		if before, seen := last[k]; seen && k != "" {
			if pairs++; before != text {
				changes++
			}
		}
		last[k] = text
	}
	return float64(changes) / float64(max(pairs, 1))
}

// stops returns the length of each row's stop, in any one unit, or nil.
func (r *ranking) stops() []float64 {
	if c := r.of(schema.RepairHours); c != nil {
		return c.series.Numbers()
	}
	hours, _ := spans(r.of)
	return hours
}

// explained is the share of the variance of the log lengths that lies between the groups:
// Kelley's ε², which unlike η² is near 0 by chance however many the groups are.
func explained(lengths []float64, groups []string) float64 {
	byGroup, all := map[string][]float64{}, []float64(nil)
	for i, length := range lengths {
		if length >= 0 {
			byGroup[groups[i]], all = append(byGroup[groups[i]], math.Log1p(length)), append(all, math.Log1p(length))
		}
	}
	if len(all) < len(byGroup)+enoughRows/2 || stat.Variance(all, nil) < 1e-12 {
		return 0
	}
	within := 0.0
	for _, group := range slices.Sorted(maps.Keys(byGroup)) {
		within += stat.PopVariance(byGroup[group], nil) * float64(len(byGroup[group]))
	}
	return max(0, 1-within/float64(len(all)-len(byGroup))/stat.Variance(all, nil))
}

// ofDurations: stops are numbers that vary, most of them short and a few long.
func (r *ranking) ofDurations(c *Column) []Evidence {
	if !c.mostly(c.Numbers) && !c.mostly(c.Clocks) || c.mostly(c.Dates) {
		return []Evidence{{Weight: -2 * strongSign}}
	}
	numbers := slices.DeleteFunc(slices.Clone(c.series.Numbers()), math.IsNaN)
	slices.Sort(numbers)
	return []Evidence{
		{Name: "fits", Weight: sign},
		evidenceIf(value.Hours(cmp.Or(c.Unit, c.WrittenUnit)) != 0, "time_unit", 2*sign),
		evidenceIf(c.unitOfSpans(spans(r.of)) != "", "equals_span", strongSign+sign),
		evidenceIf(len(numbers) >= enoughRows && numbers[0] >= 0 && stat.Mean(numbers, nil) > 1.2*numbers[len(numbers)/2], "skewed", 2*sign),
		evidenceIf(len(c.distinct) == 1, "one_value", -2*sign),
		evidenceIf(c.mostly(c.years) || c.mostly(c.serials) || c.areTimesOfDay() || c.hinting(schema.Cost) != nil, "", -2*sign),
	}
}

// ofDates: a stop begins before the row's other dates, and ends after it began.
func (r *ranking) ofDates(c *Column) []Evidence {
	isEnd := r.field == schema.Restored
	if !c.mostly(c.Dates) && !(isEnd && c.areTimesOfDay()) {
		return []Evidence{evidenceIf(c.mostly(c.serials), "", strongSign), {Weight: -2 * strongSign}}
	}
	signs := []Evidence{{Name: "fits", Weight: strongSign}, evidenceIf(len(c.distinct) == 1, "one_value", -strongSign), evidenceIf(c.mostly(c.monthDates), "", -sign)}
	if start := r.of(schema.Date); isEnd && start != nil && start != c {
		later := 0
		for i, at := range c.series.Hours() {
			if at > start.series.Hours()[i] {
				later++
			}
		}
		if c.mostly(later) {
			signs = append(signs, Evidence{"follows", 2 * sign, start.Name()})
		}
	}
	return signs
}
