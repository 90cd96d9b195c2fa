package webpage

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/specimen"
)

// markupNames would each run a script or make a request, if taken for markup.
var markupNames = []string{
	`<script>document.title="ran"</script>`, `</title></svg><img src="missing.png" onerror="document.title='ran'">`, `" onclick="x" a="`, `{{.Script}}`,
}

func render(t *testing.T, d *document.Document) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := Write(&b, d); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestOneFileWithTheSameBytes(t *testing.T) {
	d := specimen.Report("uk", slices.Concat(markupNames, specimen.Hostile))
	page := string(render(t, d))
	if page != string(render(t, d)) {
		t.Error("two renderings differ")
	}
	for _, m := range regexp.MustCompile(`(?:href|src)="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		if id, inside := strings.CutPrefix(m[1], "#"); inside && !strings.Contains(page, `id="`+id+`"`) || !inside && !strings.HasPrefix(id, "data:") {
			t.Errorf("%s leads nowhere, or outside", m[0])
		}
	}
	if strings.Count(page, "<script") != 1 || strings.Count(page, "<img") != 1 || strings.ContainsAny(page, "\x00\u202e") {
		t.Error("a name got in as markup, or with its control characters")
	}
	for _, want := range []string{`<html lang="uk">`, "pump 🚜 泵", "<sup>β</sup>", "Показано рядків: 70 із 90", `data-key="210">210 <small>174` + "\u00a0–\u00a0254</small>"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestRowsThatGoOnFromTheOneAboveAreNotSorted(t *testing.T) {
	columns, lang := []document.Column{{Header: "a"}, {Header: "b"}}, specimen.Language("en")
	rows := [][]document.Cell{{{Text: "Weibull"}, {Text: "shape"}}, {{}, {Text: "scale"}}}
	if newTable(lang, columns, rows).Sortable {
		t.Error("the scale could be parted from its distribution")
	}
	if rows[1][0].Text = "normal"; !newTable(lang, columns, rows).Sortable {
		t.Error("whole rows cannot be sorted")
	}
}
