package signals

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/figure/private"
	"fleetlife/compute/internal/logbook/counts"
)

// trend looks for one in the fleet's last three years, and then in all its months.
func (l *logbook) trend() *private.Trend {
	if len(l.months) == 0 {
		return l.trendByMeter()
	}
	s := l.newSeries()
	for m, month := range l.months {
		s.Observed[m], s.Expected[m] = float64(month.Failures-month.Unrated), month.OperatingTime
	}
	end, kept := len(l.months), wellKeptFrom(s)
	starts := []int{max(kept, end-3*counts.Year)}
	if kept < end-4*counts.Year {
		starts = append(starts, kept)
	}
	for _, from := range starts {
		// A shorter one cannot be told from a season.
		if l.monthsWorked(end)-l.monthsWorked(from) < counts.Year || end-from < 2*counts.Year || !holds(between(s, from, end), trendLevel/float64(len(starts))) {
			continue
		}
		first, last := recordIn(between(s, from, from+counts.Year), counts.Year), recordIn(s, counts.Year)
		t := &private.Trend{Since: l.months[from].Start, Failures: int(last.failures), Usual: first.failures * last.work / first.work}
		t.Rising = last.failures > t.Usual
		if first.work > 0 && max(last.failures, t.Usual) >= notableForFleet*min(last.failures, t.Usual) {
			return t
		}
	}
	return nil
}

// holds reports whether a series has a trend that is beyond its season and bursts, is
// not all in its first third, and has not turned in the last months.
func holds(s counts.Series, level float64) bool {
	const borneOut = 0.1 // the later months need only agree
	months := len(s.Observed)
	whole, ok := counts.FitTrend(s)
	if !ok || whole.PValue >= level || math.Exp(math.Abs(whole.Slope)*float64(months)) < notable {
		return false
	}
	later, ok := counts.FitTrend(between(s, months/3, months))
	if !ok || later.PValue >= borneOut || later.Slope*whole.Slope <= 0 {
		return false
	}
	// The last months, as many as should have had ten failures, lie beyond the level at
	// the middle of the series.
	var observed, atMiddle float64
	for m := months - 1; m > months/2 && (m >= months-3 || max(observed, atMiddle) < 10); m-- {
		observed, atMiddle = observed+s.Observed[m], atMiddle+whole.Fitted[m]*math.Exp(-whole.Slope*float64(m-months/2))
	}
	return (observed-atMiddle)*whole.Slope > 0
}

// wellKeptFrom is the first month from which half a year has a quarter of the median
// half year's rate. A log that was hardly kept at first has no trend for that.
func wellKeptFrom(s counts.Series) int {
	const half = counts.Year / 2
	var rates []float64
	for m := 0; m+half <= len(s.Observed); m++ {
		rates = append(rates, floats.Sum(s.Observed[m:m+half])/max(floats.Sum(s.Expected[m:m+half]), 1e-9))
	}
	if len(rates) == 0 {
		return 0
	}
	thin := slices.Sorted(slices.Values(rates))[len(rates)/2] / 4
	first := slices.IndexFunc(rates, func(rate float64) bool { return rate >= thin })
	if first == 0 {
		return 0
	}
	return first + half - 1 // the half year may owe its rate to its last month
}

// trendByMeter serves a logbook with no dates, where no season or burst can be seen.
func (l *logbook) trendByMeter() *private.Trend {
	t := l.fleet.Trend
	if t == nil || t.Direction == "unclear" || t.PValue == nil || *t.PValue >= trendLevel || t.Shape.Value == nil {
		return nil
	}
	// Under the power law the rate goes as t^(shape−1): this is its change as t doubles.
	if math.Exp2(math.Abs(*t.Shape.Value-1)) < notableForFleet {
		return nil
	}
	return &private.Trend{Rising: t.Direction == "rising"}
}
