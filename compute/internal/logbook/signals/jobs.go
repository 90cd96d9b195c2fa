package signals

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/figure/private"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/ingest"
)

// A sample is the hours or the costs of some jobs.
type sample struct {
	logs         sizes
	sum, largest float64
	latest       []job // the last fewestJobs, in order of time
}

type job struct {
	at   ingest.Moment
	size float64
}

// samples are by part or by unit.
type samples struct {
	each []sample
	all  sample
}

// add takes a job of one of them, or of none if that is −1.
func (s *samples) add(of int, at ingest.Moment, size float64) {
	if !(size > 0) {
		return
	}
	s.all.logs.add(math.Log(size))
	s.all.sum += size
	if of >= 0 {
		own := &s.each[of]
		own.logs.add(math.Log(size))
		own.sum, own.largest = own.sum+size, max(own.largest, size)
		i, _ := slices.BinarySearchFunc(own.latest, at, func(j job, at ingest.Moment) int { return cmp.Compare(j.at, at) })
		if own.latest = slices.Insert(own.latest, i, job{at, size}); len(own.latest) > fewestJobs {
			own.latest = slices.Delete(own.latest, 0, 1)
		}
	}
}

// largeJobs finds the parts whose repairs have lately been long, and the parts and the
// units whose repairs have been costly.
func (l *logbook) largeJobs() (long, dearParts, dearUnits map[string]private.Jobs) {
	hours, costs := samples{each: make([]sample, len(l.data.Components))}, samples{each: make([]sample, len(l.data.Components))}
	unitCosts := samples{each: make([]sample, len(l.data.Units))}
	since, month := l.lately()
	l.failures(since, math.MaxInt64, func(u *history.Unit, e *ingest.Event) {
		part := -1
		if l.namesPart(e) {
			part = int(e.Component)
		}
		work, _ := history.WorkHours(e)
		hours.add(part, e.At, work)
		costs.add(part, e.At, e.Cost)
		if u != nil {
			unitCosts.add(int(u.Number-1), e.At, e.Cost)
		}
	})
	larger := func(s samples, name func(int) string) map[string]private.Jobs {
		found, tested := map[string]private.Jobs{}, 0
		for _, own := range s.each {
			tested += oneIf(own.logs.n >= fewestJobs)
		}
		for i, own := range s.each {
			if jobs, ok := own.largerThanRest(s.all, jobsLevel/float64(tested)); ok {
				jobs.Since = month
				found[name(i)] = jobs
			}
		}
		return found
	}
	part, unit := func(i int) string { return l.data.Components[i] }, func(i int) string { return l.data.Units[i].Name }
	return larger(hours, part), larger(costs, part), larger(unitCosts, unit)
}

// fewestJobs make a habit, and leastShare of all hours or costs makes it worth a word.
const fewestJobs, leastShare = 5, 0.1

// largerThanRest is Student's test on the logarithms, which one huge job hardly moves.
// The mean must be notably larger even without the largest job, and that of the latest
// jobs still larger: one bad batch long ago is no habit.
func (own sample) largerThanRest(all sample, level float64) (private.Jobs, bool) {
	a, b := own.logs, sizes{all.logs.n - own.logs.n, all.logs.sum - own.logs.sum, all.logs.squares - own.logs.squares}
	others := (all.sum - own.sum) / b.n
	if min(a.n, b.n) < fewestJobs || own.sum < leastShare*all.sum || (own.sum-own.largest)/(a.n-1) < notable*others {
		return private.Jobs{}, false
	}
	latest := 0.0
	for _, j := range own.latest {
		latest += j.size / fewestJobs
	}
	if latest <= others {
		return private.Jobs{}, false
	}
	freedom := a.n + b.n - 2
	variance := max(a.squares-a.sum*a.sum/a.n+b.squares-b.sum*b.sum/b.n, 1e-9) / freedom
	t := (a.sum/a.n - b.sum/b.n) / math.Sqrt(variance*(1/a.n+1/b.n))
	return private.Jobs{Jobs: int(a.n), Mean: own.sum / a.n, Others: others, All: all.sum / all.logs.n}, distuv.StudentsT{Sigma: 1, Nu: freedom}.Survival(t) < level
}
