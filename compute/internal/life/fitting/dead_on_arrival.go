package fitting

import (
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/figure"
	"fleetlife/fit"
)

func isDeadOnArrival(l fit.Life) bool { return l.Failed && l.Time == 0 && l.To == 0 }

// setAsideDeadOnArrival counts the failures at age 0 as a share of their own, and
// returns the other lives. The likelihood is a product of that share's and the
// rest's, so each is estimated alone. The share's bounds are Jeffreys's.
func (f *fitting) setAsideDeadOnArrival(observed []fit.Life) []fit.Life {
	if !slices.ContainsFunc(observed, isDeadOnArrival) {
		return observed
	}
	worked := 0
	for _, l := range observed {
		switch {
		case isDeadOnArrival(l):
			f.DeadOnArrivalParts += max(l.Count, 1)
		case l.Entry == 0 && (l.Time > 0 || l.To > 0): // one first seen later had to work to be seen
			worked += max(l.Count, 1)
		}
	}
	dead, outside := float64(f.DeadOnArrivalParts), (1-f.study.Confidence)/2
	share, posterior := dead/(dead+float64(worked)), distuv.Beta{Alpha: dead + 0.5, Beta: float64(worked) + 0.5}
	f.DeadOnArrival = figure.Bounded(share, min(share, posterior.Quantile(outside)), max(share, posterior.Quantile(1-outside)))
	return slices.DeleteFunc(slices.Clone(observed), isDeadOnArrival)
}
