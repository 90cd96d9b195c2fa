package services

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"fleetlife/ingest/record"
)

// A task is one service of one unit.
type task struct {
	*record.ServiceSpec
	index int // in the study
	// last is when it was last done, or the unit was new. If neither is on record, it
	// is where the records begin, and only a bound.
	last  point
	known bool
}

// used is the share of the interval that has passed by a point, in operating time
// or in days, whichever is more.
func (t *task) used(by point) (share float64) {
	if t.Every > 0 {
		share = (by.meter - t.last.meter) / t.Every
	}
	if days := by.day - t.last.day; t.EveryDays > 0 && !math.IsNaN(days) {
		share = max(share, days/t.EveryDays)
	}
	return share
}

// dueDay is infinite if it cannot be told.
func (t *task) dueDay(p pace) float64 {
	day := math.Inf(1)
	if byMeter := p.dayAt(t.last.meter + t.Every); t.Every > 0 && !math.IsNaN(byMeter) {
		day = byMeter
	}
	if t.EveryDays > 0 && !math.IsNaN(t.last.day) {
		day = min(day, t.last.day+t.EveryDays)
	}
	return day
}

func (t *task) dueMeter() float64 { return t.last.meter + cmp.Or(t.Every, math.Inf(1)) }

func (t *task) includes(other *task) bool { return other.DoneBy&(1<<t.index) != 0 }

// soonest is the task that falls due first. A larger service that includes it takes
// its place, if that is due within half of the smaller one's interval: nobody
// services a machine twice in a few days.
func soonest(tasks []*task, p pace, now point) *task {
	next := slices.MinFunc(tasks, func(a, b *task) int {
		return cmp.Or(cmp.Compare(a.dueDay(p), b.dueDay(p)), cmp.Compare(a.dueMeter(), b.dueMeter()))
	})
	meter, day := max(next.dueMeter(), now.meter)+next.Every/2, max(next.dueDay(p), now.day)+next.EveryDays/2
	for _, t := range tasks {
		near := !math.IsInf(meter, 1) && t.dueMeter() <= meter || !math.IsInf(day, 1) && t.dueDay(p) <= day
		if near && t.includes(next) {
			next = t
		}
	}
	return next
}

// coming yields the services up to a day, each done when it is due, and those that are
// overdue at once. It changes the tasks.
func coming(tasks []*task, p pace, until float64) iter.Seq2[*task, point] {
	return func(yield func(*task, point) bool) {
		now := point{0, p.meterOn(0)}
		for range int(2 * until) { // a bound for an interval that is absurdly short
			next, day := soonest(tasks, p, now), math.Inf(1)
			for _, t := range tasks {
				day = min(day, max(t.dueDay(p), now.day))
			}
			if day > until {
				return
			}
			now = point{day, p.meterOn(day)}
			for _, t := range tasks {
				if next.includes(t) {
					t.last = now
				}
			}
			if !yield(next, now) {
				return
			}
		}
	}
}
