package spares

import (
	"testing"

	"fleetlife/compute/internal/spares/forecast"
)

func TestAPartOfTheFleetKeepsOnlyItsOwnJobs(t *testing.T) {
	jobs := []forecast.JobKey{{Unit: 0}, {Unit: 1}, {Unit: 1}, {Unit: 2}}
	book := logbook{Logbook: forecast.Logbook{Units: make([]forecast.Unit, 3), Parts: []forecast.Part{{Jobs: jobs, Unassigned: []forecast.Job{{Unit: -1}}}}}}
	if book.keepFirst(2); len(book.Units) != 2 || len(book.Parts[0].Jobs) != 3 || book.Parts[0].Unassigned != nil {
		t.Errorf("got %+v", book.Logbook)
	}
}
