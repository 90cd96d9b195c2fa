package lives

import (
	"cmp"
	"iter"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A life is a [Life] with whose it is.
type life struct {
	Life[ingest.Event]
	unit             int // index in the logbook, or -1 for a class of units
	group, component int32
	active           bool // the unit is still in service
}

func (l *life) failed() bool { return l.Closed != nil && l.Closed.Kind == ingest.Failure }

// namedPosition is the one that its rows give, even on a unit that has only one.
func (l *life) namedPosition() int32 {
	if e := cmp.Or(l.Closed, l.Opened); e != nil {
		return e.Position
	}
	return 0
}

// inFit is false for a life of unknown age, or one never seen to run.
func (l *life) inFit() bool { return l.AgeKnown && l.Time() > 0 }

// walk goes through every life of the parts that can be followed: unit by unit,
// and then the pooled classes. The parts still installed at the end are among them.
func (s *Set) walk() iter.Seq[life] {
	return func(yield func(life) bool) {
		w := walker{Set: s, trackers: make([]Tracker[ingest.Event], len(s.Parts)), begunOn: make([]int32, len(s.Parts))}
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
	onEvery  []*Part                 // the parts that are followed on every unit
	hosted   []*Part                 // the pooled parts that have events on the unit in hand
	trackers []Tracker[ingest.Event] // by component
	begunOn  []int32                 // by component: the last unit on which its tracker was begun
}

// unit yields one unit's lives, and reports whether to go on.
func (w *walker) unit(index int, yield func(life) bool) bool {
	u := &w.log.Units[index]
	active := w.log.Active(u)
	hand := func(l Life[ingest.Event], component int32) bool {
		l.Unrecorded = l.End - l.Start - u.Recorded(l.Start, l.End)
		return yield(life{l, index, u.Group, component, active})
	}
	w.hosted = w.hosted[:0]
	for j := range u.Earlier {
		w.see(u, &u.Earlier[j])
	}
	for j := range u.Events {
		e := &u.Events[j]
		if ended := w.see(u, e); ended != nil && !hand(*ended, e.Component) {
			return false
		}
	}
	for _, parts := range [][]*Part{w.onEvery, w.hosted} {
		for _, p := range parts {
			for _, running := range w.tracker(p, u).Finish(u.Last().Meter, p.PerUnit(u)) {
				if !hand(running, p.Index) {
					return false
				}
			}
		}
	}
	return true
}

// see returns the life that an event ends, if any.
func (w *walker) see(u *history.Unit, e *ingest.Event) *Life[ingest.Event] {
	if !concernsPart(e) || w.Parts[e.Component].Source != FromRenewals {
		return nil
	}
	p := w.Parts[e.Component]
	t := w.tracker(p, u)
	if !history.Renews(e) {
		return nil
	}
	return t.Renew(e, p.PositionOf(u, e), e.Meter)
}

// tracker begins a part's on a unit when it is first asked for, and then notes a pooled
// part as one that the unit hosts.
func (w *walker) tracker(p *Part, u *history.Unit) *Tracker[ingest.Event] {
	t := &w.trackers[p.Index]
	if w.begunOn[p.Index] == u.Number {
		return t
	}
	w.begunOn[p.Index] = u.Number
	if p.pooled {
		w.hosted = append(w.hosted, p)
	}
	age, known := OriginOf(&w.data.Study, u).AgeOf(p.NearlyNew())
	t.Begin(u.First().Meter, age, known)
	return t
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
				Component: data.Components[l.component], Unit: s.log.Units[l.unit].Name, Position: data.Positions[l.namedPosition()],
				Start: l.Start, End: l.End, Age: l.Age(), Entry: l.Entry, Status: "suspended", Opened: place(l.Opened), Closed: place(l.Closed),
			}
			if !l.AgeKnown {
				listed.Status = "unknown_age"
			} else if !l.inFit() {
				continue
			} else if l.failed() {
				listed.Status = "failed"
			}
			for range l.Count {
				if !yield(listed) {
					return
				}
			}
		}
	}
}
