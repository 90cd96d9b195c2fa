package models

import (
	"maps"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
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
	name       string
	law        fit.Law              // nil for a part known by a probability
	candidates []*service.Candidate // nil for a given law or a rate
	// failedLives and timeCensored describe the sample behind the candidates.
	failedLives  int
	timeCensored float64
	// oldest is the greatest age on record, if the mean life lies far beyond it.
	oldest float64
	// failures in exposure give a constant rate.
	failures int
	exposure float64
	mended   bool // they stand beside the component's life
	// spec and copies are set in a diagram of the study.
	spec   *ingest.ComponentSpec
	copies int
	split  split
}

// rateLeaf has no law unless there were failures, and time for them.
func rateLeaf(name string, failures int, exposure float64) leaf {
	l := leaf{name: name, failures: failures, exposure: exposure}
	if law, err := fit.NewLaw(fit.Exponential, figure.Numbers{"mean": exposure / float64(failures)}); err == nil {
		l.law = law
	}
	return l
}

// lifeLeaf is the time to failure in one place of a part, which its planned replacements
// lengthen. Where failures were seen but no life could be followed, it is their rate.
func lifeLeaf(p *fitting.Part) leaf {
	life := p.Life.Maintained()
	if life.Exposure != nil {
		return rateLeaf(p.Name, life.Exposure.Failures, life.Exposure.PartTime)
	} else if life.Law == nil {
		return rateLeaf(p.Name, p.Renewals, p.PartTime)
	} else if life.Given() {
		return leaf{name: p.Name, law: life.Law}
	}
	l := leaf{name: p.Name, law: life.Law, candidates: life.Candidates, failedLives: life.Failures, timeCensored: life.TimeCensored}
	if p.Life.Conditions == nil && p.Result.Headline.Mean.Value == nil && (p.Life.ReplaceAt == 0 || p.Life.ReplaceAt > life.Oldest) {
		l.oldest = life.Oldest
	}
	return l
}

func (d *diagram) laws() []fit.Law {
	laws := make([]fit.Law, len(d.leaves))
	for i, l := range d.leaves {
		laws[i] = l.split.applied(l.law)
	}
	return laws
}

// studySystems solves the study's diagrams. Its error is a *Refusal.
func studySystems(in Inputs) (systems []*result.System, warnings []result.Message, err error) {
	byName := map[string]*fitting.Part{}
	for _, p := range in.Parts {
		byName[p.Name] = p
	}
	times := newRepairTimes(in)
	for _, spec := range in.Data.Study.Systems {
		s, doubts, problem := studySystem(in, byName, times, spec)
		if problem != nil {
			return nil, nil, &ingest.Refusal{Problems: []result.Message{*problem}}
		}
		systems, warnings = append(systems, s), append(warnings, doubts...)
	}
	return systems, slices.Concat(warnings, unusedRepairKeys(&in.Data.Study, systems), unusedCauses(&in.Data.Study, systems)), nil
}

func studySystem(in Inputs, parts map[string]*fitting.Part, times *repairTimes, spec ingest.SystemSpec) (s *result.System, warnings []result.Message, problem *result.Message) {
	study, c, repeated := &in.Data.Study, converter{index: map[string]int{}}, findRepeats(spec.Structure)
	written := c.convert(spec.Structure, 1)
	s = &result.System{Name: spec.Name, Structure: spec.Structure, Shared: c.shared, Separate: slices.Sorted(maps.Keys(repeated.names))}
	var d diagram
	for i, b := range c.components {
		l := leaf{name: b.Component}
		if b.Reliability == 0 {
			l = leafFor(s, b.Component, parts[b.Component])
		}
		l.copies, s.Parts = c.copies[i], s.Parts+c.copies[i]
		d.leaves = append(d.leaves, l)
	}
	warnings = structureWarnings(study, spec, &c, repeated)
	if len(s.WithoutLaw) > 0 {
		m := aboutModel(study, "system_unsolved", s.Name, spec.Line)
		m.Texts["components"] = figure.NameList(s.WithoutLaw)
		return s, append(warnings, m), nil
	}
	written, problem = d.reduce(study, s, written)
	if problem != nil {
		return nil, nil, problem
	}
	ofRepair, problem := solveRepaired(in, times, s, d, written, spec)
	if problem != nil {
		return nil, nil, problem
	}
	return s, slices.Concat(warnings, solveSystem(study, s, d, spec.Times, spec.Line), ofRepair), nil
}

// leafFor chooses a component's law in a diagram of the study, and notes a lack of one.
func leafFor(s *result.System, name string, p *fitting.Part) leaf {
	var l leaf
	if p != nil {
		if l = lifeLeaf(p); l.law == nil {
			l = rateLeaf(name, p.Mends, p.PartTime)
		}
		if p.Life.Law == nil && p.Spec != nil && len(p.Spec.Factors) > 0 {
			l = leaf{name: name} // a rate under all conditions is not that in service
		}
		l.spec = p.Spec
	}
	if l.law == nil {
		s.WithoutLaw = append(s.WithoutLaw, name)
	} else if l.failures > 0 {
		s.ByRate = append(s.ByRate, name)
	}
	return l
}
