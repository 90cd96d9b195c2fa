package table

import (
	"errors"
	"slices"
	"strconv"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/record"
)

// A sheetReader holds a sheet's first rows back until they have shown its
// layout, and then lets the rest stream past.
type sheetReader struct {
	file *fileReader
	id   column.SheetID
	name string
	spec *study.Input
	scan *Scan // nil unless the sheets are to be described

	held      []sheet.Row
	heldBytes int
	table     *rowReader // nil while rows are held
	tables    []*rowReader
	last      surveyed     // of those
	panes     []*pane      // which take all further rows
	pane      *survey.Pane // if this reader has only those columns
}

// mostTables may stand one below another in a sheet.
const mostTables = 1000

var errNoTable = errors.New("the rest of the sheet is not a table")

func (s *sheetReader) read() error {
	s.startScan()
	merges, err := s.file.pass.kept.read(s.file.book, s.id, s.visit)
	if _, known := s.file.pass.merges[s.id]; err == nil && !known {
		s.file.pass.merges[s.id] = merges
		s.file.pass.overturned = s.file.pass.overturned || s.isTouchedBy(merges)
	}
	return s.finish(err)
}

func (s *sheetReader) isTouchedBy(merges []sheet.Merge) bool {
	return slices.ContainsFunc(s.tables, func(t *rowReader) bool { return t.table.columns.IsTouchedBy(merges) }) ||
		slices.ContainsFunc(s.panes, func(p *pane) bool { return p.isTouchedBy(merges) })
}

// finish reads the rows still held, unless the stream ended with an error.
func (s *sheetReader) finish(err error) error {
	for err == nil && s.panes == nil && (len(s.held) > 0 || s.table == nil) {
		err = s.decide()
	}
	if s.table != nil {
		s.closeTable()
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
		account := s.table.table.notes
		records := account.shown().Rows
		goesOn := s.table.read(row)
		if account.shown().Rows > records {
			s.last.watch.See(row)
			s.scan.see(row)
		}
		if !goesOn {
			// Another table begins, perhaps under a title of its own.
			s.held = append(s.table.handOverTitles(), row.Copy())
			s.closeTable()
		}
		return nil
	}
	const titleRows = 10
	if row.Number < s.spec.HeaderRow-titleRows {
		return nil
	}
	s.held = append(s.held, row.Copy())
	s.heldBytes += row.Size()
	if len(s.held) < survey.SampleRows && (s.heldBytes < survey.SampleBytes || len(s.held) < titleRows) {
		return nil
	}
	return s.decide()
}

// decide finds the table in the rows held, and reads them.
func (s *sheetReader) decide() error {
	if len(s.tables) == mostTables {
		return &sheet.Fault{Key: "too_large.tables", Row: s.held[0].Number, Detail: strconv.Itoa(mostTables)}
	}
	settings := s.settings()
	sample := survey.Sample{Rows: s.held, Merges: s.file.pass.merges[s.id], SheetName: s.name, FileName: s.file.source.Name(), Sheets: s.file.sheets, Beside: s.pane != nil}
	if len(s.tables) > 0 {
		sample.Before = s.last.found
	} else if s.pane != nil {
		sample.Before = s.pane.Before
	}
	id := s.idOfTable()
	sample.Later, s.held, s.heldBytes = s.file.pass.later[id], nil, 0
	found := s.file.pass.survey(sample, settings)
	s.scan.note(sample, found)
	if s.pane == nil {
		for _, columns := range survey.Panes(sample, settings, found) {
			s.panes = append(s.panes, &pane{sheetReader: &sheetReader{file: s.file, id: s.id, name: s.name, spec: s.spec, pane: &columns, scan: s.scan}})
		}
	}
	if s.panes != nil {
		return s.visitAll(sample.Rows)
	}
	if !settings.Closed || found.Doubt == nil || found.Doubt.Level != survey.Records { // whose message names the column
		s.noteHeaders(found)
	}
	if found.Doubt != nil {
		s.decline(found, len(sample.Rows) > 0)
		return errNoTable
	}
	s.last = surveyed{id, sample, settings, found, survey.NewWatch(found)}
	plan := found.Plan()
	place := problem.Place{File: s.file.source.Path, Sheet: s.name}
	account := newNotes(s.file.pass.records.data, s.file.pass.problems, place, plan)
	if s.isNeedlessCopy(plan, sample.OwnName()) {
		t := account.shown()
		t.Kind, t.Notes = "", []problem.Message{{Key: "copied_file", Texts: problem.Texts{"other": s.file.source.Original.Path}}}
		return errNoTable
	}
	s.open(plan, account, sample.OwnName())
	if s.pane == nil {
		s.table.mender = menderOf(s.file.book, sample.Rows, plan)
	}
	return s.visitAll(plan.Body)
}

