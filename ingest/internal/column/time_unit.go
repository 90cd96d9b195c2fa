package column

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A TimeUnit is the unit of all the lives and meters. A study that names none
// takes that of the first column to name one.
type TimeUnit struct {
	// Name is as record.Study.TimeUnit holds it, and Given is true if it is the study's.
	Name  string
	Given bool

	namedAt   problem.Place // the first header to name it
	unnamed   *Column       // the first of lives under a borrowed header, such as "time"
	doubtedIn string        // the last file with an odometer in no unit
}

// unit is the name that package vocab has for it.
func (u *TimeUnit) unit() string {
	if u.Name == "hours" {
		return "hours"
	}
	return cmp.Or(vocab.Unit([]byte(u.Name)), u.Name)
}

// startOperatingTime squares the column's unit with the study's.
func (c *Column) startOperatingTime(unit string) {
	t, common := &c.set.table, c.set.table.TimeUnit
	if unit == "clock" {
		c.unit, unit = unit, "hours"
	}
	i := slices.IndexFunc(t.Input.Columns, func(s study.Column) bool { return c.IsCalled(s.Header) })
	stated := i >= 0 && t.Input.Columns[i].Unit != ""
	isOpen := !common.Given && common.namedAt.File == ""
	place := c.Place(t.Layout.HeaderRow)
	switch {
	case unit == "" && isOpen && c.IsDistance() && common.doubtedIn != t.Sheet.File:
		common.doubtedIn = t.Sheet.File
		c.Note(problem.Message{Key: "time_unit.distance"})
	case unit == "" && isOpen && c.Field == schema.Life && !vocab.OwnLife.Has([]byte(c.Title)) && c.Caution == "" && !c.IsDistance():
		common.unnamed = cmp.Or(common.unnamed, c)
	case unit == "" || i >= 0 && !stated && common.Given:
	case unit == common.unit():
		common.namedAt = cmp.Or(common.namedAt, place)
	case value.Hours(common.unit()) != 0 && (stated || convertsFreely(unit) && !(isOpen && t.Layout.Kind == schema.Lives)):
		c.unit, common.namedAt = unit, cmp.Or(common.namedAt, place)
		c.Note(problem.Message{Key: "read_as.unit", Texts: problem.Texts{"measure": unit}})
	case isOpen:
		common.Name, common.namedAt = unit, place
		c.Note(problem.Message{Key: "time_unit", Texts: problem.Texts{"unit": unit}})
	case common.Given:
		c.refuse(problem.Message{Key: "wrong_unit.study", Place: place, Texts: problem.Texts{"unit": unit, "other": common.Name, "field": string(c.Field)}})
	default:
		c.refuse(problem.Message{Key: "wrong_unit.mixed", Place: place, Texts: problem.Texts{"unit": unit, "other": common.Name, "header": common.namedAt.Column}})
	}
}

// convertsFreely is false for days and longer: a day of operation is seldom 24
// hours.
func convertsFreely(unit string) bool { return value.Hours(unit) != 0 && value.Hours(unit) <= 1 }

// Close warns of lives that are taken as hours though nothing says so.
func (u *TimeUnit) Close() {
	if u.unnamed != nil && u.namedAt.File == "" {
		u.unnamed.Note(problem.Message{Key: "time_unit_assumed"})
	}
}

// CalendarUnit returns how many of the unit of time make a day, for lives that lie
// between two dates. Where nothing has named the unit, it is the natural one.
func (c *Column) CalendarUnit(natural string, hoursPerDay float64) (perDay float64) {
	t, common := &c.set.table, c.set.table.TimeUnit
	if !common.Given && common.namedAt.File == "" {
		common.Name, common.namedAt = natural, c.Place(t.Layout.HeaderRow)
		c.Note(problem.Message{Key: "time_unit", Texts: problem.Texts{"unit": common.Name}})
	}
	switch unit := common.unit(); {
	case unit == "years":
		return 1 / 365.25
	case unit == "months":
		return 12 / 365.25
	case value.Hours(unit) >= 24:
		return 24 / value.Hours(unit)
	case value.Hours(unit) > 0:
		return hoursPerDay / value.Hours(unit)
	}
	c.refuse(problem.Message{Key: "wrong_unit.dates", Place: c.Place(t.Layout.HeaderRow), Texts: problem.Texts{"unit": common.Name}})
	return 1
}
