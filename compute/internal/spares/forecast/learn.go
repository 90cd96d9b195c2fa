package forecast

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/numeric/parallel"
)

// The patterns that a part's counts may follow. A part with few failures cannot
// show a season or a trend, but the other parts together can.
const (
	noPattern = iota
	ownSeason
	othersSeason
	othersTrend
)

var patternPrior = []float64{noPattern: 0.6, ownSeason: 0.2, othersSeason: 0.1, othersTrend: 0.1}

// maxPriorParts is the number of parts, those with the most events, that try every
// regime and pattern, and set the prior of the rest. The rest try only the
// likeliest.
const maxPriorParts, fewRegimes = 60, 3

// learnFromCounts filters the parts' counts twice: under the default priors, and
// under those that the other parts then suggest.
func (f *Forecast) learnFromCounts() {
	var order []int
	all := counts.Series{Observed: make([]float64, f.periods), Expected: make([]float64, f.periods)}
	for i, m := range f.parts {
		if len(m.baselines) > 0 {
			order = append(order, i)
			m.addTo(all, 1)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(f.parts[b].events, f.parts[a].events) })
	byRegime, byPattern := make([][]float64, len(f.parts)), make([][]float64, len(f.parts))
	parallel.Each(min(len(order), maxPriorParts), func(rank int) {
		i := order[rank]
		m := f.parts[i]
		if m.events == 0 || len(order) == 1 {
			return
		}
		m.filter(counts.Prior, patternPrior, all)
		byRegime[i], byPattern[i] = make([]float64, len(counts.Prior)), make([]float64, len(patternPrior))
		for _, b := range m.baselines {
			for _, o := range b.outlooks {
				byRegime[i][o.Regime] += b.weight * o.Weight / counts.Prior[o.Regime]
				byPattern[i][o.kind] += b.weight * o.Weight / patternPrior[o.kind]
			}
		}
	})
	regimePool, patternPool := newPool(counts.Prior, byRegime), newPool(patternPrior, byPattern)
	parallel.Each(len(order), func(rank int) {
		i := order[rank]
		regimes, patterns := regimePool.prior(i), patternPool.prior(i)
		if rank >= maxPriorParts {
			keepLargest(regimes, fewRegimes)
			keepLargest(patterns, 1)
		} else if byPattern[i] != nil {
			// A pattern that the part's own counts have ruled out need not be tried again.
			for kind, weight := range normalised(floats.MulTo(slices.Clone(patterns), patterns, byPattern[i])) {
				if weight < 0.005 {
					patterns[kind] = 0
				}
			}
		}
		f.parts[i].filter(regimes, patterns, all)
	})
}

// addTo adds a multiple of the part's counts to those of all parts. A part with very
// many counts for less than their number, or its own bursts would pass for the
// fleet's.
func (m *model) addTo(all counts.Series, times float64) {
	if m.events == 0 {
		return
	}
	const burst = 0.25
	times /= 1 + burst*m.events/float64(len(m.observed))
	floats.AddScaled(all.Observed, times, m.observed)
	floats.AddScaled(all.Expected, times, m.likeliestUnchanged().expected)
}

// likeliestUnchanged is the likeliest baseline that has no new make, if there is one.
func (m *model) likeliestUnchanged() *baseline {
	best := m.baselines[0]
	for _, b := range m.baselines {
		if b.kind != newMake && b.prior > best.prior {
			best = b
		}
	}
	return best
}

func keepLargest(weights []float64, n int) {
	least := slices.Sorted(slices.Values(weights))[len(weights)-n]
	for i, w := range weights {
		if w < least {
			weights[i] = 0
		}
	}
	normalised(weights)
}

// filter runs the model of the counts on each baseline, and weighs them.
//
// The likelihood of the lives is that of the monthly counts, as Poisson, times that
// of which parts failed within each month. The first factor is swapped for the
// score of the counts, so that no evidence is used twice. A sample of the units held
// only its share of that factor.
func (m *model) filter(regimes, patterns []float64, all counts.Series) {
	// The prior of the level is Jeffreys's: half an event in no time. The filter needs a
	// proper one, so it is lent the time of half an event. That is taken back at the end,
	// as far as the regime still remembers it.
	lent := 0.5 / m.events
	level := counts.Factor{Mean: m.events / floats.Sum(m.baselines[0].expected), Variation: 2}
	if m.events == 0 { // as if the first came now
		level, lent, regimes, patterns = counts.Factor{Mean: 1e3, Variation: 1}, 0, []float64{1}, []float64{noPattern: 1}
	}
	others := counts.Series{Observed: slices.Clone(all.Observed), Expected: slices.Clone(all.Expected)}
	m.addTo(others, -1)
	var logs []float64
	var families [][]outlook
	for _, b := range m.baselines {
		series := counts.Series{Observed: m.observed, Expected: b.expected}
		prior := math.Log(b.prior) - series.PoissonScore()/float64(m.stride)
		b.outlooks = make([]outlook, 0, nonZero(regimes)*nonZero(patterns))
		for kind, weight := range patterns {
			var pattern *counts.Pattern
			switch {
			case weight == 0:
				continue
			case kind == ownSeason:
				pattern = counts.Season(series)
			case kind == othersSeason:
				pattern = counts.Season(others)
			case kind == othersTrend:
				pattern = counts.Trend(others)
			}
			states, score := counts.Filter(series, pattern, level, regimes)
			for _, s := range states {
				s.Level.Mean *= 1 + lent*min(1, 1/(s.Level.Variation*(m.events+0.5)))
				b.outlooks = append(b.outlooks, outlook{s, pattern, kind})
			}
			logs, families = append(logs, prior+math.Log(weight)+score), append(families, b.outlooks[len(b.outlooks)-len(states):])
		}
	}
	for i, weight := range fromLogs(logs) {
		for j := range families[i] {
			families[i][j].Weight *= weight
		}
	}
	for _, b := range m.baselines {
		b.weight = 0
		for _, o := range b.outlooks {
			b.weight += o.Weight
		}
		for j := range b.outlooks {
			b.outlooks[j].Weight /= max(b.weight, 1e-300)
		}
	}
}

func nonZero(weights []float64) int {
	return floats.Count(func(w float64) bool { return w > 0 }, weights)
}
