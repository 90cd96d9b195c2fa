package forecast

import (
	"fleetlife/compute/internal/logbook/workload"
	"fleetlife/fit"
)

// A Logbook is all that a forecast is made from. Its days are counted from the end
// of the records, so those of the past are negative.
type Logbook struct {
	Units []Unit
	Parts []Part
	// end is the day of the Jobs after which they are ignored, and from which the days
	// of the Units are counted.
	end float32
}

// A Unit is one machine.
type Unit struct {
	workload.Unit
	// First and Last are its meters at the start and the end of its records.
	First, Last float64
	// Recorded, if it is set, takes the gaps in the records out of a meter, as they are out
	// of those of the Jobs. The work ahead goes by the true meters.
	Recorded func(meter float64) float64
	// StartAge is the age of its parts at First, if that is known. If not, Unseen is
	// the most that it can be: what the unit had worked by then, or infinity.
	StartAge, Unseen float64
}

// A Part is one component.
type Part struct {
	// PerUnit is how many a unit has, unless PerGroup has the unit's group or OnUnit
	// the unit itself. OnUnit lists only units that have Jobs.
	PerUnit          int
	PerGroup, OnUnit map[int]int
	// Jobs are in order of unit, and then of time. Those before a unit's First only
	// tell how old its parts then were.
	Jobs []JobKey
	// Job looks one of them up, on any goroutine. Copies of them all would add a
	// quarter to the memory of a long logbook.
	Job func(JobKey) Job
	// Unassigned jobs name no unit.
	Unassigned []Job
	// Unplaced parts cannot be told apart on their unit. They are also Ageless, as are
	// those that the study gives a constant rate.
	Unplaced, Ageless bool
	// NearlyNew is the Unseen time up to which a unit still has its first part.
	NearlyNew float64
	// SetAge is the age of planned replacement, or 0 to look for one in the Jobs.
	SetAge float64
	// Lives are further evidence, from a life table.
	Lives []fit.Life
	// Given is the law, if it is known. Otherwise Shape is the Weibull shape, if that is
	// known. Otherwise Named, if it is set, fits the family that the study names to the
	// lives of known age; it returns no draws if they cannot support it.
	Given fit.Law
	Shape float64
	Named func([]fit.Life) Posterior
	// OnUnitLaw is set if the life depends on the conditions of a unit. It may return nil.
	OnUnitLaw func(unit int) fit.Law
}

// A JobKey stands for one of a unit's jobs. Only Part.Job reads its Index.
type JobKey struct{ Unit, Index int32 }

// A Job is one replacement.
type Job struct {
	Meter          float64
	Unit, Position int32
	Day            float32
	Quantity       uint16
	Planned        bool
}

// lookUp returns the jobs of some keys, in the memory of buffer.
func (p *Part) lookUp(keys []JobKey, buffer []Job) []Job {
	jobs := buffer[:0]
	for _, key := range keys {
		jobs = append(jobs, p.Job(key))
	}
	return jobs
}

func (p *Part) inGroup(group int) int {
	if n, ok := p.PerGroup[group]; ok {
		return n
	}
	return p.PerUnit
}

// Until returns the logbook as it stood on a past day. Units keep their places;
// those with no history by then are out of service.
func (l Logbook) Until(day float64) Logbook {
	then := Logbook{Units: make([]Unit, len(l.Units)), Parts: l.Parts, end: l.end + float32(day)}
	for i, u := range l.Units {
		if u.Meter == nil || u.From > day {
			then.Units[i].Group = u.Group
			continue
		}
		meter := u.Meter
		u.Last, u.Meter = meter(min(day, u.To)), func(d float64) float64 { return meter(d + day) }
		u.From, u.To, u.Joins, u.Leaves = u.From-day, min(0, u.To-day), 0, u.Leaves-day
		then.Units[i] = u
	}
	return then
}

// Used returns the parts that failures and planned replacements used after a past
// day, up to and including another, on the units in service on the first.
func (l Logbook) Used(part int, after, upTo float64) (failures, planned int) {
	count := func(job Job) {
		if job.Day <= float32(after) || job.Day > float32(upTo) {
			return
		} else if job.Planned {
			planned += int(job.Quantity)
		} else {
			failures += int(job.Quantity)
		}
	}
	for _, key := range l.Parts[part].Jobs {
		if u := &l.Units[key.Unit]; u.Meter != nil && u.From <= after {
			count(l.Parts[part].Job(key))
		}
	}
	for _, job := range l.Parts[part].Unassigned {
		count(job)
	}
	return failures, planned
}
