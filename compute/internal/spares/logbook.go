package spares

import (
	"math"

	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/workload"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A logbook is the records as the forecast takes them. Its units are those of the
// history, and then those yet to enter service.
type logbook struct {
	forecast.Logbook
	parts []*lives.Part // those of Parts
	names []string      // of Units
	// index is each component's place in Parts, or −1 if the logbook renews none.
	index []int
}

func newLogbook(data *ingest.Data, log *history.Log, parts []*lives.Part) *logbook {
	l := &logbook{index: make([]int, len(parts))}
	hasHistory := make([]bool, len(data.Units))
	for i := range log.Units {
		l.Units, hasHistory[log.Units[i].Number-1] = append(l.Units, unitOf(data, log, &log.Units[i])), true
		l.names = append(l.names, log.Units[i].Name)
	}
	for i := range data.Units {
		if u := &data.Units[i]; log.End != 0 && u.InService >= log.End && !hasHistory[i] {
			joining := workload.Unit{Joins: max(history.InDays(u.InService-log.End), 1e-6), Leaves: log.Leaves(u), Group: int(u.Group)}
			l.Units, l.names = append(l.Units, forecast.Unit{Unit: joining}), append(l.names, u.Name)
		}
	}
	for i, p := range parts {
		if l.index[i] = -1; p.Source == lives.FromRenewals || p.Source == lives.FromRate {
			l.index[i], l.parts, l.Parts = len(l.Parts), append(l.parts, p), append(l.Parts, partOf(log, p))
		}
	}
	for i := range log.Units {
		l.addJobs(i, &log.Units[i])
	}
	for i := range log.Unassigned {
		if e := &log.Unassigned[i]; l.isJob(e) {
			part := &l.Parts[l.index[e.Component]]
			part.Unassigned = append(part.Unassigned, jobOf(log, e, -1))
		}
	}
	for _, row := range data.Lives {
		if i := l.index[row.Component]; i >= 0 && row.Count > 0 {
			l.Parts[i].Lives = append(l.Parts[i].Lives, fit.Life{Time: row.Time, To: row.To, Entry: row.Entry, Count: int(row.Count), Failed: row.Failed})
		}
	}
	return l
}

func unitOf(data *ingest.Data, log *history.Log, u *history.Unit) forecast.Unit {
	unit := forecast.Unit{Unit: log.Workload(u, data.Calendar), First: u.First().Meter, Last: u.Last().Meter}
	switch origin := lives.OriginOf(&data.Study, u); {
	case origin.Known:
		unit.StartAge = origin.Age
	case origin.Age > 0:
		unit.Unseen = origin.Age
	default:
		unit.Unseen = math.Inf(1)
	}
	if len(log.Gaps) > 0 {
		unit.Recorded = func(meter float64) float64 { return recordedMeter(u, meter) }
	}
	return unit
}

func recordedMeter(u *history.Unit, meter float64) float64 {
	first := u.First().Meter
	return min(meter, first+u.Recorded(first, meter))
}

func partOf(log *history.Log, p *lives.Part) forecast.Part {
	part := forecast.Part{PerUnit: p.InGroup(0), NearlyNew: p.NearlyNew(), Unplaced: p.Source == lives.FromRate, Jobs: make([]forecast.JobKey, 0, p.Renewals+p.Planned)}
	part.Job = func(key forecast.JobKey) forecast.Job {
		u := &log.Units[key.Unit]
		e := eventAt(u, int(key.Index))
		job := jobOf(log, e, key.Unit)
		job.Position = p.PositionOf(u, e)
		if len(log.Gaps) > 0 {
			job.Meter = recordedMeter(u, job.Meter)
		}
		return job
	}
	for _, row := range p.Rows {
		if row.Group != 0 {
			if part.PerGroup == nil {
				part.PerGroup = map[int]int{}
			}
			part.PerGroup[int(row.Group)] = p.InGroup(row.Group)
		}
	}
	if part.Ageless = part.Unplaced; p.Spec == nil {
		return part
	}
	family, held := fit.Family(p.Spec.Law), p.Spec.Held
	switch part.SetAge = p.Spec.ReplaceAt; {
	case p.Spec.Given:
		part.Given, _ = fit.NewLaw(family, held)
	case part.Unplaced || family == fit.Exponential:
		part.Ageless = true
	case family == fit.Weibull && held["shape"] > 0:
		part.Shape = held["shape"]
	case p.Named() && (family != fit.Weibull || len(held) > 0):
		part.Named = func(known []fit.Life) forecast.Posterior {
			sample, err := fit.NewSample(known)
			if err != nil {
				return forecast.Posterior{}
			}
			return posteriorOf(p.Name, sample, family, held)
		}
	}
	return part
}

func (l *logbook) isJob(e *ingest.Event) bool { return history.Renews(e) && l.index[e.Component] >= 0 }

// eventAt counts a unit's events before the window from −1 backwards.
func eventAt(u *history.Unit, index int) *ingest.Event {
	if index < 0 {
		return &u.Earlier[len(u.Earlier)+index]
	}
	return &u.Events[index]
}

func jobOf(log *history.Log, e *ingest.Event, unit int32) forecast.Job {
	job := forecast.Job{Meter: e.Meter, Unit: unit, Quantity: uint16(history.PartsUsed(e)), Planned: e.Kind == ingest.Preventive}
	if e.At != 0 {
		job.Day = float32(history.InDays(e.At - log.End))
	}
	return job
}

// addJobs lists the replacements among a unit's events.
func (l *logbook) addJobs(unit int, u *history.Unit) {
	for i := -len(u.Earlier); i < len(u.Events); i++ {
		e := eventAt(u, i)
		if !l.isJob(e) {
			continue
		}
		source, part := l.parts[l.index[e.Component]], &l.Parts[l.index[e.Component]]
		isFirst := len(part.Jobs) == 0 || part.Jobs[len(part.Jobs)-1].Unit != int32(unit)
		if part.Jobs = append(part.Jobs, forecast.JobKey{Unit: int32(unit), Index: int32(i)}); !isFirst {
			continue
		}
		if copies := source.PerUnit(u); copies != source.InGroup(u.Group) {
			if part.OnUnit == nil {
				part.OnUnit = map[int]int{}
			}
			part.OnUnit[unit] = copies
		}
	}
}
