package fit

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
)

// A correction says how the signed root of the likelihood ratio for a quantity
// departs from the standard normal law on samples like this one. The zero value
// gives plain likelihood bounds.
//
// Bartlett's correction mends only the mean square of the root, and leaves
// nearly all the misses on one side. Mending its mean and spread apart makes
// each bound hold by itself.
type correction struct {
	shift   float64 // the root's mean
	stretch float64 // its standard deviation, less 1
	// widenOnly is set where many simulated samples had no estimate. The rest
	// are then too much alike, and may not argue for narrower bounds.
	widenOnly bool
}

// cutoff is the size of the root at the bound below (−1) or above (+1) the
// estimate, where z would be the textbook one.
func (c correction) cutoff(side, z float64) float64 {
	cutoff := z*(1+c.stretch) - side*c.shift
	if c.widenOnly {
		return max(cutoff, z)
	}
	return max(cutoff, z/10)
}

// calibrationFailures caps the size of the simulated samples. The root's mean
// falls as 1/√failures and its excess spread as 1/failures, so larger samples
// take scaled corrections.
const calibrationFailures = 30

// calibrate simulates the fitted law under the sample's plan, and watches the
// signed root at the true value of each quantity.
func (f *Fit) calibrate(quantities []quantity) []correction {
	corrections := make([]correction, len(quantities))
	if f.Bounds != Calibrated {
		return corrections
	}
	m, plan := f.model, f.sample.plan(calibrationFailures)
	simulation, l := plan.simulation(f.Law, forBounds), m.likelihood()
	watches := make([]rootWatch, len(quantities))
	for i, q := range quantities {
		watches[i].truth = m.value(q, f.x)
		watches[i].direction, _ = sensitivity(m, q, &f.top)
	}
	// Small samples cost less, and their roots follow the controls less closely.
	samples, fitted := max(200, min(800, 5000/len(plan.failed))), 0
	for range samples {
		data := simulation.next()
		l.load(data)
		truth := l.at(f.x)
		if !truth.Finite() {
			continue
		}
		top, ok := refit(l, data, truth)
		if ok {
			fitted++
		}
		for i, q := range quantities {
			w, root := &watches[i], math.NaN()
			if ok && !math.IsInf(w.truth, 0) {
				best := solution{f.x, truth.Value}
				if m.dim() > 1 {
					best.value = max(best.value, l.profile(q, w.truth, &top, nil, rough).value)
				}
				root = math.Copysign(fall(&top, best), m.value(q, top.X)-w.truth)
			}
			w.add(root, &truth)
		}
	}
	for i := range watches {
		mean, sd := watches[i].moments()
		if sd > 0 {
			corrections[i] = correction{mean * math.Sqrt(plan.share), (sd - 1) * plan.share, fitted < samples*9/10}
		}
	}
	return corrections
}

// refit estimates from a simulated sample, starting at the true law. A last
// rough step that left the model's domain means that there is no maximum.
func refit(l likelihood, data *terms, truth newton.Point) (newton.Point, bool) {
	if len(data.failed)+len(data.inspected) == 0 {
		return truth, false
	}
	top, ok := l.climb(truth, rough)
	return top, ok && l.allows(top.X)
}

// A rootWatch gathers the signed roots of one quantity. The score u in that
// quantity's direction follows the root closely, and the information j follows
// u²; as u and u² − j have a known mean of 0, they serve as control variates.
type rootWatch struct {
	truth        float64
	direction    newton.Vector
	root, square controlled
}

func (w *rootWatch) add(root float64, truth *newton.Point) {
	u := truth.Gradient.Dot(w.direction)
	w.root.add(root, u)
	w.square.add(root*root, u*u-truth.Curvature.Form(w.direction))
}

func (w *rootWatch) moments() (mean, sd float64) {
	mean = w.root.mean()
	return mean, math.Sqrt(w.square.mean() - mean*mean)
}

// controlled estimates the mean of y with the help of a control x of mean 0.
type controlled struct {
	n, x, y, xx, xy float64
	// allX also sums the controls of the samples that gave no y, since only the
	// mean over all samples is known.
	allX float64
}

func (c *controlled) add(y, x float64) {
	c.allX += x
	if !math.IsNaN(y) && !math.IsInf(y, 0) {
		c.n, c.x, c.y, c.xx, c.xy = c.n+1, c.x+x, c.y+y, c.xx+x*x, c.xy+x*y
	}
}

func (c *controlled) mean() float64 {
	if c.n < 30 {
		return math.NaN()
	}
	slope := (c.xy - c.x*c.y/c.n) / (c.xx - c.x*c.x/c.n)
	if math.IsNaN(finite(slope)) {
		slope = 0
	}
	return (c.y - slope*c.allX) / c.n
}

// A band holds the corrections of a few quantiles, in rising order.
type band []bandPoint

type bandPoint struct {
	z float64
	correction
}

// calibrateBand places its points around the failures, where the correction
// changes. B10 is one of them, so that the band passes through its bounds.
func (f *Fit) calibrateBand() band {
	if f.Bounds != Calibrated {
		return nil
	}
	quantities := []quantity{f.quantileAt(0.1)}
	hazard := max(1e-12, min(-f.Law.LogReliability(f.sample.typical), 1.5))
	for _, factor := range []float64{0.005, 0.2, 1, 2.5, 6, 20} {
		quantities = append(quantities, quantity{kind: quantile, z: f.model.paper().AtHazard(hazard * factor)})
	}
	var b band
	for i, c := range f.calibrate(quantities) {
		b = append(b, bandPoint{quantities[i].z, c})
	}
	slices.SortStableFunc(b, func(p, q bandPoint) int { return cmp.Compare(p.z, q.z) })
	return b
}

// at interpolates the correction of a quantile.
func (b band) at(z float64) correction {
	if len(b) == 0 {
		return correction{}
	}
	i := slices.IndexFunc(b, func(p bandPoint) bool { return p.z >= z })
	switch i {
	case -1:
		return b[len(b)-1].correction
	case 0:
		return b[0].correction
	}
	lo, hi := b[i-1], b[i]
	back := (hi.z - z) / (hi.z - lo.z)
	return correction{hi.shift + back*(lo.shift-hi.shift), hi.stretch + back*(lo.stretch-hi.stretch), hi.widenOnly}
}
