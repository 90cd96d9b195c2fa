package history

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// latestRetirement is how long after a log's last event a retirement is still
// taken to have happened. A later one is a plan, or a filler such as the year
// 9999, and adds no history.
const latestRetirement = 366 * Day

// TimePerDay is a scheduled day's work in the study's unit of time, if that is
// a unit of the clock.
func TimePerDay(study *ingest.Study) (float64, bool) {
	perDay, ok := map[string]float64{"hours": study.HoursPerDay, "days": 1, "years": 1 / 365.25}[study.TimeUnit]
	return perDay, ok
}

// calendarUnits gives the units of a logbook with dates alone a meter: the
// hours that they were scheduled to work, less their recorded downtime.
func calendarUnits(data *ingest.Data) (units []ingest.Unit, warnings []result.Message, err error) {
	study := &data.Study
	perDay, ok := TimePerDay(study)
	if !ok {
		return nil, nil, refusal(result.Message{Key: "calendar_unit", Place: ingest.Place{File: study.File}, Texts: result.Texts{"name": study.TimeUnit}})
	}
	var first, last ingest.Moment
	for _, u := range data.Units {
		if len(u.Events) > 0 {
			first = min(cmp.Or(first, math.MaxInt64), u.Events[0].At)
			last = max(last, u.Events[len(u.Events)-1].At)
		}
	}
	from, to := cmp.Or(study.ObservedFrom, first), cmp.Or(study.ObservedTo, last)

	units = slices.Clone(data.Units)
	var thin, outlasting, unobserved []string
	var overlaps []*ingest.Event
	for i := range units {
		u := &units[i]
		start, end := cmp.Or(u.InService, from), cmp.Or(u.Retired, to)
		if end > to+latestRetirement {
			end = to
		}
		if end < start {
			unobserved = append(unobserved, u.Name)
			continue
		} else if end > to+Day {
			outlasting = append(outlasting, u.Name)
		}
		u.StartsNew, u.MeterAssumed = u.InService != 0, u.InService == 0
		overlaps = append(overlaps, runClock(u, start, end, study.HoursPerDay, perDay/study.HoursPerDay)...)
		if n := len(u.Events); n == 0 || 2*(u.Events[n-1].At-u.Events[0].At) < end-start {
			thin = append(thin, u.Name)
		}
	}
	m := result.Message{Key: "calendar_time", Numbers: result.Numbers{"hours": study.HoursPerDay}}
	if len(thin) > 0 {
		m.Key, m.Texts = "calendar_time.thin", result.Texts{"units": result.NameList(thin)}
	}
	warnings = append(warnings, m)
	if len(outlasting) > 0 {
		warnings = append(warnings, result.Message{Key: "retired_later", Texts: result.Texts{"units": result.NameList(outlasting)}, Dates: result.Dates{"to": to.Day()}})
	}
	if len(unobserved) > 0 {
		warnings = append(warnings, result.Message{Key: "unobserved_units", Texts: result.Texts{"units": result.NameList(unobserved)}, Dates: result.Dates{"from": from.Day(), "to": to.Day()}})
	}
	if len(overlaps) > 0 {
		warnings = append(warnings, result.Message{Key: "stops_overlap", Place: data.Place(overlaps[0].Origin), Numbers: result.Numbers{"n": float64(len(overlaps)), "hours": study.HoursPerDay}})
	}
	return units, warnings, nil
}

// runClock sets a unit's readings and its events' meters. The clock stands
// still from each event until its downtime has passed; downtime that reaches
// past the end was not observed, and is not taken off. It returns the failures
// that came while the clock had over a day left to stand still.
func runClock(u *ingest.Unit, start, end ingest.Moment, hoursPerDay, perHour float64) (overlaps []*ingest.Event) {
	hoursPerSecond := hoursPerDay / float64(Day)
	u.Events = slices.Clone(u.Events)
	u.Readings = append(make([]ingest.Reading, 0, len(u.Events)+2), ingest.Reading{At: start})
	now, down := start, 0.0 // down is the downtime so far, in hours
	meter := 0.0
	advance := func(to ingest.Moment) {
		// Working from the totals keeps rounding from adding up.
		reached := (float64(to-start)*hoursPerSecond - down) * perHour
		if resumed := start + ingest.Moment((meter/perHour+down)/hoursPerSecond); resumed > now && resumed < to {
			u.Readings = append(u.Readings, ingest.Reading{At: resumed, Meter: meter})
		}
		meter, now = max(meter, reached), to
		u.Readings = append(u.Readings, ingest.Reading{At: now, Meter: meter})
	}
	for i := range u.Events {
		e := &u.Events[i]
		if e.At > now {
			advance(e.At)
			if e.Kind.IsFailure() && float64(e.At+Day-start)*hoursPerSecond < meter/perHour+down {
				overlaps = append(overlaps, e)
			}
		}
		e.Meter = meter
		down += workLost(e, hoursPerDay)
	}
	if end > now {
		advance(end)
	}
	return overlaps
}

// workLost is the scheduled hours that an event cost. A stop that was timed by
// the clock costs at most a day's work in each 24 hours.
func workLost(e *ingest.Event, hoursPerDay float64) float64 {
	hours := OrZero(e.Diagnosis) + OrZero(e.Repair) + OrZero(e.Waiting)
	if !e.Elapsed {
		return hours
	}
	days := math.Floor(hours / 24)
	return days*hoursPerDay + min(hours-24*days, hoursPerDay)
}
