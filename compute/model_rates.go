package compute

import (
	"cmp"
	"math"

	"fleetlife/ingest"
)

// A RateModel is a machine with constant rates of technical and of
// technological failures.
type RateModel struct {
	Name          string      `json:"name"`
	Derived       bool        `json:"derived,omitempty"` // from the logbook
	Technical     FailureFlow `json:"technical"`
	Technological FailureFlow `json:"technological"`
	Rate          Estimate    `json:"rate"` // w, of both kinds
	MTBF          Estimate    `json:"mtbf,omitzero"`
	RepairHours   Estimate    `json:"mean_repair_hours,omitzero"`
	// Availability is left out if there is no repair time, or time is not in hours.
	Availability Estimate    `json:"availability,omitzero"`
	Points       []RatePoint `json:"points,omitempty"`
	Drift        *Drift      `json:"drift,omitempty"`

	Reliability, Density Curve `json:"-"`
}

// A FailureFlow is the failures of one kind.
type FailureFlow struct {
	Elements int      `json:"elements"`
	Rate     Estimate `json:"rate,omitzero"` // of one element
	Total    Estimate `json:"total_rate"`
}

// A RatePoint describes the time between failures at one of its values.
type RatePoint struct {
	T           float64  `json:"t"`
	Reliability Estimate `json:"reliability,omitzero"`
	Density     Estimate `json:"density,omitzero"`
}

// Drift is the paper's model of a rate that moves from w to w′: one life at each
// rate, added. Its Mean thus exceeds the MTBF at either, and its Availability
// flatters the machine; LaterAvailability is the plain figure at w′.
type Drift struct {
	EarlierRate Estimate `json:"earlier_rate"`
	LaterRate   Estimate `json:"later_rate"`
	// PValue, for a derived model, is that of the test that the two rates are one.
	PValue              *float64    `json:"p_value,omitempty"`
	Mean                Estimate    `json:"mean,omitzero"`
	Availability        Estimate    `json:"availability,omitzero"`
	EarlierMTBF         Estimate    `json:"earlier_mtbf,omitzero"`
	LaterMTBF           Estimate    `json:"later_mtbf,omitzero"`
	EarlierRepairHours  Estimate    `json:"earlier_repair_hours,omitzero"`
	LaterRepairHours    Estimate    `json:"later_repair_hours,omitzero"`
	EarlierAvailability Estimate    `json:"earlier_availability,omitzero"`
	LaterAvailability   Estimate    `json:"later_availability,omitzero"`
	Points              []RatePoint `json:"points,omitempty"`

	// Reliability and Density are the paper's; the others are at w′ alone.
	Reliability, Density           Curve `json:"-"`
	LaterReliability, LaterDensity Curve `json:"-"`
}

// A regime is a failure rate and a mean repair time, which is NaN if unknown.
type regime struct{ rate, repair float64 }

func (g regime) reliability(t float64) float64 { return math.Exp(-g.rate * t) }
func (g regime) density(t float64) float64     { return g.rate * math.Exp(-g.rate*t) }

// availability is 1/(1 + wr), which needs both in hours.
func (r *run) availability(g regime) Estimate {
	if r.data.Study.TimeUnit != "hours" {
		return Estimate{}
	}
	return point(1 / (1 + g.rate*g.repair))
}

func (r *run) studyRateModel(spec ingest.RateModelSpec) *RateModel {
	flow := func(elements int, rate float64) FailureFlow {
		return FailureFlow{elements, point(rate), point(float64(elements) * rate)}
	}
	m := &RateModel{
		Name:          spec.Name,
		Technical:     flow(spec.TechnicalElements, spec.TechnicalRate),
		Technological: flow(spec.TechnologicalElements, spec.TechnologicalRate),
	}
	now := regime{*m.Technical.Total.Value + *m.Technological.Total.Value, *cmp.Or(spec.MeanRepairHours, new(math.NaN()))}
	if spec.MeanRepairHours != nil && r.data.Study.TimeUnit != "hours" {
		r.warn(r.aboutModel("rates_not_in_hours", spec.Name, spec.Line))
	}
	if spec.LaterRate == nil && spec.LaterRepairHours == nil || now.rate == 0 {
		r.solveRates(m, now, spec.Times, 4/now.rate)
		return m
	}
	later := regime{*cmp.Or(spec.LaterRate, &now.rate), *cmp.Or(spec.LaterRepairHours, &now.repair)}
	r.solveRates(m, now, spec.Times, 3/now.rate+3/cmp.Or(later.rate, now.rate))
	r.solveDrift(m, now, later)
	return m
}

// solveRates plots up to the time end.
func (r *run) solveRates(m *RateModel, g regime, times []float64, end float64) {
	m.Rate, m.MTBF, m.RepairHours, m.Availability = point(g.rate), point(1/g.rate), point(g.repair), r.availability(g)
	for _, t := range timesOr(times, end) {
		m.Points = append(m.Points, RatePoint{t, point(g.reliability(t)), point(g.density(t))})
	}
	if g.rate > 0 {
		m.Reliability, m.Density = trace(0, end, g.reliability), trace(0, end, g.density)
	}
}

// solveDrift follows solveRates, and uses its times.
func (r *run) solveDrift(m *RateModel, earlier, later regime) {
	mean := 1/earlier.rate + 1/later.rate
	d := &Drift{
		EarlierRate: point(earlier.rate), EarlierMTBF: point(1 / earlier.rate),
		EarlierRepairHours: point(earlier.repair), EarlierAvailability: r.availability(earlier),
		LaterRate: point(later.rate), LaterMTBF: point(1 / later.rate),
		LaterRepairHours: point(later.repair), LaterAvailability: r.availability(later),
		Mean: point(mean), Availability: r.availability(regime{1 / mean, (earlier.repair + later.repair) / 2}),
	}
	for _, p := range m.Points {
		reliability, density := twoStages(earlier.rate, later.rate, p.T)
		d.Points = append(d.Points, RatePoint{p.T, point(reliability), point(density)})
	}
	for _, t := range m.Reliability.X {
		reliability, density := twoStages(earlier.rate, later.rate, t)
		d.Reliability.add(t, reliability)
		d.Density.add(t, density)
		d.LaterReliability.add(t, later.reliability(t))
		d.LaterDensity.add(t, later.density(t))
	}
	m.Drift = d
}

// twoStages is the law of the sum of two exponential lives. Its density
// vw(e^(−vt) − e^(−wt))/(w − v) is written with expm1, so that it holds as w → v.
func twoStages(v, w, t float64) (reliability, density float64) {
	slow, gap := min(v, w), math.Abs(w-v)
	span := t
	if gap > 0 {
		span = -math.Expm1(-gap*t) / gap
	}
	decay := math.Exp(-slow * t)
	return min(decay*(1+slow*span), 1), v * w * span * decay
}
