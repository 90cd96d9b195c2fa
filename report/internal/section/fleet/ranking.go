package fleet

import (
	"cmp"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func rankingFigure(w *words.Writer, ranking []result.Burden) []document.Block {
	const mostBars = 12
	if len(ranking) < 2 {
		return nil
	}
	chart := document.Chart{Horizontal: true, Y: document.Axis{Label: w.Text("indicator.downtime"), Min: new(0.0)}}
	caption := w.Text("ranking.by_downtime")
	if ranking[0].Downtime == nil {
		chart.Y.Label, chart.Y.Whole, caption = w.Text("indicator.failures"), true, w.Text("ranking.by_failures")
	}
	bars := document.Series{Shape: document.Bars}
	for _, burden := range ranking[:min(len(ranking), mostBars)] {
		chart.Categories = append(chart.Categories, burdenName(w, burden))
		bars.Y = append(bars.Y, *cmp.Or(burden.Downtime, new(float64(burden.Failures))))
	}
	chart.Series = []document.Series{bars}
	return []document.Block{document.Figure{Name: "ranking", Caption: caption, Charts: []document.Chart{chart}}}
}

// RankingTable lists what each component cost the fleet.
func RankingTable(w *words.Writer, ranking []result.Burden, caption string) document.Table {
	share, format := "ranking.share.failures", document.Chance // one decimal, however small a share is
	if len(ranking) == 1 {
		format = document.Percent
	}
	if len(ranking) > 0 && ranking[0].Downtime != nil {
		share = "ranking.share.downtime"
	}
	table := document.Table{Caption: caption, PDFRows: show.MostDetailed, Columns: append([]document.Column{
		w.Label("column.component"), w.Column("indicator.failures", document.Count), w.Label("indicator.downtime"),
		w.Column(share, format),
	}, moneyColumns(w)...)}
	for _, burden := range ranking {
		table.Rows = append(table.Rows, append([]document.Cell{
			show.Text(burdenName(w, burden)), show.Count(burden.Failures), show.Optional(burden.Downtime), show.Number(burden.Share),
		}, moneyCells(burden.Cost, burden.DowntimeCost)...))
	}
	return tidySums(table)
}

func burdenName(w *words.Writer, b result.Burden) string {
	if b.WholeMachine {
		return w.Text("ranking.no_part")
	}
	return b.Name
}
