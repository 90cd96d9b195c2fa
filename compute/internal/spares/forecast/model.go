package forecast

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/spares/renewal"
	"fleetlife/fit"
)

// A model is what was learnt of one part.
type model struct {
	*Part
	lives    []life // those in service
	sizes    renewal.Sizes
	policies policies
	// Its ageing was fitted on one unit in stride, and those have had so many jobs.
	stride, jobs int
	// observed are the events by period: all the replacements that no policy
	// explains. The failures are those of them that were not planned.
	observed, failures []float64
	events             float64
	exposure           float64 // the operating time of all its copies
	baselines          []*baseline
	named              bool // the baseline is of the family that the study names
	// records are by track, in order, under the likeliest baseline.
	records []record
}

// A record is the events of one unit or cohort, and how many were to be expected.
type record struct {
	track            int32
	events, expected float32
}

func (m *model) plannedShare() float64 {
	return (m.events - floats.Sum(m.failures)) / max(1, m.events)
}

// mostSampled jobs settle a part's ageing far more closely than the forecast needs.
// Beyond that it is fitted on a sample of the units, of at least fewestSampled.
const mostSampled, fewestSampled = 10_000, 50

// newModel also returns the Weibull candidates, unless the study has settled the
// baseline.
func (f *fleet) newModel(p *Part) (*model, []candidate) {
	m := &model{Part: p, stride: max(1, min(len(p.Jobs)/mostSampled, len(f.units)/fewestSampled))}
	lives := make([]life, 0, (len(p.Jobs)+min(len(p.Jobs), len(f.units)))/m.stride+len(f.cohorts())+len(p.Lives))
	exposed := false
	for l := range f.lives(p, m.stride) {
		lives, exposed = append(lives, *l), exposed || l.exit > l.entry
	}
	m.sizes, m.jobs = f.sizesOf(p, m.stride)
	if !p.Unplaced || p.SetAge > 0 {
		// The exact demand under a given law takes one age for all.
		m.policies = findPolicies(p.SetAge, lives, f.groups, p.Given == nil)
	}
	if p.Given != nil || !exposed {
		return m, nil
	}
	for i := range lives {
		m.policies.mark(&lives[i])
	}
	s := f.newSample(lives)
	var named []candidate
	if m.Shape > 0 {
		named = []candidate{s.fitWeibull(newShape(m.Shape), false)}
	} else if m.Named != nil {
		named = s.namedCandidates(m.Named(ofKnownAge(lives)))
	}
	if len(named) == 0 {
		return m, s.weibullCandidates(m.Ageless)
	}
	cells := make([]cell, len(named))
	for i := range named {
		cells[i] = cell{candidate: &named[i], change: noChange, weight: 1 / float64(len(named))}
	}
	m.baselines, m.named = []*baseline{newBaseline(wearOut, cells, f.periods)}, true
	return m, nil
}

func ofKnownAge(lives []life) (known []fit.Life) {
	for _, l := range lives {
		if l.exit > l.entry && l.unseen == 0 {
			known = append(known, fit.Life{Time: l.exit, Entry: l.entry, Count: int(l.count), Failed: l.counted})
		}
	}
	return known
}

// prune drops the baselines that the counts could not revive. Those without a new make
// are kept however unlikely beside it, since a burst or a season can pass for one until
// the counts are modelled.
func prune(baselines []*baseline) []*baseline {
	unchanged := 0.0
	for _, b := range baselines {
		if b.kind != newMake {
			unchanged += b.prior
		}
	}
	return slices.DeleteFunc(baselines, func(b *baseline) bool {
		return b.prior < [...]float64{constantRate: 1e-6 * unchanged, wearOut: 0.01 * unchanged, newMake: 0.01}[b.kind]
	})
}

// count goes through all of a part's lives for the observed and expected counts, and
// keeps only those in service.
func (f *fleet) count(m *model) {
	m.observed, m.failures = make([]float64, f.periods), make([]float64, f.periods)
	see := func(period int, n float64, planned bool) {
		if m.observed[period], m.events = m.observed[period]+n, m.events+n; !planned {
			m.failures[period] += n
		}
	}
	var recorded *baseline
	if len(m.baselines) > 0 && m.jobs >= fewestToSplit {
		recorded = m.likeliestUnchanged()
	}
	for _, b := range m.baselines {
		b.expected = make([]float64, f.periods)
	}
	m.lives = make([]life, 0, min(len(m.Jobs), len(f.units))+len(f.cohorts()))
	for l := range f.lives(m.Part, 1) {
		m.exposure += l.count * (l.exit - l.entry)
		if m.policies.mark(l); l.counted {
			see(int(l.ended), l.count, l.outcome == planned)
		} else if l.outcome == inService {
			m.lives = append(m.lives, *l)
		}
		for _, b := range m.baselines {
			if expected := f.spread(&b.central, l, b.expected); b == recorded && l.track != inTable {
				m.record(l, expected)
			}
		}
	}
	for _, job := range m.Unassigned {
		if job.Day <= f.end && (!job.Planned || m.policies.age() == 0) {
			see(f.periodOf(&job), 1, job.Planned)
		}
	}
	// Meters are interpolated, so an event may fall in a month with next to no work.
	for _, b := range m.baselines {
		least := floats.Sum(b.expected) / float64(100*f.periods)
		for period, n := range m.observed {
			if n > 0 {
				b.expected[period] = max(b.expected[period], least)
			}
		}
	}
}

func (m *model) record(l *life, expected float64) {
	if len(m.records) == 0 || m.records[len(m.records)-1].track != l.track {
		m.records = append(m.records, record{track: l.track})
	}
	r := &m.records[len(m.records)-1]
	if r.expected += float32(expected); l.counted {
		r.events++
	}
}
