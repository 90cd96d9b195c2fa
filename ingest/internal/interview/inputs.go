package interview

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/internal/table"
)

// An input is the sheets that are read alike, such as each month's of one export.
type input struct {
	scans []*table.Scan
	lead  *table.Scan // the longest
	// sample is the lead's, with some rows of the others. more has rows from all over.
	sample survey.Sample
	more   []sheet.Row
	// saved are the study's items that name its sheets, and base what they say but for where.
	saved []*outline.Node
	base  *outline.Node

	drawing
	// settled are the likeliest answers to what the readers have asked.
	settled *outline.Node
	profile *survey.Table
	codes   map[string][]column.CodeUse // by what they depend on
}

// group sorts the sheets into inputs.
func (s *Session) group() {
	for _, scan := range s.scan.Scans {
		if scan.Table == nil || len(scan.Sample.Rows) < 2 && scan.Tables == nil {
			continue
		}
		item := s.itemOf(scan.Input)
		base := s.baseOf(scan, item)
		i := slices.IndexFunc(s.inputs, func(in *input) bool {
			return outline.Equal(in.base, base) && areAlike(in.scans[0], scan, len(base.Entries) > 0)
		})
		if i < 0 {
			i, s.inputs = len(s.inputs), append(s.inputs, &input{lead: scan, base: base, settled: &outline.Node{}, codes: map[string][]column.CodeUse{}})
		}
		in := s.inputs[i]
		if in.scans = append(in.scans, scan); rowsOf(scan) > rowsOf(in.lead) {
			in.lead = scan
		}
		if item != nil && !slices.Contains(in.saved, item) {
			in.saved = append(in.saved, item)
		}
	}
	for _, in := range s.inputs {
		in.pool()
	}
}

// itemOf returns the saved study's item that an entry was read from, or nil.
func (s *Session) itemOf(spec *study.Input) *outline.Node {
	for i := range s.file.Inputs {
		if spec == &s.file.Inputs[i] {
			return s.saved.Get("inputs").Each()[i]
		}
	}
	return nil
}

// baseOf returns what the saved study says of a sheet. One that it does not name starts
// from the item whose columns it has, as a later export of the same kind.
func (s *Session) baseOf(scan *table.Scan, item *outline.Node) *outline.Node {
	for i := 0; item == nil && i < len(s.file.Inputs); i++ {
		named := slices.DeleteFunc(slices.Clone(s.file.Inputs[i].Columns), func(c study.Column) bool { return c.LeavesOut() })
		if len(named) > 0 && !slices.ContainsFunc(named, func(c study.Column) bool { return scan.Table.Named(c.Header) == nil }) {
			item = s.itemOf(&s.file.Inputs[i])
		}
	}
	if item == nil || item.Kind != outline.Map {
		return &outline.Node{Kind: outline.Map}
	}
	base := item.Clone()
	base.Delete("path")
	base.Delete("sheet")
	return base
}

func rowsOf(scan *table.Scan) int { return cmp.Or(scan.Rows, len(scan.Sample.Rows)) }

func (in *input) rows() (n int) {
	for _, scan := range in.scans {
		n += rowsOf(scan)
	}
	return n
}

// isCompound is true of sheets with several tables, which no one list of columns describes.
func (in *input) isCompound() bool { return slices.ContainsFunc(in.scans, isCompound) }

func isCompound(scan *table.Scan) bool {
	return len(scan.Tables) > 1+scan.Continued || scan.Tables != nil && scan.Table.Doubt != nil
}

// areAlike reports whether two sheets have the same headers, or share most and are read
// from the same ones, as where an export has gained a column of notes.
func areAlike(a, b *table.Scan, sameSettings bool) bool {
	describe := func(t *survey.Table) (titles, used, given []string) {
		for _, c := range t.Columns {
			switch {
			case c.From != "" && c.Field.Codes() != nil:
				given = append(given, c.Title)
			case c.From != "":
				given = append(given, string(c.Field)+string(c.From))
			case c.Field != "" || c == t.States:
				used = append(used, string(c.Field)+" "+names.Key(c.Title))
				fallthrough
			default:
				titles = append(titles, names.Key(c.Title))
			}
		}
		if t.Doubt != nil {
			given = append(given, t.Doubt.Key)
		}
		return slices.Sorted(slices.Values(titles)), slices.Sorted(slices.Values(used)), given
	}
	titles, used, given := describe(a.Table)
	otherTitles, otherUsed, otherGiven := describe(b.Table)
	if a.Table.Kind != b.Table.Kind || !slices.Equal(given, otherGiven) || isCompound(a) != isCompound(b) || a.Table.Across != b.Table.Across {
		return false
	}
	shared := slices.DeleteFunc(slices.Clone(titles), func(title string) bool { return !slices.Contains(otherTitles, title) })
	return a.Table.Across || slices.Equal(titles, otherTitles) || slices.Equal(used, otherUsed) && (sameSettings || 2*len(shared) > len(titles))
}

