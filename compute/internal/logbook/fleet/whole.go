package fleet

import (
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// Whole returns the indicators of a logbook alone, without its units, months and parts.
func Whole(data *ingest.Data, log *history.Log) result.Indicators {
	l := &ledger{data: data, log: log, repeats: findRepeats(data, log), open: findOpenJobs(log, data.Calendar), stops: findOvernight(log)}
	whole := l.tally(always)
	return newGauge(data, log, whole).indicators(whole)
}
