package workbook

import (
	"github.com/xuri/excelize/v2"

	"fleetlife/report/internal/picture"
)

// Heights of rows, in points.
const (
	plainRow = 15
	gapRow   = 9
)

// A writer streams one sheet, row after row. excelize gets only the merged cells and
// the page breaks: its stream writer takes those in constant time.
type writer struct {
	*book
	sheet  *sheet
	out    *excelize.StreamWriter
	at     int     // the next row
	height float64 // of the rows so far
}

func (b *book) stream(s *sheet) {
	out, err := b.file.NewStreamWriter(s.name)
	if b.check(err); b.err != nil {
		return
	}
	w := &writer{book: b, sheet: s, out: out}
	// Pages break between blocks, so that print does not cut through a chart.
	page := s.pageHeight()
	var pageTop, groupTop float64
	groupRow := 0
	for _, blk := range s.blocks {
		if w.at = blk.row; blk.write == nil {
			w.row(gapRow, nil)
		} else {
			blk.write(w)
		}
		if blk.keep {
			continue
		}
		if blk.write != nil && len(s.charts) > 0 && w.height-pageTop > page && groupTop > pageTop && groupRow <= s.charts[len(s.charts)-1].row {
			b.check(out.InsertPageBreak(cellName(0, groupRow)))
			pageTop = groupTop
		}
		groupRow, groupTop = w.at, w.height
	}
	w.compress()
	b.check(out.Flush())
}

// pieceSize is how many bytes of rows are compressed together.
const pieceSize = 1 << 19

// row writes the next row.
func (w *writer) row(height float64, cells []cell) {
	height = min(height, excelize.MaxRowHeight)
	if w.at >= excelize.TotalRows {
		w.check(excelize.ErrMaxRows)
	} else if len(cells) > excelize.MaxColumns {
		w.check(excelize.ErrColumnNumber)
	}
	if w.markup = appendRow(w.markup, w.at, height, cells); len(w.markup) >= pieceSize {
		w.compress()
	}
	w.at++
	w.height += max(height, gapRow)
}

func (w *writer) compress() {
	w.sheet.written, w.markup = append(w.sheet.written, w.deflater.start(w.markup)), w.markup[:0]
}

// text writes a row of running text, as wide as the sheet.
func (w *writer) text(text string, st style) {
	lines := lineCount(text, roleFonts[st.role], w.sheet.width())
	if w.sheet.list != nil || w.sheet == w.data {
		lines, st.nowrap = 1, true
	} else {
		w.mergeRight(0)
	}
	w.row(rowHeight(lines, roleFonts[st.role]), []cell{textCell(text, w.styles.id(st))})
}

// mergeRight joins the next row's cells from a column to the sheet's edge.
func (w *writer) mergeRight(column int) {
	if last := len(w.sheet.widths) - 1; column < last {
		w.check(w.out.MergeCell(cellName(column, w.at), cellName(last, w.at)))
	}
}

// lineCount estimates how Excel wraps text. Arial is about as wide as the
// report's own font.
func lineCount(text string, f picture.Font, width float64) int {
	const padding = 6
	return len(f.Wrap(text, max(0.97*width-padding, f.Size)))
}

func rowHeight(lines int, f picture.Font) float64 {
	return max(plainRow, float64(lines)*f.Size*1.25+3)
}
