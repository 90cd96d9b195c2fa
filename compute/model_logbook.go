package compute

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mathext"

	"fleetlife/compute/internal/blocks"
	"fleetlife/ingest"
)

// unitGroups lists the groups that the logbook's units are in, 0 standing for none.
func (r *run) unitGroups() []int32 {
	seen := map[int32]bool{}
	for i := range r.log.units {
		seen[r.log.units[i].Group] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

// seriesSystems put a unit's components in series: one system for the fleet or,
// where groups differ in their parts, one for each make-up.
func (r *run) seriesSystems() []*System {
	var makeUps [][]int
	var groups [][]string
	place := map[string]int{}
	for _, group := range r.unitGroups() {
		// A unit with no events of its own has just what is usual in its group.
		usual, copies := &unit{ingest.Unit{Group: group}}, make([]int, len(r.parts))
		for i, p := range r.parts {
			copies[i] = p.perUnit(usual)
		}
		key := fmt.Sprint(copies)
		if _, ok := place[key]; !ok {
			place[key], makeUps, groups = len(makeUps), append(makeUps, copies), append(groups, nil)
		}
		if group != 0 {
			groups[place[key]] = append(groups[place[key]], r.data.Groups[group])
		}
	}
	var systems []*System
	for i, copies := range makeUps {
		s := &System{Name: "machine", Derived: true}
		if len(makeUps) > 1 && len(groups[i]) > 0 {
			s.Name, s.Groups = "machine: "+strings.Join(groups[i], ", "), groups[i]
		}
		if d := r.seriesOf(s, copies); len(d.leaves) > 0 {
			r.solveSystem(s, d, nil, 0)
			systems = append(systems, s)
		}
	}
	return systems
}

// seriesOf draws up a derived system from the copies of each part. Failures that
// are mended in place stop the machine too, so their rate stands in the series.
func (r *run) seriesOf(s *System, copies []int) diagram {
	d := diagram{root: blocks.Block{Kind: blocks.Series}}
	add := func(l leaf, n int) bool {
		if l.law != nil {
			d.root.Blocks = append(d.root.Blocks, blocks.Block{Law: len(d.leaves), Copies: n})
			d.leaves = append(d.leaves, l)
		}
		return l.law != nil
	}
	s.Structure = Block{Kind: "series", Copies: 1}
	for i, p := range r.parts {
		if copies[i] == 0 {
			continue
		}
		life, mends := p.lifeLeaf(), rateLeaf(p.name, p.mends, p.partTime)
		wears := p.source != onlyMended && add(life, copies[i])
		mends.mended = wears
		if !add(mends, copies[i]) && !wears {
			s.WithoutLaw = append(s.WithoutLaw, p.name)
			continue
		}
		if !wears || life.failures > 0 {
			s.ByRate = append(s.ByRate, p.name)
		}
		s.Structure.Blocks = append(s.Structure.Blocks, Block{Kind: "component", Component: p.name, Copies: copies[i]})
		s.Parts += copies[i]
	}
	return d
}

// A spell is the visits to one state and the hours spent in it.
type spell struct{ visits, hours float64 }

func (s *spell) add(other spell) { s.visits, s.hours = s.visits+other.visits, s.hours+other.hours }

// spells are where some units' time went.
type spells struct {
	working         float64
	idle, diagnosis spell
	repairs         map[int32]*spell // by component
}

func (s *spells) count(u *unit, meanRepair float64) {
	s.working += u.operatingTime()
	for i := range u.Events {
		e := &u.Events[i]
		if e.Kind == ingest.Idle && e.Waiting > 0 {
			s.idle.add(spell{1, e.Waiting})
		} else if e.Kind.IsFailure() {
			repair := orZero(e.Repair)
			if _, recorded := workHours(e); !recorded {
				repair = meanRepair
			}
			if s.repairs[e.Component] == nil {
				s.repairs[e.Component] = &spell{}
			}
			s.repairs[e.Component].add(spell{1, repair})
			s.diagnosis.add(spell{1, orZero(e.Diagnosis)})
		}
	}
}

// logbookGraphs are those of the fleet and, if there are several, of each group.
// They need durations and meters in hours; the report says so where either lacks.
func (r *run) logbookGraphs() []*StateModel {
	if !r.gauge.timed || !r.gauge.hasHours {
		return nil
	}
	fleet, groups := &spells{repairs: map[int32]*spell{}}, r.unitGroups()
	byGroup := map[int32]*spells{}
	for _, group := range groups {
		byGroup[group] = &spells{repairs: map[int32]*spell{}}
	}
	for i := range r.log.units {
		u := &r.log.units[i]
		if fleet.count(u, r.gauge.meanRepair); len(groups) > 1 {
			byGroup[u.Group].count(u, r.gauge.meanRepair)
		}
	}
	own := r.ownStates(fleet)
	models := []*StateModel{r.graphOf(fleet, "", own)}
	for _, group := range groups {
		if group != 0 {
			models = append(models, r.graphOf(byGroup[group], r.data.Groups[group], own))
		}
	}
	models = slices.DeleteFunc(models, func(m *StateModel) bool { return m == nil })
	inParallel(len(models), func(i int) { models[i].solve(nil) })
	return models
}

// mostRepairStates bounds a derived graph. Merging the other components' states
// changes no steady probability.
const mostRepairStates = 30

// ownStates lists the components that get a repair state of their own: those
// with the most hours of repair.
func (r *run) ownStates(fleet *spells) []int32 {
	components := slices.DeleteFunc(slices.Sorted(maps.Keys(fleet.repairs)), func(c int32) bool { return c == ingest.NoComponent })
	slices.SortStableFunc(components, func(a, b int32) int { return cmp.Compare(fleet.repairs[b].hours, fleet.repairs[a].hours) })
	return slices.Sorted(slices.Values(components[:min(len(components), mostRepairStates)]))
}

// graphOf builds working ↔ idle and working → diagnosis → repair → working. Each
// rate is the count of a transition over the hours in the state that it leaves,
// so the steady probabilities are the recorded shares of time. It is nil if the
// units never worked or were never down.
func (r *run) graphOf(s *spells, group string, own []int32) *StateModel {
	m := &StateModel{Name: "fleet", Derived: true, Group: group, States: []State{{Name: "working", Kind: "up", Role: "working"}}}
	if group != "" {
		m.Name = "group: " + group
	}
	hours := []float64{s.working}
	link := func(from, to int, count float64) {
		if from != to && count > 0 {
			m.Transitions = append(m.Transitions, Transition{From: from, To: to, Rate: count / hours[from]})
		}
	}
	enter := func(from int, state State, stay spell) int {
		m.States, hours = append(m.States, state), append(hours, stay.hours)
		link(from, len(hours)-1, stay.visits)
		return len(hours) - 1
	}
	const working = 0
	if s.idle.hours > 0 {
		link(enter(working, State{Name: "idle", Kind: "idle", Role: "idle"}, s.idle), working, s.idle.visits)
	}
	failed := working
	if s.diagnosis.hours > 0 {
		failed = enter(working, State{Name: "diagnosis", Kind: "down", Role: "diagnosis"}, s.diagnosis)
	}
	var others, instant spell
	for _, c := range slices.Sorted(maps.Keys(s.repairs)) {
		if stay := *s.repairs[c]; stay.hours == 0 {
			instant.add(stay)
		} else if slices.Contains(own, c) {
			link(enter(failed, repairState(r.data.Components[c]), stay), working, stay.visits)
		} else {
			others.add(stay)
		}
	}
	if others.hours > 0 {
		link(enter(failed, State{Name: "other_repairs", Kind: "down", Role: "other_repairs"}, others), working, others.visits)
	}
	link(failed, working, instant.visits)
	if s.working == 0 || m.States[len(m.States)-1].Kind != "down" {
		return nil
	}
	return m
}

// repairState takes the component's name, marked if another state could have it.
func repairState(component string) State {
	name := component
	if slices.Contains([]string{"working", "idle", "diagnosis", "other_repairs"}, name) || strings.HasPrefix(name, "repair: ") {
		name = "repair: " + name
	}
	return State{Name: name, Kind: "down", Role: "repair", Component: component}
}

// logbookRates takes the two rates from the kinds of failure, and the drift from
// the earlier and later half of each unit's operating time. It is nil if there
// are no failures.
func (r *run) logbookRates() *RateModel {
	var whole tally
	var halves [2]tally
	var failures [2]int // technical, technological
	elements := [2]map[int32]bool{{}, {}}
	for i := range r.log.units {
		u := &r.log.units[i]
		whole.operating += u.operatingTime()
		middle := u.first().Meter + u.operatingTime()/2
		for j := range u.Events {
			e, kind, half := &u.Events[j], 0, 0
			if !e.Kind.IsFailure() {
				continue
			} else if e.Kind == ingest.Technological {
				kind = 1
			}
			if e.Meter > middle {
				half = 1
			}
			whole.count(e)
			halves[half].count(e)
			failures[kind]++
			elements[kind][e.Component] = true
		}
	}
	if whole.failures == 0 || whole.operating == 0 {
		return nil
	}
	flow := func(kind int) FailureFlow {
		total := float64(failures[kind]) / whole.operating
		return FailureFlow{len(elements[kind]), point(total / float64(len(elements[kind]))), point(total)}
	}
	m := &RateModel{Name: "fleet", Derived: true, Technical: flow(0), Technological: flow(1)}
	halves[0].operating, halves[1].operating = whole.operating/2, whole.operating/2
	all, earlier, later := r.regimeOf(whole), r.regimeOf(halves[0]), r.regimeOf(halves[1])
	r.solveRates(m, all, nil, 6/all.rate)
	m.MTBF = meanBetween(whole.operating, whole.failures, r.gauge.confidence)
	if fewer := float64(min(halves[0].failures, halves[1].failures)); fewer > 0 {
		r.solveDrift(m, earlier, later)
		// At one rate, each failure is as likely in either half: a two-sided binomial test.
		m.Drift.PValue = finite(min(2*mathext.RegIncBeta(float64(whole.failures)-fewer, fewer+1, 0.5), 1))
	}
	return m
}

func (r *run) regimeOf(t tally) regime {
	g := regime{float64(t.failures) / t.operating, math.NaN()}
	if r.gauge.timed {
		g.repair = r.gauge.repairHours(t) / float64(t.failures)
	}
	return g
}
