package lifetest

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"fleetlife/fit"
)

// A Case is a true law under a design.
type Case struct {
	Name   string
	Law    fit.Law
	Design Design
}

// HeadlineCases are the trials in which the true law is not told. The last ones
// have a law that is not among those tried.
func HeadlineCases() []Case {
	weibull := func(shape float64) fit.Law { return Law(fit.Weibull, shape, 1000) }
	lognormal := func(sigma float64) fit.Law { return Law(fit.Lognormal, 7, sigma) }
	return []Case{
		{"exponential", weibull(1), Batches(20, 2000)},
		{"exponential", weibull(1), StopAtFailure(10, 10)},
		{"Weibull 0.7", weibull(0.7), RandomCensoring(15, 30)},
		{"Weibull 1.3", weibull(1.3), StopAtFailure(10, 10)},
		{"Weibull 1.5", weibull(1.5), Batches(10, 100)},
		{"Weibull 2", weibull(2), Batches(20, 500)},
		{"Weibull 2", weibull(2), StopAtFailure(5, 5)},
		{"Weibull 2", weibull(2), Logbook(12)},
		{"Weibull 2", weibull(2), LateEntry(40)},
		{"Weibull 2", weibull(2), Inspections(5, 30, true)},
		{"Weibull 3", weibull(3), StopAtFailure(40, 40)},
		{"Weibull 4", weibull(4), StopAtTime(6, 30)},
		{"lognormal 0.7", lognormal(0.7), Batches(15, 60)},
		{"lognormal 0.5", lognormal(0.5), StopAtFailure(15, 15)},
		{"lognormal 1", lognormal(1), StopAtTime(30, 100)},
		{"lognormal 1", lognormal(1), StopAtFailure(30, 30)},
		{"normal", Normal, StopAtFailure(20, 20)},
		{"normal", Normal, Batches(12, 100)},
		{"gamma 3", Law(fit.Gamma, 3, 300), RandomCensoring(20, 40)},
		{"loglogistic 3", Law(fit.Loglogistic, 3, 1000), Batches(20, 60)},
	}
}

// A Headline is how the bounds on the mean, the median and B10 fared.
type Headline struct {
	// Selected allow for the choice of law, and Alone are the chosen law's own.
	Selected, Alone [3]Coverage
	// Width is the geometric mean of the selected bounds' width, on the logarithmic
	// scale, over that of the envelope of all laws within 3 of the lowest AIC.
	Width float64
}

// Headlines chooses among a study's four default laws by AIC, as a report does,
// and bounds the chosen one by the method.
func (d Design) Headlines(law fit.Law, method fit.Method, trials int) Headline {
	truths := [...]float64{law.Mean(), law.Quantile(0.5), law.Quantile(0.1)}
	var mutex sync.Mutex
	var logRatios []float64
	shares, _ := Shares(d.Name+string(law.Family())+"headline", trials, func(random *rand.Rand) (verdicts []bool) {
		fits := fitDefaults(d.Run(law, random))
		if len(fits) == 0 {
			return nil
		}
		fits[0] = fits[0].WithBounds(method)
		s := fit.Select(fits[0], fits[1:]...)
		alone := figures(fits[0])
		envelope := alone
		for _, f := range fits[1:] {
			if f.AIC < fits[0].AIC+3 {
				for i, v := range figures(f.WithBounds(fit.Adjusted)) {
					envelope[i].Lower, envelope[i].Upper = min(envelope[i].Lower, v.Lower), max(envelope[i].Upper, v.Upper)
				}
			}
		}
		for i, v := range [...]fit.Interval{s.Mean(), s.Quantile(0.5), s.Quantile(0.1)} {
			verdicts = slices.Concat(verdicts, Misses(v, truths[i]), Misses(alone[i], truths[i]))
			if ratio := math.Log(math.Log(v.Upper/v.Lower) / math.Log(envelope[i].Upper/envelope[i].Lower)); math.Abs(ratio) < math.Inf(1) {
				mutex.Lock()
				logRatios = append(logRatios, ratio)
				mutex.Unlock()
			}
		}
		return verdicts
	})
	var h Headline
	for i := range truths {
		h.Selected[i], h.Alone[i] = Coverage{shares[4*i], shares[4*i+1]}, Coverage{shares[4*i+2], shares[4*i+3]}
	}
	slices.Sort(logRatios) // the order of a sum must not depend on the cores
	h.Width = math.Exp(stat.Mean(logRatios, nil))
	return h
}

func figures(f *fit.Fit) [3]fit.Interval { return [...]fit.Interval{f.Mean, f.Quantile(0.5), f.B10} }

// fitDefaults returns the fits in order of AIC, or none with under three failures.
func fitDefaults(lives []fit.Life) (fits []*fit.Fit) {
	sample, err := fit.NewSample(lives)
	if err != nil {
		panic(err)
	}
	for _, family := range []fit.Family{fit.Weibull, fit.Normal, fit.Lognormal, fit.Exponential} {
		if f, err := sample.Fit(family, fit.Options{Bounds: fit.Fisher}); err == nil && sample.Failures() >= 3 {
			fits = append(fits, f)
		}
	}
	slices.SortStableFunc(fits, func(a, b *fit.Fit) int { return cmp.Compare(a.AIC, b.AIC) })
	return fits
}
