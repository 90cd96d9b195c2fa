package ingest

import (
	"math"
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
)

// studyLaws are the life laws and their parameters.
var studyLaws = []struct {
	name       string
	parameters []string
}{
	{"weibull", []string{"shape", "scale"}},
	{"normal", []string{"mean", "sd"}},
	{"lognormal", []string{"mu", "sigma"}},
	{"exponential", []string{"mean"}},
	{"weibull3", []string{"shape", "scale", "shift"}},
	{"gamma", []string{"shape", "scale"}},
	{"loglogistic", []string{"shape", "scale"}},
	{"gumbel", []string{"location", "scale"}},
	{"weibull_mixture", []string{"shape1", "scale1", "shape2", "scale2", "weight"}},
}

func studyLawNames() []string {
	var names []string
	for _, law := range studyLaws {
		names = append(names, law.name)
	}
	return names
}

// A law's rate stands in for this parameter.
var rateStandsFor = map[string]string{"weibull": "scale", "weibull3": "scale", "exponential": "mean"}

func parameterRule(name string) numberRule {
	switch name {
	case "mu", "location":
		return anyNumber
	case "shift":
		return zeroOrAbove
	case "weight":
		return openShare
	}
	return aboveZero
}

// maxInstalled keeps a count of parts well inside an int32.
const maxInstalled = 100_000_000

func readComponentSpec(s setting) ComponentSpec {
	general := []string{"law", "installed", "planned_cost", "failure_cost"}
	keys := append(slices.Clone(general), "rate")
	for _, law := range studyLaws {
		for _, name := range law.parameters {
			if !slices.Contains(keys, name) {
				keys = append(keys, name)
			}
		}
	}
	g := s.group(keys...)
	g.dependent("planned_cost", "failure_cost")
	g.dependent("failure_cost", "planned_cost")
	c := ComponentSpec{
		Name:        s.key,
		Line:        s.line,
		Law:         g.get("law").choice("", studyLawNames()...),
		Installed:   g.get("installed").whole(1, maxInstalled),
		PlannedCost: g.get("planned_cost").optionalNumber(aboveZero),
		FailureCost: g.get("failure_cost").optionalNumber(aboveZero),
	}
	held := slices.DeleteFunc(slices.Clone(g.members), func(m setting) bool { return slices.Contains(general, m.key) || !m.given() })
	if c.Law != "" {
		c.readParameters(g, held)
	} else if len(held) > 0 {
		g.dependent(held[0].key, "law")
	}
	return c
}

func (c *ComponentSpec) readParameters(g settingGroup, held []setting) {
	parameters := studyLaws[slices.Index(studyLawNames(), c.Law)].parameters
	hold := func(name string, value float64) {
		if c.Held == nil {
			c.Held = map[string]float64{}
		}
		c.Held[name] = value
	}
	for _, s := range held {
		if s.key == "rate" && rateStandsFor[c.Law] != "" {
			if value, ok := scaleOfRate(g, c.Law); ok {
				hold(rateStandsFor[c.Law], value)
			}
		} else if !slices.Contains(parameters, s.key) {
			s.problems.add(Message{Key: "study_unknown_key.parameter", Texts: texts{
				"key": s.key, "law": c.Law, "valid": strings.Join(parameters, ", "),
			}}, s.line)
		} else if value, ok := s.number(parameterRule(s.key)); ok {
			hold(s.key, value)
		}
	}
	c.Given = len(c.Held) == len(parameters)
}

// scaleOfRate turns exp(−rate·t^shape) into exp(−(t/scale)^shape).
func scaleOfRate(g settingGroup, law string) (float64, bool) {
	g.exclusive(rateStandsFor[law], "rate")
	rate, ok := g.get("rate").number(aboveZero)
	if law == "exponential" {
		return 1 / rate, ok
	}
	g.dependent("rate", "shape")
	shape, shaped := g.get("shape").number(aboveZero)
	if !ok || !shaped {
		return 0, false
	}
	scale := math.Pow(rate, -1/shape)
	if scale > extremeNumber || scale < 1/extremeNumber {
		g.get("rate").refuse("study_range.extreme")
		return 0, false
	}
	return scale, true
}

// resolveStudyNames ties the study's components to those of the tables, once
// these are read. index finds a name in d.Components, adding it if asked.
func (d *Data) resolveStudyNames(index func(name string, add bool) (int32, bool)) []Message {
	problems := &studyProblems{file: d.Study.File}
	recorded := slices.Clone(d.Components)
	lines := firstLines{}
	refused := map[string]bool{}
	for i := range d.Study.Components {
		c := &d.Study.Components[i]
		known := len(d.Components)
		at, found := index(c.Name, c.Given)
		switch {
		case found || len(d.Components) > known:
			c.Name = d.Components[at]
			lines.admit(setting{line: c.Line, problems: problems}, c.Name)
		case len(recorded) == 0:
			refused[names.Key(c.Name)] = true
			problems.add(Message{Key: "study_no_data.none", Texts: texts{"value": names.Shorten(c.Name)}}, c.Line)
		default:
			refused[names.Key(c.Name)] = true
			problems.unknown("study_no_data.near", "study_no_data", c.Line, "", c.Name, recorded)
		}
	}
	var resolve func(b *Block)
	resolve = func(b *Block) {
		for i := range b.Blocks {
			resolve(&b.Blocks[i])
		}
		if b.Component == "" || refused[names.Key(b.Component)] {
			return
		}
		if at, found := index(b.Component, false); found {
			b.Component = d.Components[at]
		} else if len(d.Components) == 0 {
			problems.add(Message{Key: "study_unknown_component.none", Texts: texts{"value": names.Shorten(b.Component)}}, b.Line)
		} else {
			problems.unknown("study_unknown_component.near", "study_unknown_component", b.Line, "", b.Component, d.Components)
		}
	}
	for i := range d.Study.Systems {
		resolve(&d.Study.Systems[i].Structure)
	}
	return problems.byLine()
}
