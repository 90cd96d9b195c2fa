package logbook

import (
	"math"
	"slices"
	"sort"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// dropFalls refuses the readings at which the meter falls. It leaves the casual
// values be, unless most of them are on another scale than hours summed from an
// assumed 0: they then show that the unit's start_meter is missing.
func (l *logbook) dropFalls(u *record.Unit, points []point, events []record.Event) []point {
	casual := slices.DeleteFunc(slices.Clone(points), func(s point) bool { return !s.casual })
	if len(casual) == len(points) {
		return points
	}
	firm := slices.DeleteFunc(slices.Clone(points), func(s point) bool { return s.casual })
	if u.MeterAssumed && 2*len(slices.DeleteFunc(slices.Clone(casual), func(s point) bool { return s.Meter <= 1.1*firm[len(firm)-1].Meter })) > len(casual) {
		return l.refuseFalls(u, points, events)
	}
	sound := l.refuseFalls(u, firm, events)
	return slices.DeleteFunc(points, func(s point) bool {
		if len(sound) > 0 && s == sound[0] {
			sound = sound[1:]
			return false
		}
		return !s.casual
	})
}

// refuseFalls keeps the longest run of points that never falls, and reports the
// others. So one mistyped value is one problem, whether too low or too high.
func (l *logbook) refuseFalls(u *record.Unit, points []point, events []record.Event) []point {
	keep := longestRise(points)
	kept := make([]point, 0, len(keep))
	var fall *point
	for i, s := range points {
		if len(keep) > 0 && keep[0] == i {
			kept, keep, fall = append(kept, s), keep[1:], nil
			continue
		}
		if s.event >= 0 {
			events[s.event].Kind = record.KindIgnore
		}
		// After a meter that was replaced in silence, all its values are too low,
		// or all the old one's too high. Only the fall itself is then at fault.
		if fall != nil && s.Meter >= fall.Meter && l.problems.SkippedIn(fall.origin.Table) == 0 {
			continue
		}
		fall = &points[i]
		var before, after *point
		if len(kept) > 0 {
			before = &kept[len(kept)-1]
		}
		if len(keep) > 0 {
			after = &points[keep[0]]
		}
		blamed := s
		if tooHigh := before == nil || s.Meter >= before.Meter; tooHigh && keep[0] > i+1 && !after.summed && l.problems.SkippedIn(s.origin.Table) == 0 {
			blamed, before = *after, &points[keep[0]-1]
			if blamed.Meter >= before.Meter {
				blamed, before = s, nil
			}
		}
		l.badRow(s.origin, l.fallProblem(u, blamed, before, after))
	}
	return kept
}

func (l *logbook) fallProblem(u *record.Unit, s point, before, after *point) problem.Message {
	m := problem.Message{Key: "meter_falls", Place: l.placeOfHours(s.origin), Texts: problem.Texts{"unit": u.Name}, Numbers: problem.Numbers{"value": s.Meter}}
	other := before
	if before == nil || s.Meter >= before.Meter {
		m.Key, other = "meter_falls.spike", after
	}
	m.Numbers["earlier"], m.Numbers["later"] = other.Meter, other.Meter
	if other.summed && !s.summed {
		m.Key = "meter_and_worked.events"
		if before != nil && after != nil {
			m.Numbers["earlier"], m.Numbers["later"] = before.Meter, after.Meter
		}
	}
	m.Texts["where"] = problem.Brief(l.data.Place(other.origin))
	return m
}

// longestRise returns the indices of a longest run of points whose meters never
// fall. Of two values that clash it keeps the earlier. Summed points always
// agree with one another, and are preferred to those that do not agree with
// them.
func longestRise(points []point) []int {
	fits := make([]bool, len(points))
	low, high := math.Inf(-1), math.Inf(1)
	allSummed := !slices.ContainsFunc(points, func(s point) bool { return !s.summed && s.event < 0 })
	for i, s := range points {
		if s.summed && allSummed {
			low = s.Meter
		}
		fits[i] = s.Meter >= low
	}
	// length[i] is the longest run that starts at i; heads[k] is the highest
	// meter that starts a run of k+1.
	length := make([]int, len(points))
	var heads []float64
	for i, s := range slices.Backward(points) {
		if s.summed && allSummed {
			high = s.Meter
		}
		if !fits[i] || s.Meter > high {
			continue
		}
		k := sort.Search(len(heads), func(k int) bool { return heads[k] < s.Meter })
		if k == len(heads) {
			heads = append(heads, 0)
		}
		heads[k], length[i] = s.Meter, k+1
	}
	keep := make([]int, 0, len(heads))
	for i, s := range points {
		if need := len(heads) - len(keep); need > 0 && length[i] == need && (len(keep) == 0 || s.Meter >= points[keep[len(keep)-1]].Meter) {
			keep = append(keep, i)
		}
	}
	return keep
}
