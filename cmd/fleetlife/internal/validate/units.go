package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"fleetlife/fit"
	"fleetlife/fit/aft"
)

// A unitTrial is a logbook of machines on two oils. Each renews a part with a Weibull life of
// shape 2 and scale 1, times its oil's ratio and a lognormal factor of its own.
type unitTrial struct {
	name             string
	machines, second int // in all, and on the second oil
	time, ratio      float64
}

var unitTrials = []unitTrial{
	{"6 and 6, no effect", 12, 6, 12, 1},
	{"6 and 6, ratio 0.6", 12, 6, 12, 0.6},
	{"6 and 6, short records", 12, 6, 3, 1},
	{"9 and 3", 12, 3, 12, 1},
	{"3 and 3", 6, 3, 12, 1},
	{"20 and 20", 40, 20, 6, 1},
}

func (t unitTrial) simulate(scatter float64, random *rand.Rand) (lives []fit.Life, oil aft.Factor, machines []int) {
	oil.Relation = aft.Category
	for m := range t.machines {
		scale, level := math.Exp(scatter*random.NormFloat64()), 0.0
		if m < t.second {
			scale, level = scale*t.ratio, 1
		}
		for left := t.time; left > 0; {
			life := scale * math.Sqrt(random.ExpFloat64())
			lives, oil.Values, machines = append(lives, fit.Life{Time: min(life, left), Failed: life < left}), append(oil.Values, level), append(machines, m)
			left -= life
		}
	}
	return lives, oil, machines
}

func printUnits(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Machines on each oil | Failures of each | Scatter 0 | 0.2 | 0.4 | 0.4, lives taken as independent |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|")
	met := true
	for seed, t := range unitTrials {
		random, cells := rand.New(rand.NewPCG(5, uint64(seed))), ""
		var failures, independent tally
		for _, scatter := range []float64{0, 0.2, 0.4} {
			var clustered tally
			for range trials {
				lives, oil, machines := t.simulate(scatter, random)
				hold := func(into *tally, clusters []int) {
					if m, err := aft.Fit(lives, []aft.Factor{oil}, aft.Options{Families: []fit.Family{fit.Weibull}, Confidence: confidence, Clusters: clusters}); err == nil {
						effect, _ := m.Effect([]float64{1}, []float64{0})
						into.hold(effect, math.Log(t.ratio))
					}
				}
				if hold(&clustered, machines); scatter == 0.4 {
					hold(&independent, nil)
				}
				failures.yes, failures.all = failures.yes+float64(len(lives)-t.machines), failures.all+float64(t.machines)
			}
			cells += fmt.Sprintf(" %v |", clustered)
			met = met && clustered.percent() >= floor && (t.machines != 12 || clustered.percent() <= 95)
		}
		fmt.Fprintf(w, "| %s | %.0f |%s %v |\n", t.name, failures.yes/failures.all, cells, independent)
	}
	return met
}
