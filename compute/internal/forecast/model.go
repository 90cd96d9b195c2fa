package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/renewal"
	"fleetlife/fit"
)

// A model is what was learnt of one part.
type model struct {
	*Part
	lives  []life // those in service
	sizes  renewal.Sizes
	policy policy
	// observed are the events by period: all the replacements that no policy
	// explains. The failures are those of them that were not planned.
	observed, failures []float64
	events             float64
	exposure           float64 // the operating time of all its copies
	baselines          []*baseline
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

func (f *fleet) newModel(p *Part) *model {
	m := &model{Part: p, observed: make([]float64, f.periods), failures: make([]float64, f.periods)}
	var jobs []Job
	m.lives, jobs = f.lives(p)
	m.sizes = sizesOf(jobs)
	if !p.Unplaced || p.SetAge > 0 {
		m.policy = findPolicy(p.SetAge, m.lives)
	}
	see := func(period int, n float64, planned bool) {
		if m.observed[period], m.events = m.observed[period]+n, m.events+n; !planned {
			m.failures[period] += n
		}
	}
	m.policy.markEvents(m.lives)
	for i := range m.lives {
		l := &m.lives[i]
		if m.exposure += l.count * (l.exit - l.entry); l.counted {
			see(int(l.ended), l.count, l.outcome == planned)
		}
	}
	for _, job := range p.Unassigned {
		if !job.Planned || m.policy.age == 0 {
			see(f.periodOf(&job), 1, job.Planned)
		}
	}
	return m
}

// fitAgeing returns the Weibull candidates, unless the study has settled the
// baseline. It lets the lives go: those of a large logbook are cheaper to list again
// than to keep.
func (f *fleet) fitAgeing(m *model) []candidate {
	lives := m.lives
	if m.lives = nil; m.Given != nil || m.exposure == 0 {
		return nil
	}
	s := f.newSample(lives)
	if m.Named != nil {
		var cells []cell
		for _, c := range s.namedCandidates(m.Named(forFit(lives))) {
			cells = append(cells, cell{&c, changeMonths, math.Exp(c.evidence)})
		}
		if b := newBaseline(wearOut, cells, f.periods); b != nil {
			m.baselines = []*baseline{b}
			return nil
		}
	}
	return s.weibullCandidates(m.Ageless)
}

func forFit(lives []life) (known, ofUnknownAge []fit.Life) {
	for _, l := range lives {
		one := fit.Life{Time: l.exit, Entry: l.entry, Count: int(l.count), Failed: l.counted}
		if l.exit > l.entry && l.ageKnown {
			known = append(known, one)
		} else if l.exit > l.entry {
			ofUnknownAge = append(ofUnknownAge, one)
		}
	}
	return known, ofUnknownAge
}

// setExpected also drops the baselines that the counts could not revive. Those
// without a new make are kept however unlikely beside it, since a burst or a season
// can pass for one until the counts are modelled.
func (f *fleet) setExpected(m *model) {
	lives, _ := f.lives(m.Part)
	m.policy.markEvents(lives)
	unchanged := 0.0
	for _, b := range m.baselines {
		if b.kind != newMake {
			unchanged += b.prior
		}
	}
	m.baselines = slices.DeleteFunc(m.baselines, func(b *baseline) bool {
		return b.prior < [...]float64{constantRate: 1e-6 * unchanged, wearOut: 0.01 * unchanged, newMake: 0.01}[b.kind]
	})
	for _, b := range m.baselines {
		b.expected = f.expectedBy(&b.central, lives)
		// Meters are interpolated, so an event may fall in a month with next to no work.
		least := floats.Sum(b.expected) / float64(100*f.periods)
		for period, n := range m.observed {
			if n > 0 {
				b.expected[period] = max(b.expected[period], least)
			}
		}
	}
	if len(m.baselines) > 0 && m.events >= fewestToSplit {
		m.records = recordsOf(&m.likeliestUnchanged().central, lives)
	}
	for _, l := range lives {
		if l.outcome == inService {
			m.lives = append(m.lives, l)
		}
	}
}

func recordsOf(v *variant, lives []life) (records []record) {
	for i := range lives {
		l := &lives[i]
		if l.track == inTable {
			continue
		} else if len(records) == 0 || records[len(records)-1].track != l.track {
			records = append(records, record{track: l.track})
		}
		r := &records[len(records)-1]
		if r.expected += float32(v.factor(l.group, l.fitted) * accrued(v.hazard, l)); l.counted {
			r.events++
		}
	}
	return records
}

// An Account says what a part's forecast rests on.
type Account struct {
	// Events is the number of replacements that it was learnt from.
	Events int
	// The posterior probabilities that the parts' ages matter, and that the counts
	// have a season, a drift and bursts.
	WearOut, Season, Drift, Bursts float64
	// Named says that the family which the study names was used.
	Named bool
	// SetAge is the age of planned replacement, or 0.
	SetAge float64
	// PerJob is the mean quantity of a replacement.
	PerJob float64
}

// Account describes one part's forecast.
func (f *Forecast) Account(part int) Account {
	m := f.parts[part]
	a := Account{Events: int(m.events), SetAge: m.policy.age, PerJob: m.sizes.PerJob()}
	for _, b := range m.baselines {
		w, isWeibull := b.central.hazard.(*weibull)
		if a.Named = !isWeibull; a.Named || w.value > 1 {
			a.WearOut += b.weight
		}
		for _, o := range b.outlooks {
			weight := b.weight * o.Weight
			if o.seasonal() {
				a.Season += weight
			}
			if o.Drifts() || o.kind == othersTrend {
				a.Drift += weight
			}
			if o.Bursts() {
				a.Bursts += weight
			}
		}
	}
	return a
}

func (o *outlook) seasonal() bool {
	return o.pattern != nil && (o.kind == ownSeason || o.kind == othersSeason)
}
