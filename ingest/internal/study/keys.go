package study

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A key is one key at the top of a study file.
type key struct {
	name string
	read func(*File, setting)
}

// keys are read in this order, given or not, so one may rely on those above it.
var keys = []key{
	{"title", func(f *File, s setting) { f.Study.Title = s.text() }},
	{"language", func(f *File, s setting) { f.Study.Language = s.choice("", "en", "uk") }},
	{"time_unit", func(f *File, s setting) { f.Study.TimeUnit, f.TimeUnitGiven = studyTimeUnit(s.text()), s.text() != "" }},
	{"confidence", func(f *File, s setting) { f.Study.Confidence = s.probability(f.Study.Confidence) }},
	{"bounds", func(f *File, s setting) {
		f.Study.Bounds = s.choice(f.Study.Bounds, "calibrated", "likelihood", "fisher")
	}},
	{"laws", func(f *File, s setting) { readLaws(&f.Study, s) }},
	{"initial_parts", func(f *File, s setting) { f.Study.InitialParts = s.choice(f.Study.InitialParts, "unknown", "original") }},
	{"hours_per_day", func(f *File, s setting) { f.Study.HoursPerDay = s.numberOr(f.Study.HoursPerDay, hoursOfDay) }},
	{"observed", func(f *File, s setting) { readObserved(&f.Study, s.group("from", "to")) }},
	{"quiet", readQuiet},
	{"spans", func(f *File, s setting) { f.Study.Spans = s.choice("", "auto", "whole", "own") }},
	{"stops", func(f *File, s setting) { f.Study.Stops = s.choice("", "joined", "separate") }},
	{"longest_stop", func(f *File, s setting) { f.Study.LongestStop = s.numberOr(0, aboveZero) }},
	{"date_order", func(f *File, s setting) { f.DateOrder = s.choice("", dateOrders...) }},
	{"bad_rows", func(f *File, s setting) { f.SkipBadRows = s.choice("refuse", "refuse", "skip") == "skip" }},
	{"draft", func(f *File, s setting) { f.Unchecked = s.choice("", "unchecked") != "" }},
	{"inputs", readInputs},
	{"currency", func(f *File, s setting) { f.Study.Currency = s.text() }},
	{"downtime_cost", readDowntimeCost},
	{"services", readServices},
	{"components", readComponents},
	{"spares", func(f *File, s setting) {
		readSpares(&f.Study, s.group("horizon", "horizon_days", "sufficiency", "budget", "review_days", "availability"))
	}},
	{"warranty_months", func(f *File, s setting) {
		if s.given() {
			f.Study.WarrantyMonths = s.whole(1, 1200)
		}
	}},
	{"machines", readMachines},
	{"systems", func(f *File, s setting) { f.Study.Systems = readModels(f, s, readSystem) }},
	{"state_models", func(f *File, s setting) { f.Study.StateModels = readModels(f, s, readStateModel) }},
	{"standby_pairs", func(f *File, s setting) { f.Study.StandbyPairs = readModels(f, s, readStandbyPair) }},
	{"rate_models", func(f *File, s setting) { f.Study.RateModels = readModels(f, s, readRateModel) }},
	{"trial_plans", func(f *File, s setting) { f.Study.TrialPlans = readModels(f, s, readTrialPlan) }},
	{"report", func(f *File, s setting) {
		readReport(&f.Study, s.group("templates", "organisation", "logo", "sections", "wording", "brief"))
	}},
}

func (f *File) read(root setting) {
	var valid []string
	for _, k := range keys {
		valid = append(valid, k.name)
	}
	g := root.group(valid...)
	for _, k := range keys {
		k.read(f, g.get(k.name))
	}
}

// studyTimeUnit keeps a unit that nothing is worked out from, such as hectares, as
// written.
func studyTimeUnit(written string) string {
	if unit := vocab.Unit([]byte(written)); slices.Contains([]string{"hours", "km", "miles", "days", "years", "cycles"}, unit) {
		return unit
	}
	return cmp.Or(written, "hours")
}

func readLaws(s *record.Study, laws setting) {
	if laws.is(outline.List) && len(laws.node.Items) == 0 {
		laws.refuse("study_missing.value")
	}
	var chosen []string
	lines := firstLines{}
	for _, item := range laws.items() {
		if law := item.choice("", lawNames()...); law != "" && lines.admit(item, law) {
			chosen = append(chosen, law)
		}
	}
	if len(chosen) > 0 {
		s.Laws = chosen
	}
}

func readObserved(s *record.Study, g settingGroup) {
	s.ObservedFrom, _ = g.get("from").days()
	_, s.ObservedTo = g.get("to").days()
	if s.ObservedTo != 0 && s.ObservedTo <= s.ObservedFrom {
		g.get("to").refuse("study_range.dates")
		s.ObservedFrom, s.ObservedTo = 0, 0
	}
}

func readSpares(s *record.Study, g settingGroup) {
	if !g.given() {
		return
	}
	g.exclusive("horizon", "horizon_days")
	s.Spares = record.SparesSpec{
		Line:         g.line,
		Horizon:      g.get("horizon").numberOr(0, aboveZero),
		HorizonDays:  g.get("horizon_days").numberOr(0, aboveZero),
		Sufficiency:  g.get("sufficiency").probability(s.Spares.Sufficiency),
		Budget:       g.get("budget").optionalNumber(zeroOrAbove),
		ReviewDays:   g.get("review_days").optionalNumber(zeroOrAbove),
		Availability: g.get("availability").probability(0),
	}
}
