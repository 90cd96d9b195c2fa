package models

import (
	"fmt"
	"math"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// The paper's curve solves u″ + Bu′ + Cu = 2cd from rest, whatever the roots.
func TestPaperCurveSolvesItsEquation(t *testing.T) {
	for _, c := range []struct{ repair, sum, constant float64 }{{0, 4, 6}, {1, 6, 13}, {10, 24, 166}} {
		spec := ingest.StandbyPairSpec{MainAgeing: 1, MainFailure: 1, SpareAgeing: 1, SpareFailure: 1, RepairOne: c.repair, RepairBoth: c.repair}
		checkPaperCurve(t, spec, c.sum, c.constant)
	}
	// Real roots: B = 104, C = 6 + 4M.
	checkPaperCurve(t, ingest.StandbyPairSpec{MainAgeing: 1, MainFailure: 1, SpareAgeing: 1, SpareFailure: 1, RepairBoth: 100}, 104, 406)
}

func checkPaperCurve(t *testing.T, spec ingest.StandbyPairSpec, sum, constant float64) {
	t.Helper()
	final, u := paperUnavailability(spec)
	wantFigure(t, "final value", figure.Point(final), 2/constant, 1e-14)
	const h = 1e-4
	for _, at := range []float64{0.05, 0.3, 2} {
		left := (u(at+h)-2*u(at)+u(at-h))/(h*h) + sum*(u(at+h)-u(at-h))/(2*h) + constant*u(at)
		wantFigure(t, fmt.Sprint("B = ", sum, " at ", at), figure.Point(left), 2, 1e-4)
	}
	wantFigure(t, "start", figure.Point(u(h)), h*h, 1e-2)
}

func TestStandbyPair(t *testing.T) {
	spec := ingest.StandbyPairSpec{MainAgeing: 0.01, MainFailure: 0.02, SpareAgeing: 0.01, SpareFailure: 0.02, RepairOne: 0.1, RepairBoth: 0.05, RestoresBoth: true}
	// Restored as new, it is up for its mean time to failure and down for 1/M.
	wantFigure(t, "availability", solveStandbyPair(spec).Availability, 1800.0/1820, 1e-12)
	spec.SpareAgeing, spec.SpareFailure = 50, 50
	if pair := solveStandbyPair(spec); pair.Approximation.Value != nil || pair.Points[0].Approximation.Value != nil {
		t.Errorf("an approximation below 0 is given: %+v", pair)
	}
}

func TestTwoStagesHoldAsTheRatesMeet(t *testing.T) {
	for _, gap := range []float64{0, 1e-16, 1e-12} {
		reliability, density := twoStages(0.03+gap, 0.03, 20)
		wantFigure(t, "R", figure.Point(reliability), 1.6*math.Exp(-0.6), 1e-10)
		wantFigure(t, "f", figure.Point(density), 0.018*math.Exp(-0.6), 1e-10)
	}
}

func wantFigure(t *testing.T, what string, got result.Estimate, want, relative float64) {
	t.Helper()
	if got.Value == nil {
		t.Errorf("%s: got none, want %v", what, want)
	} else if !(math.Abs(*got.Value-want) <= relative*math.Abs(want)) {
		t.Errorf("%s: got %v, want %v", what, *got.Value, want)
	}
}
