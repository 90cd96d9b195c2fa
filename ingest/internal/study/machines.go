package study

import "fleetlife/ingest/record"

func readMachines(f *File, s setting) {
	g := s.group("repairs", "overhaul_cost", "failure_cost", "price", "resale", "interest")
	if !g.given() {
		return
	}
	m := &record.MachinesSpec{
		Line:         g.line,
		Repairs:      g.get("repairs").choice("", "auto", "minimal", "kijima1", "kijima2"),
		OverhaulCost: g.get("overhaul_cost").numberOr(0, aboveZero),
		FailureCost:  g.get("failure_cost").numberOr(0, aboveZero),
		Price:        g.get("price").numberOr(0, aboveZero),
		Resale:       g.get("resale").numberOr(0, zeroOrAbove),
		Interest:     g.get("interest").numberOr(0, wholeShare),
	}
	if m.Repairs == "auto" {
		m.Repairs = ""
	}
	g.dependent("resale", "price")
	g.dependent("interest", "price")
	if !g.get("price").given() {
		g.dependent("failure_cost", "overhaul_cost")
	}
	if m.Price > 0 && m.Resale >= m.Price {
		g.get("resale").refuse("study_range.resale")
	}
	f.Study.Machines = m
}
