package table

import (
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
)

// askJobs stops a run with no study whose files repeat one another's jobs in a changed
// form, as by the days that each has been open. The logbook knows only unchanged rows for
// repeats. The first rows of each table are enough, as the jobs carried over are the oldest.
func askJobs(tables []*compared, problems *problem.Collector) {
	type job struct{ header, number, unit, date string }
	type place struct {
		table *compared
		row   sheet.Row
	}
	last, changed, same := map[job]place{}, 0, 0
	var ask problem.Message
	for _, t := range tables {
		unit, date := t.Layout.Column(schema.Unit), t.Layout.Column(schema.Date)
		for _, c := range t.Layout.Columns {
			if !c.MayBeJob || date == nil {
				continue
			}
			for _, row := range t.Layout.Body {
				j := job{c.Name(), textAt(row, c), textAt(row, unit), textAt(row, date)}
				before, seen := last[j]
				switch {
				case j.number == "" || layout.DataCells(row) == 0:
					continue
				case !seen || before.table.shown.File == t.shown.File:
				case layout.SameTexts(before.row, row):
					same++
				default:
					if changed++; changed == 1 {
						ask = problem.Message{Key: "job_in_two_files", Asks: "columns.job", Place: problem.Place{File: t.shown.File, Sheet: t.shown.Sheet, Row: row.Number},
							Texts: problem.Texts{"header": j.header, "value": j.number, "other": before.table.name()}}
					}
				}
				last[j] = place{t, row}
			}
		}
	}
	if changed > 1 && changed >= same {
		problems.Add(ask)
	}
}

func textAt(row sheet.Row, c *layout.Column) string {
	if c.From != "" {
		return c.Title
	} else if cell := layout.CellAt(row, c.Index); cell != nil {
		return layout.Text(cell)
	}
	return ""
}
