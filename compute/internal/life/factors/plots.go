package factors

import (
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

const (
	// mostMarks is about how many failures, and how many suspensions, a plot shows.
	mostMarks = 150
	// bandPoints is enough for a band that is nearly two hyperbolas.
	bandPoints = 7
)

// thinned draws about most failures and as many suspensions, each with a count
// that stands for those left out.
func (s *sample) thinned(most int) *sample {
	failures := 0
	for i := range s.Lives {
		if failed(&s.Lives[i]) {
			failures++
		}
	}
	if max(failures, len(s.Lives)-failures) <= most {
		return s
	}
	thin := &sample{}
	for _, c := range s.columns {
		thin.columns = append(thin.columns, new(*c))
		thin.columns[len(thin.columns)-1].Values = nil
	}
	random := rand.NewPCG(1, 1)
	for i, l := range s.Lives {
		among := failures
		if !failed(&l) {
			among = len(s.Lives) - failures
		}
		if stride := (among + most - 1) / most; uint32(random.Uint64())%uint32(stride) == 0 {
			l.Count = count(&l) * stride
			thin.Observed = lives.Observed{Lives: append(thin.Lives, l), Sources: append(thin.Sources, s.Sources[i])}
			for k, c := range thin.columns {
				c.Values = append(c.Values, s.columns[k].Values[i])
			}
		}
	}
	return thin
}

func (a *analysis) plot(r residuals) {
	shown := r.of.thinned(mostMarks)
	for i := range a.columns {
		// Where another factor's service level has no failures, no life can be carried to it.
		if plot := a.stressPlot(i, shown); slices.ContainsFunc(plot.Median.Y, func(y float64) bool { return y > 0 }) {
			a.Result.Stress = append(a.Result.Stress, plot)
		}
	}
	if r.sample != nil {
		a.Result.Residuals = fitting.ProbabilityPlot(r.sample, r.law)
	}
	for i := range shown.Lives {
		if law := a.model.Law(shown.conditions(i)); law != nil {
			mark(&a.Result.Scatter, law.Quantile(0.5), &shown.Lives[i], 1/law.Quantile(0.5))
		}
	}
}

// mark adds a life, times a factor. One found at an inspection stands in the
// middle of its interval.
func mark(marks *result.LifeMarks, x float64, l *fit.Life, factor float64) {
	if failed(l) {
		figure.AddPoint(&marks.Failed, x, factor*(l.Time+max(l.Time, l.To))/2)
	} else {
		figure.AddPoint(&marks.Suspended, x, factor*l.Time)
	}
}

func (a *analysis) stressPlot(factor int, shown *sample) result.StressPlot {
	c := a.columns[factor]
	plot := result.StressPlot{Condition: a.Result.At[factor]}
	place := func(value float64) float64 {
		if c.isCategory() {
			return float64(slices.Index(c.tried, int(value)))
		}
		return value
	}
	for i := range shown.Lives {
		own := shown.conditions(i)
		carried := 1.0
		if len(own) > 1 {
			// Only the other factors' difference counts, so this one takes a value whose life is finite.
			there := a.with(factor, own[factor])
			own[factor], there[factor] = a.anchor(factor), a.anchor(factor)
			carried = math.Exp(a.model.Location(there) - a.model.Location(own))
		}
		mark(&plot.Lives, place(shown.columns[factor].Values[i]), &shown.Lives[i], carried)
	}
	var values []float64
	for _, level := range c.tried {
		values, plot.Levels = append(values, float64(level)), append(plot.Levels, c.source.Levels[level])
	}
	from, to := min(c.least, a.service[factor]), max(c.most, a.service[factor])
	for k := 0.0; !c.isCategory() && k < bandPoints; k++ {
		if c.spec.Relation == "power" {
			values = append(values, from*math.Pow(to/from, k/(bandPoints-1)))
		} else {
			values = append(values, from+(to-from)*k/(bandPoints-1))
		}
	}
	for _, value := range values {
		conditions, x := a.with(factor, value), place(value)
		median, b10 := a.model.Quantile(0.5, conditions), math.NaN()
		if law := a.model.Law(conditions); law != nil {
			b10 = law.Quantile(0.1)
		}
		figure.AddPoint(&plot.Median, x, median.Value)
		figure.AddPoint(&plot.Lower, x, median.Lower)
		figure.AddPoint(&plot.Upper, x, median.Upper)
		figure.AddPoint(&plot.B10, x, b10)
	}
	return plot
}

// anchor is a factor's value at the first failure.
func (a *analysis) anchor(factor int) float64 {
	return a.columns[factor].Values[slices.IndexFunc(a.Lives, func(l fit.Life) bool { return failed(&l) })]
}
