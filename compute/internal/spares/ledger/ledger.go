// Package ledger sums a store's issues by part and by month, within the time that a
// report covers.
package ledger

import (
	"cmp"
	"math"
	"sort"
	"time"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
)

// mostMonths are kept: a forecast has long forgotten what came before.
const mostMonths = 120

// A Ledger is the issues after Start, up to and including End.
type Ledger struct {
	Start, End ingest.Moment
	issues     []record.Issue
}

// Open returns nil if there are no issues. The records run from the first to the last.
// The study's observed dates cut them, and also stretch them unless they may be meant for
// a logbook; a period ends them. Its error is a *ingest.Refusal.
func Open(data *ingest.Data, period *result.Period, alone bool) (*Ledger, error) {
	if len(data.Issues) == 0 {
		return nil, nil
	}
	l := &Ledger{Start: math.MaxInt64, issues: data.Issues}
	for i := range l.issues {
		l.Start, l.End = min(l.Start, l.issues[i].From), max(l.End, l.issues[i].At)
	}
	recorded, study := *l, &data.Study
	problem := result.Message{Key: "store_outside.observed", Place: ingest.Place{File: study.File}}
	from, to := cmp.Or(study.ObservedFrom, l.Start), cmp.Or(study.ObservedTo, l.End)
	if alone {
		l.Start, l.End = from, to
	} else {
		l.Start, l.End = max(l.Start, from), min(l.End, to)
	}
	covered := max(l.Start, recorded.Start) < min(l.End, recorded.End)
	if covered && period != nil {
		from, to := figure.Span(*period)
		covered, l.End = l.Start < to && (from < l.End || !alone), min(l.End, to)
		problem = result.Message{Key: "store_outside.period", Texts: figure.Texts{"period": period.Name}}
	}
	switch {
	case covered:
		l.Start = max(l.Start, monthsBefore(l.End, mostMonths))
		return l, nil
	case alone:
		problem.Dates = figure.Dates{"from": recorded.FirstDay(), "to": recorded.End.Day()}
		return nil, &ingest.Refusal{Problems: []result.Message{problem}}
	}
	return nil, nil
}

// FirstDay is the first day that the records cover.
func (l *Ledger) FirstDay() time.Time { return (l.Start + 1).Day() }

// Until is the ledger as it stood at an earlier moment.
func (l *Ledger) Until(at ingest.Moment) *Ledger { return &Ledger{l.Start, at, l.issues} }

// monthsBefore keeps to the day of the month, or to its last day. So records that are
// dated once a month fall one into each.
func monthsBefore(at ingest.Moment, months int) ingest.Moment {
	day := at.Day()
	last := time.Date(day.Year(), day.Month()-time.Month(months)+1, 0, 0, 0, 0, 0, time.UTC)
	if day.AddDate(0, 0, 1).Day() > 1 && day.Day() < last.Day() {
		last = last.AddDate(0, 0, day.Day()-last.Day())
	}
	return record.MomentOf(last) + record.SecondsPerDay
}

// MonthsBack is the end of the month so many before the last.
func (l *Ledger) MonthsBack(months int) ingest.Moment { return monthsBefore(l.End, months) }

// Monthly returns how much of each month the records cover, and some components'
// quantities in them, oldest first. Months are counted back from the end. A return
// cancels the latest issues before it.
func (l *Ledger) Monthly(components []int32) (covered []float64, issued [][]float64) {
	n := 1
	for l.MonthsBack(n) > l.Start {
		n++
	}
	ends := make([]ingest.Moment, n)
	covered = make([]float64, n)
	for m := range n {
		ends[m], covered[m] = l.MonthsBack(n-1-m), 1
	}
	covered[0] = float64(ends[0]-l.Start) / float64(ends[0]-l.MonthsBack(n))
	issued, rows := make([][]float64, len(components)), make(map[int32][]float64, len(components))
	for i, c := range components {
		issued[i] = make([]float64, n)
		rows[c] = issued[i]
	}
	dates := map[ingest.Moment]bool{}
	for i := range l.issues {
		issue := &l.issues[i]
		if issue.At <= l.Start || issue.At > l.End {
			continue
		}
		if len(dates) <= n {
			dates[issue.At] = true
		}
		if row := rows[issue.Component]; row != nil {
			row[sort.Search(n, func(m int) bool { return ends[m] >= issue.At })] += issue.Quantity
		}
	}
	if len(dates) <= n { // dated once a month, so that the first date stands for a whole one
		covered[0] = 1
	}
	for _, row := range issued {
		owed := 0.0
		for m := n - 1; m >= 0; m-- {
			row[m], owed = max(0, row[m]+owed), min(0, row[m]+owed)
		}
	}
	return covered, issued
}

// Between sums each of so many components' issues after one moment, up to and including
// another.
func (l *Ledger) Between(from, to ingest.Moment, components int) []float64 {
	from, to = max(from, l.Start), min(to, l.End)
	sums := make([]float64, components)
	for i := range l.issues {
		if issue := &l.issues[i]; from < issue.At && issue.At <= to {
			sums[issue.Component] += issue.Quantity
		}
	}
	for i := range sums {
		sums[i] = max(0, sums[i])
	}
	return sums
}
