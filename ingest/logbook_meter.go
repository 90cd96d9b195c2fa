package ingest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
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
	stops := l.hoursStops(u, hours, start, hasStart)
	var undated []stop
	for i, e := range events {
		s := stop{Reading: Reading{e.At, e.Meter}, origin: e.Origin, event: int32(i), renewed: l.rows.newMeters[e.Origin]}
		if s.renewed && !hasMeter(e) {
			s.Meter = 0
		} else if !hasMeter(e) {
			continue
		}
		if e.At == 0 {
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

// hoursStops turns a unit's rows of hours into meter values, summing those that
// are hours worked.
func (l *logbook) hoursStops(u *Unit, hours []hoursRow, start float64, hasStart bool) []stop {
	stops, meter := l.stops[:0], start
	var last *hoursRow
	for i := range hours {
		row := &hours[i]
		s := stop{Reading: Reading{row.at, row.value}, origin: row.origin, event: -1, renewed: l.rows.newMeters[row.origin]}
		if row.measure == measureWorked {
			if last == nil {
				u.MeterAssumed = !hasStart
				stops = append(stops, stop{Reading: Reading{min(row.from, row.at), meter}, origin: row.origin, event: -1, summed: true})
			} else if row.at-row.from > secondsPerDay && row.from > last.at {
				// A month's hours stay in it, also after months left blank.
				stops = append(stops, stop{Reading: Reading{row.from, tidy(meter)}, origin: row.origin, event: -1, summed: true})
			} else if last.at == row.at {
				l.warn(Message{Key: "repeated_rows.hours", Place: l.Place(row.origin), Texts: texts{"unit": u.Name}, Dates: dates{"date": row.at.Day()}})
			}
			meter += row.value
			s.Meter, s.summed, s.renewed = tidy(meter), true, false
		} else {
			if last != nil && last.measure == measureWorked && u.MeterAssumed {
				l.refuse(Message{Key: "meter_and_worked", Place: l.Place(last.origin), Texts: texts{"unit": u.Name}})
				return nil
			}
			meter = row.value
		}
		stops, last = append(stops, s), row
	}
	return stops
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

// dropFalls keeps the longest run of stops that never falls, and reports the
// others. So one mistyped value is one problem, whether too low or too high.
func (l *logbook) dropFalls(u *Unit, stops []stop, events []Event) []stop {
	keep := longestRise(stops)
	kept := make([]stop, 0, len(keep))
	var fall *stop
	for i, s := range stops {
		if len(keep) > 0 && keep[0] == i {
			kept, keep, fall = append(kept, s), keep[1:], nil
			continue
		}
		if s.event >= 0 {
			events[s.event].Kind = kindIgnore
		}
		// After a meter that was replaced in silence, all its values are too low,
		// or all the old one's too high. Only the fall itself is then at fault.
		if fall != nil && s.Meter >= fall.Meter && l.Tables[fall.origin.Table].Skipped == 0 {
			continue
		}
		fall = &stops[i]
		var before, after *stop
		if len(kept) > 0 {
			before = &kept[len(kept)-1]
		}
		if len(keep) > 0 {
			after = &stops[keep[0]]
		}
		blamed := s
		if tooHigh := before == nil || s.Meter >= before.Meter; tooHigh && keep[0] > i+1 && !after.summed && l.Tables[s.origin.Table].Skipped == 0 {
			blamed, before = *after, &stops[keep[0]-1]
			if blamed.Meter >= before.Meter {
				blamed, before = s, nil
			}
		}
		l.badRow(s.origin, l.fallProblem(u, blamed, before, after))
	}
	return kept
}

func (l *logbook) fallProblem(u *Unit, s stop, before, after *stop) Message {
	m := Message{Key: "meter_falls", Place: l.placeOfHours(s.origin), Texts: texts{"unit": u.Name}, Numbers: numbers{"value": s.Meter}}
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
	where := l.Place(other.origin)
	m.Texts["where"] = fmt.Sprintf("%s:%d", cmp.Or(where.Sheet, where.File), where.Row)
	return m
}

// longestRise returns the indices of a longest run of stops whose meters never
// fall. Of two values that clash it keeps the earlier. Summed stops always
// agree with one another, and are preferred to those that do not agree with
// them.
func longestRise(stops []stop) []int {
	fits := make([]bool, len(stops))
	low, high := math.Inf(-1), math.Inf(1)
	allSummed := !slices.ContainsFunc(stops, func(s stop) bool { return !s.summed && s.event < 0 })
	for i, s := range stops {
		if s.summed && allSummed {
			low = s.Meter
		}
		fits[i] = s.Meter >= low
	}
	// length[i] is the longest run that starts at i; heads[k] is the highest
	// meter that starts a run of k+1.
	length := make([]int, len(stops))
	var heads []float64
	for i, s := range slices.Backward(stops) {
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
	for i, s := range stops {
		if need := len(heads) - len(keep); need > 0 && length[i] == need && (len(keep) == 0 || s.Meter >= stops[keep[len(keep)-1]].Meter) {
			keep = append(keep, i)
		}
	}
	return keep
}

func daysApart(from, to Moment) float64 {
	return float64((to-1)/secondsPerDay - (from-1)/secondsPerDay)
}

func (l *logbook) warnOfLongDays(u *Unit, stops []stop) {
	for i := 1; i < len(stops); i++ {
		a, b := stops[i-1], stops[i]
		if days := daysApart(a.At, b.At) + 1; b.Meter-a.Meter > 24*days {
			l.warn(Message{Key: "too_many_hours", Place: l.placeOfHours(b.origin), Texts: texts{"unit": u.Name},
				Numbers: numbers{"hours": tidy(b.Meter - a.Meter), "days": days}, Dates: dates{"from": a.At.Day(), "to": b.At.Day()}})
		}
	}
}
