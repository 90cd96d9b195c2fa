package fit

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/fit/internal/tail"
)

// A mass is a number of lives at one age.
type mass struct{ at, count float64 }

// A span is a number of failures between two ages. Its from may be −Inf.
type span struct{ from, to, count float64 }

// terms are the factors of a likelihood, each list in order of age: f(t) for a
// failure, R(t) for a suspension, 1/R(t) for a late entry, and R(from) − R(to)
// for a failure found at an inspection.
type terms struct {
	failed, suspended, entered []mass
	inspected                  []span
}

// set fills the terms from sorted records, reusing their memory.
func (d *terms) set(records []record) {
	d.clear()
	if cap(d.failed)+cap(d.suspended) == 0 {
		d.reserve(records)
	}
	for _, r := range records {
		switch {
		case r.suspended():
			d.suspended = append(d.suspended, mass{r.from, r.count})
		case r.inspected():
			d.inspected = append(d.inspected, span{r.from, r.to, r.count})
		default:
			d.failed = append(d.failed, mass{r.from, r.count})
		}
		if r.entry > 0 {
			d.entered = append(d.entered, mass{r.entry, r.count})
		}
	}
	slices.SortFunc(d.entered, func(a, b mass) int { return cmp.Compare(a.at, b.at) })
	d.failed, d.suspended, d.entered = merged(d.failed), merged(d.suspended), merged(d.entered)
}

func (d *terms) clear() {
	*d = terms{d.failed[:0], d.suspended[:0], d.entered[:0], d.inspected[:0]}
}

// add appends other terms. The lists are then fit for a likelihood only, being
// no longer in order.
func (d *terms) add(other *terms) {
	d.failed, d.suspended = append(d.failed, other.failed...), append(d.suspended, other.suspended...)
	d.entered, d.inspected = append(d.entered, other.entered...), append(d.inspected, other.inspected...)
}

// reserve sizes the two lists that are usually long.
func (d *terms) reserve(records []record) {
	failed, suspended := 0, 0
	for _, r := range records {
		if r.suspended() {
			suspended++
		} else if !r.inspected() {
			failed++
		}
	}
	d.failed, d.suspended = make([]mass, 0, failed), make([]mass, 0, suspended)
}

// merged joins neighbours of equal age, in place.
func merged(masses []mass) []mass {
	kept := masses[:0]
	for _, m := range masses {
		if n := len(kept); n > 0 && kept[n-1].at == m.at {
			kept[n-1].count += m.count
		} else {
			kept = append(kept, m)
		}
	}
	return kept
}

func (d *terms) rows() int {
	return len(d.failed) + len(d.suspended) + len(d.entered) + len(d.inspected)
}

func (d *terms) failures() float64 {
	n := total(d.failed)
	for _, s := range d.inspected {
		n += s.count
	}
	return n
}

func total(masses []mass) float64 {
	sum := 0.0
	for _, m := range masses {
		sum += m.count
	}
	return sum
}

// setMapped fills d with the terms of source after a rising change of time.
// Suspensions and entries sent to −Inf, where R is 1, drop out.
func (d *terms) setMapped(source *terms, change func(float64) float64) {
	mapped := func(into, masses []mass) []mass {
		into = slices.Grow(into, len(masses))
		for _, m := range masses {
			if at := change(m.at); !math.IsInf(at, -1) {
				into = append(into, mass{at, m.count})
			}
		}
		return into
	}
	d.clear()
	d.failed = mapped(d.failed, source.failed)
	d.suspended = mapped(d.suspended, source.suspended)
	d.entered = mapped(d.entered, source.entered)
	for _, s := range source.inspected {
		if !math.IsInf(s.from, -1) {
			s.from = change(s.from)
		}
		d.inspected = append(d.inspected, span{s.from, change(s.to), s.count})
	}
}

func (d *terms) logLikelihood(law Law) float64 {
	logDensity := func(t float64) float64 { return math.Log(law.Density(t)) }
	if own, ok := law.(interface{ logDensity(float64) float64 }); ok {
		logDensity = own.logDensity
	}
	sum := 0.0
	for _, m := range d.failed {
		sum += m.count * logDensity(m.at)
	}
	for _, m := range d.suspended {
		sum += m.count * law.LogReliability(m.at)
	}
	for _, m := range d.entered {
		sum -= m.count * law.LogReliability(m.at)
	}
	for _, s := range d.inspected {
		if width := s.to - s.from; width < 1e-6*s.to {
			// The difference of R would be mostly rounding error.
			sum += s.count * (logDensity(s.from+width/2) + math.Log(width))
			continue
		}
		from := law.LogReliability(s.from)
		sum += s.count * (from + tail.LogComplement(law.LogReliability(s.to)-from))
	}
	if math.IsNaN(sum) {
		return math.Inf(-1)
	}
	return sum
}

// coarsened returns terms of a few hundred rows whose log-likelihood follows
// that of d to about seven digits. Short lists are shared as they are.
func (d *terms) coarsened() terms {
	return terms{condense(d.failed), condense(d.suspended), condense(d.entered), d.inspected}
}

// condense replaces each run of neighbouring ages by its two-point Gauss rule.
// Runs are narrow, and shrink to single ages at both ends of the list, where
// the terms of a likelihood change fastest.
func condense(masses []mass) []mass {
	if len(masses) <= 500 {
		return masses
	}
	var short []mass
	for i := 0; i < len(masses); {
		size := min(i/3, (len(masses)-i)/4, len(masses)/32)
		end := i + 1
		for end < i+size && masses[end].at < 1.25*masses[i].at {
			end++
		}
		if end-i <= 2 {
			short = append(short, masses[i:end]...)
		} else {
			short = append(short, gaussPair(masses[i:end])...)
		}
		i = end
	}
	return short
}

// gaussPair returns the two masses with the count and first three moments of a run.
func gaussPair(run []mass) []mass {
	origin, width := run[0].at, run[len(run)-1].at-run[0].at
	var count, mean, variance, third float64
	for _, m := range run {
		count += m.count
		mean += m.count * (m.at - origin) / width
	}
	mean /= count
	for _, m := range run {
		d := (m.at-origin)/width - mean
		variance += m.count * d * d / count
		third += m.count * d * d * d / count
	}
	lean := third / (2 * variance)
	half := math.Sqrt(variance + lean*lean)
	upper := count * (half - lean) / (2 * half)
	return []mass{
		{origin + width*(mean+lean-half), count - upper},
		{origin + width*(mean+lean+half), upper},
	}
}
