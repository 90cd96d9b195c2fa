package models

import (
	"cmp"
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A regime is a failure rate and a mean repair time, which is NaN if unknown.
type regime struct{ rate, repair float64 }

func (g regime) reliability(t float64) float64 { return math.Exp(-g.rate * t) }
func (g regime) density(t float64) float64     { return g.rate * math.Exp(-g.rate*t) }

// availability is 1/(1 + wr), which needs both in hours.
func availability(study *ingest.Study, g regime) result.Estimate {
	if study.TimeUnit != "hours" {
		return result.Estimate{}
	}
	return figure.Point(1 / (1 + g.rate*g.repair))
}

func studyRateModels(in Inputs) ([]*result.RateModel, []result.Message) {
	return solveEach(in.Data.Study.RateModels, func(spec ingest.RateModelSpec) (*result.RateModel, []result.Message) {
		return studyRateModel(&in.Data.Study, spec)
	})
}

func studyRateModel(study *ingest.Study, spec ingest.RateModelSpec) (m *result.RateModel, warnings []result.Message) {
	flow := func(elements int, rate float64) result.FailureFlow {
		return result.FailureFlow{Elements: elements, Rate: figure.Point(rate), Total: figure.Point(float64(elements) * rate)}
	}
	m = &result.RateModel{
		Name:          spec.Name,
		Technical:     flow(spec.TechnicalElements, spec.TechnicalRate),
		Technological: flow(spec.TechnologicalElements, spec.TechnologicalRate),
	}
	now := regime{*m.Technical.Total.Value + *m.Technological.Total.Value, *cmp.Or(spec.MeanRepairHours, new(math.NaN()))}
	if spec.MeanRepairHours != nil && study.TimeUnit != "hours" {
		warnings = append(warnings, aboutModel(study, "rates_not_in_hours", spec.Name, spec.Line))
	}
	if spec.LaterRate == nil && spec.LaterRepairHours == nil || now.rate == 0 {
		solveRates(study, m, now, spec.Times, 4/now.rate)
		return m, warnings
	}
	later := regime{*cmp.Or(spec.LaterRate, &now.rate), *cmp.Or(spec.LaterRepairHours, &now.repair)}
	solveRates(study, m, now, spec.Times, 3/now.rate+3/cmp.Or(later.rate, now.rate))
	solveDrift(study, m, now, later)
	return m, warnings
}

// solveRates plots up to the time end.
func solveRates(study *ingest.Study, m *result.RateModel, g regime, times []float64, end float64) {
	m.Rate, m.MTBF, m.RepairHours, m.Availability = figure.Point(g.rate), figure.Point(1/g.rate), figure.Point(g.repair), availability(study, g)
	for _, t := range figure.TimesOr(times, end) {
		m.Points = append(m.Points, result.RatePoint{T: t, Reliability: figure.Point(g.reliability(t)), Density: figure.Point(g.density(t))})
	}
	if g.rate > 0 {
		m.Reliability, m.Density = figure.Trace(0, end, g.reliability), figure.Trace(0, end, g.density)
	}
}

// solveDrift follows solveRates, and uses its times.
func solveDrift(study *ingest.Study, m *result.RateModel, earlier, later regime) {
	mean := 1/earlier.rate + 1/later.rate
	d := &result.Drift{
		EarlierRate: figure.Point(earlier.rate), EarlierMTBF: figure.Point(1 / earlier.rate),
		EarlierRepairHours: figure.Point(earlier.repair), EarlierAvailability: availability(study, earlier),
		LaterRate: figure.Point(later.rate), LaterMTBF: figure.Point(1 / later.rate),
		LaterRepairHours: figure.Point(later.repair), LaterAvailability: availability(study, later),
		Mean: figure.Point(mean), Availability: availability(study, regime{1 / mean, (earlier.repair + later.repair) / 2}),
	}
	for _, p := range m.Points {
		reliability, density := twoStages(earlier.rate, later.rate, p.T)
		d.Points = append(d.Points, result.RatePoint{T: p.T, Reliability: figure.Point(reliability), Density: figure.Point(density)})
	}
	for _, t := range m.Reliability.X {
		reliability, density := twoStages(earlier.rate, later.rate, t)
		figure.AddPoint(&d.Reliability, t, reliability)
		figure.AddPoint(&d.Density, t, density)
		figure.AddPoint(&d.LaterReliability, t, later.reliability(t))
		figure.AddPoint(&d.LaterDensity, t, later.density(t))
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
