package fit

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
)

// This file finds the maxima of the general models, each from Weibull fits.

// fitWeibull estimates a Weibull law with whichever parameters are not NaN held.
func fitWeibull(data *terms, typical, shape, scale float64) (weibull, float64, error) {
	d, _ := Weibull.definition()
	m := newScaledModel(d, scaledForms[Weibull], []float64{shape, scale}, typical)
	if m.dim() == 0 {
		law := weibull{shape, scale}
		return law, data.logLikelihood(law), nil
	}
	top, err := m.estimate(data)
	return m.law(top.X).(weibull), top.Value, err
}

// estimateGamma starts from the gamma law that matches the Weibull fit where
// the failures are. Both have F(t) ∝ t^shape early on, and at a large shape k
// the spread of ln t is 1/√k for the one and 1.28/k for the other.
func (m *generalModel) estimateGamma(data *terms) (newton.Point, error) {
	w, _, err := fitWeibull(data, m.typical, math.NaN(), math.NaN())
	if err != nil && m.dim() == 2 {
		return newton.Point{}, err
	}
	if err != nil {
		w = weibull{1, m.typical}
	}
	shape := max(w.shape, w.shape*w.shape/1.65)
	if !isFree(m.held[0]) {
		shape = m.held[0]
	} else if !isFree(m.held[1]) {
		shape = max(m.typical/m.held[1], 0.1)
	}
	failed := max(1e-12, min(w.Unreliability(m.typical), 0.9))
	scale := min(m.typical/gamma{shape, 1}.Quantile(failed), m.typical*farthest)
	top, ok := m.peakFrom(data, shape, scale)
	if !ok {
		return top, NoMaximum
	}
	return top, nil
}

const shiftIndex = 2

// estimateShifted scans the profile likelihood of the shift for its best
// interior maximum. The global one, at the first failure, is always infinite.
func (m *generalModel) estimateShifted(data *terms) (newton.Point, error) {
	var shifted terms
	fitAt := func(shift float64) (weibull, float64, error) {
		shifted.setMapped(data, func(t float64) float64 {
			if t <= shift {
				return math.Inf(-1)
			}
			return t - shift
		})
		return fitWeibull(&shifted, m.typical-shift, m.held[0], m.held[1])
	}
	if shift := m.held[shiftIndex]; !isFree(shift) {
		if shift >= m.firstFailure {
			return newton.Point{}, HeldImpossible
		}
		w, _, err := fitAt(shift)
		return (&generalLikelihood{m, data}).at(m.coordinates(w.shape, w.scale, shift)), err
	}

	shifts := []float64{0, 0.001 * m.firstFailure, 0.02 * m.firstFailure, 0.06 * m.firstFailure}
	for gap := 0.88; gap > 1e-8; gap *= 0.85 {
		shifts = append(shifts, (1-gap)*m.firstFailure)
	}
	laws, values := make([]weibull, len(shifts)), make([]float64, len(shifts))
	for i, shift := range shifts {
		var err error
		if laws[i], values[i], err = fitAt(shift); err != nil && i == 0 {
			return newton.Point{}, err
		} else if err != nil {
			values[i] = math.NaN()
		}
	}
	peak, valley := bestPeak(values)
	if peak == 0 {
		return newton.Point{}, NoShift
	}
	if valley < len(shifts)-1 {
		m.shiftLimit = shifts[valley]
	}
	top, ok := m.peakFrom(data, laws[peak].shape, laws[peak].scale, shifts[peak])
	if !ok {
		return top, NoShift
	}
	return top, nil
}

// refitShifted fits a free shift to other data, starting from the law at x. It
// accepts a shift that runs to 0, where the law is a plain Weibull.
func (m *generalModel) refitShifted(data *terms, x newton.Vector) (Law, bool) {
	other, params := *m, m.params(x)
	other.shiftLimit = math.Inf(1)
	if len(data.failed) > 0 {
		other.shiftLimit = data.failed[0].at
	}
	for _, s := range data.inspected {
		other.shiftLimit = min(other.shiftLimit, s.to)
	}
	params[shiftIndex] = min(params[shiftIndex], 0.999*other.shiftLimit)
	l := &generalLikelihood{&other, data}
	top, ok := refit(l, data, l.at(other.coordinates(params...)))
	return other.law(top.X), ok
}

// bestPeak finds the highest value that is above both its neighbours, and where
// the fall after it ends. The peak is 0 if there is none.
func bestPeak(values []float64) (peak, valley int) {
	for i := 1; i+1 < len(values); i++ {
		if values[i] > values[i-1] && values[i] > values[i+1] && (peak == 0 || values[i] > values[peak]) {
			peak = i
		}
	}
	for valley = peak; valley+1 < len(values) && values[valley+1] < values[valley]; {
		valley++
	}
	return peak, valley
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

// failureAges lists the failures in order, those of a span at its middle.
func failureAges(data *terms) []mass {
	if len(data.inspected) == 0 {
		return data.failed
	}
	ages := slices.Clone(data.failed)
	for _, s := range data.inspected {
		ages = append(ages, mass{max(s.from, 0)/2 + s.to/2, s.count})
	}
	slices.SortFunc(ages, func(a, b mass) int { return cmp.Compare(a.at, b.at) })
	return merged(ages)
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
