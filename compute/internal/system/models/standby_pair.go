package models

import (
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

func standbyPairs(in Inputs) ([]*result.StandbyPair, []result.Message) {
	return solveEach(in.Data.Study.StandbyPairs, func(spec ingest.StandbyPairSpec) (*result.StandbyPair, []result.Message) {
		return solveStandbyPair(spec), assumedRates(&in.Data.Study, spec.RatesAssumed, spec.Name, spec.Line)
	})
}

func solveStandbyPair(spec ingest.StandbyPairSpec) *result.StandbyPair {
	const sound, mainAged, mainFailed, spareAged, bothFailed = 0, 1, 2, 3, 4
	restored := mainFailed
	if spec.RestoresBoth {
		restored = sound
	}
	pair := &result.StandbyPair{StateModel: result.StateModel{
		Name: spec.Name,
		States: []result.State{
			{Name: "00", Kind: "up", Role: "sound"}, {Name: "0'0", Kind: "up", Role: "main_aged"},
			{Name: "10", Kind: "up", Role: "main_failed"}, {Name: "10'", Kind: "up", Role: "spare_aged"},
			{Name: "11", Kind: "down", Role: "both_failed"},
		},
		Transitions: []ingest.Transition{
			{From: sound, To: mainAged, Rate: spec.MainAgeing}, {From: mainAged, To: mainFailed, Rate: spec.MainFailure},
			{From: mainFailed, To: spareAged, Rate: spec.SpareAgeing}, {From: spareAged, To: bothFailed, Rate: spec.SpareFailure},
			{From: mainFailed, To: sound, Rate: spec.RepairOne}, {From: bothFailed, To: restored, Rate: spec.RepairBoth},
		},
	}}
	solveStates(&pair.StateModel, spec.Times)
	pair.TechnicalUsePaper = result.Estimate{} // it belongs to another paper

	final, unavailability := paperUnavailability(spec)
	if !(final >= 0 && final <= 1) {
		return pair
	}
	pair.Approximation, pair.ApproximationError = figure.Point(1-final), figure.Point(*pair.Unavailability.Value-final)
	for i, p := range pair.Points {
		if u := unavailability(p.T); u <= 1 {
			pair.Points[i].Approximation = figure.Point(1 - u)
		}
	}
	for _, t := range pair.Down.X {
		figure.AddPoint(&pair.Paper, t, min(unavailability(t), 1))
	}
	return pair
}

// paperUnavailability inverts 2cd/(S(S² + BS + C)). Like the paper's, this C
// lacks the term am.
func paperUnavailability(spec ingest.StandbyPairSpec) (final float64, at func(t float64) float64) {
	a, b, c, d := spec.MainAgeing, spec.MainFailure, spec.SpareAgeing, spec.SpareFailure
	one, both := spec.RepairOne, spec.RepairBoth
	half := (a + b + c + d + one + both) / 2
	constant := d*both + c*d + c*both + b*both + b*d + b*c + a*both + a*d + a*c + a*b + one*both + one*d + one*b
	final = 2 * c * d / constant
	discriminant := half*half - constant
	root := math.Sqrt(math.Abs(discriminant))
	return final, func(t float64) float64 {
		if discriminant >= 0 {
			left, _ := twoStages(constant/(half+root), half+root, t)
			return final * max(1-left, 0)
		}
		return final * max(1-math.Exp(-half*t)*(math.Cos(root*t)+half*math.Sin(root*t)/root), 0)
	}
}
