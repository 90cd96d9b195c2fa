// Package words puts figures, names and messages into one language. It knows
// how things are said, and nothing of what a report says or where.
package words

import (
	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/templates"
)

// A Writer words the keys of the templates for one study.
type Writer struct {
	Language
	// TimeUnit is the short name of the unit of lives and meters, such as "h".
	TimeUnit string
	// Currency is "" if the study names none.
	Currency string
	// Program is the program and its version.
	Program    string
	confidence float64
}

// NewWriter takes the unit of time and the confidence level from the study.
func NewWriter(l Language, study *compute.Study, program string) *Writer {
	return &Writer{Language: l, TimeUnit: l.UnitName(study.TimeUnit), Currency: study.Currency, Program: program, confidence: study.Confidence}
}

// Text words a key. Every wording may use {time_unit}.
func (w *Writer) Text(key string, args ...Arg) string {
	v := templates.Values{Texts: map[string]string{"time_unit": w.TimeUnit}, Numbers: map[string]float64{}}
	for _, fill := range args {
		fill(w, &v)
	}
	return w.Catalog.Text(key, v)
}

// Confidence fills {confidence} with the study's confidence level.
func (w *Writer) Confidence() Arg { return Level("confidence", w.confidence) }

// Section starts a section with the wordings section.ID and sheet.ID.
func (w *Writer) Section(id string) document.Section {
	return document.Section{ID: id, Title: w.Text("section." + id), Sheet: w.Text("sheet." + id)}
}

// Heading words a heading.
func (w *Writer) Heading(key string, args ...Arg) document.Heading {
	return document.Heading{Text: w.Text(key, args...)}
}

// Paragraph words a paragraph.
func (w *Writer) Paragraph(style document.Style, key string, args ...Arg) document.Paragraph {
	return document.Paragraph{Text: w.Text(key, args...), Style: style}
}

// Column words the header of a column of numbers.
func (w *Writer) Column(key string, f document.Format, args ...Arg) document.Column {
	if f == document.Money {
		return document.Column{Header: w.InCurrency(w.Text(key, args...)), Format: f}
	}
	return document.Column{Header: w.Text(key, args...), Format: f}
}

// Label is a column of text, or of numbers with their significant digits.
func (w *Writer) Label(key string) document.Column { return w.Column(key, document.Significant) }

// TimeAxis is the axis of operating time.
func (w *Writer) TimeAxis() document.Axis {
	return document.Axis{Label: w.Text("axis.time"), Min: new(0.0)}
}
