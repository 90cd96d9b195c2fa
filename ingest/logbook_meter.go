package ingest

import (
	"cmp"
	"math"
	"slices"
)

// A stop is one meter value of a unit, from whichever table.
type stop struct {
	Reading
	origin  Origin
	event   int32 // index among the unit's events, or -1
	summed  bool  // from hours worked, not read from a meter
	renewed bool  // the first value of a new meter
}

func compareFloats(a, b float64) int {
	if a < b {
		return -1
	} else if a > b {
		return 1
	}
	return 0
}

// meterUnit gives one unit its readings, and each of its events a meter.
func (l *logbook) meterUnit(index int32, hours []hoursRow, events []Event) {
	u := &l.Units[index]
	start, hasStart := l.rows.startMeter[index]
	stops, sound := l.hoursStops(u, hours, start, hasStart)
	if !sound {
		return
	}
	var undated []stop
	for i, e := range events {
		s := stop{Reading: Reading{e.At, e.Meter}, origin: e.Origin, event: int32(i), renewed: l.rows.newMeters[e.Origin]}
		if s.renewed && !hasMeter(e) {
			s.Meter = 0
		} else if !hasMeter(e) {
			continue
		}
		if e.At == 0 && s.renewed {
			l.refuse(Message{Key: "no_date.new_meter", Place: l.Place(e.Origin), Texts: texts{"unit": u.Name}})
			return
		} else if e.At == 0 {
			undated = append(undated, s)
		} else {
			stops = append(stops, s)
		}
	}
	l.stops = stops
	switch {
	case len(stops)+len(undated) == 0 && len(events) == 0:
		l.warn(Message{Key: "no_readings", Texts: texts{"unit": u.Name}})
		return
	case len(stops)+len(undated) == 0:
		l.eachRowOnce(events, func(e Event) Message {
			return Message{Key: "no_hours", Place: l.placeOf(e.Origin, "unit"), Texts: texts{"unit": u.Name}}
		})
		return
	case len(stops) == 0:
		// With no dates at all the meter starts at a true 0.
		slices.SortStableFunc(undated, func(a, b stop) int { return compareFloats(a.Meter, b.Meter) })
		u.Readings = append(make([]Reading, 0, len(undated)+1), Reading{Meter: min(start, undated[0].Meter)})
		stops = undated
	default:
		stops = l.orderStops(u, stops, events)
		if slices.ContainsFunc(stops[1:], func(s stop) bool { return s.renewed }) {
			// A value with no date may be either meter's.
			for _, s := range undated {
				l.badRow(s.origin, Message{Key: "no_date.new_meter", Place: l.Place(s.origin), Texts: texts{"unit": u.Name}})
				events[s.event].Kind = kindIgnore
			}
		}
		if hasStart && u.InService != 0 && u.InService < stops[0].At && start <= stops[0].Meter && !stops[0].summed {
			u.Readings = []Reading{{u.InService, start}}
		}
		u.Readings = slices.Grow(u.Readings, len(stops))
	}
	for _, s := range stops {
		u.Readings = append(u.Readings, s.Reading)
	}
	first := u.Readings[0]
	u.StartsNew = first.Meter == 0 && !u.MeterAssumed ||
		u.InService != 0 && first.At != 0 && first.At <= u.InService+secondsPerDay
	u.Events = l.placeEvents(u, events)
}

// eachRowOnce refuses a unit's events for a fault that they share: with one
// problem, or if they are to be skipped, with one for each row.
func (l *logbook) eachRowOnce(events []Event, problem func(Event) Message) {
	for _, e := range events {
		skipped := l.Tables[e.Origin.Table].Skipped
		l.badRow(e.Origin, problem(e))
		if l.Tables[e.Origin.Table].Skipped == skipped {
			return
		}
	}
}

// tidy removes the rounding that summing decimals leaves, so that a sum equals
// the same meter typed on an event.
func tidy(v float64) float64 {
	if v < 1e-2 || v > 1e9 {
		return v
	}
	return math.Round(v*1e6) / 1e6
}

// orderStops sorts dated stops, continues replaced meters, and leaves out the
// stops at which the meter would fall. Their events are marked to be dropped.
func (l *logbook) orderStops(u *Unit, stops []stop, events []Event) []stop {
	slices.SortStableFunc(stops, func(a, b stop) int {
		return cmp.Or(cmp.Compare(a.At, b.At), compareFloats(a.Meter, b.Meter))
	})
	settleDayEnds(stops)
	if len(l.rows.newMeters) > 0 {
		l.continueMeters(u, stops)
		for _, s := range stops {
			if s.event >= 0 {
				events[s.event].Meter = s.Meter
			}
		}
	}
	if !slices.IsSortedFunc(stops, func(a, b stop) int { return compareFloats(a.Meter, b.Meter) }) {
		stops = l.dropFalls(u, stops, events)
	}
	if l.Study.TimeUnit == "hours" {
		l.warnOfLongDays(u, stops)
	}
	return stops
}

// settleDayEnds moves a reading with no time of day in front of a timed one of
// the same day that is higher: the rows of one day go in the order of their
// meters.
func settleDayEnds(stops []stop) {
	for i := 1; i < len(stops); i++ {
		if stops[i].At%secondsPerDay != 0 {
			continue
		}
		dayStart := stops[i].At - secondsPerDay
		for j := i; j > 0 && stops[j-1].At > dayStart && stops[j-1].Meter > stops[j].Meter && !stops[j].renewed; j-- {
			stops[j].At = stops[j-1].At
			stops[j], stops[j-1] = stops[j-1], stops[j]
		}
	}
}

// continueMeters adds the old meter's last value to those of a new one.
func (l *logbook) continueMeters(u *Unit, stops []stop) {
	offset := 0.0
	for i := range stops {
		if stops[i].renewed && i > 0 {
			// That day's values at or above the old meter's last are the old meter's.
			old := i
			for end := i + 1; end < len(stops) && stops[end].At == stops[i].At; end++ {
				if s := stops[end]; !s.renewed && s.Meter+offset >= stops[i-1].Meter && stops[i].Meter+offset < stops[i-1].Meter {
					copy(stops[old+1:end+1], stops[old:end])
					stops[old] = s
					old++
				}
			}
		}
		if s := stops[i]; s.renewed && i > 0 {
			before := stops[i-1]
			m := Message{Key: "new_meter", Place: l.placeOfHours(s.origin), Texts: texts{"unit": u.Name},
				Numbers: numbers{"value": s.Meter, "earlier": before.Meter - offset}}
			offset = before.Meter
			if l.Study.TimeUnit == "hours" && s.Meter > 24*(daysApart(before.At, s.At)+1) {
				m.Key, offset = "new_meter.used", before.Meter-s.Meter
			}
			l.warn(m)
		}
		stops[i].Meter = tidy(stops[i].Meter + offset)
	}
}

func daysApart(from, to Moment) float64 {
	return float64((to-1)/secondsPerDay - (from-1)/secondsPerDay)
}
