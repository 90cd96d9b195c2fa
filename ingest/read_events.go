package ingest

import (
	"cmp"
	"hash/maphash"
	"math"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// An eventReader reads a table of events.
type eventReader struct {
	*tableReader
	unit, meter, component, kind, position, cost, newMeter *column
	diagnosis, repair, waiting, restored, restoredTime     *column
	dating                                                 dating

	record  Event
	meaning string // of the kind
	dated   bool
	renewed bool
	machine int32 // the component of failures that name none; -1 until there is one
}

// wholeMachine is the component of a failure that names none.
const wholeMachine = "machine"

func newEventReader(t *tableReader) *eventReader {
	r := &eventReader{
		tableReader: t, unit: t.column("unit"), meter: t.column("meter"), component: t.column("component"), kind: t.column("kind"),
		position: t.column("position"), cost: t.column("cost"), newMeter: t.column("new_meter"),
		diagnosis: t.column("diagnosis_hours"), repair: t.column("repair_hours"), waiting: t.column("waiting_hours"),
		restored: t.column("restored"), restoredTime: t.column("restored_time"), machine: -1,
	}
	if r.dating = newDating(t, r.meter == nil); r.kind == nil {
		t.note(Message{Key: "read_as.all_failures"})
	}
	return r
}

func kindOf(meaning string) Kind {
	switch meaning {
	case "repair":
		return Repair
	case "technological":
		return Technological
	case "preventive":
		return Preventive
	case "idle":
		return Idle
	case "reading", "new_meter":
		return kindReading
	case "ignore":
		return kindIgnore
	}
	return Failure
}

func (r *eventReader) decode() {
	r.meaning = r.kind.word()
	e := &r.record
	if *e = (Event{Origin: r.origin(), Kind: kindOf(r.meaning)}); e.Kind == kindIgnore {
		r.dated = true
		return
	}
	r.unit.require(r.unit.readName(&r.units) != nil)
	date, dated := r.dating.read()
	if r.dated = dated && !r.dating.byPeriod; dated {
		e.At, _ = moments(date)
	}
	e.Meter, e.Cost = r.meter.amount(), r.cost.number()
	e.Diagnosis, e.Repair, e.Waiting = r.diagnosis.duration(), r.repair.duration(), r.waiting.duration()
	r.component.readName(&r.components)
	r.position.readName(&r.positions)
	r.renewed = r.meaning == "new_meter" || r.newMeter.isTicked()
	if e.Kind == Idle && math.IsNaN(e.Waiting) && r.repair != nil && r.repair.Meaning == "downtime" {
		e.Waiting, e.Repair = e.Repair, math.NaN()
	}
	if r.restored != nil {
		r.readRestoration(date, dated)
	}
	switch main := r.dating.main(); {
	case r.meter.failed() || main.failed():
	case !dated && math.IsNaN(e.Meter):
		cmp.Or(main, r.meter, r.unit).require(false)
	case r.meaning == "reading" && math.IsNaN(e.Meter):
		cmp.Or(r.meter, r.kind).fail(Message{Key: "empty_cell.reading"})
	case r.meaning == blank:
		r.assumeFailure()
	}
}

// assumeFailure handles a row with no kind. If it has only a meter where other
// rows say what happened, it is as likely to be a reading.
func (r *eventReader) assumeFailure() {
	e := &r.record
	described := r.component != nil && r.component.name != nil && (r.component.From == "" || r.kind == nil) || e.Diagnosis > 0 || e.Repair > 0 || e.Waiting > 0 || e.Cost > 0 ||
		r.dating.date != nil && r.dating.date.Meaning == "failure_date" || r.spec.table == "events" && r.kind == nil
	switch blamed := cmp.Or(r.kind, r.component); {
	case !described && r.renewed:
		e.Kind = kindReading
	case !described && blamed != nil && !math.IsNaN(e.Meter):
		blamed.fail(Message{Key: "reading_or_failure"})
	case r.kind != nil:
		r.kind.remark(blankKind)
	}
}

// readRestoration turns the time of restoration into the duration that the row
// does not give.
func (r *eventReader) readRestoration(failed value.Date, dated bool) {
	e := &r.record
	duration, others := &e.Repair, zeroIfNaN(e.Diagnosis)+zeroIfNaN(e.Waiting)
	if e.Kind == Idle {
		duration, others = &e.Waiting, 0
	}
	if !math.IsNaN(*duration) {
		return
	}
	end := failed
	if clock, ok := r.restored.clock(); ok {
		end.Clock = clock
	} else if end, ok = r.restored.date(); !ok {
		return
	} else if end.Seconds == 0 {
		end.Timed = end.Timed && r.restored.TimedDates > 0
		r.restoredTime.addClock(&end)
	}
	if end.Year == 0 {
		end.Year = failed.Year
	}
	if !dated || failed.Day == 0 || end.Day == 0 {
		if !r.dating.main().failed() {
			r.restored.fail(Message{Key: "restored_order.undated"})
		}
		return
	}
	span := hoursBetween(failed, end)
	if !failed.Timed || !end.Timed {
		if r.restored.remark(untimed); !end.Timed && -24 < span && span < 0 {
			span += 24 // later the same day, so at most by its end
		}
		if span >= 0 {
			span = max(span, others)
		}
	}
	const aMinute = 1.0 / 60
	if span < 0 {
		r.restored.fail(Message{Key: "restored_order"})
	} else if span < others-aMinute {
		r.restored.fail(Message{Key: "restored_order.short", Numbers: numbers{"hours": tidy(span), "others": tidy(others)}})
	}
	*duration, r.record.Elapsed = max(span-others, 0), true
}

func zeroIfNaN(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}

func (r *eventReader) isTotal(label totalLabel) bool {
	described := r.meaning != blank && r.meaning != "" && r.kind.From == "" ||
		r.component != nil && r.component.name != nil && r.component.From == "" && label.field != "component"
	switch {
	case label.grade == vocab.SureLabel && label.field == "unit":
		return !described || len(r.faults) > 0
	case r.dated:
		return label.grade == vocab.SureLabel && label.field != "" && r.unit.failed()
	}
	return len(r.faults) > 0 && (label.grade == vocab.SureLabel || !described)
}

func (r *eventReader) keep() {
	e := &r.record
	if e.Kind == kindIgnore {
		r.Tables[r.index].Ignored++
		return
	}
	unit := r.unit.unitIndex()
	switch e.Component = NoComponent; {
	case e.Kind == kindReading:
	case r.component != nil && r.component.name != nil:
		e.Component, e.Position = r.component.nameIndex(), r.position.nameIndex()
	case e.Kind.IsFailure():
		if r.machine < 0 {
			r.machine = r.components.add(wholeMachine, r.place(r.row.Number))
		}
		e.Component = r.machine
	}
	if r.renewed {
		r.log.newMeters[e.Origin] = true
	}
	r.log.events[unit] = append(r.log.events[unit], *e)
	r.log.fingerprints[unit] = append(r.log.fingerprints[unit], r.fingerprint())
}

var fingerprintSeed = maphash.MakeSeed()

// fingerprint hashes the event and the cells that are not part of it. So a row
// is still known again in another file, where its values are spelled otherwise.
func (r *eventReader) fingerprint() uint64 {
	const odd = 0x9E3779B97F4A7C15
	var sum uint64
	mix := func(v uint64) { sum = (sum<<23 | sum>>41 ^ v) * odd }
	e := &r.record
	mix(uint64(e.At))
	mix(uint64(e.Component)<<32 ^ uint64(e.Position)<<8 ^ uint64(e.Kind))
	for _, v := range [...]float64{e.Meter, e.Diagnosis, e.Repair, e.Waiting, e.Cost} {
		mix(math.Float64bits(v))
		mix(sum >> 32)
	}
	for i := range r.row.Cells {
		if cell := &r.row.Cells[i]; int(cell.Column) >= len(r.byIndex) || r.byIndex[cell.Column] == nil {
			if mix(uint64(cell.Column)); cell.Kind == sheet.Text {
				mix(maphash.Bytes(fingerprintSeed, cell.Text))
			} else {
				mix(maphash.Comparable(fingerprintSeed, math.Float64bits(cell.Value)))
			}
		}
	}
	return sum
}
