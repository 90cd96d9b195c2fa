package modes

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/fit/root"
)

const (
	draws = 399
	// mostRemoved is how many of the commonest modes are tried for removal.
	mostRemoved = 6
)

// A life is the mean and the B10 of some modes in series, under the estimates
// and under each draw.
type life struct {
	mean, b10   float64
	means, b10s []float64
	system      *blocks.System
}

// combine returns the whole, and sets each mode's Without. It is nil if a mode has no law.
func combine(whole *fitting.Part, modes []*fitting.Part, confidence float64) *result.AllModes {
	if slices.ContainsFunc(modes, func(m *fitting.Part) bool { return m.Law == nil || m.Selection == nil }) {
		return nil
	}
	laws, drawn := make([]fit.Law, len(modes)), make([][]fit.Law, len(modes))
	parallel.Each(len(modes), func(i int) {
		laws[i], drawn[i] = modes[i].Law, modes[i].Selection.Draws(draws, seed.Of(whole.Name+"\x00"+modes[i].Name))
	})
	lives := make([]life, 1+min(len(modes), mostRemoved))
	parallel.Each(len(lives), func(i int) { lives[i] = solve(laws, drawn, i-1) })

	oldest := whole.Sample.Longest()
	bounded := func(value float64, drawn []float64) result.Estimate {
		return fitting.WithinReach(among(value, drawn, confidence), oldest)
	}
	curve := func(l life) result.Curve {
		return figure.Trace(0, 1.25*oldest, func(t float64) float64 { return l.system.At(t).Reliability })
	}
	all := lives[0]
	for i, rest := range lives[1:] {
		without := &result.WithoutMode{Mean: bounded(rest.mean, rest.means), B10: bounded(rest.b10, rest.b10s), Reliability: curve(rest)}
		without.MeanRatio = gain(rest.mean/all.mean, rest.means, all.means, without.Mean, confidence)
		without.B10Ratio = gain(rest.b10/all.b10, rest.b10s, all.b10s, without.B10, confidence)
		if len(modes) == 2 {
			// What is left is the other mode, whose own bounds need no draws.
			without.Mean, without.B10 = modes[1-i].Result.Headline.Mean, modes[1-i].Result.Headline.B10
		}
		modes[i].Result.Without = without
	}
	return &result.AllModes{Mean: bounded(all.mean, all.means), B10: bounded(all.b10, all.b10s), Reliability: curve(all)}
}

// solve puts all the modes in series, bar the one removed.
func solve(laws []fit.Law, drawn [][]fit.Law, removed int) life {
	series := blocks.Block{Kind: blocks.Series}
	for i := range laws {
		if i != removed {
			series.Blocks = append(series.Blocks, blocks.Block{Kind: blocks.Part, Law: i})
		}
	}
	l := life{system: blocks.New(series, laws)}
	l.mean, l.b10 = l.system.Mean(), l.system.Quantile(0.1)
	variant := slices.Clone(laws)
	start := math.Log(l.system.Quantile(0.5))
	for d := range draws {
		for i := range variant {
			variant[i] = drawn[i][d%len(drawn[i])]
		}
		mean := l.system.MeanUnder(series, variant)
		logB10 := root.From(func(logAge float64) float64 {
			hazard := 0.0
			for _, b := range series.Blocks {
				hazard -= variant[b.Law].LogReliability(math.Exp(logAge))
			}
			return math.Log(max(hazard, 1e-300) / -math.Log(0.9))
		}, start, 1, 100, 1e-4)
		l.means, l.b10s = append(l.means, mean), append(l.b10s, math.Exp(logB10))
	}
	return l
}

// among bounds a figure by the percentiles of its draws. The k-th of n has on
// average k/(n+1) of their distribution below it.
func among(value float64, drawn []float64, confidence float64) fit.Interval {
	sorted := slices.Sorted(slices.Values(drawn))
	k := max(int(math.Round((1-confidence)/2*float64(len(sorted)+1))), 1)
	return fit.Interval{Value: value, Lower: min(value, sorted[k-1]), Upper: max(value, sorted[len(sorted)-k])}
}

// gain bounds the ratio of two lives draw by draw, since they share their laws.
// Where the longer has only a lower bound, so has the ratio.
func gain(value float64, longer, shorter []float64, stated result.Estimate, confidence float64) result.Estimate {
	ratios := make([]float64, len(longer))
	for i := range ratios {
		if ratios[i] = longer[i] / shorter[i]; !(ratios[i] > 1) {
			ratios[i] = 1
		}
	}
	ratio := among(max(value, 1), ratios, confidence)
	if stated.Value == nil {
		return result.Estimate{Lower: figure.Finite(ratio.Lower)}
	}
	return figure.Interval(ratio)
}
