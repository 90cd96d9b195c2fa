package posterior

import (
	"math"

	"fleetlife/fit"
)

// Evidence is a set of lives, condensed so that the cost of a likelihood does
// not grow with their number.
type Evidence struct {
	known                      []fit.Life
	failed, suspended, entered []mass
	intervals                  []interval
	// steadyFailed and steadyRunning are lives of unknown age, by the time for
	// which they were watched.
	steadyFailed, steadyRunning []mass

	lives                    float64 // of known age
	failures, steadyFailures float64
	time, steadyTime         float64 // for which parts were seen to work
	longest                  float64
	exposed                  bool
}

// A mass is a number of lives at one time.
type mass struct{ at, log, count float64 }

// An interval is a number of failures between two times.
type interval struct{ from, to, count float64 }

// Failures is how many failures the evidence holds.
func (e *Evidence) Failures() int { return int(e.failures + e.steadyFailures) }

// Gather condenses lives. Those in ofUnknownAge were already running when their
// records began, and their Time is counted from then.
func Gather(lives, ofUnknownAge []fit.Life) *Evidence {
	e := &Evidence{known: lives}
	var spanned, steadySpanned span
	for i := range lives {
		l := &lives[i]
		spanned.hold(l.Time)
		spanned.hold(l.To)
		spanned.hold(l.Entry)
	}
	for _, l := range ofUnknownAge {
		steadySpanned.hold(l.Time)
	}
	e.longest = max(spanned.most, steadySpanned.most)
	failed, suspended, entered := spanned.bins(256, 8), spanned.bins(256, 8), spanned.bins(256, 8)
	places := map[[2]uint64]int{}
	for i := range lives {
		l := &lives[i]
		n := float64(max(l.Count, 1))
		e.lives, e.time = e.lives+n, e.time+n*(l.Time-l.Entry)
		entered.add(l.Entry, n)
		switch {
		case l.To > l.Time:
			e.failures += n
			e.addInterval(places, failed.shift, interval{l.Time, l.To, n})
		case l.Failed:
			e.failures += n
			failed.add(max(l.Time, spanned.least), n)
		default:
			suspended.add(l.Time, n)
		}
	}
	e.failed, e.suspended, e.entered = failed.masses(), suspended.masses(), entered.masses()

	// Each of these costs an incomplete gamma function, so their bins are wide.
	failed, suspended = steadySpanned.bins(4, 1), steadySpanned.bins(4, 1)
	for _, l := range ofUnknownAge {
		n := float64(max(l.Count, 1))
		if e.steadyTime += n * l.Time; l.Failed && l.Time > 0 {
			e.steadyFailures += n
			failed.add(l.Time, n)
		} else {
			suspended.add(l.Time, n)
		}
	}
	e.steadyFailed, e.steadyRunning = failed.masses(), suspended.masses()
	e.exposed = e.time+e.steadyTime > 0
	return e
}

// addInterval merges intervals of nearly the same end and width into their mean.
func (e *Evidence) addInterval(places map[[2]uint64]int, shift uint, v interval) {
	key := [2]uint64{math.Float64bits(v.to) >> shift, math.Float64bits((v.to-v.from)/v.to) >> (fractionBits - 3)}
	i, seen := places[key]
	if !seen {
		places[key], e.intervals = len(e.intervals), append(e.intervals, v)
		return
	}
	merged := &e.intervals[i]
	merged.count += v.count
	merged.from += (v.from - merged.from) * v.count / merged.count
	merged.to += (v.to - merged.to) * v.count / merged.count
}

// A span is the range of some times above 0.
type span struct{ least, most float64 }

func (s *span) hold(t float64) {
	if t > s.most {
		s.most = t
	}
	if t > 0 && (t < s.least || s.least == 0) {
		s.least = t
	}
}

const fractionBits = 52

// A histogram has bins that are even in the logarithm, near enough: a time's bin
// is the leading bits of its float64.
type histogram struct {
	shift uint
	first uint64
	bins  []bin
}

// A bin holds the sums of the powers 0 to 3 of its times' relative distances
// from the first of them.
type bin struct {
	origin float64
	sums   [4]float64
}

// bins returns a histogram of about n bins, or more if it would otherwise have
// fewer than perOctave to each doubling of time.
func (s span) bins(n uint64, perOctave float64) histogram {
	least, most := math.Float64bits(s.least), math.Float64bits(s.most)
	shift := uint(fractionBits - math.Ilogb(perOctave))
	for shift > 30 && (most-least)>>(shift-1) <= n {
		shift--
	}
	return histogram{shift: shift, first: least >> shift, bins: make([]bin, most>>shift-least>>shift+1)}
}

func (h *histogram) add(t, count float64) {
	if t <= 0 {
		return
	}
	b := &h.bins[math.Float64bits(t)>>h.shift-h.first]
	if b.origin == 0 {
		b.origin = t
	}
	d := t/b.origin - 1
	b.sums = [4]float64{b.sums[0] + count, b.sums[1] + count*d, b.sums[2] + count*d*d, b.sums[3] + count*d*d*d}
}

// masses replaces each bin's times by the two that have the same first three
// moments: the Gauss rule of those times. One or two times stay as they are.
func (h *histogram) masses() []mass {
	var masses []mass
	for _, b := range h.bins {
		n := b.sums[0]
		if n == 0 {
			continue
		}
		add := func(d, share float64) {
			t := b.origin * (1 + d)
			masses = append(masses, mass{t, math.Log(t), n * share})
		}
		mean := b.sums[1] / n
		variance := b.sums[2]/n - mean*mean
		if variance < 1e-16 {
			add(mean, 1)
			continue
		}
		lean := (b.sums[3]/n - 3*mean*variance - mean*mean*mean) / (2 * variance)
		half := math.Sqrt(variance + lean*lean)
		add(mean+lean-half, (half+lean)/(2*half))
		add(mean+lean+half, (half-lean)/(2*half))
	}
	return masses
}
