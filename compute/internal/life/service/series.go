package service

import (
	"math"
	"slices"
	"sync"

	"fleetlife/compute/internal/system/blocks"
	"fleetlife/fit"
	"fleetlife/fit/root"
)

// InSeries is the life of a part that fails by the first of several independent modes,
// each of which must be known. Its laws are of the type *Series. A mode that has no
// estimate counts in the bounds only. The caller sets its Reach and Evidence.
func InSeries(modes []*Life) *Life {
	l := &Life{Confidence: modes[0].Confidence}
	estimate, candidates := &Series{}, make([][]*Candidate, len(modes))
	for i, m := range modes {
		estimate.modes, candidates[i] = append(estimate.modes, m.Law), m.Candidates
	}
	var near func() *blocks.System
	if laws := estimate.laws(); len(laws) > 0 {
		l.Law, near = estimate, sync.OnceValue(func() *blocks.System { return blocks.New(seriesOf(len(laws)), laws) })
	}
	for _, s := range Scenarios(candidates, Deviate(l.Confidence), false) {
		l.Candidates = append(l.Candidates, NewCandidate(s.Label, s.Behind, true, func() []fit.Law {
			laws := make([]fit.Law, Draws)
			for i := range laws {
				drawn := &Series{near: near}
				for _, c := range s.Candidates {
					drawn.modes = append(drawn.modes, c.Draws()[i])
				}
				laws[i] = drawn
			}
			return laws
		}))
	}
	return l
}

// A Series is the law of the first of several failures.
type Series struct {
	modes []fit.Law // nil for one that never comes
	// near, in a draw, is the estimate, from whose scale a quick integral can start.
	near func() *blocks.System
}

// Without is the law if one mode were removed.
func (s *Series) Without(mode int) *Series {
	rest := &Series{modes: slices.Clone(s.modes), near: s.near}
	rest.modes[mode] = nil
	return rest
}

func (s *Series) laws() []fit.Law {
	return slices.DeleteFunc(slices.Clone(s.modes), func(law fit.Law) bool { return law == nil })
}

func seriesOf(parts int) blocks.Block {
	series := blocks.Block{Kind: blocks.Series}
	for i := range parts {
		series.Blocks = append(series.Blocks, blocks.Block{Kind: blocks.Part, Law: i})
	}
	return series
}

// Family is none that can be fitted.
func (s *Series) Family() fit.Family              { return "" }
func (s *Series) Params() []fit.Param             { return nil }
func (s *Series) Reliability(t float64) float64   { return math.Exp(s.LogReliability(t)) }
func (s *Series) Unreliability(t float64) float64 { return -math.Expm1(s.LogReliability(t)) }

func (s *Series) LogReliability(t float64) (sum float64) {
	for _, law := range s.modes {
		if law != nil {
			sum += law.LogReliability(t)
		}
	}
	return sum
}

// Density is by the product rule.
func (s *Series) Density(t float64) (density float64) {
	reliability := 1.0
	for _, law := range s.modes {
		if law != nil {
			r := law.Reliability(t)
			density, reliability = density*r+reliability*law.Density(t), reliability*r
		}
	}
	return density
}

func (s *Series) Quantile(p float64) float64 {
	if p <= s.Unreliability(0) {
		return 0
	} else if p >= s.Unreliability(math.Inf(1)) {
		return math.Inf(1)
	}
	// The whole fails no later than its weakest mode would.
	start := math.MaxFloat64
	for _, law := range s.laws() {
		start = min(start, law.Quantile(p))
	}
	return math.Exp(root.From(func(logAge float64) float64 {
		return math.Log(min(s.LogReliability(math.Exp(logAge)), -1e-300) / math.Log1p(-p))
	}, math.Log(max(start, 1e-300)), 0.3, 1500, 1e-10))
}

func (s *Series) Mean() float64 {
	laws := s.laws()
	if len(laws) == 0 {
		return math.Inf(1)
	} else if s.near != nil {
		return s.near().MeanUnder(seriesOf(len(laws)), laws)
	}
	return blocks.New(seriesOf(len(laws)), laws).Mean()
}
