package recurrence

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/fit"
)

// The models of what a repair does. Under minimal repair, planned jobs act as in type II.
const (
	Minimal = "minimal"
	Kijima1 = "kijima1"
	Kijima2 = "kijima2"
)

// A RepairFit is a Kijima process fitted by maximum likelihood. Its intervals are the
// reach of the likelihood region, over all the models that were tried, since the
// likelihood often has several maxima. The two Qs have none where they were not fitted.
type RepairFit struct {
	Model                     string
	Best                      Kijima
	Shape, Scale, Q, QPlanned fit.Interval
	Failures, Planned         int

	machines []Machine
	pace     pace
	cells    []cell
	// dispersion is how many times more the machines differ than chance explains.
	// Differences of log-likelihood are divided by it (quasi-likelihood).
	dispersion float64
}

// A cell is the likeliest process with some values of Q, and the part of their square that it stands for.
type cell struct {
	Kijima
	logLikelihood, area float64
}

// LeastFailures is two for each of the process's four parameters, and two to spare.
const LeastFailures = 10

// FitRepairs fits the named model or, given "", the one with the lowest AIC. It reports
// false if the failures are too few, or the likelihood has no maximum.
func FitRepairs(machines []Machine, model string, confidence float64) (*RepairFit, bool) {
	f := &RepairFit{machines: machines}
	var watched float64
	for _, m := range machines {
		watched += m.To - m.From
		for _, job := range m.Jobs {
			if job.Planned {
				f.Planned++
			} else {
				f.Failures++
			}
		}
	}
	if f.Failures < LeastFailures {
		return nil, false
	}
	jobs := float64(f.Failures + f.Planned)
	f.pace = pace{run: watched / jobs, planned: float64(f.Planned) / jobs}

	f.search(model)
	best := f.likeliest(func(cell) bool { return true })
	if math.IsInf(best.logLikelihood, -1) {
		return nil, false
	}
	f.dispersion = f.dispersionAbout(best.Kijima)
	// A low Q with a falling hazard can pass for machines that differ, and hide that they do.
	if plain := f.profile(Kijima{Q: 1, QPlanned: 1}); best.Shape < 1 && !math.IsNaN(plain.Shape) {
		f.dispersion = max(f.dispersion, f.dispersionAbout(plain.Kijima))
	}
	f.Model, f.Best = cmp.Or(model, map[bool]string{false: Kijima1, true: Kijima2}[best.Whole]), best.Kijima
	// Minimal repair has one parameter fewer, which AIC prices at 1 in the log-likelihood.
	if simple := f.likeliest(func(c cell) bool { return c.Whole && c.Q == 1 }); model == "" && best.logLikelihood-simple.logLikelihood < f.dispersion {
		f.Model, f.Best = Minimal, simple.Kijima
	}
	// A small sample is allowed for as in a linear model with four parameters: by Student's
	// quantile, and the bias of the likeliest variance.
	freedom := float64(f.Failures - 4)
	t := distuv.StudentsT{Sigma: math.Sqrt(float64(f.Failures) / freedom), Nu: freedom}.Quantile((1 + confidence) / 2)
	// Each type that the records leave possible has a region of its own, about its own
	// maximum: one value of Q means quite different things under the two.
	drop, floors := f.dispersion*t*t/2, map[bool]float64{}
	for _, whole := range []bool{false, true} {
		own := f.likeliest(func(c cell) bool { return c.Whole == whole }).logLikelihood
		floors[whole] = max(own, best.logLikelihood-drop) - drop
	}
	f.bound(floors, model)
	return f, true
}

func (f *RepairFit) sample(k Kijima) *Sample {
	seen := &Sample{ends: make([]end, 0, 2*(f.Failures+f.Planned+len(f.machines)))}
	for _, m := range f.machines {
		k.walk(m, f.pace, func(from, to float64, failed bool) {
			seen.Watch(from, to, 1)
			if failed {
				seen.Count(to, 1)
			}
		})
	}
	return seen
}

// profile finds the likeliest shape and scale for a process's two Qs. The shape that it
// comes with, if any, is a neighbour's.
func (f *RepairFit) profile(k Kijima) cell {
	seen := f.sample(k)
	if k.Shape > 0 {
		k.Shape = seen.shapeNear(k.Shape, 0.02)
	} else {
		k.Shape = seen.Shape()
	}
	if math.IsNaN(k.Shape) {
		return cell{Kijima: k, logLikelihood: math.Inf(-1)}
	}
	k.Scale = seen.Scale(k.Shape)
	return cell{Kijima: k, logLikelihood: seen.logLikelihood(k.Shape)}
}

