package fit

import (
	"math"
	"slices"
)

// Goodness is the outcome of a test of fit. Its statistic is Anderson and
// Darling's, taken over the gaps between the failures observed by each age and
// those that the law expects of the parts then at risk.
type Goodness struct {
	// PValue is the share of samples, simulated from the fitted law under the
	// data's own censoring and fitted again, that fit no better. A small one
	// rejects the law. It is never below 0.002.
	PValue float64
	// Gap is the widest of those gaps, as a share of all failures. With very many
	// lives every law is rejected, and this tells whether the misfit matters.
	Gap float64

	statistic float64
}

const (
	// goodnessFailures caps the size of the simulated samples. By this size the
	// statistic has reached its limiting distribution.
	goodnessFailures = 60
	// The simulation stops once enoughWorse samples have fitted worse than the
	// data (Besag and Clifford's sequential test), so a good fit costs little.
	enoughWorse     = 25
	goodnessSamples = 499
)

// Goodness tests the fitted law against its sample. It reports false where no
// test is possible: with fewer than three failures, or with no more distinct
// ages of failure than free parameters.
func (f *Fit) Goodness() (Goodness, bool) {
	if !testable(&f.sample.terms, f.model.dim()) {
		return Goodness{}, false
	}
	var sweep gapSweep
	g := sweep.measure(f.sample.timeline(), f.Law)
	simulation, l := f.sample.plan(goodnessFailures).simulation(f.Law, forGoodness), f.model.likelihood()
	var line timeline
	tried, worse, worst := 0.0, 0.0, 0.0
	for i := 0; i < 4*goodnessSamples && tried < goodnessSamples; i++ {
		data := simulation.next()
		if !testable(data, f.model.dim()) {
			continue
		}
		law, ok := f.refitLaw(l, data)
		if !ok {
			continue
		}
		statistic := sweep.measure(line.set(data), law).statistic
		tried, worst = tried+1, max(worst, statistic)
		if statistic >= g.statistic {
			worse++
		}
		if worse == enoughWorse {
			g.PValue = worse / tried
			return g, true
		}
		if tried == 199 && g.statistic > 3*worst {
			break // hopeless
		}
	}
	g.PValue = (worse + 1) / (tried + 1)
	return g, tried >= 50 && !math.IsNaN(finite(g.statistic))
}

func testable(data *terms, dim int) bool {
	return data.failures() >= 3 && len(data.failed)+len(data.inspected) > dim
}

// refitLaw fits the model to other data, starting from the estimate.
func (f *Fit) refitLaw(l likelihood, data *terms) (Law, bool) {
	if f.model.dim() == 0 {
		return f.Law, true
	}
	if f.Law.Family() == Weibull3 && isFree(f.held[shiftIndex]) && f.pivotal == nil {
		// The limit of a shift belongs to the data, so it needs a new model.
		return f.model.(*generalModel).refitShifted(data, f.x)
	}
	l.load(data)
	top, ok := refit(l, data, l.at(f.x))
	return f.model.law(top.X), ok
}

// A gapSweep measures the gap M = observed − expected failures along a
// timeline. As a function of the cumulative hazard H it is piecewise linear:
// it falls by 1 for each part at risk and jumps by 1 at a failure. For a
// failure between inspections at H₁ and H₂, its expectation given that fact
// rises in between by 1/(exp(H₂ − H₁) − 1), and jumps nowhere.
type gapSweep struct {
	hazards []float64
	// What the windows bring to each moment: a change of slope, a jump, and their
	// failures as weights, half to either end.
	turns, jumps, weights []float64
}

func (s *gapSweep) measure(line *timeline, law Law) Goodness {
	s.setHazards(line.moments, law)
	slope, failures := s.setWindows(line)
	slope -= line.working
	for _, m := range line.moments {
		failures += m.failed
	}
	// The statistic is Σ weight·(M − v·M(∞))²/(v(1 − v))/failures², with v the
	// share of failures so far. Expanding the square lets one pass do.
	var gap, widest, hazard, seen, squares, products, shares float64
	for i, m := range line.moments {
		gap += slope * (s.hazards[i] - hazard)
		hazard = s.hazards[i]
		slope -= m.change
		weight := m.failed
		if len(line.windows) > 0 {
			gap += s.jumps[i]
			slope, weight = slope+s.turns[i], weight+s.weights[i]
		}
		if weight > 0 {
			middle, v := gap+m.failed/2, (seen+weight/2)/failures
			scaled := weight / (v * (1 - v))
			squares, products, shares = squares+scaled*middle*middle, products+scaled*middle*v, shares+scaled*v*v
			widest, seen = max(widest, math.Abs(middle)), seen+weight
		}
		gap += m.failed
	}
	bridge := (squares - 2*products*gap + shares*gap*gap) / (failures * failures)
	return Goodness{statistic: bridge + gap*gap/failures/2, Gap: max(widest, math.Abs(gap)) / failures}
}

// setHazards computes H at each moment. In the dense middle of a long timeline
// it interpolates between ages that differ by under 0.2%.
func (s *gapSweep) setHazards(moments []moment, law Law) {
	const stride, margin = 32, 2000
	s.hazards = slices.Grow(s.hazards[:0], len(moments))[:len(moments)]
	for i := 0; i < len(moments); i++ {
		from := i - 1
		if far := i + stride; i > margin && far < len(moments)-margin && moments[far].at < 1.002*moments[from].at {
			i = far
		}
		s.hazards[i] = -law.LogReliability(moments[i].at)
		for j := from + 1; j < i; j++ {
			part := (moments[j].at - moments[from].at) / (moments[i].at - moments[from].at)
			s.hazards[j] = s.hazards[from] + part*(s.hazards[i]-s.hazards[from])
		}
	}
}

// setWindows returns the windows' slope before the first moment, and their failures.
func (s *gapSweep) setWindows(line *timeline) (slope, failures float64) {
	if len(line.windows) == 0 {
		return 0, 0
	}
	n := len(line.moments)
	s.turns, s.weights, s.jumps = zeros(s.turns, n), zeros(s.weights, n), zeros(s.jumps, n)
	for _, w := range line.windows {
		width := s.hazards[w.to]
		if w.from >= 0 {
			width -= s.hazards[w.from]
		}
		rise := w.count / math.Expm1(width)
		if width < 1e-9 {
			// So steep a rise is a jump, and would swamp the sum of the slopes.
			rise, s.jumps[w.to] = 0, s.jumps[w.to]+w.count
		}
		s.turns[w.to] -= rise
		if w.from < 0 {
			slope += rise
			s.weights[w.to] += w.count
		} else {
			s.turns[w.from] += rise
			s.weights[w.from] += w.count / 2
			s.weights[w.to] += w.count / 2
		}
		failures += w.count
	}
	return slope, failures
}

// zeros returns n zeros, in the memory of buffer if it is large enough.
func zeros(buffer []float64, n int) []float64 { return append(buffer[:0], make([]float64, n)...) }
