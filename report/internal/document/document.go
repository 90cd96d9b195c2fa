// Package document is the report as content alone: sections of paragraphs,
// tables and figures, already worded. The PDF, the web page and the workbook
// are renderings of one Document, so they cannot disagree.
package document

import "time"

// A Document is a whole report.
type Document struct {
	Title        string
	Subtitle     string
	Organisation string
	Logo         []byte    // PNG or JPEG
	Date         time.Time // of the data; zero if they have none
	Producer     string    // the program and its version
	Language     Language
	Sections     []Section
}

// Language gives a renderer the little wording that it adds itself, and the
// local forms of numbers and dates.
type Language interface {
	// Tag is the BCP 47 tag.
	Tag() string
	// Phrase words a key under "layout.", filling its {name}s from values.
	Phrase(key string, values map[string]string) string
	// Decimal writes v with so many decimals, and the local marks.
	Decimal(v float64, decimals int) string
	Date(t time.Time) string
	Month(t time.Time) string
}

// Medium limits something to one rendering. The web page shows what the PDF does.
type Medium uint8

// The media.
const (
	Everywhere Medium = iota
	PDFOnly
	WorkbookOnly
)

// A Section is a chapter of the PDF, and one or more sheets of the workbook.
// The first opens page one, under the title.
type Section struct {
	ID     string
	Title  string
	Sheet  string // a short title, for the sheet's tab
	Only   Medium
	Blocks []Block
}

// A Block is one of the types below, or a Table or a Figure.
type Block interface{ block() }

// A Heading opens a subsection, and is a bookmark.
type Heading struct {
	Text    string
	NewPage bool // start a page, and keep to it if slightly smaller print allows
	Only    Medium
}

// A Paragraph is running text.
type Paragraph struct {
	Text  string
	Style Style
	Only  Medium
}

// Style is the voice of a paragraph or a list.
type Style uint8

// The styles.
const (
	Body    Style = iota
	Note          // small print
	Warning       // set off, so that it is not missed
	Formula
	Lead // a bold line that introduces the next block, with no bookmark
)

// A List is a list with bullets.
type List struct {
	Items []string
	Style Style
	Only  Medium
}

// Tiles are a row of headline figures.
type Tiles []Tile

// A Tile is one headline figure.
type Tile struct {
	Label   string
	Value   Cell
	Unit    string
	Change  string // a line under the figure
	Trend   int    // above 0 if the change is for the better, below 0 for the worse
	History *History
}

// A History is a tile's small chart.
type History struct {
	Values   []float64 // the oldest first; NaN for none
	From, To string    // name the first and the last
	// Low and High bound the usual range, which Usual words. All may be missing.
	Low, High *float64
	Usual     string
	Counts    bool // drawn as bars from 0
}

// Findings are a numbered list of conclusions.
type Findings struct {
	Skipped int // how many stand in an earlier list
	Items   []Finding
}

// A Finding has a Text, and may have the rest.
type Finding struct {
	Text, Details, Cause, Action string
	Cost                         []string // short lines, the one that ranks it first
}

// A BriefPage starts a part of the summary that is never longer than a page, nor
// split between two.
type BriefPage struct{ Title string }

// Contents stands for the table of contents, in the PDF with page numbers and
// in the workbook with links to the sheets.
type Contents struct{}

func (Heading) block()   {}
func (Paragraph) block() {}
func (List) block()      {}
func (Tiles) block()     {}
func (Findings) block()  {}
func (BriefPage) block() {}
func (Contents) block()  {}
func (Table) block()     {}
func (Figure) block()    {}
