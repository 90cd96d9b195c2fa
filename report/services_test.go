package report

import (
	"fmt"
	"testing"

	"fleetlife/compute"
)

// servicedAt has a unit that works 4 h a day and stands at 700 h, with one service.
func servicedAt(t *testing.T, meter int) *compute.Results {
	return resultsOf(t, folderOf(t, map[string]string{
		"study.yaml": "services: [{name: TO-1, every: 500}]",
		"log.csv":    fmt.Sprintf("unit,date,meter,kind,description\nA,2024-01-01,0,reading,\nA,,%d,preventive,TO-1\nA,2024-06-24,700,reading,\n", meter),
	}), "")
}

func TestAServiceIsOverdueOrNot(t *testing.T) {
	t.Parallel()
	late, kept := servicedAt(t, 160), servicedAt(t, 242)
	opposed(t, inFiles, conclusion{late, "A (TO-1, by 40 h).", "A (TO-1, на 40 год)."}, conclusion{kept, "None, by the last meter readings", "За останніми показами лічильників немає"})
	says(t, pageOneOf(t, late, "en"), "Services overdue", "by 40 h")
	says(t, briefOf(t, kept, "en"), "A | TO-1 | 42 | 5 Jul 2024", "TO-1 100% of 1")
	says(t, seenIn(t, kept, "en")["xlsx"], "The services of the coming six months", "1242")
}
