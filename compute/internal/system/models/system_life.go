package models

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// existing is a point estimate, or nothing for a time of 0.
func existing(t float64) result.Estimate {
	if t == 0 {
		return result.Estimate{}
	}
	return figure.Point(t)
}

// solveSystem describes a system that starts new and is not repaired.
func solveSystem(study *ingest.Study, s *result.System, d diagram, times []float64, line int) (warnings []result.Message) {
	d.leaves = slices.Clone(d.leaves)
	solve, stepped := blocks.New, d.evenStandbys(d.root, false)
	if stepped {
		solve = blocks.NewStepped
	}
	solved := solve(d.root, d.laws())
	mean, b10, median := solved.Mean(), solved.Quantile(0.1), solved.Quantile(0.5)
	s.MTTF, s.InfiniteMean, s.B10, s.Median = figure.Point(mean), math.IsInf(mean, 1), existing(b10), existing(median)
	s.NeverFails = solved.Lasting()
	middle, end := span(solved, d.root.Has(blocks.Fixed) || s.NeverFails > 0)
	oldest := d.oldestOnRecord(solved, middle)
	middle, end = min(middle, oldest), min(end, fitting.FarthestEstimate*oldest)
	if len(times) == 0 && end == 0 {
		times = []float64{0}
	}
	for _, t := range figure.TimesOr(times, end) {
		p := solved.At(t)
		s.Points = append(s.Points, result.SystemPoint{
			T: t, Reliability: figure.Point(p.Reliability), Unreliability: figure.Point(p.Unreliability), Density: figure.Point(p.Density), Hazard: figure.Point(p.Hazard),
		})
	}
	for i := 0; i < figure.CurvePoints && end > 0; i++ {
		t := end * float64(i) / (figure.CurvePoints - 1)
		p := solved.At(t)
		figure.AddPoint(&s.Reliability, t, p.Reliability)
		figure.AddPoint(&s.Density, t, p.Density)
		figure.AddPoint(&s.Hazard, t, p.Hazard)
	}
	for _, e := range []result.Estimate{s.B10, s.Median} {
		if e.Value != nil && *e.Value <= fitting.FarthestEstimate*oldest {
			s.Importance = append(s.Importance, result.Importance{T: *e.Value, Elements: d.rank(solved.Importance(*e.Value))})
		}
	}
	if len(s.Importance) == 0 && (middle > 0 || d.root.Has(blocks.Fixed)) {
		s.Importance = []result.Importance{{T: middle, Elements: d.rank(solved.Importance(middle))}}
	}
	// A study that names one time has a mission in mind.
	if len(times) == 1 {
		d.listCutSets(s, solved, times[0])
	} else if len(s.Importance) > 0 && !s.Derived {
		d.listCutSets(s, solved, s.Importance[0].T)
	}

	if initial := solved.At(0).Unreliability; initial > 0.01 && !d.root.Has(blocks.Fixed) {
		m := aboutModel(study, "system_starts_failed", s.Name, line)
		if m.Numbers = (figure.Numbers{"percent": math.Round(1000*initial) / 10}); s.Derived {
			m.Key = "system_starts_failed.derived"
		}
		warnings = append(warnings, m)
	}
	if doubt := solved.Doubt(); !(doubt < 1e-5) && !(stepped && doubt < 1e-2) {
		m := aboutModel(study, "standby_rough", s.Name, line)
		m.Numbers = figure.Numbers{"percent": 100 * doubt}
		warnings = append(warnings, m)
	}
	if stepped {
		warnings = append(warnings, aboutModel(study, "standby_renewed", s.Name, line))
	} else if !d.bound(s, solved, study.Confidence) {
		warnings = append(warnings, aboutModel(study, "system_no_bounds", s.Name, line))
	}
	for _, life := range []*result.Estimate{&s.MTTF, &s.B10, &s.Median} {
		if life.Value != nil && *life.Value > fitting.FarthestEstimate*oldest {
			*life = fitting.Capped(fit.Interval{Value: *life.Value, Lower: *cmp.Or(life.Lower, new(0.0))}, oldest)
		}
	}
	return warnings
}

// evenStandbys evens the laws of the parts in standby blocks that have an age of
// replacement, and reports whether there are any.
func (d *diagram) evenStandbys(b blocks.Block, standby bool) (some bool) {
	if b.Kind == blocks.Part && standby {
		d.leaves[b.Law].law, some = service.Evened(d.leaves[b.Law].law)
	}
	for _, inner := range b.Blocks {
		some = d.evenStandbys(inner, standby || b.Kind == blocks.Standby) || some
	}
	return some
}

// oldestOnRecord limits how far the estimates reach, as it does a component's,
// where most failures come from components whose own lives lie far beyond their
// records. Elsewhere it is +Inf.
func (d *diagram) oldestOnRecord(solved *blocks.System, t float64) float64 {
	share, oldest := 0.0, 0.0
	if t > 0 && slices.ContainsFunc(d.leaves, func(l leaf) bool { return l.oldest > 0 }) {
		for _, e := range solved.Importance(t) {
			if l := d.leaves[firstLeaf(e.Block)]; l.oldest > 0 {
				share, oldest = share+e.Share, max(oldest, l.oldest)
			}
		}
	}
	if share > 0.5 {
		return oldest
	}
	return math.Inf(1)
}

// span returns the times by which half of the failures have come, and nearly
// all. Parts with a fixed probability fail some systems at once and keep others
// for ever, which says nothing of time.
func span(solved *blocks.System, fixed bool) (middle, end float64) {
	first, last := 0.0, 1.0
	if fixed {
		first, last = solved.At(0).Unreliability, 1-solved.Lasting()
	}
	if last-first < 1e-12 {
		return 0, 0
	}
	middle, end = solved.Quantile(first+0.5*(last-first)), solved.Quantile(first+0.995*(last-first))
	// A heavy tail is cut off, or it would squeeze the rest of the plot to nothing.
	if middle > 0 {
		end = min(end, 10*middle)
	}
	return middle, end
}
