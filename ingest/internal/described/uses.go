package described

import (
	"math"
	"slices"

	"fleetlife/ingest/internal/mention"
	"fleetlife/ingest/record"
)

// A use is what a job did to one of its parts.
type use struct {
	component int32
	kind      record.Kind
	quantity  int16
}

// give makes an event that of its text's first part, and remembers the others.
func (t *Texts) give(e *record.Event, parts []mention.Match, component func(string) int32) {
	uses := make([]use, 0, 2)
	for i, m := range parts {
		u := use{component: component(m.Part), kind: e.Kind}
		// A part that the user has not named is counted, but ends no life and uses no
		// spare: one noun pools unlike parts, and a symptom is no replacement. A row's
		// own quantity says that its first part was replaced, whatever the words.
		if e.Kind == record.Failure && (m.Mended && (i > 0 || e.Quantity <= 0) || !m.Named) {
			u.kind = record.Repair
		} else if e.Kind == record.Repair && m.Replaced && m.Named {
			u.kind = record.Failure // a workshop calls any job a repair
		}
		if u.kind == record.Failure || u.kind == record.Preventive {
			u.quantity = int16(min(m.Quantity, math.MaxInt16))
		}
		uses = append(uses, u)
	}
	e.Component, e.Kind = uses[0].component, uses[0].kind
	if e.Quantity == 0 {
		e.Quantity = uses[0].quantity
	}
	if len(uses) == 1 {
		return
	}
	if t.further == nil {
		t.further = map[record.Origin][]use{}
	}
	t.further[e.Origin] = slices.Clone(uses[1:])
}

// Absorb keeps the further parts of a row that has become one event with another.
func (t *Texts) Absorb(into, row record.Origin) {
	for _, u := range t.further[row] {
		if !slices.ContainsFunc(t.further[into], func(own use) bool { return own.component == u.component }) {
			t.further[into] = append(t.further[into], u)
		}
	}
}

// Share follows each job on several parts with an event for each further part, and
// divides its hours and cost equally among them. The events must be in order.
func (t *Texts) Share(events []record.Event) []record.Event {
	if len(t.further) == 0 || !slices.ContainsFunc(events, func(e record.Event) bool { return t.further[e.Origin] != nil }) {
		return events
	}
	var shared []record.Event
	from := 0 // where the stop at hand begins in shared
	for i, e := range events {
		if !e.Joined {
			from = len(shared)
		}
		rest := events[i+1:]
		if next := slices.IndexFunc(rest, func(o record.Event) bool { return !o.Joined }); next >= 0 {
			rest = rest[:next]
		}
		// Another row of the stop may have the part already.
		uses := slices.DeleteFunc(slices.Clone(t.further[e.Origin]), func(u use) bool {
			has := func(o record.Event) bool { return o.Component == u.component }
			return slices.ContainsFunc(shared[from:], has) || slices.ContainsFunc(rest, has)
		})
		n := float64(1 + len(uses))
		e.Diagnosis, e.Repair, e.Waiting, e.Cost = e.Diagnosis/n, e.Repair/n, e.Waiting/n, e.Cost/n
		shared = append(shared, e)
		for _, u := range uses {
			e.Component, e.Kind, e.Quantity, e.Position, e.Mode, e.Joined, e.Open = u.component, u.kind, u.quantity, 0, 0, true, false
			shared = append(shared, e)
		}
	}
	return shared
}
