package workbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fleetlife/report/internal/document"
)

// A sheet is either a page, with a section's blocks one under another, or a
// list: one table with a frozen header and a filter.
type sheet struct {
	name, title string
	list        *table
	widths      []float64 // of its columns, in Excel's characters
	rows        int       // taken so far
	blocks      []block
	links       []link
	inputs      []input
	charts      []*nativeChart
	headings    []place
	contents    bool // the contents close it
	chartsFull  bool
	written     []*piece // its rows
}

// A block is a run of rows, which it writes once all sheets are planned.
type block struct {
	row   int
	write func(w *writer)
	keep  bool // on one printed page with the next
}

// A place is a row that can be linked to.
type place struct {
	sheet *sheet
	row   int
	title string
}

type link struct {
	row int
	to  place
}

const (
	longTable  = 500 // rows; a longer table gets a sheet of its own
	pageWidth  = 120 // characters, at least: two charts side by side
	plainWidth = 11
)

func (b *book) plan() {
	for i, section := range b.doc.Edition(document.WorkbookOnly) {
		b.planSection(section, i == 0)
	}
	if len(b.sheets) == 0 {
		b.titleBlock(b.newSheet(b.doc.Title, b.doc.Title))
	}
	for _, s := range b.sheets {
		for s.list == nil && s.width() < pageWidth*pointsPerCharacter {
			s.widths = append(s.widths, plainWidth)
		}
	}
	if b.data != nil {
		b.sheets = append(b.sheets, b.data)
	}
	for _, s := range b.sheets {
		if s.contents {
			b.contents(s)
		}
	}
}

func (b *book) newSheet(name, title string) *sheet {
	s := &sheet{name: b.sheetName(name), title: title}
	b.sheets = append(b.sheets, s)
	return s
}

func (b *book) planSection(section document.Section, first bool) {
	name := cmp.Or(section.Sheet, section.Title)
	if !first && !slices.ContainsFunc(section.Blocks, func(blk document.Block) bool { return !isList(blk) }) {
		for _, blk := range section.Blocks {
			b.lists(blk.(document.Table), name)
		}
		return
	}
	s := b.newSheet(name, section.Title)
	if first {
		b.titleBlock(s)
	} else {
		s.text(section.Title, style{role: titleRole}, true)
	}
	for _, blk := range section.Blocks {
		if s.rows > b.rowLimit-2*longTable {
			s = b.newSheet(name, section.Title)
			s.text(section.Title, style{role: titleRole}, true)
		}
		b.planBlock(s, blk)
	}
}

func isList(blk document.Block) bool {
	t, ok := blk.(document.Table)
	return ok && (t.Sheet != "" || len(t.Rows) > longTable)
}

func (b *book) titleBlock(s *sheet) {
	if len(b.doc.Logo) > 0 {
		s.add(1, true, func(w *writer) { w.row(logoHeight+4, nil) })
	}
	s.text(b.doc.Organisation, style{role: noteRole, strong: true}, true)
	s.text(b.doc.Title, style{role: titleRole}, true)
	s.text(b.doc.Subtitle, style{role: noteRole}, true)
}

var paragraphStyles = map[document.Style]style{
	document.Note:    {role: noteRole},
	document.Warning: {role: warningRole},
	document.Formula: {indent: true},
	document.Lead:    {role: captionRole},
}

func (b *book) planBlock(s *sheet, blk document.Block) {
	switch blk := blk.(type) {
	case document.Heading:
		s.gap()
		s.headings = append(s.headings, place{s, s.rows, blk.Text})
		s.text(blk.Text, style{role: headingRole}, true)
	case document.Paragraph:
		if blk.Style == document.Lead {
			s.gap()
		}
		s.text(blk.Text, paragraphStyles[blk.Style], blk.Style == document.Lead)
	case document.List:
		for _, item := range blk.Items {
			s.text("• "+item, paragraphStyles[blk.Style], false)
		}
	case document.Tiles:
		b.table(s, tileTable(blk))
	case document.Contents:
		s.contents = true
	case document.Table:
		if !isList(blk) {
			b.table(s, blk)
		} else if list := b.lists(blk, s.name); list != nil {
			s.gap()
			s.text(list.title, style{role: captionRole}, true)
			s.link(place{list, 0, b.lang.Phrase("layout.on_sheet", map[string]string{"sheet": list.name})}, false)
			s.gap()
		}
	case document.Figure:
		b.figure(s, blk)
		for _, beside := range blk.Beside {
			b.planBlock(s, beside)
		}
	case document.BriefPage:
		if blk.Title != "" {
			b.planBlock(s, document.Heading{Text: blk.Title})
		}
	case document.Findings:
		b.findings(s, blk)
	}
}

