package survey

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// Evidence is one reason to take a column for a field, or with a negative weight
// one not to. Its wording is "evidence."+Name.
type Evidence struct {
	Name   string
	Weight float64
	// Detail is the word, the unit or the other column that it rests on.
	Detail string
}

// The weights are on one scale. A column is taken when its evidence adds up to
// enough: so values that fit need a header with a listed meaning, or a hint in the
// header and one more sign, or with no help from the header a strong sign.
const (
	enough     = 6.5
	fitting    = 4
	strongSign = 3
	sign       = 1
)

// veto rules a reading out.
var veto = Evidence{Weight: math.Inf(-1)}

// A candidate is a column that may hold a field.
type candidate struct {
	*Column
	field schema.Field
	sense schema.Sense
	// match is that of the whole header with the sense, and hint what stands in for it.
	match    vocab.Match
	hint     *vocab.Hint
	evidence []Evidence
	score    float64
}

// isHeaded reports whether the header as a whole has the meaning.
func (c *candidate) isHeaded() bool { return c.match >= vocab.Weak }

func (c *candidate) is(fields ...schema.Field) bool { return slices.Contains(fields, c.field) }

// columnRules weigh what one column shows by itself. Those that compare columns
// are relationRules.
var columnRules = []func(*Table, *candidate) Evidence{
	headerSays, valuesFit, headerSaysOtherwise, rowNumbersNameNothing, phrasesDescribe, yearOfManufacture, countsAreNoQuantity,
	mostlyBlank, namesRepeat, machineNumbers, commonParts, onlyNames, onlyDates, aloneInSaying, inUnitOfTime, timesOfDay, knownCodes,
	wholeMinutes, labourIsNoStop, besideOwnHeaders,
}

func evidenceIf(holds bool, key string, weight float64) Evidence {
	if !holds {
		return Evidence{}
	}
	return Evidence{Name: key, Weight: weight}
}

func vetoIf(holds bool) Evidence { return evidenceIf(holds, "", veto.Weight) }

// headerSays: the closer a header is to a listed one, the more it weighs. A field's
// own name weighs most, but for "unit", which is as often an assembly or a unit of
// measure.
func headerSays(_ *Table, c *candidate) Evidence {
	switch {
	case c.match == vocab.Exact && c.field != schema.Unit && vocab.Fold(c.Title) == vocab.Fold(string(c.field)):
		return Evidence{Name: "header", Weight: 9}
	case c.match > vocab.Weak:
		return Evidence{Name: "header", Weight: 2 * float64(c.match)}
	case c.match == vocab.Weak:
		return Evidence{Name: "header.vague", Weight: 4}
	case c.match == vocab.Loose || c.mistyped == c.sense.Meaning:
		return Evidence{Name: "header.near", Weight: 3}
	case c.hint != nil && c.hint.Weak:
		return Evidence{"header.word", 1, c.hint.Text}
	case c.hint != nil:
		return Evidence{"header.word", 2, c.hint.Text}
	}
	return Evidence{}
}

// valuesFit: only a plain header can do without values of the right sort. A column
// of durations may be empty in the sample of a long sheet, and must not be lost.
func valuesFit(t *Table, c *candidate) Evidence {
	const manyRows = 200
	isPartOfDate := c.is(schema.Day, schema.Year, schema.Time)
	switch {
	case c.match == vocab.NoMatch && (c.Filled == 0 || c.Unit != "" && !c.sense.Meaning.Measures(c.Unit) && !c.areTimesOfDay()):
		return veto
	case c.field.Holds() == schema.Codes && c.mostly(c.Dates):
		return veto // "Failed" over dates
	case c.is(schema.Description, schema.Component) && c.mostly(c.ticks) && vocab.KindOfTick(c.Title) != "":
		return veto // "Breakdown" over yes and no says which rows are failures
	case c.fits(c.sense.Meaning) || len(t.Body) == 0 && !isPartOfDate:
		if c.field == schema.Day {
			return Evidence{Name: "fits", Weight: fitting + strongSign} // 1 to 31 under "Date"
		}
		return Evidence{Name: "fits", Weight: fitting}
	case c.match == vocab.Weak && c.Filled == 0 && len(t.Body) > manyRows && c.field.IsDuration() && len(c.Meanings) == 1:
		return Evidence{}
	}
	return vetoIf(c.match <= vocab.Weak)
}

