package forecast

import (
	"math"
	"slices"

	"fleetlife/compute/internal/logbook/counts"
)

// A Change is a lasting change in a part's failures.
type Change struct {
	// NewMake says that the parts fitted since then differ from the earlier ones, and
	// Ratio is then that of their lives. Otherwise it is that of the failure rates,
	// which is infinite if there were none before.
	NewMake bool
	Since   float64 // a day in the first month
	Ratio   float64
	// Failures are those since then, or on the parts fitted since then, and Usual how
	// many there would have been with no change.
	Failures, Usual float64
}

// Change reports one that is beyond reasonable doubt, and large enough to matter.
// The forecast itself weighs lesser evidence too.
func (f *Forecast) Change(part int) (Change, bool) {
	m := f.parts[part]
	if m.events < fewestToSplit || len(m.baselines) == 0 {
		return Change{}, false
	}
	// The parts share half a percent of the report's one chance of a false signal, by
	// Bonferroni's rule. Each test below has under 1% where many is 1.
	many := 2 * float64(f.changeable)
	step, ok := counts.FindStep(m.withoutSeason(f.periods))
	if c, found := f.newMake(m, 0.05/many, step.Deviance); found {
		return c, true
	}
	// The largest of a series' likelihood ratios reaches this by chance under 1% of the
	// time, by simulation: see TestStepIsFoundAndBurstsAreNot in package counts.
	const critical = 12.4
	ratio := step.Observed / step.Usual
	if !ok || step.Statistic < critical+2*math.Log(many) || ratio < 1.5 && ratio > 1/1.5 {
		return Change{}, false
	}
	return Change{Since: f.startOf(step.Since+1) + month/2, Ratio: ratio, Failures: step.Observed, Usual: step.Usual}, true
}

// newMake needs parts that wear out. At a constant rate, new parts that fail early
// are as likely to be the repeats of a bad unit. It must also gain more than a step in
// the rate of all parts, whose deviance is given.
func (f *Forecast) newMake(m *model, doubt, deviance float64) (Change, bool) {
	i := slices.IndexFunc(m.baselines, func(b *baseline) bool { return b.kind == newMake && b.weight > 1-doubt })
	if i < 0 || m.plannedShare() > 0.2 {
		return Change{}, false
	}
	// The odds have already paid for the prior, the date and the ratio, which together
	// come to about one in a hundred. The step has not.
	odds := m.baselines[i].prior / m.likeliestUnchanged().prior
	const paid = 100 // changePrior is 0.15 over 24 months, of which two or three will fit, and the ratio costs about a half
	if 2*math.Log(paid*odds)*float64(m.stride) < deviance {
		return Change{}, false
	}
	v := &m.baselines[i].central
	shape := v.hazard.(*weibull).value
	ratio := math.Pow(v.ratio, -1/shape)
	if shape <= 1 || ratio < 1.25 && ratio > 1/1.25 {
		return Change{}, false
	}
	c := Change{NewMake: true, Since: f.startOf(v.since) + month/2, Ratio: ratio}
	for l := range f.lives(m.Part, 1) {
		if int(l.fitted) < v.since {
			continue
		}
		if c.Usual += v.byGroup[l.group] * accrued(v.hazard, l); l.outcome == failed {
			c.Failures++
		}
	}
	return c, true
}

// withoutSeason is the series of the failures from period 1, with what the parts'
// ages, the work and any likely season would explain as its expected counts.
func (m *model) withoutSeason(periods int) counts.Series {
	b := m.likeliestUnchanged()
	s := counts.Series{Observed: m.failures[1:], Expected: slices.Clone(b.expected[1:])}
	for i := range s.Expected {
		// The factors of the coming year hold all that is known of the season.
		ahead, factor := periods+((i+1-periods)%counts.Year+counts.Year)%counts.Year, 0.0
		for _, o := range b.outlooks {
			if o.seasonal() {
				factor += o.Weight * o.pattern.At(ahead).Mean
			} else {
				factor += o.Weight
			}
		}
		if factor > 0 {
			s.Expected[i] *= factor
		}
	}
	return s
}
