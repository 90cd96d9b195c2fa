package models

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A spell is the visits to one state and the hours spent in it.
type spell struct{ visits, hours float64 }

func (s *spell) add(other spell) { s.visits, s.hours = s.visits+other.visits, s.hours+other.hours }

// spells are where some units' time went.
type spells struct {
	working         float64
	idle, diagnosis spell
	repairs         map[int32]*spell // by component
}

// count adds a unit's events, or those of none if u is nil. A failure that opens
// its records is no transition out of the working state, and is left out. A stop
// in which several parts failed is one visit, shared among them.
func (s *spells) count(u *history.Unit, events []ingest.Event, meanRepair float64) {
	if u != nil {
		s.working += u.OperatingTime()
	}
	for i := range events {
		if e := &events[i]; e.Kind == ingest.Idle && e.Waiting > 0 {
			s.idle.add(spell{1, e.Waiting})
		}
	}
	for stop := range history.Failures(events) {
		if u != nil && u.Opens(&stop[0]) {
			continue
		}
		for i := range stop {
			e, visits := &stop[i], 1/float64(len(stop))
			repair := history.OrZero(e.Repair)
			if _, recorded := history.WorkHours(e); !recorded {
				repair = meanRepair
			}
			if s.repairs[e.Component] == nil {
				s.repairs[e.Component] = &spell{}
			}
			s.repairs[e.Component].add(spell{visits, repair})
			s.diagnosis.add(spell{visits, history.OrZero(e.Diagnosis)})
		}
	}
}

// logbookStateModels are those of the fleet and, if there are several, of each group.
// They need durations and meters in hours; the report says so where either lacks.
func logbookStateModels(in Inputs) ([]*result.StateModel, []result.Message) {
	if !in.Gauge.Timed || !in.Gauge.HasHours {
		return nil, nil
	}
	all, groups := &spells{repairs: map[int32]*spell{}}, in.Log.Groups()
	byGroup := map[int32]*spells{}
	for _, group := range groups {
		byGroup[group] = &spells{repairs: map[int32]*spell{}}
	}
	for i := range in.Log.Units {
		u := &in.Log.Units[i]
		if all.count(u, u.Events, in.Gauge.MeanRepair); len(groups) > 1 {
			byGroup[u.Group].count(u, u.Events, in.Gauge.MeanRepair)
		}
	}
	all.count(nil, in.Log.Unassigned, in.Gauge.MeanRepair)
	own := ownStates(all)
	models := []*result.StateModel{graphOf(in.Data.Components, all, "", own)}
	for _, group := range groups {
		if group != 0 {
			models = append(models, graphOf(in.Data.Components, byGroup[group], in.Data.Groups[group], own))
		}
	}
	models = slices.DeleteFunc(models, func(m *result.StateModel) bool { return m == nil })
	parallel.Each(len(models), func(i int) { solveStates(models[i], nil) })
	return models, nil
}

// mostRepairStates bounds a derived graph. Merging the other components' states
// changes no steady probability.
const mostRepairStates = 30

// ownStates lists the components that get a repair state of their own: those
// with the most hours of repair.
func ownStates(all *spells) []int32 {
	components := slices.DeleteFunc(slices.Sorted(maps.Keys(all.repairs)), func(c int32) bool { return c == ingest.NoComponent })
	slices.SortStableFunc(components, func(a, b int32) int { return cmp.Compare(all.repairs[b].hours, all.repairs[a].hours) })
	return slices.Sorted(slices.Values(components[:min(len(components), mostRepairStates)]))
}

// graphOf builds working ↔ idle and working → diagnosis → repair → working. Each
// rate is the count of a transition over the hours in the state that it leaves,
// so the steady probabilities are the recorded shares of time. It is nil if the
// units never worked or were never down.
func graphOf(components []string, s *spells, group string, own []int32) *result.StateModel {
	m := &result.StateModel{Name: "fleet", Derived: true, Group: group, States: []result.State{{Name: "working", Kind: "up", Role: "working"}}}
	if group != "" {
		m.Name = "group: " + group
	}
	hours := []float64{s.working}
	link := func(from, to int, count float64) {
		if from != to && count > 0 {
			m.Transitions = append(m.Transitions, ingest.Transition{From: from, To: to, Rate: count / hours[from]})
		}
	}
	enter := func(from int, state result.State, stay spell) int {
		m.States, hours = append(m.States, state), append(hours, stay.hours)
		link(from, len(hours)-1, stay.visits)
		return len(hours) - 1
	}
	const working = 0
	if s.idle.hours > 0 {
		link(enter(working, result.State{Name: "idle", Kind: "idle", Role: "idle"}, s.idle), working, s.idle.visits)
	}
	failed := working
	if s.diagnosis.hours > 0 {
		failed = enter(working, result.State{Name: "diagnosis", Kind: "down", Role: "diagnosis"}, s.diagnosis)
	}
	var others, instant spell
	for _, c := range slices.Sorted(maps.Keys(s.repairs)) {
		if stay := *s.repairs[c]; stay.hours == 0 {
			instant.add(stay)
		} else if slices.Contains(own, c) {
			link(enter(failed, repairState(components[c]), stay), working, stay.visits)
		} else {
			others.add(stay)
		}
	}
	if others.hours > 0 {
		link(enter(failed, result.State{Name: "other_repairs", Kind: "down", Role: "other_repairs"}, others), working, others.visits)
	}
	link(failed, working, instant.visits)
	if s.working == 0 || m.States[len(m.States)-1].Kind != "down" {
		return nil
	}
	return m
}

// repairState takes the component's name, marked if another state could have it.
func repairState(component string) result.State {
	name := component
	if slices.Contains([]string{"working", "idle", "diagnosis", "other_repairs"}, name) || strings.HasPrefix(name, "repair: ") {
		name = "repair: " + name
	}
	return result.State{Name: name, Kind: "down", Role: "repair", Component: component}
}
