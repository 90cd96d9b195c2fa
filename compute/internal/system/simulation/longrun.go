package simulation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/system/repair"
)

const (
	// Precision is the relative error of the unavailability, at 95% confidence,
	// at which a run stops.
	Precision = 0.01
	// longRunWork is about two seconds of one core.
	longRunWork = 150_000_000
	// The more histories, the surer the error; but each has to warm up.
	fewestHistories, mostHistories = 4, 32
	// measured is the least length of a history, in warm-ups.
	measured = 4
	// A component with fewer failures than this has not shown what it can cost.
	fewFailures = 10
)

// A Ratio is a simulated figure with its relative standard error.
type Ratio struct{ Value, Error float64 }

// A LongRun is a system's long-run figures, as simulated.
type LongRun struct {
	repair.LongRun
	// ByStage is Blame by what the part was doing.
	ByStage [stages]float64

	Time              float64 // of all the histories, without their warm-ups
	Outages, Failures int     // of the system and of its parts
	Histories         int

	Unavailability, MeanUp, MeanDown Ratio
	// Unseen is the most unavailability that may have been missed: that of parts
	// which hardly ever failed, or with no outage at all, of three slow ones.
	Unseen float64
}

// Bounds are those of a ratio, on the logarithmic scale since downtime is skewed.
func (r LongRun) Bounds(of Ratio, confidence float64) (lower, upper float64) {
	factor := math.Exp(r.margin(confidence) * of.Error)
	return of.Value / factor, of.Value * factor
}

func (r LongRun) margin(confidence float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: float64(r.Histories - 1)}.Quantile((1 + confidence) / 2)
}

// Precise reports whether the run reached its Precision.
func (r LongRun) Precise() bool { return r.shortfall() <= 1 }

func (r LongRun) shortfall() float64 {
	if r.Down == 0 {
		return math.Inf(1)
	}
	return r.margin(0.95) * r.Unavailability.Error / Precision
}

// Steady simulates until the unavailability is known to its Precision, or the
// work allowed is spent. It reports false if even the shortest run that would
// mean anything is beyond that.
//
// Each history starts with parts of random ages, and its first stretch is left
// out while the shelves and queues fill.
func Steady(s System) (LongRun, bool) {
	m := newModel(s)
	rate := m.failureRate()
	warmUp := max(5*m.slowest(), 3*float64(len(m.parts))/rate)
	fit := longRunWork / (2 * rate * (1 + measured) * warmUp * float64(m.eventCost()))
	if !(fit >= fewestHistories/2) {
		return LongRun{}, false
	}
	histories := make([]*history, int(min(max(fit/2, fewestHistories), mostHistories)))
	ended := make([]bool, len(histories))
	mostWork := 4 * longRunWork / len(histories)
	parallel.Each(len(histories), func(i int) {
		h := m.newHistory(uint64(i))
		h.start((*sampler).residual)
		h.advance(warmUp, mostWork)
		h.clearTally()
		histories[i], ended[i] = h, h.advance((1+measured)*warmUp, mostWork)
	})
	for length := measured * warmUp; !slices.Contains(ended, false); {
		run, work := m.sum(histories, length), 0
		for _, h := range histories {
			work += h.work()
		}
		room := longRunWork / float64(work)
		if run.Precise() || room < 1.1 {
			return run, true
		}
		length *= min(max(run.shortfall()*run.shortfall(), 1.2), 4, room)
		parallel.Each(len(histories), func(i int) { ended[i] = histories[i].advance(warmUp+length, mostWork) })
	}
	return LongRun{}, false
}

func (m *model) sum(histories []*history, length float64) LongRun {
	r := LongRun{Histories: len(histories), Time: length * float64(len(histories))}
	r.Blame = make([]float64, len(m.Components))
	var all, up, down, outages []float64
	failures := make([]int, len(m.Components))
	for _, h := range histories {
		downtime := min(h.downtime, length)
		all, up, down, outages = append(all, length), append(up, length-downtime), append(down, downtime), append(outages, float64(h.outages))
		r.Outages += h.outages
		floats.AddScaled(r.Blame, 1/r.Time, h.blame)
		floats.AddScaled(r.ByStage[:], 1/r.Time, h.byStage[:])
		for i, n := range h.failures {
			failures[i], r.Failures = failures[i]+n, r.Failures+n
		}
	}
	r.Unavailability, r.MeanUp, r.MeanDown = ratio(down, all), ratio(up, outages), ratio(down, outages)
	r.Up, r.Down, r.Frequency = 1-r.Unavailability.Value, r.Unavailability.Value, float64(r.Outages)/r.Time
	for i, c := range m.Components {
		if !c.Fixed() && failures[i] < fewFailures {
			r.Unseen += float64(m.copies[i]) * c.restoration() / (c.Life.Mean + c.restoration())
		}
	}
	if r.Down == 0 {
		r.Unseen += 3 * m.slowest() / r.Time
	}
	return r
}

// ratio is Σx/Σy, with its error by the delta method.
func ratio(x, y []float64) Ratio {
	value := floats.Sum(x) / floats.Sum(y)
	residuals := floats.AddScaledTo(make([]float64, len(x)), x, -value, y)
	return Ratio{value, stat.StdDev(residuals, nil) * math.Sqrt(float64(len(x))) / floats.Sum(x)}
}
