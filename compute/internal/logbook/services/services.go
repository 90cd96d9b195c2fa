// Package services sets a logbook against the study's schedule of maintenance: when
// each unit's next service is due, which are overdue, and how many were done on time.
package services

import (
	"math"
	"slices"
	"time"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
)

// Shares of a service's interval.
const (
	// onTimeWithin is the usual tolerance of schedule compliance, the "10% rule".
	onTimeWithin = 1.1
	// Rows that are closer together than oneJobWithin are of one service.
	oneJobWithin = 0.02
	rounding     = 1e-9
)

const planDays = 183

// A Schedule is the services as kept so far, and those to come.
type Schedule struct {
	Services []result.Service
	Plan     []result.PlannedService // by date
	Warnings []result.Message
}

type reviewer struct {
	Schedule
	data *ingest.Data
	log  *history.Log
	// named are the services that some row names, and missed those that have been due.
	named, missed record.ServiceSet
}

// Review is empty if the study has no services. The log may be nil.
func Review(data *ingest.Data, log *history.Log) Schedule {
	specs := data.Study.Services
	if len(specs) == 0 {
		return Schedule{}
	} else if log == nil {
		return Schedule{Warnings: []result.Message{{Key: "services_unused", Place: ingest.Place{File: data.Study.File, Line: specs[0].Line}}}}
	}
	r := &reviewer{data: data, log: log}
	for _, s := range specs {
		r.Services = append(r.Services, result.Service{Name: s.Name, Every: s.Every, EveryDays: s.EveryDays, Units: []result.ServiceDue{}})
	}
	for i := range data.Units {
		for j := range data.Units[i].Events {
			r.named |= data.Units[i].Events[j].Services
		}
	}
	ahead := forecastWork(log, data.Calendar)
	for i := range log.Units {
		if u := &log.Units[i]; log.Active(u) && !isSilent(log, u) {
			r.lookAhead(u, r.replay(u), newPace(log, i, ahead))
		} else {
			r.replay(u)
		}
	}
	for i := range r.Services {
		s := &r.Services[i]
		s.OnTime = figure.Finite(float64(s.Intervals-s.Late) / float64(s.Intervals))
	}
	slices.SortStableFunc(r.Plan, func(a, b result.PlannedService) int { return a.Day.Compare(b.Day) })
	r.warn()
	return r.Schedule
}

// isSilent is true of a unit with no record for a year, which has its own warning.
func isSilent(log *history.Log, u *history.Unit) bool {
	return u.Dated() && log.End-u.Last().At > 366*history.Day
}

func (r *reviewer) pointAt(at ingest.Moment, meter float64) point {
	if at == 0 {
		return point{math.NaN(), meter}
	}
	return point{history.InDays(at - r.log.End), meter}
}

// replay goes through a unit's services so far, counts the intervals between them,
// and returns where each stands.
func (r *reviewer) replay(u *history.Unit) (tasks []*task) {
	start := r.pointAt(u.First().At, u.First().Meter)
	if u.WasNew && !u.StartsNew {
		start = r.pointAt(u.InService, u.NewAt)
	}
	for i := range r.data.Study.Services {
		spec := &r.data.Study.Services[i]
		if (spec.Groups == nil || slices.Contains(spec.Groups, r.data.Groups[u.Group])) && (spec.Every > 0 || u.Dated()) {
			tasks = append(tasks, &task{spec, i, start, u.WasNew})
		}
	}
	for part, events := range [][]ingest.Event{u.Earlier, u.Events} {
		for i := range events {
			e := &events[i]
			for _, t := range tasks {
				if e.Services&t.DoneBy == 0 {
					continue
				}
				done := r.pointAt(e.At, e.Meter)
				if part == 1 && t.known && t.used(done) > oneJobWithin {
					r.count(t, done)
				}
				t.last, t.known = done, true
			}
		}
	}
	return tasks
}

// count passes over an interval that meets a gap in the records: a service may have
// been done there.
func (r *reviewer) count(t *task, end point) {
	for _, gap := range r.log.Gaps {
		if history.InDays(gap.From-r.log.End) < end.day && history.InDays(gap.To-r.log.End) > t.last.day {
			return
		}
	}
	r.Services[t.index].Intervals++
	if t.used(end) > onTimeWithin+rounding {
		r.Services[t.index].Late++
	}
}

// lookAhead lists what is due on a unit, and adds its services to the plan.
func (r *reviewer) lookAhead(u *history.Unit, tasks []*task, p pace) {
	now := point{0, u.Last().Meter}
	dues := map[*task]result.ServiceDue{}
	var open []*task
	for _, t := range tasks {
		used := t.used(now)
		if used > 1+rounding {
			r.missed |= 1 << t.index
		}
		// Where no row at all has the service, the logbook may simply not record it.
		due := result.ServiceDue{Unit: u.Name, Overdue: used > 1+rounding && (t.known || r.named&t.DoneBy != 0)}
		if due.Overdue && used > onTimeWithin+rounding {
			r.count(t, now)
		}
		if t.known {
			due.Left, due.DaysLeft = figure.Finite(t.dueMeter()-now.meter), figure.Finite(t.dueDay(p))
		}
		if due.DaysLeft != nil {
			due.Day, due.Date = r.date(*due.DaysLeft)
		}
		if dues[t] = due; t.known || due.Overdue {
			open = append(open, t)
		}
	}
	var next *task
	if len(open) > 0 {
		// What is overdue for certain comes before what is so only by the forecast.
		first := slices.DeleteFunc(slices.Clone(open), func(t *task) bool { return !dues[t].Overdue })
		if len(first) == 0 {
			first = open
		}
		next = soonest(first, p, now)
	}
	for _, t := range tasks {
		due := dues[t]
		due.Next = t == next
		r.Services[t.index].Units = append(r.Services[t.index].Units, due)
	}
	if len(open) == 0 || p == nil {
		return
	}
	for t, at := range coming(open, p, min(planDays, r.log.Leaves(&u.Unit))) {
		planned := result.PlannedService{Unit: u.Name, Service: t.Name, Meter: figure.Finite(at.meter)}
		planned.Day, planned.Date = r.date(max(at.day, 1))
		r.Plan = append(r.Plan, planned)
	}
}

// date is that of a day counted from the end of the records.
func (r *reviewer) date(day float64) (time.Time, string) {
	const century = 36525 // keeps a wild interval within a Moment
	t := (r.log.End + history.SpanOf(min(day, century))).Day()
	return t, t.Format(time.DateOnly)
}

func (r *reviewer) warn() {
	for i, s := range r.data.Study.Services {
		var key string
		switch {
		case s.EveryDays > 0 && r.log.End == 0:
			key = "services_unused.undated"
		case r.named&(1<<i) == 0 && (r.missed&(1<<i) != 0 || r.Services[i].Late > 0):
			key = "service_not_found"
		case s.Every > 0 && r.data.Calendar:
			key = "service_by_calendar"
		default:
			continue
		}
		r.Warnings = append(r.Warnings, result.Message{
			Key: key, Place: ingest.Place{File: r.data.Study.File, Line: s.Line}, Texts: figure.Texts{"name": s.Name},
		})
	}
}
