package logbook

import (
	"cmp"
	"slices"
	"sort"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// momentAt returns when the unit's meter first showed a value within its
// readings.
func momentAt(u *record.Unit, meter float64) record.Moment {
	r := u.Readings
	i := sort.Search(len(r), func(i int) bool { return r[i].Meter >= meter })
	if i == 0 {
		return r[0].At
	}
	a, b := r[i-1], r[i]
	return min(b.At, a.At+1+record.Moment(float64(b.At-a.At)*(meter-a.Meter)/(b.Meter-a.Meter)))
}

// placeEvents works out the meter or the date that an event lacks from the
// unit's readings, and sets the events in order.
func (l *logbook) placeEvents(u *record.Unit, events []record.Event) []record.Event {
	first, last := u.Readings[0], u.Readings[len(u.Readings)-1]
	placed := events[:0]
	for _, e := range events {
		fault := problem.Message{}
		switch {
		case isBookkeeping(e) && (e.Kind == record.KindIgnore || e.At != 0 || first.Meter <= e.Meter && e.Meter <= last.Meter):
			continue
		case hasMeter(e) && (e.At != 0 || first.At == 0):
		case hasMeter(e) && (e.Meter < first.Meter || e.Meter > last.Meter):
			fault = problem.Message{Key: "no_date", Numbers: problem.Numbers{"value": e.Meter}}
		case hasMeter(e):
			e.At, l.interpolated[e.Origin] = momentAt(u, e.Meter), true
		case first.At == 0:
			fault = problem.Message{Key: "no_meter.undated"}
		case daysApart(first.At, e.At) < 0 || daysApart(last.At, e.At) > 0:
			fault = problem.Message{Key: "no_meter", Dates: problem.Dates{"date": e.At.Day(), "from": first.At.Day(), "to": last.At.Day()}}
		default:
			e.Meter = u.MeterAt(e.At)
		}
		if fault.Key != "" {
			fault.Place, fault.Texts = l.data.Place(e.Origin), problem.Texts{"unit": u.Name}
			l.badRow(e.Origin, fault)
			continue
		}
		placed = append(placed, e)
	}
	return inOrder(placed)
}

// inOrder sorts a unit's events by time. Those of one moment go by what they are,
// not by the order of the files: the failures first, and a stop's first event first.
func inOrder(events []record.Event) []record.Event {
	rank := func(e *record.Event) int {
		n := 2 * int(e.Kind)
		if e.Kind.IsFailure() {
			n = 0
		}
		if e.Joined {
			n++
		}
		return n
	}
	order := func(a, b record.Event) int {
		if c := cmp.Or(compareFloats(a.Meter, b.Meter), cmp.Compare(a.At, b.At)); c != 0 {
			return c
		}
		return cmp.Or(cmp.Compare(rank(&a), rank(&b)), cmp.Compare(a.Kind, b.Kind), compareOrigins(a.Origin, b.Origin))
	}
	if !slices.IsSortedFunc(events, order) {
		slices.SortFunc(events, order)
	}
	return events
}