// gridOfQ crowds towards the ends, where the likelihood turns fastest: under type I a
// machine with many jobs feels a Q of 0.01, and under type II one of 0.99.
var gridOfQ = []float64{0, 0.003, 0.01, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 0.99, 0.997, 1}

// around gives the values of the grid on each side of q, or q itself at an end.
func around(q float64) (below, above float64) {
	i, on := slices.BinarySearch(gridOfQ, q)
	if below = gridOfQ[max(0, i-1)]; on {
		i++
	}
	return below, gridOfQ[min(i, len(gridOfQ)-1)]
}

// search fills a grid for each type, and climbs from its highest cell.
func (f *RepairFit) search(model string) {
	qs, planned := gridOfQ, gridOfQ
	if model == Minimal {
		qs = []float64{1}
	}
	if f.Planned == 0 {
		planned = []float64{1}
	}
	for _, whole := range []bool{false, true} {
		if model != "" && whole == (model == Kijima1) {
			continue
		}
		grid := make([]cell, len(qs)*len(planned))
		parallel.Each(len(planned), func(row int) {
			var c cell
			for i, q := range qs {
				c = f.profile(Kijima{Whole: whole, Q: q, QPlanned: planned[row], Shape: c.Shape})
				below, above := around(c.Q)
				lower, higher := around(c.QPlanned)
				c.area = (above - below) * (higher - lower)
				grid[row*len(qs)+i] = c
			}
		})
		f.cells = append(f.cells, grid...)
		f.cells = append(f.cells, f.climb(f.likeliest(func(c cell) bool { return c.Whole == whole }), model != Minimal, true, forEstimate))
		if whole && model == "" {
			f.cells = append(f.cells, f.climb(f.likeliest(func(c cell) bool { return c.Whole && c.Q == 1 }), false, true, forEstimate))
		}
	}
}

func (f *RepairFit) likeliest(among func(cell) bool) cell {
	best := cell{logLikelihood: math.Inf(-1)}
	for _, c := range f.cells {
		if among(c) && c.logLikelihood > best.logLikelihood {
			best = c
		}
	}
	return best
}

// The finest steps of a climb. A bound needs only the height of the maximum, which is flat.
const forEstimate, forBound = 1e-4, 0.01

// climb is a compass search over the Qs that are free. It needs no derivative, and
// stops rightly at 0 or 1, where the maximum often is.
func (f *RepairFit) climb(c cell, q, planned bool, finest float64) cell {
	var moves [][2]float64
	if q {
		moves = append(moves, [2]float64{1, 0}, [2]float64{-1, 0})
	}
	if planned && f.Planned > 0 {
		moves = append(moves, [2]float64{0, 1}, [2]float64{0, -1})
	}
	c.area = 0
	for step := 0.05; step > finest; {
		from := c.logLikelihood
		for _, move := range moves {
			k := c.Kijima
			k.Q, k.QPlanned = min(1, max(0, k.Q+step*move[0])), min(1, max(0, k.QPlanned+step*move[1]))
			if k == c.Kijima { // it stands at an end
				continue
			}
			if next := f.profile(k); next.logLikelihood > c.logLikelihood+1e-9 {
				c = next
			}
		}
		if c.logLikelihood == from {
			step /= 2
		}
	}
	return c
}

// dispersionAbout is Pearson's statistic of the machines' counts, for each degree of freedom.
func (f *RepairFit) dispersionAbout(k Kijima) float64 {
	var squares, expectedInAll float64
	for _, m := range f.machines {
		var residual float64
		k.walk(m, f.pace, func(from, to float64, failed bool) {
			expected := k.cumulativeHazard(to) - k.cumulativeHazard(from)
			residual, expectedInAll = residual-expected, expectedInAll+expected
			if failed {
				residual++
			}
		})
		squares += residual * residual
	}
	n := float64(len(f.machines))
	return max(1, squares/expectedInAll*n/max(1, n-1))
}

