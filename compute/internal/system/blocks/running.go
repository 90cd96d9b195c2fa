package blocks

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// severalRunning is a standby block of which k members work at once. Unless it
// has LikeColdSpares, all its members must have constant hazards.
func (c *compiler) severalRunning(b Block, listed []member) life {
	c.farthest = min(c.farthest, -math.Log(leastReliability)-50)
	runs := runsOf(listed)
	if !b.LikeColdSpares() {
		return c.byStages(b, runs)
	}
	first, spares := splitAt(runs, float64(b.K))
	r := &renewals{spares: b.Members() - b.K, switchFailure: b.SwitchFailure}
	for _, m := range first {
		ends := []life{m.life}
		for len(ends) <= r.spares {
			ends = append(ends, c.standby([]member{{life: ends[len(ends)-1], copies: 1}, {life: spares.life, copies: 1}}))
		}
		r.positions = append(r.positions, position{ends, int(m.copies)})
	}
	return r
}

// LikeColdSpares reports whether a standby block's waiting members are all
// alike, and do not age.
func (b *Block) LikeColdSpares() bool {
	last, before := Signature(b.Blocks[len(b.Blocks)-1]), 0
	for _, inner := range b.Blocks {
		before += inner.Count()
		if before > b.Needed() && (b.IdleAgeing > 0 || Signature(inner) != last) {
			return false
		}
	}
	return true
}

// runsOf joins neighbours that are alike.
func runsOf(listed []member) (runs []member) {
	for _, m := range listed {
		if len(runs) == 0 || runs[len(runs)-1].life != m.life {
			runs = append(runs, member{life: m.life})
		}
		runs[len(runs)-1].copies += m.copies
	}
	return runs
}

// splitAt returns the first k members, and one of the last.
func splitAt(runs []member, k float64) (first []member, last member) {
	for _, m := range runs {
		if k > 0 {
			first = append(first, member{life: m.life, copies: min(m.copies, k)})
		}
		k -= m.copies
	}
	return first, runs[len(runs)-1]
}

// With like cold spares, each working position is a renewal process of its own.
// The block lasts while their failures together are no more than its spares, and
// every switch-over has succeeded.
type renewals struct {
	positions     []position
	spares        int
	switchFailure float64
}

// A position has the times of its first, second and later failures.
type position struct {
	ends   []life
	copies int
}

// A count is the distribution of a number of failures, up to that of the spares.
type count struct {
	exactly []float64
	flux    []float64 // the rate of passing from each number to the next
	more    float64
}

func (p position) count(t float64) count {
	n := count{exactly: make([]float64, len(p.ends)), flux: make([]float64, len(p.ends))}
	before := chances{failed: 1}
	for j, l := range p.ends {
		now := chancesOf(l, t)
		n.exactly[j], n.flux[j], n.more = max(now.survived-before.survived, 0), now.density, now.failed
		if before.failed < 0.5 {
			n.exactly[j] = max(before.failed-now.failed, 0) // the smaller pair keeps more digits
		}
		before = now
	}
	return n
}

func (a count) plus(b count) count {
	sum := count{make([]float64, len(a.exactly)), make([]float64, len(a.exactly)), a.more}
	for i, p := range a.exactly {
		sum.more += p * b.more
		for j, q := range b.exactly {
			if i+j >= len(sum.exactly) {
				sum.more += p * q
				continue
			}
			sum.exactly[i+j] += p * q
			sum.flux[i+j] += a.flux[i]*q + p*b.flux[j]
		}
	}
	return sum
}

func (r *renewals) at(t float64) (cumulative, hazard float64) {
	total := count{exactly: make([]float64, r.spares+1), flux: make([]float64, r.spares+1)}
	total.exactly[0] = 1
	for _, p := range r.positions {
		total = total.plus(multiple(p.count(t), p.copies, count.plus))
	}
	sum, switched, lost := chances{failed: total.more}, 1.0, 0.0
	for n, p := range total.exactly {
		fatal := r.switchFailure
		if n == r.spares {
			fatal = 1
		}
		sum = sum.Plus(chances{p * lost, p * switched, total.flux[n] * switched * fatal})
		switched, lost = switched*(1-r.switchFailure), lost+switched*r.switchFailure
	}
	return sum.hazards()
}

// A stage is how many members of each run are left. The first k of them work.
type stage []float64

// paces gives, for each run, how many members work and the pace of them all.
func (s stage) paces(b Block) (working, all []float64) {
	wanted := float64(b.K)
	for _, left := range s {
		n := min(left, wanted)
		working, all, wanted = append(working, n), append(all, n+b.IdleAgeing*(left-n)), wanted-n
	}
	return working, all
}

func (s stage) without(run int) stage {
	next := slices.Clone(s)
	next[run]--
	return next
}

func firstStage(runs []member) (s stage) {
	for _, m := range runs {
		s = append(s, m.copies)
	}
	return s
}

type memoryless struct{ rate float64 }

func (m *memoryless) at(t float64) (cumulative, hazard float64) { return clamped(m.rate * t), m.rate }

// byStages solves members of constant hazard, a Markov chain without cycles. What
// is left of the block's life is the time to the next failure, and then what is
// left after it.
func (c *compiler) byStages(b Block, runs []member) life {
	known, rates := map[string]life{}, make([]float64, len(runs))
	for i, m := range runs {
		_, rates[i] = m.life.at(0)
	}
	var from func(s stage, spares int) life
	from = func(s stage, spares int) life {
		key := fmt.Sprint(s)
		if known[key] != nil {
			return known[key]
		}
		working, all := s.paces(b)
		total := floats.Dot(all, rates)
		next := &memoryless{total}
		known[key] = next
		if spares == 0 {
			return next
		}
		var rest mixture
		rest.add(&constant{cumulative: mostCumulative}, b.SwitchFailure*floats.Dot(working, rates)/total)
		for i, rate := range rates {
			lost := working[i] * b.SwitchFailure
			if all[i] > lost {
				rest.add(from(s.without(i), spares-1), (all[i]-lost)*rate/total)
			}
		}
		if b.SwitchFailure < 1 || !slices.Equal(working, all) {
			known[key] = c.add(next, &rest)
		}
		return known[key]
	}
	return from(firstStage(runs), b.Members()-b.K)
}
