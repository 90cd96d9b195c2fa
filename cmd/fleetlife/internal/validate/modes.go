package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"fleetlife/cmd/fleetlife/internal/validate/lifetest"
	"fleetlife/fit"
	"fleetlife/ingest/record"
)

// A modeTrial runs parts with competing modes up to an age. The distribution of
// each mode is left to the data, among the four that a study tries by default.
type modeTrial struct {
	name  string
	parts int
	end   float64
	laws  []fit.Law
}

var (
	early, wearOut = lifetest.Law(fit.Weibull, 0.8, 1.5), lifetest.Law(fit.Weibull, 4, 1)
	fatigue        = lifetest.Law(fit.Lognormal, 0.3, 0.6)
)

var modeTrials = []modeTrial{
	{"15, two modes, all failed", 15, math.Inf(1), []fit.Law{early, wearOut}},
	{"30, two modes, stopped", 30, 0.95, []fit.Law{early, wearOut}},
	{"40, three modes, stopped", 40, 1, []fit.Law{early, wearOut, fatigue}},
}

func (t modeTrial) simulate(random *rand.Rand) (lives []record.Life) {
	for range t.parts {
		life := record.Life{Time: t.end, Count: 1}
		for i, law := range t.laws {
			if age := law.Quantile(random.Float64()); age < life.Time {
				life.Time, life.Failed, life.Mode = age, true, uint16(i+1)
			}
		}
		lives = append(lives, life)
	}
	return lives
}

func series(laws []fit.Law) survival {
	return func(t float64) float64 {
		r := 1.0
		for _, law := range laws {
			r *= law.Reliability(t)
		}
		return r
	}
}

func printModes(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Parts | Mean, all modes | B10, all modes | Mean without the first | Its ratio | Ratio of B10 |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|")
	worst := 100.0
	for seed, t := range modeTrials {
		var mean, b10, rest, meanRatio, b10Ratio tally
		random, all, without := rand.New(rand.NewPCG(3, uint64(seed))), series(t.laws), series(t.laws[1:])
		allMean, allB10, restMean, restB10 := all.mean(), all.quantile(0.1), without.mean(), without.quantile(0.1)
		for _, c := range components(trials, record.ComponentSpec{}, random, t.simulate) {
			if c.AllModes == nil {
				continue
			}
			mean.holdEstimate(c.AllModes.Mean, allMean)
			b10.holdEstimate(c.AllModes.B10, allB10)
			for _, m := range c.Modes {
				if m.Name == "1" {
					rest.holdEstimate(m.Without.Mean, restMean)
					meanRatio.holdEstimate(m.Without.MeanRatio, restMean/allMean)
					b10Ratio.holdEstimate(m.Without.B10Ratio, restB10/allB10)
				}
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v |\n", t.name, mean, b10, rest, meanRatio, b10Ratio)
		worst = min(worst, mean.percent(), b10.percent(), rest.percent(), meanRatio.percent(), b10Ratio.percent())
	}
	return worst >= floor
}
