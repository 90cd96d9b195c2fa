package report

import (
	"bufio"
	"bytes"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// mostLivesOnSheet is how many derived lives the workbook lists. More go to
// lives.csv.
const mostLivesOnSheet = 50_000

func (b *builder) livesBlocks() []document.Block {
	if n := b.results.LifeCount; n == 0 {
		return nil
	} else if n > mostLivesOnSheet {
		return []document.Block{b.paragraph(document.Note, "lives.in_csv", count("n", n))}
	}
	table := document.Table{
		Caption: b.text("lives.caption"), Sheet: b.text("sheet.lives"), Only: document.WorkbookOnly,
		Columns: []document.Column{
			b.label("column.component"), b.label("column.unit"), b.label("column.position"),
			b.label("lives.start"), b.label("lives.end"), b.label("lives.life"), b.label("lives.entry"),
			b.label("lives.status"), b.label("lives.opened"), b.label("lives.closed"),
		},
	}
	status := map[string]string{
		"failed": b.text("lives.failed"), "suspended": b.text("lives.suspended"), "unknown_age": b.text("lives.unknown_age"),
	}
	first, last := b.text("lives.records_start"), b.text("lives.records_end")
	row := func(p compute.Place, otherwise string) document.Cell {
		if p.File == "" {
			return textCell(otherwise)
		}
		return textCell(b.place(p))
	}
	for l := range b.results.Lives {
		cells := []document.Cell{
			textCell(l.Component), textCell(l.Unit), textCell(l.Position), numberCell(l.Start), numberCell(l.End), {}, {},
			textCell(status[l.Status]), row(l.Opened, first), row(l.Closed, last),
		}
		if l.Status != "unknown_age" {
			cells[5] = numberCell(l.Age)
		}
		if l.Entry > 0 {
			cells[6] = numberCell(l.Entry)
		}
		table.Rows = append(table.Rows, cells)
	}
	return []document.Block{withoutEmptyColumns(table)}
}

// livesFile lists the lives that are too many for the workbook.
func (r *Reporter) livesFile(results *compute.Results) []File {
	if results.LifeCount <= mostLivesOnSheet || !slices.Contains(r.layout.Sections, "data") {
		return nil
	}
	return []File{{"lives.csv", func(w io.Writer) error { return writeLives(w, results.Lives) }}}
}

// writeBuffer is the size in which long files go to the disk.
const writeBuffer = 1 << 18

func writeLives(w io.Writer, lives iter.Seq[compute.DerivedLife]) error {
	buffered := bufio.NewWriterSize(w, writeBuffer)
	buffered.WriteString("\ufeffcomponent,unit,position,start,end,life,entry,status,first_row,last_row\n")
	var rows rowWriter
	for l := range lives {
		out := buffered.AvailableBuffer()
		for _, text := range []string{l.Component, l.Unit, l.Position} {
			out = append(appendText(out, text), ',')
		}
		out = append(appendNumber(append(appendNumber(out, l.Start), ','), l.End), ',')
		if l.Status == "unknown_age" {
			out = append(out, ',')
		} else {
			out = appendNumber(append(appendNumber(out, l.Age), ','), l.Entry)
		}
		out = append(append(append(out, ','), l.Status...), ',')
		out = append(rows.append(append(rows.append(out, l.Opened), ','), l.Closed), '\n')
		if _, err := buffered.Write(out); err != nil {
			return err
		}
	}
	return buffered.Flush()
}

// appendNumber keeps twelve digits, which hides the rounding left by
// subtracting one meter from another.
func appendNumber(out []byte, v float64) []byte { return strconv.AppendFloat(out, v, 'g', 12, 64) }

// A rowWriter writes places as log.xlsx[May]:17. It keeps the field of the last
// sheet, which is mostly the next one too.
type rowWriter struct {
	file, sheet string
	start, end  []byte // of the field, around the row's number
}

func (w *rowWriter) append(out []byte, p compute.Place) []byte {
	if p.File == "" {
		return out
	}
	if p.File != w.file || p.Sheet != w.sheet {
		name := p.File
		if p.Sheet != "" {
			name += "[" + p.Sheet + "]"
		}
		field := appendText(nil, name+":")
		colon := bytes.LastIndexByte(field, ':') + 1
		*w = rowWriter{p.File, p.Sheet, field[:colon], field[colon:]}
	}
	return append(strconv.AppendInt(append(out, w.start...), int64(p.Row), 10), w.end...)
}

// appendText writes a CSV field that a spreadsheet will not run as a formula.
func appendText(out []byte, text string) []byte {
	if text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0 {
		text = "'" + text
	}
	if !strings.ContainsAny(text, ",;\"\t\r\n") {
		return append(out, text...)
	}
	return append(append(append(out, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}
