package service

import (
	"math"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/fit"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func weibull(shape, scale float64) fit.Law {
	law, _ := fit.NewLaw(fit.Weibull, figure.Numbers{"shape": shape, "scale": scale})
	return law
}

// spread has scales that run evenly from one value to another.
func spread(label string, aic, from, to float64) *Candidate {
	return NewCandidate(label, aic, true, func() (laws []fit.Law) {
		for i := range Draws {
			laws = append(laws, weibull(1, from+(to-from)*float64(i+1)/(Draws+1)))
		}
		return laws
	})
}

// Weibull laws of one shape b in series are one, with scale^−b the sum of theirs.
func TestModesInSeries(t *testing.T) {
	got, want := &Series{modes: []fit.Law{weibull(2, 300), nil, weibull(2, 400)}}, weibull(2, 240)
	near(t, "R", got.Reliability(200), want.Reliability(200), 1e-12)
	near(t, "the density", got.Density(200), want.Density(200), 1e-12)
	near(t, "B10", got.Quantile(0.1), want.Quantile(0.1), 1e-8)
	near(t, "the mean", got.Mean(), want.Mean(), 1e-7)
	near(t, "the median without the first", got.Without(0).Quantile(0.5), weibull(2, 400).Quantile(0.5), 1e-8)
}

// With H(t) = (t/1000)², each 500 h add 0.25, and ∫₀ᵀR is 500√π·erf(0.5).
func TestReplacementAtAnAge(t *testing.T) {
	life := (&Life{Law: weibull(2, 1000), ReplaceAt: 500, Reach: figure.Interval}).Maintained()
	near(t, "R", life.Law.Reliability(1200), math.Exp(-0.5-0.04), 1e-12)
	near(t, "the density", life.Law.Density(1200), 400e-6*math.Exp(-0.54), 1e-12)
	near(t, "a quantile", *life.Quantile(-math.Expm1(-0.54)).Value, 1200, 1e-9)
	near(t, "the mean", *life.Mean().Value, 500*math.Sqrt(math.Pi)*math.Erf(0.5)/-math.Expm1(-0.25), 1e-9)
}

func TestARivalWidensTheBoundsByItsHandicap(t *testing.T) {
	// At 2 behind, its deviate is √(1.645² − 1) = 1.306, beyond which lie 9.5% of its draws.
	for behind, want := range map[float64]float64{1: 2900, 2: 2810, 4: 1950} {
		life := &Life{Law: weibull(1, 1500), Confidence: 0.9, Candidates: []*Candidate{spread("a", 100, 1000, 2000), spread("b", 100+behind, 1000, 3000)}}
		mean := life.Bound(fit.Law.Mean)
		near(t, "the lower bound", mean.Lower, 1050, 1e-9)
		near(t, "the upper bound", mean.Upper, want, 1e-9)
	}
}

func TestAForecastTakesEachFamilyByItsWeight(t *testing.T) {
	life, rivals := &Life{Candidates: []*Candidate{spread("a", 100, 1, 2), spread("b", 100+2*math.Ln2, 3, 4)}}, 0.0
	for _, law := range life.Possible() {
		if law.Mean() > 2.5 {
			rivals++
		}
	}
	near(t, "the rival's share", rivals/Draws, 1.0/3, 0.01)
}
