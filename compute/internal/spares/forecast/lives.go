package forecast

import (
	"cmp"
	"iter"
	"slices"

	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/spares/renewal"
)

// A life is a [lives.Life] placed among the periods, in the little memory that every
// shape's pass over a part's lives can afford.
type life struct {
	start float64 // meter
	// entry and exit are ages. If the age is unknown they are the time for which the
	// part has been watched.
	entry, exit float64
	count       float64
	track       int32 // or inTable
	position    int32
	unseen      unseen
	// fitted and ended are periods; a part that was there from the start has 0.
	fitted, ended int16
	group         uint8
	outcome       outcome
	// counted says that its end is one of the events that the model explains.
	counted bool
}

// inTable is the track of a life from a life table.
const inTable = -1

type outcome uint8

const (
	inService outcome = iota
	withdrawn         // with its unit, or at the end of a trial
	failed
	planned
)

// lives yields a part's lives on one unit in stride, in order of track. A job that
// ends no operating time, such as a second row for the same repair, ends no life.
// What is yielded is overwritten by the next.
func (f *fleet) lives(p *Part, stride int) iter.Seq[*life] {
	return func(yield func(*life) bool) {
		untouched := make([]int, len(f.cohorts()))
		for c := range untouched {
			cohort := &f.cohorts()[c]
			untouched[c] = p.PerUnit * len(cohort.members)
			for group, n := range p.PerGroup {
				untouched[c] += (n - p.PerUnit) * cohort.byGroup[group]
			}
		}
		var w walker
		var jobs []Job
		for unit, keys := range f.jobsByUnit(p) {
			if untouched[f.tracks[unit].cohort] -= p.inGroup(f.units[unit].Group); !sampled(unit, stride) {
				continue
			}
			if jobs = p.lookUp(keys, jobs); !f.livesOn(p, unit, jobs, &w, yield) {
				return
			}
		}
		var l life
		for c, n := range untouched {
			if n = (n + stride/2) / stride; n > 0 {
				if l = f.firstLife(p, len(f.units)+c, n); !yield(f.leaveRunning(&l)) {
					return
				}
			}
		}
		for _, row := range p.Lives {
			l = life{track: inTable, entry: row.Entry, exit: max(row.Time, (row.Time+row.To)/2), count: float64(max(1, row.Count)), outcome: withdrawn}
			if row.Failed {
				l.outcome = failed
			}
			if l.exit > l.entry && !yield(&l) {
				return
			}
		}
	}
}

// sampled picks one unit in stride by a hash, so that no order of the units shows in
// the sample.
func sampled(unit, stride int) bool {
	return stride == 1 || int(uint32(unit)*0x9E3779B1>>16)%stride == 0
}

// jobsByUnit yields the jobs of each unit that has had any by the end of the records.
func (f *fleet) jobsByUnit(p *Part) iter.Seq2[int, []JobKey] {
	return func(yield func(int, []JobKey) bool) {
		for rest := p.Jobs; len(rest) > 0; {
			all := 0
			for all < len(rest) && rest[all].Unit == rest[0].Unit {
				all++
			}
			past := all
			for past > 0 && p.Job(rest[past-1]).Day > f.end {
				past--
			}
			if past > 0 && !yield(int(rest[0].Unit), rest[:past]) {
				return
			}
			rest = rest[all:]
		}
	}
}

// A walker keeps its memory from one unit to the next.
type walker struct {
	lives.Tracker[Job]
	life life
}

// livesOn yields the lives of one unit, and reports whether to go on.
func (f *fleet) livesOn(p *Part, unit int, jobs []Job, w *walker, yield func(*life) bool) bool {
	first := f.firstLife(p, unit, 1)
	w.Begin(first.start, first.entry, first.unseen == 0)
	take := func(from *lives.Life[Job]) *life {
		l := &w.life
		*l = first
		l.start, l.entry, l.exit, l.count, l.position = from.Start, from.Entry, from.Age(), float64(from.Count), from.Position
		if from.AgeKnown {
			l.unseen = 0
		}
		if from.Opened != nil && from.Opened.Meter >= first.start {
			l.fitted = int16(f.periodOf(from.Opened))
		}
		return l
	}
	for j := range jobs {
		job := &jobs[j]
		ended := w.Renew(job, job.Position, job.Meter)
		if ended == nil || ended.End <= ended.Start {
			continue
		}
		l := take(ended)
		l.ended, l.outcome = int16(f.periodOf(job)), failed
		if job.Planned {
			l.outcome = planned
		}
		if !yield(l) {
			return false
		}
	}
	running := w.Finish(f.tracks[unit].meters[f.periods], cmp.Or(p.OnUnit[unit], p.inGroup(f.units[unit].Group)))
	for i := range running {
		if !yield(f.leaveRunning(take(&running[i]))) {
			return false
		}
	}
	return true
}

func (f *fleet) firstLife(p *Part, track, count int) life {
	t := &f.tracks[track]
	l := life{track: int32(track), group: uint8(t.group), count: float64(count), start: t.meters[0], entry: t.startAge, unseen: t.unseen}
	if age, known := (lives.Origin{Age: float64(t.unseen)}).AgeOf(p.NearlyNew); known {
		l.entry, l.unseen = age, 0
	}
	return l
}

func (f *fleet) leaveRunning(l *life) *life {
	t := &f.tracks[l.track]
	l.exit, l.ended, l.outcome = l.entry+max(0, t.meters[f.periods]-l.start), int16(f.periods-1), withdrawn
	if t.active {
		l.outcome = inService
	}
	return l
}

// sizesOf takes the quantities from the last year, or from the last 50 jobs if
// those reach further back. Jobs at one moment on one position are one job. It also
// returns how many there have been.
func (f *fleet) sizesOf(p *Part, stride int) (renewal.Sizes, int) {
	const days, fewest = 365, 50
	type size struct {
		day      float32
		quantity int
	}
	sizes := make([]size, 0, len(p.Jobs)/stride+len(p.Unassigned))
	var jobs []Job
	for unit, keys := range f.jobsByUnit(p) {
		if !sampled(unit, stride) {
			continue
		}
		jobs = p.lookUp(keys, jobs)
		for j := 0; j < len(jobs); {
			moment := jobs[j:]
			for j++; j < len(jobs) && jobs[j].Meter == moment[0].Meter; {
				j++
			}
			moment = moment[:len(moment)-len(jobs[j:])]
			byPosition := make([]int32, 0, 8)
			for _, job := range moment {
				i := slices.Index(byPosition, job.Position)
				if i < 0 {
					i, byPosition, sizes = len(byPosition), append(byPosition, job.Position), append(sizes, size{day: job.Day})
				}
				sizes[len(sizes)-len(byPosition)+i].quantity += int(job.Quantity)
			}
		}
	}
	for _, job := range p.Unassigned {
		if job.Day <= f.end {
			sizes = append(sizes, size{job.Day, int(job.Quantity)})
		}
	}
	if !slices.ContainsFunc(sizes, func(s size) bool { return s.quantity != 1 }) {
		return renewal.Sizes{}, len(sizes)
	}
	slices.SortStableFunc(sizes, func(a, b size) int { return cmp.Compare(b.day, a.day) })
	var quantities []int
	for i, s := range sizes {
		if i < fewest || s.day > f.end-days {
			quantities = append(quantities, s.quantity)
		}
	}
	return renewal.NewSizes(quantities), len(sizes)
}
