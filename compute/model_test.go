package compute

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/system/models"
	"fleetlife/ingest"
)

func modelData() *ingest.Data {
	return &ingest.Data{
		Study:  ingest.Study{TimeUnit: "hours", Confidence: 0.9, Bounds: "fisher", Laws: []string{"weibull", "exponential"}},
		Groups: []string{""}, Positions: []string{""}, Tables: []ingest.Table{{}},
	}
}

func modelsOf(t testing.TB, data *ingest.Data) outcome {
	t.Helper()
	results, err := Run(data, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := json.Marshal(results); err != nil {
		t.Fatal(err)
	}
	return outcome{results}
}

func seriesBlock(copies int, components ...string) Block {
	b := Block{Kind: "series"}
	for _, name := range components {
		b.Blocks = append(b.Blocks, Block{Kind: "component", Component: name, Copies: copies})
	}
	return b
}

// Two parts in parallel that are never repaired are both a diagram and a graph.
func TestGraphEqualsItsDiagram(t *testing.T) {
	data, times := modelData(), []float64{0, 10, 3000}
	data.Components = []string{"pump"}
	data.Study.Components = []ingest.ComponentSpec{{Name: "pump", Law: "exponential", Held: figure.Numbers{"mean": 100}, Given: true}}
	pair := seriesBlock(2, "pump")
	pair.Kind = "parallel"
	data.Study.Systems = []ingest.SystemSpec{{Name: "pair", Times: times, Structure: pair}}
	data.Study.StateModels = []ingest.StateModelSpec{{
		Name: "pair", Times: times, States: []ingest.State{{Name: "two", Kind: "up"}, {Name: "one", Kind: "up"}, {Name: "none", Kind: "down"}, {Name: "lost", Kind: "up"}},
		Transitions: []ingest.Transition{{From: 0, To: 1, Rate: 0.02}, {From: 1, To: 2, Rate: 0.01}},
	}}
	results := modelsOf(t, data)
	system, graph := results.Systems[0], results.StateModels[0]
	wantFigure(t, "the diagram's mean", system.MTTF, 150, 1e-9)
	wantFigure(t, "the graph's mean", graph.MTTF, 150, 1e-12)
	for i, p := range system.Points {
		wantFigure(t, fmt.Sprint("A at ", p.T), graph.Points[i].Availability, *p.Reliability.Value, 1e-10)
	}
	if system.MTTF.Lower != nil || !results.warns("absorbing_states") || !results.warns("unreachable_states") {
		t.Errorf("bounds %v; warnings %v", system.MTTF.Lower, results.Warnings)
	}
}

func TestDriftByPencil(t *testing.T) {
	data := modelData()
	data.Study.RateModels = []ingest.RateModelSpec{{TechnicalElements: 2, TechnicalRate: 0.01, MeanRepairHours: new(2.0), LaterRate: new(0.05), LaterRepairHours: new(4.0)}}
	drift := modelsOf(t, data).RateModels[0].Drift
	wantFigure(t, "the paper's availability", drift.Availability, 70.0/73, 1e-14)
	wantFigure(t, "the later availability", drift.LaterAvailability, 1/1.2, 1e-14)
	data.Study.TimeUnit = "km"
	if results := modelsOf(t, data); results.RateModels[0].Availability.Value != nil || !results.warns("rates_not_in_hours") {
		t.Error("kilometres were set against hours")
	}
}

// smallLogbook has 3,000 operating hours, 5 failures, 3 hours of diagnosis and
// 14 of repair, and one failure with no duration, which takes their mean of 4.25.
func smallLogbook() *ingest.Data {
	data, none := modelData(), math.NaN()
	data.Components, data.Groups = []string{"belt", "idle", "knife"}, []string{"", "old", "new"}
	event := func(meter float64, kind ingest.Kind, component int32, diagnosis, repair, waiting float64) ingest.Event {
		return ingest.Event{Meter: meter, Kind: kind, Component: component, Diagnosis: diagnosis, Repair: repair, Waiting: waiting, Cost: none}
	}
	data.Units = []ingest.Unit{
		{Name: "A", Group: 1, StartsNew: true, Readings: []ingest.Reading{{}, {Meter: 1000}}, Events: []ingest.Event{
			event(100, ingest.Failure, 0, 1, 4, 9), event(600, ingest.Repair, 1, none, 10, none),
			event(700, ingest.Idle, ingest.NoComponent, none, none, 50), event(900, ingest.Technological, 2, 1, none, none),
		}},
		{Name: "B", Group: 2, StartsNew: true, Readings: []ingest.Reading{{}, {Meter: 2000}}, Events: []ingest.Event{
			event(1500, ingest.Failure, 0, none, none, none), event(1800, ingest.Technological, 2, 1, 0, none),
		}},
	}
	return data
}

func TestModelsFromALogbook(t *testing.T) {
	results := modelsOf(t, smallLogbook())
	if len(results.StateModels) != 3 {
		t.Fatalf("%d graphs, want the fleet's and two groups'", len(results.StateModels))
	}
	fleet := results.StateModels[0]
	hours := figure.Numbers{"working": 3000, "idle": 50, "diagnosis": 3, "belt": 8.25, "repair: idle": 10}
	for name, want := range hours {
		wantFigure(t, name, fleet.Steady[name], want/3071.25, 1e-13)
	}
	wantFigure(t, "availability, as in the indicators", fleet.WithoutIdle, *results.Fleet.Availability.Value, 1e-14)
	wantFigure(t, "the group with no idle time", results.StateModels[2].Availability, 2000/2005.25, 1e-14)

	rates := results.RateModels[0]
	wantFigure(t, "technical", rates.Technical.Total, 3.0/3000, 1e-14)
	wantFigure(t, "technological", rates.Technological.Total, 2.0/3000, 1e-14)
	wantFigure(t, "availability", rates.Availability, *results.Fleet.Availability.Value, 1e-14)
	wantFigure(t, "later rate", rates.Drift.LaterRate, 4.0/1500, 1e-14)
	wantFigure(t, "p of 1 against 4", Estimate{Value: rates.Drift.PValue}, 12.0/32, 1e-12)

	// All three components have constant rates, so the series has the fleet's MTBF.
	system := results.Systems[0]
	wantFigure(t, "mean life", system.MTTF, 600, 1e-7)
	if system.MTTF.Lower == nil || *system.MTTF.Lower > 400 || *system.MTTF.Upper < 1000 {
		t.Errorf("bounds on five failures: %+v", system.MTTF)
	}

	data := smallLogbook()
	data.Study.TimeUnit = "km"
	if results := modelsOf(t, data); len(results.StateModels) > 0 || results.RateModels[0].Availability.Value != nil {
		t.Error("kilometres were set against hours")
	}
}

func TestSystemWithAPartThatNeverFailed(t *testing.T) {
	data := modelData()
	data.Components, data.Lives = []string{"pump"}, []ingest.Life{{Time: 100, Count: 5}}
	data.Study.Systems = []ingest.SystemSpec{{Name: "line", Structure: seriesBlock(1, "pump")}}
	if results := modelsOf(t, data); results.Systems[0].MTTF.Value != nil || !results.warns("system_unsolved") {
		t.Errorf("got %+v with warnings %v", results.Systems[0], results.Warnings)
	}
}

// fittedSeries has copies of several components in series, each with so many
// simulated lives from the Weibull law of shape 2 and scale 1000.
func fittedSeries(rng *rand.Rand, components, copies, lives int) *ingest.Data {
	data := modelData()
	data.Study.Laws = []string{"weibull"}
	for c := range components {
		data.Components = append(data.Components, fmt.Sprint("part ", c))
		for range lives {
			data.Lives = append(data.Lives, ingest.Life{Time: 1000 * math.Sqrt(rng.ExpFloat64()), Component: int32(c), Count: 1, Failed: true})
		}
	}
	data.Study.Systems = []ingest.SystemSpec{{Times: []float64{300}, Structure: seriesBlock(copies, data.Components...)}}
	return data
}

func TestSystemBoundsDoNotDependOnTheCores(t *testing.T) {
	solve := func(cores int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		text, _ := json.Marshal(modelsOf(t, fittedSeries(rand.New(rand.NewPCG(3, 4)), 3, 2, 8)).Systems)
		return string(text)
	}
	if solve(1) != solve(4) {
		t.Error("one core and four differ")
	}
}

func BenchmarkSystemBounds(b *testing.B) {
	for _, components := range []int{8, 300} {
		b.Run(fmt.Sprint(components, "_fitted_components"), func(b *testing.B) {
			data := fittedSeries(rand.New(rand.NewPCG(5, 6)), components, 1, 40)
			in := models.Inputs{Data: data}
			in.Parts, _, _ = fitting.Components(data, lives.Gather(data, nil).Parts, fitting.Options{})
			for b.Loop() {
				models.Solve(in, &Results{})
			}
		})
	}
}
