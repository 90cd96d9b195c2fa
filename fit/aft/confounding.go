package aft

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// A Confounding is the error for factors whose effects the data cannot tell
// apart. A single factor is one that does not vary.
type Confounding struct{ Factors []int }

func (c *Confounding) Error() string {
	if len(c.Factors) == 1 {
		return fmt.Sprintf("aft: the factor at index %d does not vary", c.Factors[0])
	}
	return fmt.Sprintf("aft: the factors at the indices %v move together", c.Factors)
}

// mostInflation is the variance inflation factor at which a regressor is a
// function of the others but for rounding: they explain 99.9% of its variance.
const mostInflation = 1000

// confounding regresses each column on those of the earlier factors, and
// returns the largest variance inflation factor with the factors behind it.
func (d *design) confounding(factors []Factor) (inflation float64, entangled []int, err error) {
	for i := range factors {
		for j := range i {
			if inStep(factors[j], factors[i]) {
				return 0, nil, &Confounding{Factors: []int{j, i}}
			}
		}
	}
	covariance := d.covariance()
	inflation = 1
	for column := 2; column < len(d.owners); column++ {
		var earlier mat.Cholesky
		var slopes mat.VecDense
		shared := mat.NewVecDense(column-1, nil)
		for k := 1; k < column; k++ {
			shared.SetVec(k-1, covariance.At(k, column))
		}
		if !earlier.Factorize(covariance.SliceSym(1, column)) || earlier.SolveVecTo(&slopes, shared) != nil {
			break // beyond rounding; the fit will find no maximum
		}
		variance := covariance.At(column, column)
		var partners []int
		for k := 1; k < column; k++ {
			if d.owners[k] != d.owners[column] && math.Abs(slopes.AtVec(k-1))*math.Sqrt(covariance.At(k, k)/variance) > 0.1 {
				partners = append(partners, d.owners[k])
			}
		}
		if ratio := variance / max(variance-mat.Dot(&slopes, shared), 0); len(partners) > 0 && ratio > inflation {
			inflation, entangled = ratio, append(slices.Compact(partners), d.owners[column])
		}
		if inflation > mostInflation {
			return 0, nil, &Confounding{Factors: entangled}
		}
	}
	return inflation, entangled, nil
}

// covariance is that of the columns. Each row counts once, since it is the
// conditions tried that matter, and not how many parts each had.
func (d *design) covariance() *mat.SymDense {
	n := len(d.owners)
	sums, products := make([]float64, n), make([]float64, n*n)
	total := point{x: sums, gradient: sums, curvature: products}
	for row := range d.all.rows {
		total.add(d.all.cellsOf(row), 1, -1)
	}
	for i := range n {
		for j := i; j < n; j++ {
			products[i*n+j] -= sums[i] * sums[j] / float64(len(d.all.rows))
		}
	}
	return mat.NewSymDense(n, products)
}

// inStep reports whether two stresses were only ever changed together, as when
// each higher temperature had its higher voltage. Their regressors need not be
// proportional, but nothing except the assumed curves could then part them.
func inStep(a, b Factor) bool {
	if a.Relation == Category || b.Relation == Category {
		return false
	}
	partner := map[float64]float64{}
	for i, value := range a.Values {
		if other, seen := partner[value]; seen && other != b.Values[i] {
			return false
		} else if partner[value] = b.Values[i]; len(partner) > min(len(a.Values)/2, 1000) {
			return false
		}
	}
	values := slices.Sorted(maps.Keys(partner))
	rising, falling := true, true
	for i := 1; i < len(values); i++ {
		rising = rising && partner[values[i]] > partner[values[i-1]]
		falling = falling && partner[values[i]] < partner[values[i-1]]
	}
	return rising || falling
}
