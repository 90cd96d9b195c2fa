package column

import (
	"bytes"

	"fleetlife/ingest/internal/sheet"
)

// Condition is Number for a factor, whose cells may be written as 60% or 80 °C.
func (c *Column) Condition() float64 {
	cell := c.cell
	if cell == nil || cell.Kind != sheet.Text || len(cell.Text) == 0 || cell.Text[len(cell.Text)-1] <= '9' && cell.Text[len(cell.Text)-1] >= '0' {
		return c.Number()
	}
	for _, unit := range []string{"%", "°C", "°С", "℃"} { // the second С is Cyrillic
		if text, cut := bytes.CutSuffix(bytes.TrimSpace(cell.Text), []byte(unit)); cut && len(text) > 0 {
			bare := *cell
			bare.Text, c.cell = bytes.TrimSpace(text), &bare
			defer func() { c.cell = cell }()
			break
		}
	}
	return c.Number()
}
