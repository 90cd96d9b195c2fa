package ledger

import (
	"slices"
	"testing"
	"time"

	"fleetlife/ingest"
	"fleetlife/ingest/record"
)

// Day 0 is the last of the month before.
func TestMonthlyRecordsFallOneIntoEachMonth(t *testing.T) {
	for _, day := range []int{0, 1, 15, 28} {
		var data ingest.Data
		for m := range 26 {
			from := record.MomentOf(time.Date(2023, time.Month(m+1), day, 0, 0, 0, 0, time.UTC))
			data.Issues = append(data.Issues, record.Issue{From: from, At: from + record.SecondsPerDay, Quantity: 1})
			l, _ := Open(&data, nil, true)
			if covered, issued := l.Monthly([]int32{0}); !slices.Equal(issued[0], slices.Repeat([]float64{1}, m+1)) || covered[0] != 1 {
				t.Fatalf("day %d, %d months: got %v over %v", day, m+1, issued[0], covered)
			}
		}
	}
}
