// Package table turns the rows of the input files into records. It streams each
// sheet, asks package survey what the first rows are, and hands each table to the
// reader of its kind, which decodes the cells through package column.
package table

import (
	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/logbook"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/record"
)

// Options are what a request says of how to read.
type Options struct {
	SkipBadRows bool
	// Scan describes each sheet in Result.Scans, and reads it with the likeliest answers
	// where a report would ask.
	Scan     bool
	Kept     *Kept // may be nil
	Progress func(done, total int64)
}

// A Result is all that the files hold. The units in Data have no history yet:
// that is in Log.
type Result struct {
	Data     *record.Data
	Log      *logbook.Rows
	Problems *problem.Collector
	// PassedOver says why each sheet that is not read is not.
	PassedOver []problem.Message
	// Tables are those that were read.
	Tables []Found
	Scans  []*Scan
}

// Found is how one table was made out.
type Found struct {
	Index   int32 // in Data.Tables
	Layout  *layout.Plan
	Columns *column.Set
}

// The files are read once, each value as the rows before it suggest. Only if a
// later row overturns such a choice are they read again, knowing better. Merged
// cells may change a plan, then its later rows, and the new plan a column's decimal
// mark or date order; after that nothing is left to learn.
const mostPasses = 4

// Read reads all the files.
func Read(in *source.Inputs, options Options) Result {
	merges, conventions := map[column.SheetID][]sheet.Merge{}, column.Conventions{}
	later := map[tableID][]sheet.Row{}
	progress := source.NewProgress(in.Files, options.Progress)
	for n := 1; ; n++ {
		p := &pass{
			records: newRecords(in.Study.Study), problems: openingProblems(in, options.SkipBadRows),
			timeUnit: column.TimeUnit{Name: in.Study.Study.TimeUnit, Given: in.Study.TimeUnitGiven},
			study:    in.Study, scanning: options.Scan, kept: options.Kept, merges: merges, later: later, conventions: conventions,
		}
		for _, file := range in.Files {
			readFile(p, file, progress)
		}
		if misread := column.Settle(p.sets); !misread && !p.overturned || n == mostPasses {
			p.timeUnit.Close()
			p.records.data.Study.TimeUnit = p.timeUnit.Name
			p.filters.review(in.Study.Study.File, p.problems)
			p.records.finish(p.problems)
			listFailureKinds(p.records.data, p.tables)
			return Result{p.records.data, p.records.log, p.problems, p.passedOver, p.tables, p.scans}
		}
	}
}

// A pass is one reading of all the files.
type pass struct {
	records    *records
	problems   *problem.Collector
	timeUnit   column.TimeUnit
	sets       []*column.Set // of every table
	passedOver []problem.Message
	tables     []Found
	study      *study.File
	scanning   bool
	kept       *Kept
	scans      []*Scan
	overturned bool // a plan, by merged cells or later rows
	filters    filters

	// What earlier passes learned, and this one adds to.
	merges      map[column.SheetID][]sheet.Merge
	later       map[tableID][]sheet.Row
	conventions column.Conventions
}

func openingProblems(in *source.Inputs, skipBadRows bool) *problem.Collector {
	problems := problem.NewCollector(skipBadRows)
	problems.Rank(in.Study.Study.File, "")
	for _, m := range in.Problems {
		problems.Rank(m.Place.File, "")
		problems.Refuse(m)
	}
	if in.Study.Unchecked {
		problems.Warn(problem.Message{Key: "draft_unchecked", Place: problem.Place{File: in.Study.Study.File}})
	}
	for _, m := range in.Warnings {
		problems.Warn(m)
	}
	return problems
}
