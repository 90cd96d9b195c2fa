package fleet

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// workload takes the stretch's tallies, of the fleet and of each part.
func (l *ledger) workload(s stretch, t Tally, parts []Tally) result.Workload {
	w := result.Workload{PlannedJobs: t.planned, Repeats: l.worstRepeats(s), Unfinished: l.unfinished()}
	if l.gauge.plannedTimed {
		w.PlannedHours, w.UnplannedHours = figure.Finite(t.preventive), figure.Finite(l.gauge.RepairHours(t))
	}
	if l.gauge.Timed {
		w.MedianRepair, w.LongJobs = describeRepairs(l.repairTimes(s))
		w.JackKnife = jackKnife(l.data.Components, parts)
	}
	if l.gauge.Timed && l.gauge.HasHours {
		w.AvailabilityIfDown = l.availabilityIfDown(s, t)
	}
	return w
}

// repairTimes counts the finished repairs by their hours, which take few values.
func (l *ledger) repairTimes(s stretch) map[float64]int {
	counts := map[float64]int{}
	for _, events := range s.of(l.log) {
		for stop := range history.Failures(events) {
			total, finished := 0.0, false
			for i := range stop {
				hours, recorded := history.WorkHours(&stop[i])
				total, finished = total+hours, finished || recorded
			}
			if finished {
				counts[total]++
			}
		}
	}
	return counts
}

// describeRepairs gives the median, and the long jobs if they make the mean:
// if that is over twice the median, and a tenth of the jobs make half of the
// hours. With exponential repair times these would be 1.44 times and 19%.
func describeRepairs(counts map[float64]int) (median result.Estimate, long *result.LongJobs) {
	times := slices.Sorted(maps.Keys(counts))
	jobs, total := 0, 0.0
	for _, t := range times {
		jobs, total = jobs+counts[t], total+float64(counts[t])*t
	}
	if jobs == 0 {
		return result.Estimate{}, nil
	}
	ranked := func(rank int) float64 {
		for _, t := range times {
			if rank -= counts[t]; rank < 0 {
				return t
			}
		}
		return math.NaN()
	}
	middle := (ranked((jobs-1)/2) + ranked(jobs/2)) / 2
	if total/float64(jobs) <= 2*middle {
		return figure.Point(middle), nil
	}
	long, hours := &result.LongJobs{}, 0.0
	for i := len(times) - 1; hours < total/2; i-- {
		n := min(counts[times[i]], int(math.Ceil((total/2-hours)/times[i])))
		long.Jobs, long.Least, hours = long.Jobs+n, times[i], hours+float64(n)*times[i]
	}
	if long.Share = hours / total; long.Jobs > max(1, jobs/10) {
		long = nil
	}
	return figure.Point(middle), long
}

// jackKnife divides the plot at the failures of the average part and the hours of
// the average repair, as in the jack-knife diagram of maintenance planning.
func jackKnife(names []string, parts []Tally) *result.JackKnife {
	plot, failures, hours := &result.JackKnife{}, 0, 0.0
	for c, t := range parts {
		if t.repair > 0 && names[c] != ingest.WholeMachine {
			p := result.JackKnifePoint{Name: names[c], Failures: t.Failures, MeanRepair: t.repair / float64(t.Failures-t.untimed)}
			plot.Points, failures, hours = append(plot.Points, p), failures+p.Failures, hours+hoursOf(p)
		}
	}
	if len(plot.Points) < 2 {
		return nil
	}
	plot.FailureLimit, plot.RepairLimit = float64(failures)/float64(len(plot.Points)), hours/float64(failures)
	for i := range plot.Points {
		p := &plot.Points[i]
		// Rounding must not make one of several equal parts acute.
		chronic, acute := float64(p.Failures) > plot.FailureLimit, p.MeanRepair > plot.RepairLimit*(1+1e-9)
		p.Class = [2][2]string{{"neither", "acute"}, {"chronic", "both"}}[oneIf(chronic)][oneIf(acute)]
	}
	slices.SortStableFunc(plot.Points, func(a, b result.JackKnifePoint) int { return cmp.Compare(hoursOf(b), hoursOf(a)) })
	return plot
}

func hoursOf(p result.JackKnifePoint) float64 { return float64(p.Failures) * p.MeanRepair }
