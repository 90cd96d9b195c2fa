// Package trialplan says how many objects a life trial needs, and what precision
// a given number reaches. Every confidence here is one-sided.
package trialplan

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// MostObjects is the largest trial that is planned.
const MostObjects = 10_000_000

// A Precision is the relative error of the mean life after n failures.
type Precision func(n int) float64

// Weibull is the precision under a Weibull distribution of known shape, which
// for the exponential is 1: (1 + δ)^shape = 2n/χ²(2n), at the quantile 1 − confidence.
func Weibull(shape, confidence float64) Precision {
	return func(n int) float64 {
		return math.Pow(float64(n)/mathext.GammaIncRegInv(float64(n), 1-confidence), 1/shape) - 1
	}
}

// Normal is the precision under a normal distribution with the coefficient of
// variation cv: δ = cv·t(n − 1)/√n. One failure gives none.
func Normal(cv, confidence float64) Precision {
	return func(n int) float64 {
		if n < 2 {
			return math.Inf(1)
		}
		return cv * distuv.StudentsT{Sigma: 1, Nu: float64(n - 1)}.Quantile(confidence) / math.Sqrt(float64(n))
	}
}

// Objects is the least number, all run to failure, that reaches a relative
// error. It reports false if that is above MostObjects.
func (p Precision) Objects(relativeError float64) (int, bool) {
	return least(1, func(n int) bool { return p(n) <= relativeError })
}

// A Demonstration is a test that is to show a reliability at a life. Each object
// runs for TestTime, and the test is passed with at most Failures failures.
type Demonstration struct {
	Reliability, Life, TestTime float64
	Shape                       float64 // of the Weibull distribution, which carries the life to the test time
	Failures                    int
}

// Risk is the chance that n objects pass, if they only just have the reliability.
func (d Demonstration) Risk(n int) float64 {
	survives := math.Pow(d.Reliability, math.Pow(d.TestTime/d.Life, d.Shape))
	return mathext.RegIncBeta(float64(n-d.Failures), float64(d.Failures+1), survives)
}

// Objects is the least number whose risk is at most 1 − confidence. It reports
// false if that is above MostObjects.
func (d Demonstration) Objects(confidence float64) (int, bool) {
	return least(d.Failures+1, func(n int) bool { return d.Risk(n) <= (1-confidence)*(1+1e-12) })
}

// TotalTime is that of a test which shows an MTBF with at most so many failures,
// at a constant rate: MTBF·χ²(2r + 2)/2, at the quantile confidence.
func TotalTime(mtbf float64, failures int, confidence float64) float64 {
	return mtbf * mathext.GammaIncRegInv(float64(failures+1), confidence)
}

// least doubles before it bisects, since the quantiles cost more at a large n.
func least(from int, enough func(n int) bool) (int, bool) {
	to := from
	for !enough(to) {
		if to >= MostObjects {
			return 0, false
		}
		from, to = to+1, min(2*to, MostObjects)
	}
	return from + sort.Search(to-from, func(i int) bool { return enough(from + i) }), true
}
