// Package trial is the step that gives a field trial its analyses. It hands each
// component to the packages for wear, failure modes and factors, and judges the
// result against what the study requires.
package trial

import (
	"slices"

	"fleetlife/compute/internal/life/factors"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/remaining"
	"fleetlife/compute/internal/life/warranty"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// Records are the lives that the analyses need, with where each came from.
type Records struct {
	// Worn has each part's wear paths, by its index; nil for one not measured.
	Worn []*remaining.Component

	data *ingest.Data
	// seen are the lives on record, and all those with the lives that wear foretells.
	seen, all []lives.Observed
	hinted    []bool
}

// Gather extrapolates the wear measurements, and puts the lives that they foretell
// among the set's own, so it comes before the fits. If cut, the logbook ends with
// a period. Its error is a *ingest.Refusal.
func Gather(data *ingest.Data, log *history.Log, set *lives.Set, cut bool) (*Records, []result.Message, error) {
	wear := remaining.Extrapolate(data, log, set.Parts, cut)
	if len(wear.Problems) > 0 {
		return nil, nil, refusal(wear.Problems)
	}
	r := &Records{Worn: wear.Components, data: data, hinted: make([]bool, len(set.Parts))}
	anyUnused := slices.ContainsFunc(data.Factors, func(f ingest.Factor) bool { return f.Unused })
	withModes := haveModes(data)
	r.seen = set.Observe(func(p *lives.Part) bool {
		r.hinted[p.Index] = anyUnused && !p.Pooled() && (r.Worn[p.Index] != nil || factors.EnoughForHint(p.Lives))
		return r.hinted[p.Index] || withModes[p.Index] || r.Worn[p.Index] != nil || hasFactors(p)
	})
	r.all = slices.Clone(r.seen)
	for i, worn := range r.Worn {
		if worn == nil {
			continue
		}
		p := set.Parts[i]
		r.all[i] = worn.Lives(r.seen[i])
		set.Adopt(p, r.all[i])
		if p.Source == lives.NotInLogbook && len(p.InService) == 0 {
			for _, part := range worn.InService() {
				p.InService = append(p.InService, lives.Installed{Count: 1, Age: part.Age, AgeKnown: true, Unit: part.Unit})
			}
		}
	}
	return r, wear.Warnings, nil
}

// haveModes tells, by component, whether any record names a failure mode.
func haveModes(data *ingest.Data) []bool {
	have := make([]bool, len(data.Components))
	if len(data.Modes) < 2 {
		return have
	}
	for i := range data.Lives {
		have[data.Lives[i].Component] = have[data.Lives[i].Component] || data.Lives[i].Mode != 0
	}
	for _, u := range data.Units {
		for i := range u.Events {
			if e := &u.Events[i]; e.Mode != 0 && e.Component != ingest.NoComponent {
				have[e.Component] = true
			}
		}
	}
	return have
}

func hasFactors(p *lives.Part) bool { return p.Spec != nil && len(p.Spec.Factors) > 0 }

// Analyse settles the life in service of each fitted component, and adds its modes,
// regression, wear, precision and verdict. Its error is a *ingest.Refusal.
func Analyse(r *Records, parts []*fitting.Part, plots bool) ([]result.Message, error) {
	tests := 0
	for _, f := range r.data.Factors {
		for _, hinted := range r.hinted {
			if f.Unused && hinted {
				tests++
			}
		}
	}
	withModes, warnings := chooseForModes(parts, r.seen)
	doubts, faults := make([][]result.Message, len(parts)), make([][]result.Message, len(parts))
	parallel.Each(len(parts), func(i int) {
		p := parts[i]
		if p.Result == nil {
			return
		}
		if doubts[i], faults[i] = r.settleLife(p, withModes[i], plots); len(faults[i]) > 0 {
			return
		}
		if r.hinted[i] {
			doubts[i] = append(doubts[i], factors.Hints(r.data, p.Part, r.all[i], tests)...)
		}
		if r.Worn[i] != nil {
			p.Result.Wear = r.Worn[i].Result
		}
		p.Result.Precision, p.Result.Requirement = precision(p, r.data.Study.Confidence), verdict(p)
	})
	warnings, problems := append(warnings, slices.Concat(doubts...)...), slices.Concat(faults...)
	if len(problems) > 0 {
		return nil, refusal(problems)
	}
	warranty.Foretell(r.data, parts)
	return warnings, nil
}

func refusal(problems []result.Message) error {
	shown := min(len(problems), 50)
	return &ingest.Refusal{Problems: problems[:shown], More: len(problems) - shown}
}
