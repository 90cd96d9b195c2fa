package trials

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// mostPaths is how many parts the figure shows: those with the least life left.
const mostPaths = 60

var forecastKeys = map[string]string{"held": "wear.forecasts.held", "widened": "wear.forecasts.widened", "unchecked": "wear.forecasts.unchecked"}

func wearBlocks(w *words.Writer, c *result.Component) []document.Block {
	wear := c.Wear
	if wear == nil {
		return nil
	}
	parts := soonestFirst(wear)
	lead := w.Text("wear.lead", words.Count("n", len(parts)), words.Text("path", w.Text("wear.path."+wear.Path)), words.Text("limit", w.Plain(wear.Limit)))
	if wear.Scatter == nil {
		lead += " " + w.Text("wear.no_scatter")
	} else if wear.Path == "linear" {
		lead += " " + w.Text("wear.scatter", words.Number("scatter", *wear.Scatter))
	} else {
		lead += " " + w.Text("wear.scatter", words.Percent("scatter", *wear.Scatter))
	}
	if wear.Scatter != nil && wear.Forecasts != "" {
		lead += " " + w.Text(forecastKeys[wear.Forecasts])
	}
	caption := w.Text("wear.figure", named(c))
	if len(parts) > mostPaths {
		caption = w.Text("wear.figure_some", named(c), words.Count("n", mostPaths))
	}
	figure := document.Figure{Name: c.Name + "-wear", Caption: caption, Charts: []document.Chart{pathsChart(w, wear.Limit, parts[:min(len(parts), mostPaths)])}}
	return []document.Block{w.Heading("wear.heading", named(c)), document.Paragraph{Text: lead}, figure, partsTable(w, c, parts)}
}

// soonestFirst orders the measured parts by the life that they have left.
func soonestFirst(wear *result.Wear) []result.WearPart {
	left := func(p result.WearPart) float64 {
		if p.Replaced {
			return math.Inf(1)
		}
		return *cmp.Or(p.Remaining.Value, new(math.MaxFloat64))
	}
	return slices.SortedStableFunc(slices.Values(wear.Parts), func(a, b result.WearPart) int { return cmp.Compare(left(a), left(b)) })
}

func partsTable(w *words.Writer, c *result.Component, parts []result.WearPart) document.Table {
	table := document.Table{Caption: w.Text("wear.caption", named(c)), Note: w.Text("wear.intervals", w.Confidence()), PDFRows: show.MostDetailed, Columns: []document.Column{
		w.Label("column.unit"), w.Label("column.position"), w.Column("wear.measurements", document.Count), w.Label("wear.age"), w.Label("wear.last"),
		w.Label("wear.life"), w.Label("wear.remaining"), w.Label("column.remark"),
	}}
	for _, p := range parts {
		remark := ""
		switch {
		case p.Replaced:
			remark = w.Text("wear.replaced")
		case p.Crossed:
			remark = w.Text("wear.crossed")
		case p.Life.Value == nil:
			remark = w.Text("wear.never")
		case *p.Remaining.Value == 0:
			remark = w.Text("wear.reached")
		case p.NearLimit:
			remark = w.Text("wear.near")
		case p.Borrowed:
			remark = w.Text("wear.borrowed")
		}
		table.Rows = append(table.Rows, []document.Cell{
			show.Text(p.Unit), show.Text(p.Position), show.Count(p.Measurements), show.Number(p.Age), show.Number(p.Last),
			show.Estimate(p.Life), show.Estimate(p.Remaining), show.Text(remark),
		})
	}
	if slices.ContainsFunc(parts, func(p result.WearPart) bool { return p.Crossed }) {
		table.Note += " " + w.Text("wear.crossed.note")
	}
	return show.WithoutEmptyColumns(table)
}

// pathsChart draws all the paths as one series, parted by gaps, so that the
// legend stays short.
func pathsChart(w *words.Writer, limit float64, parts []result.WearPart) document.Chart {
	var measured, paths, near result.Curve
	var ends []float64
	oldest := 0.0
	for _, p := range parts {
		into := &paths
		if p.NearLimit {
			into = &near
		}
		end := p.Fitted.X[len(p.Fitted.X)-1]
		into.X, into.Y = append(append(into.X, p.Fitted.X...), end), append(append(into.Y, p.Fitted.Y...), math.NaN())
		measured.X, measured.Y = append(measured.X, p.Measured.X...), append(measured.Y, p.Measured.Y...)
		ends, oldest = append(ends, end), max(oldest, p.Age)
	}
	// One nearly level path must not squeeze all the others into a corner.
	slices.Sort(ends)
	end := 1.03 * max(oldest, min(ends[len(ends)-1], 3*ends[len(ends)/2]))
	chart := document.Chart{X: document.Axis{Label: w.Text("wear.age"), Min: new(0.0), Max: &end}, Y: document.Axis{Label: w.Text("wear.measurement")}}
	// The limit would otherwise lie on the frame.
	least, most := min(slices.Min(measured.Y), limit), max(slices.Max(measured.Y), limit)
	margin := (most - least) / 15
	if chart.Y.Min, chart.Y.Max = new(least-margin), new(most+margin); least >= 0 && least < 4*margin {
		chart.Y.Min = new(0.0)
	}
	if len(paths.X) > 0 {
		chart.Series = append(chart.Series, show.Curve(w.Text("wear.paths"), document.Line, paths, 5))
	}
	if len(near.X) > 0 {
		chart.Series = append(chart.Series, show.Curve(w.Text("wear.near"), document.Line, near, 6))
	}
	chart.Series = append(chart.Series,
		document.Series{Name: w.Text("wear.limit", words.Text("limit", w.Plain(limit))), Shape: document.Line, X: []float64{0, end}, Y: []float64{limit, limit}, Colour: 4},
		show.Curve(w.Text("wear.measured"), document.Points, measured, 0))
	return chart
}
