package ingest

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/spelling"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A fileReader reads the sheets of one file.
type fileReader struct {
	*loader
	source *source
	book   sheet.Book
	format string
	sheets []string // their names

	// What the study's entries met with, to tell which of them are mistaken.
	headers map[*inputSpec][]string
	mapped  map[*columnSpec]bool
	warned  bool // that the file is a copy

	guessed map[string]bool // the fields that were taken from a name
	// unnamed are the sheets of events that have no component.
	unnamed []Place
}

// readSheets reports whether the file could be read to its end.
func (f *fileReader) readSheets() bool {
	for _, info := range f.book.Sheets() {
		f.sheets = append(f.sheets, info.Name)
	}
	for i, info := range f.book.Sheets() {
		f.rank(f.source.path, info.Name)
		switch spec := f.specFor(info.Name); {
		case spec == nil:
			f.passOver(Table{Sheet: info.Name}, Message{Key: "sheet_passed_over.not_named"}, layout.NoRecords)
		case info.Hidden && spec.sheet == "":
			f.passOver(Table{Sheet: info.Name}, Message{Key: "sheet_passed_over.hidden"}, layout.MaybeRecords)
		default:
			s := &sheetReader{fileReader: f, key: sheetKey{f.source, i}, name: info.Name, spec: spec}
			if err := s.read(); err != nil {
				f.refuseFile(f.source, info.Name, err)
				return false
			}
		}
	}
	if len(f.unnamed) > 1 && f.unnamed[0].Sheet != f.unnamed[len(f.unnamed)-1].Sheet {
		f.warn(Message{Key: "name_unused.component", Place: f.unnamed[0]})
	}
	return true
}

// specFor returns the study's entry for a sheet, or nil if the entries name
// only other sheets. A text file has none to name.
func (f *fileReader) specFor(name string) *inputSpec {
	var general *inputSpec
	for _, spec := range f.source.specs {
		if name == "" || names.Key(spec.sheet) == names.Key(name) {
			return spec
		} else if spec.sheet == "" && general == nil {
			general = spec
		}
	}
	return general
}

// passOver lists a sheet that is not read, with the reason.
func (f *fileReader) passOver(t Table, why Message, level layout.Level) {
	t.File = f.source.path
	why.Place = Place{File: t.File, Sheet: t.Sheet, Row: t.HeaderRow}
	t.Notes = []Message{why}
	f.Tables = append(f.Tables, t)
	switch {
	case level == layout.Records && !f.source.isStrayText():
		f.refuse(why)
	case level != layout.NoRecords:
		f.warn(why)
		fallthrough
	default:
		f.unread = append(f.unread, why)
	}
}

// checkSpecs refuses the sheets and columns that the study names and the file
// does not have.
func (f *fileReader) checkSpecs() {
	for _, spec := range f.source.specs {
		lacks := func(key, name string, line int, known []string) {
			m := Message{Key: key, Place: Place{File: f.Study.File, Line: line}, Texts: texts{"value": name, "file": f.source.path}}
			if nearest := spelling.Nearest(name, known); nearest != "" {
				known = []string{nearest}
			}
			m.Texts["known"] = `"` + strings.Join(known[:min(len(known), 20)], `", "`) + `"`
			f.refuse(m)
		}
		if spec.sheet != "" && !slices.ContainsFunc(f.sheets, func(s string) bool { return s == "" || names.Key(s) == names.Key(spec.sheet) }) {
			lacks("unknown_sheet", spec.sheet, spec.line, f.sheets)
		}
		for i := range spec.columns {
			switch c := &spec.columns[i]; {
			case f.mapped[c] || f.headers[spec] == nil:
			case c.From != "" && !f.broken:
				f.refuse(Message{Key: "unknown_column.given", Place: Place{File: f.Study.File, Line: c.line}, Texts: texts{"field": c.Field, "file": f.source.path}})
			case !c.LeavesOut():
				lacks("unknown_column", c.Header, c.line, f.headers[spec])
			}
		}
	}
}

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
		s.overturned = s.overturned || slices.ContainsFunc(s.tables, func(t *tableReader) bool { return t.isTouchedBy(merges) })
	}
	for err == nil && (len(s.held) > 0 || s.table == nil) {
		err = s.decide()
	}
	if s.table != nil {
		s.table.close()
	}
	if err == errNoTable {
		return nil
	}
	return err
}

func (s *sheetReader) visit(row sheet.Row) error {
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
	sample := layout.Sample{Rows: s.held, Merges: s.lessons.merges[s.key], SheetName: s.name, FileName: s.fileName(), Sheets: s.sheets}
	if len(s.tables) > 0 {
		sample.Before = s.tables[len(s.tables)-1].layout
	}
	s.held, s.heldBytes = nil, 0
	found := layout.Find(sample, settings)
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
	for _, row := range found.Body {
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
	settings := layout.Settings{
		Table: s.spec.table, DateOrder: value.OrderNamed(s.spec.dateOrder),
		Shared: s.tables != nil || s.spec.sheet == "" && (len(s.book.Sheets()) > 1 || s.source.found),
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

// fileName is the file's name without its folder and extension.
func (f *fileReader) fileName() string {
	name := filepath.Base(f.source.location)
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// ownName is the sheet's name, or the file's if nobody named the sheet.
func (s *sheetReader) ownName() string {
	bare := strings.TrimRightFunc(s.name, func(r rune) bool { return unicode.IsDigit(r) || r == ' ' })
	if s.name == "" || vocab.DefaultSheet.Has([]byte(bare)) {
		return s.fileName()
	}
	return s.name
}
