package survey

import (
	"maps"
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// tallestHeader is in rows: groups, names, and units.
const tallestHeader = 3

// headerAt reads the rows from the i-th as a header, or returns nil if they
// cannot be one.
func headerAt(s Sample, i int, settings Settings) *Table {
	if settings.HeaderRow == 0 && !couldBeHeader(s.Rows[i], settings) {
		return nil
	}
	end := i + 1
	for end < len(s.Rows) && end-i < tallestHeader && continues(s.Rows[i:end], s.Rows[end]) {
		end++
	}
	t := &Table{Frame: Frame{HeaderRow: s.Rows[i].Number}, Columns: joinHeader(s.Rows[i:end], s.Merges)}
	if end > i+1 && layout.Recognised(s.Rows[i]) < min(2, layout.Recognised(s.Rows[i+1])) {
		t.HeaderRow++
	}
	if end < len(s.Rows) && isNumbering(s.Rows[end], len(t.Columns)) {
		end++
	}
	t.Header, t.Body = s.Rows[i:end], s.Rows[end:]
	for _, c := range t.Columns {
		c.mapped = slices.ContainsFunc(settings.Mappings, func(m schema.Mapping) bool { return c.IsCalled(m.Header) })
	}
	// A line of prose is not worth a look at what follows it.
	if t.known() == 0 && settings.HeaderRow == 0 && (len(t.Body) == 0 || layout.DataCells(t.Body[0]) == 0) {
		return nil
	}
	readContent(t, s.Later, settings)
	pairColumns(t)
	for _, c := range t.Columns {
		if len(c.Meanings) == 0 && c.Filled > 0 && !c.completes {
			c.mistyped, c.hints = vocab.Mistyped(c.Title), vocab.Hints(c.Title)
		}
	}
	const mostTitles = 10
	t.above = s.Rows[max(0, i-mostTitles) : i+t.HeaderRow-s.Rows[i].Number]
	t.Period = periodOf(t.titles(s))
	return t
}

// readContent looks at the values under the header.
func readContent(t *Table, later []sheet.Row, settings Settings) {
	// Enough rows to tell a column by, and fewer of a very wide sheet.
	budget := 12_000
	for _, row := range t.Body {
		if budget -= len(row.Cells); budget < 0 && row.Number != t.Body[0].Number {
			break
		} else if slices.ContainsFunc(t.Header, func(header sheet.Row) bool { return layout.SameTexts(row, header) }) {
			continue
		} else if layout.DataCells(row) == 0 && layout.IsHeader(row) || layout.Echoes(t.Header, row) {
			break
		}
		t.records = append(t.records, row)
	}
	t.later = later
	countValues(t, append(t.records, later...), settings)
}

// countValues makes the rows the table's records, and adds the columns that have values
// but no heading.
func countValues(t *Table, rows []sheet.Row, settings Settings) {
	byIndex := map[int32]*Column{}
	for _, c := range t.Columns {
		byIndex[c.Index] = c
	}
	t.records = rows
	for _, row := range t.records {
		for i := range row.Cells {
			cell := &row.Cells[i]
			if byIndex[cell.Column] == nil {
				byIndex[cell.Column] = newColumn(cell.Column)
			}
			byIndex[cell.Column].add(cell, settings)
		}
	}
	for _, c := range settings.setAside {
		delete(byIndex, c.Index)
	}
	t.Columns = sortedColumns(byIndex)
	for _, c := range t.Columns {
		c.series = &series{rows: t.records, column: c.Index}
	}
}

func sortedColumns(byIndex map[int32]*Column) []*Column {
	return slices.SortedFunc(maps.Values(byIndex), func(a, b *Column) int { return int(a.Index - b.Index) })
}

// couldBeHeader is false for a row with more numbers than a header has.
func couldBeHeader(row sheet.Row, settings Settings) bool {
	data := layout.DataCells(row)
	if data == 0 || layout.RunsAcross(row) || headsUnitNumbers(row) {
		return true
	}
	known := layout.Recognised(row)
	for i := range row.Cells {
		if layout.IsYear(row.Cells[i]) {
			data--
		} else if slices.ContainsFunc(settings.Mappings, func(m schema.Mapping) bool { return names.Key(m.Header) == names.Key(layout.Text(&row.Cells[i])) }) {
			known++
		}
	}
	return 3*data <= known
}

// continues reports whether a row is a further line of the header above it.
func continues(header []sheet.Row, row sheet.Row) bool {
	top, last := header[0], header[len(header)-1]
	if row.Number != last.Number+1 || len(header) > 1 && layout.SameTexts(row, top) {
		return false
	}
	if !slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return !isUnit(c) && !(c.Kind == sheet.Text && vocab.IsNothing(c.Text)) }) {
		return slices.ContainsFunc(row.Cells, isUnit)
	}
	if len(top.Cells) == 1 && top.Cells[0].Column <= row.Cells[0].Column {
		return false // a title
	} else if layout.RunsAcross(row) {
		return !layout.RunsAcross(last) && !headsDates(last, row)
	} else if layout.DataCells(row) > 0 {
		return false
	} else if layout.RunsAcross(last) && len(row.Cells) > 3 && slices.ContainsFunc(row.Cells[:3], func(c sheet.Cell) bool { return vocab.OtherMeasure.IsIn(string(c.Text)) }) {
		return true // "plan" and "actual" under each month
	}
	known, staggered := 0, row.Cells[0].Column != top.Cells[0].Column
	for _, cell := range row.Cells {
		above := layout.CellAt(last, cell.Column)
		if above == nil {
			staggered = true
		} else if isValueOf(above, cell) {
			return false
		}
		if isUnit(cell) || len(vocab.ReadHeader(string(cell.Text)).Meanings) > 0 || len(vocab.Mentions(string(cell.Text))) > 0 {
			known++
		}
	}
	return staggered && 2*known > len(row.Cells) || known >= 2 && known == len(row.Cells) && layout.IsHeader(row)
}

