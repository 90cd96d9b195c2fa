package fleet

import (
	"cmp"
	"slices"
	"time"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/result"
	"fleetlife/ingest"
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
	past := stretch{0, s.from}
	before := l.tally(past)
	if before.Operating <= 0 || now.Operating <= 0 {
		return report
	}
	usual := contribution("", now, before).Usual
	report.UsualFailures, report.Verdict = figure.Finite(usual), "usual"
	if tail := (1 - l.data.Study.Confidence) / 2; chanceOfSoMany(now, before) < tail {
		report.Verdict = "more"
	} else if chanceOfSoMany(before, now) < tail {
		report.Verdict = "fewer"
	}
	if excess := float64(now.Failures) - usual; excess > 0 {
		report.Excess = &result.Excess{
			Failures: excess, Components: l.partsInExcess(parts, l.byPart(past), now, before), Units: unitsInExcess(report.Units, before),
		}
	}
	return report
}

// chanceOfSoMany is the p-value of the exact test that a's rate is no higher than
// b's: given their total, a's failures are binomial with its share of the time.
func chanceOfSoMany(a, b Tally) float64 {
	return recurrence.AtLeast(a.Rated(), a.Rated()+b.Rated(), a.Operating/(a.Operating+b.Operating))
}

// contribution sets some failures against what their operating time would have
// brought at an earlier rate. The unrated ones are set on both sides.
func contribution(name string, now, before Tally) result.Contribution {
	return result.Contribution{Name: name, Failures: now.Failures, Usual: float64(now.unrated) + float64(before.Rated())/before.Operating*now.Operating}
}

// A suspect is a part or a unit that may have made an excess.
type suspect struct {
	name        string
	now, before Tally
}

func (l *ledger) partsInExcess(parts, partsBefore []Tally, now, before Tally) []result.Contribution {
	var suspects []suspect
	for c, name := range l.data.Components {
		if s := (suspect{name, parts[c], partsBefore[c]}); name != ingest.WholeMachine && s.now.Failures+s.before.Failures > 0 {
			s.now.Operating, s.before.Operating = now.Operating, before.Operating
			suspects = append(suspects, s)
		}
	}
	return greatestExcesses(suspects)
}

func unitsInExcess(units []result.UnitIndicators, before Tally) []result.Contribution {
	if len(units) < 2 {
		return nil
	}
	var suspects []suspect
	for _, u := range units {
		if u.OperatingTime > 0 {
			suspects = append(suspects, suspect{u.Name, Tally{Operating: u.OperatingTime, Failures: u.Failures, unrated: u.Unrated}, before})
		}
	}
	return greatestExcesses(suspects)
}

// greatestExcesses names those that are over a whole failure above the usual.
func greatestExcesses(suspects []suspect) (list []result.Contribution) {
	const most, falseAlarms = 5, 0.05
	excess := func(c result.Contribution) float64 { return float64(c.Failures) - c.Usual }
	for _, s := range suspects {
		if c := contribution(s.name, s.now, s.before); excess(c) > 1 {
			c.StandsOut = chanceOfSoMany(s.now, s.before) < falseAlarms/float64(len(suspects))
			list = append(list, c)
		}
	}
	slices.SortStableFunc(list, func(a, b result.Contribution) int { return cmp.Compare(excess(b), excess(a)) })
	return list[:min(len(list), most)]
}
