package column

import (
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A Column is one that is used, and what has been learned of it. Its methods
// that read a cell accept a nil column, as one that is always empty.
type Column struct {
	*layout.Column
	set      *Set
	position int // in the layout's columns

	cell      *sheet.Cell // in the row at hand; nil if empty
	failedRow int         // the last in which it had a fault

	merges   []sheet.Merge // those still to come, from the top
	above    sheet.Cell    // the last value written
	aboveRow int
	grouped  bool // a blank stands for the value above

	numberState
	dateState
	nameState
	codeState
	tallies Tallies
}

// Place names the column in a row.
func (c *Column) Place(row int) problem.Place {
	place := c.set.table.Place
	if place.Row = row; c.From == "" {
		place.Column = names.Shorten(c.Name())
	}
	return place
}

// Input returns the study's entry for the table.
func (s *Set) Input() *study.Input { return s.table.Input }

// Note says something of the column as a whole.
func (c *Column) Note(m problem.Message) { c.set.table.Reporter.NoteColumn(c.position, m) }

func (c *Column) refuse(m problem.Message) { c.set.table.Reporter.Refuse(m) }

// Fail records a fault of the row at hand, with the cell's text as its value.
// One fault of a cell is enough.
func (c *Column) Fail(m problem.Message) {
	s := c.set
	if m.Place = c.Place(s.Row.Number); c.Failed() {
		return
	}
	if m.Texts == nil {
		m.Texts = problem.Texts{}
	}
	if m.Texts["field"] = string(c.Field); c.cell != nil {
		m.Texts["value"] = names.Shorten(layout.Text(c.cell))
	}
	c.failedRow, s.Faults = s.Row.Number, append(s.Faults, m)
}

// Failed reports whether the cell at hand has a fault.
func (c *Column) Failed() bool { return c != nil && c.failedRow == c.set.Row.Number }

// Require records a fault if a column that must be filled was not.
func (c *Column) Require(filled bool) {
	if !filled {
		c.Fail(problem.Message{Key: "empty_cell"})
	}
}

// Text reads the cell at hand as free text, which is valid until the next cell is
// read. It is nil for an empty cell, a dash or an error.
func (c *Column) Text() []byte {
	if c == nil || c.cell == nil || c.cell.Kind == sheet.Error || c.cell.Kind == sheet.Unsolved {
		return nil
	}
	if text := value.Trim(c.set.TextOf(c.cell)); !vocab.IsNothing(text) {
		return text
	}
	return nil
}

// Decoded says how the cell at hand was read, for the rules that tell records
// from other rows.
func (c *Column) Decoded() layout.Decoded {
	d := layout.Decoded{
		Column: c.Column, Cell: c.cell, Own: c.cell != nil && c.cell != &c.above && c.cell != &zeroCell, Failed: c.Failed(),
		OpensGroup: c.grouped && c.aboveRow == c.set.Row.Number,
		IsNumber:   c.lastRow == c.set.Row.Number, Number: c.last, SumAbove: c.sum,
	}
	if c.name != nil {
		d.Named = c.name
	}
	return d
}

// content returns the cell at hand, or nil if there is none or it holds an
// error in place of a value.
func (c *Column) content() *sheet.Cell {
	if c == nil || c.cell == nil {
		return nil
	}
	switch c.cell.Kind {
	case sheet.Error:
		c.Fail(problem.Message{Key: "error_cell"})
	case sheet.Unsolved:
		c.Fail(problem.Message{Key: "error_cell.formula"})
	default:
		return c.cell
	}
	return nil
}

// failText records that a text is not what its column holds.
func (c *Column) failText(key string) {
	if isErrorText(c.cell.Text) {
		key = "error_cell"
	}
	c.Fail(problem.Message{Key: key})
}
