package findings

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute/result"
)

// unitsFailingMore names the units in service that now fail more than their peers.
func unitsFailingMore(r *result.Results) []result.Finding {
	var worse []result.UnitIndicators
	for _, u := range r.Fleet.Units {
		if u.Lately != nil {
			worse = append(worse, u)
		}
	}
	if len(worse) == 0 {
		return nil
	}
	slices.SortStableFunc(worse, func(x, y result.UnitIndicators) int { return cmp.Compare(y.Lately.Ahead, x.Lately.Ahead) })
	excess := func(u result.UnitIndicators) float64 { return float64(u.Lately.Failures) - u.Lately.Usual }
	for _, u := range worse[1:] {
		culprits(u.Leading, excess(u))
	}
	worst := worse[0]
	f := find("unit_fails_more", worst.Name)
	f.Details = []result.Statement{since(worst.Lately.Day, "unit_against_peers.since", say("unit_against_peers", worst.Name, count("failures", worst.Lately.Failures), expected("usual", worst.Lately.Usual)))}
	f.Action = []result.Statement{say("inspect_unit", worst.Name)}
	for _, part := range culprits(worst.Leading, excess(worst)) {
		s := say("unit_part", part.Name, count("failures", part.Failures), expected("usual", part.Usual))
		s.Names = map[string]string{"unit": worst.Name}
		f.Cause = append(f.Cause, s)
	}
	if len(f.Cause) == 0 && len(r.Fleet.Ranking) > 1 && mostNameAPart(r.Fleet.Ranking) {
		f.Cause = []result.Statement{say("unit_spread", worst.Name)}
	}
	if len(worse) > 1 {
		var names []string
		for _, u := range worse[:min(len(worse), most)] {
			names = append(names, u.Name)
		}
		if len(worse) > most {
			names = append(names, "…")
		}
		f.Statement = say("units_fail_more", "", count("units", len(worse)))
		f.Names, f.Action = map[string]string{"names": strings.Join(names, ", ")}, []result.Statement{say("inspect_units", worst.Name)}
	}
	// Dozens of units are not all faulty: they are set against peers of another kind.
	if len(worse) > 2*most {
		f.Action = []result.Statement{say("group_units", worst.Name)}
	}
	f.Loss = windowOf(r).lossBeyondOthers(func(u result.UnitIndicators) bool { return u.FailsMore })
	// Over all the records, only as much is put down to them as their recent excess makes.
	if r.Period == nil && f.Failures != nil {
		lately := 0.0
		for _, u := range worse {
			lately += excess(u)
		}
		f.Loss = excessOf(f.Loss, min(1, lately / *f.Failures))
	}
	return []result.Finding{f}
}

func mostNameAPart(ranking []result.Burden) bool {
	balance := 0
	for _, b := range ranking {
		balance += b.Failures
		if b.WholeMachine {
			balance -= 2 * b.Failures
		}
	}
	return balance > 0
}

// dearUnit names the unit whose costly repairs took it furthest beyond the others. One
// that fails more has its own finding.
func dearUnit(r *result.Results) []result.Finding {
	w := windowOf(r)
	var found []result.Finding
	for _, u := range w.units {
		jobs, dear := r.Fleet.Signals.DearUnits[u.Name]
		if !dear || u.FailsMore || u.Retired || valueOf(w.Cost) <= 0 {
			continue
		}
		f := find("dear_unit", u.Name, count("failures", u.Failures), share("share", valueOf(u.Cost) / *w.Cost))
		f.Cause, f.Action = dearJobs(u.Name, jobs), []result.Statement{say("review_dear_jobs", u.Name)}
		f.Loss = w.lossBeyondOthers(func(other result.UnitIndicators) bool { return other.Name == u.Name })
		// Dear jobs that are so few as to cost no more than the others' call for nothing.
		if valueOf(f.Cost) > u.Repairs.Total/3 {
			found = append(found, f)
		}
	}
	rank(found, byCost)
	return found[:min(len(found), 1)]
}

// standingUnits is the fact that some units stood for most of the period. One long stop is
// no signal, but it may be all that the period's availability is about.
func standingUnits(r *result.Results) []result.Finding {
	if r.Period == nil || len(r.Period.Units) < 2 {
		return nil
	}
	var stood []result.Contribution
	hours := 0.0
	for _, u := range r.Period.Units {
		if down := valueOf(u.Downtime); u.Availability.Value != nil && *u.Availability.Value < 0.5 && down > 0 {
			stood, hours = append(stood, result.Contribution{Name: u.Name}), hours+down
		}
	}
	// A unit that hardly works is down for most of its time with one short repair.
	if len(stood) == 0 || len(stood) > most || hours < valueOf(r.Period.Downtime)/2 {
		return nil
	}
	f := result.Finding{Statement: about("units_stood", stood)}
	f.Figures = append(f.Figures, kind("hours")("hours", hours), share("share", hours / *r.Period.Downtime))
	f.Downtime = &hours
	return []result.Finding{f}
}
