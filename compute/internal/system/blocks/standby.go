package blocks

import (
	"math"

	"fleetlife/fit"
)

// A delayed life cannot end before its delay is over.
type delayed struct {
	life  life
	delay float64
}

func (d *delayed) at(t float64) (cumulative, hazard float64) {
	if t < d.delay {
		return leastCumulative, 0
	}
	return d.life.at(t - d.delay)
}

// undelayed takes the shift out of a life, since a convolution is smooth only
// where densities start at 0.
func undelayed(l life) (life, float64) {
	if d, ok := l.(*delayed); ok {
		return d.life, d.delay
	}
	if p, ok := l.(*part); ok && p.law.Family() == fit.Weibull3 {
		params := p.law.Params()
		if law, err := fit.NewLaw(fit.Weibull, map[string]float64{"shape": params[0].Value, "scale": params[1].Value}); err == nil {
			return &part{law, p.hazards}, params[2].Value
		}
	}
	return l, 0
}

// standby is the sum of the members' lives.
func (c *compiler) standby(members []member) life {
	total := &delayed{}
	for i, m := range members {
		l, delay := undelayed(m.life)
		members[i].life, total.delay = l, total.delay+m.copies*delay
	}
	total.life = c.addAll(members)
	c.standbys = append(c.standbys, standbyBlock{total.life, members})
	return total
}

// A standbyBlock is a sum of lives and its terms.
type standbyBlock struct {
	total life
	terms []member
}

// Doubt is the largest relative error that shows in a standby block when its
// mean life is set against the sum of its members' or, for a warm one, its F + R
// against 1. It is near 1e-9 unless a density inside one is infinite at a time
// other than 0.
func (s *System) Doubt() (doubt float64) {
	mean := func(l life) float64 { return meanLife(l, bulkOf(l), fine) }
	for _, b := range s.standbys {
		want := 0.0
		for _, m := range b.terms {
			want += m.copies * mean(m.life)
		}
		if !math.IsInf(want, 0) {
			doubt = max(doubt, math.Abs(mean(b.total)/want-1))
		}
	}
	for _, o := range s.takeovers {
		doubt = max(doubt, o.doubt())
	}
	return doubt
}

// addAll adds lives two at a time: copies by doubling, and unlike members as a
// balanced tree, which keeps rounding from piling up.
func (c *compiler) addAll(members []member) life {
	if len(members) > 1 {
		half := len(members) / 2
		return c.add(c.addAll(members[:half]), c.addAll(members[half:]))
	}
	return multiple(members[0].life, int(members[0].copies), c.add)
}

// multiple is the sum of n like terms, by doubling.
func multiple[T any](term T, n int, add func(T, T) T) T {
	for ; n%2 == 0; n /= 2 {
		term = add(term, term)
	}
	total := term
	for n /= 2; n > 0; n /= 2 {
		term = add(term, term)
		if n%2 == 1 {
			total = add(total, term)
		}
	}
	return total
}

func (c *compiler) add(a, b life) life {
	c.sums, c.farthest = c.sums+1, min(c.farthest, tableHigh)
	s := &sum{a: addend{a, bulkOf(a)}, b: addend{b, bulkOf(b)}, tolerance: c.tolerance}
	first, second := math.Exp(s.a.bulk.centre), math.Exp(s.b.bulk.centre)
	guess := bulk{math.Log(first + second), math.Hypot(first*s.a.bulk.spread, second*s.b.bulk.spread) / (first + second)}
	return newTable(s, findBulk(s, guess), c.tolerance)
}

func bulkOf(l life) bulk {
	if t, ok := l.(*table); ok {
		return t.bulk
	}
	return findBulk(l, bulk{spread: 1})
}
