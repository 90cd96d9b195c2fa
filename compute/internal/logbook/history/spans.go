package history

import (
	"cmp"
	"math"
	"time"

	"fleetlife/ingest"
)

// latestRetirement is how long after a log's last event a retirement is still
// taken to have happened. A later one is a plan, or a filler such as the year
// 9999, and adds no history.
const latestRetirement = 366 * Day

// An extent is the time that a logbook with dates alone covers.
type extent struct {
	study       *ingest.Study
	clock       clock
	first, last ingest.Moment // its events
	from, to    ingest.Moment // the same, unless the study gives observed
	// reported is the last event that is not planned work, which may be dated ahead.
	reported ingest.Moment
	units    int
	records  int // as counted by rhythmOf
}

func newExtent(data *ingest.Data, clock clock, periodEnd ingest.Moment) extent {
	x := extent{study: &data.Study, clock: clock, units: len(data.Units)}
	see := func(events []ingest.Event) {
		if len(events) > 0 {
			x.first, x.last = min(cmp.Or(x.first, math.MaxInt64), events[0].At), max(x.last, events[len(events)-1].At)
		}
		for i := len(events) - 1; i >= 0 && events[i].At > x.reported; i-- {
			if events[i].Kind != ingest.Preventive {
				x.reported = events[i].At
			}
		}
	}
	see(data.Unassigned)
	for i := range data.Units {
		see(data.Units[i].Events)
		x.records += rhythmOf(data.Units[i].Events).days
	}
	x.from, x.to = cmp.Or(x.study.ObservedFrom, x.first), cmp.Or(x.study.ObservedTo, x.last)
	// A machine that stood through the period has no event in it, but it has a record.
	restored := min(periodEnd, clock.lastRestoration(data.Units...))
	if x.study.ObservedTo == 0 && restored >= x.last+longStop {
		x.to = restored
	}
	return x
}

func (x extent) firstDay() time.Time {
	if x.study.ObservedFrom != 0 {
		return (x.from + 1).Day()
	}
	return x.from.Day()
}

// A span is the time for which a unit was there. It holds all the unit's events,
// also those outside the study's window.
type span struct {
	start, end ingest.Moment
	// came and left say that an end was taken from the unit's own records.
	came, left bool
}

// spanOf takes a unit's dates of service. Where it has none, it was there for
// the whole logbook, unless the study's spans say otherwise.
func (x extent) spanOf(u *ingest.Unit) span {
	s := span{start: cmp.Or(u.InService, x.from), end: cmp.Or(u.Retired, x.to)}
	if s.end > x.to+latestRetirement {
		s.end = x.to
	}
	if len(u.Events) == 0 {
		if x.study.Spans == "own" && u.InService == 0 && u.Retired == 0 {
			return span{start: 1}
		}
		return s
	}
	first, last := u.Events[0].At, u.Events[len(u.Events)-1].At
	r := rhythmOf(u.Events)
	if s.came = u.InService == 0 && x.wasAway(r, first-s.start); s.came || first < s.start {
		s.start = first
	}
	silence := s.end - last
	if x.study.Spans != "own" { // when all are silent it is the records that have stopped
		silence = min(s.end, cmp.Or(x.reported, x.last)) - x.standsUntil(u)
	}
	s.left = u.Retired == 0 && x.wasAway(r, silence)
	if s.left || last > s.end {
		s.end = last
	}
	return s
}

// standsUntil is when a unit was last heard of or, if it then stood, when that stop ended:
// a machine under repair has not left. A job that is open for over a year was forgotten.
func (x extent) standsUntil(u *ingest.Unit) ingest.Moment {
	last := &u.Events[len(u.Events)-1]
	if last.Open && last.At+366*Day >= x.to {
		return x.to
	}
	return max(last.At, x.clock.lastRestoration(*u))
}

// A rhythm is how often a unit has records. Those of one day count once, since
// one job often makes several.
type rhythm struct {
	days               int
	length, longestGap ingest.Moment
}

func rhythmOf(events []ingest.Event) (r rhythm) {
	for i := range events {
		if i == 0 || (events[i].At-1)/Day != (events[i-1].At-1)/Day {
			r.days++
		}
		if i > 0 {
			r.length, r.longestGap = events[i].At-events[0].At, max(r.longestGap, events[i].At-events[i-1].At)
		}
	}
	return r
}

const (
	// falseAbsence is the chance that a unit which was there is taken to be away.
	// Each such mistake loses about seven of its gaps, so a fleet's MTBF hardly moves.
	falseAbsence = 0.001
	// Records within less than longestBurst may all come from one trouble.
	longestBurst = 30 * Day
)

// wasAway reports whether a silence before a unit's first record, or after its
// last, means that it was not there.
//
// If n gaps fill the time T and records come at random, at whatever rate, the
// next gap exceeds s with the chance (T/(T+s))ⁿ. Seasons and bursts are not
// random, so the silence must also be twice any that the unit came back from.
func (x extent) wasAway(r rhythm, silence ingest.Moment) bool {
	if silence <= 0 || x.study.Spans == "whole" {
		return false
	} else if x.study.Spans == "own" {
		return true
	}
	chance := math.Pow(float64(r.length)/float64(r.length+silence), float64(r.days-1))
	if chance >= falseAbsence || silence <= 2*r.longestGap {
		return false
	} else if r.length >= longestBurst {
		return true
	}
	// A burst tells no rate of its own, so the other units' must be against it too.
	whole := max(x.to, x.last) - min(x.from, x.first)
	expected := float64(x.records-r.days) / float64(max(x.units-1, 1)) * float64(silence) / float64(whole)
	return math.Exp(-expected) < falseAbsence
}
