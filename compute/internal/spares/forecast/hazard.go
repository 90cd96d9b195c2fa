package forecast

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/mathext"

	"fleetlife/fit"
)

// A hazard is a life distribution as the forecast uses it.
type hazard interface {
	// fromNew is the cumulative hazard, −ln R, at an age.
	fromNew(age float64) float64
	// steady is that of the equilibrium distribution: of the rest of a life that is
	// met at a random moment of a long run of renewals.
	steady(time float64) float64
}

// unseen is how long a unit had worked before a part on it was first watched, and so
// the most that the part's age then was. It is 0 if the age is known, and infinite if
// the unit's is not.
type unseen float32

// rounded is to a sixth of an octave.
func (u unseen) rounded() unseen {
	if u == 0 {
		return 0
	}
	return unseen(math.Exp2(math.Round(6*math.Log2(float64(u))) / 6))
}

// cumulative is the cumulative hazard of a part at an age, or if that is unknown after
// the time for which it has been watched. Such a part is the unit's first if that
// lasted through the unseen time, and is otherwise taken to be in equilibrium.
func cumulative(h hazard, time float64, u unseen) float64 {
	if w, ok := h.(*weibull); ok && w.value == 1 {
		return time * w.rate
	} else if u == 0 {
		return h.fromNew(time)
	}
	first, later := origins(h, time, u)
	if first > later+longGone {
		return later
	}
	return min(first, later) - math.Log1p(math.Exp(-math.Abs(first-later)))
}

// longGone is a cumulative hazard that leaves no survivors worth counting.
const longGone = 20

// origins returns −ln of the probabilities that a part of unknown age is the unit's
// first and lasts a time, and that it is a later one and does.
func origins(h hazard, time float64, u unseen) (first, later float64) {
	if !math.IsInf(float64(u), 1) {
		if before := h.fromNew(float64(u)); before < longGone {
			return h.fromNew(float64(u) + time), h.steady(time) - math.Log(-math.Expm1(-before))
		}
	}
	return math.Inf(1), h.steady(time)
}

// accrued is the cumulative hazard that a life has been exposed to.
func accrued(h hazard, l *life) float64 {
	sum := cumulative(h, l.exit, l.unseen)
	if l.entry > 0 {
		sum -= cumulative(h, l.entry, l.unseen)
	}
	return l.count * sum
}

// A shape is a Weibull shape. Those that are weighed are whole numbers of quarters, so
// that their powers need no logarithm.
type shape struct {
	value     float64
	quarters  int     // 0 if it is no whole number of them
	logFactor float64 // ln Γ(1 + 1/shape): the mean life over the scale
	table     func() *steadyTable
}

func newShape(b float64) *shape {
	s := &shape{value: b}
	if 4*b == math.Round(4*b) {
		s.quarters = int(4 * b)
	}
	s.logFactor, _ = math.Lgamma(1 + 1/b)
	s.table = sync.OnceValue(func() *steadyTable {
		return newSteadyTable(math.Pow(30, 1/b), func(x float64) float64 {
			if z := math.Pow(x, b); z > 1e-9 {
				return -math.Log(mathext.GammaIncRegComp(1/b, z))
			}
			return -math.Log1p(-x / math.Exp(s.logFactor))
		})
	})
	return s
}

// exponential is the index of the shape 1.
const exponential = 2

// shapePrior is lognormal about 1.5, with 95% between 0.5 and 4.5, but for a
// fifth that goes to the constant rate.
var shapes, shapePrior = func() (shapes []shape, prior []float64) {
	values := []float64{0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 12, 20}
	below := 0.0
	for i, b := range values {
		upTo := 1.0
		if i+1 < len(values) {
			upTo = math.Erfc(-math.Log(math.Sqrt(b*values[i+1])/1.5)/(0.56*math.Sqrt2)) / 2
		}
		shapes, prior, below = append(shapes, *newShape(b)), append(prior, 0.8*(upTo-below)), upTo
	}
	prior[exponential] += 0.2
	return shapes, prior
}()

func (s *shape) power(x float64) float64 {
	if s.quarters == 0 {
		return math.Pow(x, s.value)
	}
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

func (w *weibull) fromNew(age float64) float64 { return w.power(age * w.rate) }

// logHazard is for a part of unknown age.
func (w *weibull) logHazard(time float64, u unseen) float64 {
	first, later := origins(w, time, u)
	least := min(first, later)
	isFirst, isLater := math.Exp(least-first), math.Exp(least-later)
	// The equilibrium density is R/mean.
	sum := isLater * w.rate * math.Exp(w.steady(time)-w.fromNew(time)-w.logFactor)
	if isFirst > 0 {
		sum += isFirst * w.value * first / (float64(u) + time)
	}
	return math.Log(max(sum, 1e-300) / (isFirst + isLater))
}

func (w *weibull) steady(time float64) float64 {
	x, table := time*w.rate, w.table()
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
	table  func() *steadyTable
}

func hazardOf(law fit.Law) *anyLaw {
	h := &anyLaw{law: law, atZero: law.LogReliability(0)}
	h.table = sync.OnceValue(func() *steadyTable {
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
			beyond[int(i)] = beyond[int(i)+1] + (at(i+1)-at(i))*math.Exp(-h.fromNew(at(i+0.5)))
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

func (h *anyLaw) fromNew(age float64) float64 {
	return min(h.atZero-h.law.LogReliability(age), mostHazard)
}

func (h *anyLaw) steady(time float64) float64 {
	table := h.table()
	if time < table.end {
		return table.at(time)
	}
	return table.atEnd + h.fromNew(time) - h.fromNew(table.end)
}