// headerSaysOtherwise: values cannot make a field of a column whose header means
// something else: "Cost", "Tractor driver", "Target finish", "Meter at start". Only
// kinds and statuses are known well enough by their words to outweigh a header.
func headerSaysOtherwise(_ *Table, c *candidate) Evidence {
	switch hints := func(fields ...schema.Field) bool { return c.hinting(fields...) != nil }; {
	case c.match != vocab.NoMatch || c.mistyped == c.sense.Meaning:
		return Evidence{}
	case c.field.Holds() == schema.Codes:
		return vetoIf(c.Meanings[schema.Aside] > 0 && !c.mostly(c.statuses+c.kinds))
	case len(c.Meanings) > 0:
		return vetoIf(!c.isInMinutes() || !c.is(schema.RepairHours, schema.Worked))
	case vocab.NotActual.IsIn(c.Title):
		return veto
	case c.field.Holds() == schema.Names:
		return vetoIf(hints(schema.Aside) || c.is(schema.Unit, schema.Component) && hints(schema.Kind, schema.Status, schema.Description))
	case c.field.IsNumeric():
		return vetoIf(c.hint == nil && hints(schema.Aside) || !c.is(schema.Cost, schema.Price) && hints(schema.Cost) || c.is(schema.Meter, schema.Worked) && hints(schema.StartMeter, schema.NewMeter))
	case c.field == schema.Date:
		return vetoIf(hints(schema.InService, schema.Retired, schema.Installed) || hints(schema.Restored) && !vocab.Beginning.IsIn(c.Title))
	}
	return Evidence{}
}

// rowNumbersNameNothing: a ticket number is unique, where a log's units repeat.
// Under "ID" or "Item" may stand the number of the row.
func rowNumbersNameNothing(t *Table, c *candidate) Evidence {
	const fewRows = 4
	isLog := c.field == schema.Unit && t.Kind != schema.Units && !t.Across && slices.ContainsFunc(t.Columns, func(o *Column) bool { return o.mostly(o.Dates) })
	switch unique := len(c.distinct) == c.Filled && c.Filled >= fewRows; {
	case !unique || !isLog && !(c.field == schema.Component && t.Kind == schema.Lives):
		return Evidence{}
	case c.match <= vocab.Weak:
		return veto
	}
	return evidenceIf(c.Filled >= 2*enoughRows, "unique", -strongSign)
}

// phrasesDescribe: a column of mostly distinct phrases is a description and not a
// component, whatever its header. Nothing else is one without a header that says so.
func phrasesDescribe(t *Table, c *candidate) Evidence {
	switch {
	case c.field == schema.Description && c.isPhrases():
		return Evidence{Name: "phrases", Weight: strongSign}
	case c.field == schema.Description:
		return vetoIf(c.sense.Meaning != schema.Description || c.hint == nil && c.match == vocab.NoMatch)
	}
	return vetoIf(c.isPhrases() && t.Kind == schema.Events && (c.field == schema.Component || c.field.Holds() == schema.Names && c.match <= vocab.Weak))
}

// yearOfManufacture: a year that does not agree with the title's is the machine's own.
func yearOfManufacture(t *Table, c *candidate) Evidence {
	year := t.Period.Year
	return vetoIf(c.field == schema.Year && year != 0 && c.distinct[strconv.Itoa(year)]+c.distinct[strconv.Itoa(year-1)] == 0)
}

// countsAreNoQuantity: "Failures" or "N" beside a unit counts events, not parts used.
func countsAreNoQuantity(_ *Table, c *candidate) Evidence {
	return vetoIf(c.field == schema.Quantity && c.match <= vocab.Weak)
}

