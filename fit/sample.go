package fit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
)

// A Life is what is known of the life of a part, or of several alike.
type Life struct {
	// Time is the age at which the part failed, or was last seen working.
	Time float64
	// To, if above Time, says that the part failed between Time and To. With a
	// Time of 0 the life is left-censored.
	To float64
	// Entry is the part's age when observation began: had it failed earlier, it
	// would not be in the sample.
	Entry float64
	// Count is the number of such parts. Its zero value stands for one part.
	Count int
	// Failed is false for a suspension. A To above Time implies it.
	Failed bool
}

// A record says that count lives ended between from and to. The two are equal
// for a failure at a known time; from is −Inf for a left-censored life, and to
// is +Inf for a suspension. An entry of 0 means observation from the start.
type record struct{ from, to, entry, count float64 }

func (r record) suspended() bool { return math.IsInf(r.to, 1) }
func (r record) inspected() bool { return r.from < r.to && !r.suspended() }

// end is the age at which the record was closed.
func (r record) end() float64 {
	if r.suspended() {
		return r.from
	}
	return r.to
}

func (l Life) record() (record, error) {
	for _, t := range [...]float64{l.Time, l.To, l.Entry} {
		if !(t >= 0 && t <= math.MaxFloat64) {
			return record{}, fmt.Errorf("the time %v is not a finite number of 0 or more", t)
		}
	}
	// Abs turns −0 into 0, which the sort by bits relies on.
	r := record{math.Abs(l.Time), l.Time, l.Entry, float64(max(l.Count, 1))}
	switch {
	case l.Count < 0:
		return r, fmt.Errorf("the count %d is negative", l.Count)
	case l.To != 0 && l.To < l.Time:
		return r, fmt.Errorf("the interval from %v to %v runs backwards", l.Time, l.To)
	case l.Entry > l.Time && l.Entry >= l.To:
		return r, errors.New("observation begins after the life has ended")
	case l.To > l.Time:
		r.from, r.to = max(l.Time, l.Entry), l.To
		if r.from == 0 {
			r.from = math.Inf(-1)
		}
	case !l.Failed:
		r.to = math.Inf(1)
	}
	return r, nil
}

// A Sample is a set of lives, sorted and with equal ones merged. Neither their
// order nor the choice between counts and repeats affects any result.
type Sample struct {
	records               []record
	failures, suspensions int
	// longest is the greatest age on record, and typical that of a middling failure.
	longest, typical float64

	terms terms
	// coarse has nearly the likelihood of terms, in a few hundred rows.
	coarse   terms
	timeline func() *timeline
	// midpoints is the timeline with each inspected failure in the middle of its span.
	midpoints func() *timeline
	turnbull  func() []Step
}

// NewSample checks and arranges lives. A suspension that ends at its entry is
// counted but carries no information.
func NewSample(lives []Life) (*Sample, error) {
	records := make([]record, len(lives))
	for i, life := range lives {
		var err error
		if records[i], err = life.record(); err != nil {
			return nil, fmt.Errorf("fit: life %d: %w", i+1, err)
		}
	}
	return sampleOf(records), nil
}

// sampleOf takes over records.
func sampleOf(records []record) *Sample {
	s := &Sample{}
	for _, r := range records {
		if r.suspended() {
			s.suspensions += int(r.count)
		} else {
			s.failures += int(r.count)
		}
	}
	s.records = tidy(records)
	seen := 0.0
	for _, r := range s.records {
		s.longest = max(s.longest, r.end())
		if !r.suspended() && (2*seen < float64(s.failures) || s.typical == 0) {
			s.typical = r.to
			seen += r.count
		}
	}
	s.typical = cmp.Or(s.typical, s.longest, 1)
	s.terms.set(s.records)
	s.coarse = s.terms.coarsened()
	s.timeline = untilCollected(func() *timeline { return new(timeline).set(&s.terms) })
	if s.midpoints = s.timeline; len(s.terms.inspected) > 0 {
		s.midpoints = untilCollected(func() *timeline { return midpointTimeline(&s.terms) })
	}
	s.turnbull = sync.OnceValue(func() []Step { return turnbull(s.gridded()) })
	return s
}

// Failures is the number of parts that failed.
func (s *Sample) Failures() int { return s.failures }

// Suspensions is the number of parts last seen working.
func (s *Sample) Suspensions() int { return s.suspensions }

// LogLikelihood is that of any law on the sample, or −Inf if some life could not
// occur under it. A long sample is condensed to a few hundred weighted ages, so
// the cost does not grow with it; about seven digits are then right.
func (s *Sample) LogLikelihood(law Law) float64 { return s.coarse.logLikelihood(law) }

// tidy sorts records in place, merges equal ones and drops empty suspensions.
func tidy(records []record) []record {
	sortRecords(records)
	kept := records[:0]
	for _, r := range records {
		switch n := len(kept); {
		case r.suspended() && r.from == r.entry:
		case n > 0 && compareRecords(kept[n-1], r) == 0:
			kept[n-1].count += r.count
		default:
			kept = append(kept, r)
		}
	}
	return kept
}

func compareRecords(a, b record) int {
	switch {
	case a.from < b.from:
		return -1
	case a.from > b.from:
		return 1
	}
	return cmp.Or(cmp.Compare(a.to, b.to), cmp.Compare(a.entry, b.entry))
}

// sortRecords first deals the list into buckets by the leading bits of the
// age, which leaves the comparison sort a few records at a time.
func sortRecords(records []record) {
	const fewest, onStack = 40, 256 // a simulation sorts thousands of short lists
	if len(records) < fewest {
		slices.SortFunc(records, compareRecords)
		return
	}
	lo, hi := uint64(math.MaxUint64), uint64(0)
	for _, r := range records {
		if r.from > 0 {
			lo, hi = min(lo, math.Float64bits(r.from)), max(hi, math.Float64bits(r.from))
		}
	}
	width := (hi-lo)/uint64(len(records)) + 1
	bucket := func(r record) uint64 {
		if r.from <= 0 {
			return 0
		}
		return (math.Float64bits(r.from) - lo) / width
	}
	next := append(make([]int, 0, onStack+1), make([]int, len(records)+1)...)
	for _, r := range records {
		next[bucket(r)+1]++
	}
	for i := range records {
		next[i+1] += next[i]
	}
	for _, r := range append(make([]record, 0, onStack), records...) {
		b := bucket(r)
		records[next[b]] = r
		next[b]++
	}
	start := 0
	for _, end := range next {
		if end-start > 1 {
			slices.SortFunc(records[start:end], compareRecords)
		}
		start = end
	}
}
