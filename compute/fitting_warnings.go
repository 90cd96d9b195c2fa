package compute

import (
	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
)

// warnOfFits says which fits deserve less trust. Each warning names all the
// components that it holds for, so that hundreds do not bury the rest.
func (r *run) warnOfFits(fittings []*fitting) {
	noLawFits, poorFit := "no_law_fits", "poor_fit"
	if rejectedByChance(fittings) {
		noLawFits, poorFit = "no_law_fits.by_chance", "poor_fit.by_chance"
	}
	doubts := []struct {
		key   string
		holds func(*fitting) bool
	}{
		{noLawFits, func(f *fitting) bool { return f.NoLawFits }},
		{poorFit, func(f *fitting) bool { return f.rejected[f.Law] && !f.NoLawFits }},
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
			r.warn(Message{Key: doubt.key, Texts: result.Texts{"components": result.NameList(names)}})
		}
	}
	var ungrouped []string
	for i, f := range fittings {
		p := r.parts[i]
		if f == nil {
			continue
		}
		if p.named() && f.Fits[p.spec.Law] != nil && f.Fits[p.spec.Law].Problem != nil {
			r.warn(Message{Key: "named_law_unfitted", Place: Place{File: r.data.Study.File, Line: p.spec.Line},
				Texts: result.Texts{"component": p.name}, Cause: f.Fits[p.spec.Law].Problem})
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
		r.warn(Message{Key: "no_group", Texts: result.Texts{"components": result.NameList(ungrouped)}})
	}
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
