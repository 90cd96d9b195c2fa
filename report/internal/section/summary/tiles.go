package summary

import (
	"math"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// A headline is one of the four figures that open the report.
type headline struct {
	label, unit string
	format      document.Format
	better      int // 1 if more is better, −1 if less is
	of          func(compute.Indicators) compute.Estimate
}

// Tiles are a logbook's headline figures.
func Tiles(w *words.Writer, results *compute.Results) document.Tiles {
	headlines := []headline{
		{w.Text("tile.availability"), "", document.Percent, 1, func(in compute.Indicators) compute.Estimate { return in.Availability }},
		{w.Text("tile.mtbf"), w.TimeUnit, document.Significant, 1, func(in compute.Indicators) compute.Estimate { return in.MTBF }},
		{w.Text("tile.mttr"), w.Text("time_unit.hours"), document.Significant, -1, func(in compute.Indicators) compute.Estimate { return in.MTTR }},
		{w.Text("tile.failures"), "", document.Count, -1, func(in compute.Indicators) compute.Estimate {
			return compute.Estimate{Value: new(float64(in.Failures))}
		}},
	}
	var tiles document.Tiles
	for _, h := range headlines {
		tile, now := document.Tile{Label: h.label, Unit: h.unit}, h.of(results.Fleet.Indicators)
		if p := results.Period; p != nil {
			if now = h.of(p.Indicators); p.Previous != nil {
				tile.Change, tile.Trend = change(w, h, now.Value, h.of(p.Previous.Indicators).Value, p.Previous.Period)
			}
		} else if months := results.Fleet.Months; len(months) > 1 {
			if last := months[len(months)-1]; h.of(last.Indicators).Value != nil {
				tile.Change = w.Text("tile.last_month", words.Text("month", w.ShortMonth(last.Start)), words.Formatted("value", *h.of(last.Indicators).Value, h.format))
			}
		}
		if tile.Value = (document.Cell{Value: now.Value, Format: h.format}); now.Value == nil {
			tile.Value.Lower = now.Lower
		}
		if now.Value != nil || now.Lower != nil {
			tiles = append(tiles, tile)
		}
	}
	return tiles
}

func change(w *words.Writer, h headline, now, before *float64, previous compute.Period) (string, int) {
	if now == nil || before == nil {
		return "", 0
	}
	name := w.PeriodName(previous)
	if previous.Months == 1 {
		name = w.ShortMonth(previous.Start)
	}
	args := []words.Arg{words.Formatted("before", *before, h.format), words.Text("period", name)}
	switch {
	case math.Abs(*now-*before) <= 1e-9**before:
		return w.Text("tile.same", args...), 0
	case *now > *before:
		return w.Text("tile.up", args...), h.better
	}
	return w.Text("tile.down", args...), -h.better
}
