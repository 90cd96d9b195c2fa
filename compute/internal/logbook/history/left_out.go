package history

import (
	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// leftOut totals the rows of events and lives that are in no figure, whatever the
// reason, so that the reader sees at one glance how much is missing. A row of hours
// counts only if it was faulty: one with no value had nothing to give. The log may
// be nil.
func leftOut(data *ingest.Data, log *Log) []result.Message {
	var rows, ignored, skipped, outside int
	for _, t := range data.Tables {
		if rows, skipped = rows+t.Rows, skipped+t.Skipped; t.Kind == "events" || t.Kind == "lives" {
			ignored += t.Ignored
		}
	}
	if log != nil {
		outside = log.Outside
	}
	key := "left_out"
	switch ignored + skipped + outside {
	case 0:
		return nil
	case ignored:
		key = "left_out.ignored"
	case outside:
		key = "left_out.outside"
	case skipped:
		key = "left_out.skipped"
	}
	return []result.Message{{Key: key, Numbers: figure.Numbers{
		"n": float64(ignored + skipped + outside), "rows": float64(rows), "ignored": float64(ignored), "outside": float64(outside), "skipped": float64(skipped),
	}}}
}
