package counts

import "math"

// A Pattern holds a factor for each month of a series and for the year after it.
// Each comes from earlier months alone, so a pattern earns its weight by
// prediction. A nil Pattern has no effect.
type Pattern struct{ factors []Factor }

// A smoothing says how a month's factor is drawn from the same month of earlier years.
type smoothing struct {
	// prior is the shape of the gamma prior on the factor, and neighbours the weight of
	// the months on either side: seasons do not keep to the calendar.
	prior, neighbours float64
}

// smoothings run from a mild and gradual season to a harvest.
var smoothings = []smoothing{{5, 0.6}, {1.5, 0.4}, {0.7, 0.15}, {1.5, 0}}

// Season is the pattern that repeats each year. It is nil for a series too short to show any month twice. Of the smoothings it takes the
// one that has predicted best.
func Season(s Series) *Pattern {
	months := len(s.Observed)
	if months < Year+3 {
		return nil
	}
	// Each month is set against the year around it, so that a drift is not taken
	// for a season.
	usual := make([]float64, months)
	for m := range usual {
		from := max(0, min(m-Year/2, months-Year))
		var observed, expected float64
		for j := from; j < from+Year; j++ {
			observed, expected = observed+s.Observed[j], expected+s.Expected[j]
		}
		if expected > 0 {
			usual[m] = s.Expected[m] * observed / expected
		}
	}
	var best *Pattern
	bestScore := math.Inf(-1)
	for _, smooth := range smoothings {
		pattern, score := smooth.season(s.Observed, usual), 0.0
		for m := Year; m < months; m++ {
			if f := pattern.factors[m]; usual[m] > 0 {
				score += logNegativeBinomial(s.Observed[m], usual[m]*f.Mean, f.Variation)
			}
		}
		if score > bestScore {
			best, bestScore = pattern, score
		}
	}
	return best
}

func (s smoothing) season(observed, usual []float64) *Pattern {
	pattern := &Pattern{make([]Factor, len(observed)+Year)}
	for m := range pattern.factors {
		n, e := s.prior, s.prior
		for same := m - Year; same >= 0; same -= Year {
			for j := max(0, same-1); j <= min(same+1, len(observed)-1); j++ {
				weight := s.neighbours
				if j == same {
					weight = 1
				}
				n, e = n+weight*observed[j], e+weight*usual[j]
			}
		}
		pattern.factors[m] = Factor{n / e, 1 / n}
	}
	return pattern
}

// Trend is the pattern of a series' recent level: its exponentially weighted
// moving average, with a memory of half a year. Another series is taken to follow
// it halfway, on the logarithmic scale.
func Trend(s Series) *Pattern {
	const keep, prior = 1 - 2.0/Year, 3
	pattern := &Pattern{make([]Factor, len(s.Observed)+Year)}
	var observed, expected float64
	for m := range pattern.factors {
		pattern.factors[m].Mean = math.Sqrt((prior + observed) / (prior + expected))
		if m < len(s.Observed) {
			observed, expected = keep*observed+s.Observed[m], keep*expected+s.Expected[m]
		}
	}
	return pattern
}

// At is the factor of one month of the series.
func (s *Pattern) At(month int) Factor {
	if s == nil {
		return Factor{Mean: 1}
	}
	return s.factors[month]
}

// Ahead is the factor of the months after the series, given each month's share
// of the work.
func (s *Pattern) Ahead(shares [Year]float64) Factor {
	if s == nil {
		return Factor{Mean: 1}
	}
	next := s.factors[len(s.factors)-Year:]
	var mean, variance float64
	for m, f := range next {
		part := shares[m] * f.Mean
		// Neighbours share half of their evidence.
		after := shares[(m+1)%Year] * next[(m+1)%Year].Mean
		mean, variance = mean+part, variance+part*(part+after)*f.Variation
	}
	return Factor{mean, variance / (mean * mean)}
}
