package compute

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/spares"
	"fleetlife/ingest"
)

// simulatedLogbook has three years of units that work 1,500 to 3,000 hours a
// year, with parts whose lives are Weibull.
func simulatedLogbook(units, components int, scale float64) *ingest.Data {
	const start, span = 63_800_000_000 / history.Day * history.Day, 3 * 365 * history.Day
	random := rand.New(rand.NewPCG(1, 2))
	data := &ingest.Data{Groups: []string{""}, Positions: []string{""}, Tables: make([]ingest.Table, 1), Study: ingest.Study{
		TimeUnit: "hours", Confidence: 0.9, Bounds: "fisher", Laws: []string{"weibull", "normal"}, Spares: ingest.SparesSpec{Sufficiency: 0.95},
	}}
	for c := range components {
		data.Components = append(data.Components, fmt.Sprint("part ", c))
		data.Parts = append(data.Parts, ingest.Part{Component: int32(c), Stock: new(units / 4), LeadDays: new(20.0), Price: new(10.0)})
	}
	life := func() float64 { return scale * math.Sqrt(random.ExpFloat64()) }
	for i := range units {
		hours := 4500 * (1 + random.Float64())
		u := ingest.Unit{Name: fmt.Sprint(i), StartsNew: true, Readings: []ingest.Reading{{At: start}, {At: start + span, Meter: hours}}}
		for c := range components {
			for meter := life(); meter < hours; meter += life() {
				u.Events = append(u.Events, ingest.Event{At: start + ingest.Moment(meter/hours*float64(span)), Meter: meter, Component: int32(c)})
			}
		}
		slices.SortFunc(u.Events, func(a, b ingest.Event) int { return int(a.At - b.At) })
		data.Units = append(data.Units, u)
	}
	return data
}

// BenchmarkPlanSpares covers the forecast, the lead time and the back-test.
func BenchmarkPlanSpares(b *testing.B) {
	for _, c := range []struct {
		name              string
		units, components int
		scale             float64
	}{
		{"12 units, 8 components", 12, 8, 2000},
		{"100,000 parts in service", 100_000, 1, 8000},
		{"1,000,000 events, 20 components", 2500, 20, 370},
		{"1,000,000 events, 300 components", 500, 300, 1070},
	} {
		b.Run(c.name, func(b *testing.B) {
			data := simulatedLogbook(c.units, c.components, c.scale)
			in := spares.Inputs{Data: data}
			in.Log, _, _ = history.Open(data, nil)
			in.Lives = lives.Gather(data, in.Log)
			in.Parts, _, _ = fitting.Components(data, in.Lives.Parts, fitting.Options{})
			for b.Loop() {
				spares.Make(in)
			}
		})
	}
}
