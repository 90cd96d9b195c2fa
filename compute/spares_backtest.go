package compute

import (
	"cmp"
	"math"
	"slices"
	"time"

	"fleetlife/compute/internal/parallel"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// The size of a back-test. Four horizons of 90 days go through every season.
// Each date walks the whole logbook again, so a large one gets fewer.
const (
	backTestDates, backTestParts = 4, 30
	largeLogbook, datesIfLarge   = 200_000, 2 // events, dates
)

func (l *logbook) backTestDates() ingest.Moment {
	events := 0
	for i := range l.units {
		events += len(l.units[i].Events)
	}
	if events > largeLogbook {
		return datesIfLarge
	}
	return backTestDates
}

// backTest returns nil if the records hold no earlier horizon with a history of
// its own.
func (r *run) backTest(now *planner, forecasts []*forecast) *BackTest {
	test := &BackTest{Days: now.days}
	if year, ok := r.log.usageAhead(daysInYear); !ok {
		return nil
	} else if test.Days == 0 {
		test.Days = math.Ceil(daysInYear * now.usage.usual / year.usual)
	}
	if !(2*test.Days <= inDays(r.log.end-r.log.start)) {
		return nil
	}
	var tested []*part
	for _, f := range forecasts {
		if f.ages == "logbook" {
			tested = append(tested, f.part)
		}
	}
	if len(tested) > backTestParts {
		slices.SortStableFunc(tested, func(a, b *part) int { return cmp.Compare(b.renewals, a.renewals) })
		tested, test.Untested = tested[:backTestParts], len(tested)-backTestParts
	}
	horizon := spanOf(test.Days)
	for back := r.log.backTestDates(); back > 0; back-- {
		if at := r.log.end - back*horizon; at-r.log.start >= horizon {
			test.Trials = append(test.Trials, r.trialsAt(at, test.Days, tested)...)
		}
	}
	for _, t := range test.Trials {
		if t.Covered {
			test.Covered++
		}
	}
	if len(test.Trials) == 0 {
		return nil
	}
	return test
}

func (r *run) trialsAt(at ingest.Moment, days float64, tested []*part) []Trial {
	then := &planner{run: r, log: r.log.until(at), days: days}
	var ok bool
	if then.usage, ok = then.log.usageAhead(days); !ok {
		return nil
	}
	parts, _ := r.partsIn(then.log)
	then.ofUnknownAge = r.watchUnknownAges(then.log, parts)
	failures, planned := r.renewalsAfter(then.log, at+spanOf(days))
	trials := make([]Trial, len(tested))
	parallel.Each(len(tested), func(i int) {
		p := parts[tested[i].index]
		if p.source != fromRenewals && p.source != fromRate {
			return
		}
		if f, _ := then.forecast(p); f != nil {
			stock := f.need.failures.Stock(r.data.Study.Spares.Sufficiency)
			trials[i] = Trial{
				Component: p.name, Date: at.Day().Format(time.DateOnly), Day: at.Day(), Basis: f.basis,
				Expected: result.Point(f.need.failures.Expected), Stock: stock, Failures: failures[p.index], Covered: failures[p.index] <= stock,
				PlannedForecast: f.need.planned, Planned: planned[p.index],
			}
		}
	})
	return slices.DeleteFunc(trials, func(t Trial) bool { return t.Date == "" })
}

// renewalsAfter counts, by component, what the units in service at the end of an
// earlier logbook went on to use up to a moment.
func (r *run) renewalsAfter(earlier *logbook, to ingest.Moment) (failures, planned []int) {
	failures, planned = make([]int, len(r.parts)), make([]int, len(r.parts))
	for i := range r.log.units {
		u := &r.log.units[i]
		if !u.dated() || u.first().At > earlier.end || !earlier.active(u) {
			continue
		}
		for _, e := range u.eventsIn(earlier.end, to) {
			if renews(&e) && e.Kind == ingest.Failure {
				failures[e.Component]++
			} else if renews(&e) {
				planned[e.Component]++
			}
		}
	}
	return failures, planned
}
