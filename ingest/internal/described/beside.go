package described

import (
	"iter"

	"fleetlife/ingest/internal/mention"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// A note is the description of a row that has its own component.
type note struct {
	origin          record.Origin
	text, component int32
}

// Note keeps the description of a replacement that names its part. It may still say
// how many were used, or that the part was only mended.
func (t *Texts) Note(e *record.Event, text []byte) {
	if text != nil && e.Quantity == 0 && (e.Kind == record.Failure || e.Kind == record.Preventive) {
		t.notes = append(t.notes, note{e.Origin, t.noted.add(text), e.Component})
	}
}

// readNotes applies them. It must come before any text has given an event its kind.
func (t *Texts) readNotes(d *record.Data, lists [][]record.Event) []problem.Message {
	if len(t.notes) == 0 {
		return nil
	}
	workIn := mention.WorkIn(t.noted.list, ownParts(d))
	known, said := map[[2]int32]mention.Work{}, map[record.Origin]mention.Work{}
	for _, n := range t.notes {
		work, seen := known[[2]int32{n.text, n.component}]
		if !seen {
			work = workIn(t.noted.list[n.text], d.Components[n.component])
			known[[2]int32{n.text, n.component}] = work
		}
		if work.Mended || work.Quantity > 1 {
			said[n.origin] = work
		}
	}
	t.notes, t.noted = nil, textList{}

	// A table with the kind "repair" has said itself which parts were mended.
	hasRepairs := make([]bool, len(d.Tables))
	for e := range eventsOf(lists) {
		hasRepairs[e.Origin.Table] = hasRepairs[e.Origin.Table] || e.Kind == record.Repair
	}
	var first *record.Event
	m := problem.Message{Key: "work_from_text", Numbers: problem.Numbers{"n": 0, "counted": 0}}
	for e := range eventsOf(lists) {
		switch work := said[e.Origin]; {
		case work.Mended && e.Kind == record.Failure && !hasRepairs[e.Origin.Table]:
			e.Kind = record.Repair
			m.Numbers["n"]++
		case !work.Mended && work.Quantity > 1:
			e.Quantity = int16(work.Quantity)
			m.Numbers["counted"]++
		default:
			continue
		}
		if first == nil {
			first, m.Place = e, d.Place(e.Origin)
		}
	}
	if first == nil {
		return nil
	}
	return []problem.Message{m}
}

func eventsOf(lists [][]record.Event) iter.Seq[*record.Event] {
	return func(yield func(*record.Event) bool) {
		for _, events := range lists {
			for i := range events {
				if !yield(&events[i]) {
					return
				}
			}
		}
	}
}
