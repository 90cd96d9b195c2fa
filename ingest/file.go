package ingest

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fleetlife/ingest/internal/book"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/spelling"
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

	guessed map[string]bool // what was guessed, and has been warned of
	// unnamed are the sheets of events that have no component.
	unnamed []Place
}

func (l *loader) readFile(src *source) {
	l.rank(src.path, "")
	b, err := book.Open(src.location, book.Options{
		Encoding: src.specs[0].encoding, Separator: src.specs[0].separator,
		Progress: func(done int64) { l.progress.reach(src, done) },
	})
	defer l.progress.reach(src, src.size)
	if err != nil {
		l.refuseFile(src, "", err)
		return
	}
	defer b.Close()
	if book.IsOwnReport(b) && src.found {
		return
	} else if book.IsOwnReport(b) {
		l.refuse(Message{Key: "own_report", Place: Place{File: src.path}})
		return
	}
	first := len(l.Tables)
	f := &fileReader{loader: l, source: src, book: b, format: b.Format(), headers: map[*inputSpec][]string{}, mapped: map[*columnSpec]bool{},
		guessed: map[string]bool{}}
	if f.readSheets() {
		f.checkSpecs()
	}
	file := File{Path: src.path, Location: src.location, Format: f.format}
	for _, t := range l.Tables[first:] {
		file.Rows += t.Rows
	}
	l.Files = append(l.Files, file)
}

func (l *loader) refuseFile(src *source, sheetName string, err error) {
	fault, ok := errors.AsType[*sheet.Fault](err)
	if !ok {
		fault = &sheet.Fault{Key: "unreadable_file", Detail: err.Error()}
	}
	m := Message{Key: fault.Key, Place: Place{File: src.path, Sheet: sheetName, Row: fault.Row}, Texts: texts{"detail": fault.Detail}}
	if src.found && (src.isStrayText() || fault.Key == "empty_file") {
		l.warn(Message{Key: "file_passed_over", Place: m.Place, Cause: &m})
		return
	}
	l.refuse(m)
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

// fileName is the file's name without its folder and extension.
func (f *fileReader) fileName() string {
	name := filepath.Base(f.source.location)
	return strings.TrimSuffix(name, filepath.Ext(name))
}
