package fit

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"weak"
)

// A moment is an age at which something is recorded.
type moment struct {
	at     float64
	failed float64 // parts that failed at exactly this age
	// change is the gain, just after this age, in parts known to be working.
	change float64
}

// A window is a number of failures after one moment and no later than another.
// Its from is −1 for left-censored lives.
type window struct {
	from, to int
	count    float64
}

// A timeline is a sample in order of age, as the estimates that assume no law
// and the test of fit read it.
type timeline struct {
	moments []moment
	windows []window
	// working counts the parts known to be working before the first moment.
	working float64
}

// set fills the timeline from terms, reusing its memory.
func (l *timeline) set(d *terms) *timeline {
	l.working = total(d.failed) + total(d.suspended) - total(d.entered)
	l.moments = slices.Grow(l.moments[:0], len(d.failed)+len(d.suspended))
	failed, suspended := d.failed, d.suspended
	for len(failed)+len(suspended) > 0 {
		if len(suspended) == 0 || (len(failed) > 0 && failed[0].at <= suspended[0].at) {
			l.moments = append(l.moments, moment{failed[0].at, failed[0].count, -failed[0].count})
			failed = failed[1:]
		} else {
			l.moments = append(l.moments, moment{suspended[0].at, 0, -suspended[0].count})
			suspended = suspended[1:]
		}
	}
	for _, m := range d.entered {
		l.moments = append(l.moments, moment{m.at, 0, m.count})
	}
	for _, s := range d.inspected {
		l.moments = append(l.moments, moment{at: s.to})
		if !math.IsInf(s.from, -1) {
			l.moments = append(l.moments, moment{s.from, 0, -s.count})
			l.working += s.count
		}
	}
	if len(d.entered)+len(d.inspected) > 0 {
		slices.SortFunc(l.moments, func(a, b moment) int { return cmp.Compare(a.at, b.at) })
	}
	l.mergeMoments()
	l.windows = l.windows[:0]
	for _, s := range d.inspected {
		l.windows = append(l.windows, window{l.index(s.from), l.index(s.to), s.count})
	}
	return l
}

func midpointTimeline(d *terms) *timeline {
	return new(timeline).set(&terms{failed: failureAges(d), suspended: d.suspended, entered: d.entered})
}

func (l *timeline) mergeMoments() {
	kept := l.moments[:0]
	for _, m := range l.moments {
		if last := len(kept) - 1; last >= 0 && kept[last].at == m.at {
			kept[last].failed += m.failed
			kept[last].change += m.change
		} else {
			kept = append(kept, m)
		}
	}
	l.moments = kept
}

// index finds the moment at an age, or −1.
func (l *timeline) index(at float64) int {
	i, found := slices.BinarySearchFunc(l.moments, at, func(m moment, at float64) int { return cmp.Compare(m.at, at) })
	if !found {
		return -1
	}
	return i
}

// untilCollected caches a timeline only until the garbage collector wants it. A
// sample outlives its plots and tests, and the timeline is a third of its memory.
func untilCollected(build func() *timeline) func() *timeline {
	var mutex sync.Mutex
	var cached weak.Pointer[timeline]
	return func() *timeline {
		mutex.Lock()
		defer mutex.Unlock()
		line := cached.Value()
		if line == nil {
			line = build()
			cached = weak.Make(line)
		}
		return line
	}
}
