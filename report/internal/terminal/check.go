package terminal

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"fleetlife/compute"
	"fleetlife/report/internal/words"
)

// Check writes how each sheet and column was understood.
func Check(to io.Writer, w *words.Writer, data *compute.Data) error {
	out := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
	notes := func(messages []compute.Message) []string {
		texts := make([]string, len(messages))
		for i, m := range messages {
			m.Place = compute.Place{}
			texts[i] = oneLine(w.Explain(m))
		}
		return texts
	}
	formats := map[string]string{}
	for _, f := range data.Files {
		formats[f.Path] = f.Format
	}
	if data.Study.File != "" {
		fmt.Fprintln(out, oneLine(w.Text("check.study", words.Text("file", data.Study.File))))
	}
	for i, t := range data.Tables {
		if format := formats[t.File]; format != "" && (i == 0 || data.Tables[i-1].File != t.File) {
			fmt.Fprintf(out, "%s (%s)\n", oneLine(t.File), format)
		}
		what := w.TableKind(t.Kind)
		if t.Kind != "" {
			what = w.Text("check.table", words.Text("kind", what), words.Text("row", strconv.Itoa(t.HeaderRow)), words.Count("n", t.Rows))
		}
		if left := t.Ignored + t.Skipped; left > 0 {
			what += w.Text("check.left_out", words.Count("n", left))
		}
		fmt.Fprintf(out, "  %s: %s\n", oneLine(w.Place(compute.Place{File: t.File, Sheet: t.Sheet})), oneLine(what))
		for _, note := range notes(t.Notes) {
			fmt.Fprintf(out, "    %s\n", note)
		}
		for _, c := range t.Columns {
			field := c.Field
			if field == "" {
				field = w.Text("check.not_used")
			}
			fmt.Fprintf(out, "    %s\t→ %s\n", oneLine(c.Header), strings.Join(append([]string{field}, notes(c.Notes)...), "; "))
		}
	}
	return out.Flush()
}
