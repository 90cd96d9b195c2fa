package compute

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/blocks"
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
func (p *part) lifeLeaf() leaf {
	if p.law != nil {
		return leaf{name: p.name, law: p.law, fit: p.fit}
	}
	return rateLeaf(p.name, p.renewals, p.partTime)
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

func (r *run) studySystem(spec ingest.SystemSpec) *System {
	s := &System{Name: spec.Name, Structure: spec.Structure, Parts: countParts(spec.Structure)}
	byName := map[string]*part{}
	for _, p := range r.parts {
		byName[p.name] = p
	}
	var d diagram
	known := map[string]int{}
	var convert func(b Block) blocks.Block
	convert = func(b Block) blocks.Block {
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
		m := r.aboutModel("system_unsolved", s.Name, spec.Line)
		m.Texts["components"] = result.NameList(s.WithoutLaw)
		r.warn(m)
		return s
	}
	r.solveSystem(s, d, spec.Times, spec.Line)
	return s
}

// leafFor chooses a component's law in a diagram of the study, and notes a lack of one.
func leafFor(s *System, name string, p *part) leaf {
	var l leaf
	if p != nil {
		if l = p.lifeLeaf(); l.law == nil {
			l = rateLeaf(name, p.mends, p.partTime)
		}
	}
	if l.law == nil {
		s.WithoutLaw = append(s.WithoutLaw, name)
	} else if l.failures > 0 {
		s.ByRate = append(s.ByRate, name)
	}
	return l
}

func countParts(b Block) int {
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
func existing(t float64) Estimate {
	if t == 0 {
		return Estimate{}
	}
	return result.Point(t)
}

func (r *run) solveSystem(s *System, d diagram, times []float64, line int) {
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
		s.Points = append(s.Points, SystemPoint{t, result.Point(p.Reliability), result.Point(p.Unreliability), result.Point(p.Density), result.Point(p.Hazard)})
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
			s.Importance = append(s.Importance, Importance{t, d.rank(solved.Importance(t))})
		}
	}
	if initial := solved.At(0).Unreliability; initial > 0.01 {
		m := r.aboutModel("system_starts_failed", s.Name, line)
		if m.Numbers = (result.Numbers{"percent": math.Round(1000*initial) / 10}); s.Derived {
			m.Key = "system_starts_failed.derived"
		}
		r.warn(m)
	}
	if doubt := solved.Doubt(); !(doubt < 1e-5) {
		m := r.aboutModel("standby_rough", s.Name, line)
		m.Numbers = result.Numbers{"percent": 100 * doubt}
		r.warn(m)
	}
	if !d.bound(s, solved, r.data.Study.Confidence) {
		r.warn(r.aboutModel("system_no_bounds", s.Name, line))
	}
}

// rank names the elements and puts the most important first.
func (d *diagram) rank(list []blocks.Importance) []Element {
	var elements []Element
	mentions := map[Element]int{}
	kind := func(e Element) Element { return Element{Name: e.Name, Standby: e.Standby, Mended: e.Mended} }
	for _, each := range list {
		e := Element{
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
	share := func(e Element) float64 { return *cmp.Or(e.Share.Value, new(0.0)) }
	slices.SortStableFunc(elements, func(a, b Element) int { return cmp.Compare(share(b), share(a)) })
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
