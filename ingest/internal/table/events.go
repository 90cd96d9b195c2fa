package table

import (
	"cmp"
	"hash/maphash"
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/record"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

const (
	blankKind column.Remark = "blank_cells.kind"
	untimed   column.Remark = "restored_untimed"
)

// An eventReader reads a table of events.
type eventReader struct {
	table                                                  *table
	out                                                    *records
	unit, meter, component, kind, position, cost, newMeter *column.Column
	diagnosis, repair, waiting, restored, restoredTime     *column.Column
	dating                                                 column.Dating

	row     record.Event
	meaning string // of the kind
	dated   bool
	renewed bool
	machine int32 // the component of failures that name none; -1 until there is one
}

func newEventReader(t *table, out *records) recordReader {
	r := &eventReader{
		table: t, out: out, unit: t.columns.Of(schema.Unit), meter: t.columns.Of(schema.Meter), component: t.columns.Of(schema.Component), kind: t.columns.Of(schema.Kind),
		position: t.columns.Of(schema.Position), cost: t.columns.Of(schema.Cost), newMeter: t.columns.Of(schema.NewMeter),
		diagnosis: t.columns.Of(schema.DiagnosisHours), repair: t.columns.Of(schema.RepairHours), waiting: t.columns.Of(schema.WaitingHours),
		restored: t.columns.Of(schema.Restored), restoredTime: t.columns.Of(schema.RestoredTime), machine: -1,
	}
	if r.dating = t.dating(r.meter == nil); r.kind == nil {
		t.notes.note(problem.Message{Key: "read_as.all_failures"})
	}
	return r
}

func kindOf(meaning string) record.Kind {
	switch meaning {
	case "repair":
		return record.Repair
	case "technological":
		return record.Technological
	case "preventive":
		return record.Preventive
	case "idle":
		return record.Idle
	case "reading", "new_meter":
		return record.KindReading
	case "ignore":
		return record.KindIgnore
	}
	return record.Failure
}

func (r *eventReader) decode() (state rowState) {
	r.meaning = r.kind.Code()
	e := &r.row
	if *e = (record.Event{Origin: r.table.origin(), Kind: kindOf(r.meaning)}); e.Kind == record.KindIgnore {
		r.dated = true
		return state
	}
	r.unit.Require(r.unit.ReadName(&r.out.units))
	date, dated := r.dating.Read(r.table.period)
	if r.dated = dated && !r.dating.ByPeriod; dated {
		e.At, _ = column.Moments(date)
	}
	e.Meter, e.Cost = r.meter.Amount(), r.cost.Number()
	e.Diagnosis, e.Repair, e.Waiting = r.diagnosis.Duration(), r.repair.Duration(), r.waiting.Duration()
	r.component.ReadName(&r.out.components)
	r.position.ReadName(&r.out.positions)
	r.renewed = r.meaning == "new_meter" || r.newMeter.IsTicked()
	if e.Kind == record.Idle && math.IsNaN(e.Waiting) && r.repair != nil && r.repair.Meaning == schema.Downtime {
		e.Waiting, e.Repair = e.Repair, math.NaN()
	}
	if r.restored != nil {
		r.readRestoration(date, dated)
	}
	switch main := r.dating.Main(); {
	case r.meter.Failed() || main.Failed():
	case !dated && math.IsNaN(e.Meter):
		cmp.Or(main, r.meter, r.unit).Require(false)
	case r.meaning == "reading" && math.IsNaN(e.Meter):
		cmp.Or(r.meter, r.kind).Fail(problem.Message{Key: "empty_cell.reading"})
	case r.meaning == column.Blank:
		r.assumeFailure()
	}
	return state
}

// assumeFailure handles a row with no kind. If it has only a meter where other
// rows say what happened, it is as likely to be a reading.
func (r *eventReader) assumeFailure() {
	e := &r.row
	described := r.component.HasName() && (r.component.From == "" || r.kind == nil) || e.Diagnosis > 0 || e.Repair > 0 || e.Waiting > 0 || e.Cost > 0 ||
		r.dating.Date != nil && r.dating.Date.Meaning == schema.FailureDate || r.table.input.Table == schema.Events && r.kind == nil
	switch blamed := cmp.Or(r.kind, r.component); {
	case !described && r.renewed:
		e.Kind = record.KindReading
	case !described && blamed != nil && !math.IsNaN(e.Meter):
		blamed.Fail(problem.Message{Key: "reading_or_failure"})
	case r.kind != nil:
		r.kind.Remark(blankKind)
	}
}

// readRestoration turns the time of restoration into the duration that the row
// does not give.
func (r *eventReader) readRestoration(failed value.Date, dated bool) {
	e := &r.row
	duration, others := &e.Repair, column.ZeroIfNaN(e.Diagnosis)+column.ZeroIfNaN(e.Waiting)
	if e.Kind == record.Idle {
		duration, others = &e.Waiting, 0
	}
	if !math.IsNaN(*duration) {
		return
	}
	end := failed
	if clock, ok := r.restored.ReadClock(); ok {
		end.Clock = clock
	} else if end, ok = r.restored.ReadDate(); !ok {
		return
	} else if end.Seconds == 0 {
		end.Timed = end.Timed && r.restored.TimedDates > 0
		r.restoredTime.AddClock(&end)
	}
	if end.Year == 0 {
		end.Year = failed.Year
	}
	if !dated || failed.Day == 0 || end.Day == 0 {
		if !r.dating.Main().Failed() {
			r.restored.Fail(problem.Message{Key: "restored_order.undated"})
		}
		return
	}
	span := column.HoursBetween(failed, end)
	if !failed.Timed || !end.Timed {
		if r.restored.Remark(untimed); !end.Timed && -24 < span && span < 0 {
			span += 24 // later the same day, so at most by its end
		}
		if span >= 0 {
			span = max(span, others)
		}
	}
	const aMinute = 1.0 / 60
	if span < 0 {
		r.restored.Fail(problem.Message{Key: "restored_order"})
	} else if span < others-aMinute {
		r.restored.Fail(problem.Message{Key: "restored_order.short", Numbers: problem.Numbers{"hours": decimal.Tidy(span), "others": decimal.Tidy(others)}})
	}
	*duration, r.row.Elapsed = max(span-others, 0), true
}

func (r *eventReader) isTotal(label layout.TotalLabel) bool {
	described := r.meaning != column.Blank && r.meaning != "" && r.kind.From == "" ||
		r.component.HasName() && r.component.From == "" && label.Field != schema.Component
	switch {
	case label.Grade == vocab.SureLabel && label.Field == schema.Unit:
		return !described || r.table.isFaulty()
	case r.dated:
		return label.Grade == vocab.SureLabel && label.Field != "" && r.unit.Failed()
	}
	return r.table.isFaulty() && (label.Grade == vocab.SureLabel || !described)
}

func (r *eventReader) keep() bool {
	e := &r.row
	if e.Kind == record.KindIgnore {
		return false
	}
	unit := r.out.unit(r.unit.NameIndex())
	switch e.Component = record.NoComponent; {
	case e.Kind == record.KindReading:
	case r.component.HasName():
		e.Component, e.Position = r.component.NameIndex(), r.position.NameIndex()
	case e.Kind.IsFailure():
		if r.machine < 0 {
			r.machine = r.out.components.AddAt(record.WholeMachine, r.table.notes.place(r.table.columns.Row.Number))
		}
		e.Component = r.machine
	}
	if r.renewed {
		r.out.log.NewMeters[e.Origin] = true
	}
	r.out.log.Events[unit] = append(r.out.log.Events[unit], *e)
	r.out.log.Fingerprints[unit] = append(r.out.log.Fingerprints[unit], r.fingerprint())
	return true
}

var fingerprintSeed = maphash.MakeSeed()

// fingerprint hashes the event and the cells that are not part of it. So a row
// is still known again in another file, where its values are spelled otherwise.
func (r *eventReader) fingerprint() uint64 {
	const odd = 0x9E3779B97F4A7C15
	var sum uint64
	mix := func(v uint64) { sum = (sum<<23 | sum>>41 ^ v) * odd }
	e := &r.row
	mix(uint64(e.At))
	mix(uint64(e.Component)<<32 ^ uint64(e.Position)<<8 ^ uint64(e.Kind))
	for _, v := range [...]float64{e.Meter, e.Diagnosis, e.Repair, e.Waiting, e.Cost} {
		mix(math.Float64bits(v))
		mix(sum >> 32)
	}
	for i := range r.table.columns.Row.Cells {
		if cell := &r.table.columns.Row.Cells[i]; !r.table.columns.IsUsed(cell) {
			if mix(uint64(cell.Column)); cell.Kind == sheet.Text {
				mix(maphash.Bytes(fingerprintSeed, cell.Text))
			} else {
				mix(maphash.Comparable(fingerprintSeed, math.Float64bits(cell.Value)))
			}
		}
	}
	return sum
}
