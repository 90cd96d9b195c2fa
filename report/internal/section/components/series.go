package components

import (
	"strconv"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func seriesBlocks(w *words.Writer, c *result.Component) []document.Block {
	var blocks []document.Block
	if s := c.Series; s != nil {
		table := document.Table{Caption: w.Text("classes.caption", words.Text("name", c.Name)), Columns: []document.Column{
			w.Label("classes.from"), w.Label("classes.to"), w.Column("indicator.failures", document.Count), w.Column("classes.frequency", document.Probability),
		}}
		for _, class := range s.Classes {
			table.Rows = append(table.Rows, []document.Cell{show.Number(class.From), show.Number(class.To), show.Count(class.Count), show.Number(class.Frequency)})
		}
		if len(s.Classes) <= classesAcross {
			table = turnedAcross(w, table)
		}
		if s.Mean.Value != nil && s.SD.Value != nil && s.CV.Value != nil && s.Shift.Value != nil {
			table.Note = w.Text("classes.moments", words.Duration("mean", *s.Mean.Value), words.Duration("sd", *s.SD.Value),
				words.Number("cv", *s.CV.Value), words.Duration("shift", *s.Shift.Value))
		}
		if c.Suspensions > 0 {
			table.Note = strings.TrimSpace(table.Note + " " + w.Text("classes.censored"))
		}
		blocks = append(blocks, table)
	}
	if n := len(c.Outliers); n > 0 {
		var lives []string
		for _, t := range c.Outliers[:min(n, 10)] {
			lives = append(lives, w.Format(t, document.Significant))
		}
		blocks = append(blocks, w.Paragraph(document.Warning, "component.outliers", words.Count("n", n), words.Text("lives", strings.Join(lives, "; "))))
	}
	return blocks
}

// classesAcross is how many classes fit across a page.
const classesAcross = 10

// turnedAcross turns a table of classes on its side, as a series is printed.
func turnedAcross(w *words.Writer, down document.Table) document.Table {
	across := document.Table{Caption: down.Caption, Columns: []document.Column{w.Label("classes.class")}}
	for i := range down.Rows {
		across.Columns = append(across.Columns, document.Column{Header: strconv.Itoa(i + 1)})
	}
	for c, column := range down.Columns {
		row := []document.Cell{show.Text(column.Header)}
		for _, class := range down.Rows {
			class[c].Format = column.Format
			row = append(row, class[c])
		}
		across.Rows = append(across.Rows, row)
	}
	return across
}
