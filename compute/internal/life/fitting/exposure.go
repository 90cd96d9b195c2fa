package fitting

import (
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// A life has a known age only once its part has been replaced. So the lives of known
// age in a logbook that began with old parts are the repeats: those of the bad units,
// and none of the parts that have lasted throughout. All the operating time over all
// the failures has no such bias, and in the long run is the mean life whatever the
// distribution.

// needsAllExposure reports whether the lives of known age are too few to stand alone,
// or fail at over twice the rate of the rest, and significantly so.
func (f *fitting) needsAllExposure() bool {
	const significance = 0.05
	unknown := f.part.OfUnknownAge
	if unknown.Time == 0 || f.part.Named() {
		return false
	} else if f.sample.Failures() < LeastToChoose {
		return true
	}
	n, time := f.sample.Failures(), timeAtRisk(f.lives)
	return float64(n)/time > 2*float64(unknown.Failures)/unknown.Time &&
		recurrence.AtLeast(n, n+unknown.Failures, time/(time+unknown.Time)) < significance
}

func timeAtRisk(lives []fit.Life) (time float64) {
	for _, l := range lives {
		time += float64(max(l.Count, 1)) * (max(l.Time, (l.Time+l.To)/2) - l.Entry)
	}
	return time
}

// countAllExposure puts a constant rate over all the parts' time in the headline's
// place. The fits to the lives of known age stay as they are, but their pattern of
// failure is no longer claimed.
func (f *fitting) countAllExposure() error {
	failures, time := f.sample.Failures()+f.part.OfUnknownAge.Failures, timeAtRisk(f.lives)+f.part.OfUnknownAge.Time
	n := max(failures, 1)
	sample, err := fit.NewSample([]fit.Life{{Time: time / float64(n), Count: n, Failed: failures > 0}})
	if err != nil {
		return err
	}
	rate, err := sample.Fit(fit.Exponential, fit.Options{Confidence: f.study.Confidence, Bounds: fit.Adjusted})
	if err != nil {
		return err
	}
	f.selection = fit.Select(rate)
	f.Headline = &result.Headline{
		Mean: f.withinExposure(f.selection.Mean()), Median: f.withinExposure(f.selection.Quantile(0.5)), B10: f.withinExposure(f.selection.Quantile(0.1)),
		Laws: []string{string(fit.Exponential)}, Exposure: &result.Exposure{Failures: failures, PartTime: time},
	}
	if f.Pattern != "" {
		f.Pattern = "unclear"
	}
	return nil
}

// stateChosenRate gives the exposure behind a constant rate that the lives chose, if they
// make up all of the parts' time in a logbook.
func (f *fitting) stateChosenRate() {
	whole := f.part.Source == lives.FromRenewals && f.part.OfUnknownAge.Time == 0
	if whole && f.Basis == "lowest_aic" && f.Law == string(fit.Exponential) && !f.doubted() {
		f.Headline.ChosenRate = &result.Exposure{Failures: f.sample.Failures(), PartTime: timeAtRisk(f.lives)}
	}
}

func (f *fitting) withinExposure(life fit.Interval) result.Estimate {
	return Capped(life, max(f.sample.Longest(), f.part.OfUnknownAge.Longest))
}
