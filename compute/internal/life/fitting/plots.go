package fitting

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// mostPlotted is how many points or steps of a sample are kept for a plot.
const mostPlotted = 250

// plot samples the law in use, and the lives, over the ages seen.
func (f *fitting) plot() {
	if f.law == nil {
		return
	}
	law, plots := f.law, &result.Plots{Histogram: f.histogram}
	end := 0.0
	if f.sample.Failures() > 0 {
		plots.Observed = observedSteps(f.sample)
		plots.Turnbull = slices.ContainsFunc(f.lives, func(l fit.Life) bool { return l.To > l.Time })
		end = 1.1 * plots.Observed.X[len(plots.Observed.X)-1]
		plots.Paper = f.paper()
	}
	if f.Basis == "given" || end == 0 {
		ever := law.Unreliability(math.Inf(1))
		end = max(end, min(law.Quantile(0.995*ever), 10*law.Quantile(0.5*ever)))
	}
	if !(end > 0 && end < math.MaxFloat64) {
		return
	}
	plots.Reliability = figure.Trace(0, end, law.Reliability)
	plots.Hazard = figure.Trace(end/200, end, func(t float64) float64 { return law.Density(t) / law.Reliability(t) })
	if edges := f.histogram.X; len(edges) > 0 {
		from, to := edges[0], edges[len(edges)-1]
		plots.Density = figure.Trace(max(from-(to-from)/5, (to-from)/50), to+(to-from)/5, law.Density)
	}
	f.Plots = plots
}

// observedSteps is the estimate of R(t) that assumes no law, up to the greatest
// age seen.
func observedSteps(sample *fit.Sample) result.Curve {
	steps, c := sample.Steps(), result.Curve{X: []float64{0}, Y: []float64{1}}
	for _, i := range spread(len(steps)) {
		figure.AddPoint(&c, steps[i].Time, steps[i].Reliability)
	}
	figure.AddPoint(&c, sample.Longest(), c.Y[len(c.Y)-1])
	return c
}

// spread picks the indices to plot of n sorted points: all of the outermost,
// which a probability plot sets far apart, and ever fewer towards the middle.
func spread(n int) []int {
	var picked []int
	for k := range min(n, mostPlotted) {
		i := k
		if n > mostPlotted {
			i = int(math.Round(float64(n-1) / (1 + math.Pow(float64(mostPlotted-1-k)/float64(k), 2.5))))
		}
		picked = append(picked, i)
	}
	return slices.Compact(picked)
}
