package spares

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"time"

	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/lives"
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

func datesToTest(l *history.Log) ingest.Moment {
	events := 0
	for i := range l.Units {
		events += len(l.Units[i].Events)
	}
	if events > largeLogbook {
		return datesIfLarge
	}
	return backTestDates
}

// backTest returns nil if the records hold no earlier horizon with a history of
// its own.
func backTest(data *ingest.Data, now *planner, forecasts []*forecast) *result.BackTest {
	log := now.log
	test := &result.BackTest{Days: now.days}
	if year, ok := usageAhead(log, daysInYear); !ok {
		return nil
	} else if test.Days == 0 {
		test.Days = math.Ceil(daysInYear * now.usage.usual / year.usual)
	}
	if !(2*test.Days <= history.InDays(log.End-log.Start)) {
		return nil
	}
	var tested []*lives.Part
	for _, f := range forecasts {
		if f.ages == "logbook" {
			tested = append(tested, f.part)
		}
	}
	if len(tested) > backTestParts {
		slices.SortStableFunc(tested, func(a, b *lives.Part) int { return cmp.Compare(b.Renewals, a.Renewals) })
		tested, test.Untested = tested[:backTestParts], len(tested)-backTestParts
	}
	horizon := history.SpanOf(test.Days)
	for back := datesToTest(log); back > 0; back-- {
		if at := log.End - back*horizon; at-log.Start >= horizon {
			test.Trials = append(test.Trials, trialsAt(data, log, at, test.Days, tested)...)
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

func trialsAt(data *ingest.Data, log *history.Log, at ingest.Moment, days float64, tested []*lives.Part) []result.Trial {
	then := &planner{study: &data.Study, log: log.Until(at), days: days}
	var ok bool
	if then.usage, ok = usageAhead(then.log, days); !ok {
		return nil
	}
	set := lives.Gather(data, then.log)
	then.ofUnknownAge = sync.OnceValue(set.OfUnknownAge)
	failures, planned := renewalsAfter(len(set.Parts), log, then.log, at+history.SpanOf(days))
	trials := make([]result.Trial, len(tested))
	parallel.Each(len(tested), func(i int) {
		p := set.Parts[tested[i].Index]
		if p.Source != lives.FromRenewals && p.Source != lives.FromRate {
			return
		}
		if f, _ := then.forecast(p); f != nil {
			stock := f.need.failures.Stock(data.Study.Spares.Sufficiency)
			trials[i] = result.Trial{
				Component: p.Name, Date: at.Day().Format(time.DateOnly), Day: at.Day(), Basis: f.basis,
				Expected: result.Point(f.need.failures.Expected), Stock: stock, Failures: failures[p.Index], Covered: failures[p.Index] <= stock,
				PlannedForecast: f.need.planned, Planned: planned[p.Index],
			}
		}
	})
	return slices.DeleteFunc(trials, func(t result.Trial) bool { return t.Date == "" })
}

// renewalsAfter counts, by component, what the units in service at the end of an
// earlier logbook went on to use up to a moment.
func renewalsAfter(components int, log, earlier *history.Log, to ingest.Moment) (failures, planned []int) {
	failures, planned = make([]int, components), make([]int, components)
	for i := range log.Units {
		u := &log.Units[i]
		if !u.Dated() || u.First().At > earlier.End || !earlier.Active(u) {
			continue
		}
		for _, e := range u.EventsIn(earlier.End, to) {
			if history.Renews(&e) && e.Kind == ingest.Failure {
				failures[e.Component]++
			} else if history.Renews(&e) {
				planned[e.Component]++
			}
		}
	}
	return failures, planned
}
