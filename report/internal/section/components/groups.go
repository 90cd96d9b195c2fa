package components

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// mostGroupsPlotted is how many curves can be told apart in one chart.
const mostGroupsPlotted = 6

func groupBlocks(w *words.Writer, c *result.Component) []document.Block {
	if len(c.Groups) == 0 {
		return nil
	}
	blocks := []document.Block{w.Paragraph(document.Lead, "groups.lead"), document.Paragraph{Text: ComparisonSentence(w, c)}, groupsTable(w, c)}
	if chart := groupsChart(w, c); len(chart.Series) > 0 {
		caption := w.Text("figure.groups", words.Text("name", c.Name))
		blocks = append(blocks, document.Figure{Name: c.Name + "-groups", Caption: caption, Charts: []document.Chart{chart}})
	}
	return blocks
}

// shortGroupBlocks give the outcome of the test, beside the curves if the groups differ.
func shortGroupBlocks(w *words.Writer, c *result.Component) []document.Block {
	if len(c.Groups) == 0 {
		return nil
	}
	var outcome document.Block = document.Paragraph{Text: ComparisonSentence(w, c)}
	if chart := groupsChart(w, c); len(chart.Series) > 0 && c.Comparison != nil && c.Comparison.Differ {
		caption := w.Text("figure.groups", words.Text("name", c.Name))
		outcome = document.Figure{Name: c.Name + "-groups", Caption: caption, Charts: []document.Chart{chart}, Beside: []document.Block{outcome}}
	}
	table := groupsTable(w, c)
	table.Only = document.WorkbookOnly
	return []document.Block{w.Paragraph(document.Lead, "groups.lead"), outcome, table}
}

func groupsTable(w *words.Writer, c *result.Component) document.Table {
	failedColumn, ratioColumn := document.Column{Format: document.Percent}, w.Label("groups.ratio")
	failed, ratios := map[string]result.Estimate{}, map[string]result.Estimate{}
	note := headlineNote(w, c.Groups)
	if test := c.Comparison; test != nil {
		for _, ratio := range test.Ratios {
			ratios[ratio.Group], ratioColumn.Header = ratio.Ratio, w.Text("groups.ratio_to", words.Text("group", ratio.To))
		}
		for _, share := range test.Failed {
			failed[share.Group] = share.Share
		}
		if test.Age != nil {
			failedColumn.Header = w.Text("groups.failed_by", words.Duration("age", *test.Age))
			note += " " + w.Text("groups.failed_note")
		}
	}
	table := document.Table{Caption: w.Text("groups.caption", words.Text("name", c.Name)), PDFRows: show.MostDetailed, Note: note, Columns: []document.Column{
		w.Label("column.group"), w.Column("column.failed", document.Count), w.Column("column.suspended", document.Count),
		failedColumn, w.Label("column.law"), w.Label("column.mean_life"), w.Label("column.b10"), ratioColumn,
	}}
	for _, g := range c.Groups {
		h, law := headlineOf(g), document.Cell{}
		if h.Mean.Value != nil || h.B10.Value != nil {
			law = show.Text(w.LawName(g.Law))
		}
		table.Rows = append(table.Rows, []document.Cell{
			show.Text(g.Name), show.Count(g.Failures), show.Count(g.Suspensions), show.Estimate(failed[g.Name]),
			law, show.Estimate(h.Mean), show.Estimate(h.B10), show.Estimate(ratios[g.Name]),
		})
	}
	return show.WithoutEmptyColumns(table)
}

// groupsChart draws each group's distribution, and its observed steps where there
// is room for them or nothing else to draw.
func groupsChart(w *words.Writer, c *result.Component) document.Chart {
	chart := ReliabilityChart(w)
	if c.Plots == nil {
		return chart
	}
	for i, g := range c.Groups[:min(len(c.Groups), mostGroupsPlotted)] {
		switch {
		case g.Plots == nil:
		case len(g.Plots.Reliability.X) == 0:
			chart.Series = append(chart.Series, show.Curve(g.Name, document.Steps, g.Plots.Observed, i+1))
		case len(c.Groups) <= 3:
			chart.Series = append(chart.Series, show.Curve(g.Name, document.Line, g.Plots.Reliability, i+1), show.Curve("", document.Steps, g.Plots.Observed, i+1))
		default:
			chart.Series = append(chart.Series, show.Curve(g.Name, document.Line, g.Plots.Reliability, i+1))
		}
	}
	chart.Series = append(chart.Series, show.Curve(w.Text("groups.pooled"), document.Line, c.Plots.Reliability, 0))
	return chart
}

// ComparisonSentence gives the outcome of the test that the groups share one
// distribution.
func ComparisonSentence(w *words.Writer, c *result.Component) string {
	test := c.Comparison
	if test == nil && c.Basis == "given" {
		return w.Text("groups.given")
	} else if test == nil {
		return w.Text("groups.no_test")
	}
	alike, differ := "groups.unproven", "groups.differ"
	if test.Test == "log_rank" {
		alike, differ = "groups.log_rank.unproven", "groups.log_rank.differ"
	}
	key := alike
	if test.MeansOnly {
		key = "groups.means_differ"
	} else if test.Differ {
		key = differ
	}
	sentence := w.Text(key, words.Text("name", c.Name), w.Confidence(), words.Number("statistic", test.Statistic), words.Text("p", w.PValue(test.PValue)))
	if test.FitsOnlyApart {
		sentence += " " + w.Text("groups.fits_apart", words.Text("law", w.LawName(test.Law)))
	}
	if len(test.Gaps) > 0 {
		sentence += " " + prose.Sentence(w, nil, test.Gaps...)
	}
	return sentence
}
