package summary

import (
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/fleet"
	"fleetlife/report/internal/section/services"
	"fleetlife/report/internal/section/spares"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// actionRows is the most that a table on the page of what to do has.
const actionRows = 8

// leastChance of failing puts an installed part in the brief. The workbook has more.
const leastChance = 0.1

// whatToDo ends the brief. A logbook's runs on to a fourth page if it has to.
func whatToDo(w *words.Writer, results *result.Results, further furtherFindings) []document.Block {
	first := slices.Concat(further.signals, services.Due(w, results, actionRows), atRisk(w, results), toInspect(w, results))
	second := slices.Concat(repeats(w, results), toReplace(w, results), overhaul(w, results.Fleet), spares.StockBlocks(w, results), further.facts)
	if results.Fleet != nil && len(first) > 0 && len(second) > 0 {
		first = append(first, document.BriefPage{})
	}
	return under(document.BriefPage{Title: w.Text("brief.actions")}, slices.Concat(first, second)...)
}

func atRisk(w *words.Writer, results *result.Results) []document.Block {
	if results.Order == nil || len(results.Order.AtRisk) == 0 {
		return nil
	}
	table := document.Table{Columns: []document.Column{
		w.Label("column.unit"), w.Label("column.component"), w.Label("column.position"), w.Label("brief.at_risk.age"),
		w.Column("brief.at_risk.chance", document.Chance), w.Label("column.remark"),
	}}
	for _, part := range results.Order.AtRisk[:min(len(results.Order.AtRisk), actionRows)] {
		if part.Basis != "wear" && show.ValueOrNaN(part.Chance) < leastChance {
			continue
		}
		var remark string
		if part.Basis == "wear" {
			remark = w.Text("brief.at_risk.wear")
		} else if part.Age == nil {
			remark = w.Text("brief.at_risk.unknown_age")
		}
		table.Rows = append(table.Rows, []document.Cell{
			show.Text(part.Unit), show.Text(part.Component), show.Text(part.Position), show.Optional(part.Age), {Value: part.Chance.Value, Strong: true}, show.Text(remark),
		})
	}
	if len(table.Rows) == 0 {
		return nil
	}
	lead := w.Paragraph(document.Lead, "brief.at_risk.soon")
	if results.Outlook != nil {
		lead = w.Paragraph(document.Lead, "brief.at_risk", words.Horizon(results.Outlook))
	}
	return under(lead, show.WithoutEmptyColumns(table))
}

// toInspect lists the units that made the period's excess of failures, and those
// that now fail more than their peers.
func toInspect(w *words.Writer, results *result.Results) []document.Block {
	f := results.Fleet
	if f == nil {
		return nil
	}
	table := document.Table{PDFRows: actionRows, Note: w.Text("brief.inspect.usual"), Columns: []document.Column{
		w.Label("column.unit"), w.Label("brief.inspect.when"), w.Column("indicator.failures", document.Count), w.Label("units.expected"), w.Label("brief.inspect.parts"),
	}}
	add := func(unit, when string, failures int, expected *float64, parts []string) {
		table.Rows = append(table.Rows, []document.Cell{{Text: unit, Strong: true}, show.Text(when), show.Count(failures), show.Optional(expected), show.Text(strings.Join(parts, ", "))})
	}
	var allRecords string // needs no saying where there is no period
	if results.Period != nil {
		allRecords = w.Text("brief.all_records")
	}
	if p := results.Period; p != nil && p.Excess != nil {
		for _, u := range p.Excess.Units {
			if u.Blamed {
				add(u.Name, w.PeriodName(p.Period), u.Failures, &u.Usual, nil)
			}
		}
	}
	for _, u := range fleet.WorstFirst(f.Units) {
		var parts []string
		for _, part := range u.Leading {
			if part.Blamed {
				parts = append(parts, part.Name)
			}
		}
		if l := u.Lately; l != nil && l.Since == "" {
			add(u.Name, allRecords, l.Failures, &l.Usual, parts)
		} else if l != nil {
			add(u.Name, w.Text("brief.inspect.since", words.Text("month", w.ShortMonth(l.Day))), l.Failures, &l.Usual, parts)
		}
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return under(w.Paragraph(document.Lead, "brief.inspect"), show.WithoutEmptyColumns(table))
}

// toReplace lists the parts that are cheaper to replace before they fail. A field
// trial's findings have said so already.
func toReplace(w *words.Writer, results *result.Results) []document.Block {
	table := document.Table{PDFRows: actionRows, Columns: []document.Column{
		w.Label("column.component"), w.Label("brief.replace.age"), w.Column("brief.replace.saving", document.Percent),
	}}
	for _, c := range results.WorstFirst() {
		if r := c.Replacement; r != nil && r.Advised {
			table.Rows = append(table.Rows, []document.Cell{show.Text(c.Name), {Value: r.Age.Value, Strong: true}, show.Estimate(r.Saving)})
		}
	}
	if results.Fleet == nil || len(table.Rows) == 0 {
		return nil
	}
	return under(w.Paragraph(document.Lead, "brief.replace"), table)
}

// repeats lists the parts that failed again soon after their repair.
func repeats(w *words.Writer, results *result.Results) []document.Block {
	var places []result.Repeat
	if results.Period != nil {
		places = results.Period.Repeats
	} else if results.Fleet != nil {
		places = results.Fleet.Repeats
	}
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

func overhaul(w *words.Writer, f *result.Fleet) []document.Block {
	if f == nil {
		return nil
	}
	return under(w.Paragraph(document.Lead, "overhaul.heading"), fleet.OverhaulAdvice(w, f)...)
}
