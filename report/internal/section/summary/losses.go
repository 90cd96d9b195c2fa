package summary

import (
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/fleet"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// The rows that the page on time and money has room for.
const rankedRows, listedRows = 6, 4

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
			ranking = fleet.CostliestFirst(ranking)
		}
		table := fleet.RankingTable(w, ranking, "")
		table.PDFRows = rankedRows
		blocks = append(blocks, w.Paragraph(document.Lead, "brief.ranking", extent(w, results)), table)
	}
	const mostOnSheet = 1000 // more would bury the rest of it, and the sheet of units has these columns
	lead := w.Paragraph(document.Lead, "money.units", extent(w, results))
	if len(units) > mostOnSheet {
		lead.Only = document.PDFOnly
	}
	if table := fleet.UnitCostTable(w, units, lead.Only, rankedRows); len(units) > 1 && len(table.Rows) > 0 {
		blocks = append(blocks, lead, table)
	}
	if len(work.DowntimeByReason) > 0 {
		table := fleet.ReasonsTable(w, work.DowntimeByReason)
		table.PDFRows = rankedRows
		blocks = append(blocks, w.Paragraph(document.Lead, "money.reasons", extent(w, results)), table)
	}
	blocks = slices.Concat(blocks, openJobs(w, work))
	return under(document.BriefPage{Title: w.Text("brief.losses")}, blocks...)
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
	if in.Downtime != nil && work.WaitingHours != nil && *in.Downtime > 0 && work.DowntimeByReason == nil { // which would say it better
		say("money.waiting", words.Number("hours", *work.WaitingHours), words.Text("share", w.WholePercent(*work.WaitingHours / *in.Downtime)))
	}
	if in.DowntimeCost != nil {
		say("money.downtime", words.Money("cost", *in.DowntimeCost))
	}
	if in.Cost != nil {
		say("brief.work.cost", words.Money("cost", *in.Cost))
	}
	if work.MedianRepair.Value != nil && work.LongJobs == nil { // or else page one has it
		say("brief.work.median", words.Hours("median", *work.MedianRepair.Value))
	}
	return strings.Join(sentences, " ")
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
	return slices.Concat([]document.Block{w.Paragraph(document.Lead, "brief.open")}, byAge(w, work.OpenByAge), []document.Block{show.WithoutEmptyColumns(table)})
}

func byAge(w *words.Writer, bands []result.AgeBand) []document.Block {
	var counts []string
	for _, b := range bands {
		key := "money.age.between"
		if b.FromDays == 0 {
			key = "money.age.up_to"
		} else if b.ToDays == 0 {
			key = "money.age.over"
		}
		if b.Jobs > 0 {
			counts = append(counts, w.Text(key, words.Count("n", b.Jobs), words.Count("from", b.FromDays), words.Count("to", b.ToDays)))
		}
	}
	if counts == nil {
		return nil
	}
	return []document.Block{w.Paragraph(document.Body, "money.age", words.Text("counts", strings.Join(counts, "; ")))}
}
