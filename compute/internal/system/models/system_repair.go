package models

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/repair"
	"fleetlife/compute/internal/system/simulation"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A repaired diagram has a repair time for each of its components.
type repaired struct {
	diagram
	system  simulation.System
	clock   clock
	spec    ingest.SystemSpec
	repairs []*repairTime // by component
}

// solveRepaired sets a system's availability, if its parts have repair times. It
// returns warnings, and the problem that refuses the study if there is one.
func solveRepaired(in Inputs, times *repairTimes, s *result.System, d diagram, written blocks.Block, spec ingest.SystemSpec) (warnings []result.Message, problem *result.Message) {
	study := &in.Data.Study
	r := repaired{diagram: d, spec: spec, system: simulation.System{Diagram: written, Crews: spec.Crews, Seed: seed.Of(spec.Name)}}
	// Repair times that only a logbook gives are an extra, whose lack is no fault.
	asked := spec.Crews > 0 || slices.ContainsFunc(d.leaves, func(l leaf) bool { return l.spec != nil && (l.spec.RepairLaw != "" || l.spec.LeadDays != nil) })
	without := func(key string, components []string) ([]result.Message, *result.Message) {
		if !asked {
			return nil, nil
		}
		m := aboutModel(study, key, s.Name, spec.Line)
		m.Texts["components"], m.Texts["unit"] = figure.NameList(components), study.TimeUnit
		return []result.Message{m}, nil
	}
	var ok bool
	if r.clock, ok = newClock(in); !ok {
		return without("no_system_availability.unit", nil)
	}
	s.Repairable = &result.Repairable{Method: "exact", Crews: spec.Crews}
	untimed, endless := r.gather(s.Repairable, times)
	if len(untimed) > 0 || !slices.ContainsFunc(d.leaves, func(l leaf) bool { return l.law != nil }) {
		s.Repairable = nil
		return without("no_system_availability", untimed)
	} else if len(endless) > 0 {
		s.Repairable = nil
		return without("no_system_availability.mean", endless)
	}

	if r.solveExactly(s.Repairable, s.Parts+len(s.CommonCauses), study.Confidence) {
		r.addMission(s.Repairable)
		return nil, nil
	} else if r.simulate(s.Repairable, study.Confidence) {
		r.addMission(s.Repairable)
		return roughSimulation(study, s, spec.Line), nil
	}
	s.Repairable = nil
	m := aboutModel(study, "simulation_too_long", s.Name, spec.Line)
	if asked {
		return nil, &m
	}
	return []result.Message{m}, nil
}

// gather lists the components, and names those that lack a repair time or a finite mean.
func (r *repaired) gather(into *result.Repairable, times *repairTimes) (untimed, endless []string) {
	for _, l := range r.leaves {
		var c simulation.Component
		part, t := result.RepairedPart{Name: l.name, CommonCause: l.split.common, Copies: l.copies, Basis: "fixed"}, times.of(l)
		if l.law != nil && t == nil {
			untimed = append(untimed, l.name)
		} else if l.law != nil {
			c.Life, c.Repair = l.repairedLife(), repair.NewDuration(t.law, r.clock.perHour)
			part.Basis, part.MeanLife, part.RepairHours = t.basis, figure.Finite(c.Life.Mean), figure.Finite(c.Repair.Mean/r.clock.perHour)
			if part.MeanLife == nil || part.RepairHours == nil || !(c.Life.Mean > 0) {
				endless = append(endless, l.name)
			}
			if l.spec != nil && l.spec.LeadDays != nil {
				part.Stock, part.LeadDays = cmp.Or(l.spec.Stock, new(0)), l.spec.LeadDays
				c.Stock, c.Lead = *part.Stock, *part.LeadDays*r.clock.perDay
			}
		}
		into.Parts, r.system.Components, r.repairs = append(into.Parts, part), append(r.system.Components, c), append(r.repairs, t)
	}
	return untimed, endless
}

// repairedLife is the time between a leaf's repairs. A common cause takes its share
// of a copy's long-run rate of failure, and comes at random. Two shares of a rising
// hazard, each renewed on its own, would fail more often than the whole.
func (l leaf) repairedLife() repair.Duration {
	life := repair.NewDuration(l.law, 1/l.split.factor())
	if random := rateLeaf("", 1, life.Mean).law; l.split.common && random != nil {
		return repair.NewDuration(random, 1)
	}
	return life
}

