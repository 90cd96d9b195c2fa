package models

import (
	"math"
	"slices"

	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/propagate"
	"fleetlife/compute/internal/system/simulation"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// boundAvailability carries the uncertainty of the mean lives and of the mean
// repair times. A part's odds of being down are the one over the other.
func (r *repaired) boundAvailability(into *result.Repairable, blame []float64, chain *simulation.Chain, confidence float64) {
	recorded := func(t *repairTime) bool { return t != nil && t.evidence > 0 }
	if !slices.ContainsFunc(r.leaves, leaf.uncertain) && !slices.ContainsFunc(r.repairs, recorded) {
		return
	}
	n, figure := len(r.leaves), r.independentFigure()
	if chain != nil {
		figure = tangentTo(chain, figure)
	}
	var found [][]interval
	// A mean life lies beyond the data where most parts are still running.
	extrapolated := slices.ContainsFunc(r.leaves, func(l leaf) bool { return l.timeCensored > 0.5 })
	for _, u := range r.uncertainties(blame, confidence, extrapolated) {
		// The first n quantities are rates of failure, and the others mean repair times.
		quantities := make([]propagate.Quantity, 2*n)
		for i, c := range r.system.Components {
			rate, time := [3]float64{1, 1, 1}, [3]float64{1, 1, 1}
			if !c.Fixed() {
				rate = u.ensembles[i].of(u.quantileZ, func(law fit.Law) float64 { return 1 / max(law.Mean()/r.leaves[i].split.factor(), c.Life.Mean/1e6) })
			}
			source := n + i
			if t := r.repairs[i]; recorded(t) {
				time, source = gammaFactors(t.evidence, u.quantileZ, t.evidence), n+slices.IndexFunc(r.repairs, func(other *repairTime) bool { return other == t })
			}
			quantities[i] = propagate.Quantity{Low: rate[0], Middle: rate[1], High: rate[2], Source: r.evidenceOf(i)}
			quantities[n+i] = propagate.Quantity{Low: c.Repair.Mean / time[2], Middle: c.Repair.Mean / time[1], High: c.Repair.Mean / time[0], Source: source}
		}
		p := propagate.Problem{Quantities: quantities, Z: u.quantileZ, Figure: figure}
		found = append(found, []interval{{p.Bound(-u.Z), p.Bound(u.Z)}})
	}
	up, down := *into.Availability.Value, *into.Unavailability.Value
	h := envelope(math.Log1p(down/up), found, 0)
	into.Availability, into.Unavailability = around(up, math.Exp(-h.upper), math.Exp(-h.lower)), around(down, -math.Expm1(-h.lower), -math.Expm1(-h.upper))
}

// independentFigure is −ln A for parts that are repaired on their own.
func (r *repaired) independentFigure() propagate.Figure {
	n, snapshot := len(r.leaves), blocks.NewSnapshot(r.root)
	cumulatives, slopes := make([]float64, n), make([]float64, n)
	return func(q, derivatives []float64) float64 {
		for i := range n {
			cumulatives[i] = math.Log1p(q[i] * q[n+i])
		}
		value := snapshot.Cumulative(cumulatives, slopes)
		for i, slope := range slopes {
			derivatives[i], derivatives[n+i] = slope*q[n+i]/(1+q[i]*q[n+i]), slope*q[i]/(1+q[i]*q[n+i])
		}
		return value
	}
}
