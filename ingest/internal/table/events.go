package table

import (
	"cmp"
	"hash/maphash"
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/logbook"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

const (
	blankKind        column.Remark = "blank_cells.kind"
	plannedPart      column.Remark = "kind_guessed.component"
	negativeDuration column.Remark = "duration_set_aside"
	unreadMeter      column.Remark = "meter_set_aside.unread"
)

// An eventReader reads a table of events.
type eventReader struct {
	table                                                  *table
	out                                                    *records
	unit, meter, component, kind, position, cost, newMeter *column.Column
	diagnosis, repair, waiting, restored, restoredTime     *column.Column
	sinceLast, quantity                                    *column.Column
	description                                            *column.Column
	mode, reason, job                                      *column.Column
	dating                                                 column.Dating

	services *serviceFinder

	row     record.Event
	meaning string // of the kind
	dated   bool
	renewed bool
	end     record.Moment   // of the stop, if it has a time of day at both ends
	gap     float64         // since_last
	planned map[string]bool // by the text in the column of components
	machine int32           // the component of failures that name none; -1 until there is one
}

func newEventReader(t *table, out *records) recordReader {
	r := &eventReader{
		table: t, out: out, unit: t.columns.Of(schema.Unit), meter: t.columns.Of(schema.Meter), component: t.columns.Of(schema.Component), kind: t.columns.Of(schema.Kind),
		position: t.columns.Of(schema.Position), cost: t.columns.Of(schema.Cost), newMeter: t.columns.Of(schema.NewMeter),
		diagnosis: t.columns.Of(schema.DiagnosisHours), repair: t.columns.Of(schema.RepairHours), waiting: t.columns.Of(schema.WaitingHours),
		restored: t.columns.Of(schema.Restored), restoredTime: t.columns.Of(schema.RestoredTime), sinceLast: t.columns.Of(schema.SinceLast),
		quantity: t.columns.Of(schema.Quantity), machine: -1, planned: map[string]bool{},
		mode: t.columns.Of(schema.Mode), reason: t.columns.Of(schema.Reason), job: t.columns.Of(schema.Job),
	}
	r.description, r.services = t.columns.Of(schema.Description), newServiceFinder(out.data.Study.Services)
	if r.dating = t.dating(r.meter == nil && r.sinceLast == nil); r.kind == nil && !t.layout.CausesAcross {
		t.notes.note(problem.Message{Key: "read_as.all_failures"})
	}
	out.data.ShowsOpenJobs = out.data.ShowsOpenJobs || r.restored != nil || t.states != nil || t.input.UntilNextRow
	if t.input.UntilNextRow {
		out.log.UntilNextRow[t.notes.index] = true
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
	var services record.ServiceSet
	r.meaning, services = r.readKind()
	if cause := r.table.cause; cause != nil {
		r.meaning, r.repair = cause.Cause, cause
	}
	e := &r.row
	if *e = (record.Event{Origin: r.table.origin(), Kind: kindOf(r.meaning), Services: services}); e.Kind == record.KindIgnore {
		r.dated = true
		if r.table.input.UntilNextRow { // its date ends the state before it
			_, r.dated = r.readDate()
			cmp.Or(r.dating.Main(), r.unit).Require(r.dated)
		}
		return state
	}
	named := r.unit.ReadName(&r.out.units)
	date, dated := r.readDate()
	if r.dated = dated && !r.dating.ByPeriod; dated {
		e.At, _ = column.Moments(date)
	}
	// A dated job with no unit is still the fleet's.
	r.unit.Require(named || r.dated && e.Kind != record.KindReading)
	state.partial = !named
	e.Meter, e.Cost, r.gap = r.meter.Amount(), r.cost.Number(), r.sinceLast.Amount()
	e.Diagnosis, e.Repair, e.Waiting = r.diagnosis.Duration(), r.repair.Duration(), r.waiting.Duration()
	if dated {
		r.repair.ExcuseNegative(negativeDuration)
	}
	if r.namesOnlyService() {
		r.component.ClearName()
	} else if r.component != nil && r.component.NamesPlannedWork && r.isPlannedWork(r.component.Text()) {
		e.Kind, r.meaning = record.Preventive, "preventive"
		r.component.DropName(plannedPart)
	} else {
		r.component.ReadName(&r.out.components)
	}
	r.position.ReadName(&r.out.positions)
	r.mode.ReadName(&r.out.modes)
	r.reason.ReadName(&r.out.reasons)
	if r.quantity != nil && (e.Kind == record.Failure || e.Kind == record.Preventive) {
		e.Quantity = readQuantity(r.quantity)
	}
	r.renewed = r.meaning == "new_meter" || r.newMeter.IsTicked()
	if e.Kind == record.Idle && math.IsNaN(e.Waiting) && r.repair != nil && r.repair.Meaning == schema.Downtime {
		e.Waiting, e.Repair = e.Repair, math.NaN()
	}
	r.readEnd(date, dated)
	if dated && r.meaning != column.Blank && e.Kind != record.KindReading && !r.renewed {
		r.meter.Excuse(unreadMeter)
	}
	switch main := r.dating.Main(); {
	case r.meter.Failed() || main.Failed():
	case !dated && math.IsNaN(e.Meter) && r.sinceLast == nil:
		cmp.Or(main, r.meter, r.unit).Require(false)
	case r.meaning == "reading" && math.IsNaN(e.Meter):
		cmp.Or(r.meter, r.kind).Fail(problem.Message{Key: "empty_cell.reading"})
	case r.meaning == column.Blank:
		r.assumeFailure()
	}
	return state
}

func (r *eventReader) readDate() (date value.Date, dated bool) {
	date, dated = r.dating.Read(r.table.period)
	date.Timed = date.Timed || dated && (r.restored != nil || r.table.input.UntilNextRow) && atMidnight(r.dating.Date, date)
	return date, dated
}

func (r *eventReader) isPlannedWork(name []byte) bool {
	planned, known := r.planned[string(name)]
	if !known {
		planned = layout.IsPlannedWork(string(name))
		r.planned[string(name)] = planned
	}
	return planned
}

// assumeFailure handles a row with no kind. If it has only a meter where other
// rows say what happened, it is as likely to be a reading.
func (r *eventReader) assumeFailure() {
	e := &r.row
	described := r.component.HasName() && (r.component.From == "" || r.kind == nil) || e.Diagnosis > 0 || e.Repair > 0 || e.Waiting > 0 || e.Cost > 0 || r.gap > 0 ||
		r.dating.Date != nil && r.dating.Date.Meaning == schema.FailureDate || r.table.input.Table == schema.Events && r.kind == nil
	switch blamed := cmp.Or(r.kind, r.component); {
	case !described && r.renewed:
		e.Kind = record.KindReading
	case !described && blamed != nil && !math.IsNaN(e.Meter):
		blamed.Fail(problem.Message{Key: "reading_or_failure", Asks: "values.kind.reading"})
	case r.kind != nil:
		r.kind.Remark(blankKind)
	}
}

func (r *eventReader) isTotal(label layout.TotalLabel) bool {
	described := r.meaning != column.Blank && r.meaning != "" && (r.kind == nil || r.kind.From == "") ||
		r.component.HasName() && r.component.From == "" && label.Field != schema.Component
	switch {
	case label.Grade == vocab.SureLabel && label.Field == schema.Unit:
		return !described || r.table.isFaulty()
	case r.dated:
		return label.Grade == vocab.SureLabel && label.Field != "" && !r.unit.HasName()
	}
	return r.table.isFaulty() && (label.Grade == vocab.SureLabel || !described)
}

func (r *eventReader) keep() bool {
	e := &r.row
	if e.Kind == record.KindIgnore {
		if r.table.input.UntilNextRow && r.unit.ReadName(&r.out.units) {
			r.out.unit(r.unit.NameIndex()) // a unit that only ever ran
		} else if name := r.unit.PeekName(&r.out.units); name != "" && r.meaning == "ignore" { // not a job still to be done
			r.out.ignoredUnits[name] = true
		}
		return false
	}
	if e.Kind.IsFailure() {
		r.table.notes.shown().Failures++
	}
	e.Reason = shortIndex(r.reason)
	switch e.Component = record.NoComponent; {
	case e.Kind == record.KindReading:
	case r.component.HasName():
		e.Component, e.Position = r.component.NameIndex(), r.position.NameIndex()
		r.out.log.Texts.Note(e, r.description.Text())
	case e.Kind != record.Idle && r.description.Text() != nil:
		e.Component, e.Position = r.out.log.Texts.Stand(r.description.Text()), r.position.NameIndex()
	case e.Kind.IsFailure():
		if r.machine < 0 {
			r.machine = r.out.components.AddAt(record.WholeMachine, r.table.notes.place(r.table.columns.Row.Number))
		}
		e.Component = r.machine
	}
	if !r.unit.HasName() {
		r.keepJob(logbook.EventIndex{Unit: logbook.NoUnit, Event: int32(len(r.out.log.Unassigned))})
		r.out.log.Unassigned = append(r.out.log.Unassigned, *e)
		return true
	}
	unit := r.out.unit(r.unit.NameIndex())
	read := &r.out.log.Read
	at := read.Next(unit)
	r.keepJob(at)
	if r.end != 0 {
		r.out.log.Ends = appendRecord(r.table, r.out.log.Ends, logbook.End{EventIndex: at, At: r.end})
	}
	if r.sinceLast != nil {
		r.out.log.Gaps = appendRecord(r.table, r.out.log.Gaps, logbook.Gap{EventIndex: at, Time: r.gap})
	}
	if e.Kind.IsFailure() {
		e.Mode = shortIndex(r.mode)
	}
	if r.renewed {
		r.out.log.NewMeters[e.Origin] = true
	}
	read.Events, read.Units = appendRecord(r.table, read.Events, *e), appendRecord(r.table, read.Units, unit)
	read.Fingerprints = appendRecord(r.table, read.Fingerprints, r.fingerprint())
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
	if r.description != nil {
		mix(maphash.Bytes(fingerprintSeed, r.description.Text()))
	}
	mix(r.jobNumber())
	if r.table.cause != nil {
		mix(uint64(r.table.cause.Index))
	}
	mix(uint64(uint16(e.Quantity)) ^ uint64(e.Reason)<<16 ^ uint64(e.Services)<<32)
	mix(uint64(e.Component)<<32 ^ uint64(e.Mode)<<48 ^ uint64(e.Position)<<8 ^ uint64(e.Kind))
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
