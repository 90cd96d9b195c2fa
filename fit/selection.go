package fit

import (
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/fit/choice"
)

// A Selection is a fit that was chosen among several. Its estimates are those of
// the chosen law, and its confidence bounds allow for the choice, by the rule of
// package [choice].
type Selection struct {
	chosen *Fit
	// members are the fits that set the bounds, each at its own cut-off, and
	// weights their Akaike weights.
	members []*Fit
	weights []float64
}

// mostBelowZero is the share of lives below 0 that rules a law out as a rival.
const mostBelowZero = 0.01

// Select takes the chosen fit and its rivals, which must be of the same sample.
// Nil rivals, and the chosen fit among them, are passed over. With no rival the
// bounds are the chosen fit's own.
func Select(chosen *Fit, rivals ...*Fit) *Selection {
	all := []*Fit{chosen}
	for _, f := range rivals {
		if f != nil && !slices.Contains(all, f) && (f.Law == nil) == (chosen.Law == nil) {
			all = append(all, f)
		}
	}
	if positive := slices.DeleteFunc(slices.Clone(all), (*Fit).allowsNegativeLives); len(positive) > 0 {
		all = positive
	}
	method := chosen.Bounds
	if method == Calibrated {
		method = Adjusted
	}
	s := &Selection{chosen: chosen}
	best, least := referenceAIC(all)
	for _, f := range all {
		z := choice.Deviate(chosen.z, f.AIC-best)
		switch {
		case f.Law == nil:
			s.members, s.weights = append(s.members, f), append(s.weights, 1)
			continue
		case f == chosen, z == chosen.z && f.Bounds == method && f.z == chosen.z:
		case z > 0:
			f = f.withCutoff(method, z)
		default:
			continue
		}
		s.members, s.weights = append(s.members, f), append(s.weights, choice.Weight(f.AIC-least))
	}
	return s
}

func (f *Fit) allowsNegativeLives() bool {
	return f.Law != nil && f.Law.Unreliability(0) > mostBelowZero
}

// referenceAIC returns the AIC from which handicaps count, and the lowest. They
// differ where a law with one parameter wins: being simpler, it is no evidence
// against the laws that contain it or come near it.
func referenceAIC(fits []*Fit) (reference, least float64) {
	reference, least = math.Inf(1), math.Inf(1)
	for _, f := range fits {
		least = min(least, f.AIC)
		if f.model.dim() >= 2 {
			reference = min(reference, f.AIC)
		}
	}
	return reference, least
}

// Fits lists those that have a say in the bounds, the chosen one first if it does.
func (s *Selection) Fits() []*Fit { return slices.Clone(s.members) }

// Families lists the families that have a say in the bounds.
func (s *Selection) Families() []Family {
	var families []Family
	for _, f := range s.members {
		families = append(families, f.definition.family)
	}
	return families
}

// Mean is the mean life.
func (s *Selection) Mean() Interval {
	return s.life(func(f *Fit) Interval {
		mean := f.Mean
		if f.stale && f.Law != nil {
			mean = f.meanInterval()
		}
		if f.Law != nil && math.IsNaN(mean.Value) {
			mean.Lower = f.leastMean()
		}
		return mean
	})
}

// Quantile is the age by which the share p of parts has failed.
func (s *Selection) Quantile(p float64) Interval {
	return s.life(func(f *Fit) Interval {
		age := f.B10
		if f.stale || p != 0.1 {
			age = f.Quantile(p)
		}
		if f.Law != nil && math.IsNaN(age.Value) {
			age.Lower = f.earliestAge(p)
		}
		return age
	})
}

// life is the envelope of a figure that cannot be negative.
func (s *Selection) life(figure func(*Fit) Interval) Interval {
	v := s.envelope(figure)
	if v.Value <= 0 {
		v.Value = figure(s.members[0]).Value
	}
	if v.Value <= 0 {
		v.Value = math.NaN()
	}
	return Interval{v.Value, max(v.Lower, 0), max(v.Upper, 0)}
}

// envelope leaves a side open if any member does, as min and max do with NaN.
func (s *Selection) envelope(figure func(*Fit) Interval) Interval {
	v := figure(s.members[0])
	for _, f := range s.members[1:] {
		other := figure(f)
		v.Lower, v.Upper = min(v.Lower, other.Lower), max(v.Upper, other.Upper)
	}
	if s.members[0] != s.chosen {
		if v.Value = figure(s.chosen).Value; v.Value > 0 {
			v.Lower, v.Upper = min(v.Lower, v.Value), max(v.Upper, v.Value)
		}
	}
	return v
}

// Draws is [Fit.Draws] over the families that have a say, each drawn as often as
// its Akaike weight.
func (s *Selection) Draws(n int, stream uint64) []Law {
	if len(s.members) == 1 {
		return s.members[0].Draws(n, stream)
	}
	sum := 0.0
	for _, w := range s.weights {
		sum += w
	}
	random := rand.New(rand.NewPCG(s.chosen.drawSeed(stream), forFamilies))
	picks, counts := make([]int, max(n, 0)), make([]int, len(s.members))
	for i := range picks {
		k, left := 0, random.Float64()*sum
		for ; k < len(s.members)-1 && left > s.weights[k]; k++ {
			left -= s.weights[k]
		}
		picks[i] = k
		counts[k]++
	}
	drawn := make([][]Law, len(s.members))
	for k, f := range s.members {
		drawn[k] = f.Draws(counts[k], stream+uint64(k)<<32)
	}
	laws := make([]Law, len(picks))
	for i, k := range picks {
		laws[i], drawn[k] = drawn[k][0], drawn[k][1:]
	}
	return laws
}
