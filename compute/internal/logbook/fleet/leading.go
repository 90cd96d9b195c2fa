package fleet

import (
	"maps"
	"slices"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// leadingParts names the parts behind a unit's excess of failures, each set
// against its rate on the other units. The tallies are those of all the records.
func (l *ledger) leadingParts(u *history.Unit, whole Tally, parts []Tally) []result.Contribution {
	own := map[int]Tally{}
	events := u.EventsIn(always.from, always.to)
	for j := range events {
		if e := &events[j]; e.Component != ingest.NoComponent && l.data.Components[e.Component] != ingest.WholeMachine {
			t := own[int(e.Component)]
			t.count(e, true, u.Opens(e))
			own[int(e.Component)] = t
		}
	}
	time := always.operatingTime(u)
	if time <= 0 || whole.Operating <= time {
		return nil
	}
	var suspects []suspect
	for _, c := range slices.Sorted(maps.Keys(own)) {
		t := own[c]
		t.Operating = time
		others := Tally{Operating: whole.Operating - time, Failures: parts[c].Failures - t.Failures, unrated: parts[c].unrated - t.unrated}
		suspects = append(suspects, suspect{l.data.Components[c], t, others})
	}
	return greatestExcesses(suspects)
}
