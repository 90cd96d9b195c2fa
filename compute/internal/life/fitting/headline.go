package fitting

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

const (
	// Beyond FarthestEstimate times the oldest age on record, a figure tells more
	// of the law than of the data, and only its lower bound is given. Beyond
	// farthestBound even that would deny a wear-out that had no time to show.
	FarthestEstimate, farthestBound = 3, 10
)

// standInShapes are those of the Weibull laws that stand for early failures and for
// wear-out where failures are too few to estimate a shape.
var standInShapes = []float64{0.5, 4}

// stateHeadline gives the figures that page one and the summary tables use.
func (f *fitting) stateHeadline() {
	if f.Basis == "given" {
		given := f.Fits[f.Law]
		f.Headline = &result.Headline{Mean: given.Mean, Median: f.Median, B10: given.B10, Laws: []string{f.Law}}
		return
	}
	chosen := f.fits[f.Law]
	if chosen == nil {
		return
	}
	f.selection = fit.Select(chosen, f.rivals()...)
	f.Headline = &result.Headline{Mean: f.withinReach(f.mean()), Median: f.withinReach(f.quantile(0.5)), B10: f.withinReach(f.quantile(0.1))}
	for _, family := range f.selection.Families() {
		f.Headline.Laws = append(f.Headline.Laws, string(family))
	}
	f.Headline.Laws = slices.Compact(f.Headline.Laws)
}

// rivals are the fits among which the law in use was chosen. Where the exponential
// was only assumed, they are the stand-ins, unless the study tries no other law.
func (f *fitting) rivals() (fits []*fit.Fit) {
	switch {
	case f.lawIsNamed() || f.part.Source == lives.FromRate || len(f.Laws) == 1:
	case f.sample.Failures() < LeastToChoose || f.wonUnopposed():
		for _, shape := range standInShapes {
			fitted, _ := f.sample.Fit(fit.Weibull, fit.Options{Held: figure.Numbers{"shape": shape}, Confidence: f.study.Confidence, Bounds: fit.Fisher})
			fits = append(fits, fitted)
		}
	default:
		for _, law := range f.Laws {
			fits = append(fits, f.fits[law])
		}
	}
	return fits
}

func (f *fitting) lawIsNamed() bool { return f.part.Named() && f.part.Spec.Law == f.Law }

// doubted reports that the test of fit rejects the law in use, or that it is used
// only because no other could be fitted.
func (f *fitting) doubted() bool { return f.rejected[f.Law] || f.wonUnopposed() }

// wonUnopposed reports that the exponential is in use, on enough failures, because
// no law with a shape has a fit: as when all the failures came at one age.
func (f *fitting) wonUnopposed() bool {
	return (f.Basis == "lowest_aic" || f.Basis == "no_other_fit") && f.Law == string(fit.Exponential) && len(f.fits) == 1 && len(f.Laws) > 1
}

// quantile checks a doubted law against the Kaplan-Meier estimate. That takes its
// place where they disagree or the records end; elsewhere the bounds cover both.
func (f *fitting) quantile(p float64) fit.Interval {
	fitted := f.selection.Quantile(p)
	if !f.doubted() {
		return fitted
	}
	observed := f.sample.Quantile(p, f.study.Confidence)
	if fitted.Value < observed.Lower || fitted.Value > observed.Upper || math.IsNaN(observed.Value) && !(fitted.Value <= f.sample.Longest()) {
		return observed
	}
	return fit.Interval{Value: fitted.Value, Lower: min(fitted.Lower, observed.Lower), Upper: max(fitted.Upper, observed.Upper)}
}

// mean lets no doubted law say how long most parts last if most are still running.
func (f *fitting) mean() fit.Interval {
	mean, oldest := f.selection.Mean(), f.sample.Longest()
	if !f.doubted() {
		return mean
	}
	if running := f.sample.Reliability(oldest, f.study.Confidence); running.Value > 0.5 {
		return fit.Interval{Value: math.NaN(), Lower: min(mean.Lower, oldest*running.Lower), Upper: math.NaN()}
	}
	return mean
}

// oldest is the greatest age on record. Parts that cannot be told apart have no
// ages, and take the mean time for which one was watched.
func (f *fitting) oldest() float64 {
	installed := 0
	for i := 0; f.part.Source == lives.FromRate && i < len(f.part.InService); i++ {
		installed += f.part.InService[i].Count
	}
	if installed > 0 {
		return f.part.PartTime / float64(installed)
	}
	return f.sample.Longest()
}

func (f *fitting) withinReach(figure fit.Interval) result.Estimate {
	if f.lawIsNamed() {
		return WithinReach(figure, f.oldest())
	}
	return Capped(figure, f.oldest())
}

// Capped is WithinReach with a limit on the lower bound too.
func Capped(life fit.Interval, oldest float64) result.Estimate {
	e := WithinReach(life, oldest)
	if e.Value == nil && e.Lower != nil {
		e.Lower = new(min(*e.Lower, farthestBound*oldest))
	}
	return e
}

// WithinReach turns a life far beyond the oldest age on record into "at least".
func WithinReach(life fit.Interval, oldest float64) result.Estimate {
	switch {
	case life.Value <= FarthestEstimate*oldest:
		return figure.Interval(life)
	case life.Lower > 0:
		return result.Estimate{Lower: figure.Finite(life.Lower)}
	}
	return result.Estimate{}
}
