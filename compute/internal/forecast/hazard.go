package forecast

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/mathext"

	"fleetlife/fit"
)

// A hazard is a life distribution as the forecast uses it.
type hazard interface {
	// cumulative is −ln R at an age. For a part of unknown age it is that of the
	// equilibrium distribution, the rest of a life met at a random moment, after the
	// time for which the part has been watched.
	cumulative(age float64, ageKnown bool) float64
}

// accrued is the cumulative hazard that a life has been exposed to.
func accrued(h hazard, l *life) float64 {
	sum := h.cumulative(l.exit, l.ageKnown)
	if l.entry > 0 {
		sum -= h.cumulative(l.entry, l.ageKnown)
	}
	return l.count * sum
}

// A shape is one of the Weibull shapes that are weighed. Each is a whole number of
// quarters, so that its powers need no logarithm.
type shape struct {
	value     float64
	quarters  int
	logFactor float64 // ln Γ(1 + 1/shape): the mean life over the scale
	steady    func() *steadyTable
}

// exponential is the index of the shape 1.
const exponential = 2

// shapePrior is lognormal about 1.5, with 95% between 0.5 and 4.5, but for a
// fifth that goes to the constant rate.
var shapes, shapePrior = func() (shapes []shape, prior []float64) {
	values := []float64{0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 12, 20}
	below := 0.0
	for i, b := range values {
		s := shape{value: b, quarters: int(4 * b)}
		s.logFactor, _ = math.Lgamma(1 + 1/b)
		s.steady = sync.OnceValue(func() *steadyTable {
			return newSteadyTable(math.Pow(30, 1/b), func(x float64) float64 {
				if z := math.Pow(x, b); z > 1e-9 {
					return -math.Log(mathext.GammaIncRegComp(1/b, z))
				}
				return -math.Log1p(-x / math.Exp(s.logFactor))
			})
		})
		upTo := 1.0
		if i+1 < len(values) {
			upTo = math.Erfc(-math.Log(math.Sqrt(b*values[i+1])/1.5)/(0.56*math.Sqrt2)) / 2
		}
		shapes, prior, below = append(shapes, s), append(prior, 0.8*(upTo-below)), upTo
	}
	prior[exponential] += 0.2
	return shapes, prior
}()

func (s *shape) power(x float64) float64 {
	power := 1.0
	if s.quarters&3 != 0 {
		root := math.Sqrt(x)
		if s.quarters&2 != 0 {
			power = root
		}
		if s.quarters&1 != 0 {
			power *= math.Sqrt(root)
		}
	}
	for n := s.quarters >> 2; n > 0; n, x = n>>1, x*x {
		if n&1 != 0 {
			power *= x
		}
	}
	return power
}

type weibull struct {
	*shape
	rate float64 // 1/scale
}

func (w *weibull) cumulative(age float64, ageKnown bool) float64 {
	x := age * w.rate
	if ageKnown || w.value == 1 {
		return w.power(x)
	}
	table := w.steady()
	if x < table.end {
		return table.at(x)
	}
	return table.atEnd + w.power(x) - w.power(table.end) + (w.value-1)*math.Log(x/table.end)
}

// A steadyTable interpolates the cumulative hazard of an equilibrium distribution.
// It holds the mean hazard, which is smooth, against the root of the time.
type steadyTable struct {
	end, atEnd float64
	means      [257]float64
}

func newSteadyTable(end float64, cumulative func(time float64) float64) *steadyTable {
	t := &steadyTable{end: end, atEnd: cumulative(end)}
	for i := range t.means {
		root := max(float64(i), 0.1) / float64(len(t.means)-1)
		t.means[i] = cumulative(root*root*end) / (root * root * end)
	}
	return t
}

func (t *steadyTable) at(time float64) float64 {
	x := math.Sqrt(time/t.end) * float64(len(t.means)-1)
	i := min(int(x), len(t.means)-2)
	return time * (t.means[i] + (x-float64(i))*(t.means[i+1]-t.means[i]))
}

// anyLaw is the hazard of a law that the study gives or names.
type anyLaw struct {
	law    fit.Law
	atZero float64
	steady func() *steadyTable
}

func hazardOf(law fit.Law) *anyLaw {
	h := &anyLaw{law: law, atZero: law.LogReliability(0)}
	h.steady = sync.OnceValue(func() *steadyTable {
		// The area under R is summed from its far end, on cells that are even in the
		// root of the time.
		const cells = 2048
		end := math.Abs(law.Quantile(1 - 1e-6*law.Reliability(0)))
		if !(end > 0) || math.IsInf(end, 0) {
			return &steadyTable{}
		}
		at := func(i float64) float64 { return i * i / (cells * cells) * end }
		var beyond [cells + 2]float64
		for i := float64(cells); i >= 0; i-- {
			beyond[int(i)] = beyond[int(i)+1] + (at(i+1)-at(i))*math.Exp(-h.cumulative(at(i+0.5), true))
		}
		return newSteadyTable(at(cells-16), func(time float64) float64 {
			i := math.Floor(math.Sqrt(time/end) * cells)
			left := beyond[int(i)] + (time-at(i))/(at(i+1)-at(i))*(beyond[int(i)+1]-beyond[int(i)])
			return -math.Log(max(left/beyond[0], 1e-300))
		})
	})
	return h
}

// mostHazard stands for a certain failure where R underflows.
const mostHazard = 1e100

func (h *anyLaw) cumulative(age float64, ageKnown bool) float64 {
	if ageKnown {
		return min(h.atZero-h.law.LogReliability(age), mostHazard)
	}
	table := h.steady()
	if age < table.end {
		return table.at(age)
	}
	return table.atEnd + h.cumulative(age, true) - h.cumulative(table.end, true)
}
