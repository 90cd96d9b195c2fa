package fleet

import (
	"slices"
	"time"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
)

func stretchOf(p result.Period) stretch {
	from, to := figure.Span(p)
	return stretch{from, to}
}

// earlier sums the period of the same length so many months before p. It returns
// nil if there are no records of it, or it is mostly a gap.
func (l *ledger) earlier(p result.Period, months int) *result.PeriodIndicators {
	p = figure.NewPeriod(p.Start.Year(), p.Start.Month()-time.Month(months), p.Months)
	s := stretchOf(p)
	if l.log.MostlyGap(s.from, s.to) || !slices.ContainsFunc(l.log.Units, func(u history.Unit) bool { return u.ObservedIn(s.from, s.to) }) {
		return nil
	}
	return new(l.periodIndicators(p, l.tally(s)))
}

func (l *ledger) periodIndicators(p result.Period, t Tally) result.PeriodIndicators {
	if l.log.MostlyGap(figure.Span(p)) {
		return result.PeriodIndicators{Period: p, Indicators: bareCounts(t), Partial: true, Gap: true}
	}
	return result.PeriodIndicators{Period: p, Indicators: l.gauge.indicators(t), Partial: l.log.CoversPartOf(figure.Span(p))}
}

func (l *ledger) periodReport(p result.Period) *result.PeriodReport {
	s := stretchOf(p)
	now, parts := l.tally(s), l.byPart(s)
	report := &result.PeriodReport{
		PeriodIndicators: l.periodIndicators(p, now), Previous: l.earlier(p, p.Months), YearBefore: l.earlier(p, 12), Units: []result.UnitIndicators{},
	}
	if report.Gap {
		return report
	}
	report.Workload, report.Ranking, report.Units = l.workload(s, now, parts), l.ranking(parts), l.units(s)
	return report
}
