// Command systemcoverage prints how often a system's 90% confidence intervals hold
// the truth, on simulated lives of components in series or in parallel.
//
//	go run ./compute/internal/systemcoverage -trials 400
package main

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"regexp"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/numeric/known"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/models"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A design is a system of components that all have one true law.
type design struct {
	law        fit.Law
	named      bool // the study names the law's family
	kind       string
	components int
	// Each component's trial has so many parts, and stops after so many failures or,
	// by the clock, at the time when that many are expected.
	parts, failures int
	byClock         bool
}

var (
	weibull     = known.Law(fit.Weibull, 2, 1000)
	exponential = known.Law(fit.Exponential, 1000)
	lognormal   = known.Law(fit.Lognormal, 7, 0.7)
)

var designs = []design{
	{weibull, true, "series", 2, 15, 15, false},
	{weibull, true, "series", 8, 10, 10, false},
	{weibull, true, "series", 2, 3, 3, false},
	{weibull, true, "series", 8, 3, 3, false},
	{exponential, true, "series", 2, 20, 3, false},
	{exponential, true, "series", 8, 20, 3, false},
	{exponential, true, "series", 8, 40, 5, true},
	{weibull, false, "series", 2, 15, 15, false},
	{weibull, false, "series", 8, 10, 10, false},
	{lognormal, false, "series", 8, 10, 10, false},
	{weibull, false, "series", 8, 40, 10, true},
	{weibull, false, "parallel", 2, 10, 10, false},
	{weibull, false, "series", 2, 3, 3, false},
	{weibull, false, "series", 8, 3, 3, false},
	{exponential, false, "series", 2, 3, 3, false},
	{exponential, false, "series", 8, 3, 3, false},
	{weibull, false, "series", 2, 20, 3, false},
	{weibull, false, "series", 8, 20, 3, false},
}

func (d design) String() string {
	return fmt.Sprintf("%d in %s | %s, %s | %d of %d%s", d.components, d.kind, d.law.Family(),
		map[bool]string{true: "named", false: "chosen"}[d.named], d.failures, d.parts, map[bool]string{true: ", by the clock"}[d.byClock])
}

// data simulates one trial of each component.
func (d design) data(random *rand.Rand, times []float64) *ingest.Data {
	data := &ingest.Data{
		Study:  ingest.Study{TimeUnit: "hours", HoursPerDay: 24, Confidence: 0.9, Bounds: "fisher", Laws: []string{"weibull", "normal", "lognormal", "exponential"}},
		Groups: []string{""}, Positions: []string{""}, Tables: []ingest.Table{{}},
	}
	structure := ingest.Block{Kind: d.kind}
	for c := range d.components {
		name, ages := fmt.Sprint("part ", c), make([]float64, d.parts)
		for i := range ages {
			ages[i] = d.law.Quantile(random.Float64())
		}
		slices.Sort(ages)
		end := ages[d.failures-1]
		if d.byClock {
			end = d.law.Quantile(float64(d.failures) / float64(d.parts))
		}
		for _, age := range ages {
			data.Lives = append(data.Lives, ingest.Life{Time: min(age, end), Component: int32(c), Count: 1, Failed: age <= end})
		}
		spec := ingest.ComponentSpec{Name: name, RepairLaw: "exponential", RepairParams: figure.Numbers{"mean": repairHours}}
		if d.named {
			spec.Law, data.Study.Laws = string(d.law.Family()), []string{string(d.law.Family())}
		}
		data.Components, data.Study.Components = append(data.Components, name), append(data.Study.Components, spec)
		structure.Blocks = append(structure.Blocks, ingest.Block{Kind: "component", Component: name})
	}
	data.Study.Systems = []ingest.SystemSpec{{Times: times, Structure: structure}}
	return data
}

const repairHours = 10

// coverage is the percent of trials in which the bounds held the mean life, R at
// the true B10, R at the true median, and the unavailability. Trials in which a
// component never fails give no figures, and are run again.
func (d design) coverage(trials int) (held [4]float64) {
	diagram := blocks.Block{Kind: blocks.Series, Blocks: []blocks.Block{{Copies: d.components}}}
	if d.kind == "parallel" {
		diagram.Kind = blocks.Parallel
	}
	truth, repaired := blocks.New(diagram, []fit.Law{d.law}), blocks.NewSnapshot(diagram)
	repaired.Set(0, repairHours/d.law.Mean(), 0)
	want := [4]float64{truth.Mean(), 0.9, 0.5, repaired.Point().Unreliability}
	random := rand.New(rand.NewPCG(1, 2))
	for done := 0; done < trials; {
		data, results := d.data(random, []float64{truth.Quantile(0.1), truth.Quantile(0.5)}), result.Results{}
		parts, _, err := fitting.Components(data, lives.Gather(data, nil).Parts, fitting.Options{})
		if err == nil {
			err = models.Solve(models.Inputs{Data: data, Parts: parts}, &results)
		}
		if err != nil {
			log.Fatal(err)
		}
		s := results.Systems[0]
		if s.Repairable == nil {
			continue
		}
		done++
		for i, e := range []result.Estimate{s.MTTF, s.Points[0].Reliability, s.Points[1].Reliability, s.Repairable.Unavailability} {
			if (e.Lower == nil || *e.Lower <= want[i]) && (e.Upper == nil || want[i] <= *e.Upper) {
				held[i] += 100 / float64(trials)
			}
		}
	}
	return held
}

func main() {
	trials := flag.Int("trials", 400, "simulated trials of each design")
	only := flag.String("only", "", "a regular expression for the rows to print")
	flag.Parse()
	wanted, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("| Components | True distribution | Failures | Mean life | R at B10 | R at the median | Availability |")
	fmt.Println("|---|---|---|---:|---:|---:|---:|")
	for _, d := range designs {
		if wanted.MatchString(d.String()) {
			held := d.coverage(*trials)
			fmt.Printf("| %s | %.1f | %.1f | %.1f | %.1f |\n", d, held[0], held[1], held[2], held[3])
		}
	}
}
