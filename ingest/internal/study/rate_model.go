package study

import "fleetlife/ingest/record"

func readRateModel(s setting, taken firstLines) record.RateModelSpec {
	g, name, times := modelGroup(s, taken, "technical", "technological", "mean_repair_hours", "later_rate", "later_repair_hours")
	problemsBefore := len(s.problems.list)
	elements := func(key string) (int, float64) {
		if !g.get(key).given() {
			return 0, 0
		}
		kind := g.get(key).group("elements", "rate")
		return kind.need("elements").whole(0, maxSystemParts), kind.need("rate").numberOr(0, zeroOrAbove)
	}
	m := record.RateModelSpec{Name: name, Line: s.line, Times: times}
	m.TechnicalElements, m.TechnicalRate = elements("technical")
	m.TechnologicalElements, m.TechnologicalRate = elements("technological")
	total := float64(m.TechnicalElements)*m.TechnicalRate + float64(m.TechnologicalElements)*m.TechnologicalRate
	if total == 0 && len(s.problems.list) == problemsBefore && len(g.excused) == 0 {
		s.refuse("study_range.no_rate")
	}
	m.MeanRepairHours = g.get("mean_repair_hours").optionalNumber(zeroOrAbove)
	m.LaterRate = g.get("later_rate").optionalNumber(aboveZero)
	m.LaterRepairHours = g.get("later_repair_hours").optionalNumber(zeroOrAbove)
	g.dependent("later_repair_hours", "later_rate")
	g.dependent("later_repair_hours", "mean_repair_hours")
	return m
}
