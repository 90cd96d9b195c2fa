package fleet

import (
	"cmp"
	"slices"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// repeatWithin is how soon a part must fail again for that to be a repeat.
const repeatWithin = 30 * history.Day

// A repeat is a failure of a part that had lately failed in the same place.
type repeat struct {
	unit  *history.Unit
	event *ingest.Event
}

type place struct {
	unit                int32 // its Number
	component, position int32
}

func (r repeat) place() place { return place{r.unit.Number, r.event.Component, r.event.Position} }

// findRepeats takes rows of one moment for one job, and passes over the failures
// that name no part, or one that may pool unlike parts.
func findRepeats(data *ingest.Data, log *history.Log) (repeats []repeat) {
	machine := int32(slices.Index(data.Components, ingest.WholeMachine))
	// Most events name no position, and are spared the map.
	unplaced, placed := make([]repeat, len(data.Components)), map[place]repeat{}
	isRepeat := func(now repeat) bool {
		e := now.event
		if !e.Kind.IsFailure() || e.Component == machine || data.Unnamed[e.Component] || e.Component == ingest.NoComponent {
			return false
		}
		var last repeat
		if e.Position == 0 {
			last, unplaced[e.Component] = unplaced[e.Component], now
		} else {
			last, placed[now.place()] = placed[now.place()], now
		}
		return !e.Continues && last.unit == now.unit && e.At > last.event.At && e.At-last.event.At <= repeatWithin
	}
	for i := range log.Units {
		u := &log.Units[i]
		clear(placed)
		for j := range u.Earlier {
			isRepeat(repeat{u, &u.Earlier[j]})
		}
		for j := range u.Events {
			if r := (repeat{u, &u.Events[j]}); isRepeat(r) {
				repeats = append(repeats, r)
			}
		}
	}
	return repeats
}

// worstRepeats lists the places with most repeats in a stretch.
func (l *ledger) worstRepeats(s stretch) (worst []result.Repeat) {
	const most = 30
	trim := func() {
		slices.SortStableFunc(worst, func(a, b result.Repeat) int { return cmp.Compare(b.Failures, a.Failures) })
		worst = worst[:min(len(worst), most)]
	}
	indices := map[place]int{} // in worst, for the unit in hand
	for i, r := range l.repeats {
		if i > 0 && r.unit != l.repeats[i-1].unit {
			if clear(indices); len(worst) > 10*most {
				trim()
			}
		}
		if !s.holds(r.event.At) {
			continue
		}
		index, seen := indices[r.place()]
		if !seen {
			index, indices[r.place()] = len(worst), len(worst)
			worst = append(worst, result.Repeat{Unit: r.unit.Name, Component: l.data.Components[r.event.Component], Position: l.data.Positions[r.event.Position]})
		}
		worst[index].Failures++
	}
	trim()
	return worst
}
