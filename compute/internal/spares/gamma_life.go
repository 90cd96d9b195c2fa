package spares

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

func table2() []result.Table2Row {
	rows := make([]result.Table2Row, 8)
	for i := range rows {
		x := float64(i) / 5
		rows[i] = result.Table2Row{X: x, FailureProbability: distuv.UnitNormal.CDF(-x), GammaPercent: 100 * distuv.UnitNormal.CDF(x)}
	}
	return rows
}

// gammaLife returns nil if the lives give no mean and standard deviation, or only those of
// unlike conditions mixed.
func gammaLife(p *fitting.Part, confidence float64) *result.GammaLife {
	n := p.Result.Failures
	if n < 2 || p.Source == lives.FromRate || p.Spec != nil && len(p.Spec.Factors) > 0 {
		return nil
	}
	mean, sd, complete := completeMoments(p.Lives)
	if !complete {
		mean, sd = normalMoments(p)
	}
	if !(mean > 0) || figure.Finite(sd) == nil {
		return nil
	}
	z := distuv.UnitNormal.Quantile((1 + confidence) / 2)
	x := z / math.Sqrt(float64(n))
	k1 := 1 - x*sd/mean
	g := &result.GammaLife{
		N: n, FromFit: !complete, Mean: figure.Point(mean), SD: figure.Point(sd), CV: figure.Point(sd / mean),
		Z: z, X: x, K1: figure.Point(k1), Gamma: figure.Point(distuv.UnitNormal.CDF(x)),
	}
	if k1 > 0 {
		g.Life = figure.Point(k1 * mean)
	}
	if sd > 0 {
		g.Failure = figure.Trace(max(0, mean-3*sd), mean+3*sd, distuv.Normal{Mu: mean, Sigma: sd}.CDF)
	}
	if f := p.Result.Fits[p.Result.Law]; p.Result.InUse != nil && p.Result.Law != string(fit.Normal) && f != nil && f.Mean.Lower != nil {
		g.LawReliability = figure.Point(p.Result.Reliability(*f.Mean.Lower))
	}
	return g
}

// completeMoments returns the mean and the standard deviation, with the divisor
// N − 1, if every life was watched from new to a failure at a known age.
func completeMoments(lives []fit.Life) (mean, sd float64, complete bool) {
	var n, squares float64
	for _, l := range lives {
		if !l.Failed || l.To > l.Time || l.Entry > 0 {
			return 0, 0, false
		}
		count, off := float64(max(l.Count, 1)), l.Time-mean
		n += count
		mean += off * count / n
		squares += count * off * (l.Time - mean)
	}
	return mean, math.Sqrt(max(0, squares) / (n - 1)), true
}

// normalMoments returns the parameters of the normal fit, or NaNs. It makes the
// fit if the study left that law out, or held a parameter of it.
func normalMoments(p *fitting.Part) (mean, sd float64) {
	if f := p.Result.Fits[string(fit.Normal)]; f != nil && len(f.Held) == 0 {
		if mean, sd := f.Params["mean"].Value, f.Params["sd"].Value; mean != nil && sd != nil {
			return *mean, *sd
		}
	} else if fitted, err := p.Sample.Fit(fit.Normal, fit.Options{Bounds: fit.Fisher}); err == nil && fitted.Law != nil {
		params := fitted.Law.Params()
		return params[0].Value, params[1].Value
	}
	return math.NaN(), math.NaN()
}

// wholeParts rounds a number of parts up, but not for an error of rounding. It
// returns nil for one that does not exist or is beyond counting.
func wholeParts(n float64) *int {
	if !(n >= 0 && n < 1e15) {
		return nil
	}
	return new(int(math.Ceil(n * (1 - 1e-12))))
}
