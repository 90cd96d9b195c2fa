package compute

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit"
)

// mostPlotted is how many points or steps of a sample are kept for a plot.
const mostPlotted = 250

// describe adds what the lives show beside their fit.
func (f *fitting) describe() {
	if series, ok := f.sample.Series(); ok {
		f.Series = &Series{Mean: point(series.Mean), SD: point(series.SD), CV: point(series.CV), Shift: point(series.Shift)}
		for _, class := range series.Classes {
			f.Series.Classes = append(f.Series.Classes, Class{From: class.From, To: class.To, Count: class.Failures, Frequency: class.Frequency})
			f.histogram.add(class.From, class.Probability/(class.To-class.From))
		}
		f.histogram.X = append(f.histogram.X, series.Classes[len(series.Classes)-1].To)
	}
	if f.law == nil {
		return
	}
	fitted := f.fits[f.Law]
	if fitted == nil {
		f.Median = point(f.law.Quantile(0.5))
		return
	}
	f.Median = interval(fitted.Quantile(0.5))
	for _, outlier := range fitted.Outliers() {
		f.Outliers = append(f.Outliers, max(outlier.Time, outlier.To))
	}
}

// plot samples the law in use, and the lives, over the ages seen.
func (f *fitting) plot(lives []fit.Life) {
	if f.law == nil {
		return
	}
	law, plots := f.law, &Plots{Histogram: f.histogram}
	end := 0.0
	if f.Failures > 0 {
		plots.Observed = observedSteps(f.sample, lives)
		plots.Turnbull = slices.ContainsFunc(lives, func(l fit.Life) bool { return l.To > l.Time })
		end = 1.1 * plots.Observed.X[len(plots.Observed.X)-1]
		plots.Paper = f.paper()
	}
	if f.Basis == "given" || end == 0 {
		end = max(end, min(law.Quantile(0.995), 10*law.Quantile(0.5)))
	}
	if !(end > 0 && end < math.MaxFloat64) {
		return
	}
	plots.Reliability = trace(0, end, law.Reliability)
	plots.Hazard = trace(end/200, end, func(t float64) float64 { return law.Density(t) / law.Reliability(t) })
	if edges := f.histogram.X; len(edges) > 0 {
		from, to := edges[0], edges[len(edges)-1]
		plots.Density = trace(max(from-(to-from)/5, (to-from)/50), to+(to-from)/5, law.Density)
	}
	f.Plots = plots
}

// observedSteps is the estimate of R(t) that assumes no law, up to the greatest
// age seen.
func observedSteps(sample *fit.Sample, lives []fit.Life) Curve {
	steps, c := sample.Steps(), Curve{X: []float64{0}, Y: []float64{1}}
	for _, i := range spread(len(steps)) {
		c.add(steps[i].Time, steps[i].Reliability)
	}
	oldest := 0.0
	for i := range lives {
		oldest = max(oldest, lives[i].Time, lives[i].To)
	}
	c.add(oldest, c.Y[len(c.Y)-1])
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

// paperOf returns the scales on which a family's laws are straight lines, or
// for a family that has none, the Weibull's.
func paperOf(family fit.Family) (scale func(p float64) float64, logTime bool) {
	switch family {
	case fit.Normal, fit.Lognormal:
		return distuv.UnitNormal.Quantile, family == fit.Lognormal
	case fit.Loglogistic:
		return func(p float64) float64 { return math.Log(p / (1 - p)) }, true
	}
	return func(p float64) float64 { return math.Log(-math.Log1p(-p)) }, family != fit.Gumbel
}

// paper makes the probability plot, and R(t) with bounds at the times of its
// band.
func (f *fitting) paper() *Paper {
	scale, logTime := paperOf(f.law.Family())
	positions := f.sample.Positions()
	positions = slices.DeleteFunc(positions, func(p fit.Position) bool { return logTime && p.Time <= 0 })
	if len(positions) == 0 {
		return nil
	}
	paper := &Paper{LogTime: logTime}
	for _, i := range spread(len(positions)) {
		paper.Points.add(positions[i].Time, scale(positions[i].Unreliability))
	}
	first, last := positions[0], positions[len(positions)-1]
	paper.Ticks = paperTicks(scale, first.Unreliability, last.Unreliability)

	margin := max(last.Time-first.Time, last.Time/5) / 10
	at := func(share float64) float64 {
		if logTime {
			return first.Time / 1.3 * math.Pow(1.69*last.Time/first.Time, share)
		}
		from := max(0, first.Time-margin)
		return from + share*(last.Time+margin-from)
	}
	const bandPoints = 12
	for i := range bandPoints {
		t := roundTo(at(float64(i)/(bandPoints-1)), last.Time-first.Time < last.Time/4)
		if n := len(f.Points); f.fits[f.Law] == nil || n > 0 && f.Points[n-1].T == t {
			continue
		}
		r := f.fits[f.Law].Reliability(t)
		f.Points = append(f.Points, LifePoint{T: t, Reliability: interval(r)})
		if finite(r.Lower+r.Upper) != nil {
			// A bound of exactly 0 or 1 lies off the paper, not nowhere.
			paper.Lower.add(t, scale(min(max(1-r.Upper, 1e-15), 1-1e-15)))
			paper.Upper.add(t, scale(min(max(1-r.Lower, 1e-15), 1-1e-15)))
		}
	}
	for i := range curvePoints {
		t := at(float64(i) / (curvePoints - 1))
		paper.Line.add(t, scale(f.law.Unreliability(t)))
	}
	return paper
}

// roundTo makes a time a round one: of two digits, or four if times lie close.
func roundTo(t float64, close bool) float64 {
	digits := 2
	if close {
		digits = 4
	}
	t, _ = strconv.ParseFloat(strconv.FormatFloat(t, 'g', digits, 64), 64)
	return t
}

// paperTicks returns round probabilities from below the least to above the
// greatest, no closer than their labels need.
func paperTicks(scale func(float64) float64, least, greatest float64) Curve {
	round := []float64{1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999, 0.9999, 0.999999, 0.99999999}
	from, _ := slices.BinarySearch(round, least*0.7)
	to, _ := slices.BinarySearch(round, min(1.3*greatest, (1+greatest)/2))
	round = round[max(from-1, 0):min(to+1, len(round))]
	top := scale(round[len(round)-1])
	gap := (top - scale(round[0])) / 12
	var ticks Curve
	for i, p := range round {
		if y := scale(p); i == 0 || i == len(round)-1 || y-ticks.Y[len(ticks.Y)-1] >= gap && top-y >= gap {
			ticks.add(p, y)
		}
	}
	return ticks
}
