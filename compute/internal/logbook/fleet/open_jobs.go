package fleet

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"
	"time"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// An openJob is a failure whose repair the logbook does not show as finished.
type openJob struct {
	unit  *history.Unit // nil if it names none
	event *ingest.Event
	// down says that the unit may have been down ever since.
	down bool
}

// findOpenJobs returns them in the order of the units. A unit has been at work
// since a job opened if it has failed again and been repaired, or a meter that
// was read afterwards has moved on.
func findOpenJobs(log *history.Log, calendar bool) (jobs []openJob) {
	for u, events := range always.of(log) {
		lastRepaired := ingest.Moment(0)
		for j := range events {
			if e := &events[j]; e.Kind.IsFailure() && !e.Open {
				lastRepaired = e.At
			}
		}
		for j := range events {
			if e := &events[j]; e.Open {
				down := u != nil && u.Dated() && log.Active(u) && lastRepaired <= e.At && (calendar || !movedAfter(u, e.At))
				jobs = append(jobs, openJob{u, e, down})
			}
		}
	}
	return jobs
}

// movedAfter compares only readings from a moment on: what the meter gained
// between an earlier and a later one, it may have gained before it.
func movedAfter(u *history.Unit, at ingest.Moment) bool {
	i := sort.Search(len(u.Readings), func(i int) bool { return u.Readings[i].At >= at })
	return i < len(u.Readings) && u.Last().Meter > u.Readings[i].Meter
}

// unfinished lists the open jobs as of the logbook's end.
func (l *ledger) unfinished() (list []result.OpenJob) {
	for _, job := range l.open {
		e := job.event
		listed := result.OpenJob{Place: l.data.Place(e.Origin)}
		if job.unit != nil {
			listed.Unit, listed.RanSince = job.unit.Name, !job.down && job.unit.Dated()
		}
		if name := l.data.Components[e.Component]; name != ingest.WholeMachine {
			listed.Component = name
		}
		if e.At != 0 {
			listed.Day, listed.Date, listed.Days = e.At.Day(), e.At.Day().Format(time.DateOnly), history.InDays(l.log.End-e.At)
		}
		list = append(list, listed)
	}
	slices.SortStableFunc(list, func(a, b result.OpenJob) int {
		return cmp.Or(cmp.Compare(oneIf(a.RanSince), oneIf(b.RanSince)), cmp.Compare(b.Days, a.Days))
	})
	return list
}

// availabilityIfDown is that of a stretch that ends the logbook, if each unit that
// may still be down has lost its work from its first such job on. It is left out
// if there is no such unit.
func (l *ledger) availabilityIfDown(s stretch, t Tally) result.Estimate {
	operating, down := t.Operating, l.gauge.RepairHours(t)
	var last *history.Unit
	for _, job := range l.open {
		if !job.down || job.unit == last {
			continue
		}
		u, since := job.unit, max(job.event.At, s.from)
		last = u
		lost := history.InDays(l.log.End-since) * l.data.Study.HoursPerDay
		if l.data.Calendar {
			operating -= u.WorkedIn(since, l.log.End) // its clock ran on
		} else if days := history.InDays(job.event.At - u.First().At); days >= 1 {
			lost = min(lost, history.InDays(l.log.End-since)*(job.event.Meter-u.First().Meter)/days) // at its own pace
		}
		if s.holds(job.event.At) {
			lost = max(lost-l.gauge.MeanRepair, 0) // which has stood in for it so far
		}
		down += lost
	}
	if last == nil {
		return result.Estimate{}
	}
	return figure.Point(max(operating, 0) / (max(operating, 0) + down))
}

func openJobsWarning(fleet *result.Fleet, period *result.PeriodReport) []result.Message {
	if len(fleet.Unfinished) == 0 {
		return nil
	}
	const mostNamed = 5
	var units []string
	for _, job := range fleet.Unfinished {
		if job.Unit != "" && !job.RanSince && len(units) <= mostNamed && !slices.Contains(units, job.Unit) {
			units = append(units, job.Unit)
		}
	}
	if len(units) > mostNamed {
		units[mostNamed] = "…"
	}
	m := result.Message{Key: "open_jobs", Place: fleet.Unfinished[0].Place, Numbers: figure.Numbers{"n": float64(len(fleet.Unfinished))}}
	if a := fleet.AvailabilityIfDown.Value; a != nil {
		m.Key, m.Texts, m.Numbers["percent"] = "open_jobs.down", figure.Texts{"units": strings.Join(units, ", ")}, math.Round(1000**a)/10
	}
	if period != nil && period.AvailabilityIfDown.Value != nil {
		m.Key, m.Texts = "open_jobs.down_in_period", figure.Texts{"units": strings.Join(units, ", "), "period": period.Name}
		m.Numbers["percent"] = math.Round(1000**period.AvailabilityIfDown.Value) / 10
	}
	return []result.Message{m}
}
