package models

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/blocks"
	"fleetlife/compute/internal/fitting"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A diagram is a structure with the laws that its parts refer to.
type diagram struct {
	root   blocks.Block
	leaves []leaf
}

// A leaf is the law of some of a diagram's parts, and the evidence for it.
type leaf struct {
	name string
	law  fit.Law
	fit  *fit.Fit // nil for a given law or a rate
	// failures in exposure give a constant rate.
	failures int
	exposure float64
	mended   bool // they stand beside the component's life
}

// rateLeaf has no law unless there were failures, and time for them.
func rateLeaf(name string, failures int, exposure float64) leaf {
	l := leaf{name: name, failures: failures, exposure: exposure}
	if law, err := fit.NewLaw(fit.Exponential, result.Numbers{"mean": exposure / float64(failures)}); err == nil {
		l.law = law
	}
	return l
}

// lifeLeaf is the law of one copy of a part. Where failures were seen but no
// life could be followed, it is their rate.
func lifeLeaf(p *fitting.Part) leaf {
	if p.Law != nil {
		return leaf{name: p.Name, law: p.Law, fit: p.Fit}
	}
	return rateLeaf(p.Name, p.Renewals, p.PartTime)
}

func (d *diagram) laws() []fit.Law {
	laws := make([]fit.Law, len(d.leaves))
	for i, l := range d.leaves {
		laws[i] = l.law
	}
	return laws
}

var blockKinds = map[string]blocks.Kind{
	"series": blocks.Series, "parallel": blocks.Parallel, "at_least": blocks.AtLeast, "standby": blocks.Standby,
}

func studySystems(in Inputs) ([]*result.System, []result.Message) {
	return solveEach(in.Data.Study.Systems, func(spec ingest.SystemSpec) (*result.System, []result.Message) {
		return studySystem(&in.Data.Study, in.Parts, spec)
	})
}

func studySystem(study *ingest.Study, parts []*fitting.Part, spec ingest.SystemSpec) (*result.System, []result.Message) {
	s := &result.System{Name: spec.Name, Structure: spec.Structure, Parts: countParts(spec.Structure)}
	byName := map[string]*fitting.Part{}
	for _, p := range parts {
		byName[p.Name] = p
	}
	var d diagram
	known := map[string]int{}
	var convert func(b ingest.Block) blocks.Block
	convert = func(b ingest.Block) blocks.Block {
		converted := blocks.Block{Kind: blockKinds[b.Kind], K: b.AtLeast, Copies: b.Copies}
		for _, inner := range b.Blocks {
			converted.Blocks = append(converted.Blocks, convert(inner))
		}
		if _, ok := known[b.Component]; !ok && converted.Kind == blocks.Part {
			known[b.Component] = len(d.leaves)
			d.leaves = append(d.leaves, leafFor(s, b.Component, byName[b.Component]))
		}
		converted.Law = known[b.Component]
		return converted
	}
	d.root = convert(spec.Structure)
	if len(s.WithoutLaw) > 0 {
		m := aboutModel(study, "system_unsolved", s.Name, spec.Line)
		m.Texts["components"] = result.NameList(s.WithoutLaw)
		return s, []result.Message{m}
	}
	return s, solveSystem(study, s, d, spec.Times, spec.Line)
}

// leafFor chooses a component's law in a diagram of the study, and notes a lack of one.
func leafFor(s *result.System, name string, p *fitting.Part) leaf {
	var l leaf
	if p != nil {
		if l = lifeLeaf(p); l.law == nil {
			l = rateLeaf(name, p.Mends, p.PartTime)
		}
	}
	if l.law == nil {
		s.WithoutLaw = append(s.WithoutLaw, name)
	} else if l.failures > 0 {
		s.ByRate = append(s.ByRate, name)
	}
	return l
}

func countParts(b ingest.Block) int {
	if len(b.Blocks) == 0 {
		return 1
	}
	n := 0
	for _, inner := range b.Blocks {
		n += max(inner.Copies, 1) * countParts(inner)
	}
	return n
}

