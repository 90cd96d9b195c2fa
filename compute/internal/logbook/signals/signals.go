// Package signals says what is usual in a logbook, and finds what is not. Usual is
// what package counts foretells from the time before, with its level, season and
// bursts. All the tests of a report share one chance of a false signal.
package signals

import (
	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// The chance of a false signal of each kind. They add up to 5%, and each is divided
// among the parts or units that are tested (Bonferroni).
const (
	fleetLevel      = 0.005 // for a period with more failures, and again for one with fewer
	partLevel       = 0.01  // for a part's failures in the period
	unitPeriodLevel = 0.0025
	unitLevel       = 0.01 // for a unit against its peers
	trendLevel      = 0.005
	repeatsLevel    = 0.001
	jobsLevel       = 0.0005 // for each of long repairs, costly parts and costly units
	// Packages findings and forecast test these: the shape of a part's life, a difference
	// between its groups, and a lasting change in its failures.
	ShapeLevel, GroupsLevel, ChangeLevel = 0.0025, 0.0025, 0.005
)

// Size matters too. A fleet's count must be off by a fifth to be worth a word, and
// that of a part or a unit by a half; each by more than two failures.
const (
	notableForFleet, notable = 1.2, 1.5
	notableFailures          = 2
)

// A logbook is the records with their facts, month by month.
type logbook struct {
	data  *ingest.Data
	log   *history.Log
	fleet *result.Fleet
	calendar
	parts [][]float64 // each one's failures by month, or nil if it has none in the past that counts
}

// Mark sets what is usual, and what stands out, in a logbook's indicators and in
// those of its period, which may be nil.
func Mark(data *ingest.Data, log *history.Log, fleet *result.Fleet, period *result.PeriodReport) {
	l := &logbook{data: data, log: log, fleet: fleet, calendar: newCalendar(log, fleet.Months)}
	l.countParts()
	measures := l.measures()
	l.markRanges(measures)
	if period != nil && !period.Gap {
		l.judgePeriod(period, measures)
	}
	l.markUnits(period)
	found, from := &fleet.Signals, max(0, len(l.months)-2) // the last may be only begun
	if period != nil {
		from = l.monthOf(ingest.MomentOf(period.Start) + 1)
	}
	found.Foretold = l.monthsWorked(len(l.months)) > shortRecords
	found.MetersBehind = 1+l.unread(from, len(l.months)) > notableForFleet
	found.Trend, found.Repeats = l.trend(), l.repeats()
	found.LongRepairs, found.DearParts, found.DearUnits = l.largeJobs()
}

func (l *logbook) countParts() {
	months := len(l.months)
	if months == 0 {
		return
	}
	l.parts = make([][]float64, len(l.data.Components))
	l.failures(l.edges[max(0, months-pastMonths-counts.Year)], l.edges[months], func(_ *history.Unit, e *ingest.Event) {
		if l.namesPart(e) && !e.Continues {
			if l.parts[e.Component] == nil {
				l.parts[e.Component] = make([]float64, months)
			}
			l.parts[e.Component][l.monthOf(e.At)]++
		}
	})
	found, first := &l.fleet.Signals, max(0, months-latelyMonths)
	found.PartMonths = map[string][]float64{}
	for c, failures := range l.parts {
		if failures != nil {
			found.PartMonths[l.data.Components[c]] = failures[first:]
		}
	}
	for _, m := range l.months[first:] {
		found.Work = append(found.Work, m.OperatingTime)
	}
}

// rated reports whether an event is a failure that operating time brought. It is
// the machine's own failure unless it is Joined.
func rated(u *history.Unit, e *ingest.Event) bool {
	return e.Kind.IsFailure() && (u == nil || !u.Opens(e))
}

func (l *logbook) namesPart(e *ingest.Event) bool {
	return e.Component != ingest.NoComponent && l.data.Components[e.Component] != ingest.WholeMachine
}

// failures yields those after from, up to and including to, with a row for each part.
// The unit is nil for one that names none.
func (l *logbook) failures(from, to ingest.Moment, yield func(*history.Unit, *ingest.Event)) {
	each := func(u *history.Unit, events []ingest.Event) {
		for i := range events {
			if rated(u, &events[i]) {
				yield(u, &events[i])
			}
		}
	}
	for i := range l.log.Units {
		each(&l.log.Units[i], l.log.Units[i].EventsIn(from, to))
	}
	each(nil, history.Between(l.log.Unassigned, from, to))
}
