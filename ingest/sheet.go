package ingest

import (
	"bytes"
	"errors"
	"slices"
	"strconv"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
)

// A sheetReader holds a sheet's first rows back until they have shown its
// layout, and then lets the rest stream past.
type sheetReader struct {
	*fileReader
	key  sheetKey
	name string
	spec *inputSpec

	held      []sheet.Row
	heldBytes int
	table     *tableReader // nil while rows are held
	tables    []*tableReader
	panes     []*pane      // which take all further rows
	pane      *layout.Pane // if this reader has only those columns
}

// A layout is decided from this many rows, or bytes of them.
const (
	sampleRows  = 300
	sampleBytes = 4 << 20
)

// mostTables may stand one below another in a sheet.
const mostTables = 1000

var errNoTable = errors.New("the rest of the sheet is not a table")

func (s *sheetReader) read() error {
	merges, err := s.book.Read(s.key.sheet, s.visit)
	if _, known := s.lessons.merges[s.key]; err == nil && !known {
		s.lessons.merges[s.key] = merges
		s.overturned = s.overturned || s.isTouchedBy(merges)
	}
	return s.finish(err)
}

func (s *sheetReader) isTouchedBy(merges []sheet.Merge) bool {
	return slices.ContainsFunc(s.tables, func(t *tableReader) bool { return t.isTouchedBy(merges) }) ||
		slices.ContainsFunc(s.panes, func(p *pane) bool { return p.isTouchedBy(merges) })
}

// finish reads the rows still held, unless the stream ended with an error.
func (s *sheetReader) finish(err error) error {
	for err == nil && s.panes == nil && (len(s.held) > 0 || s.table == nil) {
		err = s.decide()
	}
	if s.table != nil {
		s.table.close()
	}
	for i := 0; err == nil && i < len(s.panes); i++ {
		err = s.panes[i].finish(s.panes[i].ended)
	}
	if err == errNoTable {
		return nil
	}
	return err
}

// A pane reads one of the tables that stand side by side.
type pane struct {
	*sheetReader
	ended error
}

func (s *sheetReader) visitPanes(row sheet.Row) error {
	for _, p := range s.panes {
		if part := p.pane.Cut(row); len(part.Cells) > 0 && p.ended == nil {
			if p.ended = p.visit(part); p.ended != nil && p.ended != errNoTable {
				return p.ended
			}
		}
	}
	return nil
}

func (s *sheetReader) visit(row sheet.Row) error {
	if s.panes != nil {
		return s.visitPanes(row)
	}
	if s.table != nil {
		if !s.table.read(row) {
			// Another table begins, perhaps under a title of its own.
			s.held = append(s.table.handOverTitles(), copyRow(row))
			s.table.close()
			s.table = nil
		}
		return nil
	}
	const titleRows = 10
	if row.Number < s.spec.headerRow-titleRows {
		return nil
	}
	s.held = append(s.held, copyRow(row))
	for _, cell := range row.Cells {
		s.heldBytes += 48 + len(cell.Text)
	}
	if len(s.held) < sampleRows && (s.heldBytes < sampleBytes || len(s.held) < titleRows) {
		return nil
	}
	return s.decide()
}

func copyRow(row sheet.Row) sheet.Row {
	row.Cells = slices.Clone(row.Cells)
	for i := range row.Cells {
		row.Cells[i].Text = bytes.Clone(row.Cells[i].Text)
	}
	return row
}