// pool adds to the lead's sample the rows of the other sheets, each cell under the lead's
// column of the same header.
func (in *input) pool() {
	in.sample, in.more = in.lead.Sample, in.lead.Spread
	lead := in.lead.Table
	if in.isCompound() || lead.Across || lead.UnitsAcross {
		return
	}
	const fewest = 10
	each, pooled := max(survey.SampleRows/len(in.scans), fewest), 0
	for _, scan := range slices.Backward(in.scans) { // the latest have all the columns
		if scan == in.lead || pooled >= survey.SampleRows {
			continue
		}
		for _, row := range scan.Table.Body[:min(len(scan.Table.Body), each)] {
			moved := sheet.Row{Number: row.Number}
			for _, c := range scan.Table.Columns {
				if cell, to := layout.CellAt(row, c.Index), lead.Named(c.Name()); cell != nil && to != nil {
					moved.Cells = append(moved.Cells, *cell)
					moved.Cells[len(moved.Cells)-1].Column = to.Index
				}
			}
			if sheet.SortCells(moved.Cells) && layout.DataCells(moved) > 0 {
				in.sample.Later, pooled = append(slices.Clip(in.sample.Later), moved), pooled+1
			}
		}
	}
}

// chooseLog returns the input with the sheet that was named, or else the longest of the
// likeliest sort: a log of events, then records that are in doubt, then any table.
func (s *Session) chooseLog() *input {
	chosen := s.chosenSheet()
	merit := func(in *input) int {
		switch t := in.lead.Table; {
		case slices.ContainsFunc(in.scans, func(scan *table.Scan) bool {
			return chosen != "" && names.Key(scan.Sample.SheetName) == names.Key(chosen)
		}):
			return 6
		case in.isChangedLog():
			return 5
		case t.Doubt == nil && t.Kind == schema.Events && !isBlind(t):
			return 4
		case t.Doubt != nil && t.Doubt.Level == survey.Records && !in.isCompound():
			return 3
		case in.lead.Tables != nil && !isBlind(t):
			return 2
		case t.Doubt == nil || t.Doubt.Level == survey.MaybeRecords:
			return 1
		}
		return 0
	}
	return slices.MaxFunc(s.inputs, func(a, b *input) int { return cmp.Or(merit(a)-merit(b), a.rows()-b.rows()) })
}

// allSheets is the answer that takes every sheet like the log's, also those to come.
const allSheets = "*"

// chosenSheet is the one sheet that a person gave for the log, or "".
func (s *Session) chosenSheet() string {
	if name := s.answered(nil, "sheet").String(); name != allSheets {
		return name
	}
	return ""
}

// isBlind is true of a table that nothing in its sheet speaks for.
func isBlind(t *survey.Table) bool {
	return slices.ContainsFunc(t.Assumed, func(d *survey.Doubt) bool { return d.Likeliest.Blind })
}

// isBesideTheRecords reports whether the first option for an input is to leave it out: it
// cannot be read, or it is a sheet that looks like a summary beside the log. That is one
// which is a guess, or small and likely to make failures of rows that are none.
func (s *Session) isBesideTheRecords(in *input) bool {
	const small = 5 // times fewer rows
	t := in.table
	switch {
	case in == s.log || in.saved != nil || s.isAnswered(in) || in.isCompound():
		return false
	case t.Doubt != nil:
		return true
	case in.lead.Source != s.log.lead.Source && !isBlind(t) || in.lead.Sample.SheetName == "":
		return false
	case isBlind(t) || s.chosenSheet() != "" && t.Kind == schema.Events:
		return true
	}
	return small*in.rows() < s.log.rows() && (in.isTableAssumed() || s.log.lead.Table.Column(schema.Kind) != nil && t.HidesItsFailures())
}