// open starts to read a table's rows.
func (s *sheetReader) open(found *layout.Plan, account *notes, name string) {
	p := s.file.pass
	columns := column.NewSet(column.Table{
		Layout: found, Input: s.spec, Sheet: s.id, Place: account.place(0), Format: s.file.format,
		Merges: p.merges[s.id], TimeUnit: &p.timeUnit, Conventions: p.conventions, Reporter: account,
	})
	p.sets, p.tables = append(p.sets, columns), append(p.tables, Found{account.index, found, columns})
	s.scan.open(account.index)
	s.table = newRowReader(&table{layout: found, input: s.spec, file: s.file.source, name: name, columns: columns, notes: account, period: found.Period,
		states: newStateColumn(found, s.spec)}, p.records)
	s.table.filter = p.filters.of(s.spec, found, columns)
	s.tables = append(s.tables, s.table)
	account.explain(found, s.file.guessed)
	if found.Kind == schema.Events && found.Column(schema.Component) == nil && found.Column(schema.Unit).From == "" && layout.IsName(s.name) &&
		!slices.ContainsFunc(s.spec.Columns, func(c study.Column) bool { return c.Field == schema.Component }) {
		s.file.unnamed = append(s.file.unnamed, account.place(found.HeaderRow))
	}
}

// isNeedlessCopy reports whether the file is a copy of another that says the same,
// and warns of a copy once. It says more if its own name, or its own entry in the
// study, is part of what its rows say.
func (s *sheetReader) isNeedlessCopy(found *layout.Plan, name string) bool {
	src := s.file.source
	if src.Original == nil {
		return false
	}
	namedByFile, period := name == src.Name(), value.FindPeriod(src.Name())
	saysMore := slices.ContainsFunc(found.Columns, func(c *layout.Column) bool {
		return c.From == schema.FromFile || c.From == schema.FromSheet && namedByFile || c.From == schema.FromStudy && s.spec != src.Original.Specs[0]
	}) || found.Kind == schema.Lives && found.Column(schema.Component) == nil && namedByFile ||
		found.Kind == schema.Hours && found.Column(schema.Date) == nil && (period.Month != 0 || period.Year() != 0)
	if !s.file.warned {
		m := problem.Message{Key: "copied_file", Place: problem.Place{File: src.Path}, Texts: problem.Texts{"other": src.Original.Path}}
		if s.file.warned = true; saysMore {
			m.Key = "copied_file.read"
		}
		s.file.pass.problems.Warn(m)
	}
	return !saysMore
}

func (s *sheetReader) visitAll(rows []sheet.Row) error {
	for _, row := range rows {
		if err := s.visit(row); err != nil {
			return err
		}
	}
	return nil
}

func (s *sheetReader) decline(found *survey.Table, hasRows bool) {
	t := record.Table{Sheet: s.name, HeaderRow: found.HeaderRow}
	why, level := found.Doubt.Message(), found.Doubt.Level
	switch {
	case !hasRows && s.spec.HeaderRow == 0:
		why.Key = "sheet_passed_over.empty"
	case level == survey.NoRecords:
		t.HeaderRow = 0
	default:
		for _, c := range found.Columns {
			if c.From == "" {
				t.Columns = append(t.Columns, record.Column{Header: c.Name()})
			}
		}
	}
	if s.tables != nil && level == survey.NoRecords {
		why.Key, level, t.HeaderRow = "sheet_passed_over.rest", survey.MaybeRecords, found.HeaderRow
	} else if s.tables == nil && (s.spec.Sheet != "" || s.name == "" && !s.spec.IsPlain()) {
		// The study says that there are records here.
		if level = survey.Records; why.Code() == "sheet_passed_over" {
			why.Key = "no_header.named"
		}
	}
	s.file.passOver(t, why, level)
}

func (s *sheetReader) settings() survey.Settings {
	if s.pane != nil && s.pane.Settings != nil {
		return *s.pane.Settings
	}
	settings := SettingsOf(s.file.pass.study, s.spec)
	if settings.Shared = s.tables != nil || s.pane != nil || s.isShared(); s.tables != nil {
		settings.HeaderRow = 0
	}
	return settings
}

// isShared reports whether the sheet's settings may be meant for others.
func (s *sheetReader) isShared() bool {
	return s.spec.Sheet == "" && (len(s.file.book.Sheets()) > 1 || s.file.source.Found)
}

func (s *sheetReader) noteHeaders(found *survey.Table) {
	for _, c := range found.Columns {
		if c.Title != "" && c.From == "" && !slices.Contains(s.file.headers[s.spec], c.Title) {
			s.file.headers[s.spec] = append(s.file.headers[s.spec], c.Title)
		}
		for i := range s.spec.Columns {
			if spec := &s.spec.Columns[i]; c.From == "" && (c.IsCalled(spec.Header) || layout.Letter(c.Index) == spec.Header) ||
				spec.From != "" && (c.Field == spec.Field || spec.From == schema.FromHeaders && c.Of != "") {
				s.file.mapped[spec] = true
			}
		}
	}
}
