package findings

import (
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
)

func TestRepairedSystemNamesWhatItWaitsFor(t *testing.T) {
	const opening = "system.availability s availability=0.75, system.stops s mtbf=30 mttr=10, system.downtime s share=0.6 [component:pump]"
	for _, c := range []struct {
		spares, crew float64
		want         string
	}{
		{0.19, 0.19, ""},
		{0.2, 0.1, ", system.awaits_spares s share=0.2"},
		{0.3, 0.4, ", system.awaits_crew s share=0.4"},
	} {
		r := &result.Repairable{
			Availability: figure.Point(0.75), Unavailability: figure.Point(0.25), MTBF: figure.Point(30), MTTR: figure.Point(10),
			Parts:      []result.RepairedPart{{Name: "pump", Share: figure.Point(0.6)}, {Name: "fan", Share: figure.Point(0.4)}},
			Simulation: &result.Simulation{AwaitingSpares: &c.spares}, AwaitingCrew: &c.crew,
		}
		expect(t, systems, &result.Results{Systems: []*result.System{{Name: "s", Repairable: r}}}, opening+c.want)
	}
}

func TestSystemsTakeTurns(t *testing.T) {
	down := func(name string, unavailability result.Estimate) *result.System {
		return &result.System{Name: name, MTTF: figure.Point(9), B10: figure.Point(1),
			Repairable: &result.Repairable{Unavailability: unavailability, Parts: make([]result.RepairedPart, 1)}}
	}
	valve := &result.System{Name: "c", Points: []result.SystemPoint{{Reliability: figure.Point(0.9)}}}
	expect(t, systems, &result.Results{Systems: []*result.System{down("a", figure.Point(9e-6)), down("b", result.Estimate{Upper: new(1e-7)}), valve}},
		"system.rarely_down a unavailability=9e-06; system.never_down b unavailability=1e-07; system.chance c reliability=0.9; system a mean=9 b10=1; system b mean=9 b10=1")
}

func TestWaitingForParts(t *testing.T) {
	const opening = "stock.waiting days=8 availability=0.5 ceiling=0.75, stock.worst pump share=0.75"
	const buy = ", stock.buy pump n=2 cost=2500 points=12.5"
	lines := []result.StockPurchaseLine{{Component: "pump", Quantity: 2, Cost: 2500, Gain: 0.125}, {Component: "belt"}}
	for _, c := range []struct {
		ceiling  float64
		purchase *result.StockPurchase
		want     string
	}{
		{0.5009, nil, ""},
		{0.75, nil, opening},
		{0.75, &result.StockPurchase{Reached: true, Lines: lines}, opening + buy},
		{0.75, &result.StockPurchase{Target: new(0.7), Reached: true, Cost: 2600, Lines: lines}, opening + ", stock.target target=0.7 cost=2600" + buy},
		{0.75, &result.StockPurchase{Target: new(0.4), Reached: true}, opening + ", stock.enough target=0.4"},
		{0.75, &result.StockPurchase{Target: new(0.9), Lines: lines}, opening + ", stock.out_of_reach target=0.9" + buy},
	} {
		expect(t, waitingForParts, &result.Results{StockAvailability: &result.StockAvailability{
			Availability: figure.Point(0.5), Ceiling: figure.Point(c.ceiling), WithRepairs: true, WaitingDays: 8, Purchase: c.purchase,
			Parts: []result.StockedPart{{Component: "pump", WaitingDays: 6}, {Component: "belt", WaitingDays: 2}},
		}}, c.want)
	}
}
