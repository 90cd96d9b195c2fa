// Package modes analyses competing failure modes. Each mode is fitted with the
// other modes' failures as suspensions, and the whole is their series system.
// That takes the modes to be independent, which such data cannot test.
package modes

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// mostModes are fitted by name. The rarer ones join the failures that name none.
const mostModes = 20

// Fit fits each mode's lives as one sample, and sets a component's Modes, the commonest
// first. There are none unless the failures are of two modes or more.
func Fit(data *ingest.Data, whole *fitting.Part, observed lives.Observed, plots bool) ([]*fitting.Part, error) {
	codes := commonestFirst(observed)
	if len(codes) < 2 {
		return nil, nil
	}
	var spec *ingest.ComponentSpec
	if whole.Named() {
		// What the study knows of the whole's parameters does not hold for each mode.
		spec = &ingest.ComponentSpec{Law: whole.Spec.Law}
	}
	parts, errs := make([]*fitting.Part, len(codes)), make([]error, len(codes))
	parallel.Each(len(codes), func(i int) {
		own := func(mode uint16) bool { return mode == codes[i] || codes[i] == 0 && !slices.Contains(codes, mode) }
		parts[i], errs[i] = fitting.Lives(&data.Study, spec, whole.Name, data.Modes[codes[i]], livesOf(observed, own), plots)
	})
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	for _, p := range parts {
		whole.Result.Modes = append(whole.Result.Modes, p.Result)
	}
	return parts, nil
}

// Count returns how many modes Fit would fit, if that is two or more.
func Count(observed lives.Observed) int { return len(commonestFirst(observed)) }

func failed(l fit.Life) bool { return l.Failed || l.To > l.Time }

// commonestFirst lists the modes of the failures, with 0 last if any is left unnamed.
func commonestFirst(observed lives.Observed) []uint16 {
	counts := map[uint16]int{}
	for i, l := range observed.Lives {
		if failed(l) {
			counts[observed.Sources[i].Mode] += max(l.Count, 1)
		}
	}
	unnamed := counts[0] > 0
	delete(counts, 0)
	codes := slices.SortedFunc(maps.Keys(counts), func(a, b uint16) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	if unnamed || len(codes) > mostModes {
		return append(codes[:min(len(codes), mostModes)], 0)
	}
	return codes
}

// livesOf suspends the failures of other modes. One found at an inspection is
// suspended in the middle of its interval, the likeliest end of its exposure.
func livesOf(observed lives.Observed, own func(mode uint16) bool) []fit.Life {
	all := slices.Clone(observed.Lives)
	for i, l := range all {
		if failed(l) && !own(observed.Sources[i].Mode) {
			from := max(l.Time, l.Entry)
			all[i] = fit.Life{Time: (from + max(from, l.To)) / 2, Entry: l.Entry, Count: l.Count}
		}
	}
	return all
}
