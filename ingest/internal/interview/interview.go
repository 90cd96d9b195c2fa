// Package interview asks how some files are to be read, and writes the answers as a
// closed study. Package survey ranks the options; a question that nobody answers takes
// its first, and is marked as a guess if that is in doubt. Each preview is a run of the
// real readers on the study as it would be saved.
package interview

import (
	"path/filepath"
	"slices"

	"fleetlife/ingest/internal/described"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/table"
	"fleetlife/ingest/internal/text"
	"fleetlife/ingest/record"
)

// Wording words a key of package templates, and a problem.
type Wording interface {
	Text(key string, values problem.Message) string
	Explain(m problem.Message) string
}

// A Loader reads and reconciles the inputs, as ingest.Load does.
type Loader func(*source.Inputs, table.Options) table.Result

// A Session is the questions about some files, and the answers so far.
type Session struct {
	Words Wording

	load Loader
	// path is the study's. What it said at the start is source as text, saved as a tree
	// and file as read.
	path, source string
	saved        *outline.Node
	file         *study.File

	from   []string // the paths that were named beside the study's
	files  []*source.File
	scan   table.Result // the reading that described the sheets
	kept   table.Kept
	inputs []*input
	log    *input // the one that the plain keys are about

	answers   []answer
	confirmed bool
	top       *outline.Node         // the saved study, with the answers about its top level
	found     []described.FoundPart // in the texts, before any was named
	preview   *table.Result         // nil if an answer has come since
}

// Open surveys the files at paths, and those of the study that is to be written at
// studyPath, whose present content may be empty.
func Open(studyPath string, content []byte, paths []string, load Loader, words Wording) (*Session, *problem.Refusal) {
	file, faults := study.Parse(studyPath, content)
	if faults != nil {
		return nil, &problem.Refusal{Problems: faults}
	}
	decoded, _ := text.Decode(content) // Parse has found no fault in it
	s := &Session{Words: words, load: load, path: studyPath, source: string(decoded), file: file, from: paths}
	s.saved, _ = outline.Parse(s.source)
	if len(paths)+len(file.Inputs) == 0 {
		s.from = []string{filepath.Dir(studyPath)}
	}
	if len(file.Inputs) == 0 {
		file.Study.File = "" // so that it asks all that a run with no study would
	}
	found := source.FindRecords(file, s.from)
	s.files, s.scan = found.Files, load(found, table.Options{Scan: true, Kept: &s.kept})
	s.group()
	if faults := s.unreadable(); faults != nil {
		return nil, &problem.Refusal{Problems: faults}
	}
	if faults := s.draw(); faults != nil {
		return nil, &problem.Refusal{Problems: faults}
	}
	return s, nil
}

// unreadable returns the problems that no answer can settle: those of a file that could
// not be opened, or all if there is nothing to ask about.
func (s *Session) unreadable() []problem.Message {
	all := s.scan.Problems.Refusal().Problems
	if len(s.inputs) == 0 {
		return append(all, problem.Message{Key: "no_records"})[:max(len(all), 1)]
	}
	var faults []problem.Message
	for _, m := range all {
		isScanned := slices.ContainsFunc(s.scan.Scans, func(scan *table.Scan) bool { return scan.Source.Path == m.Place.File })
		if m.Place.Line == 0 && m.Place.File != "" && !isScanned {
			faults = append(faults, m)
		}
	}
	return faults
}

// Files returns the locations of the records.
func (s *Session) Files() (locations []string) {
	for _, f := range s.files {
		locations = append(locations, f.Location)
	}
	return slices.Compact(locations)
}

// Excerpt returns the top of the log's sheet.
func (s *Session) Excerpt() record.Excerpt {
	const mostRows, mostColumns = 30, 100
	lead := s.log.lead
	e := record.Excerpt{File: lead.Source.Path, Sheet: lead.Sample.SheetName, HeaderRow: s.log.table.HeaderRow}
	rows := lead.Sample.Rows[:min(len(lead.Sample.Rows), mostRows)]
	var width int32
	for _, row := range rows {
		width = min(max(width, row.Cells[len(row.Cells)-1].Column+1), mostColumns)
	}
	for i := range width {
		e.Letters = append(e.Letters, layout.Letter(i))
	}
	for _, row := range rows {
		cells := make([]string, width)
		for i := range width {
			if cell := layout.CellAt(row, i); cell != nil {
				cells[i] = layout.Text(cell)
			}
		}
		e.Rows = append(e.Rows, record.ExcerptRow{Number: row.Number, Cells: cells})
	}
	return e
}

// say words a key. Its placeholders' names and values follow in pairs.
func (s *Session) say(key string, pairs ...string) string { return s.count(key, 0, pairs...) }

// count is say for a wording that also has the number {n}.
func (s *Session) count(key string, n int, pairs ...string) string {
	m := problem.Message{Texts: problem.Texts{}, Numbers: problem.Numbers{"n": float64(n)}}
	for i := 0; i+1 < len(pairs); i += 2 {
		m.Texts[pairs[i]] = pairs[i+1]
	}
	return s.Words.Text(key, m)
}
