package logbook

import (
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// doubtUnitsSeenOnce looks for mistyped numbers in a logbook on calendar time, where
// each would run for the whole of it. If they are plain, it gives their events to the
// fleet and returns their names; if only likely, it warns.
func (l *logbook) doubtUnitsSeenOnce() (mistyped []string) {
	// A unit that averages usualDays has records on just one with the chance 10·e⁻¹⁰ = 0.0005.
	const usualDays, fewestLikely, fewestPlain = 10, 3, 5
	d := l.data
	if !d.Calendar || d.Study.Spans == "own" || d.Study.Spans == "whole" || len(l.rows.UntilNextRow) > 0 {
		return nil
	}
	var once []*record.Unit
	rare, usual, all := 0, 0, 0
	for i := range d.Units {
		u, days := &d.Units[i], 0
		for range runs(u.Events, func(a, b record.Event) bool { return daysApart(a.At, b.At) == 0 }) {
			days++
		}
		all += days
		switch {
		case days >= usualDays:
			usual += days
		case l.rows.Listed[int32(i)]:
		case days == 1:
			once = append(once, u)
		case days == 2 || days == 3:
			rare++
		}
	}
	if 2*usual < all || len(once) < fewestLikely || 10*len(once) < len(d.Units) {
		return nil
	}
	var examples []string
	for _, u := range once[:fewestLikely] {
		examples = append(examples, names.Shorten(u.Name))
	}
	m := problem.Message{Key: "units_seen_once.kept", Place: d.Place(once[0].Events[0].Origin), Texts: problem.Texts{"units": strings.Join(examples, ", ")},
		Numbers: problem.Numbers{"n": float64(len(once)), "others": float64(len(d.Units) - len(once))}}
	// However unequal real units are, those seen twice or thrice are about 5/6 as many as
	// those seen once, or more (Fisher's logarithmic series). Slips seldom recur.
	if len(once) >= fewestPlain && len(once) > 3*rare {
		m.Key = "units_seen_once"
		for _, u := range once {
			mistyped, d.Unassigned = append(mistyped, u.Name), append(d.Unassigned, u.Events...)
		}
		slices.SortStableFunc(d.Unassigned, func(a, b record.Event) int { return int(a.At - b.At) })
	}
	l.problems.Warn(m)
	return mistyped
}
