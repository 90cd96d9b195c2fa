package study

import "fleetlife/ingest/record"

func readStandbyPair(s setting, taken firstLines) record.StandbyPairSpec {
	g, name, times := modelGroup(s, taken, "main", "spare", "repair", "restores", "rates_per")
	hours := ratePeriod(g)
	rates := func(key, first, second string) (float64, float64) {
		pair := g.need(key).group(first, second)
		return pair.need(first).numberOr(0, zeroOrAbove) / hours, pair.need(second).numberOr(0, zeroOrAbove) / hours
	}
	p := record.StandbyPairSpec{Name: name, Line: s.line, Times: times, RatesAssumed: !g.get("rates_per").given()}
	p.MainAgeing, p.MainFailure = rates("main", "ageing", "failure")
	p.SpareAgeing, p.SpareFailure = rates("spare", "ageing", "failure")
	p.RepairOne, p.RepairBoth = rates("repair", "one_failed", "both_failed")
	p.RestoresBoth = g.get("restores").choice("one", "one", "both") == "both"
	return p
}
