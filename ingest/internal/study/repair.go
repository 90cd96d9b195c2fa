package study

import (
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

var (
	wholeShare   = ruleOf("study_range.fraction", func(x float64) bool { return x >= 0 && x <= 1 })
	workingShare = ruleOf("study_range.reliability", func(x float64) bool { return x > 0 && x <= 1 })
	commonShare  = ruleOf("study_range.common_cause", func(x float64) bool { return x >= 0 && x < 1 })
)

// readRepair reads what a block diagram needs of a component besides its life.
func readRepair(c *record.ComponentSpec, g settingGroup) {
	c.Reliability = g.get("reliability").numberOr(0, workingShare)
	for _, other := range g.members {
		if other.key != "reliability" && other.key != "words" {
			g.exclusive("reliability", other.key)
		}
	}
	c.CommonCause = g.get("common_cause").numberOr(0, commonShare)
	if c.CommonCause > 0 && g.get("lead_days").given() {
		g.relate("study_conflict.common_cause", "common_cause", "lead_days")
	}
	g.dependent("stock", "lead_days")
	if c.LeadDays = g.get("lead_days").optionalNumber(zeroOrAbove); g.get("stock").given() {
		c.Stock = new(g.get("stock").whole(0, maxInstalled))
	}
	if hours := g.get("repair_hours"); hours.is(outline.Map) {
		c.RepairLaw, c.RepairParams = readWholeLaw(hours)
	} else if mean, ok := hours.number(aboveZero); ok {
		c.RepairLaw, c.RepairParams = "exponential", map[string]float64{"mean": mean}
	}
}

// readWholeLaw reads a law that no data will complete.
func readWholeLaw(s setting) (string, map[string]float64) {
	keys := []string{"law", "rate"}
	for _, law := range lawNames() {
		keys = append(keys, parametersOf(law)...)
	}
	slices.Sort(keys)
	g, problemsBefore := s.group(slices.Compact(keys)...), len(s.problems.list)
	law := record.ComponentSpec{Law: g.need("law").choice("", lawNames()...)}
	if law.Law == "" {
		return "", nil
	}
	readParameters(&law, g, slices.DeleteFunc(slices.Clone(g.members), func(m setting) bool { return m.key == "law" || !m.given() }))
	if !law.Given && len(s.problems.list) == problemsBefore {
		s.problems.add(problem.Message{Key: "study_missing.parameters", Texts: problem.Texts{
			"key": s.key, "law": law.Law, "valid": strings.Join(parametersOf(law.Law), ", "),
		}}, s.line)
	}
	return law.Law, law.Held
}

// takeFixed returns the components that are known by a probability, by the key of
// their names. Those with no records leave the study's list, having no life to report on.
func takeFixed(study *record.Study, recorded *names.List) map[string]record.ComponentSpec {
	fixed := map[string]record.ComponentSpec{}
	study.Components = slices.DeleteFunc(study.Components, func(c record.ComponentSpec) bool {
		if c.Reliability == 0 {
			return false
		}
		fixed[names.Key(c.Name)] = c
		_, found := recorded.Find(c.Name)
		return !found
	})
	return fixed
}
