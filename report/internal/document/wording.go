package document

import (
	"regexp"
	"strings"
)

// Words writes a cell of the column for a reader. Bounds with no value take its place.
func (c ColumnForm) Words(lang Language, cell Cell) (text, bounds string) {
	return cell.words(lang, func(v float64) string { return c.Write(lang, cell, v) })
}

// Words writes a tile's figure and its bounds.
func (t Tile) Words(lang Language) (value, bounds string) {
	return t.Value.words(lang, func(v float64) string { return FormatNumber(lang, v, t.Value.Format) })
}

// OneLine puts bounds in brackets after their value, for plain text.
func OneLine(text, bounds string) string {
	if bounds == "" {
		return text
	}
	return text + " (" + bounds + ")"
}

func (c Cell) words(lang Language, write func(float64) string) (text, bounds string) {
	switch {
	case c.Lower != nil && c.Upper != nil:
		bounds = write(*c.Lower) + "\u00a0–\u00a0" + write(*c.Upper)
	case c.Lower != nil:
		bounds = "≥\u00a0" + write(*c.Lower)
	case c.Upper != nil:
		bounds = "≤\u00a0" + write(*c.Upper)
	}
	switch {
	case c.Text != "":
		return c.Text, bounds
	case c.Value != nil:
		return write(*c.Value), bounds
	case c.Date.IsZero():
		return bounds, ""
	case c.MonthOnly:
		return lang.Month(c.Date), ""
	}
	return lang.Date(c.Date), ""
}

// Printed returns the rows that a page has room for, and the notes under them.
func (t Table) Printed(lang Language) (rows [][]Cell, notes []string) {
	if rows = t.Rows; t.Note != "" {
		notes = append(notes, t.Note)
	}
	if total := len(rows) + t.Unlisted; t.PDFRows > 0 && total > t.PDFRows {
		rows = rows[:t.PDFRows]
		notes = append(notes, lang.Phrase("layout.more_rows", map[string]string{
			"shown": FormatNumber(lang, float64(len(rows)), Count), "total": FormatNumber(lang, float64(total), Count),
		}))
	}
	return rows, notes
}

// A Remark is a text with the label that goes before it.
type Remark struct {
	Label, Text string
	Action      bool
}

// Labelled returns a finding's cause and action, as far as it has them.
func (f Finding) Labelled(lang Language) []Remark {
	var remarks []Remark
	if f.Cause != "" {
		remarks = append(remarks, Remark{lang.Phrase("layout.cause", nil), f.Cause, false})
	}
	if f.Action != "" {
		remarks = append(remarks, Remark{lang.Phrase("layout.action", nil), f.Action, true})
	}
	return remarks
}

// A Span is a piece of a formula.
type Span struct {
	Text   string
	Raised bool
}

var exponent = regexp.MustCompile(`\^(\([^()]*\)|[\pL\pN]+)`)

// Spans cuts a formula so that each ^word or ^(words) can be a superscript.
func Spans(formula string) []Span {
	var spans []Span
	powers := exponent.FindAllStringSubmatch(formula, -1)
	for i, base := range exponent.Split(formula, -1) {
		if spans = append(spans, Span{Text: base}); i < len(powers) {
			spans = append(spans, Span{strings.Trim(powers[i][1], "()"), true})
		}
	}
	return spans
}

// IsBare reports whether a finding is one sentence, which then needs no bold type
// to lead its others.
func (f Finding) IsBare() bool { return f.Details == "" && f.Cause == "" && f.Action == "" }
