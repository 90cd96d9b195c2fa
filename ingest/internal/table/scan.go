package table

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/survey"
)

// A Scan is what a set-up needs to know of one sheet.
type Scan struct {
	Source *source.File
	Input  *study.Input
	// Sample is the top of the sheet, and Table what was made out there.
	Sample survey.Sample
	Table  *survey.Table
	// Tables are the indices in Data.Tables of those that were read from the sheet, and
	// Assumed the doubts about any of them.
	Tables  []int32
	Assumed []*survey.Doubt
	// Continued counts the later tables that are the first over again, with other columns beside.
	Continued int
	// Rows counts the records, and Spread has some from all over the rest of the sheet.
	Rows   int
	Spread []sheet.Row

	stride int
}

// mostSpread rows know a value's share to about four in a hundred, or better.
const mostSpread = 600

func (p *pass) survey(sample survey.Sample, settings survey.Settings) *survey.Table {
	if p.scanning {
		return survey.Likeliest(sample, settings)
	}
	return survey.Find(sample, settings)
}

func (s *sheetReader) startScan() {
	if p := s.file.pass; p.scanning {
		s.scan = &Scan{Source: s.file.source, Input: s.spec, stride: 1}
		p.scans = append(p.scans, s.scan)
	}
}

func (s *Scan) note(sample survey.Sample, found *survey.Table) {
	if s == nil {
		return
	} else if s.Table == nil {
		s.Sample, s.Table = sample, found
	} else if found.Doubt == nil && continues(s.Table, found) {
		s.Continued++
	}
	s.Assumed = append(s.Assumed, found.Assumed...)
}

// continues reports whether a table has a changed form of the first's header, with all the
// columns that are read.
func continues(first, later *survey.Table) bool {
	return later.HeaderRow > first.HeaderRow && later.Kind == first.Kind && layout.Echoes(first.Header, later.Header[0]) && !layout.SameTexts(first.Header[0], later.Header[0]) &&
		!slices.ContainsFunc(first.Columns, func(c *survey.Column) bool {
			return c.From == schema.FromTitle || c.Field != "" && c.From == "" && later.Named(c.Title) == nil
		})
}

func (s *Scan) open(table int32) {
	if s != nil {
		s.Tables = append(s.Tables, table)
	}
}

// see keeps records at even steps, which double whenever they are too many.
func (s *Scan) see(row sheet.Row) {
	if s == nil {
		return
	}
	if s.Rows++; s.Rows <= survey.SampleRows || s.Rows%s.stride != 0 || s.Continued > 0 {
		return
	}
	s.Spread = append(s.Spread, row.Copy())
	if len(s.Spread) == mostSpread {
		for i := range mostSpread / 2 {
			s.Spread[i] = s.Spread[2*i+1]
		}
		s.Spread, s.stride = s.Spread[:mostSpread/2], 2*s.stride
	}
}
