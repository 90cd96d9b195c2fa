package fit

import (
	"math"
	"slices"
)

const (
	// outlierLevel is the chance of a false alarm at each end of a sample.
	outlierLevel   = 0.005
	outlierSamples = 999
	// Above outlierFailures one life hardly moves a fit, and the fit is sure
	// enough to be taken as true.
	outlierFailures = 300
	mostOutliers    = 5
)

// Outliers flags up to five records at each end of the sample: failures that came
// too soon, then lives that lasted too long. They are worth checking against the
// records, and stay in the fit. If the law is right, about one sample in a
// hundred gets a flag. It needs five failures.
//
// A life is judged by a fit made without it, so that it cannot hide by
// stretching the law, and the verdict is checked by simulation under the data's
// own censoring, so that a shaky fit raises no alarm.
func (f *Fit) Outliers() []Life {
	var outliers []Life
	for _, early := range []bool{true, false} {
		for rest, found := f, 0; rest.sample.failures >= 5 && found < mostOutliers; found++ {
			i, ok := rest.suspect(early)
			if !ok {
				break
			}
			outliers = append(outliers, rest.sample.records[i].life())
			if rest = rest.on(slices.Delete(slices.Clone(rest.sample.records), i, i+1)); rest.maximise() != nil {
				break
			}
		}
	}
	return outliers
}

func (r record) life() Life {
	life := Life{Time: max(r.from, 0), Entry: r.entry, Count: int(r.count), Failed: !r.suspended()}
	if r.inspected() {
		life.To = r.to
	}
	return life
}

// on prepares a fit of the same model to other records.
func (f *Fit) on(records []record) *Fit {
	s := sampleOf(records)
	return &Fit{sample: s, definition: f.definition, model: newModel(f.definition, f.held, s), held: f.held}
}

// suspect tests the extreme record at one end.
func (f *Fit) suspect(early bool) (int, bool) {
	s := f.sample
	i := extreme(s.records, early)
	if early && f.pivotal != nil {
		return i, false // the law begins at that failure
	}
	if s.failures > outlierFailures {
		return i, expectedAsFar(s.records, i, early, f.Law) < outlierLevel
	}
	judge := outlierJudge{fit: f, likelihood: f.model.likelihood(), early: early}
	observed := judge.expected(s.records)
	if !(observed < outlierLevel) {
		return i, false
	}
	simulation := s.plan(outlierFailures).simulation(f.Law, forOutliers)
	asFar := 1.0
	for range outlierSamples {
		if simulation.next().failures() >= 5 && judge.expected(simulation.records) <= observed {
			if asFar++; asFar > outlierLevel*(outlierSamples+1) {
				return i, false
			}
		}
	}
	return i, true
}

// extreme finds the failure known to have come soonest, or the life known to
// have lasted longest.
func extreme(records []record, early bool) int {
	if !early {
		return len(records) - 1
	}
	soonest := 0
	for i, r := range records {
		if r.from > records[soonest].to {
			break
		}
		if r.to < records[soonest].to {
			soonest = i
		}
	}
	return soonest
}

// expectedAsFar is the number of parts that the law expects to end as far out
// as record i. It bounds the chance that any does.
func expectedAsFar(records []record, i int, early bool, law Law) float64 {
	r, parts := records[i], 0.0
	for _, other := range records {
		parts += other.count
	}
	if early {
		if r.entry > 0 && !r.inspected() {
			return parts * law.Unreliability(r.to) // failing soon after entry is not early in life
		}
		return parts * -math.Expm1(law.LogReliability(r.to)+hazardAtEntry(law, r))
	}
	return parts * math.Exp(law.LogReliability(r.from)+hazardAtEntry(law, r))
}

// An outlierJudge measures the extreme record of a sample by a fit to the rest.
type outlierJudge struct {
	fit        *Fit
	likelihood likelihood
	early      bool
	others     []record
	data       terms
}

// expected is NaN if the rest have no fit.
func (j *outlierJudge) expected(records []record) float64 {
	i := extreme(records, j.early)
	j.others = append(j.others[:0], records...)
	if j.others[i].count--; j.others[i].count == 0 {
		j.others = slices.Delete(j.others, i, i+1)
	}
	j.data.set(j.others)
	coarse := j.data.coarsened()
	law, ok := j.fit.refitLaw(j.likelihood, &coarse)
	if !ok {
		return math.NaN()
	}
	return expectedAsFar(records, i, j.early, law)
}
