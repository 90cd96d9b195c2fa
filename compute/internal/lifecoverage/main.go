// Lifecoverage simulates field trials, runs them through compute.Run, and prints
// the tables of docs/validation.md on what a report claims beyond a fit: lives from
// under three failures, replacement ages, groups, and parts dead on arrival.
//
// Usage:
//
//	go run ./compute/internal/lifecoverage [-trials N]
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"strconv"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute"
	"fleetlife/ingest"
)

var trials = flag.Int("trials", 1000, "simulated trials of each design")

func main() {
	flag.Parse()
	printFewFailures()
	printReplacement()
	printGroups()
	printDeadOnArrival()
}

// A law is a true distribution of life. They are gonum's, not the product's own.
type law interface {
	Quantile(float64) float64
	CDF(float64) float64
	Mean() float64
}

func weibull(shape float64) law { return distuv.Weibull{K: shape, Lambda: 1000} }

// watch follows parts until the share failed is expected to be reached.
func watch(truth law, parts int, failed float64, group int32, random *rand.Rand) (lives []ingest.Life) {
	end, left := truth.Quantile(failed), ingest.Life{Group: group}
	for range parts {
		if age := truth.Quantile(random.Float64()); age < end {
			lives = append(lives, ingest.Life{Time: age, Failed: true, Count: 1, Group: group})
		} else {
			left.Time, left.Count = end, left.Count+1
		}
	}
	if left.Count > 0 {
		lives = append(lives, left)
	}
	return lives
}

// run reports on each trial as one component of a study with the default laws.
func run(spec ingest.ComponentSpec, trial func(*rand.Rand) []ingest.Life) []*compute.Component {
	data := &ingest.Data{Groups: []string{""}, Positions: []string{""}, Tables: make([]ingest.Table, 1), Study: ingest.Study{
		TimeUnit: "hours", Confidence: 0.9, Bounds: "calibrated", Laws: []string{"weibull", "normal", "lognormal", "exponential"},
	}}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range *trials {
		spec.Name = strconv.Itoa(i)
		data.Components, data.Study.Components = append(data.Components, spec.Name), append(data.Study.Components, spec)
		for _, life := range trial(random) {
			life.Component = int32(i)
			data.Lives = append(data.Lives, life)
			for int(life.Group) >= len(data.Groups) {
				data.Groups = append(data.Groups, strconv.Itoa(len(data.Groups)))
			}
		}
	}
	results, err := compute.Run(data, compute.Options{FitsOnly: spec.PlannedCost == nil})
	if err != nil {
		log.Fatal(err)
	}
	return results.Components
}

func holds(e compute.Estimate, truth float64) bool {
	return (e.Lower == nil || *e.Lower <= truth) && (e.Upper == nil || *e.Upper >= truth)
}

// A tally is how often something was so.
type tally struct{ yes, all float64 }

func (t *tally) add(yes bool) {
	if t.all++; yes {
		t.yes++
	}
}

func (t tally) String() string {
	if t.all == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f", 100*t.yes/t.all)
}

func printFewFailures() {
	fmt.Println("| True Weibull shape | Parts, with 1.5 failures expected | Mean | Median | B10 |\n|---|--:|--:|--:|--:|")
	for _, shape := range []float64{0.7, 1, 3} {
		for _, parts := range []int{8, 200} {
			truth := weibull(shape)
			var mean, median, b10 tally
			for _, c := range run(ingest.ComponentSpec{}, func(r *rand.Rand) []ingest.Life { return watch(truth, parts, 1.5/float64(parts), 0, r) }) {
				mean.add(holds(c.Headline.Mean, truth.Mean()))
				median.add(holds(c.Headline.Median, truth.Quantile(0.5)))
				b10.add(holds(c.Headline.B10, truth.Quantile(0.1)))
			}
			fmt.Printf("| %g | %d | %v | %v | %v |\n", shape, parts, mean, median, b10)
		}
	}
}

func printReplacement() {
	const planned, failure = 100.0, 1000.0
	fmt.Println("\n| True law | Failed | Advised | Advised, and in truth a loss | Bounds hold the saving |\n|---|---|--:|--:|--:|")
	for _, d := range []struct {
		name   string
		truth  law
		parts  int
		failed float64
	}{
		{"exponential", weibull(1), 10, 1}, {"exponential", weibull(1), 100, 0.2}, {"Weibull 1.5", weibull(1.5), 20, 1},
		{"Weibull 3", weibull(3), 20, 1}, {"Weibull 3", weibull(3), 50, 0.3},
		{"lognormal 0.5", distuv.LogNormal{Mu: 7, Sigma: 0.5}, 20, 1}, {"lognormal 1", distuv.LogNormal{Mu: 7, Sigma: 1}, 60, 0.3},
	} {
		var advised, loss, held tally
		spec := ingest.ComponentSpec{PlannedCost: new(planned), FailureCost: new(failure)}
		for _, c := range run(spec, func(r *rand.Rand) []ingest.Life { return watch(d.truth, d.parts, d.failed, 0, r) }) {
			r, saving := c.Replacement, math.NaN()
			if r.Age.Value != nil {
				used := quad.Fixed(func(t float64) float64 { return 1 - d.truth.CDF(t) }, 0, *r.Age.Value, 200, nil, 0)
				saving = 1 - (planned+(failure-planned)*d.truth.CDF(*r.Age.Value))/used*d.truth.Mean()/failure
				held.add(holds(r.Saving, saving))
			}
			advised.add(r.Advised)
			loss.add(r.Advised && saving <= 0)
		}
		fmt.Printf("| %s | %g of %d | %v | %v | %v |\n", d.name, d.failed*float64(d.parts), d.parts, advised, loss, held)
	}
}

func printGroups() {
	fmt.Println("\n| Groups of one Weibull law | Log-rank used | Called different | Bounds hold the share failed |\n|---|--:|--:|--:|")
	truth := weibull(2)
	for _, d := range []struct {
		name          string
		groups, parts int
		failed        [2]float64 // of the even and the odd groups
	}{
		{"2 of 5 lives", 2, 5, [2]float64{1, 1}}, {"2 of 30; 70% and 10% failed", 2, 30, [2]float64{0.7, 0.1}},
		{"6 of 10; 20% failed", 6, 10, [2]float64{0.2, 0.2}}, {"40 of 4; 50% and 20% failed", 40, 4, [2]float64{0.5, 0.2}},
	} {
		var logRank, differ, held tally
		for _, c := range run(ingest.ComponentSpec{}, func(r *rand.Rand) (lives []ingest.Life) {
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
		fmt.Printf("| %s | %v | %v | %v |\n", d.name, logRank, differ, held)
	}
}

func printDeadOnArrival() {
	fmt.Println("\n| Parts | True share | Bounds hold it, where any part was dead |\n|--:|--:|--:|")
	for _, d := range []struct {
		parts int
		share float64
	}{{15, 0.1}, {50, 0.1}, {200, 0.02}} {
		var held tally
		for _, c := range run(ingest.ComponentSpec{}, func(r *rand.Rand) []ingest.Life {
			dead := distuv.Binomial{N: float64(d.parts), P: d.share, Src: r}.Rand()
			lives := watch(weibull(2), d.parts-int(dead), 0.01, 0, r)
			for range int(dead) {
				lives = append(lives, ingest.Life{Failed: true, Count: 1})
			}
			return lives
		}) {
			if c.DeadOnArrival.Value != nil {
				held.add(holds(c.DeadOnArrival, d.share))
			}
		}
		fmt.Printf("| %d | %g | %v |\n", d.parts, d.share, held)
	}
}
