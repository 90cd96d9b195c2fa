package aft

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit/internal/tail"
)

// clusters are the rows of the core again, machine by machine.
type clusters struct {
	data *table
	// starts has each cluster's first row, and then the end.
	starts []int
	// spare is how many there are beyond the coefficients.
	spare float64
}

// newClusters takes the rows before they are merged, with the cluster of each.
func newClusters(d *design, rows *table, of []int) *clusters {
	var order []int
	for row, cluster := range of {
		if cluster >= 0 && !d.drifts(rows.cellsOf(row), -1) {
			order = append(order, row)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(of[a], of[b]) })
	c := &clusters{data: &table{factors: rows.factors}}
	for i, row := range order {
		if i == 0 || of[row] != of[order[i-1]] {
			c.starts = append(c.starts, i)
		}
		c.data.rows, c.data.cells = append(c.data.rows, rows.rows[row]), append(c.data.cells, rows.cellsOf(row)...)
	}
	c.spare, c.starts = float64(len(c.starts)), append(c.starts, len(order))
	for _, drift := range d.drift {
		if drift == 0 {
			c.spare--
		}
	}
	return c
}

// A designEffect is how many times the variance of a figure exceeds that of independent
// lives, with the degrees of freedom of that estimate. The zero value changes nothing.
type designEffect struct{ ratio, degrees float64 }

// leastResidual is the share of a cluster's information that must be left in its residual.
// A machine alone at its level has next to none, and tells nothing of the scatter.
const leastResidual = 0.1

// leastDesignEffect keeps a few machines that agree by chance from giving an interval of no
// width. A floor of 1 would be too cautious: 12 like machines then have 94% coverage.
const leastDesignEffect = 0.5

// designEffect is that of the figure that moves with Σ direction·score. It is the sandwich
// estimate with the small-sample correction of Bell and McCaffrey (2002): each cluster's
// score is scaled to make the sum unbiased for independent lives, and the degrees of
// freedom are Satterthwaite's.
func (r *regression) designEffect(direction []float64) designEffect {
	c := r.design.clusters
	if c == nil || c.spare < 1 || floats.Norm(direction, 2) == 0 {
		return designEffect{}
	}
	l, step, n := r.likelihood, 1e-5/floats.Norm(direction, math.Inf(1)), len(r.free)
	l.data = c.data
	moved := floats.AddScaledTo(make([]float64, len(direction)), r.top.x, step, direction)
	var lower mat.TriDense
	r.top.information.LTo(&lower)
	// The scaled scores have the covariances diag(own) − shared·sharedᵀ.
	var squares, trace, diagonal float64
	products, pull := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	var shared mat.VecDense
	for g := range len(c.starts) - 1 {
		here, there := l.gradientAt(r.top.x, c.starts[g], c.starts[g+1]).gradient, l.gradientAt(moved, c.starts[g], c.starts[g+1]).gradient
		information := 0.0
		for m, i := range r.free {
			pull.SetVec(m, (here[i]-there[i])/step)
			information += direction[i] * pull.AtVec(m)
		}
		_ = shared.SolveVec(&lower, pull) // the factor of a matrix that was inverted
		fitted := mat.Dot(&shared, &shared)
		if !(information > 0 && information-fitted > leastResidual*information) {
			continue
		}
		scale := information / (information - fitted)
		squares, trace = squares+scale*math.Pow(floats.Dot(direction, here), 2), trace+information
		diagonal += scale * scale * information * (information - 2*fitted)
		products.SymRankOne(products, scale, &shared)
	}
	if trace == 0 {
		return designEffect{}
	}
	return designEffect{max(squares/trace, leastDesignEffect), min(max(trace*trace/(diagonal+math.Pow(mat.Norm(products, 2), 2)), 1), c.spare)}
}

// discount turns the root of a likelihood ratio into the normal deviate that it is worth.
func (e designEffect) discount(root float64) float64 {
	if e.ratio == 0 {
		return root
	}
	beyond := distuv.StudentsT{Sigma: 1, Nu: e.degrees}.Survival(root / math.Sqrt(e.ratio))
	return max(0, -tail.NormalQuantile(beyond))
}

// widening is how many times wider the bounds at a normal deviate become.
func (e designEffect) widening(z float64) float64 {
	if e.ratio == 0 {
		return 1
	}
	return math.Sqrt(e.ratio) * distuv.StudentsT{Sigma: 1, Nu: e.degrees}.Quantile(1-tail.Normal(z)) / z
}

// overdispersion is the mean design effect of the coefficients, and at least 1.
func (r *regression) overdispersion() float64 {
	sum, n := 0.0, 0.0
	for _, column := range r.free {
		if r.design.clusters != nil && column < r.columns {
			q := quantity{weights: make([]float64, r.columns)}
			q.weights[column] = 1
			sum, n = sum+r.profile(q).scatter.ratio, n+1
		}
	}
	return max(1, sum/max(n, 1))
}

// TooFewClusters reports that there are no more clusters than coefficients. An effect
// cannot then be told from the machines' own differences, and has no bounds. Those of
// a life hold for these machines only.
func (m *Model) TooFewClusters() bool { return m.design.clusters != nil && m.design.clusters.spare < 1 }

// Against is the p-value of the likelihood-ratio test of a model against a fuller one, of
// the same lives and distribution. It has Bartlett's correction for small normal samples
// and, for clusters, the F form of Rao and Scott's (1984).
func (m *Model) Against(fuller *Model) float64 {
	columns := len(fuller.design.owners)
	degrees := columns - len(m.design.owners)
	if degrees < 1 || fuller.TooFewClusters() {
		return 1
	}
	shrink := max(0, 1-(float64(columns)-float64(degrees)/2+1)/fuller.design.failures)
	statistic := 2 * shrink * max(0, fuller.LogLikelihood-m.LogLikelihood)
	if c := fuller.design.clusters; c != nil {
		return distuv.F{D1: float64(degrees), D2: c.spare}.Survival(statistic / float64(degrees) / fuller.fits[0].overdispersion())
	}
	return tail.ChiSquared(degrees, statistic)
}
