package table

import (
	"cmp"
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A unitReader reads a table of units.
type unitReader struct {
	table                                  *table
	out                                    *records
	unit, group, start, inService, retired *column.Column
	row                                    unitRow
	factors                                *factorReader // nil beside a grid of months
}

// A unitRow is what the units table says of one unit.
type unitRow struct {
	start              float64
	inService, retired record.Moment
}

func newUnitReader(t *table, out *records) recordReader {
	r := unitFacts(t, out)
	r.factors = newFactorReader(t, out)
	return r
}

// unitFacts also serves a grid of months, which may have a group or a start_meter.
func unitFacts(t *table, out *records) *unitReader {
	return &unitReader{
		table: t, out: out, unit: t.columns.Of(schema.Unit), group: t.columns.Of(schema.Group), start: t.columns.Of(schema.StartMeter),
		inService: t.columns.Of(schema.InService), retired: t.columns.Of(schema.Retired),
	}
}

func (r *unitReader) decode() (state rowState) {
	r.unit.Require(r.unit.ReadName(&r.out.units))
	r.group.ReadName(&r.out.groups)
	r.row = unitRow{start: r.start.Amount()}
	_, r.row.inService = r.inService.Span()
	r.row.retired, _ = r.retired.Span()
	if r.row.retired != 0 && r.row.retired <= r.row.inService {
		r.retired.Fail(problem.Message{Key: "retired_early", Dates: problem.Dates{"since": (r.row.inService + 1).Day()}})
	}
	if r.factors != nil {
		r.factors.decode()
	}
	state.partial = !r.table.layout.Across
	return state
}

func (r *unitReader) isTotal(label layout.TotalLabel) bool {
	return label.Grade == vocab.SureLabel && label.Field == schema.Unit || r.table.isFaulty()
}

// keep adds the row to what is known of its unit. Rows may repeat or complete
// one another, but not disagree.
func (r *unitReader) keep() bool {
	index, row := r.out.unit(r.unit.NameIndex()), r.row
	u := &r.out.data.Units[index]
	first := cmp.Or(r.out.unitRows[index], r.table.origin())
	r.out.unitRows[index], r.out.log.Listed[index] = first, r.out.log.Listed[index] || !r.table.layout.Across
	start, hasStart := r.out.log.StartMeter[index]
	group := r.group.NameIndex()
	conflicts(r.table, r.group, differ(u.Group, group), u.Name, first)
	conflicts(r.table, r.inService, differ(u.InService, row.inService), u.Name, first)
	conflicts(r.table, r.retired, differ(u.Retired, row.retired), u.Name, first)
	// Each year's grid of months may open with that year's meter.
	conflicts(r.table, r.start, hasStart && row.start != start && !math.IsNaN(row.start) && !r.table.layout.Across, u.Name, first)
	if !math.IsNaN(row.start) && (!hasStart || row.start < start) {
		r.out.log.StartMeter[index] = row.start
	}
	if r.factors != nil {
		r.factors.keepForUnit(u.Name)
	}
	u.Group, u.InService, u.Retired = cmp.Or(u.Group, group), cmp.Or(u.InService, row.inService), cmp.Or(u.Retired, row.retired)
	return true
}

func differ[T comparable](a, b T) bool {
	var none T
	return a != none && b != none && a != b
}

// conflicts refuses the cell at hand if it differs from that of an earlier row.
// Which of the two is wrong cannot be told, so neither can be skipped.
func conflicts(t *table, c *column.Column, differs bool, name string, first record.Origin) {
	if differs {
		key := "conflicting_rows"
		if t.layout.Kind == schema.Wear {
			key = "conflicting_rows.wear"
		}
		t.notes.problems.Add(problem.Message{Key: key, Place: c.Place(t.columns.Row.Number),
			Texts: problem.Texts{"name": name, "where": problem.Brief(t.notes.data.Place(first))}})
	}
}
