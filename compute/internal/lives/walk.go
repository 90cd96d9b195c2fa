package lives

import (
	"iter"

	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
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
	closed     *ingest.Event // nil if the part is still installed
	ageKnown   bool
}

func (l life) age() float64 { return l.entry + (l.end - l.start) }
func (l life) failed() bool { return l.closed != nil && l.closed.Kind == ingest.Failure }

// inFit is false for a life of unknown age, or one never seen to run.
func (l life) inFit() bool { return l.ageKnown && l.end > l.start }

// walk goes through every life of the parts that can be followed, unit by
// unit. The parts still installed at the end are among them.
func (s *Set) walk() iter.Seq[life] {
	log, parts := s.log, s.Parts
	return func(yield func(life) bool) {
		var followed []*Part
		for _, p := range parts {
			if p.Source == FromRenewals {
				followed = append(followed, p)
			}
		}
		running := make([][]life, len(parts)) // by component: one for each position seen
		for i := range log.Units {
			u := &log.Units[i]
			first := firstLife(u, i, s.data.Study.InitialParts == "original")
			for j := range u.Events {
				e := &u.Events[j]
				if !history.Renews(e) || parts[e.Component].Source != FromRenewals {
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
				open := running[p.Index]
				if rest := p.PerUnit(u) - len(open); rest > 0 {
					open = append(open, first)
					open[len(open)-1].component, open[len(open)-1].count = p.Index, rest
				}
				for _, l := range open {
					if l.end = u.Last().Meter; !yield(l) {
						return
					}
				}
				running[p.Index] = open[:0]
			}
		}
	}
}

// firstLife is that of any part found on a unit when its records begin.
func firstLife(u *history.Unit, index int, original bool) life {
	l := life{unit: index, count: 1, start: u.First().Meter, ageKnown: u.StartsNew}
	if !u.StartsNew && original {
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

// List returns the logbook's lives without holding them: a million are
// cheaper to walk again than to keep.
func (s *Set) List() iter.Seq[result.DerivedLife] {
	data := s.data
	place := func(e *ingest.Event) ingest.Place {
		if e == nil {
			return ingest.Place{}
		}
		return data.Place(e.Origin)
	}
	return func(yield func(result.DerivedLife) bool) {
		for l := range s.walk() {
			listed := result.DerivedLife{
				Component: data.Components[l.component], Unit: s.log.Units[l.unit].Name, Position: data.Positions[l.position],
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

// OfUnknownAge returns each part's lives of unknown age, by the time for which
// they were watched. It walks the logbook again.
func (s *Set) OfUnknownAge() [][]fit.Life {
	watched := make([][]fit.Life, len(s.Parts))
	for l := range s.walk() {
		if !l.ageKnown {
			watched[l.component] = append(watched[l.component], fit.Life{Time: l.end - l.start, Count: l.count, Failed: l.failed()})
		}
	}
	return watched
}
