package table

import (
	"hash/maphash"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/logbook"
	"fleetlife/ingest/internal/vocab"
)

// jobNumber hashes the number of the row's job. It is 0 if there is none.
func (r *eventReader) jobNumber() uint64 {
	text := r.job.Text()
	if text == nil || string(text) == "0" || vocab.IsNoValue(text) {
		return 0
	}
	return max(maphash.Bytes(fingerprintSeed, text), 1)
}

func (r *eventReader) keepJob(at logbook.EventIndex) {
	if number := r.jobNumber(); number != 0 {
		r.out.log.Jobs = appendRecord(r.table, r.out.log.Jobs, logbook.Job{EventIndex: at, Number: number})
	}
}

// passOver notes a row that makes no event, where it may still end a state, or be the
// latest form of a job that an earlier export had as a failure.
func (r *eventReader) passOver() {
	row := logbook.PassedRow{Job: r.jobNumber(), Origin: r.table.origin()}
	if row.Job == 0 && !r.table.input.UntilNextRow {
		return
	}
	if r.unit.ReadName(&r.out.units) {
		row.Unit = r.unit.NameText()
	}
	if date, dated := r.readDate(); dated {
		row.At, _ = column.Moments(date)
	}
	r.out.log.Passed = appendRecord(r.table, r.out.log.Passed, row)
}
