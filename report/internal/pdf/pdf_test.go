package pdf

import (
	"bytes"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
	"fleetlife/report/internal/specimen"
)

func pagesOf(t *testing.T, d *document.Document) []*page {
	t.Helper()
	b, err := layOut(d)
	if err != nil {
		t.Fatal(err)
	}
	for i, p := range b.pages {
		frame := picture.Rect{X: margin, Y: top, W: textWidth, H: textHeight + 38}
		for _, fault := range specimen.Faults(&p.Picture, frame) {
			t.Errorf("page %d: %s", i+1, fault)
		}
		for _, text := range p.Texts {
			if text.At.Y > bottom && text.Font != footerFont {
				t.Errorf("page %d: %q runs into the footer", i+1, text.Text)
			}
		}
	}
	return b.pages
}

func count(p *page, prefix string) int {
	n := 0
	for _, t := range p.Texts {
		if strings.HasPrefix(t.Text, prefix) {
			n++
		}
	}
	return n
}

func TestNothingOverlapsOrIsCut(t *testing.T) {
	var many []string
	for i := range 300 {
		many = append(many, fmt.Sprint(specimen.Hostile[i%2], i))
	}
	crowded := specimen.Report("en", many)
	crowded.Sections[2].Blocks = crowded.Sections[2].Blocks[:10]
	for name, d := range map[string]*document.Document{
		"plain":   specimen.Report("en", specimen.Plain),
		"hostile": specimen.Report("uk", specimen.Hostile),
		"one":     specimen.Report("uk", specimen.Hostile[1:2]),
		"essay":   specimen.Report("en", []string{strings.Repeat("a long name ", 50)}),
		"crowded": crowded,
		"empty":   {Language: specimen.Language("en")},
	} {
		t.Run(name, func(t *testing.T) { pagesOf(t, d) })
	}
}

func TestContentsPointAtTheirSections(t *testing.T) {
	pages := pagesOf(t, specimen.Report("en", specimen.Plain))
	contents := pages[slices.IndexFunc(pages, func(p *page) bool { return len(p.links) > 0 })]
	if len(contents.links) != 3+len(specimen.Plain) {
		t.Fatalf("the contents are not on one page: %v", contents.links)
	}
	for _, l := range contents.links {
		if !slices.ContainsFunc(pages[l.to.page-1].Texts, func(t picture.Text) bool { return t.Text == l.to.title && t.Size >= headingFont.Size }) {
			t.Errorf("%q is not on page %d", l.to.title, l.to.page)
		}
		if !slices.ContainsFunc(contents.Texts, func(t picture.Text) bool { return t.Text == strconv.Itoa(l.to.page) && t.Bounds().Overlaps(l.Rect) }) {
			t.Errorf("the entry %q lacks its page number", l.to.title)
		}
	}
}

func TestEachPartOfTheBriefKeepsToOnePage(t *testing.T) {
	for _, names := range [][]string{specimen.Plain, specimen.Hostile, slices.Repeat([]string{strings.Repeat("a long name ", 50)}, 5)} {
		d := specimen.Report("uk", names)
		d.Sections = d.Sections[:1]
		if pages := pagesOf(t, d); len(pages) > 2 || count(pages[0], "Findings") != 1 || count(pages[len(pages)-1], "Mean life") == 0 {
			t.Errorf("two parts take %d pages, or are not where they belong", len(pages))
		}
	}
}

func TestEachComponentStartsItsOwnPage(t *testing.T) {
	own := 0
	for _, p := range pagesOf(t, specimen.Report("en", specimen.Plain)) {
		if n := count(p, "There were 42"); n > 1 || n == 1 && count(p, "Figure") != 2 {
			t.Errorf("a page has %d components, with %d figures", n, count(p, "Figure"))
		} else {
			own += n
		}
	}
	if own != len(specimen.Plain) {
		t.Errorf("%d components have a page", own)
	}
}

