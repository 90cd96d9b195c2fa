package history

import (
	"math"
	"slices"
	"strings"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// TimePerDay is a scheduled day's work in the study's unit of time, if that is
// a unit of the clock.
func TimePerDay(study *ingest.Study) (float64, bool) {
	perDay, ok := map[string]float64{"hours": study.HoursPerDay, "days": 1, "years": 1 / 365.25}[study.TimeUnit]
	return perDay, ok
}

// calendarUnits gives the units of a logbook with dates alone a meter: the
// hours that they were scheduled to work, less their recorded downtime. The end of
// the period is 0 if there is none.
func calendarUnits(data *ingest.Data, clock clock, periodEnd ingest.Moment) (units []ingest.Unit, warnings []result.Message, err error) {
	study := &data.Study
	perDay, ok := TimePerDay(study)
	if !ok {
		return nil, nil, refusal(result.Message{Key: "calendar_unit", Place: ingest.Place{File: study.File}, Texts: figure.Texts{"name": study.TimeUnit}})
	}
	log := newExtent(data, clock, periodEnd)
	if log.to < log.from {
		return nil, nil, refusal(result.Message{Key: "outside_observed.all", Place: ingest.Place{File: study.File},
			Dates: figure.Dates{"from": log.first.Day(), "to": log.last.Day()}})
	}
	units = slices.Clone(data.Units)
	var thin, own, outlasting, unobserved []string
	var overlaps []*ingest.Event
	var scheduled, worked float64
	for i := range units {
		u := &units[i]
		s := log.spanOf(u)
		if s.end < s.start {
			unobserved = append(unobserved, u.Name)
			continue
		} else if study.ObservedTo == 0 && s.end > log.to+Day {
			outlasting = append(outlasting, u.Name)
		}
		if s.left {
			u.Retired = s.end
		}
		if n := len(u.Events); s.came || s.left {
			own = append(own, u.Name)
		} else if n == 0 || 2*(u.Events[n-1].At-u.Events[0].At) < s.end-s.start {
			thin = append(thin, u.Name)
		}
		u.StartsNew, u.MeterAssumed = u.InService != 0, u.InService == 0
		overlaps = append(overlaps, runClock(u, s.start, s.end, study.HoursPerDay, perDay/study.HoursPerDay)...)
		scheduled, worked = scheduled+InDays(s.end-s.start)*perDay, worked+u.Readings[len(u.Readings)-1].Meter
	}
	about := func(key string, names []string) result.Message {
		return result.Message{
			Key: key, Texts: figure.Texts{"units": fewOf(names)},
			Numbers: figure.Numbers{"hours": study.HoursPerDay, "n": float64(len(names))}, Dates: figure.Dates{"from": log.firstDay(), "to": log.to.Day()},
		}
	}
	if warnings = append(warnings, about("calendar_time", nil)); len(thin) > 0 {
		warnings[0] = about("calendar_time.thin", thin)
	}
	// Machines are seldom down for most of their time. Rows or durations are then misread.
	if worked < scheduled/2 {
		warnings = append(warnings, result.Message{Key: "mostly_down", Numbers: figure.Numbers{"percent": math.Floor(100 * (1 - worked/scheduled))}})
	}
	if len(own) > 0 && study.Spans != "own" {
		warnings = append(warnings, about("own_spans", own))
	}
	if len(outlasting) > 0 {
		warnings = append(warnings, about("retired_later", outlasting))
	}
	if len(unobserved) > 0 {
		warnings = append(warnings, about("unobserved_units", unobserved))
	}
	if len(overlaps) > 0 {
		warnings = append(warnings, result.Message{Key: "stops_overlap", Place: data.Place(overlaps[0].Origin), Numbers: figure.Numbers{"n": float64(len(overlaps)), "hours": study.HoursPerDay}})
	}
	return units, warnings, nil
}

// fewOf lists the first names. These warnings stand on page one, and may hold for
// hundreds of units.
func fewOf(names []string) string {
	const most = 5
	if len(names) > most {
		names = append(names[:most:most], "…")
	}
	return strings.Join(names, ", ")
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
	meter, stop := 0.0, 0.0 // stop is the hours of the stop in hand, so far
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
		if !e.Joined {
			stop = 0
		}
		down -= workLost(stop, e.Elapsed, hoursPerDay)
		stop += OrZero(e.Diagnosis) + OrZero(e.Repair) + OrZero(e.Waiting)
		down += workLost(stop, e.Elapsed, hoursPerDay)
	}
	if end > now {
		advance(end)
	}
	return overlaps
}

// workLost is the scheduled hours that a stop cost. One that was timed by
// the clock costs at most a day's work in each 24 hours.
func workLost(hours float64, byClock bool, hoursPerDay float64) float64 {
	if !byClock {
		return hours
	}
	days := math.Floor(hours / 24)
	return days*hoursPerDay + min(hours-24*days, hoursPerDay)
}
