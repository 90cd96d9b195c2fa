package trial

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/factors"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/modes"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// settleLife puts the life that a part's factors and modes give in the place of its
// pooled one. Its wear is in both already, as the lives that the paths foretell.
func (r *Records) settleLife(p *fitting.Part, withModes, plots bool) (warnings, problems []result.Message) {
	c, pooled := p.Result, p.Life
	var whole factors.Outcome
	if hasFactors(p.Part) {
		if whole = factors.Analyse(r.data, p.Part, r.all[p.Index], plots); len(whole.Problems) > 0 {
			return nil, whole.Problems
		}
		p.Life, c.Regression, warnings = whole.Life, whole.Result, whole.Warnings
		rereadPattern(c)
	}
	var each []*fitting.Part
	if withModes {
		var err error
		if each, err = modes.Fit(r.data, p, r.seen[p.Index], plots); err != nil {
			return nil, []result.Message{{Key: "unfit_lives", Texts: figure.Texts{"component": p.Name, "detail": err.Error()}}}
		}
	}
	// The modes are of the failures seen, and lack the lives that wear foretells.
	worn := r.Worn[p.Index] != nil
	switch {
	case each == nil:
	case !hasFactors(p.Part):
		if life := modes.Combine(c, pooled, each); life != nil && !worn && modesKnowBetter(p, each) {
			p.Life = life
			c.Headline = headlineOf(life, c.AllModes.Mean, c.AllModes.B10, each)
		}
	case p.Life.Law != nil && !worn:
		warnings = r.modesUnderFactors(p, whole, each, plots)
	}
	if c.Regression != nil {
		traceReliability(c.Regression, p.Life, &r.data.Study)
	}
	return warnings, nil
}

// rereadPattern takes it from the regression: lives under unlike conditions, pooled, look
// like early failures.
func rereadPattern(c *result.Component) {
	if c.Pattern != "" {
		c.Pattern = fitting.PatternOf(cmp.Or(c.Regression, &result.Regression{}).Shape)
	}
}

// mostInRareModes is the share of failures that may lie in modes too rare for a shape.
// Each of those is taken at a constant rate, which hides any wear-out in them.
const mostInRareModes = 0.2

// modesKnowBetter reports whether the modes in series say more than the pooled fit. They
// do not where the study states a parameter of the whole, or the lives of known age are a
// biased few.
func modesKnowBetter(p *fitting.Part, each []*fitting.Part) bool {
	rare := 0
	for _, m := range each {
		if m.Life.Failures < fitting.LeastToChoose {
			rare += m.Life.Failures
		}
	}
	return (p.Spec == nil || len(p.Spec.Held) == 0) && p.Life.Exposure == nil && float64(rare) <= mostInRareModes*float64(p.Life.Failures)
}

func headlineOf(life *service.Life, mean, b10 result.Estimate, each []*fitting.Part) *result.Headline {
	h := &result.Headline{Mean: mean, Median: life.Quantile(0.5), B10: b10, OfModes: true}
	for _, m := range each {
		h.Laws = append(h.Laws, m.Result.Headline.Laws...)
	}
	slices.Sort(h.Laws)
	h.Laws = slices.Compact(h.Laws)
	return h
}

// modesUnderFactors gives each mode its own regression. The life is their series system
// at the service conditions, where a mode that is rare under stress may rule.
func (r *Records) modesUnderFactors(p *fitting.Part, whole factors.Outcome, each []*fitting.Part, plots bool) []result.Message {
	warnings := whole.WithoutDoubts()
	for _, m := range each {
		out := whole.Mode(m.Name, lives.Observed{Lives: m.Lives, Sources: r.seen[p.Index].Sources}, plots)
		// The mode's pooled figures mix conditions, and give way.
		c := m.Result
		m.Life, c.InUse, c.Regression, c.Plots, c.Headline = out.Life, out.Life.Law, out.Result, nil, &result.Headline{}
		rereadPattern(c)
		if own := out.Result; own != nil {
			c.Headline = &result.Headline{Mean: own.Mean, Median: own.Median, B10: own.B10, Laws: append([]string{own.Law}, own.Rivals...)}
		}
		warnings = append(warnings, out.Warnings...)
	}
	c := p.Result
	life := modes.Combine(c, p.Life, each)
	if life == nil {
		return whole.Warnings
	}
	p.Life, c.Regression.OfModes = life, true
	c.Regression.Mean, c.Regression.Median, c.Regression.B10 = c.AllModes.Mean, life.Quantile(0.5), c.AllModes.B10
	// The pooled line does not hold beyond the conditions tried, where another mode may rule.
	if slices.ContainsFunc(c.Regression.At, func(at result.Condition) bool { return at.Extrapolated }) {
		c.Regression.Stress, c.Regression.Residuals = nil, nil
	}
	c.Regression.Effects = slices.DeleteFunc(c.Regression.Effects, func(e result.Effect) bool {
		return slices.ContainsFunc(c.Regression.At, func(at result.Condition) bool { return at.Factor == e.Factor && at.Extrapolated })
	})
	return warnings
}

// bandPoints are enough for the bounds on R(t), which cost a pass over the draws each.
const bandPoints = 41

// traceReliability gives R(t) at the service conditions: at the times of the study's
// diagrams, or else at round ones, and as a curve.
func traceReliability(r *result.Regression, life *service.Life, study *ingest.Study) {
	end := life.Oldest
	if life.Law != nil {
		end = min(life.Law.Quantile(0.95), 10*life.Law.Quantile(0.5))
	}
	if !(end > 0 && end < math.MaxFloat64) {
		return
	}
	var asked []float64
	for _, s := range study.Systems {
		asked = append(asked, s.Times...)
	}
	times := figure.TimesOr(asked, end)
	points := len(times)
	for i := range bandPoints {
		times = append(times, end*float64(i)/(bandPoints-1))
	}
	for i, at := range life.Bounds(func(law fit.Law) []float64 {
		reliabilities := make([]float64, len(times))
		for i, t := range times {
			reliabilities[i] = law.Reliability(t)
		}
		return reliabilities
	}) {
		if i < points {
			r.Points = append(r.Points, result.LifePoint{T: times[i], Reliability: figure.Interval(at)})
			continue
		}
		if life.Law == nil {
			at.Upper = 1
		}
		figure.AddPoint(&r.Lower, times[i], at.Lower)
		figure.AddPoint(&r.Upper, times[i], at.Upper)
	}
	if life.Law != nil {
		r.Reliability = figure.Trace(0, end, life.Law.Reliability)
	}
}
