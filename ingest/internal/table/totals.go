package table

import (
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

const summedTotals column.Remark = "totals_summed"

// A totalReader reads a table with a row of totals for each unit.
type totalReader struct {
	table                                  *table
	out                                    *records
	unit, failures, worked, downtime, cost *column.Column
	row                                    record.Total
}

func newTotalReader(t *table, out *records) recordReader {
	of := t.columns.Of
	return &totalReader{table: t, out: out, unit: of(schema.Unit), failures: of(schema.Failures), worked: of(schema.Worked), downtime: of(schema.Downtime), cost: of(schema.Cost)}
}

func (r *totalReader) decode() rowState {
	r.unit.Require(r.unit.ReadName(&r.out.units))
	failures, counted := r.failures.Whole()
	r.failures.Require(counted)
	r.row = record.Total{Failures: failures, Worked: r.worked.Amount(), Downtime: r.downtime.Duration(), Cost: r.cost.Number(), Origin: r.table.origin()}
	r.worked.Require(!math.IsNaN(r.row.Worked))
	if failures > 0 && r.row.Worked == 0 {
		r.worked.Fail(problem.Message{Key: "totals_unworked"})
	}
	if _, again := r.out.totalRows[r.knownUnit()]; again {
		r.unit.Remark(summedTotals)
	}
	return rowState{partial: true}
}

// knownUnit is the index of the row's unit, or -1 if no earlier row has it.
func (r *totalReader) knownUnit() int32 {
	if !r.unit.NameIsKnown() {
		return -1
	}
	return r.unit.NameIndex()
}

func (r *totalReader) isTotal(label layout.TotalLabel) bool {
	return label.Grade == vocab.SureLabel && label.Field == schema.Unit || r.table.isFaulty()
}

// keep adds up a unit's rows, which may be those of several years. A figure that a
// row with failures lacks is not known of the unit.
func (r *totalReader) keep() bool {
	row, data := r.row, r.out.data
	row.Unit = r.out.unit(r.unit.NameIndex())
	if row.Failures == 0 && r.downtime != nil {
		row.Downtime = column.ZeroIfNaN(row.Downtime)
	}
	if row.Failures == 0 && r.cost != nil {
		row.Cost = column.ZeroIfNaN(row.Cost)
	}
	r.table.notes.shown().Failures += row.Failures
	i, again := r.out.totalRows[row.Unit]
	if !again {
		r.out.totalRows[row.Unit], data.Totals = len(data.Totals), append(data.Totals, row)
		return true
	}
	sum := &data.Totals[i]
	sum.Failures, sum.Worked, sum.Downtime, sum.Cost = sum.Failures+row.Failures, sum.Worked+row.Worked, sum.Downtime+row.Downtime, sum.Cost+row.Cost
	return true
}

// checkTotals refuses totals beside a logbook, since nothing tells whether they count
// the same failures.
func (r *records) checkTotals(problems *problem.Collector) {
	if len(r.data.Totals) > 0 && len(r.log.Read.Events)+len(r.log.Unassigned)+len(r.log.Hours) > 0 {
		problems.Refuse(problem.Message{Key: "totals_beside_log", Place: r.data.Place(r.data.Totals[0].Origin)})
	}
}