// bound sets the intervals from the processes whose log-likelihood is above their type's floor.
func (f *RepairFit) bound(floors map[bool]float64, model string) {
	f.Q, f.QPlanned = fit.Interval{Value: f.Best.Q, Lower: math.NaN(), Upper: math.NaN()}, fit.Interval{Value: math.NaN(), Lower: math.NaN(), Upper: math.NaN()}
	var edges []cell
	reach := func(of func(*Kijima) *float64, climb func(cell) cell) fit.Interval {
		value := *of(&f.Best)
		i := fit.Interval{Value: value, Lower: value, Upper: value}
		for _, whole := range []bool{false, true} {
			for _, end := range []float64{0, 1} {
				if edge, ok := f.edge(floors[whole], whole, end, of, climb); ok {
					edges, i = append(edges, edge), widened(i, *of(&edge.Kijima))
				}
			}
		}
		return i
	}
	if model != Minimal {
		f.Q = reach(func(k *Kijima) *float64 { return &k.Q }, func(c cell) cell { return f.climb(c, false, true, forBound) })
	}
	if f.Planned > 0 {
		f.QPlanned = reach(func(k *Kijima) *float64 { return &k.QPlanned }, func(c cell) cell { return f.climb(c, model != Minimal, false, forBound) })
	}
	f.Shape = fit.Interval{Value: f.Best.Shape, Lower: f.Best.Shape, Upper: f.Best.Shape}
	f.Scale = fit.Interval{Value: f.Best.Scale, Lower: math.NaN(), Upper: math.NaN()}
	for _, c := range slices.Concat(edges, f.cells) {
		floor := floors[c.Whole]
		if !(c.logLikelihood > floor) {
			continue
		}
		// Most cells reach no further than those before, which two values can show.
		seen, known := f.sample(c.Kijima), f.Shape
		if !(known.Lower < c.Shape && c.Shape < known.Upper && max(seen.logLikelihood(known.Lower), seen.logLikelihood(known.Upper)) <= floor) {
			lower, upper := seen.shapesAbove(floor, c.Shape)
			f.Shape = widened(widened(known, lower), upper)
		}
	}
}

// widened stretches an interval to hold x. NaN takes its bounds away.
func widened(i fit.Interval, x float64) fit.Interval {
	return fit.Interval{Value: i.Value, Lower: min(i.Lower, x), Upper: max(i.Upper, x)}
}

// edge finds the process of one type, above the floor, that has one of its Qs nearest to
// an end. It starts from the outermost such cell, and halves the way to the end: the
// profile may jump, so no faster search is safe. The climb profiles out the other Q.
func (f *RepairFit) edge(floor float64, whole bool, end float64, of func(*Kijima) *float64, climb func(cell) cell) (inside cell, ok bool) {
	for _, c := range f.cells {
		if c.Whole == whole && c.logLikelihood > floor && (!ok || math.Abs(*of(&c.Kijima)-end) < math.Abs(*of(&inside.Kijima)-end)) {
			inside, ok = c, true
		}
	}
	for q, outside := end, end; ok && math.Abs(*of(&inside.Kijima)-outside) > 1e-3; q = (*of(&inside.Kijima) + outside) / 2 {
		k := inside.Kijima
		*of(&k) = q
		if c := climb(f.profile(k)); c.logLikelihood > floor {
			inside = c
		} else {
			outside = q
		}
	}
	return inside, ok
}

// Draws samples the processes that the records leave possible: the Qs from the grid by
// their likelihood, then ln shape from the normal law that its curvature gives, and then
// the scale from the gamma law of a Poisson rate.
func (f *RepairFit) Draws(n int, random *rand.Rand) []Kijima {
	top := f.likeliest(func(c cell) bool { return c.area > 0 }).logLikelihood
	weights := make([]float64, len(f.cells))
	for i, c := range f.cells {
		if c.area > 0 {
			weights[i] = c.area * math.Exp((c.logLikelihood-top)/f.dispersion)
		}
	}
	pick, information := distuv.NewCategorical(weights, random), float64(f.Failures)/f.dispersion
	draws := make([]Kijima, n)
	for i := range draws {
		const h = 0.01 // the step of the second difference, in ln shape
		c := f.cells[int(pick.Rand())]
		seen, k := f.sample(c.Kijima), c.Kijima
		curvature := (2*c.logLikelihood - seen.logLikelihood(k.Shape*math.Exp(h)) - seen.logLikelihood(k.Shape*math.Exp(-h))) / (h * h)
		k.Shape = min(greatestShape, max(leastShape, k.Shape*math.Exp(random.NormFloat64()*math.Sqrt(f.dispersion/max(curvature, 1e-9)))))
		k.Scale = seen.Scale(k.Shape) * math.Pow(distuv.Gamma{Alpha: information, Beta: information, Src: random}.Rand(), -1/k.Shape)
		draws[i] = k
	}
	return draws
}
