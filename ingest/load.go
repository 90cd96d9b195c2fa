// Package ingest turns spreadsheets and the study file into checked records,
// each of which knows the file, sheet and row it came from. What cannot be read
// in exactly one way is refused with its place and cure.
package ingest

import (
	"slices"

	"fleetlife/ingest/internal/logbook"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/table"
)

// A Request names what Load is to read.
type Request struct {
	// Inputs are spreadsheets, study files or folders. They take the place of
	// the study's own inputs.
	Inputs []string
	// Study is the path of the study file, if there is one.
	Study string
	// SkipBadRows leaves bad rows out, with a warning for each, where otherwise
	// the input would be refused.
	SkipBadRows bool
	// Progress, if set, is told how many bytes of the input have been read.
	Progress func(done, total int64)
}

// Load reads the study and the records that a request names. If they cannot be
// used, it returns what it could make out together with a *Refusal.
func Load(req Request) (*Data, error) {
	inputs := source.Find(req.Inputs, req.Study)
	read := load(inputs, table.Options{SkipBadRows: req.SkipBadRows || inputs.Study.SkipBadRows, Progress: req.Progress})
	if read.Problems.Refused() {
		return read.Data, read.Problems.Refusal()
	}
	return read.Data, nil
}

func load(inputs *source.Inputs, options table.Options) table.Result {
	read := table.Read(inputs, options)
	data, problems := read.Data, read.Problems
	table.Compare(read)
	// With a whole table unread, what the rest lacks would only mislead.
	if !problems.Broken() {
		for _, m := range read.Log.Texts.Resolve(data, read.Log.Read.Events, read.Log.Unassigned) {
			problems.Warn(m)
		}
		logbook.Assemble(data, read.Log, problems)
	}
	if !problems.Broken() {
		for _, m := range study.ResolveNames(data) {
			problems.Refuse(m)
		}
		for _, m := range append(study.PriceDowntime(data), study.UnusedKeys(data)...) {
			problems.Warn(m)
		}
	}
	for i := range data.Tables {
		data.Tables[i].Skipped = problems.SkippedIn(int32(i))
	}
	if problems.Refused() || hasRecords(data) || inputs.Study.HasModels {
		data.Warnings = problems.Warnings()
	} else {
		refuseEmpty(data, read.PassedOver, problems)
	}
	return read
}

// refuseEmpty says that there is nothing to report on, and what was passed over
// on the way.
func refuseEmpty(data *Data, passedOver []Message, problems *problem.Collector) {
	place := Place{File: data.Study.File}
	if len(data.Files) == 1 {
		place.File = data.Files[0].Path
	}
	for _, m := range slices.Concat(passedOver, problems.Skipped()) {
		problems.Refuse(m)
	}
	problems.Refuse(Message{Key: "no_records", Place: place})
}

// hasRecords reports whether any table gave something to report on.
func hasRecords(d *Data) bool {
	return len(d.Lives)+len(d.Wear)+len(d.Totals)+len(d.Issues) > 0 || slices.ContainsFunc(d.Units, func(u Unit) bool { return len(u.Readings)+len(u.Events) > 0 })
}
