package summary

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/fleet"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// The rows that the page on time and money has room for.
const rankedRows, listedRows = 8, 5

// losses is the page on where time and money went.
func losses(w *words.Writer, results *result.Results) []document.Block {
	in, work, ranking, units := results.Fleet.Indicators, results.Fleet.Workload, results.Fleet.Ranking, results.Fleet.Units
	if p := results.Period; p != nil {
		in, work, ranking, units = p.Indicators, p.Workload, p.Ranking, p.Units
	}
	var blocks []document.Block
	if tiles := workTiles(w, results); len(tiles) > 0 {
		blocks = append(blocks, tiles)
	}
	if text := workText(w, in, work); text != "" {
		blocks = append(blocks, document.Paragraph{Text: text})
	}
	if len(ranking) > 1 {
		if results.RankedBy == "cost" { // as the findings are
			ranking = slices.SortedStableFunc(slices.Values(ranking), func(x, y result.Burden) int { return cmp.Compare(amount(y.Cost), amount(x.Cost)) })
		}
		table := fleet.RankingTable(w, ranking, "")
		table.PDFRows = rankedRows
		blocks = append(blocks, w.Paragraph(document.Lead, "brief.ranking", extent(w, results)), table)
	}
	unnamed := slices.ContainsFunc(ranking, func(b result.Burden) bool { return b.WholeMachine && 2*b.Failures > in.Failures })
	if table := unitsByLoss(w, units); (len(ranking) < 2 || unnamed) && len(units) > 1 && len(table.Rows) > 0 {
		blocks = append(blocks, w.Paragraph(document.Lead, "brief.units", extent(w, results)), table)
	}
	blocks = slices.Concat(blocks, repeats(w, work.Repeats), openJobs(w, work))
	return under(document.BriefPage{Title: w.Text("brief.losses")}, blocks...)
}

func amount(v *float64) float64 { return *cmp.Or(v, new(0.0)) }

// unitsByLoss stands in for the components, where most failures name none.
func unitsByLoss(w *words.Writer, units []result.UnitIndicators) document.Table {
	table := document.Table{Columns: []document.Column{
		w.Label("column.unit"), w.Column("indicator.failures", document.Count), w.Label("indicator.downtime"), w.Label("indicator.mttr"), w.Column("indicator.cost", document.Money),
	}}
	units = slices.SortedStableFunc(slices.Values(units), func(x, y result.UnitIndicators) int {
		return cmp.Or(cmp.Compare(amount(y.Downtime), amount(x.Downtime)), cmp.Compare(amount(y.Cost), amount(x.Cost)), cmp.Compare(y.Failures, x.Failures))
	})
	for _, u := range units[:min(len(units), rankedRows)] {
		if u.Failures > 0 {
			table.Rows = append(table.Rows, []document.Cell{show.Text(u.Name), show.Count(u.Failures), show.Optional(u.Downtime), show.Optional(u.MTTR.Value), show.Optional(u.Cost)})
		}
	}
	return show.WithoutEmptyColumns(table)
}

func workText(w *words.Writer, in result.Indicators, work result.Workload) string {
	var sentences []string
	say := func(key string, args ...words.Arg) { sentences = append(sentences, w.Text(key, args...)) }
	if in.PlannedShare.Value != nil && work.PlannedHours != nil && work.UnplannedHours != nil {
		say("brief.work.hours", words.Number("unplanned", *work.UnplannedHours), words.Number("planned", *work.PlannedHours))
	} else if in.PlannedShare.Value != nil {
		say("brief.work.jobs", words.Count("planned", work.PlannedJobs))
	}
	if in.Downtime != nil {
		say("brief.work.downtime", words.Number("hours", *in.Downtime))
	}
	if in.Cost != nil {
		say("brief.work.cost", words.Formatted("cost", *in.Cost, document.Money))
	}
	if work.MedianRepair.Value != nil && work.LongJobs == nil { // or else page one has it
		say("brief.work.median", words.Hours("median", *work.MedianRepair.Value))
	}
	return strings.Join(sentences, " ")
}

func repeats(w *words.Writer, places []result.Repeat) []document.Block {
	if len(places) == 0 {
		return nil
	}
	table := document.Table{PDFRows: listedRows, Columns: []document.Column{
		w.Label("column.unit"), w.Label("column.component"), w.Label("column.position"), w.Column("indicator.repeat_failures", document.Count),
	}}
	for _, r := range places {
		table.Rows = append(table.Rows, []document.Cell{show.Text(r.Unit), show.Text(r.Component), show.Text(r.Position), show.Count(r.Failures)})
	}
	return under(w.Paragraph(document.Lead, "brief.repeats"), show.WithoutEmptyColumns(table))
}

func openJobs(w *words.Writer, work result.Workload) []document.Block {
	if len(work.Unfinished) == 0 {
		return nil
	}
	table := document.Table{PDFRows: listedRows, Columns: []document.Column{
		w.Label("column.unit"), w.Label("column.component"), w.Label("brief.open.since"), w.Column("brief.open.days", document.Count), w.Label("column.remark"),
	}}
	for _, job := range work.Unfinished {
		row := []document.Cell{show.Text(job.Unit), show.Text(job.Component), {Date: job.Day}, {}, show.Text(w.Text("brief.open.down"))}
		if !job.Day.IsZero() {
			row[3] = show.Number(job.Days)
		}
		if job.RanSince {
			row[4] = show.Text(w.Text("brief.open.ran_since"))
		}
		table.Rows = append(table.Rows, row)
	}
	if down := work.AvailabilityIfDown.Value; down != nil {
		table.Note = w.Text("brief.open.if_down", words.Percent("availability", *down))
	}
	return under(w.Paragraph(document.Lead, "brief.open"), show.WithoutEmptyColumns(table))
}