// decide finds the table in the rows held, and reads them.
func (s *sheetReader) decide() error {
	if len(s.tables) == mostTables {
		return &sheet.Fault{Key: "too_large.tables", Row: s.held[0].Number, Detail: strconv.Itoa(mostTables)}
	}
	settings := s.settings()
	sample := layout.Sample{Rows: s.held, Merges: s.lessons.merges[s.key], SheetName: s.name, FileName: s.fileName(), Sheets: s.sheets, Beside: s.pane != nil}
	if len(s.tables) > 0 {
		sample.Before = s.tables[len(s.tables)-1].layout
	} else if s.pane != nil {
		sample.Before = s.pane.Before
	}
	s.held, s.heldBytes = nil, 0
	found := layout.Find(sample, settings)
	if s.pane == nil {
		for _, columns := range layout.Panes(sample, settings, found) {
			s.panes = append(s.panes, &pane{sheetReader: &sheetReader{fileReader: s.fileReader, key: s.key, name: s.name, spec: s.spec, pane: &columns}})
		}
	}
	if s.panes != nil {
		return s.visitAll(sample.Rows)
	}
	s.noteHeaders(found)
	if found.Doubt != nil {
		s.decline(found, len(sample.Rows) > 0)
		return errNoTable
	}
	s.table = s.openTable(found)
	if s.source.original != nil && !s.warned {
		s.warned = true
		key := "copied_file"
		if s.table.dependsOnName() {
			key = "copied_file.read"
		}
		s.warn(Message{Key: key, Place: Place{File: s.source.path}, Texts: texts{"other": s.source.original.path}})
	}
	if s.source.original != nil && !s.table.dependsOnName() {
		t := &s.Tables[s.table.index]
		t.Kind, t.Notes, s.table = "", []Message{{Key: "copied_file", Texts: texts{"other": s.source.original.path}}}, nil
		return errNoTable
	}
	s.tables = append(s.tables, s.table)
	s.table.start()
	return s.visitAll(found.Body)
}

func (s *sheetReader) visitAll(rows []sheet.Row) error {
	for _, row := range rows {
		if err := s.visit(row); err != nil {
			return err
		}
	}
	return nil
}

func (s *sheetReader) decline(found *layout.Layout, hasRows bool) {
	t := Table{Sheet: s.name, HeaderRow: found.HeaderRow}
	why, level := Message{Key: found.Doubt.Key, Texts: found.Doubt.Texts}, found.Doubt.Level
	switch {
	case !hasRows && s.spec.headerRow == 0:
		why.Key = "sheet_passed_over.empty"
	case level == layout.NoRecords:
		t.HeaderRow = 0
	default:
		for _, c := range found.Columns {
			if c.From == "" {
				t.Columns = append(t.Columns, Column{Header: c.Name()})
			}
		}
	}
	if s.tables != nil && level == layout.NoRecords {
		why.Key, level, t.HeaderRow = "sheet_passed_over.rest", layout.MaybeRecords, found.HeaderRow
	} else if s.tables == nil && (s.spec.sheet != "" || s.name == "" && !s.spec.isPlain()) {
		// The study says that there are records here.
		if level = layout.Records; why.Code() == "sheet_passed_over" {
			why.Key = "no_header.named"
		}
	}
	s.passOver(t, why, level)
}

func (s *sheetReader) settings() layout.Settings {
	if s.pane != nil && s.pane.Settings != nil {
		return *s.pane.Settings
	}
	settings := layout.Settings{
		Table: s.spec.table, TimeUnitGiven: s.Study.timeUnitGiven, DateOrder: value.OrderNamed(s.spec.dateOrder),
		Shared: s.tables != nil || s.pane != nil || s.spec.sheet == "" && (len(s.book.Sheets()) > 1 || s.source.found),
	}
	if s.tables == nil {
		settings.HeaderRow = s.spec.headerRow
	}
	for _, c := range s.spec.columns {
		settings.Mappings = append(settings.Mappings, c.Mapping)
	}
	kinds, statuses := s.spec.ownWords("kind"), s.spec.ownWords("status")
	settings.IsKind = func(text []byte) bool { return kinds.meaning(text) != "" }
	settings.IsStatus = func(text []byte) bool { return statuses.meaning(text) != "" }
	return settings
}

func (s *sheetReader) noteHeaders(found *layout.Layout) {
	for _, c := range found.Columns {
		if c.Title != "" && c.From == "" && !slices.Contains(s.headers[s.spec], c.Title) {
			s.headers[s.spec] = append(s.headers[s.spec], c.Title)
		}
		for i := range s.spec.columns {
			if spec := &s.spec.columns[i]; c.From == "" && (c.IsCalled(spec.Header) || layout.Letter(c.Index) == spec.Header) ||
				spec.From != "" && (c.Field == spec.Field || spec.From == layout.FromHeaders && c.Of != "") {
				s.mapped[spec] = true
			}
		}
	}
}

func (s *sheetReader) ownName() string {
	return layout.Sample{SheetName: s.name, FileName: s.fileName()}.OwnName()
}
