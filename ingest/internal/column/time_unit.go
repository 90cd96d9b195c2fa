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
