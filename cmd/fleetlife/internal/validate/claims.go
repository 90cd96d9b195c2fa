package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"fleetlife/ingest/record"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// A law is a true distribution of life. They are gonum's, not the product's own.
type law interface {
	Quantile(float64) float64
	CDF(float64) float64
	Mean() float64
}

func weibullOf(shape float64) law { return distuv.Weibull{K: shape, Lambda: 1000} }

// watch follows parts until the share failed is expected to be reached.
func watch(truth law, parts int, failed float64, group int32, random *rand.Rand) (lives []record.Life) {
	end, left := truth.Quantile(failed), record.Life{Group: group}
	for range parts {
		if age := truth.Quantile(random.Float64()); age < end {
			lives = append(lives, record.Life{Time: age, Failed: true, Count: 1, Group: group})
		} else {
			left.Time, left.Count = end, left.Count+1
		}
	}
	if left.Count > 0 {
		lives = append(lives, left)
	}
	return lives
}

func printFewFailures(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| True Weibull shape | Parts, with 1.5 failures expected | Mean | Median | B10 |\n|---|--:|--:|--:|--:|")
	for _, shape := range []float64{0.7, 1, 3} {
		for _, parts := range []int{8, 200} {
			truth := weibullOf(shape)
			var mean, median, b10 tally
			for _, c := range components(trials, record.ComponentSpec{}, rand.New(rand.NewPCG(1, 2)), func(r *rand.Rand) []record.Life { return watch(truth, parts, 1.5/float64(parts), 0, r) }) {
				mean.add(holds(c.Headline.Mean, truth.Mean()))
				median.add(holds(c.Headline.Median, truth.Quantile(0.5)))
				b10.add(holds(c.Headline.B10, truth.Quantile(0.1)))
			}
			fmt.Fprintf(w, "| %g | %d | %v | %v | %v |\n", shape, parts, mean, median, b10)
		}
	}
	return true
}

func printReplacement(w io.Writer, trials int) bool {
	const planned, failure = 100.0, 1000.0
	fmt.Fprintln(w, "| True law | Failed | Advised | Advised, and in truth a loss | Bounds hold the saving |\n|---|---|--:|--:|--:|")
	for _, d := range []struct {
		name   string
		truth  law
		parts  int
		failed float64
	}{
		{"exponential", weibullOf(1), 10, 1}, {"exponential", weibullOf(1), 100, 0.2}, {"Weibull 1.5", weibullOf(1.5), 20, 1},
		{"Weibull 3", weibullOf(3), 20, 1}, {"Weibull 3", weibullOf(3), 50, 0.3},
		{"lognormal 0.5", distuv.LogNormal{Mu: 7, Sigma: 0.5}, 20, 1}, {"lognormal 1", distuv.LogNormal{Mu: 7, Sigma: 1}, 60, 0.3},
	} {
		var advised, loss, held tally
		spec := record.ComponentSpec{PlannedCost: new(planned), FailureCost: new(failure)}
		for _, c := range components(trials, spec, rand.New(rand.NewPCG(1, 2)), func(r *rand.Rand) []record.Life { return watch(d.truth, d.parts, d.failed, 0, r) }) {
			r, saving := c.Replacement, math.NaN()
			if r.Age.Value != nil {
				used := quad.Fixed(func(t float64) float64 { return 1 - d.truth.CDF(t) }, 0, *r.Age.Value, 200, nil, 0)
				saving = 1 - (planned+(failure-planned)*d.truth.CDF(*r.Age.Value))/used*d.truth.Mean()/failure
				held.add(holds(r.Saving, saving))
			}
			advised.add(r.Advised)
			loss.add(r.Advised && saving <= 0)
		}
		fmt.Fprintf(w, "| %s | %g of %d | %v | %v | %v |\n", d.name, d.failed*float64(d.parts), d.parts, advised, loss, held)
	}
	return true
}

func printLogRank(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Groups of one Weibull law | Log-rank used | Called different | Bounds hold the share failed |\n|---|--:|--:|--:|")
	truth := weibullOf(2)
	for _, d := range []struct {
		name          string
		groups, parts int
		failed        [2]float64 // of the even and the odd groups
	}{
		{"2 of 5 lives", 2, 5, [2]float64{1, 1}}, {"2 of 30; 70% and 10% failed", 2, 30, [2]float64{0.7, 0.1}},
		{"6 of 10; 20% failed", 6, 10, [2]float64{0.2, 0.2}}, {"40 of 4; 50% and 20% failed", 40, 4, [2]float64{0.5, 0.2}},
	} {
		var logRank, differ, held tally
		for _, c := range components(trials, record.ComponentSpec{}, rand.New(rand.NewPCG(1, 2)), func(r *rand.Rand) (lives []record.Life) {
			for g := range d.groups {
				lives = append(lives, watch(truth, d.parts, d.failed[g%2], int32(g+1), r)...)
			}
			return lives
		}) {
			if test := c.Comparison; test != nil {
				logRank.add(test.Test == "log_rank")
				differ.add(test.Differ)
				for _, g := range test.Failed {
					held.add(holds(g.Share, truth.CDF(*test.Age)))
				}
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v |\n", d.name, logRank, differ, held)
	}
	return true
}

func printDeadOnArrival(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Parts | True share | Bounds hold it, where any part was dead |\n|--:|--:|--:|")
	for _, d := range []struct {
		parts int
		share float64
	}{{15, 0.1}, {50, 0.1}, {200, 0.02}} {
		var held tally
		for _, c := range components(trials, record.ComponentSpec{}, rand.New(rand.NewPCG(1, 2)), func(r *rand.Rand) []record.Life {
			dead := distuv.Binomial{N: float64(d.parts), P: d.share, Src: r}.Rand()
			lives := watch(weibullOf(2), d.parts-int(dead), 0.01, 0, r)
			for range int(dead) {
				lives = append(lives, record.Life{Failed: true, Count: 1})
			}
			return lives
		}) {
			if c.DeadOnArrival.Value != nil {
				held.add(holds(c.DeadOnArrival, d.share))
			}
		}
		fmt.Fprintf(w, "| %d | %g | %v |\n", d.parts, d.share, held)
	}
	return true
}
