package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"fleetlife/compute"
	"fleetlife/ingest/record"
)

// An ageingFleet follows Kijima's process, with a scale of 1,000. The study names no model.
type ageingFleet struct {
	name     string
	units    int
	shape, q float64
	typeTwo  bool
	from, to float64 // the ages at which the oldest unit is watched; the youngest has half of them
	scatter  float64 // of the units' own rates, on the logarithmic scale
}

var ageingFleets = []ageingFleet{
	{"No ageing", 20, 1, 1, false, 0, 8000, 0},
	{"No ageing, few failures", 5, 1, 1, false, 0, 5000, 0},
	{"No ageing, units differ, seen from mid-life", 12, 1, 1, false, 10_000, 20_000, 0.5},
	{"Repairs as good as new", 20, 2.5, 0, false, 0, 6000, 0},
	{"Type I, q 0.3", 20, 2.5, 0.3, false, 0, 5000, 0},
	{"Type I, q 0.3, one machine", 1, 2.5, 0.3, false, 0, 8000, 0},
	{"Type II, q 0.5", 20, 2.5, 0.5, true, 0, 4000, 0},
	{"Type II, q 0.8, seen from mid-life", 10, 2, 0.8, true, 3000, 6000, 0},
	{"Minimal repair", 10, 2, 1, false, 0, 4000, 0},
}

func (f ageingFleet) simulate(random *rand.Rand) *record.Data {
	data := noRecords()
	data.Study.Machines = &record.MachinesSpec{OverhaulCost: 3000, FailureCost: 1000}
	for i := range f.units {
		youth, rate := 1-0.5*float64(i)/float64(f.units), math.Exp(f.scatter*random.NormFloat64())
		u := record.Unit{Name: fmt.Sprint(i), Readings: []record.Reading{{Meter: youth * f.from}, {Meter: youth * f.to}}}
		for age, virtual := 0.0, 0.0; ; {
			run := 1000*math.Pow(math.Pow(virtual/1000, f.shape)+random.ExpFloat64()/rate, 1/f.shape) - virtual
			age += run
			if age > youth*f.to {
				break
			} else if f.typeTwo {
				virtual *= f.q
			}
			virtual += f.q * run
			if age > youth*f.from {
				none := math.NaN()
				u.Events = append(u.Events, record.Event{Meter: age, Component: record.NoComponent, Diagnosis: none, Repair: none, Waiting: none, Cost: none})
			}
		}
		data.Units = append(data.Units, u)
	}
	return data
}

// outcomes says how often the intervals held q and the shape, and an overhaul was advised.
func (f ageingFleet) outcomes(trials int) (q, shape, advised tally) {
	random := rand.New(rand.NewPCG(4, uint64(len(f.name))))
	for range trials {
		fleet := mustRun(f.simulate(random), compute.Options{}).Fleet
		advised.add(fleet.Overhaul != nil && fleet.Overhaul.Advised)
		if fleet.RepairEffect == nil {
			continue
		}
		shape.holdEstimate(fleet.RepairEffect.Shape, f.shape)
		if f.shape != 1 { // with no ageing, every q is true
			q.holdEstimate(fleet.RepairEffect.Q, f.q)
		}
	}
	return q, shape, advised
}

func printOverhaul(w io.Writer, trials int) bool {
	fmt.Fprintln(w, "| Fleet | Machines | Interval holds q | Interval holds the shape | Overhaul advised |\n|---|--:|--:|--:|--:|")
	met := true
	for _, f := range ageingFleets {
		if !wanted.MatchString(f.name) {
			continue
		}
		q, shape, advised := f.outcomes(trials)
		fmt.Fprintf(w, "| %s | %d | %v | %v | %v |\n", f.name, f.units, q, shape, advised)
		met = met && (f.shape == 1 && advised.percent() <= 10 || q.percent() >= floor)
	}
	return met
}
