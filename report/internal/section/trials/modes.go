package trials

import (
	"cmp"
	"math"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/components"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// mostDrawn is how many modes share a chart, and get a probability plot.
const mostDrawn = 6

func modeBlocks(w *words.Writer, c *result.Component) []document.Block {
	if len(c.Modes) == 0 {
		return nil
	}
	blocks := []document.Block{w.Heading("modes.heading", named(c)), w.Paragraph(document.Body, "modes.lead"), modesTable(w, c)}
	if gains := gainsTable(w, c); len(gains.Rows) > 0 {
		blocks = append(blocks, gains)
	}
	if c.AllModes != nil && len(c.AllModes.Reliability.X) > 0 {
		blocks = append(blocks, document.Figure{Name: c.Name + "-modes", Caption: w.Text("modes.figure", named(c)), Charts: modeCharts(w, c)})
	}
	var papers []document.Chart
	for _, m := range c.Modes[:min(len(c.Modes), mostDrawn)] {
		if m.Plots != nil && m.Plots.Paper != nil && m.Failures > 1 {
			chart := components.PaperChart(w, m.Plots.Paper, w.LawName(m.Law))
			chart.Title = modeName(w, m)
			papers = append(papers, chart)
		}
	}
	blocks = append(blocks, inPairs(c.Name+"-mode-probability", w.Text("modes.papers", named(c)), papers)...)
	for _, m := range c.Modes {
		laws := components.LawsTable(w, m)
		laws.Caption, laws.Only = w.Text("modes.laws", named(c), words.Text("mode", modeName(w, m))), document.WorkbookOnly
		blocks = append(blocks, laws)
	}
	return blocks
}

func modeName(w *words.Writer, m *result.Component) string {
	return cmp.Or(m.Name, w.Text("modes.other"))
}

func modesTable(w *words.Writer, c *result.Component) document.Table {
	table := document.Table{Caption: w.Text("modes.caption", named(c)), Note: w.Text("modes.note", w.Confidence()), Columns: []document.Column{
		w.Label("modes.mode"), w.Column("column.failed", document.Count), w.Label("column.law"), w.Label("modes.shape"), w.Label("modes.pattern"),
		w.Label("column.mean_life"), w.Label("column.b10"),
	}}
	if r := c.Regression; r != nil && r.OfModes {
		table.Note += " " + w.Text("modes.at_service", words.Text("conditions", w.Conditions(r.At)))
	}
	failures := 0
	for _, m := range c.Modes {
		row := []document.Cell{show.Text(modeName(w, m)), show.Count(m.Failures), {}, {}, {}, {}, {}}
		failures += m.Failures
		if m.Regression != nil {
			row[2] = show.Text(w.LawName(m.Regression.Law))
		} else if m.Law != "" {
			row[2] = show.Text(w.LawName(m.Law))
		}
		if m.Pattern != "" {
			row[3], row[4] = show.Estimate(m.Fits["weibull"].Params["shape"]), show.Text(w.Text("modes.pattern."+m.Pattern))
		}
		if m.Pattern != "" && m.Regression != nil {
			row[3] = show.Estimate(m.Regression.Shape)
		}
		if h := m.Headline; h != nil {
			row[5], row[6] = show.Estimate(h.Mean), show.Estimate(h.B10)
		}
		table.Rows = append(table.Rows, row)
	}
	if all := c.AllModes; all != nil {
		table.Rows = append(table.Rows, []document.Cell{
			{Text: w.Text("modes.all"), Strong: true}, show.StrongCount(failures), {}, {}, {}, show.Estimate(all.Mean), show.Estimate(all.B10),
		})
	}
	return show.WithoutEmptyColumns(table)
}

func gainsTable(w *words.Writer, c *result.Component) document.Table {
	table := document.Table{Caption: w.Text("modes.gains", named(c)), Note: w.Text("modes.gains_note"), Columns: []document.Column{
		w.Label("modes.removed"), w.Label("column.mean_life"), w.Label("modes.mean_ratio"), w.Label("column.b10"), w.Label("modes.b10_ratio"),
	}}
	for _, m := range c.Modes {
		if g := m.Without; g != nil {
			table.Rows = append(table.Rows, []document.Cell{
				show.Text(modeName(w, m)), show.Estimate(g.Mean), show.Estimate(g.MeanRatio), show.Estimate(g.B10), show.Estimate(g.B10Ratio),
			})
		}
	}
	return table
}

// modeCharts show R(t) of each mode beside the whole, and of the whole without each.
func modeCharts(w *words.Writer, c *result.Component) []document.Chart {
	whole := c.AllModes.Reliability
	each, without := components.ReliabilityChart(w), components.ReliabilityChart(w)
	each.Title, without.Title = w.Text("modes.each"), w.Text("modes.without")
	each.Series = append(each.Series, show.Curve(w.Text("modes.all"), document.Line, whole, 0))
	without.Series = append(without.Series, each.Series[0])
	if c.Plots != nil && len(c.Plots.Observed.X) > 0 && c.Regression == nil {
		each.Series = append(each.Series, show.Curve(w.Text("series.observed"), document.Steps, c.Plots.Observed, 0))
	}
	for i, m := range c.Modes[:min(len(c.Modes), mostDrawn)] {
		if math.IsNaN(m.Reliability(0)) {
			continue // it has no estimate
		}
		own := result.Curve{X: whole.X}
		for _, t := range whole.X {
			own.Y = append(own.Y, m.Reliability(t))
		}
		each.Series = append(each.Series, show.Curve(modeName(w, m), document.Line, own, i+1))
		if m.Without != nil {
			without.Series = append(without.Series, show.Curve(w.Text("modes.less", words.Text("mode", modeName(w, m))), document.Line, m.Without.Reliability, i+1))
		}
	}
	// With two modes, the whole without one is just the other.
	if len(c.Modes) == 2 {
		return []document.Chart{each}
	}
	return []document.Chart{each, without}
}
