// Package remaining turns the rows of wear tables into lives and remaining
// lives. It tells from the logbook which part each measurement is of and how old
// that was; the extrapolation itself is package wear's.
package remaining

import (
	"errors"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/wear"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A Component is the measured parts of one kind.
type Component struct {
	Result *result.Wear

	clock  *clock
	pieces []*piece
	paths  *wear.Paths
}

// Outcome is what the measurements gave. With Problems there is no report.
type Outcome struct {
	Components         []*Component // by the part's index; nil for one not measured
	Warnings, Problems []result.Message
}

// Extrapolate fits the paths of every component that is measured. If cut, the
// logbook ends with a period, and later measurements are dropped like later events.
func Extrapolate(data *ingest.Data, log *history.Log, parts []*lives.Part, cut bool) Outcome {
	out := Outcome{Components: make([]*Component, len(parts))}
	if len(data.Wear) == 0 {
		return out
	}
	measurements := make([][]*ingest.Measurement, len(parts))
	for i := range data.Wear {
		m := &data.Wear[i]
		measurements[m.Component] = append(measurements[m.Component], m)
	}
	clock := newClock(data, log, cut && log != nil)
	for i, p := range parts {
		if len(measurements[i]) == 0 {
			continue
		}
		said := &notes{data: data, component: p.Name}
		if p.Spec == nil || p.Spec.Wear == nil {
			// Beside other records the report is still worth having.
			if said.add("wear_no_limit", measurements[i][0]); log == nil && len(p.Lives) == 0 && !anyLimit(&data.Study) {
				out.Problems, said.list = append(out.Problems, said.list...), nil
			}
		} else {
			c := &Component{clock: clock, pieces: clock.pieces(measurements[i], p.Spec.Wear.Limit, said)}
			if out.Problems = append(out.Problems, c.fit(p.Spec.Wear, said)...); c.Result != nil {
				out.Components[i] = c
			}
		}
		out.Warnings = append(out.Warnings, said.list...)
	}
	return out
}

func anyLimit(study *ingest.Study) bool {
	return slices.ContainsFunc(study.Components, func(c ingest.ComponentSpec) bool { return c.Wear != nil })
}

func (c *Component) fit(spec *ingest.WearSpec, said *notes) (problems []result.Message) {
	data, shape := c.clock.data, wear.Shape(spec.Path)
	for _, p := range c.pieces {
		p.readings = slices.DeleteFunc(p.readings, func(r reading) bool {
			m := p.measurement(r)
			// Every power path starts at the origin, so nothing is lost with it.
			if !shape.Takes(m) && !(shape == wear.Power && m == wear.Measurement{}) {
				said.add("wear_left_out.logarithm", r.Measurement)
			}
			return !shape.Takes(m)
		})
	}
	c.pieces = slices.DeleteFunc(c.pieces, func(p *piece) bool { return len(p.readings) == 0 })
	series := make([][]wear.Measurement, len(c.pieces))
	for i, p := range c.pieces {
		for _, r := range p.readings {
			series[i] = append(series[i], p.measurement(r))
		}
	}
	var err error
	c.paths, err = wear.Fit(series, shape, spec.Limit, data.Study.Confidence)
	here := ingest.Place{File: data.Study.File, Line: spec.Line}
	if past, ok := errors.AsType[wear.PastLimit](err); ok {
		for _, i := range past {
			first := c.pieces[i].readings[0]
			key := "limit_passed"
			if first.Value < spec.Limit {
				key = "limit_passed.falling"
			}
			problems = append(problems, result.Message{Key: key, Place: data.Place(first.Origin),
				Texts: figure.Texts{"component": said.component, "name": first.Unit}, Numbers: figure.Numbers{"value": first.Value, "limit": spec.Limit}})
		}
		return problems
	} else if err != nil {
		m := result.Message{Key: "wear_no_path", Place: here, Texts: figure.Texts{"component": said.component}}
		if c.clock.log == nil {
			return append(slices.Clone(said.list), m)
		}
		said.list = append(said.list, m)
		return nil
	}
	if c.paths.Bends {
		said.list = append(said.list, result.Message{Key: "wear_bends.biased", Place: here, Texts: figure.Texts{"component": said.component, "path": spec.Path}})
	}
	c.Result = &result.Wear{Path: spec.Path, Limit: spec.Limit, Rising: c.paths.Rising, Scatter: figure.Finite(c.paths.Scatter), Forecasts: "unchecked"}
	if c.paths.Checked && c.paths.Widened {
		c.Result.Forecasts = "widened"
	} else if c.paths.Checked {
		c.Result.Forecasts = "held"
	}
	for i, p := range c.pieces {
		c.Result.Parts = append(c.Result.Parts, c.describe(p, &c.paths.Parts[i]))
		c.doubt(p, spec.Limit, said)
	}
	return nil
}

// nearShare is the share of its life left at which a part is near its limit.
const nearShare = 0.1

func (c *Component) describe(p *piece, path *wear.Path) result.WearPart {
	part := result.WearPart{
		Unit: p.unit, Position: c.clock.data.Positions[p.position], Measurements: len(p.readings),
		Age: path.LastAge, Last: p.readings[len(p.readings)-1].Value, Life: figure.Interval(path.Life), Remaining: figure.Interval(path.Remaining),
		Borrowed: path.Borrowed, Crossed: path.Crossed, Replaced: !c.inService(p),
	}
	part.NearLimit = !part.Replaced && path.PastLimitBy(p.ageNow(path)/(1-nearShare)) >= (1-c.clock.data.Study.Confidence)/2 && path.Reaches
	for _, r := range p.readings {
		figure.AddPoint(&part.Measured, r.meter-p.start, r.Value)
	}
	const points = 16
	from, to := part.Measured.X[0], path.LastAge
	if path.Reaches {
		to = max(to, path.Life.Value)
	}
	for i := range points {
		// The squares crowd the points where a power path bends most.
		age := from + (to-from)*math.Pow(float64(i)/(points-1), 2)
		figure.AddPoint(&part.Fitted, age, path.At(age))
	}
	return part
}

func (c *Component) inService(p *piece) bool {
	return math.IsInf(p.end, 1) && (p.logged == nil || c.clock.log.Active(p.logged))
}

// ageNow is a part's age when its unit's records end.
func (p *piece) ageNow(path *wear.Path) float64 {
	if p.logged == nil {
		return path.LastAge
	}
	return max(path.LastAge, p.logged.Last().Meter-p.start)
}

// doubt notes a part whose age is only assumed, and one that seems to have been
// renewed with no record: it gives back most of its wear, by far more than the
// measurements otherwise move against it.
func (c *Component) doubt(p *piece, limit float64, said *notes) {
	if u := p.logged; u != nil && p.first && !u.WasNew && c.clock.data.Study.InitialParts != "original" {
		said.add("wear_age_assumed", p.readings[0].Measurement)
	}
	first := p.readings[0].Value
	worn := func(r reading) float64 { return (r.Value - first) / (limit - first) }
	for i := 1; i < len(p.readings); i++ {
		if before, now := worn(p.readings[i-1]), worn(p.readings[i]); before-now > 0.3 && now < before/2 {
			said.add("wear_reset", p.readings[i].Measurement)
		}
	}
}

// Lives merges the lives that the paths foretell with those observed. A measured
// part that the logbook has as a suspension takes its path's life in place of
// that, and one that really failed keeps its own.
func (c *Component) Lives(observed lives.Observed) lives.Observed {
	onUnit := map[string][]int{}
	for i, from := range observed.Sources {
		if from.Stay != nil {
			onUnit[from.Stay.Unit] = append(onUnit[from.Stay.Unit], i)
		}
	}
	var merged lives.Observed
	for i, p := range c.pieces {
		path, at := &c.paths.Parts[i], p.readings[len(p.readings)-1].meter
		life := fit.Life{Time: path.LastAge, Failed: path.Reaches}
		if path.Reaches {
			life.Time = path.Life.Value
		}
		if k := twinOf(observed, onUnit[p.unit], p); k >= 0 {
			if observed.Lives[k].Failed || !path.Reaches {
				continue
			}
			observed.Lives[k].Count--
		}
		stay := &lives.Stay{Unit: p.unit, Position: p.position, Start: p.start, End: at}
		if u := c.clock.listed[p.unit]; u != nil {
			stay.Group = u.Group
		}
		merged.Lives, merged.Sources = append(merged.Lives, life), append(merged.Sources, lives.Provenance{Row: -1, Stay: stay})
	}
	for i, l := range observed.Lives {
		if l.Count > 0 {
			merged.Lives, merged.Sources = append(merged.Lives, l), append(merged.Sources, observed.Sources[i])
		}
	}
	return merged
}

// twinOf finds the logbook's life of a measured part, or −1. It
// prefers one at the same position to one that names none.
func twinOf(observed lives.Observed, candidates []int, p *piece) int {
	twin := -1
	for _, i := range candidates {
		stay := observed.Sources[i].Stay
		if observed.Lives[i].Count == 0 || stay.Start < p.start || stay.End > p.end || stay.Start >= p.end {
			continue
		} else if stay.Position == p.position {
			return i
		} else if stay.Position == 0 || p.position == 0 {
			twin = i
		}
	}
	return twin
}

// An InService part is a measured one that is still on its unit.
type InService struct {
	Unit, Position string
	Logged         int     // the unit's index in the logbook, or −1
	Age            float64 // when the records end
	// NearTime is the operating time left at which it counts as near its limit.
	NearTime float64
	// ChanceWithin is that of its meeting the limit within more operating time.
	ChanceWithin func(time float64) float64
}

// InService lists those parts.
func (c *Component) InService() (parts []InService) {
	for i, p := range c.pieces {
		if path := &c.paths.Parts[i]; c.inService(p) {
			age := p.ageNow(path)
			parts = append(parts, InService{
				Unit: p.unit, Position: c.Result.Parts[i].Position, Logged: c.clock.indexOf(p.unit), Age: age, NearTime: age * nearShare / (1 - nearShare),
				ChanceWithin: func(time float64) float64 { return path.PastLimitBy(age + time) },
			})
		}
	}
	return parts
}
