package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/modes"
	"fleetlife/compute/internal/numeric/known"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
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
	early, wearOut = known.Law(fit.Weibull, 0.8, 1.5), known.Law(fit.Weibull, 4, 1)
	fatigue        = known.Law(fit.Lognormal, 0.3, 0.6)
)

var modeTrials = []modeTrial{
	{"15, two modes, all failed", 15, math.Inf(1), []fit.Law{early, wearOut}},
	{"30, two modes, stopped", 30, 0.95, []fit.Law{early, wearOut}},
	{"40, three modes, stopped", 40, 1, []fit.Law{early, wearOut, fatigue}},
}

func (t modeTrial) simulate(random *rand.Rand) (observed lives.Observed) {
	for range t.parts {
		life, from := fit.Life{Time: t.end}, lives.Provenance{}
		for i, law := range t.laws {
			if age := law.Quantile(random.Float64()); age < life.Time {
				life, from.Mode = fit.Life{Time: age, Failed: true}, uint16(i+1)
			}
		}
		observed.Lives, observed.Sources = append(observed.Lives, life), append(observed.Sources, from)
	}
	return observed
}

func series(laws []fit.Law) *blocks.System {
	diagram := blocks.Block{Kind: blocks.Series}
	for i := range laws {
		diagram.Blocks = append(diagram.Blocks, blocks.Block{Kind: blocks.Part, Law: i})
	}
	return blocks.New(diagram, laws)
}

func (t *tally) holdEstimate(e result.Estimate, truth float64) {
	if e.Lower != nil || e.Upper != nil {
		t.add((e.Lower == nil || *e.Lower <= truth) && (e.Upper == nil || *e.Upper >= truth))
	}
}

func printModes(trials int) (worst float64) {
	fmt.Println("| Parts | Mean, all modes | B10, all modes | Mean without the first | Its ratio | Ratio of B10 |")
	fmt.Println("|---|--:|--:|--:|--:|--:|")
	worst = 100
	data := &ingest.Data{Modes: []string{"", "first", "second", "third"},
		Study: ingest.Study{Confidence: confidence, Bounds: string(fit.Calibrated), Laws: []string{"weibull", "normal", "lognormal", "exponential"}}}
	for seed, t := range modeTrials {
		var mean, b10, rest, meanRatio, b10Ratio tally
		random, all, without := rand.New(rand.NewPCG(3, uint64(seed))), series(t.laws), series(t.laws[1:])
		// Each mode's fit is a simulation itself, so these trials are fewer.
		for range trials / 4 {
			observed := t.simulate(random)
			sample, _ := fit.NewSample(observed.Lives)
			c := &result.Component{}
			if modes.Analyse(data, &fitting.Part{Part: &lives.Part{}, Sample: sample, Result: c}, observed, false) != nil || c.AllModes == nil {
				continue
			}
			mean.holdEstimate(c.AllModes.Mean, all.Mean())
			b10.holdEstimate(c.AllModes.B10, all.Quantile(0.1))
			for _, m := range c.Modes {
				if m.Name == "first" {
					rest.holdEstimate(m.Without.Mean, without.Mean())
					meanRatio.holdEstimate(m.Without.MeanRatio, without.Mean()/all.Mean())
					b10Ratio.holdEstimate(m.Without.B10Ratio, without.Quantile(0.1)/all.Quantile(0.1))
				}
			}
		}
		fmt.Printf("| %s | %v | %v | %v | %v | %v |\n", t.name, mean, b10, rest, meanRatio, b10Ratio)
		worst = min(worst, mean.percent(), b10.percent(), rest.percent(), meanRatio.percent(), b10Ratio.percent())
	}
	return worst
}
