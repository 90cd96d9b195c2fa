package fitting

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// paperOf returns the scales on which a family's laws are straight lines, or
// nearly so; for a family that has none, the Weibull's.
func paperOf(family fit.Family) (scale func(p float64) float64, logTime bool) {
	switch family {
	case fit.Normal, fit.Lognormal, fit.InverseGaussian, fit.BirnbaumSaunders:
		return distuv.UnitNormal.Quantile, family != fit.Normal
	case fit.Loglogistic:
		return func(p float64) float64 { return math.Log(p / (1 - p)) }, true
	}
	return func(p float64) float64 { return math.Log(-math.Log1p(-p)) }, family != fit.Gumbel
}

// paper makes the probability plot, and R(t) with bounds at the times of its
// band.
func (f *fitting) paper() *result.Paper {
	scale, logTime := paperOf(f.law.Family())
	positions := f.sample.Positions()
	positions = slices.DeleteFunc(positions, func(p fit.Position) bool { return logTime && p.Time <= 0 })
	if len(positions) == 0 {
		return nil
	}
	paper := &result.Paper{LogTime: logTime}
	for _, i := range spread(len(positions)) {
		figure.AddPoint(&paper.Points, positions[i].Time, scale(positions[i].Unreliability))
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
		f.Points = append(f.Points, result.LifePoint{T: t, Reliability: figure.Interval(r)})
		if figure.Finite(r.Lower+r.Upper) != nil {
			// A bound of exactly 0 or 1 lies off the paper, not nowhere.
			figure.AddPoint(&paper.Lower, t, scale(min(max(1-r.Upper, 1e-15), 1-1e-15)))
			figure.AddPoint(&paper.Upper, t, scale(min(max(1-r.Lower, 1e-15), 1-1e-15)))
		}
	}
	for i := range figure.CurvePoints {
		t := at(float64(i) / (figure.CurvePoints - 1))
		figure.AddPoint(&paper.Line, t, scale(f.law.Unreliability(t)))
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
func paperTicks(scale func(float64) float64, least, greatest float64) result.Curve {
	round := []float64{1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999, 0.9999, 0.999999, 0.99999999}
	from, _ := slices.BinarySearch(round, least*0.7)
	to, _ := slices.BinarySearch(round, min(1.3*greatest, (1+greatest)/2))
	round = round[max(from-1, 0):min(to+1, len(round))]
	top := scale(round[len(round)-1])
	gap := (top - scale(round[0])) / 12
	var ticks result.Curve
	for i, p := range round {
		if y := scale(p); i == 0 || i == len(round)-1 || y-ticks.Y[len(ticks.Y)-1] >= gap && top-y >= gap {
			figure.AddPoint(&ticks, p, y)
		}
	}
	return ticks
}

// ProbabilityPlot sets a sample against a law that is taken as it is, with no
// band. It is nil if there are no failures to plot.
func ProbabilityPlot(sample *fit.Sample, law fit.Law) *result.Paper {
	return (&fitting{Component: &result.Component{}, sample: sample, law: law}).paper()
}
