package study

import (
	"slices"

	"fleetlife/ingest/record"
)

// maxInstalled keeps a count of parts well inside an int32.
const maxInstalled = 100_000_000

func readComponents(f *File, s setting) {
	for _, entry := range s.entries() {
		c := readComponentSpec(entry)
		f.Study.Components, f.HasModels = append(f.Study.Components, c), f.HasModels || c.Given
	}
}

func readComponentSpec(s setting) record.ComponentSpec {
	general := []string{"law", "words", "installed", "planned_cost", "failure_cost", "replace_at", "reliability", "repair_hours", "stock", "lead_days", "common_cause"}
	general = append(general, trialKeys...)
	keys := append(slices.Clone(general), "rate")
	for _, law := range lawNames() {
		for _, name := range parametersOf(law) {
			if !slices.Contains(keys, name) {
				keys = append(keys, name)
			}
		}
	}
	g := s.group(keys...)
	g.dependent("planned_cost", "failure_cost")
	g.dependent("failure_cost", "planned_cost")
	c := record.ComponentSpec{
		Name:        s.key,
		Line:        s.line,
		Law:         g.get("law").choice("", lawNames()...),
		Installed:   g.get("installed").whole(1, maxInstalled),
		PlannedCost: g.get("planned_cost").optionalNumber(aboveZero),
		FailureCost: g.get("failure_cost").optionalNumber(aboveZero),
		ReplaceAt:   g.get("replace_at").numberOr(0, aboveZero),
	}
	for _, word := range g.get("words").items() {
		c.Words = append(c.Words, word.name())
	}
	readRepair(&c, g)
	readTrial(&c, g)
	held := slices.DeleteFunc(slices.Clone(g.members), func(m setting) bool { return slices.Contains(general, m.key) || !m.given() })
	if c.Law != "" {
		readParameters(&c, g, held)
	} else if len(held) > 0 {
		g.dependent(held[0].key, "law")
	}
	return c
}
