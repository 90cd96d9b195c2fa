package report

import (
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// WriteSummary writes page one's title, headline figures and findings as text.
func (r *Reporter) WriteSummary(w io.Writer, results *compute.Results) error {
	b := newBuilder(r.language, results)
	var out strings.Builder
	for _, line := range []string{b.title(), b.subtitle()} {
		if line != "" {
			fmt.Fprintln(&out, oneLine(line))
		}
	}
	if results.Fleet != nil {
		var figures []string
		for _, tile := range b.tiles() {
			figures = append(figures, strings.TrimSpace(tile.Label+" "+b.cellText(tile.Value, tile.Value.Format)+" "+tile.Unit))
		}
		fmt.Fprintln(&out, oneLine(strings.Join(figures, " · ")))
	}
	for _, finding := range b.findings() {
		fmt.Fprintln(&out, "-", oneLine(finding))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// WriteFits writes each component's laws side by side, as text.
func (r *Reporter) WriteFits(w io.Writer, results *compute.Results) error {
	b := newBuilder(r.language, results)
	var text strings.Builder
	out := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	write := func(name string, c *compute.Component) {
		fmt.Fprintf(out, "%s\n%s\n", oneLine(name), folded(b.describeLives(c)))
		if len(c.Laws) > 0 {
			b.writeTable(out, b.lawsTable(c))
		}
		fmt.Fprintln(out)
	}
	for _, c := range results.Components {
		write(c.Name, c)
		for _, group := range c.Groups {
			write(c.Name+" / "+group.Name, group)
		}
		if len(c.Groups) > 0 {
			fmt.Fprintf(out, "%s\n\n", folded(b.comparisonSentence(c)))
		}
	}
	if len(results.Components) == 0 {
		fmt.Fprintln(out, b.text("components.none"))
	}
	out.Flush()
	_, err := io.WriteString(w, padding.ReplaceAllString(text.String(), "\n"))
	return err
}

func (b *builder) writeTable(out io.Writer, table document.Table) {
	line := make([]string, len(table.Columns))
	for i, column := range table.Columns {
		line[i] = oneLine(column.Header)
	}
	fmt.Fprintf(out, "  %s\n", strings.Join(line, "\t"))
	for _, row := range table.Rows {
		for i, cell := range row {
			line[i] = oneLine(b.cellText(cell, table.Columns[i].Format))
		}
		fmt.Fprintf(out, "  %s\n", strings.Join(line, "\t"))
	}
	if table.Note != "" {
		fmt.Fprintln(out, folded(table.Note))
	}
}

func (b *builder) cellText(c document.Cell, f document.Format) string {
	write := func(v *float64) string {
		if v == nil {
			return "…"
		}
		return document.FormatNumber(b.language, *v, f)
	}
	switch {
	case c.Value == nil && c.Lower != nil:
		return "≥ " + write(c.Lower)
	case c.Value == nil && c.Strong:
		return c.Text + " *"
	case c.Value == nil:
		return c.Text
	case c.Lower == nil && c.Upper == nil:
		return write(c.Value)
	}
	return fmt.Sprintf("%s (%s – %s)", write(c.Value), write(c.Lower), write(c.Upper))
}

// WriteCheck writes how each sheet and column was understood.
func (r *Reporter) WriteCheck(w io.Writer, data *compute.Data) error {
	b := newBuilder(r.language, &compute.Results{Study: data.Study})
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	notes := func(messages []compute.Message) []string {
		texts := make([]string, len(messages))
		for i, m := range messages {
			m.Place = compute.Place{}
			texts[i] = oneLine(b.explain(m))
		}
		return texts
	}
	formats := map[string]string{}
	for _, f := range data.Files {
		formats[f.Path] = f.Format
	}
	if data.Study.File != "" {
		fmt.Fprintln(out, oneLine(b.text("check.study", word("file", data.Study.File))))
	}
	for i, t := range data.Tables {
		if format := formats[t.File]; format != "" && (i == 0 || data.Tables[i-1].File != t.File) {
			fmt.Fprintf(out, "%s (%s)\n", oneLine(t.File), format)
		}
		what := b.tableKind(t.Kind)
		if t.Kind != "" {
			what = b.text("check.table", word("kind", what), word("row", strconv.Itoa(t.HeaderRow)), count("n", t.Rows))
		}
		if left := t.Ignored + t.Skipped; left > 0 {
			what += b.text("check.left_out", count("n", left))
		}
		fmt.Fprintf(out, "  %s: %s\n", oneLine(b.place(compute.Place{File: t.File, Sheet: t.Sheet})), oneLine(what))
		for _, note := range notes(t.Notes) {
			fmt.Fprintf(out, "    %s\n", note)
		}
		for _, c := range t.Columns {
			field := c.Field
			if field == "" {
				field = b.text("check.not_used")
			}
			fmt.Fprintf(out, "    %s\t→ %s\n", oneLine(c.Header), strings.Join(append([]string{field}, notes(c.Notes)...), "; "))
		}
	}
	return out.Flush()
}

// oneLine makes users' text harmless in a terminal, and plain in a mail.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return ' '
		} else if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// padding is what empty cells leave at the end of a table's line.
var padding = regexp.MustCompile(` +\n`)

// folded breaks a paragraph into lines as wide as the table of fits.
func folded(text string) string {
	const width = 110
	var out strings.Builder
	column := 0
	for word := range strings.FieldsSeq(oneLine(text)) {
		length := utf8.RuneCountInString(word)
		if column > 0 && column+1+length > width {
			out.WriteByte('\n')
			column = 0
		} else if column > 0 {
			out.WriteByte(' ')
			column++
		}
		out.WriteString(word)
		column += length
	}
	return out.String()
}
