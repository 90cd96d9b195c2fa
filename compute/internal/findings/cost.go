package findings

import (
	"cmp"
	"slices"

	"fleetlife/compute/result"
)

// A window is the stretch of a logbook that findings are costed on: the period,
// or all the records.
type window struct {
	result.Indicators
	result.Workload
	ranking []result.Burden
	units   []result.UnitIndicators
}

func windowOf(r *result.Results) window {
	if p := r.Period; p != nil {
		return window{p.Indicators, p.Workload, p.Ranking, p.Units}
	}
	return window{r.Fleet.Indicators, r.Fleet.Workload, r.Fleet.Ranking, r.Fleet.Units}
}

// lossOfExcess takes each of so many failures to cost what the average one did.
// The components' totals leave out the servicing of whole machines.
func (w window) lossOfExcess(failures float64) result.Loss {
	if failures <= 0 || w.Failures == 0 {
		return result.Loss{}
	}
	var cost, downtime float64
	for _, b := range w.ranking {
		cost, downtime = cost+valueOf(b.Cost), downtime+valueOf(b.Downtime)
	}
	part := failures / float64(w.Failures)
	return result.Loss{Cost: positive(part * cost), Downtime: positive(part * downtime), Failures: &failures, Excess: true}
}

// A measure is what findings are ranked by.
type measure string

const (
	byCost     measure = "cost"
	byDowntime measure = "downtime"
	byFailures measure = "failures"
)

// measureOf is money, or else downtime, or else the count of failures. A measure
// must be known for the parts behind most failures: a few priced jobs would
// otherwise outrank all the rest.
func measureOf(r *result.Results) measure {
	ranking := windowOf(r).ranking
	for _, m := range []measure{byCost, byDowntime} {
		known, all := 0, 0
		for _, b := range ranking {
			if all += b.Failures; m.of(lossOf(b)) > 0 {
				known += b.Failures
			}
		}
		if 2*known > all {
			return m
		}
	}
	return byFailures
}

func (m measure) of(loss result.Loss) float64 {
	return valueOf(map[measure]*float64{byCost: loss.Cost, byDowntime: loss.Downtime, byFailures: loss.Failures}[m])
}

func lossOf(b result.Burden) result.Loss {
	return result.Loss{Cost: b.Cost, Downtime: b.Downtime, Failures: new(float64(b.Failures))}
}

// rank puts the costliest first, and keeps the order of those that cost alike.
func rank(found []result.Finding, m measure) {
	slices.SortStableFunc(found, func(x, y result.Finding) int { return cmp.Compare(m.of(y.Loss), m.of(x.Loss)) })
}

func valueOf(v *float64) float64 { return *cmp.Or(v, new(0.0)) }

// positive is nil for a loss of nothing.
func positive(v float64) *float64 {
	if v > 0 {
		return &v
	}
	return nil
}

// dearJobs is true if the failures of a part or a unit cost over half as much
// again each as all the others. Where one job makes most of that, an average would
// pass it off as a pattern, so the statement is of that job.
func (w window) dearJobs(name string, failures int, own result.RepairCosts) (result.Statement, bool) {
	if failures == 0 || w.Failures <= failures || w.Repairs.Total <= own.Total {
		return result.Statement{}, false
	}
	each, others := own.Total/float64(failures), (w.Repairs.Total-own.Total)/float64(w.Failures-failures)
	if failures > 1 && own.Largest > own.Total*2/3 {
		return say("one_dear_job", name, price("cost", own.Largest), price("total", own.Total)), each > 1.5*others
	}
	return say("dear_jobs", name, number("each", each), number("others", others)), each > 1.5*others
}
