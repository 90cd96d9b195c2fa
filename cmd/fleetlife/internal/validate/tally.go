package main

import (
	"fmt"
	"math"

	"fleetlife/compute/result"
	"fleetlife/fit"
)

// Intervals are asked for at this confidence, and one whose assumptions hold must
// cover the truth in at least the floor's percent of trials.
const confidence, floor = 0.9, 87

// A tally counts how often something was so.
type tally struct{ yes, all float64 }

func (t *tally) add(yes bool) {
	if t.all++; yes {
		t.yes++
	}
}

// hold counts an interval that has a bound. A side without one cannot miss.
func (t *tally) hold(i fit.Interval, truth float64) {
	if !math.IsNaN(i.Lower) || !math.IsNaN(i.Upper) {
		t.add(!(i.Lower > truth) && !(i.Upper < truth))
	}
}

// holdEstimate is hold for a figure of the report.
func (t *tally) holdEstimate(e result.Estimate, truth float64) {
	if e.Lower != nil || e.Upper != nil {
		t.add(holds(e, truth))
	}
}

func holds(e result.Estimate, truth float64) bool {
	return (e.Lower == nil || *e.Lower <= truth) && (e.Upper == nil || *e.Upper >= truth)
}

func (t tally) percent() float64 { return 100 * t.yes / t.all }

func (t tally) String() string {
	if t.all == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f", t.percent())
}
