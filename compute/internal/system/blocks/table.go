package blocks

import (
	"math"

	"fleetlife/compute/internal/numeric/quadrature"
)

// A table ends where the cumulative hazard passes one of these, and goes on from
// there as a Weibull law.
const (
	tableLow  = 1e-40
	tableHigh = 1e5
)

// maxSplits bounds the work on a panel whose source is too rough to converge. Each
// has its own allowance, so that a rough tail cannot starve the bulk.
const maxSplits = 40

// A table stands in for a life that is costly to evaluate. It holds ln H and
// ln(t·H′) as piecewise polynomials in ln t; for a Weibull law both are straight
// lines. Pieces are made when they are first needed.
type table struct {
	source    life
	bulk      bulk
	tolerance float64
	sides     [2]side     // below and above the centre
	zero      *[2]float64 // the source at time 0
}

// A side is a row of panels, each twice as wide as the one before it.
type side struct {
	panels []*panel
	edge   float64 // the ln t that they reach
	ended  bool
	// Beyond an ended side, the two logarithms go on from these values at these slopes.
	values, slopes [2]float64
	base           float64 // H(0), which the low side tends to and leaves out of its ln H
}

// A panel is a stretch of ln t: either two Chebyshev series, or two halves.
type panel struct {
	from, to        float64
	made            bool
	logH, logRate   quadrature.Samples
	splits          int // made within it, if it is one of a side's own
	halves          []*panel
	formerRoughness float64 // of the panel that this is a half of
}

func newTable(source life, b bulk, tolerance float64) *table {
	return &table{source: source, bulk: b, tolerance: tolerance, sides: [2]side{{edge: b.centre}, {edge: b.centre}}}
}

func (tb *table) at(t float64) (cumulative, hazard float64) {
	if t == 0 {
		return tb.atZero()
	}
	x := math.Log(t)
	s, direction := &tb.sides[1], 1.0
	if x < tb.bulk.centre {
		s, direction = &tb.sides[0], -1
	}
	for !s.ended && (len(s.panels) == 0 || direction*(x-s.edge) > 0) {
		tb.extend(s, direction)
	}
	logH, logRate, base := s.values[0]+s.slopes[0]*(x-s.edge), s.values[1]+s.slopes[1]*(x-s.edge), s.base
	for _, p := range s.panels {
		if p.from <= x && x <= p.to {
			logH, logRate = tb.read(p, x)
			base = 0
			break
		}
	}
	if cumulative = base + math.Exp(logH); cumulative >= mostCumulative {
		return mostCumulative, 0
	}
	return clamped(cumulative), math.Exp(min(logRate-x, logLimit))
}

func (tb *table) atZero() (cumulative, hazard float64) {
	if tb.zero == nil {
		cumulative, hazard = tb.source.at(0)
		tb.zero = &[2]float64{cumulative, hazard}
	}
	return tb.zero[0], tb.zero[1]
}

// sample evaluates the source's two logarithms at ln t = x.
func (tb *table) sample(x float64) (logH, logRate float64) {
	t := math.Exp(x)
	cumulative, hazard := tb.source.at(t)
	return math.Log(cumulative), math.Log(t*usable(hazard) + tiny)
}

// extend adds a panel to a side, and ends the side if that is far enough.
func (tb *table) extend(s *side, direction float64) {
	inner := s.edge
	outer := inner + direction*max(2*tb.bulk.spread, math.Abs(inner-tb.bulk.centre))
	limit, level := float64(logLimit), math.Log(tableHigh)
	if direction < 0 {
		limit, level = tb.bulk.centre-20*max(tb.bulk.spread, 1), math.Log(tableLow)
	}
	if direction*(outer-limit) >= 0 {
		outer, s.ended = limit, true
	}
	// Step back from where H is so extreme that the source has lost its digits.
	for within, beyond, x, steps := inner, outer, outer, 0; steps < 50; x, steps = (within+beyond)/2, steps+1 {
		logH, _ := tb.sample(x)
		excess := (logH - level) / level
		if excess > 0.25 {
			beyond, outer, s.ended = x, within, true
			continue
		}
		within, outer = x, x
		if s.ended = s.ended || excess >= 0; excess >= 0 || x == beyond {
			break
		}
	}
	if s.edge = outer; outer != inner {
		s.panels = append(s.panels, &panel{from: min(inner, outer), to: max(inner, outer), formerRoughness: math.Inf(1)})
	}
	if s.ended {
		logH, logRate := tb.sample(outer)
		if direction < 0 {
			initial, _ := tb.atZero()
			s.base = min(initial, math.Exp(logH)*(1-1e-12))
			logH = math.Log(math.Exp(logH) - s.base)
		}
		s.values, s.slopes[0] = [2]float64{logH, logRate}, math.Exp(logRate-logH)
		step := direction * 1e-3 * min(tb.bulk.spread, 1)
		_, before := tb.sample(outer - step)
		s.slopes[1] = max((logRate-before)/step, 0)
	}
}

func (tb *table) read(p *panel, x float64) (logH, logRate float64) {
	for splits := &p.splits; ; {
		if !p.made {
			tb.fill(p, splits)
		}
		if p.halves == nil {
			return quadrature.Clenshaw(&p.logH, &p.logRate, (2*x-p.from-p.to)/(p.to-p.from))
		} else if x < p.halves[0].to {
			p = p.halves[0]
		} else {
			p = p.halves[1]
		}
	}
}

// fill fits the panel's polynomials, or splits it if they do not fit.
func (tb *table) fill(p *panel, splits *int) {
	var logH, logRate quadrature.Samples
	for j := range logH {
		logH[j], logRate[j] = tb.sample(quadrature.Node(j, p.from, p.to))
	}
	p.made, p.logH, p.logRate = true, logH.Series(), logRate.Series()
	// Far out, digits are lost in the source and are not needed here.
	allowed := tb.tolerance * max(1, math.Exp(logH[quadrature.Degree])/20, math.Sqrt(1e-20/math.Exp(logH[0])))
	roughness := max(logH.Roughness(), logRate.Roughness()/10)
	noise := roughness < min(300, 3e-3/tb.tolerance)*allowed && roughness > 0.7*p.formerRoughness
	if roughness > allowed && !noise && *splits < maxSplits && p.to-p.from > 1e-5*tb.bulk.spread {
		*splits++
		middle := (p.from + p.to) / 2
		p.halves = []*panel{{from: p.from, to: middle, formerRoughness: roughness}, {from: middle, to: p.to, formerRoughness: roughness}}
	}
}
