// Package services lays out the schedule of maintenance: what is overdue, what is
// due next, how well it has been kept, and the plan of the coming months.
package services

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// Blocks are the fleet section's part on services.
func Blocks(w *words.Writer, results *result.Results) []document.Block {
	if len(results.Services) == 0 {
		return nil
	}
	blocks := []document.Block{w.Heading("services.heading"), keptTable(w, results.Services)}
	if all := soonestFirst(results); len(all) > 0 {
		table := dueTable(w, all)
		table.Caption, table.Sheet, table.PDFRows, table.Note = w.Text("services.due.caption"), w.Text("sheet.services"), show.MostDetailed, w.Text("services.due.note")
		blocks = append(blocks, table)
	}
	if len(results.ServicePlan) > 0 {
		blocks = append(blocks, planTable(w, results.ServicePlan))
	}
	return blocks
}

// A due is one service of one unit.
type due struct {
	service string
	result.ServiceDue
}

// soonestFirst puts the overdue first, and those that cannot be told last.
func soonestFirst(results *result.Results) (all []due) {
	for _, s := range results.Services {
		for _, u := range s.Units {
			all = append(all, due{s.Name, u})
		}
	}
	order := func(d due) []float64 {
		never := new(math.Inf(1))
		if d.Overdue {
			return []float64{0, *cmp.Or(d.DaysLeft, never), *cmp.Or(d.Left, never)}
		}
		return []float64{1, *cmp.Or(d.DaysLeft, never), *cmp.Or(d.Left, never)}
	}
	slices.SortStableFunc(all, func(a, b due) int { return slices.Compare(order(a), order(b)) })
	return all
}

func dueTable(w *words.Writer, dues []due) document.Table {
	table := document.Table{Columns: []document.Column{
		w.Label("column.unit"), w.Label("services.service"), w.Column("services.left", document.Count), w.Label("services.date"), w.Label("column.remark"),
	}}
	for _, d := range dues {
		table.Rows = append(table.Rows, []document.Cell{
			{Text: d.Unit, Strong: d.Overdue}, show.Text(d.service), {Value: d.Left, Strong: d.Overdue && d.Left != nil}, {Date: d.Day}, show.Text(remark(w, d)),
		})
	}
	return show.WithoutEmptyColumns(table)
}

func remark(w *words.Writer, d due) string {
	switch unknown := d.Left == nil && d.DaysLeft == nil; {
	case d.Overdue && unknown:
		return w.Text("services.remark.never")
	case d.Overdue:
		return w.Text("services.remark.overdue")
	case unknown:
		return w.Text("services.remark.unknown")
	case d.DaysLeft != nil && *d.DaysLeft < 0:
		return w.Text("services.remark.read_meter")
	}
	return ""
}

func keptTable(w *words.Writer, services []result.Service) document.Table {
	table := document.Table{Caption: w.Text("services.kept.caption"), Note: w.Text("services.kept.note"), Columns: []document.Column{
		w.Label("services.service"), w.Column("services.every", document.Count), w.Column("services.every_days", document.Count),
		w.Column("services.intervals", document.Count), w.Column("services.late", document.Count), w.Column("services.on_time", document.Percent),
	}}
	given := func(interval float64) document.Cell {
		if interval == 0 {
			return document.Cell{}
		}
		return show.Number(interval)
	}
	for _, s := range services {
		table.Rows = append(table.Rows, []document.Cell{
			show.Text(s.Name), given(s.Every), given(s.EveryDays), show.Count(s.Intervals), show.Count(s.Late), show.Optional(s.OnTime),
		})
	}
	return show.WithoutEmptyColumns(table)
}

func planTable(w *words.Writer, plan []result.PlannedService) document.Table {
	table := document.Table{
		Caption: w.Text("services.plan.caption"), Note: w.Text("services.plan.note"), Sheet: w.Text("sheet.service_plan"), Only: document.WorkbookOnly,
		Columns: []document.Column{w.Label("column.month"), w.Label("services.date"), w.Label("column.unit"), w.Label("services.service"), w.Column("axis.meter", document.Count)},
	}
	for _, p := range plan {
		table.Rows = append(table.Rows, []document.Cell{
			{Date: p.Day.AddDate(0, 0, 1-p.Day.Day()), MonthOnly: true}, {Date: p.Day}, show.Text(p.Unit), show.Text(p.Service), show.Optional(p.Meter),
		})
	}
	return show.WithoutEmptyColumns(table)
}

// nextOfEach has each unit once, with the service that it needs first.
func nextOfEach(results *result.Results) []due {
	return slices.DeleteFunc(soonestFirst(results), func(d due) bool { return !d.Next })
}

// Overdue is page one's line on the units that are behind their schedule.
func Overdue(w *words.Writer, results *result.Results) []document.Block {
	next := nextOfEach(results)
	if len(next) == 0 {
		return nil
	}
	var items []string
	for _, d := range next {
		key, by := "services.overdue.never", words.Text("by", "")
		switch {
		case !d.Overdue:
			continue
		case d.Left != nil && *d.Left < 0:
			key, by = "services.overdue.by", words.Text("by", w.Format(math.Ceil(-*d.Left-1e-6), document.Count)+"\u00a0"+w.TimeUnit)
		case d.DaysLeft != nil:
			key, by = "services.overdue.by_days", words.Count("by", int(math.Ceil(-*d.DaysLeft)))
		}
		items = append(items, w.Text(key, words.Text("unit", d.Unit), words.Text("service", d.service), by))
	}
	line := w.Paragraph(document.Body, "services.overdue.none")
	if len(items) > 0 {
		line.Text = w.FewNames(items) + "."
	}
	return []document.Block{w.Paragraph(document.Lead, "services.overdue"), line}
}

// Due is the brief's table of each unit's next service, in at most so many rows.
func Due(w *words.Writer, results *result.Results, rows int) []document.Block {
	next := nextOfEach(results)
	if len(next) == 0 {
		return nil
	}
	table := dueTable(w, next)
	var shares []string
	for _, s := range results.Services {
		if s.OnTime != nil {
			shares = append(shares, w.Text("services.on_time.one", words.Text("service", s.Name), words.Text("share", w.WholePercent(*s.OnTime)), words.Count("n", s.Intervals)))
		}
	}
	if table.PDFRows = rows; len(shares) > 0 {
		table.Note = w.Text("services.on_time.all", words.Text("shares", strings.Join(shares, "; ")))
	}
	return []document.Block{w.Paragraph(document.Lead, "services.next"), table}
}