// headsDates reports whether a row's dates have headers of their own, as those
// of a record do. Months across share one, or have only their year above them.
func headsDates(header, row sheet.Row) bool {
	headed := map[string]bool{}
	for i := range row.Cells {
		_, isDate := layout.DateOf(&row.Cells[i])
		if above := layout.CellAt(header, row.Cells[i].Column); above != nil && (isDate || layout.IsData(&row.Cells[i])) {
			if meanings := vocab.ReadHeader(layout.Text(above)).Meanings; meanings[schema.InService]+meanings[schema.Retired]+meanings[schema.Restored]+meanings[schema.FailureDate] > 0 {
				return true
			}
			if text := layout.Text(above); value.FindPeriod(text).Year() == 0 && !strings.ContainsAny(text, "1234") {
				headed[text] = true
			}
		}
	}
	return len(headed) > 1 && layout.Recognised(header) > 1
}

func isUnit(cell sheet.Cell) bool {
	if cell.Kind != sheet.Text || layout.IsData(&cell) {
		return false
	}
	_, isRemark := vocab.ReadRemark(string(cell.Text))
	return isRemark
}

// isValueOf reports whether a cell is a kind or a status under such a header.
func isValueOf(header *sheet.Cell, cell sheet.Cell) bool {
	meanings := vocab.ReadHeader(layout.Text(header)).Meanings
	return meanings[schema.Kind] > 0 && vocab.Kind(cell.Text) != "" || meanings[schema.Status] > 0 && vocab.Status(cell.Text) != ""
}

// isNumbering recognises the row 1, 2, 3… that printed forms have under the
// header.
func isNumbering(row sheet.Row, columns int) bool {
	if len(row.Cells) != columns || columns < 3 {
		return false
	}
	for i := range row.Cells {
		if n, ok := layout.Number(&row.Cells[i]); !ok || n != float64(i+1) {
			return false
		}
	}
	return true
}

// joinHeader makes one column of the cells that stand above one another.
func joinHeader(rows []sheet.Row, merges []sheet.Merge) []*Column {
	byIndex := map[int32]*Column{}
	for _, row := range rows {
		for _, cell := range row.Cells {
			byIndex[cell.Column] = newColumn(cell.Column)
		}
	}
	columns := sortedColumns(byIndex)
	for _, c := range columns {
		for r := range rows {
			if cell := cellOver(rows[r:], c.Index, merges); cell != nil && !vocab.IsNothing(layout.AppendText(nil, cell)) {
				c.Parts = append(c.Parts, names.Tidy(layout.Text(cell)))
			}
		}
		c.readTitle(layout.CellAt(rows[0], c.Index) != nil)
	}
	return columns
}

