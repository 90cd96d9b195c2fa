package study

import (
	"slices"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// trialKeys are those of a component that readTrial reads.
var trialKeys = []string{"factors", "at", "wear", "limit", "required"}

func readTrial(c *record.ComponentSpec, g settingGroup) {
	g.dependent("at", "factors")
	g.dependent("wear", "limit")
	g.dependent("limit", "wear")
	c.Factors, c.Wear, c.Required = readFactors(g.get("factors"), g.get("at")), readWear(g), readRequirement(g.get("required"))
	if len(c.Factors) == 0 || c.Law == "" {
		return
	}
	// The factors set the scale, so only the scatter can be known.
	scatter, takesFactors := map[string]string{"weibull": "shape", "loglogistic": "shape", "lognormal": "sigma", "exponential": ""}[c.Law]
	if !takesFactors {
		g.get("law").refuse("study_factor_law")
		return
	}
	for _, s := range g.members {
		if s.key != scatter && (s.key == "rate" || slices.Contains(parametersOf(c.Law), s.key)) {
			g.relate("study_conflict", s.key, "factors")
		}
	}
}

var (
	aboveAbsoluteZero = ruleOf("study_range.celsius", func(x float64) bool { return x > -273.15 })
	conditionRules    = map[string]numberRule{"linear": anyNumber, "power": aboveZero, "arrhenius": aboveAbsoluteZero}
)

// mostFactors is more than any trial can tell apart.
const mostFactors = 20

func readFactors(list, at setting) (factors []record.FactorSpec) {
	var headers []string
	for _, s := range list.entries() {
		if !s.given() {
			s.refuse("study_missing.value")
		}
		headers = append(headers, s.key)
		factors = append(factors, readFactor(s))
	}
	if len(factors) > mostFactors {
		list.refuseWith("study_range.factors", problem.Numbers{"most": mostFactors})
	}
	for _, s := range at.entries() {
		i := slices.IndexFunc(headers, func(header string) bool { return names.Key(header) == names.Key(s.key) })
		switch {
		case i < 0 && len(factors) > 0:
			s.problems.unknown("study_unknown_key.near", "study_unknown_key", s.line, at.key, s.key, headers)
		case i < 0 || factors[i].Relation == "":
		case factors[i].Relation == "category":
			factors[i].Level, factors[i].AtLine = s.name(), s.line
		default:
			factors[i].Value, factors[i].AtLine = s.optionalNumber(conditionRules[factors[i].Relation]), s.line
		}
	}
	return slices.DeleteFunc(factors, func(f record.FactorSpec) bool { return f.Relation == "" })
}

// readFactor takes a relation alone, or as the form beside a known coefficient.
func readFactor(s setting) record.FactorSpec {
	f, form := record.FactorSpec{Name: s.key, Line: s.line}, s
	if s.is(outline.Map) {
		g := s.group("form", "coefficient")
		form, f.Coefficient = g.need("form"), g.get("coefficient").optionalNumber(anyNumber)
	}
	if f.Relation = form.choice("", "category", "linear", "power", "arrhenius"); f.Relation == "category" && f.Coefficient != nil {
		s.refuse("study_conflict.coefficient")
	}
	return f
}

func readWear(g settingGroup) *record.WearSpec {
	path, rule := g.get("wear").choice("", "linear", "power", "exponential"), aboveZero
	if path == "linear" || path == "" {
		rule = anyNumber
	}
	limit, ok := g.get("limit").number(rule)
	if path == "" || !ok {
		return nil
	}
	return &record.WearSpec{Path: path, Limit: limit, Line: g.get("limit").line}
}

func readRequirement(s setting) *record.RequirementSpec {
	if !s.given() {
		return nil
	}
	before := len(s.problems.list)
	g := s.group("mean", "b10", "reliability", "life")
	g.exclusive("mean", "b10")
	g.exclusive("mean", "reliability")
	g.exclusive("b10", "reliability")
	g.dependent("reliability", "life")
	g.dependent("life", "reliability")
	switch {
	case g.get("mean").given():
		return &record.RequirementSpec{Figure: "mean", Life: g.get("mean").numberOr(0, aboveZero)}
	case g.get("b10").given():
		return &record.RequirementSpec{Figure: "b10", Reliability: 0.9, Life: g.get("b10").numberOr(0, aboveZero)}
	case g.get("reliability").given():
		return &record.RequirementSpec{Figure: "quantile", Reliability: g.get("reliability").probability(0), Life: g.get("life").numberOr(0, aboveZero)}
	case len(s.problems.list) == before:
		s.refuse("study_missing.requirement")
	}
	return nil
}

const mostAllowedFailures = 10_000

func readTrialPlan(s setting, taken firstLines) record.TrialPlanSpec {
	before := len(s.problems.list)
	g := s.group("name", "law", "shape", "cv", "error", "reliability", "life", "test_time", "failures", "mtbf")
	p := record.TrialPlanSpec{Name: g.need("name").name(), Line: s.line, Law: g.need("law").choice("", "weibull", "exponential", "normal")}
	if p.Name != "" {
		taken.admit(g.get("name"), p.Name)
	}
	unused := []string{"shape", "cv"}
	switch p.Law {
	case "weibull":
		p.Shape, unused = g.need("shape").numberOr(0, aboveZero), []string{"cv", "mtbf"}
	case "normal":
		p.CV, unused = g.need("cv").numberOr(0, aboveZero), []string{"shape", "reliability", "mtbf"}
	case "exponential":
		p.Shape = 1
	default:
		unused = nil
	}
	for _, key := range unused {
		if g.get(key).given() {
			s.problems.add(problem.Message{Key: "study_conflict.plan", Texts: problem.Texts{"key": key, "law": p.Law}}, g.get(key).line)
		}
	}
	g.exclusive("error", "reliability")
	g.dependent("reliability", "life")
	g.dependent("life", "reliability")
	g.exclusive("error", "mtbf")
	g.exclusive("reliability", "mtbf")
	p.MTBF = g.get("mtbf").numberOr(0, aboveZero)
	if !g.get("mtbf").given() {
		g.dependent("test_time", "reliability")
		g.dependent("failures", "reliability")
	}
	p.Error, p.Reliability, p.Life = g.get("error").probability(0), g.get("reliability").probability(0), g.get("life").numberOr(0, aboveZero)
	p.TestTime, p.Failures = g.get("test_time").numberOr(p.Life, aboveZero), g.get("failures").whole(0, mostAllowedFailures)
	if max(p.Error, p.Reliability, p.MTBF) == 0 && len(s.problems.list) == before {
		s.refuse("study_missing.plan")
	}
	return p
}

// resolveTrials ties each factor and reference level to those of the tables, and
// checks that wear is both measured and given a limit.
func resolveTrials(d *record.Data, problems *faults) {
	measured := map[string]bool{}
	for i := range d.Wear {
		measured[d.Components[d.Wear[i].Component]] = true
	}
	for i := range d.Study.Components {
		c := &d.Study.Components[i]
		if c.Wear != nil && !measured[c.Name] && slices.Contains(d.Components, c.Name) {
			problems.add(problem.Message{Key: "study_no_wear", Texts: problem.Texts{"component": c.Name}}, c.Wear.Line)
		}
		for j := range c.Factors {
			resolveFactor(d, &c.Factors[j], problems)
		}
	}
}

func resolveFactor(d *record.Data, spec *record.FactorSpec, problems *faults) {
	i := slices.IndexFunc(d.Factors, func(f record.Factor) bool {
		return !f.Unused && f.Category == (spec.Relation == "category") && names.Key(f.Name) == names.Key(spec.Name)
	})
	if i < 0 {
		var headers []string
		for _, t := range d.Tables {
			for _, c := range t.Columns {
				if slices.Contains([]schema.Table{schema.Lives, schema.Units, schema.Wear}, schema.Table(t.Kind)) && (c.Field == "" || c.Field == string(schema.Group)) && !slices.Contains(headers, c.Header) {
					headers = append(headers, c.Header)
				}
			}
		}
		if len(headers) == 0 {
			problems.add(problem.Message{Key: "study_unknown_factor.none", Texts: problem.Texts{"value": names.Shorten(spec.Name)}}, spec.Line)
		} else {
			problems.unknown("study_unknown_factor.near", "study_unknown_factor", spec.Line, "", spec.Name, headers)
		}
		return
	}
	f := &d.Factors[i]
	if spec.Name = f.Name; spec.Level == "" {
		return
	}
	if level := slices.IndexFunc(f.Levels, func(level string) bool { return names.Key(level) == names.Key(spec.Level) }); level >= 0 {
		spec.Level = f.Levels[level]
	} else if len(f.Levels) > 0 {
		problems.unknown("study_choice.near", "study_choice", spec.AtLine, spec.Name, spec.Level, f.Levels)
	}
}
