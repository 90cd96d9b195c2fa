package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/cmd/fleetlife/internal/validate/lifetest"
	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest/record"
)

// A systemDesign is a system of components that all have one true law.
type systemDesign struct {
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
	weibull     = lifetest.Law(fit.Weibull, 2, 1000)
	exponential = lifetest.Law(fit.Exponential, 1000)
	lognormal   = lifetest.Law(fit.Lognormal, 7, 0.7)
)

var systemDesigns = []systemDesign{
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
	{weibull, true, "series", 8, 20, 3, false},
	{weibull, false, "series", 2, 20, 3, false},
	{weibull, false, "series", 8, 20, 3, false},
}

func (d systemDesign) String() string {
	return fmt.Sprintf("%d in %s | %s, %s | %d of %d%s", d.components, d.kind, d.law.Family(),
		map[bool]string{true: "named", false: "chosen"}[d.named], d.failures, d.parts, map[bool]string{true: ", by the clock"}[d.byClock])
}

// data simulates one trial of each component.
func (d systemDesign) data(random *rand.Rand, times []float64) *record.Data {
	data := noRecords()
	data.Study.Bounds = "fisher"
	structure := record.Block{Kind: d.kind}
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
			data.Lives = append(data.Lives, record.Life{Time: min(age, end), Component: int32(c), Count: 1, Failed: age <= end})
		}
		spec := record.ComponentSpec{Name: name, RepairLaw: "exponential", RepairParams: map[string]float64{"mean": repairHours}}
		if d.named {
			spec.Law, data.Study.Laws = string(d.law.Family()), []string{string(d.law.Family())}
		}
		data.Components, data.Study.Components = append(data.Components, name), append(data.Study.Components, spec)
		structure.Blocks = append(structure.Blocks, record.Block{Kind: "component", Component: name})
	}
	data.Study.Systems = []record.SystemSpec{{Times: times, Structure: structure}}
	return data
}

const repairHours = 10

// works is the chance that the system does, if each component does with the chance p.
func (d systemDesign) works(p float64) float64 {
	if d.kind == "parallel" {
		return 1 - math.Pow(1-p, float64(d.components))
	}
	return math.Pow(p, float64(d.components))
}

// coverage is the percent of trials in which the bounds held the mean life, R at
// the true B10, R at the true median, and the unavailability. Trials in which a
// component never fails give no figures, and are run again.
func (d systemDesign) coverage(trials int) (held [4]float64) {
	down := repairHours / (repairHours + d.law.Mean())
	truth := survival(func(t float64) float64 { return d.works(d.law.Reliability(t)) })
	want, times := [4]float64{truth.mean(), 0.9, 0.5, 1 - d.works(1-down)}, []float64{truth.quantile(0.1), truth.quantile(0.5)}
	random := rand.New(rand.NewPCG(1, 2))
	for done := 0; done < trials; {
		s := mustRun(d.data(random, times), compute.Options{}).Systems[0]
		if s.Repairable == nil {
			continue
		}
		done++
		for i, e := range []result.Estimate{s.MTTF, s.Points[0].Reliability, s.Points[1].Reliability, s.Repairable.Unavailability} {
			if holds(e, want[i]) {
				held[i] += 100 / float64(trials)
			}
		}
	}
	return held
}

func printSystems(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Components | True distribution | Failures | Mean life | R at B10 | R at the median | Availability |")
	fmt.Fprintln(w, "|---|---|---|---:|---:|---:|---:|")
	for _, d := range systemDesigns {
		if wanted.MatchString(d.String()) {
			held := d.coverage(trials)
			fmt.Fprintf(w, "| %s | %.1f | %.1f | %.1f | %.1f |\n", d, held[0], held[1], held[2], held[3])
		}
	}
	return true
}
