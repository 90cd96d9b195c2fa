package compute

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// monthlyMeters reads a unit's meter at the end of each month from 2022, 100 hours on.
func monthlyMeters(unit string, first, months int) string {
	var rows strings.Builder
	for m := range months + 1 {
		fmt.Fprintf(&rows, "%s,%s,%d\n", unit, time.Date(2022, time.Month(m+1), 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), first+100*m)
	}
	return rows.String()
}

// The belt lasts 7,200 hours, of which 2% are 144; the filter 1,200.
func TestANearlyNewPartIsTheOriginal(t *testing.T) {
	events := "unit,date,component\nA,2024-06-30,belt\n"
	for _, day := range []string{"2022-06-30", "2023-06-30", "2024-06-30"} {
		events += "A," + day + ",filter\nB," + day + ",filter\n"
	}
	r := folder{"hours.csv": "unit,date,meter\n" + monthlyMeters("A", 100, 36) + monthlyMeters("B", 200, 36), "events.csv": events}.results(t, "")
	unknown := map[string]int{}
	for l := range r.Lives {
		if l.Status == "unknown_age" {
			unknown[l.Component]++
		} else if l.Component == "belt" && l.Status == "failed" && (l.Age != 3100 || l.Entry != 100) {
			t.Errorf("the belt's life is %+v", l)
		}
	}
	if unknown["belt"] != 1 || unknown["filter"] != 2 {
		t.Errorf("of unknown age: %v", unknown)
	}
}
