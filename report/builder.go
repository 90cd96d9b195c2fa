package report

import (
	"cmp"
	"slices"
	"time"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/templates"
)

// A builder lays one set of results out as a document, in one language.
type builder struct {
	language
	results *compute.Results
	// timeUnit is the short name of the unit of lives and meters, such as "h".
	timeUnit string
}

func newBuilder(l language, results *compute.Results) *builder {
	return &builder{language: l, results: results, timeUnit: l.unitName(results.Study.TimeUnit)}
}

// An arg fills one placeholder of a wording.
type arg func(b *builder, v *templates.Values)

// text words a key. Every wording may use {time_unit}.
func (b *builder) text(key string, args ...arg) string {
	v := templates.Values{Texts: map[string]string{"time_unit": b.timeUnit}, Numbers: map[string]float64{}}
	for _, fill := range args {
		fill(b, &v)
	}
	return b.Text(key, v)
}

func word(name, text string) arg {
	return func(_ *builder, v *templates.Values) { v.Texts[name] = text }
}

// formatted is a number that can also choose a plural.
func formatted(name string, x float64, f document.Format) arg {
	return func(b *builder, v *templates.Values) {
		v.Texts[name], v.Numbers[name] = document.FormatNumber(b.language, x, f), x
	}
}

func count(name string, n int) arg       { return formatted(name, float64(n), document.Count) }
func number(name string, x float64) arg  { return formatted(name, x, document.Significant) }
func percent(name string, p float64) arg { return formatted(name, p, document.Percent) }

// level is a probability that the user chose, such as 95%, with no more digits
// than it has.
func level(name string, p float64) arg {
	return func(b *builder, v *templates.Values) {
		v.Texts[name] = b.Text("level", templates.Values{Numbers: map[string]float64{"value": 100 * p}})
	}
}

// duration is an operating time with its unit, such as "1,500 h".
func duration(name string, t float64) arg {
	return func(b *builder, v *templates.Values) {
		v.Texts[name] = document.FormatNumber(b.language, t, document.Significant) + "\u00a0" + b.timeUnit
	}
}

func date(name string, t time.Time) arg {
	return func(b *builder, v *templates.Values) { v.Texts[name] = b.Date(t) }
}

func (b *builder) paragraph(style document.Style, key string, args ...arg) document.Paragraph {
	return document.Paragraph{Text: b.text(key, args...), Style: style}
}

func (b *builder) column(key string, f document.Format, args ...arg) document.Column {
	return document.Column{Header: b.text(key, args...), Format: f}
}

// section starts a section with the wordings section.ID and sheet.ID.
func (b *builder) section(id string) document.Section {
	return document.Section{ID: id, Title: b.text("section." + id), Sheet: b.text("sheet." + id)}
}

func (b *builder) lawName(law string) string { return b.text("law." + law) }

// timeAxis is the axis of operating time.
func (b *builder) timeAxis() document.Axis {
	return document.Axis{Label: b.text("axis.time"), Min: new(0.0)}
}

func textCell(s string) document.Cell       { return document.Cell{Text: s} }
func numberCell(v float64) document.Cell    { return document.Cell{Value: &v} }
func optionalCell(v *float64) document.Cell { return document.Cell{Value: v} }
func countCell(n int) document.Cell         { return numberCell(float64(n)) }

func estimateCell(e compute.Estimate) document.Cell {
	return document.Cell{Value: e.Value, Lower: e.Lower, Upper: e.Upper}
}

func curveSeries(name string, shape document.Shape, c compute.Curve, colour int) document.Series {
	return document.Series{Name: name, Shape: shape, X: c.X, Y: c.Y, Colour: colour}
}

// withoutEmptyColumns drops the columns for which no row has anything, such as
// costs where none are recorded. It is not for a table with formulas.
func withoutEmptyColumns(t document.Table) document.Table {
	for c := len(t.Columns) - 1; c > 0; c-- {
		if !slices.ContainsFunc(t.Rows, func(row []document.Cell) bool { return row[c] != document.Cell{} }) {
			t.Columns = slices.Delete(t.Columns, c, c+1)
			for i := range t.Rows {
				t.Rows[i] = slices.Delete(t.Rows[i], c, c+1)
			}
		}
	}
	return t
}

// mostDetailed is how many components or units the PDF shows in detail.
const mostDetailed = 30

// detailed returns the components that get plots: all in their own order if
// there are few, else the worst, worst first.
func (b *builder) detailed() []*compute.Component {
	if len(b.results.Components) <= mostDetailed {
		return b.results.Components
	}
	return b.worstFirst()[:mostDetailed]
}

// worstFirst orders the components by the logbook's ranking, and then by their
// failures.
func (b *builder) worstFirst() []*compute.Component {
	share := map[string]float64{}
	if b.results.Fleet != nil {
		for _, burden := range b.results.Fleet.Ranking {
			share[burden.Name] = burden.Share
		}
	}
	return slices.SortedStableFunc(slices.Values(b.results.Components), func(x, y *compute.Component) int {
		return cmp.Or(cmp.Compare(share[y.Name], share[x.Name]), cmp.Compare(y.Failures, x.Failures))
	})
}

// label is a column of text, or of numbers with their significant digits.
func (b *builder) label(key string) document.Column { return b.column(key, document.Significant) }
