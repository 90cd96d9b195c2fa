package fleet

import (
	"math"

	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
)

// recurrenceOf gives the mean cumulative function of a logbook with so many
// failures, and its trend, which is nil if there are too few.
func recurrenceOf(log *history.Log, failures int, confidence float64) ([]result.CumulativeCount, *result.Trend) {
	histories := make([]recurrence.History, len(log.Units))
	meters := make([]float64, 0, failures)
	for i := range log.Units {
		u, from := &log.Units[i], len(meters)
		for j := range u.Events {
			if u.Events[j].Kind.IsFailure() {
				meters = append(meters, u.Events[j].Meter)
			}
		}
		histories[i] = recurrence.History{From: u.First().Meter, To: u.Last().Meter, Failures: meters[from:]}
	}
	mcf := make([]result.CumulativeCount, 0, failures)
	for step := range recurrence.MeanCumulative(histories, confidence) {
		mcf = append(mcf, result.CumulativeCount(step))
	}
	law, ok := recurrence.FitPowerLaw(histories, confidence)
	if !ok {
		return mcf, nil
	}
	trend := &result.Trend{Shape: result.Bounded(law.Shape, law.Lower, law.Upper), Scale: result.Point(law.Scale), Direction: "unclear"}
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
	return mcf, trend
}
