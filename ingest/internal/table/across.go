package table

import (
	"math"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
)

// noteMonthsAcross says which months a table's columns were taken for.
func (t *table) noteMonthsAcross(months []*column.Column) {
	first, last := months[0].Date, months[len(months)-1].Date
	if first.Year != 0 {
		t.notes.note(problem.Message{Key: "read_as.across", Texts: problem.Texts{"first": monthName(first), "last": monthName(last)}})
	}
}

// quantitiesAcross returns the columns of a table that has a quantity for each month, and notes them.
func (t *table) quantitiesAcross() []*column.Column {
	months := slices.DeleteFunc(slices.Clone(t.columns.Used), func(c *column.Column) bool { return c.Field != schema.Quantity })
	t.noteMonthsAcross(months)
	return months
}

// readMonthsAcross hands on each filled cell of a row that has a column for each month or
// day, with its date.
func (t *table) readMonthsAcross(months []*column.Column, dating column.Dating, read func(*column.Column) float64, add func(value.Date, float64)) {
	year := 0
	if c := dating.Year; c != nil {
		if year, _ = c.Whole(); year < value.FirstYear || year > value.LastYear {
			c.Fail(problem.Message{Key: "not_a_date.year"})
			return
		}
	} else if t.period.Year != t.layout.Period.Year && t.layout.Period.Year != 0 {
		year = t.period.Year // a later heading has named another
	}
	for _, c := range months {
		amount, date := read(c), c.Date
		if year != 0 && value.FindPeriod(c.Title).Year() == 0 {
			date.Year = year
		}
		if math.IsNaN(amount) || !date.Valid() && amount == 0 {
			continue
		} else if !date.Valid() {
			c.Fail(problem.Message{Key: "not_a_date.day"})
		}
		add(date, amount)
	}
}