func (b *book) findings(s *sheet, list document.Findings) {
	for i, f := range list.Items {
		s.text(strconv.Itoa(list.Skipped+i+1)+". "+f.Text, style{strong: true}, true)
		s.text(f.Details, style{indent: true}, false)
		for _, part := range f.Labelled(b.lang) {
			s.text(part.Label+": "+part.Text, style{indent: true}, false)
		}
		s.text(strings.Join(f.Cost, " · "), style{role: noteRole, indent: true}, false)
	}
}

func tileTable(tiles document.Tiles) document.Table {
	t := document.Table{Columns: make([]document.Column, 4)}
	for _, tile := range tiles {
		tile.Value.Strong = true
		if tile.Unit != "" {
			tile.Label += ", " + tile.Unit
		}
		row := []document.Cell{{Text: tile.Label}, tile.Value, {Text: tile.Change}, {}}
		if tile.History != nil {
			row[3].Text = tile.History.Usual
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// contents links to each sheet, and then to each heading: with hundreds of
// components, that is how a reader finds one.
func (b *book) contents(s *sheet) {
	others := slices.DeleteFunc(slices.Clone(b.sheets), func(other *sheet) bool { return other == s })
	if len(others) == 0 {
		return
	}
	s.gap()
	s.text(b.lang.Phrase("layout.contents", nil), style{role: captionRole}, true)
	for _, other := range others {
		title := other.title
		if other.list != nil && other.list.Caption != "" {
			title = other.name + " · " + other.list.Caption
		}
		s.link(place{other, 0, title}, false)
	}
	const fewHeadings, mostLinks = 3, 10000
	for _, other := range others {
		if len(other.headings) > fewHeadings && len(s.links)+len(other.headings) < mostLinks {
			s.gap()
			s.text(other.title, style{role: captionRole}, true)
			for _, heading := range other.headings {
				s.link(heading, true)
			}
		}
	}
}

func (s *sheet) add(rows int, keep bool, write func(*writer)) {
	s.blocks = append(s.blocks, block{s.rows, write, keep})
	s.rows += rows
}

// gap leaves one empty row, however often it is called.
func (s *sheet) gap() {
	if n := len(s.blocks); n > 0 && s.blocks[n-1].write != nil {
		s.add(1, s.blocks[n-1].keep, nil)
	}
}

func (s *sheet) text(text string, st style, keep bool) {
	if text != "" {
		s.add(1, keep, func(w *writer) { w.text(text, st) })
	}
}

func (s *sheet) link(to place, indent bool) {
	s.links = append(s.links, link{s.rows, to})
	s.text(cmp.Or(to.title, to.sheet.name), style{role: linkRole, indent: indent}, false)
}

// Excel measures columns in digits of the default font, here Arial at 11 points.
const (
	pointsPerCharacter = 6
	pixelsPerPoint     = 4.0 / 3
)

// span is the width in points from a column to the sheet's right edge.
func (s *sheet) span(from int) float64 {
	sum := 0.0
	for _, w := range s.widths[from:] {
		sum += w * pointsPerCharacter
	}
	return sum
}

func (s *sheet) width() float64 { return s.span(0) }

func (s *sheet) widen(column int, width float64) {
	for len(s.widths) <= column {
		s.widths = append(s.widths, plainWidth)
	}
	s.widths[column] = max(s.widths[column], width)
}
