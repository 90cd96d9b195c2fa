package compute

import (
	"iter"

	"fleetlife/ingest"
)

// A life is the time from one renewal of a part to the next, or to the end of
// its unit's records.
type life struct {
	unit       int // index in the logbook
	component  int32
	position   int32
	count      int     // above 1 only for positions that are never mentioned
	start, end float64 // meters
	entry      float64 // the part's age at start
	opened     *ingest.Event
	closed     *ingest.Event // nil if the part is still fitted
	ageKnown   bool
}

func (l life) age() float64 { return l.entry + (l.end - l.start) }
func (l life) failed() bool { return l.closed != nil && l.closed.Kind == ingest.Failure }

// inFit is false for a life of unknown age, or one never seen to run.
func (l life) inFit() bool { return l.ageKnown && l.end > l.start }

func renews(e *ingest.Event) bool {
	return e.Component != ingest.NoComponent && (e.Kind == ingest.Failure || e.Kind == ingest.Preventive)
}

// lives walks through every life of the parts that can be followed, unit by
// unit. The parts still fitted at the end are among them.
func (r *run) lives(log *logbook, parts []*part) iter.Seq[life] {
	return func(yield func(life) bool) {
		var followed []*part
		for _, p := range parts {
			if p.source == fromRenewals {
				followed = append(followed, p)
			}
		}
		running := make([][]life, len(parts)) // by component: one for each position seen
		for i := range log.units {
			u := &log.units[i]
			first := r.firstLife(u, i)
			for j := range u.Events {
				e := &u.Events[j]
				if !renews(e) || parts[e.Component].source != fromRenewals {
					continue
				}
				current := lifeAt(&running[e.Component], e, parts[e.Component].severalOn(u), first)
				current.end, current.closed = e.Meter, e
				if !yield(*current) {
					return
				}
				current.start, current.entry, current.opened, current.closed, current.ageKnown = e.Meter, 0, e, nil, true
			}
			for _, p := range followed {
				open := running[p.index]
				if rest := p.perUnit(u) - len(open); rest > 0 {
					open = append(open, first)
					open[len(open)-1].component, open[len(open)-1].count = p.index, rest
				}
				for _, l := range open {
					if l.end = u.last().Meter; !yield(l) {
						return
					}
				}
				running[p.index] = open[:0]
			}
		}
	}
}

// firstLife is that of any part found on a unit when its records begin.
func (r *run) firstLife(u *unit, index int) life {
	l := life{unit: index, count: 1, start: u.first().Meter, ageKnown: u.StartsNew}
	if !u.StartsNew && r.data.Study.InitialParts == "original" {
		l.entry, l.ageKnown = l.start, true
	}
	return l
}

// lifeAt returns the running life that an event ends.
func lifeAt(running *[]life, e *ingest.Event, positioned bool, first life) *life {
	for i := range *running {
		if l := &(*running)[i]; !positioned || l.position == e.Position {
			return l
		}
	}
	first.component, first.position = e.Component, e.Position
	*running = append(*running, first)
	return &(*running)[len(*running)-1]
}

// listLives returns the derived lives without holding them: a million are
// cheaper to walk again than to keep.
func (r *run) listLives() iter.Seq[DerivedLife] {
	place := func(e *ingest.Event) Place {
		if e == nil {
			return Place{}
		}
		return r.data.Place(e.Origin)
	}
	return func(yield func(DerivedLife) bool) {
		for l := range r.lives(r.log, r.parts) {
			listed := DerivedLife{
				Component: r.data.Components[l.component], Unit: r.log.units[l.unit].Name, Position: r.data.Positions[l.position],
				Start: l.start, End: l.end, Age: l.age(), Entry: l.entry, Status: "suspended", Opened: place(l.opened), Closed: place(l.closed),
			}
			if !l.ageKnown {
				listed.Status = "unknown_age"
			} else if !l.inFit() {
				continue
			} else if l.failed() {
				listed.Status = "failed"
			}
			for range l.count {
				if !yield(listed) {
					return
				}
			}
		}
	}
}
