package modes

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// mostRemoved is how many of the commonest modes are tried for removal.
const mostRemoved = 6

// Combine returns the life of the modes in series, and sets the component's AllModes and
// each mode's Without. The whole is the life of all the failures pooled, from which it
// takes its evidence. It returns nil if the modes give no estimate.
func Combine(c *result.Component, whole *service.Life, modes []*fitting.Part) *service.Life {
	each := make([]*service.Life, len(modes))
	for i, m := range modes {
		if each[i] = m.Life; len(m.Life.Candidates) == 0 {
			return nil
		}
	}
	life := service.InSeries(each)
	if life.Law == nil {
		return nil
	}
	life.ReplaceAt, life.Reach, life.Evidence = whole.ReplaceAt, whole.Reach, whole.Evidence
	life.Apart, life.Exposure, life.Doubted = true, nil, slices.ContainsFunc(each, func(l *service.Life) bool { return l.Doubted })
	if whole.Conditions != nil {
		life.Conditions = new(*whole.Conditions)
		life.Conditions.Under = func(values []float64) *service.Life {
			under := make([]*service.Life, len(each))
			for i, l := range each {
				under[i] = l.Conditions.Under(values)
			}
			return service.InSeries(under)
		}
	}
	describe(c, life, modes)
	return life
}

// The figures of a series, in the order in which describe bounds them.
const (
	mean = iota
	b10
	meanRatio
	b10Ratio
	figuresEach
)

// describe bounds the ratios draw by draw, since the two lives of each share their laws.
func describe(c *result.Component, life *service.Life, modes []*fitting.Part) {
	removed := min(len(modes), mostRemoved)
	bounds := life.Bounds(func(law fit.Law) []float64 {
		all := []float64{law.Mean(), law.Quantile(0.1), 1, 1}
		for i := range removed {
			rest := law.(*service.Series).Without(i)
			m, b := rest.Mean(), rest.Quantile(0.1)
			all = append(all, m, b, gain(m, all[mean]), gain(b, all[b10]))
		}
		return all
	})
	end := 1.25 * life.Oldest
	if life.Conditions != nil {
		end = min(life.Law.Quantile(0.99), 10*life.Law.Quantile(0.5))
	}
	c.AllModes = &result.AllModes{Mean: life.Reach(bounds[mean]), B10: life.Reach(bounds[b10]), Reliability: figure.Trace(0, end, life.Law.Reliability)}
	for i, m := range modes[:removed] {
		of, rest := bounds[(i+1)*figuresEach:], life.Law.(*service.Series).Without(i)
		without := &result.WithoutMode{Mean: life.Reach(of[mean]), B10: life.Reach(of[b10]), Reliability: figure.Trace(0, end, rest.Reliability)}
		without.MeanRatio, without.B10Ratio = stated(of[meanRatio], without.Mean), stated(of[b10Ratio], without.B10)
		if len(modes) == 2 {
			// What is left is the other mode, whose own bounds need no draws.
			without.Mean, without.B10 = modes[1-i].Result.Headline.Mean, modes[1-i].Result.Headline.B10
		}
		m.Result.Without = without
	}
}

// gain is at least 1, as it would be but for rounding and infinite means.
func gain(longer, shorter float64) float64 {
	if ratio := longer / shorter; !math.IsNaN(ratio) {
		return max(ratio, 1)
	}
	return 1
}

// stated gives a ratio only a lower bound where the longer life has no more.
func stated(ratio fit.Interval, longer result.Estimate) result.Estimate {
	if longer.Value == nil {
		return result.Estimate{Lower: figure.Finite(ratio.Lower)}
	}
	return figure.Interval(ratio)
}
