package book

import (
	"archive/zip"
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/sheet/sheettest"
)

// eachLife simulates the rows of a life table of ten components.
func eachLife(n int, write func(row, component int, life float64, failed int)) {
	random := rand.New(rand.NewPCG(7, 8))
	for row := 1; row <= n; row++ {
		write(row, random.IntN(10), random.ExpFloat64()*2000, random.IntN(2))
	}
}

var statuses = []string{"suspended", "failed"}

func livesCSV(n int) []byte {
	var content []byte
	eachLife(n, func(_, component int, life float64, failed int) {
		content = fmt.Appendf(content, "part %d,%.3f,%s,1\n", component, life, statuses[failed])
	})
	return content
}

// livesWorkbook writes the table as Excel does or, with inline strings, as
// programs that stream it do.
func livesWorkbook(n int, inline bool) []byte {
	var names []string
	table := "<sst>"
	for i := range 10 {
		names = append(names, fmt.Sprint("part ", i))
	}
	names = append(names, statuses...)
	for _, name := range names {
		table += "<si><t>" + name + "</t></si>"
	}
	text := func(i int) string {
		if inline {
			return `t="inlineStr"><is><t>` + names[i] + `</t></is>`
		}
		return fmt.Sprintf(`t="s"><v>%d</v>`, i)
	}
	return workbookOf(table+"</sst>", func(w io.Writer) {
		eachLife(n, func(row, component int, life float64, failed int) {
			fmt.Fprintf(w, `<row r="%[1]d" spans="1:4" x14ac:dyDescent="0.25"><c r="A%[1]d" %[2]s</c><c r="B%[1]d"><v>%.17[3]g</v></c><c r="C%[1]d" %[4]s</c><c r="D%[1]d"><v>1</v></c></row>`,
				row, text(component), life, text(10+failed))
		})
	})
}

func workbookOf(sharedStrings string, writeRows func(io.Writer)) []byte {
	var packed bytes.Buffer
	z := zip.NewWriter(&packed)
	for _, part := range [][2]string{
		{"xl/workbook.xml", `<workbook><sheets><sheet name="lives" r:id="1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="1" Type="worksheet" Target="lives.xml"/></Relationships>`},
		{"xl/sharedStrings.xml", sharedStrings},
	} {
		must(io.WriteString(must(z.Create(part[0])), part[1]))
	}
	w := bufio.NewWriter(must(z.Create("xl/lives.xml")))
	must(w.WriteString("<worksheet><sheetData>"))
	writeRows(w)
	must(w.WriteString("</sheetData></worksheet>"))
	check(w.Flush())
	check(z.Close())
	return packed.Bytes()
}

func countRows(path string) (rows int, err error) {
	b, err := Open(path, Options{})
	if err != nil {
		return 0, err
	}
	defer b.Close()
	_, err = b.Read(0, func(sheet.Row) error { rows++; return nil })
	return rows, err
}

func TestRowsAllocateNothing(t *testing.T) {
	const rows = 20_000
	for name, content := range map[string][]byte{"csv": livesCSV(rows), "shared": livesWorkbook(rows, false), "inline": livesWorkbook(rows, true)} {
		path := save(t, name, content)
		if n := testing.AllocsPerRun(1, func() { must(countRows(path)) }); n > rows/10 {
			t.Errorf("%s: %v allocations for %d rows", name, n, rows)
		}
	}
}

func TestSharedStringsCountWhereverShown(t *testing.T) {
	content := workbookOf("<sst><si><t>"+strings.Repeat("x", sheet.MaxCell)+"</t></si></sst>", func(w io.Writer) {
		must(io.WriteString(w, strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 5000)))
	})
	if _, err := countRows(save(t, "long.xlsx", content)); sheettest.Fault(t, err) != "!too_large.unpacked" {
		t.Error(err)
	}
}

func BenchmarkMillionRows(b *testing.B) {
	const rows = 1_000_000
	for _, c := range []struct {
		name string
		make func() []byte
	}{
		{"csv", func() []byte { return livesCSV(rows) }},
		{"xlsx", func() []byte { return livesWorkbook(rows, false) }},
		{"xlsx-inline", func() []byte { return livesWorkbook(rows, true) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			path := save(b, c.name, c.make())
			b.ReportAllocs()
			for b.Loop() {
				if n := must(countRows(path)); n != rows {
					b.Fatal(n)
				}
			}
		})
	}
}

func BenchmarkRefusalOfTooManyRows(b *testing.B) {
	path := save(b, "rows.xlsx", workbookOf("<sst/>", func(w io.Writer) {
		for range sheet.MaxRows + 1 {
			must(io.WriteString(w, "<row><c><v>1</v></c></row>"))
		}
	}))
	b.ReportAllocs()
	for b.Loop() {
		if n, err := countRows(path); n > 0 || err == nil {
			b.Fatal(n, err)
		}
	}
}