// mostlyBlank: every event has a unit and a date, so of two rivals the fuller is
// likelier. A date of failure loses nothing: that of the report fills its blanks.
func mostlyBlank(t *Table, c *candidate) Evidence {
	if !c.is(schema.Unit, schema.Date, schema.Kind) || len(t.records) < enoughRows || c.sense.Meaning == schema.FailureDate && c.Filled > 0 {
		return Evidence{}
	}
	blank := 1 - float64(c.Filled)/float64(len(t.records))
	return evidenceIf(blank > 0.25, "blank", -fitting*math.Round(4*blank)/4)
}

// namesRepeat: a log's units and components stand again and again.
func namesRepeat(t *Table, c *candidate) Evidence {
	switch {
	case c.match != vocab.NoMatch || !c.is(schema.Unit, schema.Component):
		return Evidence{}
	case !c.couldName():
		return veto
	case t.Kind.IsList():
		return evidenceIf(c.hint != nil && len(c.distinct) == c.Filled, "listed_once", sign)
	}
	return evidenceIf(c.repeats() || c.hint != nil && !c.hint.Weak && c.Filled >= enoughRows && len(c.distinct) < c.Filled, "repeats", sign)
}

// couldName reports whether the values are words, or whole numbers that are too
// long to be ratings and counts.
func (c *candidate) couldName() bool {
	if c.isText() {
		return !c.mostly(c.kinds+c.statuses+c.ticks) && !c.isPhrases()
	}
	return c.field == schema.Unit && c.mostly(c.wholes) && !c.mostly(c.years) && !c.mostly(c.Dates) &&
		(c.hint != nil || len(c.distinct) < c.Filled && c.Filled < enoughRows || c.repeats() && c.all(func(text []byte) bool { return len(text) > 2 }))
}

// machineNumbers: machines go by codes such as T-12 or EX 305.
func machineNumbers(_ *Table, c *candidate) Evidence {
	return evidenceIf(c.field == schema.Unit && c.match == vocab.NoMatch && c.repeats() && c.isText() && c.mostly(c.rowsWhere(layout.IsUnitName)), "numbers", sign)
}

// commonParts: bearings, belts and hoses are components, and seldom units.
func commonParts(t *Table, c *candidate) Evidence {
	switch {
	case c.match != vocab.NoMatch || !c.is(schema.Unit, schema.Component) || t.Kind != schema.Events || !c.repeats() || !c.namesParts():
		return Evidence{}
	case c.field == schema.Unit:
		return evidenceIf(c.hint == nil, "parts", -sign)
	}
	return Evidence{Name: "parts", Weight: 2 * sign}
}

// namesParts is false for "Pump 1" and "Pump 2", which are machines.
func (c *Column) namesParts() bool {
	return c.isText() && !c.mostly(c.rowsWhere(layout.IsUnitName)) && c.series.PartShare() > 0.5
}

// onlyNames: where one column alone has names that repeat and are no parts, they
// are the units'.
func onlyNames(t *Table, c *candidate) Evidence {
	names := func(o *Column) bool {
		return len(o.Meanings) == 0 && o.hinting(schema.Aside) == nil && o.isText() && o.repeats() && len(o.distinct) > 1 && !o.mostly(o.kinds+o.statuses+o.ticks) && !o.namesParts()
	}
	return evidenceIf(c.field == schema.Unit && c.match == vocab.NoMatch && !t.Kind.IsList() && names(c.Column) && t.isAlone(c, names), "only_names", 2*sign)
}

// onlyDates: a log's one column of dates is its date. Columns of months do not count.
func onlyDates(t *Table, c *candidate) Evidence {
	if c.field != schema.Date || c.match != vocab.NoMatch || !t.isAlone(c, func(o *Column) bool { return o.mostly(o.Dates - o.monthDates) }) {
		return Evidence{}
	} else if c.Filled < enoughRows {
		return Evidence{Name: "only_dates", Weight: sign}
	}
	return Evidence{Name: "only_dates", Weight: strongSign}
}

