package study

import (
	"slices"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// readDowntimeCost takes one price, or a map of units and groups. That must have a
// default, or a sum over the fleet would leave some machines out.
func readDowntimeCost(f *File, s setting) {
	if !s.is(outline.Map) {
		if cost, ok := s.number(zeroOrAbove); ok {
			f.Study.DowntimeCosts = []record.DowntimeCost{{Line: s.line, Cost: cost}}
		}
		return
	}
	for _, entry := range s.entries() {
		if !entry.given() {
			entry.refuse("study_missing.value")
		}
		own := record.DowntimeCost{Name: entry.key, Line: entry.line, Cost: entry.numberOr(0, zeroOrAbove)}
		if names.Key(own.Name) == "default" {
			own.Name = ""
		}
		f.Study.DowntimeCosts = append(f.Study.DowntimeCosts, own)
	}
	if !slices.ContainsFunc(f.Study.DowntimeCosts, func(c record.DowntimeCost) bool { return c.Name == "" }) {
		s.refuse("study_missing.default")
	}
}

// PriceDowntime gives each unit its own price, or its group's, or the default. A
// name that the records lack is only warned of: this month's export may not have it.
func PriceDowntime(d *record.Data) (warnings []problem.Message) {
	costs := d.Study.DowntimeCosts
	if len(costs) == 0 {
		return nil
	}
	index, met := map[string]int{}, make([]bool, len(costs))
	for i, c := range costs {
		index[names.Key(c.Name)] = i
	}
	for i := range d.Units {
		u := &d.Units[i]
		for _, name := range []string{"", d.Groups[u.Group], u.Name} {
			if at, ok := index[names.Key(name)]; ok {
				u.DowntimeCost, met[at] = costs[at].Cost, true
			}
		}
	}
	for i, c := range costs {
		if !met[i] && c.Name != "" {
			warnings = append(warnings, problem.Message{
				Key: "downtime_cost_unused", Place: problem.Place{File: d.Study.File, Line: c.Line}, Texts: problem.Texts{"name": names.Shorten(c.Name)},
			})
		}
	}
	return warnings
}
