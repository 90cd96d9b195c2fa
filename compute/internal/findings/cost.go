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
	var cost, downtime, stood float64
	for _, b := range w.ranking {
		cost, downtime, stood = cost+valueOf(b.Cost), downtime+valueOf(b.Downtime), stood+valueOf(b.DowntimeCost)
	}
	part := failures / float64(w.Failures)
	return result.Loss{Cost: positive(part * cost), Downtime: positive(part * downtime), DowntimeCost: positive(part * stood), Failures: &failures, Excess: true}
}

// excessOf is the share of a loss that went beyond the usual.
func excessOf(loss result.Loss, share float64) result.Loss {
	return result.Loss{
		Cost: positive(share * valueOf(loss.Cost)), Downtime: positive(share * valueOf(loss.Downtime)), Failures: positive(share * valueOf(loss.Failures)),
		DowntimeCost: positive(share * valueOf(loss.DowntimeCost)), Excess: true,
	}
}

func (w window) lossOfPart(name string) result.Loss {
	i := slices.IndexFunc(w.ranking, func(b result.Burden) bool { return b.Name == name })
	if i < 0 {
		return result.Loss{}
	}
	return lossOf(w.ranking[i])
}

func (w window) lossOfUnit(name string) result.Loss {
	loss, _ := w.lossOfUnits(func(u result.UnitIndicators) bool { return u.Name == name })
	return loss
}

// lossOfUnits sums what some units' failures cost, without planned work, and their operating time.
func (w window) lossOfUnits(chosen func(result.UnitIndicators) bool) (_ result.Loss, time float64) {
	var cost, downtime, stood, failures float64
	for _, u := range w.units {
		if chosen(u) {
			hours := u.DowntimeParts.Failures + u.DowntimeParts.Estimated
			cost, downtime, failures, time = cost+u.Repairs.Total, downtime+hours, failures+float64(u.Failures), time+u.OperatingTime
			if all := valueOf(u.Downtime); all > 0 {
				stood += valueOf(u.DowntimeCost) * hours / all
			}
		}
	}
	return result.Loss{Cost: &cost, Downtime: &downtime, DowntimeCost: &stood, Failures: &failures}, time
}

// lossBeyondOthers is what some units lost beyond the same work at the others' rate. Many
// small jobs that came to no more than the others' few have no extra cost.
func (w window) lossBeyondOthers(chosen func(result.UnitIndicators) bool) result.Loss {
	own, ownTime := w.lossOfUnits(chosen)
	rest, restTime := w.lossOfUnits(func(u result.UnitIndicators) bool { return !chosen(u) })
	if restTime == 0 {
		return result.Loss{}
	}
	beyond := func(own, rest *float64) *float64 {
		const least = 0.01 // of its own: the rest may be rounding, or a day more of work
		extra := *own - *rest*ownTime/restTime
		if extra < least**own {
			return nil
		}
		return positive(extra)
	}
	loss := result.Loss{Cost: beyond(own.Cost, rest.Cost), Downtime: beyond(own.Downtime, rest.Downtime), Failures: beyond(own.Failures, rest.Failures), Excess: true}
	if *own.DowntimeCost > 0 {
		// The others' hours are taken at these units' price, and what these save on
		// repairs or on downtime is set against the other.
		price := *own.DowntimeCost / *own.Downtime
		net := valueOf(beyond(new(*own.Cost+*own.DowntimeCost), new(*rest.Cost+price**rest.Downtime)))
		loss.Cost = positive(min(valueOf(loss.Cost), net))
		if loss.Downtime != nil {
			loss.DowntimeCost = positive(net - valueOf(loss.Cost))
		}
	}
	return loss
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
			failures := max(b.Failures, 1) // with none, it is down from an earlier one
			all += failures
			if m.of(lossOf(b)) > 0 {
				known += failures
			}
		}
		if 2*known > all {
			return m
		}
	}
	return byFailures
}

func (m measure) of(loss result.Loss) float64 {
	switch m {
	case byCost:
		return valueOf(loss.Cost) + valueOf(loss.DowntimeCost)
	case byDowntime:
		return valueOf(loss.Downtime)
	}
	return valueOf(loss.Failures)
}

func lossOf(b result.Burden) result.Loss {
	return result.Loss{Cost: b.Cost, Downtime: b.Downtime, DowntimeCost: b.DowntimeCost, Failures: new(float64(b.Failures))}
}

// rank puts the period's own signals first, then the others and then the facts, each with
// the costliest first. It keeps the order of those that cost alike.
func rank(found []result.Finding, m measure) {
	class := func(f result.Finding) int {
		if !f.Signal {
			return 2
		} else if f.Period == nil {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(found, func(x, y result.Finding) int {
		return cmp.Or(cmp.Compare(class(x), class(y)), cmp.Compare(m.of(y.Loss), m.of(x.Loss)))
	})
}

func valueOf(v *float64) float64 { return *cmp.Or(v, new(0.0)) }

// positive is nil for a loss of nothing.
func positive(v float64) *float64 {
	if v > 0 {
		return &v
	}
	return nil
}
