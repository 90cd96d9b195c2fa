package study

import (
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// UnusedKeys warns of the keys that act on a logbook's rows, where the records have none.
func UnusedKeys(d *record.Data) (warnings []problem.Message) {
	if slices.ContainsFunc(d.Units, func(u record.Unit) bool { return len(u.Readings)+len(u.Events) > 0 }) {
		return nil
	}
	warn := func(key string, unused bool) {
		if unused {
			warnings = append(warnings, problem.Message{Key: "needs_logbook", Place: problem.Place{File: d.Study.File}, Texts: problem.Texts{"key": key}})
		}
	}
	warn("longest_stop", d.Study.LongestStop > 0)
	warn("quiet", len(d.Study.Quiet) > 0)
	warn("observed", d.Study.ObservedFrom+d.Study.ObservedTo != 0 && len(d.Totals) > 0 && len(d.Issues) == 0)
	return warnings
}
