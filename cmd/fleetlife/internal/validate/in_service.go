package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"fleetlife/cmd/fleetlife/internal/validate/lifetest"
	"fleetlife/compute"
	"fleetlife/fit"
	"fleetlife/ingest/record"
)

// A stressTrial runs parts at the loads 2, 3 and 4 up to an age, for service at 1. Each mode
// is Weibull of shape 2, with a scale that is a power of the load.
type stressTrial struct {
	name, law string
	parts     int
	end       float64
	modes     []stressMode
}

type stressMode struct{ scale, exponent float64 }

func (m stressMode) at(load float64) fit.Law {
	return lifetest.Law(fit.Weibull, 2, m.scale*math.Pow(load, m.exponent))
}

// The first mode rules in service, and the second from a load of 2.5.
var mild, steep = stressMode{1, -1}, stressMode{6.25, -3}

var stressTrials = []stressTrial{
	{"24, one mode, stopped", "weibull", 24, 0.35, []stressMode{mild}},
	{"45, two modes, all failed", "weibull", 45, math.Inf(1), []stressMode{mild, steep}},
	{"60, two modes, stopped", "weibull", 60, 0.3, []stressMode{mild, steep}},
	{"45, two modes, not told", "", 45, math.Inf(1), []stressMode{mild, steep}},
}

func (t stressTrial) records(random *rand.Rand) *record.Data {
	data, load := noRecords(), record.Factor{Name: "load"}
	data.Components, data.Modes = []string{"part"}, []string{"", "1", "2"}
	for i := range t.parts {
		life := record.Life{Time: t.end, Count: 1}
		load.OfLives = append(load.OfLives, float64(2+i%3))
		for k, m := range t.modes {
			if age := m.at(load.OfLives[i]).Quantile(random.Float64()); age < life.Time {
				life.Time, life.Failed, life.Mode = age, true, uint16(k+1)
			}
		}
		data.Lives = append(data.Lives, life)
	}
	data.Factors, data.Study.Bounds = []record.Factor{load}, string(fit.Adjusted)
	data.Study.Components = []record.ComponentSpec{{Name: "part", Law: t.law, Factors: []record.FactorSpec{{Name: "load", Relation: "power", Value: new(1.0)}}}}
	return data
}

func printInService(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Parts | Mean | Median | B10 | R at the first age given | Lower bound of B10 too high |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|")
	worst := 100.0
	for seed, t := range stressTrials {
		var laws []fit.Law
		for _, m := range t.modes {
			laws = append(laws, m.at(1))
		}
		truth, random := series(laws), rand.New(rand.NewPCG(7, uint64(seed)))
		trueMean, trueMedian, trueB10 := truth.mean(), truth.quantile(0.5), truth.quantile(0.1)
		var mean, median, b10, reliability, rash tally
		for range trials {
			r := mustRun(t.records(random), compute.Options{FitsOnly: true}).Components[0].Regression
			if r == nil || len(r.Points) == 0 {
				continue
			}
			mean.holdEstimate(r.Mean, trueMean)
			median.holdEstimate(r.Median, trueMedian)
			b10.holdEstimate(r.B10, trueB10)
			reliability.holdEstimate(r.Points[0].Reliability, truth(r.Points[0].T))
			rash.add(r.B10.Lower != nil && *r.B10.Lower > trueB10)
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v |\n", t.name, mean, median, b10, reliability, rash)
		worst = min(worst, mean.percent(), median.percent(), b10.percent(), reliability.percent())
	}
	return worst >= floor
}
