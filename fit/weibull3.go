package fit

import (
	"math"

	"fleetlife/fit/internal/newton"
)

// Weibull3 has the parameters shape, scale and shift.
const Weibull3 Family = "weibull3"

var weibull3Definition = definition{
	family:    Weibull3,
	params:    []paramSpec{{"shape", shapeRole}, {"scale", scaleRole}, {"shift", shiftRole}},
	law:       func(p []float64) Law { return weibull3{weibull{p[0], p[1]}, p[2]} },
	formula:   "EXP(-((MAX({t}-{shift},0)/{scale})^{shape}))",
	estimate:  (*generalModel).estimateShifted,
	irregular: func(m *generalModel) bool { return isFree(m.held[shiftIndex]) },
	sharpness: weibullSharpness,
}

// weibull3 is a Weibull law in t − shift: nothing fails before the shift.
type weibull3 struct {
	after weibull
	shift float64
}

func (weibull3) Family() Family { return Weibull3 }
func (w weibull3) Params() []Param {
	return named(Weibull3, w.after.shape, w.after.scale, w.shift)
}
func (w weibull3) Reliability(t float64) float64    { return w.after.Reliability(t - w.shift) }
func (w weibull3) Unreliability(t float64) float64  { return w.after.Unreliability(t - w.shift) }
func (w weibull3) LogReliability(t float64) float64 { return w.after.LogReliability(t - w.shift) }
func (w weibull3) Density(t float64) float64        { return w.after.Density(t - w.shift) }
func (w weibull3) logDensity(t float64) float64     { return w.after.logDensity(t - w.shift) }
func (w weibull3) Quantile(p float64) float64       { return w.shift + w.after.Quantile(p) }
func (w weibull3) Mean() float64                    { return w.shift + w.after.Mean() }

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
