package table

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/logbook"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

const (
	noReading    column.Remark = "row_left_out.no_hours"
	unreadWorked column.Remark = "meter_set_aside.worked"
)

// An hoursReader reads a table of hours: with a date on each row, or a column
// for each month or each unit.
type hoursReader struct {
	table                   *table
	out                     *records
	unit, newMeter, opening *column.Column
	// worked stands beside a meter, and tells where it stood when the period began.
	worked *column.Column
	values []*column.Column
	dating column.Dating
	// undated is true of hours worked in the whole time observed.
	undated bool
	measure logbook.Measure
	// facts reads the group and start_meter that may stand beside the months.
	facts *unitReader

	records []logbook.HoursRow
	owners  []*column.Column // of each record, where units run across
	dated   bool
	renewed bool
}

func newHoursReader(t *table, out *records) recordReader {
	r := &hoursReader{table: t, out: out, unit: t.columns.Of(schema.Unit), newMeter: t.columns.Of(schema.NewMeter), opening: t.columns.Of(schema.StartMeter),
		undated: t.columns.Of(schema.Date, schema.Month, schema.Day) == nil && !t.layout.Across && (t.period.Month == 0 || t.period.Year == 0 && t.columns.Of(schema.Year) == nil)}
	r.dating = t.dating(!t.layout.Across && !r.undated)
	r.values = slices.DeleteFunc(slices.Clone(t.columns.Used), func(c *column.Column) bool { return !slices.Contains(schema.MeasuresOfUse, c.Field) })
	if meter := t.columns.Of(schema.Meter); meter != nil && !t.layout.Across && !t.layout.UnitsAcross {
		r.values, r.worked = []*column.Column{meter}, t.columns.Of(schema.Worked)
	}
	r.measure = map[schema.Field]logbook.Measure{schema.Meter: logbook.MeasureMeter, schema.Worked: logbook.MeasureWorked, schema.MeterOrWorked: logbook.MeasureEither}[r.values[0].Field]
	if t.layout.Across {
		r.facts, out.log.HeadedByFirsts[t.notes.index] = unitFacts(t, out), t.layout.FirstDays
		t.noteMonthsAcross(r.values)
	}
	return r
}

func (r *hoursReader) decode() rowState {
	r.records, r.dated = r.records[:0], false
	if r.table.layout.Across {
		return r.decodeAcross()
	} else if r.table.layout.UnitsAcross {
		return r.decodeUnitsAcross()
	} else if r.undated {
		return r.decodeUndated()
	}
	return r.decodeRow()
}

func (r *hoursReader) decodeRow() (state rowState) {
	named := r.unit.ReadName(&r.out.units)
	date, dated := r.dating.Read(r.table.period)
	hours := r.values[0]
	amount := hours.Amount()
	r.dated, r.renewed = dated && !r.dating.ByPeriod, r.newMeter.IsTicked()
	if math.IsNaN(amount) && !r.renewed && (named && dated || r.dated) {
		hours.Remark(noReading)
		state.empty = true
		return state
	}
	r.unit.Require(named)
	if main := r.dating.Main(); main != nil {
		main.Require(dated)
	}
	hours.Require(!math.IsNaN(amount) || r.table.isFaulty())
	if opening := r.opening.Amount(); dated {
		r.add(date, amount, opening)
		if worked := r.worked.Amount(); !r.worked.Excuse(unreadWorked) && 0 < worked && worked <= amount {
			r.records[0].Opening, r.records[0].Opens = decimal.Tidy(amount-worked), true
		}
	}
	return state
}

func (r *hoursReader) decodeUndated() rowState {
	r.unit.Require(r.unit.ReadName(&r.out.units))
	amount := r.values[0].Amount()
	if math.IsNaN(amount) {
		r.values[0].Remark(noReading)
		return rowState{empty: true}
	}
	r.records = append(r.records, logbook.HoursRow{Value: amount, Opening: r.opening.Amount(), Origin: r.table.origin(), Measure: r.measure})
	return rowState{partial: true}
}

func (r *hoursReader) decodeAcross() (state rowState) {
	r.facts.decode()
	r.table.readMonthsAcross(r.values, r.dating, (*column.Column).Amount, func(date value.Date, amount float64) { r.add(date, amount, math.NaN()) })
	state.empty, state.partial = len(r.records) == 0, true
	return state
}

func (r *hoursReader) decodeUnitsAcross() (state rowState) {
	date, dated := r.dating.Read(r.table.period)
	r.dated, r.owners = dated, r.owners[:0]
	for _, c := range r.values {
		if amount := c.Amount(); !math.IsNaN(amount) {
			if r.dating.Main().Require(dated); dated {
				r.add(date, amount, math.NaN())
				r.owners = append(r.owners, c)
			}
		}
	}
	state.empty = len(r.records) == 0 && !r.table.isFaulty()
	return state
}

func (r *hoursReader) add(date value.Date, amount, opening float64) {
	row := logbook.HoursRow{Value: amount, Opening: opening, Origin: r.table.origin(), Measure: r.measure}
	row.At, row.From = column.Moments(date)
	r.records = append(r.records, row)
}

func (r *hoursReader) isTotal(label layout.TotalLabel) bool {
	if label.Field != schema.Unit {
		return r.table.isFaulty()
	}
	return label.Grade == vocab.SureLabel || !r.dated && !r.undated && !r.unit.NameIsKnown() && r.table.kept > 0
}

func (r *hoursReader) keep() bool {
	if len(r.records) == 0 {
		return false
	}
	if r.table.layout.UnitsAcross {
		for i, c := range r.owners {
			r.records[i].Unit = r.out.unit(c.HeadingIndex(&r.out.units))
			r.out.log.Hours = appendRecord(r.table, r.out.log.Hours, r.records[i])
		}
		return true
	}
	unit := r.out.unit(r.unit.NameIndex())
	if r.facts != nil && cmp.Or(r.facts.group, r.facts.start) != nil {
		r.facts.keep()
	}
	if r.renewed {
		r.out.log.NewMeters[r.table.origin()] = true
	}
	for _, row := range r.records {
		row.Unit = unit
		r.out.log.Hours = appendRecord(r.table, r.out.log.Hours, row)
	}
	return true
}
