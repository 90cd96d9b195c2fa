package problem

import (
	"fmt"
	"slices"
	"testing"
)

func brief(warnings []Message) (lines []string) {
	for _, m := range warnings {
		lines = append(lines, fmt.Sprintf("%s:%d+%d/%d", m.Key, m.Place.Row, m.More, len(m.Alike)))
	}
	return lines
}

func TestAFloodBecomesOneWarningWithItsCount(t *testing.T) {
	p := NewCollector(true)
	for row := 1; row <= 1000; row++ {
		p.Warn(Message{Key: "many", Place: Place{Row: row}})
		if row <= 2 {
			p.Warn(Message{Key: "few", Place: Place{Row: row}})
		}
		p.BadRow(0, Message{Key: map[bool]string{true: "rare", false: "usual"}[row == 900], Place: Place{Row: row}})
	}
	want := []string{"many:1+999/199", "few:1+0/0", "few:2+0/0", "row_skipped:1+998/199", "row_skipped:900+0/0"}
	if got := brief(p.Warnings()); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	want[0] = "many:1+1000/199"
	if got := brief(Collapse(append(p.Warnings(), Message{Key: "many"}))); !slices.Equal(got, want) {
		t.Errorf("collapsed again: %v", got)
	}
}
