package trials

import (
	"math"
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/components"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func factorBlocks(w *words.Writer, c *result.Component) []document.Block {
	r := c.Regression
	if r == nil {
		return nil
	}
	blocks := []document.Block{w.Heading("factors.heading", named(c)), document.Paragraph{Text: describeRegression(w, r)}}
	if r.SigmaDiffers && !r.OfModes {
		blocks = append(blocks, w.Paragraph(document.Warning, "factors.sigma_differs", words.Text("p", w.PValue(*r.CommonSigmaPValue))))
	}
	if len(r.Effects) > 0 {
		blocks = append(blocks, effectsTable(w, c))
	}
	blocks = append(append(blocks, serviceTable(w, c)), reliabilityBlocks(w, c)...)
	var charts []document.Chart
	for _, plot := range r.Stress {
		charts = append(charts, stressChart(w, plot))
	}
	caption := w.Text("factors.figure", named(c))
	if len(charts) > 1 {
		caption = w.Text("factors.figure_several", named(c))
	}
	blocks = append(blocks, inPairs(c.Name+"-life-stress", caption, charts)...)
	if r.Residuals != nil {
		paper := components.PaperChart(w, r.Residuals, w.LawName(r.Law))
		paper.X.Label = w.Text("factors.residual")
		scatter := document.Chart{
			X: document.Axis{Label: w.Text("factors.fitted"), Log: true}, Y: document.Axis{Label: w.Text("factors.residual"), Log: true}, Series: markSeries(w, r.Scatter),
		}
		if medians := slices.Concat(r.Scatter.Failed.X, r.Scatter.Suspended.X); len(medians) > 0 {
			ends := []float64{slices.Min(medians) / 1.1, slices.Max(medians) * 1.1}
			scatter.Series = append(scatter.Series, document.Series{Shape: document.Line, X: ends, Y: []float64{1, 1}})
		}
		blocks = append(blocks, document.Figure{Name: c.Name + "-residuals", Caption: w.Text("factors.residuals", named(c)), Charts: []document.Chart{paper, scatter}})
	}
	for i, m := range c.Modes {
		if m.Regression != nil {
			mode := &result.Component{Name: w.Text("factors.mode_name", named(c), words.Text("mode", modeName(w, m))), Regression: m.Regression}
			blocks = append(blocks, show.DetailedIf(i < mostDrawn, factorBlocks(w, mode))...)
		}
	}
	return blocks
}

// reliabilityBlocks give R(t) at the service conditions.
func reliabilityBlocks(w *words.Writer, c *result.Component) []document.Block {
	if len(c.Regression.Points) == 0 {
		return nil
	}
	caption := w.Text("factors.points", named(c))
	table := document.Table{Caption: caption, Columns: []document.Column{w.Label("factors.points.age"), w.Column("factors.points.reliability", document.Probability)}}
	for _, p := range c.Regression.Points {
		table.Rows = append(table.Rows, []document.Cell{show.Number(p.T), show.Estimate(p.Reliability)})
	}
	return []document.Block{table, document.Figure{Name: c.Name + "-service-reliability", Caption: caption, Charts: []document.Chart{serviceChart(w, c.Regression)}}}
}

func serviceChart(w *words.Writer, r *result.Regression) document.Chart {
	chart, band := components.ReliabilityChart(w), show.Curve(w.Text("series.bounds", w.Confidence()), document.Band, r.Lower, 0)
	band.Upper = r.Upper.Y
	chart.Series = []document.Series{band}
	if len(r.Reliability.X) > 0 {
		chart.Series = append(chart.Series, show.Curve(w.Conditions(r.At), document.Line, r.Reliability, 0))
	}
	return chart
}

func describeRegression(w *words.Writer, r *result.Regression) string {
	lead := "factors.lead"
	if r.Carried {
		lead = "factors.carried"
	}
	sentences := []string{w.Text(lead, words.Text("law", w.LawName(r.Law)), words.Count("failures", r.Failures), words.Count("suspensions", r.Suspensions))}
	if r.OfModes {
		sentences = []string{w.Text("factors.of_modes")}
	}
	for _, at := range r.At {
		if at.Coefficient != nil {
			sentences = append(sentences, w.Text("factors.known", words.Text("factor", at.Factor), words.Number("value", *at.Coefficient)))
		}
	}
	if r.Units > 0 {
		sentences = append(sentences, w.Text("factors.units", words.Count("n", r.Units)))
	}
	if len(r.Rivals) > 0 && !r.OfModes {
		var names []string
		for _, rival := range r.Rivals {
			names = append(names, w.LawName(rival))
		}
		sentences = append(sentences, w.Text("factors.rivals", words.Text("laws", strings.Join(names, ", "))))
	}
	if r.CommonSigmaPValue != nil && !r.SigmaDiffers && !r.OfModes {
		sentences = append(sentences, w.Text("factors.sigma_common", words.Text("p", w.PValue(*r.CommonSigmaPValue))))
	}
	return strings.Join(sentences, " ")
}

