package fit

import (
	"math"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/internal/tail"
	"fleetlife/fit/root"
)

// WeibullMixture has the parameters shape1, scale1, shape2, scale2 and weight.
const WeibullMixture Family = "weibull_mixture"

var mixtureDefinition = definition{
	family:     WeibullMixture,
	params:     []paramSpec{{"shape1", shapeRole}, {"scale1", scaleRole}, {"shape2", shapeRole}, {"scale2", scaleRole}, {"weight", shareRole}},
	law:        func(p []float64) Law { return mixture{weibull{p[0], p[1]}, weibull{p[2], p[3]}, p[4]} },
	formula:    "{weight}*EXP(-(({t}/{scale1})^{shape1}))+(1-{weight})*EXP(-(({t}/{scale2})^{shape2}))",
	estimate:   (*generalModel).estimateMixture,
	irregular:  func(m *generalModel) bool { return m.dim() > 1 },
	sharpness:  weibullSharpness,
	shapeReach: widestShapeRatio,
}

// mixture is a population of two kinds of part, each with its own Weibull law.
// The share weight is of the first kind.
type mixture struct {
	first, second weibull
	weight        float64
}

func (mixture) Family() Family { return WeibullMixture }

func (m mixture) Params() []Param {
	return named(WeibullMixture, m.first.shape, m.first.scale, m.second.shape, m.second.scale, m.weight)
}

func (m mixture) mix(a, b float64) float64 { return m.weight*a + (1-m.weight)*b }

func (m mixture) logMix(a, b float64) float64 {
	return tail.LogSum(math.Log(m.weight)+a, math.Log1p(-m.weight)+b)
}

func (m mixture) Mean() float64             { return m.mix(m.first.Mean(), m.second.Mean()) }
func (m mixture) Density(t float64) float64 { return m.mix(m.first.Density(t), m.second.Density(t)) }

func (m mixture) Reliability(t float64) float64 {
	return m.mix(m.first.Reliability(t), m.second.Reliability(t))
}

func (m mixture) Unreliability(t float64) float64 {
	return m.mix(m.first.Unreliability(t), m.second.Unreliability(t))
}

func (m mixture) LogReliability(t float64) float64 {
	if f := m.Unreliability(t); f < 0.5 {
		return math.Log1p(-f)
	}
	return m.logMix(m.first.LogReliability(t), m.second.LogReliability(t))
}

func (m mixture) logDensity(t float64) float64 {
	return m.logMix(m.first.logDensity(t), m.second.logDensity(t))
}

// Quantile lies between the two parts' own. It is sought on Weibull paper, where
// the law is nearly straight.
func (m mixture) Quantile(p float64) float64 {
	a, b := m.first.Quantile(p), m.second.Quantile(p)
	if a == b || math.IsNaN(a) {
		return a
	}
	const margin = 1e-9 // keeps rounding from hiding the change of sign
	low, high := math.Log(max(min(a, b), 1e-300))-margin, math.Log(min(max(a, b), 1e300))+margin
	target := math.Log(-math.Log1p(-p))
	miss := func(y float64) float64 { return math.Log(-m.LogReliability(math.Exp(y))) - target }
	if y := root.Between(miss, low, high, 1e-11); !math.IsNaN(y) {
		return math.Exp(y)
	} else if miss(low) > 0 {
		return min(a, b)
	}
	return max(a, b)
}

const (
	// failuresPerMode is the least number of failures that make a failure mode.
	failuresPerMode = 3
	// widestShapeRatio tells a sharp mode from a spike on a few equal lives.
	widestShapeRatio = 40
)

// estimateMixture takes the best of the peaks reached from several starts. The
// likelihood also has spikes, where one part shrinks onto a few equal lives;
// those are passed over.
func (m *generalModel) estimateMixture(data *terms) (newton.Point, error) {
	if data.failures() < min(2*failuresPerMode, float64(m.dim()+1)) {
		return newton.Point{}, TooFewFailures
	}
	single, _, err := fitWeibull(data, m.typical, math.NaN(), math.NaN())
	if err != nil {
		return newton.Point{}, err
	}
	best := newton.Point{Value: math.Inf(-1)}
	for _, s := range mixtureStarts(data, single, m.typical) {
		top, ok := m.peakFrom(data, s.first.shape, s.first.scale, s.second.shape, s.second.scale, s.weight)
		found := m.law(top.X).(mixture)
		if !ok || top.Value <= best.Value+1e-6 || !twoModes(found, data) {
			continue
		}
		if found.first.scale > found.second.scale && m.dim() == len(m.held) {
			top, ok = m.peakFrom(data, found.second.shape, found.second.scale, found.first.shape, found.first.scale, 1-found.weight)
		}
		if ok {
			best = top
		}
	}
	if !best.Finite() {
		return best, OneMode
	}
	return best, nil
}

// mixtureStarts splits the failures into early and late ones in several ways,
// and also sets a narrow mode within a wide one.
func mixtureStarts(data *terms, single weibull, typical float64) []mixture {
	wide, narrow := weibull{single.shape * 0.7, single.scale}, weibull{single.shape * 3, single.scale}
	starts := []mixture{{wide, narrow, 0.3}, {narrow, wide, 0.3}}
	ages := failureAges(data)
	failures := total(ages)
	parts := failures + total(data.suspended)
	split, early := 0, 0.0
	for _, share := range []float64{0.05, 0.12, 0.25, 0.4, 0.55, 0.7, 0.82, 0.92} {
		if early >= share*failures {
			continue
		}
		for ; early < share*failures; split++ {
			early += ages[split].count
		}
		first, _, err1 := fitWeibull(&terms{failed: ages[:split]}, typical, math.NaN(), math.NaN())
		if err1 != nil {
			first = weibull{2 * single.shape, ages[split-1].at}
		}
		if split == len(ages) {
			break
		}
		second, _, err2 := fitWeibull(&terms{failed: ages[split:], suspended: data.suspended}, typical, math.NaN(), math.NaN())
		if err2 != nil {
			second = narrow
		}
		starts = append(starts, mixture{first, second, early / parts})
	}
	return starts
}

// twoModes reports whether each part of a mixture accounts for enough failures,
// and neither is a spike.
func twoModes(law mixture, data *terms) bool {
	first := 0.0
	for _, m := range data.failed {
		first += m.count * law.weight * math.Exp(law.first.logDensity(m.at)-law.logDensity(m.at))
	}
	for _, s := range data.inspected {
		own := law.first.Unreliability(s.to) - law.first.Unreliability(s.from)
		first += s.count * law.weight * own / max(law.Unreliability(s.to)-law.Unreliability(s.from), 1e-300)
	}
	ratio := law.first.shape / law.second.shape
	return min(first, data.failures()-first) > failuresPerMode-0.5 && max(ratio, 1/ratio) < widestShapeRatio
}
