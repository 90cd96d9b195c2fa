package study

import (
	"strconv"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/record"
)

func readStateModel(s setting, taken firstLines) record.StateModelSpec {
	g, name, times := modelGroup(s, taken, "states", "start", "transitions")
	model := record.StateModelSpec{Name: name, Line: s.line, Times: times}
	listed := g.need("states")
	if listed.is(outline.Map) && len(listed.node.Entries) > maxStates {
		listed.refuseWith("study_too_large.states", problem.Numbers{"limit": maxStates, "n": float64(len(listed.node.Entries))})
		return model
	} else if listed.is(outline.Map) && len(listed.node.Entries) == 0 {
		listed.refuse("study_missing.value")
	}
	states := stateIndex{byName: map[string]int{}}
	for i, entry := range listed.entries() {
		states.names, states.byName[names.Key(entry.key)] = append(states.names, entry.key), i
		if !entry.given() || entry.is(outline.Scalar) && entry.text() == "" {
			entry.refuse("study_missing.value")
		}
		model.States = append(model.States, record.State{Name: entry.key, Kind: entry.choice("", "up", "idle", "down")})
	}
	if g.get("start").given() {
		model.Start, _ = states.find(g.get("start"))
	}
	lines := map[[2]int]int{}
	for _, item := range g.need("transitions").items() {
		t, ok := readTransition(item, states)
		if !ok {
			continue
		}
		if first, used := lines[[2]int{t.From, t.To}]; used {
			s.problems.add(problem.Message{Key: "study_duplicate.transition", Texts: problem.Texts{
				"from": states.names[t.From], "to": states.names[t.To], "first": strconv.Itoa(first),
			}}, item.line)
			continue
		}
		lines[[2]int{t.From, t.To}] = item.line
		model.Transitions = append(model.Transitions, t)
	}
	return model
}

// A stateIndex finds a model's states by name.
type stateIndex struct {
	names  []string
	byName map[string]int
}

func (x stateIndex) find(s setting) (int, bool) {
	name := s.name()
	i, found := x.byName[names.Key(name)]
	if !found && name != "" && len(x.names) > 0 {
		s.problems.unknown("study_unknown_state.near", "study_unknown_state", s.line, s.key, name, x.names)
	}
	return i, found
}

func readTransition(s setting, states stateIndex) (record.Transition, bool) {
	g := s.group("from", "to", "rate", "mean_hours")
	from, fromFound := states.find(g.need("from"))
	to, toFound := states.find(g.need("to"))
	g.exclusive("rate", "mean_hours")
	rate := g.get("rate").numberOr(0, zeroOrAbove)
	if mean, ok := g.get("mean_hours").number(aboveZero); ok {
		rate = 1 / mean
	}
	if !g.get("rate").given() && !g.get("mean_hours").given() && len(g.excused) == 0 {
		g.relate("study_missing.either", "rate", "mean_hours")
	}
	if fromFound && toFound && from == to {
		g.get("to").refuse("study_conflict.loop")
	}
	return record.Transition{From: from, To: to, Rate: rate}, fromFound && toFound && from != to
}