// aloneInSaying: a header that is the only one to speak of a meter or of hours
// worked has them. "Hours since service" speaks of neither.
func aloneInSaying(t *Table, c *candidate) Evidence {
	return evidenceIf(c.hint != nil && !c.hint.Weak && (c.sense.Meaning == schema.Meter || c.sense.Meaning == schema.Worked) && c.field == c.sense.Meaning &&
		t.isAlone(c, func(o *Column) bool { return o.hinting(c.field) != nil }), "alone", sign)
}

// inUnitOfTime: a log's one column of minutes is that of the stop.
func inUnitOfTime(t *Table, c *candidate) Evidence {
	switch {
	case !c.field.IsDuration() || c.match != vocab.NoMatch:
		return Evidence{}
	case c.sense.Meaning == schema.Downtime && c.hint == nil && c.isInMinutes() && t.isAlone(c, func(o *Column) bool { return o.Unit == "minutes" && !t.isLabour(o) }):
		return Evidence{Name: "time_unit", Weight: strongSign}
	case c.hint == nil || c.hint.Weak && !c.UnitApart:
		return Evidence{}
	}
	return evidenceIf(value.Hours(cmp.Or(c.Unit, c.WrittenUnit)) != 0 || c.UnitColumn != nil || c.mostly(c.Clocks) && !c.areTimesOfDay(), "time_unit", 2*sign)
}

// isInMinutes is true of a header such as "Minutes" or "Time (min)", which says no
// more than that. Plain "Hours" may be a meter.
func (c *Column) isInMinutes() bool {
	return c.Unit == "minutes" && (len(c.Meanings) == 0 || len(c.Meanings) == 1 && c.Meanings[schema.Life] == vocab.Weak)
}

// timesOfDay: clock times that are spread over the day are when a stop began or
// ended. The length of one is mostly short.
func timesOfDay(_ *Table, c *candidate) Evidence {
	switch {
	case c.match != vocab.NoMatch || !c.areTimesOfDay():
		return Evidence{}
	case c.field.IsDuration():
		return vetoIf(c.hint == nil)
	}
	return evidenceIf(c.field.Holds() == schema.Clocks, "times_of_day", strongSign)
}

func (c *Column) areTimesOfDay() bool {
	const morning = 6
	if c.Filled < enoughRows || !c.mostly(c.Clocks) {
		return false
	}
	late := 0
	for _, hour := range c.series.Hours() {
		if hour >= morning {
			late++
		}
	}
	return c.mostly(late)
}

// knownCodes: words such as "failed" and "running" make a status under any header.
// So they make a kind, if nearly all are kinds, or they part failures from the rest.
func knownCodes(t *Table, c *candidate) Evidence {
	if c.match != vocab.NoMatch || 2*c.Filled <= len(t.records) {
		return Evidence{}
	}
	switch c.field {
	case schema.Status:
		return evidenceIf(c.mostly(c.statuses), "codes", strongSign)
	case schema.Kind:
		return evidenceIf(c.Meanings[schema.Aside] == 0 && (10*c.kinds >= 9*c.Filled || len(c.Meanings) == 0 && c.sortsFailures(vocab.GuessKind)), "codes", strongSign)
	}
	return Evidence{}
}

// sortsFailures reports whether a column is a few codes, of which some mean
// failures and some do not.
func (c *Column) sortsFailures(kindOf func(string) string) bool {
	return c.isCategory() && c.rowsWhere(func(text string) bool { return vocab.IsFailure(kindOf(text)) }) > 0 &&
		c.rowsWhere(func(text string) bool { return vocab.IsHarmless(kindOf(text)) }) > 0
}

// isAlone reports whether no other column than the candidate's passes a test.
func (cs Columns) isAlone(c *candidate, test func(*Column) bool) bool {
	return !slices.ContainsFunc(cs, func(o *Column) bool { return o != c.Column && o.From == "" && test(o) })
}

// hinting returns the header's hint of one of the meanings, or nil.
func (c *Column) hinting(meanings ...schema.Field) *vocab.Hint {
	if i := slices.IndexFunc(c.hints, func(h vocab.Hint) bool { return slices.Contains(meanings, h.Meaning) }); i >= 0 {
		return &c.hints[i]
	}
	return nil
}
