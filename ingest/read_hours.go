package ingest

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// An hoursReader reads a table of hours: with a date on each row, or a column
// for each month or each unit.
type hoursReader struct {
	*tableReader
	unit, newMeter, opening *column
	values                  []*column
	dating                  dating
	measure                 measure
	// facts reads the group and start_meter that may stand beside the months.
	facts *unitReader

	records []hoursRow
	owners  []*column // of each record, where units run across
	dated   bool
	renewed bool
}

func newHoursReader(t *tableReader) *hoursReader {
	r := &hoursReader{tableReader: t, unit: t.column("unit"), newMeter: t.column("new_meter"), opening: t.column("start_meter"),
		dating: newDating(t, !t.layout.Across)}
	r.values = slices.DeleteFunc(slices.Clone(t.used), func(c *column) bool { return !slices.Contains(hoursFields, c.Field) })
	r.measure = map[string]measure{"meter": measureMeter, "worked": measureWorked, "hours": measureEither}[r.values[0].Field]
	if t.layout.Across {
		r.facts, t.log.headedByFirsts[t.index] = newUnitReader(t), t.layout.FirstDays
		first, last := r.values[0].Date, r.values[len(r.values)-1].Date
		if first.Year != 0 {
			t.note(Message{Key: "read_as.across", Texts: texts{"first": monthName(first), "last": monthName(last)}})
		}
	}
	return r
}

func (r *hoursReader) decode() {
	r.records, r.dated = r.records[:0], false
	if r.layout.Across {
		r.decodeAcross()
	} else if r.layout.UnitsAcross {
		r.decodeUnitsAcross()
	} else {
		r.decodeRow()
	}
}

func (r *hoursReader) decodeRow() {
	named := r.unit.readName(&r.units) != nil
	date, dated := r.dating.read()
	hours := r.values[0]
	amount := hours.amount()
	r.dated, r.renewed = dated && !r.dating.byPeriod, r.newMeter.isTicked()
	if math.IsNaN(amount) && !r.renewed && (named && dated || r.dated) {
		hours.remark(noReading)
		r.hollow = true
		return
	}
	r.unit.require(named)
	if main := r.dating.main(); main != nil {
		main.require(dated)
	}
	hours.require(!math.IsNaN(amount) || len(r.faults) > 0)
	if opening := r.opening.amount(); dated {
		r.add(date, amount, opening)
	}
}

func (r *hoursReader) decodeAcross() {
	r.facts.decode()
	year := 0
	if column := r.dating.year; column != nil {
		if year, _ = column.whole(); year < value.FirstYear || year > value.LastYear {
			column.fail(Message{Key: "not_a_date.year"})
			return
		}
	} else if r.period.Year != r.layout.Period.Year && r.layout.Period.Year != 0 {
		year = r.period.Year // a later heading has named another
	}
	for _, c := range r.values {
		amount, date := c.amount(), c.Date
		if year != 0 && value.FindPeriod(c.Title).Year() == 0 {
			date.Year = year
		}
		if math.IsNaN(amount) || !date.Valid() && amount == 0 {
			continue
		} else if !date.Valid() {
			c.fail(Message{Key: "not_a_date.day"})
		}
		r.add(date, amount, math.NaN())
	}
	r.hollow, r.thin = len(r.records) == 0, true
}

func (r *hoursReader) decodeUnitsAcross() {
	date, dated := r.dating.read()
	r.dated, r.owners = dated, r.owners[:0]
	for _, c := range r.values {
		if amount := c.amount(); !math.IsNaN(amount) {
			if r.dating.main().require(dated); dated {
				r.add(date, amount, math.NaN())
				r.owners = append(r.owners, c)
			}
		}
	}
	r.hollow = len(r.records) == 0 && len(r.faults) == 0
}

func (r *hoursReader) add(date value.Date, amount, opening float64) {
	row := hoursRow{value: amount, opening: opening, origin: r.origin(), measure: r.measure}
	row.at, row.from = moments(date)
	r.records = append(r.records, row)
}

func (r *hoursReader) isTotal(label totalLabel) bool {
	if label.field != "unit" {
		return len(r.faults) > 0
	}
	return label.grade == vocab.SureLabel || !r.dated && !r.unit.name.isKnown() && r.kept > 0
}

func (r *hoursReader) keep() {
	if len(r.records) == 0 {
		r.Tables[r.index].Ignored++
		return
	}
	if r.layout.UnitsAcross {
		for i, c := range r.owners {
			c.name = r.units.spelled([]byte(c.Of))
			r.records[i].unit, c.name = c.unitIndex(), nil
			r.log.hours = appendRecord(r.tableReader, r.log.hours, r.records[i])
		}
		return
	}
	unit := r.unit.unitIndex()
	if r.facts != nil && cmp.Or(r.facts.group, r.facts.start) != nil {
		r.facts.keep()
	}
	if r.renewed {
		r.log.newMeters[r.origin()] = true
	}
	for _, row := range r.records {
		row.unit = unit
		r.log.hours = appendRecord(r.tableReader, r.log.hours, row)
	}
}