// cellOver returns the first row's cell in a column, or the one that spans it.
// Text files keep no merges, so a heading spans the lower headings up to the
// next one.
func cellOver(rows []sheet.Row, column int32, merges []sheet.Merge) *sheet.Cell {
	row := rows[0]
	if cell := layout.CellAt(row, column); cell != nil || len(rows) == 1 {
		return cell
	}
	for i := range slices.Backward(row.Cells) {
		cell := &row.Cells[i]
		if cell.Column > column {
			continue
		}
		for _, m := range merges {
			if m.FirstRow == row.Number && m.FirstColumn == cell.Column {
				if m.LastColumn < column {
					return nil
				}
				return cell
			}
		}
		for between := cell.Column; between <= column; between++ {
			if layout.CellAt(rows[1], between) == nil {
				return nil
			}
		}
		return cell
	}
	return nil
}

// readTitle reads the cells of a column's heading together, or failing that the
// lowest that means something, in the unit that the others give.
func (c *Column) readTitle(ownsTop bool) {
	c.Title = strings.Join(c.Parts, " ")
	var words []string
	var remark vocab.Header
	for i, part := range c.Parts {
		// Under a heading that means nothing, "Hours" is a name and not a unit.
		if h, isRemark := vocab.ReadRemark(part); isRemark && i > 0 && len(vocab.ReadHeader(strings.Join(words, " ")).Meanings) > 0 {
			remark = h
		} else {
			words = append(words, part)
		}
	}
	if len(words) == 0 {
		return
	}
	top := vocab.ReadHeader(words[0])
	c.Header = vocab.ReadHeader(strings.Join(words, " "))
	if len(words) > 1 && (len(c.Meanings) == 0 || strings.ContainsAny(words[0], ",([")) {
		lowest := words[len(words)-1]
		if c.Header = vocab.ReadHeader(lowest + " " + words[0]); !c.IsKnown() {
			c.Header = vocab.ReadHeader(lowest)
		}
		if len(c.Meanings) == 0 && ownsTop {
			c.Header = top
		} else if len(c.Meanings) > 0 && len(top.Meanings) == 0 && !top.UnitApart && len(words) == len(c.Parts) {
			c.Title = lowest // under a title
		}
		if top.Meanings[schema.Cost] > 0 {
			remark.Unit = "money"
		} else if c.Unit == "" && (top.UnitApart || len(top.Meanings) > 0) && c.measuredIn(top.Unit) {
			c.Unit = top.Unit
		}
	}
	if remark.Unit != "" {
		c.Unit, c.Meanings = remark.Unit, maps.Clone(c.Meanings)
		maps.DeleteFunc(c.Meanings, func(meaning schema.Field, _ vocab.Match) bool { return !meaning.Measures(c.Unit) })
	} else if remark.DateOrder != "" || remark.One != "" {
		c.DateOrder, c.One = remark.DateOrder, remark.One
	}
}

func (c *Column) measuredIn(unit string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(c.Meanings)), func(m schema.Field) bool { return m.Measures(unit) })
}

// titles returns the texts that may say what the table covers, the nearest
// first.
func (f *Frame) titles(s Sample) []string {
	var texts []string
	for _, row := range slices.Backward(f.above) {
		var words []string
		for i := range row.Cells {
			words = append(words, layout.Text(&row.Cells[i]))
		}
		texts = append(texts, strings.Join(words, " "))
	}
	return append(texts, s.SheetName, s.FileName)
}

// periodOf takes the month and the year from the nearest texts that give them.
// If two texts name different months, as where a sheet was copied and its title
// left as it was, there is no month.
func periodOf(texts []string) value.Date {
	var period value.Date
	clash := false
	for i, text := range texts {
		p := value.FindPeriod(text)
		if period.Year == 0 {
			period.Year = p.Year()
		}
		// A workbook is often named for its latest month.
		if isFile := i == len(texts)-1 && texts[i-1] != ""; period.Month == 0 {
			period.Month = p.Month
		} else if p.Month != 0 && p.Month != period.Month && !isFile {
			clash = true
		}
	}
	if clash {
		period.Month = 0
	}
	return period
}
