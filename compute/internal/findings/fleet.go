package findings

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute/internal/result"
)

// failuresInPeriod sets the period's failures against the usual and the earlier
// ones or, with no period, sums up the logbook.
func failuresInPeriod(r *result.Results) []result.Finding {
	p := r.Period
	if p == nil {
		return []result.Finding{find("whole", "", lifetime("operating_time", r.Fleet.OperatingTime), count("failures", r.Fleet.Failures))}
	}
	f := result.Finding{Statement: sumUp("period", &p.PeriodIndicators)}
	if usual := p.UsualFailures; usual != nil && (*usual > 0 || p.Failures > 0) {
		code := map[string]string{"more": "more_failures", "fewer": "fewer_failures", "usual": "usual_failures"}[p.Verdict]
		f.Details = append(f.Details, say(code, "", expected("usual", *usual)))
	}
	if p.Previous != nil {
		f.Details = append(f.Details, sumUp("earlier", p.Previous))
	}
	if p.YearBefore != nil && p.Months != 12 { // for a year it is the previous period
		f.Details = append(f.Details, sumUp("earlier", p.YearBefore))
	}
	return []result.Finding{f}
}

func sumUp(code string, p *result.PeriodIndicators) result.Statement {
	s := say(code, "", lifetime("operating_time", p.OperatingTime), count("failures", p.Failures))
	s.Period = p
	return s
}

// heaviestComponent names the component with most downtime or, where none is
// recorded, most failures.
func heaviestComponent(r *result.Results) []result.Finding {
	ranking := r.Fleet.Ranking
	if len(ranking) < 2 {
		return nil
	}
	if r.Period != nil {
		ranking = r.Period.Ranking
	}
	if len(ranking) == 0 {
		return nil
	}
	worst := ranking[0]
	f := find("most_failures", worst.Name, count("failures", worst.Failures), share("share", worst.Share))
	if worst.Downtime != nil {
		f.Code, f.Figures = "most_downtime", append(f.Figures, number("hours", *worst.Downtime))
	}
	f.Downtime, f.Cost = worst.Downtime, worst.Cost
	return []result.Finding{f}
}

// unitsFailingMore names the units in service whose failures chance does not explain.
func unitsFailingMore(r *result.Results) []result.Finding {
	worse := slices.DeleteFunc(slices.Clone(r.Fleet.Units), func(u result.UnitIndicators) bool { return !u.FailsMore || u.Retired })
	switch len(worse) {
	case 0:
		return nil
	case 1:
		u := worse[0]
		return []result.Finding{find("unit", u.Name, count("failures", u.Failures), expected("expected", *u.ExpectedFailures))}
	}
	excess := func(u result.UnitIndicators) float64 { return float64(u.Failures) - *u.ExpectedFailures }
	slices.SortStableFunc(worse, func(x, y result.UnitIndicators) int { return cmp.Compare(excess(y), excess(x)) })
	var names []string
	for _, u := range worse[:min(len(worse), 5)] {
		names = append(names, u.Name)
	}
	f := find("units", "", count("units", len(worse)))
	f.Names = map[string]string{"names": strings.Join(names, ", ")}
	return []result.Finding{f}
}

// trend says so if failures clearly come faster, or more slowly, with age.
func trend(r *result.Results) []result.Finding {
	t := r.Fleet.Trend
	if t == nil || t.Direction == "unclear" {
		return nil
	}
	code := map[string]string{"rising": "trend_rising", "falling": "trend_falling"}[t.Direction]
	return []result.Finding{find(code, "", number("shape", orZero(t.Shape)))}
}