func TestShortReportFitsOnPageOne(t *testing.T) {
	d := &document.Document{Language: specimen.Language("en"), Sections: []document.Section{
		{Title: "Summary", Blocks: []document.Block{document.Paragraph{Text: "finding"}, document.Contents{}}},
		{Title: "Model", Blocks: []document.Block{document.Paragraph{Text: strings.Repeat("word ", 700)}}},
		{Title: "Data", Blocks: []document.Block{document.Paragraph{Text: "one file"}}},
	}}
	if pages := pagesOf(t, d); len(pages) != 1 {
		t.Errorf("got %d pages", len(pages))
	}
}

// The text above grows a line at a time, which moves the page break through
// every place in what follows.
func TestNothingIsStranded(t *testing.T) {
	table := document.Table{Caption: "caption", Note: "note", Columns: []document.Column{{Header: "header"}}}
	for range 25 {
		table.Rows = append(table.Rows, []document.Cell{{Text: "row"}})
	}
	figure := document.Figure{Caption: "legend", Drawing: &document.Drawing{Width: 50, Height: 90,
		Labels: []document.Label{{At: document.Point{X: 25, Y: 45}, Text: "drawing"}}}}
	lang := specimen.Language("en")
	for lines := range 60 {
		blocks := []document.Block{document.Paragraph{Text: strings.Repeat("x\n", lines)}, document.Heading{Text: "heading"}, document.Paragraph{Text: "about"}, table, figure}
		rows := 0
		for _, p := range pagesOf(t, &document.Document{Language: lang, Sections: []document.Section{{Blocks: blocks}}}) {
			n := count(p, "row")
			rows += n
			if count(p, "heading") != count(p, "caption") || count(p, "drawing") != count(p, "legend") ||
				(n > 0) != (count(p, "header") == 1) || n < 3 && n+count(p, "caption")+count(p, "note") > 0 {
				t.Errorf("after %d lines, something is stranded", lines)
			}
		}
		if rows != 25 {
			t.Errorf("after %d lines there are %d rows", lines, rows)
		}
	}
}

func TestCellTallerThanAPageIsWhole(t *testing.T) {
	table := document.Table{Columns: make([]document.Column, 2), Rows: [][]document.Cell{{{Text: strings.Repeat("word\n", 200)}}, {}}}
	words := 0
	for _, p := range pagesOf(t, &document.Document{Language: specimen.Language("en"), Sections: []document.Section{{Blocks: []document.Block{table}}}}) {
		words += count(p, "word")
	}
	if words != 200 {
		t.Errorf("%d of 200 lines", words)
	}
}

func render(t *testing.T, d *document.Document) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := Write(&b, d); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestSameBytesEveryTime(t *testing.T) {
	d := specimen.Report("uk", specimen.Hostile)
	first := render(t, d)
	for range 3 {
		if !bytes.Equal(first, render(t, d)) {
			t.Fatal("two renderings differ")
		}
	}
	if !bytes.Contains(first, []byte("/CreationDate (D:20251231000000)")) {
		t.Error("the file is not dated by its data")
	}
}

func TestPopplerReadsTheText(t *testing.T) {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not installed")
	}
	cmd := exec.Command("pdftotext", "-enc", "UTF-8", "-", "-")
	cmd.Stdin = bytes.NewReader(render(t, specimen.Report("uk", specimen.Hostile)))
	out, err := cmd.CombinedOutput()
	if err != nil || bytes.Contains(out, []byte("Syntax")) {
		t.Fatalf("%v: %.300s", err, out)
	}
	for _, want := range []string{"Ймовірність безвідмовної", "Таблиця 2. Продовження", "Показано рядків: 70 із 90", specimen.Hostile[5], "позначає символ"} {
		if !bytes.Contains(out, []byte(want)) {
			t.Errorf("the text lacks %q", want)
		}
	}
}

func TestBadLogoIsAnError(t *testing.T) {
	d := specimen.Report("en", specimen.Plain[:1])
	for _, logo := range [][]byte{[]byte("GIF89a"), d.Logo[:60]} {
		if d.Logo = logo; Write(io.Discard, d) == nil {
			t.Errorf("the logo %q was accepted", logo)
		}
	}
}

// BenchmarkReport has 47 charts.
func BenchmarkReport(b *testing.B) {
	d := specimen.Report("en", append(slices.Clone(specimen.Plain), "Pump"))
	for b.Loop() {
		if err := Write(io.Discard, d); err != nil {
			b.Fatal(err)
		}
	}
}
