package fleet

import (
	"time"

	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

func earlier(p result.Period, months int) result.Period {
	return result.NewPeriod(p.Start.Year(), p.Start.Month()-time.Month(months), p.Months)
}

func tallyIn(l *history.Log, from, to ingest.Moment) (t Tally, observed bool) {
	for i := range l.Units {
		if u := &l.Units[i]; u.Dated() {
			observed = observed || u.ObservedIn(from, to)
			t.Operating += u.MeterAt(to) - u.MeterAt(from)
			t.countAll(u.EventsIn(from, to))
		}
	}
	return t, observed
}

func periodIndicators(log *history.Log, gauge Gauge, p result.Period) *result.PeriodIndicators {
	from, to := result.Span(p)
	t, observed := tallyIn(log, from, to)
	if !observed {
		return nil
	}
	return &result.PeriodIndicators{Period: p, Indicators: gauge.indicators(t), Partial: log.CoversPartOf(from, to)}
}

func periodReport(data *ingest.Data, log *history.Log, gauge Gauge, p result.Period) *result.PeriodReport {
	from, to := result.Span(p)
	report := &result.PeriodReport{
		PeriodIndicators: *periodIndicators(log, gauge, p),
		Previous:         periodIndicators(log, gauge, earlier(p, p.Months)),
		YearBefore:       periodIndicators(log, gauge, earlier(p, 12)),
		Ranking:          ranking(data, log, gauge, func(u *history.Unit) []ingest.Event { return u.EventsIn(from, to) }),
		Units:            unitIndicators(data, log, gauge, from, to),
	}
	if before, _ := tallyIn(log, 0, from); before.Operating > 0 && report.OperatingTime > 0 {
		report.UsualFailures = result.Finite(float64(before.Failures) / before.Operating * report.OperatingTime)
		report.Verdict = compareRates(report.Failures, report.OperatingTime, before, data.Study.Confidence)
	}
	return report
}

// compareRates says whether a count of failures differs from the earlier rate by
// more than chance explains.
func compareRates(failures int, operating float64, before Tally, confidence float64) string {
	total, share, tail := failures+before.Failures, operating/(operating+before.Operating), (1-confidence)/2
	if recurrence.AtLeast(failures, total, share) < tail {
		return "more"
	} else if recurrence.AtLeast(before.Failures, total, 1-share) < tail {
		return "fewer"
	}
	return "usual"
}