// coupled reports whether one part can be kept waiting, or spared, by another.
func (r *repaired) coupled(parts int) bool {
	return r.system.Crews > 0 && r.system.Crews < parts || r.root.Has(blocks.Standby) || r.waitsForSpares()
}

func (r *repaired) waitsForSpares() bool {
	return slices.ContainsFunc(r.system.Components, func(c simulation.Component) bool { return c.Lead > 0 })
}

func (r *repaired) independent() []repair.Component {
	components := make([]repair.Component, len(r.system.Components))
	for i, c := range r.system.Components {
		components[i] = c.Component
	}
	return components
}

// solveExactly reports false if the system has to be simulated.
func (r *repaired) solveExactly(into *result.Repairable, parts int, confidence float64) bool {
	if !r.coupled(parts) {
		components := r.independent()
		r.describeExactly(into, repair.Steady(r.root, components), nil, confidence, func(times []float64) []repair.Point {
			return repair.Transient(r.root, components, times)
		})
		return true
	}
	chain := simulation.NewChain(r.system)
	if chain != nil {
		r.solveChain(into, chain, confidence)
	}
	return chain != nil
}

// sayWaiting gives what parts that depend on each other lose by it.
func (r *repaired) sayWaiting(into *result.Repairable, awaitingCrew float64) {
	if r.system.Crews > 0 {
		into.AwaitingCrew = figure.Finite(awaitingCrew)
	}
	if !r.root.Has(blocks.Standby) {
		into.Unhindered = figure.Finite(repair.Steady(r.root, r.independent()).Down)
	}
}

// describeExactly takes the chain, if that is what was solved.
func (r *repaired) describeExactly(into *result.Repairable, run repair.LongRun, chain *simulation.Chain, confidence float64, fromNew func(times []float64) []repair.Point) {
	into.Availability, into.Unavailability = figure.Point(run.Up), figure.Point(run.Down)
	into.MTBF, into.MTTR = figure.Point(run.Up/run.Frequency), figure.Point(run.Down/run.Frequency/r.clock.perHour)
	r.boundAvailability(into, run.Blame, chain, confidence)
	end := r.settling(run.Blame)
	r.finish(into, run.Blame)

	times, curve := figure.TimesOr(r.spec.Times, end), make([]float64, figure.CurvePoints)
	for i := range curve {
		curve[i] = end * float64(i) / float64(len(curve)-1)
	}
	for i, p := range fromNew(slices.Concat(times, curve)) {
		if i < len(times) {
			into.Points = append(into.Points, result.AvailabilityPoint{T: p.T, Availability: figure.Point(p.Up), Unavailability: figure.Point(p.Down)})
		} else {
			figure.AddPoint(&into.Down, p.T, p.Down)
		}
	}
}

// settling is the time over which A(t) has most to show: that of the component
// most to blame. With a constant hazard it settles in a few repairs, and with
// wear in a few lives.
func (r *repaired) settling(blame []float64) (end float64) {
	most := math.Inf(-1)
	for i, c := range r.system.Components {
		if c.Fixed() || blame[i] <= most {
			continue
		}
		if most, end = blame[i], 6*(c.Repair.Mean+c.Lead); !c.Life.Memoryless() || r.root.Has(blocks.Standby) && !r.leaves[i].split.common {
			end = max(end, 3*(c.Life.Mean+c.Repair.Mean))
		}
	}
	return end
}

// finish ranks the parts by their shares of the downtime. A part with a fixed
// probability is down for no particular time, so there is then no mean time down.
func (r *repaired) finish(into *result.Repairable, blame []float64) {
	total := 0.0
	for _, b := range blame {
		total += b
	}
	for i := range into.Parts {
		into.Parts[i].Share = figure.Point(blame[i] / total)
	}
	if total > 0 {
		slices.SortStableFunc(into.Parts, func(a, b result.RepairedPart) int { return cmp.Compare(*b.Share.Value, *a.Share.Value) })
	}
	if r.root.Has(blocks.Fixed) {
		into.MTTR = result.Estimate{}
	}
}
