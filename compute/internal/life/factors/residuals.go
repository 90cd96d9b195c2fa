package factors

import (
	"math"

	"fleetlife/fit"
)

const (
	// mostResiduals is about how many failures, and how many suspensions, are used.
	mostResiduals = 3000
	// The distribution is doubted at a p-value below misfitBelow, unless it misses the
	// residuals by under tolerableGap of the failures. That is more than chance leaves
	// between a law and so many residuals drawn from a long table.
	misfitBelow, tolerableGap = 0.01, 0.04
)

// residuals are lives, each over its fitted median. If the model is right they
// are one sample of law.
type residuals struct {
	of     *sample
	sample *fit.Sample // nil if there are none
	law    fit.Law
}

func (a *analysis) residuals() residuals {
	r := residuals{of: a.thinned(mostResiduals)}
	var ratios []fit.Life
	for i, l := range r.of.Lives {
		law := a.model.Law(r.of.conditions(i))
		if law == nil || max(l.Time, l.To) == 0 {
			continue
		}
		median := law.Quantile(0.5)
		l.Time, l.To, l.Entry = l.Time/median, l.To/median, l.Entry/median
		if ratios = append(ratios, l); r.law == nil {
			r.law = stretched(law, 1/median)
		}
	}
	if r.law != nil {
		r.sample, _ = fit.NewSample(ratios) // nil with its error
	}
	return r
}

// misfit tests the residuals as if they were lives.
func (r residuals) misfit() bool {
	if r.sample == nil {
		return false
	}
	fitted, err := r.sample.Fit(r.law.Family(), fit.Options{Bounds: fit.Fisher})
	if err != nil || fitted.Law == nil {
		return false
	}
	goodness, tested := fitted.Goodness()
	return tested && goodness.PValue < misfitBelow && goodness.Gap > tolerableGap
}

// stretched multiplies the lives of one of the regression's distributions by a ratio.
func stretched(law fit.Law, ratio float64) fit.Law {
	params := map[string]float64{}
	for _, p := range law.Params() {
		switch params[p.Name] = p.Value; p.Name {
		case "scale", "mean":
			params[p.Name] *= ratio
		case "mu":
			params[p.Name] += math.Log(ratio)
		}
	}
	scaled, _ := fit.NewLaw(law.Family(), params) // nil with its error
	return scaled
}
