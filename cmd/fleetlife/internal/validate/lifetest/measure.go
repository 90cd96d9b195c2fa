package lifetest

import (
	"hash/fnv"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"

	"fleetlife/fit"
)

// Weibull and Normal are the true laws of the published tables.
var (
	Weibull = Law(fit.Weibull, 2, 1000)
	Normal  = Law(fit.Normal, 1000, 150)
)

// Law takes the parameters in the family's order, and panics if they make no law.
func Law(family fit.Family, values ...float64) fit.Law {
	params := map[string]float64{}
	for i, name := range family.ParamNames() {
		params[name] = values[i]
	}
	law, err := fit.NewLaw(family, params)
	if err != nil {
		panic(err)
	}
	return law
}

// Shares runs a number of trials and returns how often each of the judge's
// verdicts was true, and among how many trials. The judge returns nil to pass
// one over. Each trial has its own seed, so the cores do not matter.
func Shares(name string, trials int, judge func(random *rand.Rand) []bool) (shares []float64, judged int) {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	seed := hash.Sum64()
	verdicts := make([][]bool, trials)
	var group sync.WaitGroup
	workers := runtime.GOMAXPROCS(0)
	for first := range workers {
		group.Go(func() {
			for i := first; i < trials; i += workers {
				verdicts[i] = judge(rand.New(rand.NewPCG(seed, rand.NewPCG(seed, uint64(i)).Uint64())))
			}
		})
	}
	group.Wait()
	for _, verdict := range verdicts {
		if verdict == nil {
			continue
		}
		if judged++; shares == nil {
			shares = make([]float64, len(verdict))
		}
		for i, yes := range verdict {
			if yes {
				shares[i]++
			}
		}
	}
	for i := range shares {
		shares[i] /= float64(judged)
	}
	return shares, judged
}

// Fit runs one trial and fits the true law's family. It is nil if fewer than
// two parts failed, or there is no estimate.
func (d Design) Fit(law fit.Law, method fit.Method, random *rand.Rand) *fit.Fit {
	return d.fitWith(law, fit.Options{Bounds: method}, random)
}

func (d Design) fitWith(law fit.Law, options fit.Options, random *rand.Rand) *fit.Fit {
	sample, err := fit.NewSample(d.Run(law, random))
	if err != nil {
		panic(err)
	}
	f, err := sample.Fit(law.Family(), options)
	if err != nil || sample.Failures() < 2 {
		return nil
	}
	return f
}

// A Coverage is how often 90% bounds lay wholly above or below the truth.
type Coverage struct{ Above, Below float64 }

// Held is how often the bounds held the truth.
func (c Coverage) Held() float64 { return 1 - c.Above - c.Below }

// Misses says whether bounds lie above the truth, and whether below.
func Misses(bounds fit.Interval, truth float64) []bool {
	return []bool{bounds.Lower > truth, bounds.Upper < truth}
}

// Coverages measures the bounds on the law's parameters, and on "mean" and
// "b10". Every method sees the same trials.
func (d Design) Coverages(law fit.Law, method fit.Method, trials int) (map[string]Coverage, int) {
	return d.HeldCoverages(law, fit.Options{Bounds: method}, trials)
}

// HeldCoverages is Coverages for a fit that may hold some parameters.
func (d Design) HeldCoverages(law fit.Law, options fit.Options, trials int) (map[string]Coverage, int) {
	truths := append(law.Params(), fit.Param{Name: "mean", Value: law.Mean()}, fit.Param{Name: "b10", Value: law.Quantile(0.1)})
	shares, judged := Shares(d.Name+string(law.Family()), trials, func(random *rand.Rand) (verdicts []bool) {
		f := d.fitWith(law, options, random)
		if f == nil {
			return nil
		}
		for i, e := range append(f.Params, fit.Estimate{Interval: f.Mean}, fit.Estimate{Interval: f.B10}) {
			verdicts = append(verdicts, Misses(e.Interval, truths[i].Value)...)
		}
		return verdicts
	})
	coverages := map[string]Coverage{}
	for i, truth := range truths[:len(shares)/2] {
		coverages[truth.Name] = Coverage{shares[2*i], shares[2*i+1]}
	}
	return coverages, judged
}

// Alarms measures how often the test of fit rejects the true law at the 5%
// level, and how often a life is flagged as an outlier.
func (d Design) Alarms(law fit.Law, trials int) (rejected, flagged float64) {
	shares, judged := Shares(d.Name+string(law.Family()), trials, func(random *rand.Rand) []bool {
		f := d.Fit(law, fit.Fisher, random)
		if f == nil {
			return nil
		}
		goodness, ok := f.Goodness()
		if !ok {
			return nil
		}
		return []bool{goodness.PValue <= 0.05, len(f.Outliers()) > 0}
	})
	if judged == 0 {
		return math.NaN(), math.NaN()
	}
	return shares[0], shares[1]
}

// Comparisons measures, on two groups of one law, how often the corrected and
// the textbook test call them different at the 5% level, and how often the
// bounds on the ratio of their means hold 1.
func (d Design) Comparisons(law fit.Law, trials int) (corrected, textbook, held float64) {
	shares, judged := Shares(d.Name+"groups", trials, func(random *rand.Rand) []bool {
		var groups [2]*fit.Sample
		var fits [2]*fit.Fit
		var err error
		for i := range groups {
			if groups[i], err = fit.NewSample(d.Run(law, random)); err != nil {
				panic(err)
			}
			if fits[i], err = groups[i].Fit(law.Family(), fit.Options{Bounds: fit.Adjusted}); err != nil {
				return nil
			}
		}
		c, err := fit.Compare(groups[:], law.Family(), fit.Options{})
		if err != nil {
			return nil
		}
		ratio := fit.MeanRatio(fits[0], fits[1])
		return []bool{c.PValue <= 0.05, c.ChiSquaredPValue <= 0.05, !(ratio.Lower > 1 || ratio.Upper < 1)}
	})
	if judged == 0 {
		return math.NaN(), math.NaN(), math.NaN()
	}
	return shares[0], shares[1], shares[2]
}

// A LawCase is a trial whose true family is told, with the options of its fit.
type LawCase struct {
	Case
	Options fit.Options
}

// LawCases try the laws that are fitted by numerical derivatives or by pivots.
func LawCases() (cases []LawCase) {
	type params = map[string]float64
	add := func(name string, law fit.Law, design Design, method fit.Method, held params) {
		cases = append(cases, LawCase{Case{name, law, design}, fit.Options{Bounds: method, Held: held}})
	}
	for _, law := range []fit.Law{
		Law(fit.InverseGaussian, 1000, 0.5), Law(fit.BirnbaumSaunders, 1000, 0.5),
	} {
		add(string(law.Family()), law, StopAtFailure(8, 8), fit.Calibrated, nil)
		add(string(law.Family()), law, StopAtFailure(8, 8), fit.Adjusted, nil)
		add(string(law.Family()), law, RandomCensoring(10, 20), fit.Adjusted, nil)
	}
	limited := Law(fit.WeibullLimited, 1.5, 1000, 0.3)
	add("weibull_limited", limited, StopAtTime(29, 100), fit.Likelihood, nil)
	shifted := Law(fit.Weibull3, 1, 1000, 500)
	add("weibull3, shape 1", shifted, StopAtFailure(6, 6), fit.Calibrated, params{"shape": 1})
	add("weibull3, shape 1", shifted, RandomCensoring(10, 20), fit.Calibrated, params{"shape": 1})
	return cases
}
