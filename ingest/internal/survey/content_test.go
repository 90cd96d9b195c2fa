package survey

import (
	"strconv"
	"testing"

	"fleetlife/ingest/internal/sheet"
)

func TestValuesRepeatOnlyIfThereAreEnoughAndEachStandsTwice(t *testing.T) {
	for _, c := range []struct {
		rows, names int
		want        bool
	}{{8, 4, true}, {8, 5, false}, {7, 1, false}} {
		var content Column
		for i := range c.rows {
			content.add(&sheet.Cell{Kind: sheet.Text, Text: []byte("T" + strconv.Itoa(i%c.names))}, Settings{})
		}
		if content.repeats() != c.want {
			t.Errorf("%d names in %d rows: want %v", c.names, c.rows, c.want)
		}
	}
}
