package lives

import (
	"iter"
	"math"
	"slices"

	"fleetlife/ingest"
)

// A part that never failed on a unit has a right-censored life there. With
// thousands of part numbers and of units, nearly all lives are such, and they are
// the same for every part. So for a rare part the units without its events are
// pooled into classes of like age, and each class enters as one life with a
// count. That keeps their total time exact, and Σt³ to within 1%.

const (
	// Up to mostSingly lives, or livesPerEvent times the events, nothing is pooled.
	mostSingly, livesPerEvent = 200_000, 4
	// classesPerDoubling makes a class's times differ by under a fifth.
	classesPerDoubling = 4
	// Beyond mostPooledGroups, a pooled part's lives are not told apart by group:
	// it has too few failures for so many.
	mostPooledGroups = 8
)

// A pool is the logbook's units in classes.
type pool struct {
	classes []class
	classOf []int32 // by index in Log.Units
	byGroup bool
}

// A class is units on which an untouched part has about the same life.
type class struct {
	group            int32
	ageKnown, active bool
	units            int
	entries, times   float64 // sums
}

// choosePooled marks the parts to be pooled, and returns nil if there are none.
// A part is rare if under a quarter of the units have its events. One that the
// study names, or that only some groups have, is always followed unit by unit.
func (s *Set) choosePooled() *pool {
	events, present := 0, 0
	for i := range s.log.Units {
		events += len(s.log.Units[i].Events)
	}
	for _, p := range s.Parts {
		if p.Source == FromRenewals || p.Source == FromRate {
			present++
		}
	}
	if present*len(s.log.Units) <= max(mostSingly, livesPerEvent*events) {
		return nil
	}
	some := false
	for _, p := range s.Parts {
		p.pooled = (p.Source == FromRenewals || p.Source == FromRate) && p.Spec == nil && livesPerEvent*len(p.hosts) < len(s.log.Units) &&
			!slices.ContainsFunc(p.Rows, func(row ingest.Part) bool { return row.Group != 0 })
		some = some || p.pooled
	}
	if !some {
		return nil
	}
	return s.newPool()
}

func (s *Set) newPool() *pool {
	type key struct {
		class
		entry, time float64
	}
	step := func(t float64) float64 { return math.Floor(classesPerDoubling * math.Log2(t)) }
	pl := &pool{classOf: make([]int32, len(s.log.Units)), byGroup: len(s.log.Groups()) <= mostPooledGroups}
	indices := map[key]int32{}
	for i := range s.log.Units {
		u := &s.log.Units[i]
		origin := OriginOf(&s.data.Study, u)
		k := key{class{ageKnown: origin.Known, active: s.log.Active(u)}, step(origin.Age), step(u.OperatingTime())}
		if pl.byGroup {
			k.group = u.Group
		}
		index, seen := indices[k]
		if !seen {
			index, pl.classes = int32(len(pl.classes)), append(pl.classes, k.class)
			indices[k] = index
		}
		pl.classOf[i] = index
		pl.classes[index].add(1, origin.Age, u.OperatingTime())
	}
	return pl
}

func (c *class) add(units int, entry, time float64) {
	c.units, c.entries, c.times = c.units+units, c.entries+float64(units)*entry, c.times+float64(units)*time
}

// pooledLives yields a pooled part's lives on the units without its events.
func (s *Set) pooledLives(p *Part) iter.Seq[life] {
	return func(yield func(life) bool) {
		classes := slices.Clone(s.pool.classes)
		for _, h := range p.hosts {
			u := &s.log.Units[h.index]
			classes[s.pool.classOf[h.index]].add(-1, OriginOf(&s.data.Study, u).Age, u.OperatingTime())
		}
		for _, c := range classes {
			n := float64(c.units)
			entry, known := Origin{max(c.entries/n, 0), c.ageKnown}.AgeOf(p.NearlyNew())
			if c.units > 0 && !yield(life{
				Life: Life[ingest.Event]{Count: c.units * p.InGroup(0), End: max(c.times/n, 0), Entry: entry, AgeKnown: known},
				unit: -1, component: p.Index, group: c.group, active: c.active,
			}) {
				return
			}
		}
	}
}
