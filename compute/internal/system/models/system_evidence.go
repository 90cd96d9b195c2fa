package models

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/fit"
)

func (l leaf) uncertain() bool { return l.fits != nil || l.failures > 0 }

// A scenario takes one fit for each leaf, or nil where it has none, at a normal
// score for its bounds.
type scenario struct {
	fits []*fit.Fit
	z    float64
}

// scenarios allow for the choice of distributions. A wrong choice does not average
// out, since all components tend to be misjudged the same way. So besides the best
// fit of each, every family is tried for all at once, with the score lowered by
// its handicap in AIC as fit.Selection does for one component.
//
// A figure that is extrapolated gets no handicaps: families that the data can
// hardly tell apart then differ by far more than their bounds.
func scenarios(leaves []leaf, z float64, extrapolated bool) []scenario {
	options, best := make([]map[string]*fit.Fit, len(leaves)), make([]*fit.Fit, len(leaves))
	var labels []string
	for i, l := range leaves {
		options[i] = map[string]*fit.Fit{}
		for _, f := range contenders(l.fits) {
			if options[i][labelOf(f)] = f; best[i] == nil || flexible(f) && f.AIC < best[i].AIC {
				best[i] = f
			}
			labels = append(labels, labelOf(f))
		}
	}
	slices.Sort(labels)
	var uniform []scenario
	var handicaps []float64
	least := math.Inf(1)
	for _, label := range slices.Compact(labels) {
		s, handicap, tested := scenario{fits: slices.Clone(best)}, 0.0, false
		for i := range leaves {
			if f := options[i][label]; f != nil {
				if s.fits[i] = f; flexible(f) {
					handicap, tested = handicap+f.AIC-best[i].AIC, true
				}
			}
		}
		if uniform, handicaps = append(uniform, s), append(handicaps, handicap); tested {
			least = min(least, handicap)
		}
	}
	all := []scenario{{best, z}}
	for i, s := range uniform {
		if s.z = z; !extrapolated {
			s.z = math.Sqrt(z*z - max(handicaps[i]-least, 0))
		}
		if s.z > 0 && !slices.ContainsFunc(all, func(other scenario) bool { return slices.Equal(other.fits, s.fits) }) {
			all = append(all, s)
		}
	}
	return all
}

// contenders leave out a fit of one parameter where there are fuller ones: being
// simpler, it is no evidence against them, and their bounds allow for it.
func contenders(s *fit.Selection) []*fit.Fit {
	if s == nil {
		return nil
	}
	fits := s.Fits()
	if slices.ContainsFunc(fits, flexible) {
		return slices.DeleteFunc(fits, func(f *fit.Fit) bool { return !flexible(f) })
	}
	return fits
}

func flexible(f *fit.Fit) bool {
	return len(slices.DeleteFunc(slices.Clone(f.Params), func(p fit.Estimate) bool { return p.Held })) > 1
}

// labelOf tells apart the fits of one component.
func labelOf(f *fit.Fit) string {
	label := string(f.Law.Family())
	for _, p := range f.Params {
		if p.Held {
			label += fmt.Sprint(" ", p.Value)
		}
	}
	return label
}

// An ensemble is the laws that a leaf's evidence allows: draws, or else one law
// whose hazard is known to within a count of failures.
type ensemble struct {
	draws []fit.Law
	law   fit.Law
	// factors are those on the cumulative hazard of the draws or the law, at the
	// low, middle and high quantiles.
	factors [3]float64
	count   float64
	order   []int
}

// ensembleOf has the draws of a fit, or none if it is nil.
//
// A count of failures in a fixed time is discrete, and its confidence distribution
// lies half a failure above that of the time to a fixed count.
func ensembleOf(l leaf, f *fit.Fit, z float64) ensemble {
	e := ensemble{law: l.law, factors: [3]float64{1, 1, 1}}
	if failures := float64(max(l.failures, l.failedLives)); f != nil {
		if l.drawn[f] == nil {
			l.drawn[f] = f.Draws(lawDraws, seed.Of(l.name))
		}
		shift := 1 + l.timeCensored/2/max(failures, 1)
		e.draws, e.factors = l.drawn[f], [3]float64{shift, shift, shift}
	} else if failures > 0 {
		e.factors, e.count = gammaFactors(failures+0.5, z, failures), failures
		e.order = rand.New(rand.NewPCG(seed.Of(l.name), 0)).Perm(standbyDraws)
	}
	return e
}

// gammaFactors are a gamma law's quantiles at the scores −z, 0 and z, over a divisor.
func gammaFactors(shape, z, divisor float64) (factors [3]float64) {
	for i := range factors {
		factors[i] = mathext.GammaIncRegInv(shape, distuv.UnitNormal.CDF(float64(i-1)*z)) / divisor
	}
	return factors
}

// quantiles returns those of a figure over some draws, at the scores −z, 0 and z.
// The k-th of n draws has on average k/(n+1) of the distribution below it.
func quantiles[Draw any](draws []Draw, z float64, figure func(Draw) float64) (q [3]float64) {
	values := make([]float64, len(draws))
	for i, d := range draws {
		values[i] = figure(d)
	}
	slices.Sort(values)
	k := max(int(math.Round(distuv.UnitNormal.CDF(-z)*float64(len(values)+1))), 1)
	return [3]float64{values[k-1], values[len(values)/2], values[len(values)-k]}
}

// of returns the quantiles of a figure that is in proportion to the hazard.
func (e ensemble) of(z float64, figure func(fit.Law) float64) [3]float64 {
	laws := e.draws
	if laws == nil {
		laws = []fit.Law{e.law}
	}
	q := quantiles(laws, z, figure)
	for i := range q {
		q[i] *= e.factors[i]
	}
	return q
}

// draw is the i-th of standbyDraws laws. That of a constant rate is stretched by
// its count's quantiles, in an order of the leaf's own.
func (e ensemble) draw(i int) fit.Law {
	if e.draws != nil {
		return e.draws[i]
	} else if e.count == 0 || e.law.Family() != fit.Exponential {
		return e.law
	}
	p := (float64(e.order[i]) + 1) / (standbyDraws + 1)
	return rateLeaf("", 1, e.law.Mean()*e.count/mathext.GammaIncRegInv(e.count+0.5, p)).law
}

// middle is the draw whose early, B10 and median lives all rank nearest to the middle.
func (e ensemble) middle() fit.Law {
	if e.draws == nil {
		return e.law
	}
	lives, order, distance := make([]float64, len(e.draws)), make([]int, len(e.draws)), make([]int, len(e.draws))
	for _, p := range []float64{0.01, 0.1, 0.5} {
		for i, law := range e.draws {
			lives[i], order[i] = law.Quantile(p), i
		}
		slices.SortFunc(order, func(a, b int) int { return cmp.Compare(lives[a], lives[b]) })
		for rank, i := range order {
			distance[i] += (rank - len(e.draws)/2) * (rank - len(e.draws)/2)
		}
	}
	return e.draws[slices.Index(distance, slices.Min(distance))]
}

// timeCensored is the share of a sample's lives that were still running when the
// clock, and not a failure, ended the record.
func timeCensored(lives []fit.Life) float64 {
	var lastFailure, running, all float64
	for _, l := range lives {
		if l.Failed {
			lastFailure = max(lastFailure, l.Time)
		}
	}
	for _, l := range lives {
		if all += float64(max(l.Count, 1)); !l.Failed && l.To <= l.Time && l.Time != lastFailure {
			running += float64(max(l.Count, 1))
		}
	}
	return running / max(all, 1)
}
