package aft

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"
)

// outcomes are all the ways in which each part's trial could have ended under
// the fitted model, by quadrature. They give the covariances of scores from
// which Skovgaard (1996) approximates the modified root. A prior cannot stand in
// for them, since the right one depends on how the trial was stopped.
type outcomes struct {
	likelihood
	// scores has a row for each outcome: its score at the estimate, less the mean
	// for its part, times its probability. values has its log-likelihood there.
	scores *mat.Dense
	values []float64
	// logInformation is that of the determinant of the expected information.
	logInformation float64
}

const (
	// nodes is how many ages of failure stand for all that a part could have had.
	nodes = 10
	// partsListed is about how many rows of each column are enough: only ratios
	// of the covariances are used. Beyond manyColumns they share as many.
	partsListed = 100
)

func (r *regression) listOutcomes() *outcomes {
	parts := r.representatives()
	follow, spacing := newFollowUp(r.data), typicalSpacing(r.data)
	o := &outcomes{likelihood: r.likelihood}
	o.data = &table{factors: parts.factors}
	var chances []float64
	starts := []int{0}
	for row, part := range parts.rows {
		end, every := part.from, spacing
		if !part.suspended() {
			end, every = follow.end(part), math.Exp(part.to)-math.Exp(part.from)
		}
		r.eachOutcome(location(r.top.x, parts.cellsOf(row)), part.entry, end, every, func(from, to, chance float64) {
			o.data.rows, o.data.cells = append(o.data.rows, observation{from, to, part.entry, 1}), append(o.data.cells, parts.cellsOf(row)...)
			chances = append(chances, chance)
		})
		starts = append(starts, len(chances))
	}
	plain, values := o.scoresAt(r.top.x, r.free, nil, 0)
	o.scores, o.values = mat.DenseCopyOf(plain), values
	for row, part := range parts.rows {
		mean := make([]float64, len(r.free))
		for i := starts[row]; i < starts[row+1]; i++ {
			floats.AddScaled(mean, chances[i], plain.RawRowView(i))
		}
		for i := starts[row]; i < starts[row+1]; i++ {
			floats.Sub(o.scores.RawRowView(i), mean)
			floats.Scale(part.count*chances[i], o.scores.RawRowView(i))
		}
	}
	var information mat.Dense
	information.Mul(o.scores.T(), plain)
	o.logInformation, _ = mat.LogDet(&information)
	return o
}

// representatives thins a long table, but keeps the rows of rare levels and rare failures.
func (r *regression) representatives() *table {
	counts := make([][2]float64, r.columns)
	each := func(row int, do func(count *float64)) {
		kind := 0
		if r.data.rows[row].suspended() {
			kind = 1
		}
		do(&counts[0][kind])
		for _, c := range r.data.cellsOf(row) {
			if c.x != 0 {
				do(&counts[c.column][kind])
			}
		}
	}
	for row := range r.data.rows {
		each(row, func(count *float64) { *count++ })
	}
	random, listed := rand.New(rand.NewPCG(1, 2)), partsListed*min(1, manyColumns/float64(r.columns))
	return r.data.filtered(func(row int) float64 {
		fewest := math.Inf(1)
		each(row, func(count *float64) { fewest = min(fewest, *count) })
		if weight := max(1, fewest/listed/r.data.rows[row].count); random.Float64()*weight < 1 {
			return weight
		}
		return 0
	})
}

