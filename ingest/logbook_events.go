package ingest

import (
	"cmp"
	"slices"
	"sort"
)

// MeterAt returns the unit's meter at a moment: linear in time between its
// readings, and the nearest of them outside. The unit must have readings.
func (u *Unit) MeterAt(at Moment) float64 {
	r := u.Readings
	i := sort.Search(len(r), func(i int) bool { return r[i].At > at })
	if i == 0 {
		return r[0].Meter
	} else if i == len(r) {
		return r[i-1].Meter
	}
	a, b := r[i-1], r[i]
	return min(b.Meter, a.Meter+(b.Meter-a.Meter)*(float64(at-a.At)/float64(b.At-a.At)))
}

// momentAt returns when the unit's meter first showed a value within its
// readings.
func (u *Unit) momentAt(meter float64) Moment {
	r := u.Readings
	i := sort.Search(len(r), func(i int) bool { return r[i].Meter >= meter })
	if i == 0 {
		return r[0].At
	}
	a, b := r[i-1], r[i]
	return min(b.At, a.At+1+Moment(float64(b.At-a.At)*(meter-a.Meter)/(b.Meter-a.Meter)))
}

// placeEvents works out the meter or the date that an event lacks from the
// unit's readings, and sets the events in order.
func (l *logbook) placeEvents(u *Unit, events []Event) []Event {
	first, last := u.Readings[0], u.Readings[len(u.Readings)-1]
	placed := events[:0]
	for _, e := range events {
		problem := Message{}
		switch {
		case isBookkeeping(e) && (e.Kind == kindIgnore || e.At != 0 || first.Meter <= e.Meter && e.Meter <= last.Meter):
			continue
		case hasMeter(e) && (e.At != 0 || first.At == 0):
		case hasMeter(e) && (e.Meter < first.Meter || e.Meter > last.Meter):
			problem = Message{Key: "no_date", Numbers: numbers{"value": e.Meter}}
		case hasMeter(e):
			e.At = u.momentAt(e.Meter)
		case first.At == 0:
			problem = Message{Key: "no_meter.undated"}
		case daysApart(first.At, e.At) < 0 || daysApart(last.At, e.At) > 0:
			problem = Message{Key: "no_meter", Dates: dates{"date": e.At.Day(), "from": first.At.Day(), "to": last.At.Day()}}
		default:
			e.Meter = u.MeterAt(e.At)
		}
		if problem.Key != "" {
			problem.Place, problem.Texts = l.Place(e.Origin), texts{"unit": u.Name}
			l.badRow(e.Origin, problem)
			continue
		}
		placed = append(placed, e)
	}
	order := func(a, b Event) int {
		return cmp.Or(compareFloats(a.Meter, b.Meter), cmp.Compare(a.At, b.At), cmp.Compare(a.Kind, b.Kind), compareOrigins(a.Origin, b.Origin))
	}
	if !slices.IsSortedFunc(placed, order) {
		slices.SortFunc(placed, order)
	}
	return placed
}