// existing is a point estimate, or nothing for a time of 0.
func existing(t float64) result.Estimate {
	if t == 0 {
		return result.Estimate{}
	}
	return result.Point(t)
}

func solveSystem(study *ingest.Study, s *result.System, d diagram, times []float64, line int) (warnings []result.Message) {
	solved := blocks.New(d.root, d.laws())
	mean, b10, median := solved.Mean(), solved.Quantile(0.1), solved.Quantile(0.5)
	s.MTTF, s.InfiniteMean, s.B10, s.Median = result.Point(mean), math.IsInf(mean, 1), existing(b10), existing(median)
	// A heavy tail is cut off, or it would squeeze the rest of the plot to nothing.
	end := solved.Quantile(0.995)
	if median > 0 {
		end = min(end, 10*median)
	}
	for _, t := range timesOr(times, end) {
		p := solved.At(t)
		s.Points = append(s.Points, result.SystemPoint{
			T: t, Reliability: result.Point(p.Reliability), Unreliability: result.Point(p.Unreliability), Density: result.Point(p.Density), Hazard: result.Point(p.Hazard),
		})
	}
	for i := 0; i < result.CurvePoints && end > 0; i++ {
		t := end * float64(i) / (result.CurvePoints - 1)
		p := solved.At(t)
		result.AddPoint(&s.Reliability, t, p.Reliability)
		result.AddPoint(&s.Density, t, p.Density)
		result.AddPoint(&s.Hazard, t, p.Hazard)
	}
	for _, t := range []float64{b10, median} {
		if t > 0 {
			s.Importance = append(s.Importance, result.Importance{T: t, Elements: d.rank(solved.Importance(t))})
		}
	}
	if initial := solved.At(0).Unreliability; initial > 0.01 {
		m := aboutModel(study, "system_starts_failed", s.Name, line)
		if m.Numbers = (result.Numbers{"percent": math.Round(1000*initial) / 10}); s.Derived {
			m.Key = "system_starts_failed.derived"
		}
		warnings = append(warnings, m)
	}
	if doubt := solved.Doubt(); !(doubt < 1e-5) {
		m := aboutModel(study, "standby_rough", s.Name, line)
		m.Numbers = result.Numbers{"percent": 100 * doubt}
		warnings = append(warnings, m)
	}
	if !d.bound(s, solved, study.Confidence) {
		warnings = append(warnings, aboutModel(study, "system_no_bounds", s.Name, line))
	}
	return warnings
}

// rank names the elements and puts the most important first.
func (d *diagram) rank(list []blocks.Importance) []result.Element {
	var elements []result.Element
	mentions := map[result.Element]int{}
	kind := func(e result.Element) result.Element {
		return result.Element{Name: e.Name, Standby: e.Standby, Mended: e.Mended}
	}
	for _, each := range list {
		e := result.Element{
			Name: result.NameList(d.namesIn(each.Block, nil)), Standby: each.Block.Kind == blocks.Standby, Copies: each.Copies,
			Birnbaum: result.Point(each.Birnbaum), Criticality: result.Point(each.Criticality), Share: result.Point(each.Share),
		}
		e.Mended = each.Block.Kind == blocks.Part && d.leaves[each.Block.Law].mended
		mentions[kind(e)]++
		e.Place = mentions[kind(e)]
		elements = append(elements, e)
	}
	for i, e := range elements {
		if mentions[kind(e)] == 1 {
			elements[i].Place = 0
		}
	}
	share := func(e result.Element) float64 { return *cmp.Or(e.Share.Value, new(0.0)) }
	slices.SortStableFunc(elements, func(a, b result.Element) int { return cmp.Compare(share(b), share(a)) })
	return elements
}

func (d *diagram) namesIn(b blocks.Block, names []string) []string {
	if b.Kind == blocks.Part && !slices.Contains(names, d.leaves[b.Law].name) {
		return append(names, d.leaves[b.Law].name)
	}
	for _, inner := range b.Blocks {
		names = d.namesIn(inner, names)
	}
	return names
}
