package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"fleetlife/fit"
	"fleetlife/fit/aft"

	"gonum.org/v1/gonum/stat/distuv"
)

// A factorTrial has two fuels and three loads, in turn. The second fuel and each
// step of load shorten life, and the service load lies a step below those tried.
type factorTrial struct {
	name      string
	parts     int
	lognormal bool
	chosen    bool    // the distribution is left to the data
	fuel      float64 // the logarithm of the second fuel's life ratio
	observe   func(life func(after float64) float64, random *rand.Rand) fit.Life
}

const sigma, perLoad = 0.5, -0.3

func stoppedAt(end float64) func(func(float64) float64, *rand.Rand) fit.Life {
	return func(life func(float64) float64, _ *rand.Rand) fit.Life {
		t := life(0)
		return fit.Life{Time: min(t, end), Failed: t < end}
	}
}

func inspected(life func(float64) float64, _ *rand.Rand) fit.Life {
	const every, end = 0.2, 1.0
	if t := life(0); t < end {
		return fit.Life{Time: every * math.Floor(t/every), To: every * (math.Floor(t/every) + 1)}
	}
	return fit.Life{Time: end}
}

func enteredLate(life func(float64) float64, random *rand.Rand) fit.Life {
	entry := 0.5 * random.Float64()
	t := life(entry)
	return fit.Life{Time: min(t, entry+0.5), Entry: entry, Failed: t < entry+0.5}
}

var factorTrials = []factorTrial{
	{"12, all failed", 12, false, false, -0.4, stoppedAt(math.Inf(1))},
	{"24, stopped at a time", 24, false, false, -0.4, stoppedAt(0.4)},
	{"60, stopped early", 60, false, false, -0.4, stoppedAt(0.2)},
	{"120, stopped at a time", 120, false, false, -0.4, stoppedAt(0.4)},
	{"30, five inspections", 30, false, false, -0.4, inspected},
	{"30, late entry", 30, false, false, -0.4, enteredLate},
	{"24, one fuel seldom fails", 24, false, false, 1.2, stoppedAt(0.6)},
	{"24, lognormal", 24, true, false, -0.4, stoppedAt(0.5)},
	{"24, Weibull, not told", 24, false, true, -0.4, stoppedAt(0.4)},
	{"24, lognormal, not told", 24, true, true, -0.4, stoppedAt(0.5)},
}

// life is the age by which the share p has failed.
func (t factorTrial) life(p, location float64) float64 {
	if t.lognormal {
		return math.Exp(location + sigma*distuv.UnitNormal.Quantile(p))
	}
	return math.Exp(location) * math.Pow(-math.Log1p(-p), sigma)
}

func (t factorTrial) simulate(random *rand.Rand) (lives []fit.Life, factors []aft.Factor) {
	factors = []aft.Factor{{Relation: aft.Category}, {Relation: aft.Linear}}
	for i := range t.parts {
		fuel, load := float64(i%2), float64(1+i%3)
		lives = append(lives, t.observe(func(after float64) float64 {
			for {
				if life := t.life(random.Float64(), t.fuel*fuel+perLoad*load); life > after {
					return life
				}
			}
		}, random))
		factors[0].Values, factors[1].Values = append(factors[0].Values, fuel), append(factors[1].Values, load)
	}
	return lives, factors
}

func printFactors(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Parts | Failures | Fitted | Fuel ratio | Load | σ | Median | B10 | Mean | Ratio, `fisher` | Common σ rejected |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
	worst := 100.0
	for seed, t := range factorTrials {
		options := aft.Options{Families: []fit.Family{fit.Weibull}, Confidence: confidence}
		mean := math.Gamma(1 + sigma)
		if t.lognormal {
			options.Families, mean = []fit.Family{fit.Lognormal}, math.Exp(sigma*sigma/2)
		}
		if t.chosen {
			options.Families = nil
		}
		fisher := options
		fisher.Bounds = fit.Fisher
		var failed, fitted, ratio, load, scatter, median, b10, means, wald, rejected tally
		random, service := rand.New(rand.NewPCG(1, uint64(seed))), []float64{0, 0}
		for range trials {
			lives, factors := t.simulate(random)
			for _, l := range lives {
				failed.add(l.Failed || l.To > 0)
			}
			m, err := aft.Fit(lives, factors, options)
			if fitted.add(err == nil); err != nil {
				continue
			}
			effect, _ := m.Effect([]float64{1, 0}, service)
			ratio.hold(effect, t.fuel)
			effect, _ = m.Effect([]float64{0, 1}, service)
			load.hold(effect, perLoad)
			if !t.chosen {
				scatter.hold(m.Sigma(), sigma)
			}
			median.hold(m.Quantile(0.5, service), t.life(0.5, 0))
			b10.hold(m.Quantile(0.1, service), t.life(0.1, 0))
			means.hold(m.Mean(service), mean)
			if p, ok := m.CommonSigma(); ok {
				rejected.add(p < 0.05)
			}
			m, _ = aft.Fit(lives, factors, fisher)
			effect, _ = m.Effect([]float64{1, 0}, service)
			wald.hold(effect, t.fuel)
		}
		fmt.Fprintf(w, "| %s | %.0f | %v | %v | %v | %v | %v | %v | %v | %v | %v |\n", t.name, failed.yes/float64(trials), fitted, ratio, load, scatter, median, b10, means, wald, rejected)
		worst = min(worst, ratio.percent(), load.percent(), median.percent(), b10.percent(), means.percent())
	}
	return worst >= floor
}
