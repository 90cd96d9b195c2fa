package logbook

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// A meter that is noted beside a job is often wrong: copied from the last job,
// rounded, mistyped, or 0 for "not known". The job happened all the same. So the
// value is set aside, and the event's meter is worked out from its date.

func (l *logbook) setAside(u *record.Unit, s point, events []record.Event) {
	events[s.event].Meter = math.NaN()
	l.setAsideRows[s.origin] = true
	l.doubt("meter_set_aside", u, s.origin)
}

// setAsideFalls sets aside the fewest casual values that leave the rest in order.
// The other points must be in order already.
func (l *logbook) setAsideFalls(u *record.Unit, points []point, events []record.Event) []point {
	keep := smoothestRise(points)
	if !slices.ContainsFunc(points, func(s point) bool { return !s.casual }) && l.continueUndeclared(u, points, keep, events) {
		keep = smoothestRise(points)
	}
	kept := points[:0]
	for i, s := range points {
		if len(keep) > 0 && keep[0] == i {
			kept, keep = append(kept, s), keep[1:]
		} else {
			l.setAside(u, s, events)
		}
	}
	return kept
}

// continueUndeclared recognises a meter that was replaced in silence: the values
// that do not fit lie at one end, and rise like a meter of their own. Setting them
// aside would lose all that operating time. It reports whether it joined two meters.
func (l *logbook) continueUndeclared(u *record.Unit, points []point, keep []int, events []record.Event) bool {
	const fewest = 3
	isMeter := func(run []point) bool {
		for i := 1; i < len(run); i++ {
			if run[i].Meter < run[i-1].Meter {
				return false
			}
		}
		return len(run) >= fewest && run[0].Meter < run[1].Meter && run[1].Meter < run[len(run)-1].Meter
	}
	// The fall from the old meter to the new one is the deepest.
	at := 1
	for i := range points[1:] {
		if points[i].Meter-points[i+1].Meter > points[at-1].Meter-points[at].Meter {
			at = i + 1
		}
	}
	if len(points)-len(keep) < fewest || at < fewest || !isMeter(points[at-fewest:at]) || !isMeter(points[at:min(at+fewest, len(points))]) {
		return false
	}
	offset := points[at-1].Meter - points[at].Meter
	joined := slices.Clone(points)
	for i := at; i < len(joined); i++ {
		joined[i].Meter = decimal.Tidy(joined[i].Meter + offset)
	}
	// Values that were only mistyped for a while come back, and then leap.
	if len(smoothestRise(joined)) < len(keep)+fewest || slices.ContainsFunc(points[at:], func(s point) bool {
		return s.Meter >= points[at-1].Meter && isLeap(points[at], s, paceOf(points), offset/2)
	}) {
		return false
	}
	for i := at; i < len(points); i++ {
		points[i], events[points[i].event].Meter = joined[i], joined[i].Meter
	}
	l.doubt("meter_set_aside.replaced", u, points[at].origin)
	return true
}

// paceOf is the median rise of the meter in a second, or 0 if it never rises.
func paceOf(points []point) float64 {
	var paces []float64
	for i := 1; i < len(points); i++ {
		if a, b := points[i-1], points[i]; b.At > a.At && b.Meter > a.Meter {
			paces = append(paces, (b.Meter-a.Meter)/float64(b.At-a.At))
		}
	}
	if len(paces) == 0 {
		return 0
	}
	slices.Sort(paces)
	return paces[(len(paces)-1)/2]
}

// smoothestRise returns the indices of a longest run of points whose meters never
// fall, and which holds all that are not casual. Of several it takes the one nearest
// to the unit's usual pace, so that of two values that clash the odd one goes.
//
// It is patience sorting: pile k holds the points that end a run of k+1.
func smoothestRise(points []point) []int {
	const mostRivals = 32 // bounds the work on values that keep falling
	ceilings, ceiling := make([]float64, len(points)), math.Inf(1)
	for i, s := range slices.Backward(points) {
		if !s.casual {
			ceiling = s.Meter
		}
		ceilings[i] = ceiling
	}
	pace, floor := paceOf(points), 0.0
	var piles [][]int
	roughness, previous := make([]float64, len(points)), make([]int, len(points))
	for i, s := range points {
		if !s.casual {
			floor = s.Meter
		} else if s.Meter < floor || s.Meter > ceilings[i] {
			continue
		}
		k := sort.Search(len(piles), func(k int) bool { return points[piles[k][len(piles[k])-1]].Meter > s.Meter })
		if k == len(piles) {
			piles = append(piles, nil)
		}
		if piles[k], previous[i] = append(piles[k], i), -1; k == 0 {
			continue
		}
		below := piles[k-1]
		for _, j := range slices.Backward(below[max(0, len(below)-mostRivals):]) {
			if points[j].Meter > s.Meter {
				break
			}
			seconds := float64(s.At - points[j].At)
			off := s.Meter - points[j].Meter - pace*seconds
			if r := roughness[j] + off*off/(seconds+record.SecondsPerDay); previous[i] < 0 || r <= roughness[i] {
				roughness[i], previous[i] = r, j
			}
		}
	}
	keep := make([]int, len(piles))
	at := slices.MinFunc(piles[len(piles)-1], func(a, b int) int { return cmp.Compare(roughness[a], roughness[b]) })
	for k := len(keep) - 1; k >= 0; k-- {
		keep[k], at = at, previous[at]
	}
	return keep
}

