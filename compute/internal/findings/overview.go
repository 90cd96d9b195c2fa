package findings

import (
	"slices"

	"fleetlife/compute/result"
)

// overview sums up the period against the usual and the earlier ones or, with no
// period, the whole logbook.
func overview(r *result.Results) []result.Statement {
	all := []result.Statement{say("whole", "", lifetime("operating_time", r.Fleet.OperatingTime), count("failures", r.Fleet.Failures))}
	if p := r.Period; p != nil {
		all = []result.Statement{sumUp("period", &p.PeriodIndicators)}
		if p.Gap {
			all[0] = result.Statement{Code: "period.gap", Period: &result.PeriodIndicators{Period: p.Period}}
		} else if p.Verdict == "usual" && r.Fleet.Failures > 0 && !r.Fleet.Signals.MetersBehind { // any other is a signal, and none ever is no news
			all = append(all, say("usual_failures", "", expected("usual", *p.UsualFailures)))
			if s := r.Fleet.Signals; s.OneDay > 0 {
				all = append(all, say("one_day", "", count("failures", s.OneDay)))
			} else if s.Foretold {
				all = append(all, say("usual_range", "", count("low", int(s.Low)), count("high", int(s.High))))
			}
		}
		if p.Previous != nil {
			all = append(all, sumUp("earlier", p.Previous))
		}
		if p.YearBefore != nil && p.Months != 12 { // for a year it is the previous period
			all = append(all, sumUp("earlier", p.YearBefore))
		}
	}
	if slices.ContainsFunc(r.Warnings, func(m result.Message) bool { return m.Code() == "calendar_time" }) && (r.Period == nil || !r.Period.Gap) {
		all = append(all, say("time_assumed", ""))
	}
	w := windowOf(r)
	// Without this, the operating time over the failures is not the MTBF beside them.
	const noticed = 0.05
	if w.OperatingTime > 0 && float64(w.Unrated) > noticed*float64(w.Failures) && r.Period == nil {
		all = append(all, say("unrated", "", count("failures", w.Unrated)))
	}
	if r.Fleet.Signals.MetersBehind {
		all = append(all, say("meters_behind", ""))
	}
	if w.LongJobs != nil && w.MedianRepair.Value != nil {
		all = append(all, say("long_jobs", "", count("jobs", w.LongJobs.Jobs), share("share", w.LongJobs.Share), kind("hours")("median", *w.MedianRepair.Value)))
	}
	return all
}

func sumUp(code string, p *result.PeriodIndicators) result.Statement {
	s := say(code, "", lifetime("operating_time", p.OperatingTime), count("failures", p.Failures))
	s.Period = p
	return s
}