func effectsTable(w *words.Writer, c *result.Component) document.Table {
	table := document.Table{Caption: w.Text("factors.effects", named(c)), Columns: []document.Column{
		w.Label("factors.factor"), w.Label("factors.compared"), w.Label("factors.ratio"),
		{Header: w.Text("factors.coefficient"), Mixed: true}, w.Column("column.p_value", document.PValue), w.Label("factors.direction"),
	}}
	notes := []string{w.Text("factors.rule", w.Confidence())}
	if c.Regression.OfModes {
		notes = append(notes, w.Text("factors.pooled_modes"))
	}
	for _, e := range c.Regression.Effects {
		if note := w.Text("relation."+e.Relation, words.Text("factor", e.Factor)); !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
		table.Rows = append(table.Rows, []document.Cell{
			show.Text(e.Factor), show.Text(w.Text("factors.change", words.Compared(&e))), show.Estimate(e.LifeRatio), show.Estimate(e.Coefficient), show.Number(e.PValue), show.Text(w.Text("factors.direction." + e.Direction)),
		})
	}
	table.Note = strings.Join(notes, " ")
	return table
}

func serviceTable(w *words.Writer, c *result.Component) document.Table {
	r := c.Regression
	var notes []string
	for _, at := range r.At {
		if at.Assumed && at.Value != nil {
			notes = append(notes, w.Text("factors.assumed_value", words.Text("factor", at.Factor)))
		} else if at.Assumed {
			notes = append(notes, w.Text("factors.assumed_level", words.Text("factor", at.Factor)))
		} else if at.Extrapolated {
			notes = append(notes, w.Text("factors.extrapolated", words.Text("factor", at.Factor)))
		}
	}
	table := document.Table{
		Caption: w.Text("factors.service", named(c), words.Text("conditions", w.Conditions(r.At))), Note: strings.Join(notes, " "),
		Columns: []document.Column{
			w.Label("column.mean_life"), w.Label("factors.median"), w.Label("column.b10"), w.Label("factors.sigma"),
			w.Label("factors.intercept"), w.Column("laws.log_likelihood", document.Hundredths),
		},
		Rows: [][]document.Cell{{show.Estimate(r.Mean), show.Estimate(r.Median), show.Estimate(r.B10), {}, {}, {}}},
	}
	if row := table.Rows[0]; r.Carried {
		row[3] = show.Estimate(r.Sigma)
	} else if !r.OfModes {
		row[3], row[4], row[5] = show.Estimate(r.Sigma), show.Optional(r.Intercept), show.Number(r.LogLikelihood)
	}
	return show.WithoutEmptyColumns(table)
}

func markSeries(w *words.Writer, marks result.LifeMarks) []document.Series {
	series := []document.Series{show.Curve(w.Text("series.failures"), document.Points, marks.Failed, 1)}
	if len(marks.Suspended.X) > 0 {
		series = append(series, show.Curve(w.Text("factors.suspended"), document.Points, marks.Suspended, 7))
	}
	return series
}

func stressChart(w *words.Writer, plot result.StressPlot) document.Chart {
	chart := document.Chart{X: document.Axis{Label: plot.Factor, Log: plot.Relation == "power"}, Y: document.Axis{Label: w.Text("factors.life"), Log: true}}
	if plot.Levels != nil {
		plot = overLevels(plot)
		chart.X.Min, chart.X.Max = new(-0.5), new(float64(len(plot.Levels))-0.5)
		for i, level := range plot.Levels {
			chart.X.Ticks = append(chart.X.Ticks, document.Tick{At: float64(i), Label: level})
		}
	} else {
		// Lives at the extreme conditions would otherwise sit on the frame.
		from, to := plot.Median.X[0], plot.Median.X[len(plot.Median.X)-1]
		chart.X.Min, chart.X.Max = new(from-(to-from)/20), new(to+(to-from)/20)
		if chart.X.Log {
			chart.X.Min, chart.X.Max = new(from/math.Pow(to/from, 0.05)), new(to*math.Pow(to/from, 0.05))
		}
	}
	band := show.Curve(w.Text("series.bounds", w.Confidence()), document.Band, plot.Lower, 0)
	band.Upper = plot.Upper.Y
	chart.Series = append([]document.Series{
		band, show.Curve(w.Text("factors.median_line"), document.Line, plot.Median, 0), show.Curve(w.Text("factors.b10_line"), document.Line, plot.B10, 2),
	}, markSeries(w, plot.Lives)...)
	return chart
}

// overLevels draws each level's figures as a short bar, and spreads its lives
// across that so that they do not hide one another.
func overLevels(plot result.StressPlot) result.StressPlot {
	const half = 0.3
	for _, c := range []*result.Curve{&plot.Median, &plot.Lower, &plot.Upper, &plot.B10} {
		var bars result.Curve
		for i, x := range c.X {
			bars.X, bars.Y = append(bars.X, x-half, x+half, x+0.5), append(bars.Y, c.Y[i], c.Y[i], math.NaN())
		}
		*c = bars
	}
	for _, c := range []*result.Curve{&plot.Lives.Failed, &plot.Lives.Suspended} {
		c.X = slices.Clone(c.X)
		for i := range c.X {
			_, turn := math.Modf(float64(i+1) * math.Phi)
			c.X[i] += 1.6 * half * (turn - 0.5)
		}
	}
	return plot
}
