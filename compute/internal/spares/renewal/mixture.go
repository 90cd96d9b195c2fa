package renewal

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

// A Scenario is one possible future, with its probability.
type Scenario struct {
	Weight float64
	Moments
}

// Mixture returns the demand over several scenarios. Each is given the member of
// the Katz family that has its moments: binomial, Poisson or negative binomial.
func Mixture(scenarios []Scenario) Demand {
	var d Demand
	var listed []float64
	var total, listedWeight float64
	for _, s := range scenarios {
		total, d.Expected = total+s.Weight, d.Expected+s.Weight*s.Mean
		if s.Mean <= 300 && s.Variance <= 100*s.Mean {
			listed, listedWeight = s.addMasses(listed), listedWeight+s.Weight
		} else {
			d.terms = append(d.terms, term{weight: s.Weight, atMost: s.continuous()})
		}
	}
	if listedWeight > 0 {
		floats.Scale(1/floats.Sum(listed), listed)
		d.terms = append(d.terms, term{weight: listedWeight, atMost: count{masses: listed}.distribution()})
	}
	d.Expected /= total
	return d
}

// addMasses adds the scenario's weighted probabilities of 0, 1, 2, … to masses.
// They follow Panjer's recursion, p(n) = (a + b/n)·p(n−1).
func (s Scenario) addMasses(masses []float64) []float64 {
	var a, b, mass float64
	sure := 0
	switch ratio := s.Variance / s.Mean; {
	case s.Mean == 0:
		mass = 1
	case math.Abs(ratio-1) < 1e-4:
		b, mass = s.Mean, math.Exp(-s.Mean)
	case ratio > 1:
		size := s.Mean / (ratio - 1)
		a = 1 - 1/ratio
		b, mass = (size-1)*a, math.Pow(ratio, -size)
	default:
		// A nearly certain count is a number of sure replacements and a binomial rest.
		// One binomial for all would have too short an upper tail.
		sure = int(max(0, s.Mean-2*s.Variance))
		rest := s.Mean - float64(sure)
		if rest == 0 {
			mass = 1
			break
		}
		trials := max(math.Ceil(rest), math.Round(rest*rest/(rest-s.Variance)))
		p := min(rest/trials, 1-1e-9)
		a = -p / (1 - p)
		b, mass = -(trials+1)*a, math.Pow(1-p, trials)
	}
	for n, left := 0, 1.0; left > 1e-8 && mass > 0; n++ {
		for len(masses) <= sure+n {
			masses = append(masses, 0)
		}
		masses[sure+n] += s.Weight * mass
		left, mass = left-mass, mass*(a+b/float64(n+1))
	}
	return masses
}

// continuous returns P(count ≤ n) for a count too wide to list: by the gamma
// distribution, the negative binomial's limit, unless it is all but normal.
func (m Moments) continuous() func(n int) float64 {
	shape := m.Mean * m.Mean / m.Variance
	if shape > 100 || m.Variance < 2*m.Mean {
		variance := max(m.Variance, 1.0/12)
		return count{mean: m.Mean, variance: variance, third: variance * max(0, 2*variance/m.Mean-1)}.distribution()
	}
	return func(n int) float64 { return mathext.GammaIncReg(shape, max(0, float64(n)+0.5)*shape/m.Mean) }
}