// isLeap reports whether a meter rose by over a least amount, and by twenty times
// what its pace explains. A season's work is some five times the year's average.
func isLeap(a, b point, pace, least float64) bool {
	rise := b.Meter - a.Meter
	return rise > least && rise > 20*pace*float64(b.At-a.At+record.SecondsPerDay)
}

func outrunsTheClock(a, b point) bool { return b.Meter-a.Meter > 24*(daysApart(a.At, b.At)+1) }

// setAsideSparse sets all the meters aside, and reports so, where they are only noted
// beside some jobs and would give operating time to under half of them. Calendar time
// then tells more, if the study's unit is one of time.
func (l *logbook) setAsideSparse() bool {
	if len(l.rows.Hours) > 0 || l.data.Study.TimeUnit != "hours" {
		return false
	}
	var all, metered, covered int
	for _, events := range l.rows.events {
		from, to := record.Moment(math.MaxInt64), record.Moment(0)
		for i := range events {
			if e := &events[i]; e.Kind == record.KindReading || e.At == 0 {
				return false
			} else if hasMeter(*e) {
				from, to, metered = min(from, e.At), max(to, e.At), metered+1
			}
		}
		for i := range events {
			if all++; from <= events[i].At && events[i].At <= to {
				covered++
			}
		}
	}
	if 2*covered >= all {
		return false
	}
	for _, events := range l.rows.events {
		for i := range events {
			events[i].Meter = math.NaN()
		}
	}
	l.problems.Warn(problem.Message{Key: "meter_set_aside.sparse", Numbers: problem.Numbers{"n": float64(metered), "events": float64(all)}})
	return true
}

// setAsideLeaps sets aside a first or last casual value that is in order but
// absurd, as a 0 or a digit too many is. It would add more operating time than all
// the others show, and far too fast for them or for the clock.
func (l *logbook) setAsideLeaps(u *record.Unit, points []point, events []record.Event) []point {
	// It takes four other values to show a pace, and two to show that they are hours.
	const fewestForPace, fewest = 4, 2
	for len(points) > fewest {
		n := len(points)
		lead, tail := 1, n-1 // the others are points[lead:] or points[:tail]
		for lead < n && points[lead].Meter == points[0].Meter {
			lead++
		}
		for tail > 0 && points[tail-1].Meter == points[n-1].Meter {
			tail--
		}
		leaps := func(at int, odd, others []point) bool {
			if len(others) < fewest || slices.ContainsFunc(odd, func(s point) bool { return !s.casual }) {
				return false
			}
			a, b := others[0], others[len(others)-1]
			if b.Meter == a.Meter || b.At == a.At {
				return false
			} else if l.data.Study.TimeUnit == "hours" && outrunsTheClock(points[at-1], points[at]) && points[at].Meter-points[at-1].Meter > b.Meter-a.Meter && !outrunsTheClock(a, b) {
				return true
			}
			return len(others) >= fewestForPace && isLeap(points[at-1], points[at], (b.Meter-a.Meter)/float64(b.At-a.At), b.Meter-a.Meter)
		}
		var odd []point
		if leaps(lead, points[:lead], points[lead:]) {
			odd, points = points[:lead], points[lead:]
		} else if leaps(tail, points[tail:], points[:tail]) {
			odd, points = points[tail:], points[:tail]
		} else {
			break
		}
		for _, s := range odd {
			l.setAside(u, s, events)
		}
	}
	return points
}

// reachEvents stretches a unit's dated readings to the events outside them that
// have no meter, and adds no operating time. Where the unit has a table of hours it
// does so only for a meter that was set aside: there a reading is missing, and
// the user can give it.
func (l *logbook) reachEvents(u *record.Unit, events []record.Event, always bool) {
	first, last := u.Readings[0], u.Readings[len(u.Readings)-1]
	from, to := first.At, last.At
	for i := range events {
		e := &events[i]
		if hasMeter(*e) || isBookkeeping(*e) || e.At == 0 || first.At == 0 || first.At <= e.At && e.At <= last.At {
			continue
		}
		if aside := l.setAsideRows[e.Origin]; aside || always {
			if from, to = min(from, e.At), max(to, e.At); !aside && !u.MeterAssumed {
				l.doubt("meter_set_aside.outside", u, e.Origin)
			}
		}
	}
	if from < first.At {
		u.Readings = slices.Insert(u.Readings, 0, record.Reading{At: from, Meter: first.Meter})
	}
	if to > last.At {
		u.Readings, u.MeteredUntil = append(u.Readings, record.Reading{At: to, Meter: last.Meter}), last.At
	}
}

// shareMeters gives the events of a joined stop the meter that its first was left with.
func shareMeters(events []record.Event) {
	if !slices.ContainsFunc(events, func(e record.Event) bool { return e.Joined }) {
		return
	}
	type stop struct {
		at      record.Moment
		failure bool
	}
	meters := map[stop]float64{}
	for _, e := range events {
		if !e.Joined && !isBookkeeping(e) {
			meters[stop{e.At, e.Kind.IsFailure()}] = e.Meter
		}
	}
	for i := range events {
		if e := &events[i]; e.Joined && e.At != 0 {
			e.Meter = meters[stop{e.At, e.Kind.IsFailure()}]
		}
	}
}
