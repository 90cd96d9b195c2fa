package summary

import (
	"math"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/fleet"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// An indicator is a figure that has a tile.
type indicator struct {
	name   string // its key in the results
	label  string
	unit   string
	format document.Format
	better int // 1 if more is better, −1 if less is
	of     func(result.Indicators) result.Estimate
}

// Headlines are the figures that open a logbook's report.
func Headlines(w *words.Writer, results *result.Results) document.Tiles {
	return tiles(w, results,
		indicator{"availability", w.Text("tile.availability"), "", document.Percent, 1, func(in result.Indicators) result.Estimate { return in.Availability }},
		indicator{"mtbf", w.Text("tile.mtbf"), w.TimeUnit, document.Significant, 1, func(in result.Indicators) result.Estimate { return in.MTBF }},
		indicator{"mttr", w.Text("tile.mttr"), w.Text("time_unit.hours"), document.Significant, -1, func(in result.Indicators) result.Estimate { return in.MTTR }},
		indicator{"failures", w.Text("tile.failures"), "", document.Count, -1, func(in result.Indicators) result.Estimate { return show.Counted(&in.Failures) }},
	)
}

// workTiles open the page on where time and money went.
func workTiles(w *words.Writer, results *result.Results) document.Tiles {
	return tiles(w, results,
		indicator{"planned_share", w.Text("indicator.planned_share"), "", document.Percent, 1, func(in result.Indicators) result.Estimate { return in.PlannedShare }},
		indicator{"cost_per_hour", fleet.CostRateName(w), w.Currency, document.Significant, -1, func(in result.Indicators) result.Estimate { return in.CostPerHour }},
		indicator{"repeat_failures", w.Text("indicator.repeat_failures"), "", document.Count, -1, func(in result.Indicators) result.Estimate { return show.Counted(in.RepeatFailures) }},
		indicator{"open_jobs", w.Text("indicator.open_jobs"), "", document.Count, -1, func(in result.Indicators) result.Estimate { return show.Counted(in.OpenJobs) }},
	)
}

// tiles leaves out the indicators that the records do not give.
func tiles(w *words.Writer, results *result.Results, indicators ...indicator) document.Tiles {
	if results.Period != nil && results.Period.Gap {
		return nil
	}
	var all document.Tiles
	for _, in := range indicators {
		tile, now := document.Tile{Label: in.label, Unit: in.unit}, in.of(results.Fleet.Indicators)
		recent := recentOf(results, in.name)
		if p := results.Period; p != nil {
			now = in.of(p.Indicators)
			tile.Change, tile.Trend = verdict(w, in, p)
		} else if n := len(recent.Months); n > 1 && recent.Months[n-1].Value != nil {
			last := recent.Months[n-1]
			tile.Change = w.Text("tile.last_month", words.Text("month", w.ShortMonth(last.Start)), words.Formatted("value", *last.Value, in.format))
		}
		if tile.Value = (document.Cell{Value: now.Value, Format: in.format}); now.Value == nil {
			tile.Value.Lower = now.Lower
		}
		if tile.History = history(w, in, recent); now.Value != nil || now.Lower != nil {
			all = append(all, tile)
		}
	}
	return all
}

// verdict is coloured only beyond the usual, and then says so, for grey print.
func verdict(w *words.Writer, in indicator, p *result.PeriodReport) (text string, trend int) {
	text = change(w, in, p)
	side := p.Unusual[in.name]
	if side == "" {
		return text, 0
	}
	if text != "" {
		text += "; "
	}
	if side == "above" {
		return text + w.Text("tile.above"), in.better
	}
	return text + w.Text("tile.below"), -in.better
}

// change sets an indicator against the period before.
func change(w *words.Writer, in indicator, p *result.PeriodReport) string {
	if p.Previous == nil || p.Previous.Gap {
		return ""
	}
	now, before := in.of(p.Indicators).Value, in.of(p.Previous.Indicators).Value
	if now == nil || before == nil {
		return ""
	}
	name := w.PeriodName(p.Previous.Period)
	if p.Months == 1 {
		name = w.ShortMonth(p.Previous.Start)
	}
	key := "tile.down"
	if math.Abs(*now-*before) <= 1e-9**before {
		key = "tile.same"
	} else if *now > *before {
		key = "tile.up"
	}
	return w.Text(key, words.Formatted("before", *before, in.format), words.Text("period", name))
}

// recentOf leaves out the months that the records cover only in part, since a few
// days would pass for a fall. The period's own month stays.
func recentOf(results *result.Results, name string) result.RecentIndicator {
	i := slices.IndexFunc(results.Fleet.Recent, func(r result.RecentIndicator) bool { return r.Name == name })
	if i < 0 {
		return result.RecentIndicator{}
	}
	r, p := results.Fleet.Recent[i], results.Period
	if len(r.Months) > 0 && r.Months[0].Partial {
		r.Months = r.Months[1:]
	}
	if n := len(r.Months); n > 0 && r.Months[n-1].Partial && (p == nil || p.Months > 1) {
		r.Months = r.Months[:n-1]
	}
	return r
}

// history is nil unless three months have a value, and not all of them 0.
func history(w *words.Writer, in indicator, r result.RecentIndicator) *document.History {
	known := 0
	h := &document.History{Low: r.Low, High: r.High, Counts: in.format == document.Count}
	for _, m := range r.Months {
		if h.Values = append(h.Values, math.NaN()); m.Value != nil {
			h.Values[len(h.Values)-1] = *m.Value
			known++
		}
	}
	if known < 3 || !slices.ContainsFunc(h.Values, func(v float64) bool { return v > 0 }) {
		return nil
	}
	h.From, h.To = w.ShortMonth(r.Months[0].Start), w.ShortMonth(r.Months[len(r.Months)-1].Start)
	if r.Low != nil && r.High != nil {
		low, high := words.Formatted("low", *r.Low, in.format), words.Formatted("high", *r.High, in.format)
		if h.Usual = w.Text("tile.usual", low, high); w.Format(*r.Low, in.format) == w.Format(*r.High, in.format) {
			h.Usual = w.Text("tile.usual_value", low)
		}
		if h.Counts { // the tile's own count may be of a year
			h.Usual = w.Text("tile.usual_count", words.Text("usual", h.Usual))
		}
	}
	return h
}
