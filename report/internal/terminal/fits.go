package terminal

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/components"
	"fleetlife/report/internal/words"
)

// Fits writes each component's laws side by side, as text.
func Fits(to io.Writer, w *words.Writer, results *result.Results) error {
	var text strings.Builder
	out := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	write := func(name string, c *result.Component) {
		fmt.Fprintf(out, "%s\n%s\n", oneLine(name), folded(components.DescribeLives(w, c)))
		if len(c.Laws) > 0 {
			writeTable(w, out, components.LawsTable(w, c))
		}
		fmt.Fprintln(out)
	}
	for _, c := range results.Components {
		write(c.Name, c)
		for _, group := range c.Groups {
			write(c.Name+" / "+group.Name, group)
		}
		if len(c.Groups) > 0 {
			fmt.Fprintf(out, "%s\n\n", folded(components.ComparisonSentence(w, c)))
		}
	}
	if len(results.Components) == 0 {
		fmt.Fprintln(out, w.Text("components.none"))
	}
	out.Flush()
	_, err := io.WriteString(to, padding.ReplaceAllString(text.String(), "\n"))
	return err
}

func writeTable(w *words.Writer, out io.Writer, table document.Table) {
	line := make([]string, len(table.Columns))
	forms := make([]document.ColumnForm, len(table.Columns))
	for i, column := range table.Columns {
		line[i], forms[i] = oneLine(column.Header), document.FormOf(column, table.Rows, i)
	}
	fmt.Fprintf(out, "  %s\n", strings.Join(line, "\t"))
	for _, row := range table.Rows {
		for i, cell := range row {
			line[i] = oneLine(document.OneLine(forms[i].Words(w.Language, cell)))
			if cell.Strong && cell.Text != "" {
				line[i] += " *"
			}
		}
		fmt.Fprintf(out, "  %s\n", strings.Join(line, "\t"))
	}
	if table.Note != "" {
		fmt.Fprintln(out, folded(table.Note))
	}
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
