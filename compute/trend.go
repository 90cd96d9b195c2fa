package compute

import (
	"math"

	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
)

func (r *run) describeRecurrence(fleet *Fleet) {
	histories := make([]recurrence.History, len(r.log.units))
	meters := make([]float64, 0, fleet.Failures)
	for i := range r.log.units {
		u, from := &r.log.units[i], len(meters)
		for j := range u.Events {
			if u.Events[j].Kind.IsFailure() {
				meters = append(meters, u.Events[j].Meter)
			}
		}
		histories[i] = recurrence.History{From: u.first().Meter, To: u.last().Meter, Failures: meters[from:]}
	}
	confidence := r.data.Study.Confidence
	fleet.MCF = make([]CumulativeCount, 0, fleet.Failures)
	for step := range recurrence.MeanCumulative(histories, confidence) {
		fleet.MCF = append(fleet.MCF, CumulativeCount(step))
	}
	law, ok := recurrence.FitPowerLaw(histories, confidence)
	if !ok {
		return
	}
	trend := &Trend{Shape: result.Bounded(law.Shape, law.Lower, law.Upper), Scale: result.Point(law.Scale), Direction: "unclear"}
	statistic, p := recurrence.Laplace(histories)
	trend.Laplace, trend.PValue = result.Finite(statistic), result.Finite(p)
	if significant := p < 1-confidence; significant && statistic > 0 && law.Lower > 1 {
		trend.Direction = "rising"
	} else if significant && statistic < 0 && law.Upper < 1 {
		trend.Direction = "falling"
	}
	from, to := math.Inf(1), 0.0
	for _, h := range histories {
		from, to = min(from, h.From), max(to, h.To)
	}
	trend.Curve = result.Trace(from, to, func(t float64) float64 {
		return math.Pow(t/law.Scale, law.Shape) - math.Pow(from/law.Scale, law.Shape)
	})
	fleet.Trend = trend
}
