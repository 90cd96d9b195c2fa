package forecast

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/renewal"
)

// A life is one or more like parts, followed from their fitting or from the start
// of the records.
type life struct {
	start float64 // meter
	// entry and exit are ages. If the age is unknown they are the time for which the
	// part has been watched.
	entry, exit float64
	count       float64
	track       int32 // or inTable
	position    int32
	// fitted and ended are periods; a part that was there from the start has 0.
	fitted, ended int16
	group         uint8
	ageKnown      bool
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

// lives lists a part's lives. It also returns its jobs, with those that ended no
// operating time, such as a second row for the same repair, joined to the one
// before.
func (f *fleet) lives(p *Part) (lives []life, jobs []Job) {
	untouched := make([]int, len(f.cohorts()))
	for c, cohort := range f.cohorts() {
		untouched[c] = p.PerUnit * len(cohort.members)
		for group, n := range p.PerGroup {
			untouched[c] += (n - p.PerUnit) * cohort.byGroup[group]
		}
	}
	lives, jobs = make([]life, 0, len(p.Jobs)+min(len(p.Jobs), len(f.units))+len(untouched)+len(p.Lives)), make([]Job, 0, len(p.Jobs))
	var open []life
	var opener []int // the job that began each open life, or -1
	for rest := p.Jobs; len(rest) > 0; {
		unit := rest[0].Unit
		open, opener = open[:0], opener[:0]
		for ; len(rest) > 0 && rest[0].Unit == unit; rest = rest[1:] {
			job := &rest[0]
			i := slices.IndexFunc(open, func(l life) bool { return l.position == job.Position })
			if i < 0 {
				i, open, opener = len(open), append(open, f.firstLife(int(unit), 1)), append(opener, -1)
				open[i].position = job.Position
			}
			l := &open[i]
			if job.Meter < f.units[unit].First {
				l.entry, l.ageKnown = l.start-job.Meter, true
				continue
			} else if job.Meter <= l.start && opener[i] >= 0 {
				first := &jobs[opener[i]]
				first.Quantity += min(job.Quantity, math.MaxUint16-first.Quantity)
				continue
			}
			period := int16(f.periodOf(job))
			if job.Meter > l.start {
				l.exit, l.ended, l.outcome = l.entry+job.Meter-l.start, period, failed
				if job.Planned {
					l.outcome = planned
				}
				lives = append(lives, *l)
			}
			l.start, l.entry, l.ageKnown, l.fitted = job.Meter, 0, true, period
			opener[i], jobs = len(jobs), append(jobs, *job)
		}
		usual := p.inGroup(f.units[unit].Group)
		untouched[f.tracks[unit].cohort] -= usual
		if others := cmp.Or(p.OnUnit[int(unit)], usual) - len(open); others > 0 {
			open = append(open, f.firstLife(int(unit), others))
		}
		for _, l := range open {
			lives = append(lives, f.leftRunning(l))
		}
	}
	for c, n := range untouched {
		if n > 0 {
			lives = append(lives, f.leftRunning(f.firstLife(len(f.units)+c, n)))
		}
	}
	for _, l := range p.Lives {
		from := life{track: inTable, entry: l.Entry, exit: max(l.Time, (l.Time+l.To)/2), count: float64(max(1, l.Count)), ageKnown: true, outcome: withdrawn}
		if l.Failed {
			from.outcome = failed
		}
		if from.exit > from.entry {
			lives = append(lives, from)
		}
	}
	return lives, append(jobs, p.Unassigned...)
}

func (f *fleet) firstLife(track, count int) life {
	t := &f.tracks[track]
	return life{track: int32(track), group: uint8(t.group), count: float64(count), start: t.meters[0], entry: t.startAge, ageKnown: t.ageKnown}
}

func (f *fleet) leftRunning(l life) life {
	t := &f.tracks[l.track]
	l.exit, l.ended, l.outcome = l.entry+max(0, t.meters[f.periods]-l.start), int16(f.periods-1), withdrawn
	if t.active {
		l.outcome = inService
	}
	return l
}

// sizesOf takes the quantities from the last three years, or from the last 50 jobs
// if those reach further back.
func sizesOf(jobs []Job) renewal.Sizes {
	const days, fewest = 3 * 365, 50
	if !slices.ContainsFunc(jobs, func(j Job) bool { return j.Quantity != 1 }) {
		return renewal.Sizes{}
	}
	slices.SortStableFunc(jobs, func(a, b Job) int { return cmp.Compare(b.Day, a.Day) })
	var quantities []int
	for i, job := range jobs {
		if i < fewest || job.Day > -days {
			quantities = append(quantities, int(job.Quantity))
		}
	}
	return renewal.NewSizes(quantities)
}
