package table

import (
	"errors"
	"slices"

	"fleetlife/ingest/internal/book"
	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/spelling"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/record"
)

// A fileReader reads the sheets of one file.
type fileReader struct {
	pass   *pass
	source *source.File
	book   sheet.Book
	format string
	sheets []string // their names

	// What the study's entries met with, to tell which of them are mistaken.
	headers map[*study.Input][]string
	mapped  map[*study.Column]bool
	warned  bool // that the file is a copy

	guessed map[schema.Field]bool // what was guessed, and has been warned of
	// unnamed are the sheets of events that have no component.
	unnamed []problem.Place
}

func readFile(p *pass, src *source.File, progress *source.Progress) {
	p.problems.Rank(src.Path, "")
	b, err := book.Open(src.Location, book.Options{
		Encoding: src.Specs[0].Encoding, Separator: src.Specs[0].Separator, Member: src.Member,
		Progress: func(done int64) { progress.Reach(src, done) },
	})
	defer progress.Reach(src, src.Size)
	if err != nil {
		refuseFile(p.problems, src, "", err)
		return
	}
	defer b.Close()
	if book.IsOwnReport(b) && src.Found {
		return
	} else if book.IsOwnReport(b) {
		p.problems.Refuse(problem.Message{Key: "own_report", Place: problem.Place{File: src.Path}})
		return
	}
	if used, rival := book.Encodings(b); rival != "" {
		p.problems.Warn(problem.Message{Key: "encoding_assumed", Place: problem.Place{File: src.Path}, Texts: problem.Texts{"value": used, "other": rival}})
	}
	first := len(p.records.data.Tables)
	f := &fileReader{pass: p, source: src, book: b, format: b.Format(), headers: map[*study.Input][]string{}, mapped: map[*study.Column]bool{},
		guessed: map[schema.Field]bool{}}
	if f.readSheets() {
		f.checkSpecs()
	}
	file := record.File{SHA256: src.SHA256(), Path: src.Path, Location: src.Location, Format: f.format}
	for _, t := range p.records.data.Tables[first:] {
		file.Rows += t.Rows
	}
	p.records.data.Files = append(p.records.data.Files, file)
}

func refuseFile(problems *problem.Collector, src *source.File, sheetName string, err error) {
	fault, ok := errors.AsType[*sheet.Fault](err)
	if !ok {
		fault = &sheet.Fault{Key: "unreadable_file", Detail: err.Error()}
	}
	m := problem.Message{Key: fault.Key, Place: problem.Place{File: src.Path, Sheet: sheetName, Row: fault.Row}, Texts: problem.Texts{"detail": fault.Detail}}
	if src.Found && (src.IsStrayText() || fault.Key == "empty_file") {
		problems.Warn(problem.Message{Key: "file_passed_over", Place: m.Place, Cause: &m})
		return
	}
	problems.Refuse(m)
}

// readSheets reports whether the file could be read to its end.
func (f *fileReader) readSheets() bool {
	for _, info := range f.book.Sheets() {
		f.sheets = append(f.sheets, info.Name)
	}
	for i, info := range f.book.Sheets() {
		f.pass.problems.Rank(f.source.Path, info.Name)
		switch spec := f.specFor(info.Name); {
		case spec != nil && spec.Table == study.NoTable:
			f.passOver(record.Table{Sheet: info.Name}, problem.Message{Key: "sheet_passed_over.declined"}, survey.NoRecords)
		case spec == nil && !info.Hidden && f.hasRows(i):
			f.passOver(record.Table{Sheet: info.Name}, problem.Message{Key: "sheet_unread"}, survey.MaybeRecords)
		case spec == nil:
			f.passOver(record.Table{Sheet: info.Name}, problem.Message{Key: "sheet_passed_over.not_named"}, survey.NoRecords)
		case info.Hidden && spec.Sheet == "":
			f.passOver(record.Table{Sheet: info.Name}, problem.Message{Key: "sheet_passed_over.hidden"}, survey.MaybeRecords)
		default:
			s := &sheetReader{file: f, id: column.SheetID{File: f.source.ID(), Index: i}, name: info.Name, spec: spec}
			if err := s.read(); err != nil {
				refuseFile(f.pass.problems, f.source, info.Name, err)
				return false
			}
		}
	}
	if len(f.unnamed) > 1 && f.unnamed[0].Sheet != f.unnamed[len(f.unnamed)-1].Sheet {
		f.pass.problems.Warn(problem.Message{Key: "name_unused.component", Place: f.unnamed[0]})
	}
	return true
}

// hasRows reports whether a sheet has more than one row, or cannot be read.
func (f *fileReader) hasRows(index int) bool {
	rows := 0
	_, err := f.book.Read(index, func(sheet.Row) error {
		if rows++; rows > 1 {
			return errNoTable
		}
		return nil
	})
	return err != nil
}

// specFor returns the study's entry for a sheet, or nil if the entries name
// only other sheets. A text file has none to name.
func (f *fileReader) specFor(name string) *study.Input {
	var general *study.Input
	for _, spec := range f.source.Specs {
		if name == "" || names.Key(spec.Sheet) == names.Key(name) {
			return spec
		} else if spec.Sheet == "" && general == nil {
			general = spec
		}
	}
	return general
}

// passOver lists a sheet that is not read, with the reason.
func (f *fileReader) passOver(t record.Table, why problem.Message, level survey.Level) {
	t.File = f.source.Path
	why.Place = problem.Place{File: t.File, Sheet: t.Sheet, Row: t.HeaderRow}
	t.Notes = []problem.Message{why}
	f.pass.records.data.Tables = append(f.pass.records.data.Tables, t)
	switch {
	case level == survey.Records && !f.source.IsStrayText():
		f.pass.problems.Refuse(why)
	case level != survey.NoRecords:
		f.pass.problems.Warn(why)
		fallthrough
	default:
		f.pass.passedOver = append(f.pass.passedOver, why)
	}
}

// checkSpecs refuses the sheets and columns that the study names and the file
// does not have.
func (f *fileReader) checkSpecs() {
	for _, spec := range f.source.Specs {
		lacks := func(key, asks, name string, line int, known []string) {
			m := problem.Message{Key: key, Place: problem.Place{File: f.pass.records.data.Study.File, Line: line}, Texts: problem.Texts{"value": name, "file": f.source.Path}}
			m.Texts["known"], m.Asks = spelling.NearestOf(name, known), asks
			f.pass.problems.Refuse(m)
		}
		if spec.Sheet != "" && spec.Table != study.NoTable && !slices.ContainsFunc(f.sheets, func(s string) bool { return s == "" || names.Key(s) == names.Key(spec.Sheet) }) {
			lacks("unknown_sheet", "", spec.Sheet, spec.Line, f.sheets)
		}
		for i := range spec.Columns {
			switch c := &spec.Columns[i]; {
			case f.mapped[c] || f.headers[spec] == nil:
			case c.From != "" && !f.pass.problems.Broken():
				f.pass.problems.Refuse(problem.Message{Key: "unknown_column.given", Place: problem.Place{File: f.pass.records.data.Study.File, Line: c.Line}, Texts: problem.Texts{"field": string(c.Field), "file": f.source.Path}})
			case !c.LeavesOut():
				lacks("unknown_column", "columns."+string(c.Field), c.Header, c.Line, f.headers[spec])
			}
		}
	}
}
