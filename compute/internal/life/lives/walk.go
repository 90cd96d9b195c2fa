package lives

import (
	"iter"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A life is the time from one renewal of a part to the next, or to the end of
// its unit's records.
type life struct {
	unit       int // index in the logbook, or -1 for a class of units
	group      int32
	component  int32
	position   int32
	count      int     // above 1 only for positions that are never mentioned
	start, end float64 // meters
	entry      float64 // the part's age at start
	opened     *ingest.Event
	closed     *ingest.Event // nil if the part is still installed
	ageKnown   bool
	active     bool // the unit is still in service
}

func (l life) age() float64 { return l.entry + (l.end - l.start) }
func (l life) failed() bool { return l.closed != nil && l.closed.Kind == ingest.Failure }

// inFit is false for a life of unknown age, or one never seen to run.
func (l life) inFit() bool { return l.ageKnown && l.end > l.start }

// walk goes through every life of the parts that can be followed: unit by unit,
// and then the pooled classes. The parts still installed at the end are among them.
func (s *Set) walk() iter.Seq[life] {
	return func(yield func(life) bool) {
		w := walker{Set: s, running: make([][]life, len(s.Parts)), listedFor: make([]int32, len(s.Parts))}
		for _, p := range s.Parts {
			if p.Source == FromRenewals && !p.pooled {
				w.onEvery = append(w.onEvery, p)
			}
		}
		for i := range s.log.Units {
			if !w.unit(i, yield) {
				return
			}
		}
		for _, p := range s.Parts {
			if p.Source == FromRenewals && p.pooled {
				for l := range s.pooledLives(p) {
					if !yield(l) {
						return
					}
				}
			}
		}
	}
}

// A walker keeps its memory from one unit to the next.
type walker struct {
	*Set
	onEvery   []*Part  // the parts that are followed on every unit
	running   [][]life // by component: one for each position seen
	hosted    []*Part  // the pooled parts that have events on the unit in hand
	listedFor []int32  // by component: the last unit for which it was put in hosted
}

// unit yields one unit's lives, and reports whether to go on.
func (w *walker) unit(index int, yield func(life) bool) bool {
	u, first := &w.log.Units[index], w.firstLife(index)
	w.hosted = w.hosted[:0]
	// A part from before the window enters late (left-truncated), at its age then.
	for j := range u.Earlier {
		if e := &u.Earlier[j]; w.follows(u, e) {
			l := lifeAt(&w.running[e.Component], e, w.Parts[e.Component].severalOn(u), first)
			l.entry, l.opened, l.ageKnown = l.start-e.Meter, e, true
		}
	}
	for j := range u.Events {
		if e := &u.Events[j]; w.follows(u, e) {
			l := lifeAt(&w.running[e.Component], e, w.Parts[e.Component].severalOn(u), first)
			if l.end, l.closed = e.Meter, e; !yield(*l) {
				return false
			}
			l.start, l.entry, l.opened, l.closed, l.ageKnown = e.Meter, 0, e, nil, true
		}
	}
	for _, parts := range [][]*Part{w.onEvery, w.hosted} {
		for _, p := range parts {
			open := w.running[p.Index]
			if rest := p.PerUnit(u) - len(open); rest > 0 {
				open = append(open, first)
				open[len(open)-1].component, open[len(open)-1].count = p.Index, rest
			}
			for _, l := range open {
				if l.end = u.Last().Meter; !yield(l) {
					return false
				}
			}
			w.running[p.Index] = open[:0]
		}
	}
	return true
}

// follows reports whether an event ends a life that is followed, and notes the
// pooled parts that the unit hosts.
func (w *walker) follows(u *history.Unit, e *ingest.Event) bool {
	if !concernsPart(e) || w.Parts[e.Component].Source != FromRenewals {
		return false
	}
	if p := w.Parts[e.Component]; p.pooled && w.listedFor[p.Index] != u.Number {
		w.hosted, w.listedFor[p.Index] = append(w.hosted, p), u.Number
	}
	return history.Renews(e)
}

// firstLife is that of any part found on a unit when its records begin.
func (s *Set) firstLife(index int) life {
	u := &s.log.Units[index]
	l := life{unit: index, group: u.Group, count: 1, start: u.First().Meter, active: s.log.Active(u)}
	l.entry, l.ageKnown = AgeAtStart(&s.data.Study, u)
	return l
}

// AgeAtStart is that of a unit's first parts when its records begin, if it is known.
func AgeAtStart(study *ingest.Study, u *history.Unit) (age float64, known bool) {
	if u.WasNew {
		return u.First().Meter - u.NewAt, true
	} else if study.InitialParts == "original" {
		return u.First().Meter, true
	}
	return 0, false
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
			if l.unit < 0 {
				return // the pooled classes come last, and are not listed
			}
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
