package logbook

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// A point is one meter value of a unit, from whichever table.
type point struct {
	record.Reading
	origin  record.Origin
	event   int32 // index among the unit's events, or -1
	summed  bool  // from hours worked, not read from a meter
	renewed bool  // the first value of a new meter
	// casual says that it was only noted beside a job. Such a value is often stale
	// or rounded, and gives way to the readings.
	casual bool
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
func (l *logbook) meterUnit(index int32, hours []HoursRow, events []record.Event) {
	u := &l.data.Units[index]
	start, hasStart := l.rows.StartMeter[index]
	points, sound := l.hoursPoints(u, hours, start, hasStart)
	if !sound {
		return
	}
	var undated []point
	for i, e := range events {
		s := point{Reading: record.Reading{At: e.At, Meter: e.Meter}, origin: e.Origin, event: int32(i), renewed: l.rows.NewMeters[e.Origin]}
		if s.casual = !s.renewed && e.Kind != record.KindReading; e.Kind == record.KindIgnore || e.Joined {
			continue
		} else if s.renewed && !hasMeter(e) {
			s.Meter = 0
		} else if !hasMeter(e) {
			continue
		}
		if e.At == 0 && s.renewed {
			l.problems.Refuse(problem.Message{Key: "no_date.new_meter", Place: l.data.Place(e.Origin), Texts: problem.Texts{"unit": u.Name}})
			return
		} else if e.At == 0 {
			undated = append(undated, s)
		} else {
			points = append(points, s)
		}
	}
	l.points = points
	casual := len(l.rows.Hours) == 0 // meters are only noted beside jobs
	switch {
	case len(points)+len(undated) == 0 && len(events) == 0:
		l.problems.Warn(problem.Message{Key: "no_readings", Texts: problem.Texts{"unit": u.Name}})
		return
	case len(points)+len(undated) == 0 && casual:
		// It has no operating time, so its failures are in no rate.
		l.doubt("meter_set_aside.none", u, events[0].Origin)
		u.Readings, u.MeterAssumed = []record.Reading{{At: events[0].At}}, true
	case len(points)+len(undated) == 0:
		l.eachRowOnce(events, func(e record.Event) problem.Message {
			return problem.Message{Key: "no_hours", Place: l.placeOf(e.Origin, schema.Unit), Texts: problem.Texts{"unit": u.Name}}
		})
		return
	case len(points) == 0:
		// With no dates at all the meter starts at a true 0.
		slices.SortStableFunc(undated, func(a, b point) int { return compareFloats(a.Meter, b.Meter) })
		u.Readings = append(make([]record.Reading, 0, len(undated)+1), record.Reading{Meter: min(start, undated[0].Meter)})
		points = undated
	default:
		points = l.orderPoints(u, points, events)
		if slices.ContainsFunc(points[1:], func(s point) bool { return s.renewed }) {
			// A value with no date may be either meter's.
			for _, s := range undated {
				l.badRow(s.origin, problem.Message{Key: "no_date.new_meter", Place: l.data.Place(s.origin), Texts: problem.Texts{"unit": u.Name}})
				events[s.event].Kind = record.KindIgnore
			}
		}
		if hasStart && u.InService != 0 && u.InService < points[0].At && start <= points[0].Meter && !points[0].summed {
			u.Readings = []record.Reading{{At: u.InService, Meter: start}}
		}
		u.Readings = slices.Grow(u.Readings, len(points))
	}
	for _, s := range points {
		u.Readings = append(u.Readings, s.Reading)
	}
	shareMeters(events)
	l.reachEvents(u, events, len(hours) == 0)
	first := u.Readings[0]
	u.StartsNew = first.Meter == 0 && !u.MeterAssumed ||
		u.InService != 0 && first.At != 0 && first.At <= u.InService+record.SecondsPerDay
	u.Events = l.placeEvents(u, events)
}

// eachRowOnce refuses a unit's events for a fault that they share: with one
// problem, or if they are to be skipped, with one for each row.
func (l *logbook) eachRowOnce(events []record.Event, fault func(record.Event) problem.Message) {
	for _, e := range events {
		skipped := l.problems.SkippedIn(e.Origin.Table)
		l.badRow(e.Origin, fault(e))
		if l.problems.SkippedIn(e.Origin.Table) == skipped {
			return
		}
	}
}

// orderPoints sorts dated points, continues replaced meters, and leaves out the
// points at which the meter would fall.
func (l *logbook) orderPoints(u *record.Unit, points []point, events []record.Event) []point {
	slices.SortStableFunc(points, func(a, b point) int {
		return cmp.Or(cmp.Compare(a.At, b.At), compareFloats(a.Meter, b.Meter))
	})
	settleDayEnds(points)
	if len(l.rows.NewMeters) > 0 {
		l.continueMeters(u, points)
		for _, s := range points {
			if s.event >= 0 {
				events[s.event].Meter = s.Meter
			}
		}
	}
	if !slices.IsSortedFunc(points, func(a, b point) int { return compareFloats(a.Meter, b.Meter) }) {
		points = l.setAsideFalls(u, l.dropFalls(u, points, events), events)
	}
	points = l.setAsideLeaps(u, points, events)
	if l.data.Study.TimeUnit == "hours" {
		l.warnOfLongDays(u, points)
	}
	return points
}

// settleDayEnds moves a reading with no time of day in front of a timed one of
// the same day that is higher: the rows of one day go in the order of their
// meters.
func settleDayEnds(points []point) {
	for i := 1; i < len(points); i++ {
		if points[i].At%record.SecondsPerDay != 0 {
			continue
		}
		dayStart := points[i].At - record.SecondsPerDay
		for j := i; j > 0 && points[j-1].At > dayStart && points[j-1].Meter > points[j].Meter && !points[j].renewed; j-- {
			points[j].At = points[j-1].At
			points[j], points[j-1] = points[j-1], points[j]
		}
	}
}

// continueMeters adds the old meter's last value to those of a new one.
func (l *logbook) continueMeters(u *record.Unit, points []point) {
	offset := 0.0
	for i := range points {
		if points[i].renewed && i > 0 {
			// That day's values at or above the old meter's last are the old meter's.
			old := i
			for end := i + 1; end < len(points) && points[end].At == points[i].At; end++ {
				if s := points[end]; !s.renewed && s.Meter+offset >= points[i-1].Meter && points[i].Meter+offset < points[i-1].Meter {
					copy(points[old+1:end+1], points[old:end])
					points[old] = s
					old++
				}
			}
		}
		if s := points[i]; s.renewed && i > 0 {
			before := points[i-1]
			m := problem.Message{Key: "new_meter", Place: l.placeOfHours(s.origin), Texts: problem.Texts{"unit": u.Name},
				Numbers: problem.Numbers{"value": s.Meter, "earlier": before.Meter - offset}}
			offset = before.Meter
			if l.data.Study.TimeUnit == "hours" && s.Meter > 24*(daysApart(before.At, s.At)+1) {
				m.Key, offset = "new_meter.used", before.Meter-s.Meter
			}
			l.problems.Warn(m)
		}
		points[i].Meter = decimal.Tidy(points[i].Meter + offset)
	}
}

func daysApart(from, to record.Moment) float64 {
	return float64((to-1)/record.SecondsPerDay - (from-1)/record.SecondsPerDay)
}
