package history

import (
	"iter"
	"math"
	"slices"
	"sort"

	"fleetlife/ingest"
)

// A Stop is the time for which a machine stood for one job.
type Stop struct {
	Events   []ingest.Event // the first, and those Joined to it
	From, To ingest.Moment
}

// longStop is the length from which a stop shows in a month's operating time, and
// in how far the records reach.
const longStop = 7 * Day

// A clock places stops in the calendar.
type clock struct {
	hoursPerDay float64
	// byMonth says that events are dated by their month alone. The hours of each are
	// then that month's.
	byMonth bool
}

func newClock(data *ingest.Data) clock {
	withinMonth := func(e ingest.Event) bool { return e.At != 0 && (e.At%Day != 0 || (e.At+1).Day().Day() != 1) }
	hasDays := func(u ingest.Unit) bool { return slices.ContainsFunc(u.Events, withinMonth) }
	return clock{data.Study.HoursPerDay, !slices.ContainsFunc(data.Unassigned, withinMonth) && !slices.ContainsFunc(data.Units, hasDays)}
}

// overnight yields the stops among some events that last into a later day. Recorded
// durations are working hours, as on the calendar's meter. Up to a day's work stays
// on its own day, unless the hour at which it began tells otherwise.
func (c clock) overnight(events []ingest.Event) iter.Seq[Stop] {
	return func(yield func(Stop) bool) {
		for i := 0; i < len(events); {
			first, e, hours := i, &events[i], 0.0
			for ; i == first || i < len(events) && events[i].Joined; i++ {
				hours += OrZero(events[i].Diagnosis) + OrZero(events[i].Repair) + OrZero(events[i].Waiting)
			}
			days := hours / 24
			if !e.Elapsed {
				days = hours / c.hoursPerDay
				if c.byMonth || days <= 1 && (e.At%Day == 0 || c.hoursPerDay < 24) {
					continue
				}
			}
			const century = 36525 // keeps a wild duration within a Moment
			stop := Stop{events[first:i], e.At, e.At + SpanOf(min(days, century))}
			if e.At != 0 && e.Kind != ingest.Idle && dayOf(stop.To) > dayOf(stop.From) && !yield(stop) {
				return
			}
		}
	}
}

// dayOf numbers the day that a moment belongs to.
func dayOf(at ingest.Moment) int { return int((at - 1) / Day) }

// Overnight yields the stops among some events that last into a later day.
func (l *Log) Overnight(events []ingest.Event) iter.Seq[Stop] { return l.clock.overnight(events) }

// ShareIn is the part of a stop that falls after from, up to and including to. The
// study's window and the period cut it too. The end of the records does not, so
// that the last job counts whole.
func (l *Log) ShareIn(s Stop, from, to ingest.Moment) float64 {
	from, to = max(from, s.From, l.cutFrom), min(to, s.To, l.cutTo)
	return float64(max(to-from, 0)) / float64(s.To-s.From)
}

// lastRestoration is the latest end of a failure's stop.
func (c clock) lastRestoration(units ...ingest.Unit) (last ingest.Moment) {
	for i := range units {
		for stop := range c.overnight(units[i].Events) {
			if stop.Events[0].Kind.IsFailure() {
				last = max(last, stop.To)
			}
		}
	}
	return last
}

// restMeter holds a unit's meter still through its long stops. Between readings it
// is otherwise linear in time, and the machine would work while it stood. Readings
// and events that show it at work during a stop are believed.
func (c clock) restMeter(u *Unit, inHours bool) {
	shared := true
	for stop := range c.overnight(u.Events) {
		later, next := u.EventsIn(stop.From, math.MaxInt64), u.readingsBy(stop.To)
		if stop.To-stop.From < longStop || next == 0 || next == len(u.Readings) || len(later) > 0 && later[0].At <= stop.To {
			continue
		}
		held := max(u.Readings[next-1].Meter, stop.Events[0].Meter)
		added := []ingest.Reading{{At: stop.From, Meter: held}, {At: stop.To, Meter: held}}
		resumed := u.Readings[next]
		if len(later) > 0 && later[0].At < resumed.At { // the meter that it was given must stay true
			resumed = ingest.Reading{At: later[0].At, Meter: later[0].Meter}
			added = append(added, resumed)
		}
		if resumed.Meter < held || resumed.Meter > u.Readings[next].Meter || inHours && resumed.Meter-held > 24*InDays(resumed.At-stop.To) {
			continue
		}
		added = added[sort.Search(len(added), func(i int) bool { return added[i].At > u.Readings[next-1].At }):]
		if shared {
			u.Readings, shared = slices.Clone(u.Readings), false
		}
		u.Readings = slices.Insert(u.Readings, next, added...)
	}
}
