package fitting

import (
	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// hasFactors is true where the lives mix conditions on purpose. One distribution is
// then not expected to fit them, and the regression tests its own.
func (f *fitting) hasFactors() bool { return f.part.Spec != nil && len(f.part.Spec.Factors) > 0 }

// doubtsOf says which fits deserve less trust. Each warning names all the
// components that it holds for, so that hundreds do not bury the rest.
func doubtsOf(study *ingest.Study, parts []*lives.Part, fittings []*fitting) (warnings []result.Message) {
	noLawFits, poorFit := "no_law_fits", "poor_fit"
	if rejectedByChance(fittings) {
		noLawFits, poorFit = "no_law_fits.by_chance", "poor_fit.by_chance"
	}
	doubts := []struct {
		key   string
		holds func(*fitting) bool
	}{
		{noLawFits, func(f *fitting) bool { return f.NoLawFits && !f.fitsOnlyApart() && !f.hasFactors() }},
		{poorFit, func(f *fitting) bool {
			return f.rejected[f.Law] && !f.NoLawFits && !f.fitsOnlyApart() && !f.hasFactors()
		}},
		{"poor_fit.groups", (*fitting).fitsOnlyApart},
		{"few_failures", func(f *fitting) bool { return f.Basis == "few_failures" }},
		{"negative_lives", func(f *fitting) bool { return f.law != nil && f.law.Unreliability(0) > 0.01 }},
		{"unknown_age", func(f *fitting) bool { return f.UnknownAge > f.Failures+f.Suspensions }},
		{"outliers", func(f *fitting) bool { return len(f.Outliers) > 0 }},
	}
	for _, doubt := range doubts {
		var names []string
		for _, f := range fittings {
			if f != nil && doubt.holds(f) {
				names = append(names, f.Name)
			}
		}
		if len(names) > 0 {
			warnings = append(warnings, result.Message{Key: doubt.key, Texts: figure.Texts{"components": figure.NameList(names)}})
		}
	}
	var ungrouped []string
	for i, f := range fittings {
		p := parts[i]
		if f == nil {
			continue
		}
		if p.Named() && f.Fits[p.Spec.Law] != nil && f.Fits[p.Spec.Law].Problem != nil {
			warnings = append(warnings, result.Message{Key: "named_law_unfitted", Place: ingest.Place{File: study.File, Line: p.Spec.Line},
				Texts: figure.Texts{"component": p.Name}, Cause: f.Fits[p.Spec.Law].Problem})
		}
		grouped := 0
		for _, g := range f.Groups {
			grouped += g.Failures + g.Suspensions
		}
		if len(f.Groups) > 0 && grouped < f.Failures+f.Suspensions {
			ungrouped = append(ungrouped, f.Name)
		}
	}
	if len(ungrouped) > 0 {
		warnings = append(warnings, result.Message{Key: "no_group", Texts: figure.Texts{"components": figure.NameList(ungrouped)}})
	}
	return warnings
}

func (f *fitting) fitsOnlyApart() bool {
	return f.Comparison != nil && f.Comparison.FitsOnlyApart && f.Comparison.Differ
}

// rejectedByChance reports whether so many components were tested that chance
// alone could reject the law in use of as many as it did.
func rejectedByChance(fittings []*fitting) bool {
	const many = 10
	tested, rejected := 0, 0
	for _, f := range fittings {
		if f == nil {
			continue
		}
		if isRejected, isTested := f.rejected[f.Law]; isTested {
			if tested++; isRejected {
				rejected++
			}
		}
	}
	return tested >= many && recurrence.AtLeast(rejected, tested, rejectBelow) >= rejectBelow
}
