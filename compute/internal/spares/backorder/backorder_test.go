package backorder

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/repair"
	"fleetlife/compute/internal/system/simulation"
	"fleetlife/fit"
)

// poisson has so many jobs in a horizon, each of a set of parts.
func poisson(jobs float64, set, onHand int, lead float64) Part {
	return Part{Lead: lead, OnHand: onHand, PerJob: float64(set), Urgent: 1, Over: func(share float64) Demand {
		d := Demand{Expected: jobs * share * float64(set)}
		d.AtMost = func(parts int) float64 { return distuv.Poisson{Lambda: jobs * share}.CDF(float64(parts / set)) }
		d.Quantile = func(p float64) (parts int) {
			for d.AtMost(parts) < p {
				parts++
			}
			return parts
		}
		return d
	}}
}

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*want) {
		t.Errorf("%s = %.6g, want %.6g", what, got, want)
	}
}

// A lead time that is nothing beside the horizon leaves the steady state.
func TestSteadyStateFollowsErlangAndEngset(t *testing.T) {
	near(t, "one machine with two spares", poisson(1.2e6, 1, 2, 1e-6).Shelf(1).Odds[0], 0.288/(1+1.2+0.72), 1e-3)
	near(t, "a set of four", poisson(1.2e6, 4, 11, 1e-6).Shelf(1).Odds[0], 0.288/(1+1.2+0.72), 0.01)
	near(t, "thirty with none", poisson(6e6, 1, 0, 1e-6).Shelf(30).Odds[0], 0.2, 1e-3)
	near(t, "a large fleet with none", poisson(2e9, 1, 0, 1e-6).Shelf(5000).Odds[0], 0.4, 0.01)
	if odds := poisson(9, 1, 0, 0).Shelf(3).Odds; odds[0] != 0 {
		t.Errorf("with no lead time the odds are %v", odds)
	}
}

// The fleet's mean downtime is the sum of those of "at least k machines work".
func TestHorizonAgreesWithSimulation(t *testing.T) {
	const machines, horizon, life = 3, 90.0, 120.0
	for _, c := range []struct {
		stock int
		lead  float64
	}{{1, 30}, {2, 200}} {
		part := repair.Component{Life: repair.NewDuration(known.Law(fit.Exponential, life), 1), Repair: repair.NewDuration(known.Law(fit.Exponential, 1e-6), 1)}
		down := 0.0
		for k := 1; k <= machines; k++ {
			points, _ := simulation.Transient(simulation.System{
				Diagram:    blocks.Block{Kind: blocks.AtLeast, K: k, Blocks: []blocks.Block{{Copies: machines}}},
				Components: []simulation.Component{{Component: part, Stock: c.stock, Lead: c.lead}},
			}, []float64{horizon})
			down += points[0].Downtime / horizon / machines
		}
		odds := poisson(machines*horizon/life, 1, c.stock, c.lead/horizon).Shelf(machines).Odds[0]
		near(t, "share of the time spent waiting", odds/(1+odds), down, 0.12)
	}
}

func randomOffers(rng *rand.Rand, n int) (offers []Offer) {
	for range n {
		part := poisson(4*rng.Float64(), 1+rng.IntN(4)/3, rng.IntN(3), 1.2*rng.Float64())
		offers = append(offers, Offer{part.Shelf(10), math.Round(math.Pow(10, 3*rng.Float64()))})
	}
	return offers
}

func sum(offers []Offer, levels []int) (p Point) {
	for i, level := range levels {
		p = Point{p.Spend + offers[i].Cost(level), p.Saved + offers[i].Odds[0] - offers[i].Odds[level]}
	}
	return p
}

func TestPurchasesAgreeWithEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 40 {
		offers := randomOffers(rng, 3)
		var all []Point
		for a := range offers[0].Odds {
			for b := range offers[1].Odds {
				for c := range offers[2].Odds {
					all = append(all, sum(offers, []int{a, b, c}))
				}
			}
		}
		cheapest := func(save float64) float64 {
			least := math.Inf(1)
			for _, p := range all {
				if p.Saved >= save {
					least = min(least, p.Spend)
				}
			}
			return least
		}
		frontier := Frontier(offers)
		for _, p := range frontier {
			near(t, "a spend on the frontier", p.Spend, cheapest(p.Saved-1e-14), 1e-12)
		}
		save := rng.Float64() * frontier[len(frontier)-1].Saved
		levels, optimal := Cheapest(offers, save)
		if got := sum(offers, levels); !optimal || got.Saved < save || got.Spend != cheapest(save) {
			t.Errorf("trial %d: %+v to save %g, which %g does", trial, got, save, cheapest(save))
		}
	}
}

func TestManyOffersComeNearTheFullSearch(t *testing.T) {
	offers := randomOffers(rand.New(rand.NewPCG(5, 6)), 3*mostSearched)
	frontier := Frontier(offers)
	save := 0.9 * frontier[len(frontier)-1].Saved
	levels, optimal := Cheapest(offers, save)
	best, _ := search(offers, save)
	if near(t, "spend", sum(offers, levels).Spend, sum(offers, best).Spend, 0.002); optimal || sum(offers, levels).Saved < save {
		t.Errorf("%+v to save %g; said to be optimal: %v", sum(offers, levels), save, optimal)
	}
}

func BenchmarkTwoThousandPartNumbers(b *testing.B) {
	for b.Loop() {
		offers := randomOffers(rand.New(rand.NewPCG(3, 4)), 2000)
		frontier := Frontier(offers)
		Cheapest(offers, 0.9*frontier[len(frontier)-1].Saved)
	}
}
