package study

import (
	"strconv"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

func readStateModel(s setting, taken firstLines) record.StateModelSpec {
	g, name, times := modelGroup(s, taken, "states", "start", "transitions", "rates_per")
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
	lines, hours := map[[2]int]int{}, ratePeriod(g)
	for _, item := range g.need("transitions").items() {
		transition := item.group("from", "to", "rate", "mean_hours")
		model.RatesAssumed = model.RatesAssumed || transition.get("rate").given() && !g.get("rates_per").given()
		t, ok := readTransition(transition, states, hours)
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

// ratePeriod is the hours in the time that a model's rates are given for.
func ratePeriod(g settingGroup) float64 {
	return map[string]float64{"hour": 1, "day": 24, "year": 24 * 365.25}[g.get("rates_per").choice("hour", "hour", "day", "year")]
}

func readTransition(g settingGroup, states stateIndex, hours float64) (record.Transition, bool) {
	from, fromFound := states.find(g.need("from"))
	to, toFound := states.find(g.need("to"))
	g.exclusive("rate", "mean_hours")
	rate := g.get("rate").numberOr(0, zeroOrAbove) / hours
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