// eachOutcome follows a part from entry to end, in ln time. If every is above 0
// its failure is found only at inspections that far apart, in time.
func (r *regression) eachOutcome(location, entry, end, every float64, visit func(from, to, chance float64)) {
	hazardAt := func(y float64) float64 {
		if math.IsInf(y, 0) {
			return math.Exp(y)
		}
		logSurvival, _, _ := r.law.LogSurvival(r.b()*y - location)
		return -logSurvival
	}
	initial := hazardAt(entry)
	failing := -math.Expm1(initial - hazardAt(end))
	if failing < 1-1e-9 {
		visit(end, math.Inf(1), 1-failing)
	}
	if !(failing > 1e-200) {
		return
	}
	for k := range nodes {
		// The substitution crowds the nodes into both tails, where scores are large.
		u, weight := quad.Legendre{}.FixedLocationSingle(nodes, k, 0, 1)
		share, chance := failing*u*u*(3-2*u), failing*weight*6*u*(1-u)
		y := (r.law.AtHazard(initial-math.Log1p(-share)) + location) / r.b()
		if every > 0 {
			passed := math.Floor(math.Exp(y) / every)
			visit(max(entry, math.Log(passed*every)), min(end, math.Log((passed+1)*every)), chance)
		} else {
			visit(y, y, chance)
		}
	}
}

// typicalSpacing is the median width of the failures' intervals, in time. It is 0
// if most failed at a known age.
func typicalSpacing(t *table) float64 {
	var widths []float64
	for _, o := range t.rows {
		if !o.suspended() {
			widths = append(widths, math.Exp(o.to)-math.Exp(o.from))
		}
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

// A followUp is the Kaplan-Meier estimate of how long parts were watched: after
// each duration, the probability of being watched still.
type followUp struct{ durations, staying []float64 }

func watched(o observation) float64 {
	if o.suspended() {
		return math.Exp(o.from) - math.Exp(o.entry)
	}
	return math.Exp(o.to) - math.Exp(o.entry)
}

func newFollowUp(t *table) (f followUp) {
	type stay struct {
		duration float64
		observation
	}
	stays, left, staying := make([]stay, len(t.rows)), 0.0, 1.0
	for i, o := range t.rows {
		stays[i], left = stay{watched(o), o}, left+o.count
	}
	slices.SortFunc(stays, func(a, b stay) int { return cmp.Or(cmp.Compare(a.duration, b.duration), cmp.Compare(a.to, b.to)) })
	for _, s := range stays {
		if s.suspended() {
			staying *= 1 - s.count/left
			f.durations, f.staying = append(f.durations, s.duration), append(f.staying, staying)
		}
		left -= s.count
	}
	return f
}

// end is the median ln age to which a failed part would have been watched.
func (f followUp) end(o observation) float64 {
	first, before := sort.SearchFloat64s(f.durations, watched(o)*(1-1e-12)), 1.0
	if first > 0 {
		before = f.staying[first-1]
	}
	if i := first + sort.Search(len(f.staying)-first, func(i int) bool { return f.staying[first+i] <= before/2 }); i < len(f.staying) {
		return math.Log(math.Exp(o.entry) + f.durations[i])
	}
	return math.Inf(1)
}

// scoresAt returns each outcome's derivatives by the free parameters, in rows
// with spare columns at their end, and its log-likelihood.
func (o *outcomes) scoresAt(x []float64, free []int, tied *tie, spare int) (scores *mat.Dense, values []float64) {
	scores, values = mat.NewDense(len(o.data.rows), len(free)+spare, nil), make([]float64, len(o.data.rows))
	column, slopes := 0, make([]float64, len(x))
	if tied != nil {
		column = tied.column
		tied.derivatives(x, slopes)
	}
	t := term{point: &point{x: x, gradient: make([]float64, len(x))}, law: o.law}
	for row := range values {
		clear(t.gradient)
		t.value = 0
		o.addRows(&t, row, row+1)
		values[row] = t.value
		for m, i := range free {
			scores.Set(row, m, t.gradient[i]+slopes[i]*t.gradient[column])
		}
	}
	return scores, values
}

// logU is the logarithm of Skovgaard's u at a point of a profile.
func (p *profile) logU(at *peak) float64 {
	o := p.outcomes()
	there, values := o.scoresAt(at.x, p.search.free, p.tie, 1)
	floats.SubTo(values, o.values, values)
	there.SetCol(len(p.search.free), values)
	var covariances mat.Dense
	covariances.Mul(o.scores.T(), there)
	logDeterminant, _ := mat.LogDet(&covariances)
	return logDeterminant - o.logInformation + (p.top.logDeterminant()-at.logDeterminant())/2
}
