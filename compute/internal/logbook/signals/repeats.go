package signals

import (
	"cmp"
	"slices"
	"sort"

	"fleetlife/compute/internal/figure/private"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/ingest"
)

// A part that fails often has repeats by chance, and more on a bad unit. So each failure
// is its own control (a case-crossover design): had the same place failed in the 30 days
// before it, and had it in the 30 days that ended 60 before? With no repeats the two are
// as likely as the fleet's failures in them, which allows for season and bursts.
const repeatDays, controlDays = 30 * history.Day, 90 * history.Day

// repeats finds the parts whose failures have lately followed one another in one place.
func (l *logbook) repeats() (found []private.Repeats) {
	if len(l.months) == 0 {
		return nil
	}
	since, month := l.lately()
	start := max(since-controlDays, l.log.Start-1)
	upTo := make([]float64, (l.log.End-start)/history.Day+2) // the fleet's failures, by day
	l.failures(start, l.log.End, func(_ *history.Unit, e *ingest.Event) { upTo[(e.At-start)/history.Day+1]++ })
	for day := 1; day < len(upTo); day++ {
		upTo[day] += upTo[day-1]
	}
	ofFleet := func(from, to ingest.Moment) float64 {
		return upTo[(to-start)/history.Day] - upTo[(from-start)/history.Day]
	}

	type tally struct {
		failures, near, far, nearOnly, farOnly int
		odds                                   float64 // the sum of the chances of near
	}
	tallies := make([]tally, len(l.data.Components))
	byPlace := func(a, b *ingest.Event) int {
		return cmp.Or(cmp.Compare(a.Component, b.Component), cmp.Compare(a.Position, b.Position))
	}
	var failures []*ingest.Event
	for i := range l.log.Units {
		u := &l.log.Units[i]
		events := u.EventsIn(start, l.log.End)
		failures = failures[:0]
		for j := range events {
			if e := &events[j]; e.Kind.IsFailure() && l.namesPart(e) && !e.Continues && !l.data.Unnamed[e.Component] {
				failures = append(failures, e)
			}
		}
		slices.SortStableFunc(failures, byPlace)
		first := 0 // of the place in hand
		for j, e := range failures {
			if byPlace(failures[first], e) != 0 {
				first = j
			}
			// Rows within a day are one job, and a window with a gap in it tells nothing.
			if j > first && e.At-failures[j-1].At < history.Day || e.At-controlDays < max(start, u.First().At) || l.log.Recorded(e.At-controlDays, e.At) < 1 {
				continue
			}
			before := failures[first:j]
			failedIn := func(from, to ingest.Moment) bool {
				k := sort.Search(len(before), func(k int) bool { return before[k].At >= from })
				return k < len(before) && before[k].At < to
			}
			near, far := failedIn(e.At-repeatDays, e.At), failedIn(e.At-controlDays, e.At-controlDays+repeatDays)
			t := &tallies[e.Component]
			t.failures, t.near, t.far = t.failures+1, t.near+oneIf(near), t.far+oneIf(far)
			if near != far {
				a, b := ofFleet(e.At-repeatDays, e.At)+1, ofFleet(e.At-controlDays, e.At-controlDays+repeatDays)+1
				t.nearOnly, t.farOnly, t.odds = t.nearOnly+oneIf(near), t.farOnly+oneIf(far), t.odds+a/(a+b)
			}
		}
	}
	tested := 0
	for _, t := range tallies {
		tested += oneIf(t.failures > 0)
	}
	for c, t := range tallies {
		n := t.nearOnly + t.farOnly
		chance := max(t.odds/float64(n), 0.5)
		usual := float64(t.far) * chance / (1 - chance)
		if n > 0 && float64(t.near) >= notable*usual && recurrence.AtLeast(t.nearOnly, n, chance) < repeatsLevel/float64(tested) {
			found = append(found, private.Repeats{Part: l.data.Components[c], Since: month, Failures: t.failures, Repeats: t.near, Usual: usual})
		}
	}
	slices.SortStableFunc(found, func(a, b private.Repeats) int {
		return cmp.Compare(float64(b.Repeats)-b.Usual, float64(a.Repeats)-a.Usual)
	})
	return found
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
