package overhaul

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/result"
	"fleetlife/ingest/record"
)

// A bill is what one job cost, and the machine's age then.
type bill struct{ age, amount float64 }

// economicLife minimises (price − resale + upkeep so far)/age, or with an interest the
// even charge that has the same present value. Upkeep is a power of age.
func (a *adviser) economicLife() *result.RenewalAge {
	discount := math.Log1p(a.study.Machines.Interest)
	if discount > 0 {
		discount /= a.workInYear()
	}
	if math.IsNaN(discount) {
		a.warn("machines_unanswered.interest", nil)
		return nil
	}
	bills, count := a.bills(costOf)
	// A price of downtime alone does not make a logbook one with costs of its own.
	_, costed := a.bills(func(_ *history.Unit, e *record.Event) float64 { return e.Cost })
	switch spec := a.study.Machines; {
	case spec.FailureCost == 0:
	case costed >= recurrence.LeastFailures:
		if spec.OverhaulCost == 0 {
			a.warn("machines_unused_cost", nil)
		}
	default:
		bills, count = a.bills(func(_ *history.Unit, e *record.Event) float64 {
			if !e.Kind.IsFailure() || e.Joined || e.Continues {
				return 0
			}
			return spec.FailureCost
		})
	}
	best := a.ownership(a.upkeep(bills, func() float64 { return 1 }), discount)
	if count < recurrence.LeastFailures || best == nil {
		a.warn("machines_unanswered.upkeep", figure.Numbers{"least": recurrence.LeastFailures})
		return nil
	}
	// A Bayesian bootstrap of both the units and their jobs. It counts the jobs' scatter
	// twice in a large fleet, but holds for a few machines, or one.
	drawn := make([][]float64, draws)
	parallel.Each(draws, func(i int) { drawn[i] = a.ownership(a.upkeep(bills, stream(i).ExpFloat64), discount) })
	life := a.ages.cheapest(best, slices.DeleteFunc(drawn, func(costs []float64) bool { return costs == nil }), a.study.Confidence)
	if life.Advised {
		life.Past = a.olderThan(*life.Age.Value)
	}
	return life
}

// bills lists each unit's jobs that cost something, and counts them.
func (a *adviser) bills(cost func(*history.Unit, *record.Event) float64) (bills [][]bill, count int) {
	bills = make([][]bill, len(a.units))
	for i, u := range a.units {
		for j := range u.Events {
			e := &u.Events[j]
			if amount := cost(u, e); amount > 0 && !u.Opens(e) {
				bills[i], count = append(bills[i], bill{e.Meter, amount}), count+1
			}
		}
	}
	return bills, count
}

func (a *adviser) upkeep(bills [][]bill, weight func() float64) *recurrence.Sample {
	var spent recurrence.Sample
	for i, u := range a.units {
		own := weight()
		for from, to := range u.Watched {
			spent.Watch(from, to, own)
		}
		for _, b := range bills[i] {
			spent.Count(b.age, own*weight()*b.amount)
		}
	}
	return &spent
}

// ownership is the cost for each unit of time of keeping a machine to each age, or nil
// if the upkeep has no fit. The discount is a continuous rate, in operating time.
func (a *adviser) ownership(spent *recurrence.Sample, discount float64) []float64 {
	shape := spent.Shape()
	if math.IsNaN(shape) {
		return nil
	}
	scale, spec := spent.Scale(shape), a.study.Machines
	costs := make([]float64, len(a.ages))
	var from, before, upkeep float64
	for i, age := range a.ages {
		soFar, worth, time := math.Pow(age/scale, shape), math.Exp(-discount*age), age
		upkeep += (soFar - before) * math.Exp(-discount*(from+age)/2)
		if discount > 0 {
			time = -math.Expm1(-discount*age) / discount
		}
		costs[i], from, before = (spec.Price-spec.Resale*worth+upkeep)/time, age, soFar
	}
	return costs
}

// workInYear is a unit's mean operating time in one, or NaN if the records cannot tell.
func (a *adviser) workInYear() float64 {
	const daysInYear = 365.25
	var work, days float64
	for _, u := range a.units {
		if u.Dated() {
			work, days = work+u.Last().Meter-u.First().Meter, days+history.InDays(u.Last().At-u.First().At)
		}
	}
	if days > 0 {
		return work / days * daysInYear
	}
	return cmp.Or(map[string]float64{"days": daysInYear, "years": 1}[a.study.TimeUnit], math.NaN())
}

func (a *adviser) olderThan(age float64) (names []string) {
	for _, u := range slices.SortedStableFunc(slices.Values(a.units), func(x, y *history.Unit) int { return cmp.Compare(y.Last().Meter, x.Last().Meter) }) {
		if u.Last().Meter > age && a.log.Active(u) {
			names = append(names, u.Name)
		}
	}
	return names
}
