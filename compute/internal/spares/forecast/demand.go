package forecast

import (
	"math"
	"slices"

	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/logbook/workload"
	"fleetlife/compute/internal/spares/renewal"
)

// A Horizon is a time to come.
type Horizon struct {
	workload.Work
	Days    float64
	byTrack []float64
	shares  [counts.Year]float64
}

// Days returns the horizon of so many days, or nil if no unit's rate of use is
// known.
func (f *Forecast) Days(days float64) *Horizon {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	h, seen := f.horizons[days]
	if !seen {
		if work, ok := f.workload.Ahead(days); ok {
			h = f.newHorizon(work, days)
		}
		f.horizons[days] = h
	}
	return h
}

// Time returns the horizon in which every unit now in service works the same
// operating time. Its days are those that the average unit takes, if that is known.
func (f *Forecast) Time(time float64) *Horizon {
	work, days := workload.Work{Usual: time, ByUnit: make([]float64, len(f.units))}, 0.0
	for i := range f.units {
		if f.units[i].Joins <= 0 && f.units[i].Leaves > 0 {
			work.ByUnit[i] = time
		}
	}
	if year := f.Days(365); year != nil && year.Usual > 0 {
		days = math.Ceil(365 * time / year.Usual)
	}
	return f.newHorizon(work, days)
}

func (f *fleet) newHorizon(work workload.Work, days float64) *Horizon {
	h := &Horizon{Work: work, Days: days, byTrack: slices.Clone(work.ByUnit), shares: f.workShares(days)}
	for _, c := range f.cohorts() {
		sum := 0.0
		for _, unit := range c.members {
			sum += work.ByUnit[unit]
		}
		h.byTrack = append(h.byTrack, sum/float64(len(c.members)))
	}
	return h
}

// A Demand is the predictive distribution of the parts used over a horizon.
type Demand struct {
	renewal.Demand
	// Planned is the part of Expected that goes on planned replacements.
	Planned float64
	// PartTime is the operating time ahead of all the installed parts together.
	PartTime float64
}

// Covers reports whether a part has a forecast. It has none if its law is unknown
// and no copy of it has been seen to work.
func (f *Forecast) Covers(part int) bool {
	return f.parts[part].Given != nil || len(f.parts[part].baselines) > 0
}

// leastWeight is that of a scenario which could move a sufficiency in its fourth digit.
const leastWeight = 1e-4

// Demand is for a part that the forecast covers.
func (f *Forecast) Demand(part int, h *Horizon) Demand {
	m := f.parts[part]
	if m.Given != nil {
		return f.exactDemand(m, h)
	}
	var d Demand
	for _, l := range m.lives {
		d.PartTime += l.count * h.byTrack[l.track]
	}
	var scenarios []renewal.Scenario
	atSetAge := 0.0
	for _, b := range m.baselines {
		if b.weight < 0.002 {
			continue
		}
		r := m.respond(b, h)
		atSetAge += b.weight * r.atSetAge
		for _, o := range b.outlooks {
			if weight := b.weight * o.Weight; weight > leastWeight {
				scenarios = append(scenarios, renewal.Scenario{Weight: weight, Moments: r.under(o.ahead(h))})
			}
		}
	}
	jobs := renewal.Mixture(scenarios)
	atSetAge = min(atSetAge, jobs.Expected)
	d.Demand, d.Planned = jobs.InParts(m.sizes), (atSetAge+m.plannedShare()*(jobs.Expected-atSetAge))*m.sizes.PerJob()
	return d
}

func (o *outlook) ahead(h *Horizon) counts.Factor {
	return o.Ahead(h.Days/month, o.pattern.Ahead(h.shares))
}

// factor is the baseline's mean factor on the hazard.
func (b *baseline) factor(h *Horizon) (mean float64) {
	for _, o := range b.outlooks {
		mean += o.Weight * o.ahead(h).Mean
	}
	return mean
}

// A response says how a baseline's replacements depend on the factor on its hazard.
// Near the likely factor that is a power law. The power is below 1 for parts that
// wear out, since a replaced part is safe for a while.
type response struct {
	factor float64
	renewal.Moments
	power float64
	// variation is the squared coefficient of variation that the mean gets from the
	// uncertain shape, make, work and quantities.
	variation float64
	atSetAge  float64
}

func (m *model) respond(b *baseline, h *Horizon) response {
	r := response{factor: b.factor(h), power: 1, variation: m.sizes.Uncertainty()}
	if b.kind == constantRate && m.policies.age() == 0 {
		for _, l := range m.lives {
			r.Mean += l.count * h.byTrack[l.track] * b.central.factor(l.group, l.fitted)
		}
		r.Mean = r.factor * b.central.hazard.fromNew(r.Mean)
		r.Variance, r.variation = r.Mean, r.variation+h.Variation
		return r
	}
	p := m.population(b, h)
	if r.Moments = p.replacements(&b.central, r.factor, 1); r.Mean < 1e-12 {
		return r
	}
	relative := func(v *variant, factor, work float64) float64 {
		return p.replacements(v, factor*r.factor, work).Mean / r.Mean
	}
	r.power = max(0, math.Log2(relative(&b.central, 2, 1)))
	if m.policies.age() > 0 {
		r.atSetAge = max(0, r.Mean-p.failures(&b.central, r.factor))
	}
	if h.Variation > 1e-4 {
		r.variation += math.Pow(relative(&b.central, 1, 1+math.Sqrt(h.Variation))-1, 2)
	}
	// Other accounts of the part's ageing move the mean, and add to its uncertainty.
	shift := 1.0
	allowFor := func(draws []draw) {
		var mean, square float64
		for i := range draws {
			x := relative(&draws[i].variant, 1, 1)
			mean, square = mean+draws[i].weight*x, square+draws[i].weight*x*x
		}
		if mean > 0 {
			shift, r.variation = shift*mean, r.variation+square/(mean*mean)-1
		}
	}
	if b.kind == newMake {
		worse, better := draw{b.central, 0.5}, draw{b.central, 0.5}
		worse.ratio, better.ratio = worse.ratio*math.Exp(worse.spread), better.ratio*math.Exp(-better.spread)
		allowFor([]draw{worse, better})
	}
	if len(b.draws) > 1 {
		allowFor(b.draws)
	}
	r.Mean, r.Variance = shift*r.Mean, shift*r.Variance
	return r
}

// under returns the moments of the replacements for a gamma-distributed factor.
func (r *response) under(f counts.Factor) renewal.Moments {
	if r.Mean < 1e-12 {
		return r.Moments
	}
	mean, variation := r.Mean*f.Mean/r.factor, f.Variation
	if r.power != 1 {
		shape := 1 / f.Variation
		zeroth, _ := math.Lgamma(shape)
		first, _ := math.Lgamma(shape + r.power)
		second, _ := math.Lgamma(shape + 2*r.power)
		mean = r.Mean * math.Exp(first-zeroth+r.power*math.Log(f.Mean/(r.factor*shape)))
		variation = max(0, math.Expm1(second+zeroth-2*first))
	}
	return renewal.Moments{Mean: mean, Variance: mean*r.Variance/r.Mean + mean*mean*((1+variation)*(1+r.variation)-1)}
}
