package models

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/system/propagate"
	"fleetlife/compute/internal/system/repair"
	"fleetlife/compute/internal/system/simulation"
	"fleetlife/compute/result"
)

// solveChain is exact for exponential parts that depend on each other.
func (r *repaired) solveChain(into *result.Repairable, chain *simulation.Chain, confidence float64) {
	run, awaitingCrew := chain.Steady(chain.Rates())
	into.States = chain.States()
	r.sayWaiting(into, awaitingCrew/floats.Sum(run.Blame))
	r.describeExactly(into, run, chain, confidence, func(times []float64) (points []repair.Point) {
		for _, p := range chain.Transient(times) {
			points = append(points, repair.Point(p))
		}
		return points
	})
}

// addMission gives the study's times the chance of no stop of the system, where
// the states in which it works make a small chain.
func (r *repaired) addMission(into *result.Repairable) {
	if len(r.spec.Times) == 0 || len(into.Points) == 0 {
		return
	}
	for i, p := range simulation.Mission(r.system, figure.TimesOr(r.spec.Times, 0)) {
		into.Points[i].Reliability, into.Points[i].Unreliability = figure.Point(p.Up), figure.Point(p.Down)
	}
}

// tangentTo corrects the −ln A of independent parts, by a power of each quantity, so
// that it has the chain's value and slopes at the estimates. A bound takes hundreds
// of evaluations, which the chain itself would make too slow. The quantities are
// the rates of failure, and then the mean repair times.
func tangentTo(chain *simulation.Chain, independent propagate.Figure) propagate.Figure {
	// The two kinds of vector differ by a reciprocal of their second half.
	flipped := func(q []float64) []float64 {
		q = slices.Clone(q)
		for i := len(q) / 2; i < len(q); i++ {
			q[i] = 1 / q[i]
		}
		return q
	}
	estimates := flipped(chain.Rates())
	logRatio := func(q []float64) float64 {
		run, _ := chain.Steady(flipped(q))
		return math.Log(math.Log1p(run.Down/run.Up) / independent(q, make([]float64, len(q))))
	}
	const step = 1e-3
	centre, powers := logRatio(estimates), make([]float64, len(estimates))
	for i := range powers {
		moved := slices.Clone(estimates)
		moved[i] *= math.Exp(step)
		powers[i] = (logRatio(moved) - centre) / step
	}
	return func(q, derivatives []float64) float64 {
		logFactor := centre
		for i, power := range powers {
			logFactor += power * math.Log(q[i]/estimates[i])
		}
		value, factor := independent(q, derivatives), math.Exp(logFactor)
		for i, power := range powers {
			derivatives[i] = factor * (derivatives[i] + value*power/q[i])
		}
		return factor * value
	}
}
