package renewal

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/numeric/lattice"
)

// A count is the distribution of a number of failures.
type count struct {
	// masses are the probabilities of least, least+1, and so on. They are nil for
	// a count so wide that its cumulants describe it.
	masses                []float64
	least                 int
	mean, variance, third float64
}

// countFrom makes a count of the chances of at least sure+1, sure+2, …
// failures. It reuses their memory.
func countFrom(sure int, atLeast []float64) count {
	c := count{least: sure, masses: append(atLeast, 0)}
	before := 1.0
	for i, chance := range c.masses {
		chance = max(0, min(chance, before))
		c.masses[i], before = before-chance, chance
		c.mean += chance
	}
	for i, mass := range c.masses {
		d := float64(i) - c.mean
		c.variance, c.third = c.variance+mass*d*d, c.third+mass*d*d*d
	}
	c.mean += float64(sure)
	return c
}

// normalCount is that over very many lives, after a present one with the mean rest.
func normalCount(horizon, rest, mean, variation float64) (c count) {
	c.mean, c.variance = lattice.Limit(horizon, rest, mean, variation)
	return c
}

func (c count) skewness() float64 { return c.third / (c.variance * math.Sqrt(c.variance)) }

// total returns the count of all the parts' failures together.
func total(parts []Part, counts []count) count {
	var sum count
	listed := true
	for i, c := range counts {
		n := float64(parts[i].Count)
		sum.mean, sum.variance, sum.third = sum.mean+n*c.mean, sum.variance+n*c.variance, sum.third+n*c.third
		listed = listed && c.masses != nil
	}
	if !listed || sum.variance > 20*wideVariance || sum.variance > wideVariance && math.Abs(sum.skewness()) < 0.2 {
		return sum
	}
	all := convolveAll(parts, counts, negligible/1000)
	sum.least, sum.masses = all.least, all.masses
	floats.Scale(1/floats.Sum(sum.masses), sum.masses)
	return sum
}

// convolveAll adds the parts up by halves. A count's width grows only as the
// root of the parts in it, so every level of the tree costs the same.
func convolveAll(parts []Part, counts []count, tiny float64) count {
	switch half := len(parts) / 2; len(parts) {
	case 0:
		return count{masses: []float64{1}}
	case 1:
		return power(counts[0], parts[0].Count, tiny)
	default:
		return convolve(convolveAll(parts[:half], counts[:half], tiny), convolveAll(parts[half:], counts[half:], tiny), tiny)
	}
}

func power(c count, n int, tiny float64) count {
	if n == 1 {
		return c
	}
	// What is trimmed from one half is lost twice.
	half := power(c, n/2, tiny/2)
	whole := convolve(half, half, tiny)
	if n%2 == 1 {
		whole = convolve(whole, c, tiny)
	}
	return whole
}

// convolve returns the masses of a sum, without the tiny ones at its ends.
func convolve(a, b count, tiny float64) count {
	masses, dropped := lattice.Trim(lattice.Convolve(a.masses, b.masses, math.MaxInt), tiny)
	return count{least: a.least + b.least + dropped, masses: masses}
}

// distribution returns the function P(count ≤ s).
func (c count) distribution() func(s int) float64 {
	if c.masses == nil {
		sd, skewness := math.Sqrt(c.variance), max(-1, min(c.skewness(), 1))
		return func(s int) float64 {
			// Wilson and Hilferty's cube root takes the skewness out.
			z := (float64(s) + 0.5 - c.mean) / sd
			if math.Abs(z) > 40 {
				return max(0, math.Copysign(1, z))
			} else if math.Abs(skewness) > 1e-6 {
				z = 6/skewness*(math.Cbrt(1+skewness*z/2)-1) + skewness/6
			}
			return math.Erfc(-z/math.Sqrt2) / 2
		}
	}
	cumulative, least := floats.CumSum(make([]float64, len(c.masses)), c.masses), c.least
	return func(s int) float64 {
		if s < least {
			return 0
		} else if s-least >= len(cumulative)-1 {
			return 1
		}
		return cumulative[s-least]
	}
}
