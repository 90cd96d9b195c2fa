package renewal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Sizes is the distribution of the number of parts that one job uses. Its zero
// value stands for one part a job.
type Sizes struct {
	seen []int
	Moments
}

// NewSizes takes the quantities of past jobs as equally likely.
func NewSizes(quantities []int) Sizes {
	if len(quantities) == 0 || slices.Min(quantities) == 1 && slices.Max(quantities) == 1 {
		return Sizes{}
	}
	s, n := Sizes{seen: quantities}, float64(len(quantities))
	for _, q := range quantities {
		s.Mean += float64(q)
	}
	s.Mean /= n
	for _, q := range quantities {
		s.Variance += math.Pow(float64(q)-s.Mean, 2) / n
	}
	return s
}

// PerJob is the mean quantity.
func (s Sizes) PerJob() float64 {
	if s.seen == nil {
		return 1
	}
	return s.Mean
}

// Uncertainty is the squared relative standard error of PerJob.
func (s Sizes) Uncertainty() float64 {
	if s.Variance == 0 {
		return 0
	}
	return s.Variance / (s.Mean * s.Mean * float64(len(s.seen)))
}

func (s Sizes) count() count {
	c := count{least: slices.Min(s.seen)}
	c.masses = make([]float64, slices.Max(s.seen)-c.least+1)
	for _, q := range s.seen {
		c.masses[q-c.least] += 1 / float64(len(s.seen))
	}
	return c
}

// InParts turns a demand in jobs into one in parts: the compound distribution.
func (d Demand) InParts(s Sizes) Demand {
	if s.seen == nil {
		return d
	}
	parts := Demand{Expected: d.Expected * s.Mean}
	least, most := d.Stock(1e-7), d.Stock(1-1e-6)
	switch largest := slices.Max(s.seen); {
	case largest == 0:
		return demandOf(countFrom(0, nil))
	case s.Variance == 0:
		parts.terms = []term{{weight: 1, atMost: func(stock int) float64 { return d.Sufficiency(stock / largest) }}}
	case most < 2000/largest:
		one, sum := s.count(), count{masses: []float64{1}}
		masses, below := make([]float64, most*largest+1), 0.0
		for jobs := range most + 1 {
			upTo := d.Sufficiency(jobs)
			floats.AddScaled(masses[sum.least:sum.least+len(sum.masses)], upTo-below, sum.masses)
			sum, below = convolve(sum, one, 1e-12), upTo
		}
		parts.terms = []term{{weight: 1, atMost: count{masses: masses}.distribution()}}
	default:
		below := 0.0
		for jobs := least; jobs <= most; {
			step := 1 + min((most-least)/100, (jobs+int(d.Expected))/50)
			n, upTo := float64(jobs)+float64(step-1)/2, d.Sufficiency(jobs+step-1)
			t := term{weight: upTo - below, atMost: func(int) float64 { return 1 }}
			if n > 0 {
				t.atMost = Moments{n * s.Mean, n*s.Variance + s.Mean*s.Mean*float64(step*step-1)/12}.continuous()
			}
			parts.terms, below, jobs = append(parts.terms, t), upTo, jobs+step
		}
	}
	return parts
}

// Plus adds a number of parts that are sure to be used.
func (d Demand) Plus(parts int) Demand {
	sum := Demand{Expected: d.Expected + float64(parts)}
	for _, t := range d.terms {
		t.shift += parts
		sum.terms = append(sum.terms, t)
	}
	return sum
}
