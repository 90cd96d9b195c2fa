package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/spares/renewal"
)

// A Store is the forecast from a store's monthly issues. It is that of a logbook with no
// ages and steady work: the same model of the counts, with the same borrowing among the
// parts. Its methods may be called concurrently.
type Store struct {
	learnt *Forecast
	lots   []lot
	// lastMonth is how much of it the records cover.
	lastMonth float64
}

// A lot is the quantity that the model counts as one event, since parts are issued
// several at a time: a quasi-Poisson scale.
type lot struct {
	pack int // every month's quantity is a multiple of it
	// packs is how many make a lot: the variance of a month's number over its mean.
	packs float64
}

// NewStore takes how much of each month the records cover, and each part's quantities.
func NewStore(covered []float64, issued [][]float64) *Store {
	f := &Forecast{fleet: &fleet{periods: len(covered), worked: slices.Repeat([]float64{1}, len(covered))}, parts: make([]*model, len(issued))}
	s := &Store{f, make([]lot, len(issued)), covered[len(covered)-1]}
	parallel.Each(len(issued), func(i int) {
		expected := stocked(covered, issued[i])
		s.lots[i] = lotOf(issued[i], expected)
		m := &model{stride: 1, observed: s.lots[i].count(issued[i])}
		m.events = floats.Sum(m.observed)
		floats.Scale(max(1, m.events)/floats.Sum(expected), expected)
		m.baselines, f.parts[i] = []*baseline{{kind: constantRate, prior: 1, expected: expected}}, m
	})
	f.learnFromCounts()
	return s
}

// count turns quantities into whole lots. What rounding leaves of a month goes to the next.
func (l lot) count(issued []float64) []float64 {
	lots, left := make([]float64, len(issued)), 0.0
	for m, quantity := range issued {
		left += quantity / (float64(l.pack) * l.packs)
		lots[m] = math.Floor(left + 0.5)
		left -= lots[m]
	}
	return lots
}

// graceMonths before a part's first issue count in full. With none, a part that is half a
// year old runs short in 9% of quarters; with three, its stock is twice what it needs.
const graceMonths = 1

// stocked weighs each month by the probability that the part was in use by then: a new
// part's past is no evidence of slow demand. Before its issues are seen, a part is as
// likely to have come in during the records, in any month, as before them.
func stocked(covered, issued []float64) []float64 {
	months, n := slices.Clone(covered), float64(len(issued))
	first := slices.IndexFunc(issued, func(q float64) bool { return q > 0 })
	if first <= graceMonths {
		return months
	}
	active := float64(floats.Count(func(q float64) bool { return q > 0 }, issued))
	since := make([]float64, first+1)
	for m := range since {
		// The likelihood that all the months with an issue fall as late as they do.
		since[m] = math.Pow((n-float64(first))/(n-float64(m)), active) / n
	}
	since[0] *= 1 + n
	floats.CumSum(since, normalised(since))
	floats.Mul(months[:first-graceMonths], since[:first-graceMonths])
	return months
}

// lotOf takes the variance from the differences between months, which a drift hardly
// enters (von Neumann's ratio), or from those between years if a season makes them less.
func lotOf(issued, covered []float64) lot {
	l := lot{packs: math.Inf(1)}
	for _, q := range issued {
		if q != math.Trunc(q) {
			l.pack = 1
			break
		}
		for rest := int(q); rest > 0; {
			l.pack, rest = rest, l.pack%rest
		}
	}
	l.pack = max(1, l.pack)
	for _, lag := range []int{1, counts.Year} {
		var squares, sum float64
		for m := lag; m < len(issued) && len(issued) >= 2*lag; m++ {
			if covered[m-lag] > 0.5 {
				squares, sum = squares+math.Pow(issued[m]-issued[m-lag], 2), sum+issued[m]+issued[m-lag]
			}
		}
		if sum > 0 {
			l.packs = min(l.packs, squares/sum/float64(l.pack))
		}
	}
	// A lot is no more than a small month's issue. What scatter is left counts as bursts.
	used := slices.DeleteFunc(slices.Sorted(slices.Values(issued)), func(q float64) bool { return q == 0 })
	if len(used) > 0 {
		l.packs = min(l.packs, used[len(used)/4]/float64(l.pack))
	}
	if l.packs < 1 || math.IsInf(l.packs, 1) {
		l.packs = 1
	}
	return l
}

// Demand is a part's over so many days.
func (s *Store) Demand(part int, days float64) Demand {
	b, lot := s.learnt.parts[part].baselines[0], s.lots[part]
	h := &Horizon{Days: days, shares: s.learnt.workShares(days)}
	usual := lot.packs * b.expected[len(b.expected)-1] / s.lastMonth * days / month
	var scenarios []renewal.Scenario
	for _, o := range b.outlooks {
		if o.Weight > leastWeight {
			f := o.ahead(h)
			mean := usual * f.Mean
			scenarios = append(scenarios, renewal.Scenario{Weight: o.Weight, Moments: renewal.Moments{Mean: mean, Variance: mean*lot.packs + mean*mean*f.Variation}})
		}
	}
	return Demand{Demand: renewal.Mixture(scenarios).InParts(renewal.NewSizes([]int{lot.pack}))}
}
