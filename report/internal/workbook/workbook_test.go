package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"io/fs"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/specimen"
)

func render(t *testing.T, d *document.Document, rowLimit int) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := write(&b, d, rowLimit); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func open(t *testing.T, data []byte) *excelize.File {
	t.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close() })
	return f
}

func of(blocks ...document.Block) *document.Document {
	return &document.Document{Language: specimen.Language("en"), Sections: []document.Section{{Title: "Page", Blocks: blocks}}}
}

func rowsOf(t *testing.T, f *excelize.File, sheet string) [][]string {
	t.Helper()
	rows, err := f.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// partsOf unpacks the XML parts, and fails if one is not well formed.
func partsOf(t *testing.T, data []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	parts := map[string]string{}
	for _, f := range archive.File {
		if strings.HasSuffix(f.Name, ".xml") {
			text, err := fs.ReadFile(archive, f.Name)
			if err == nil {
				err = xml.Unmarshal(text, new(struct{}))
			}
			if err != nil {
				t.Errorf("%s: %v", f.Name, err)
			}
			parts[f.Name] = string(text)
		}
	}
	return parts
}

func TestTextStaysText(t *testing.T) {
	texts := []string{"=1+1", "_x0041_", "_x005F_x0041_", "_x0041_x0042_", "007", "@SUM(1)", " <&> ", "🚜 泵", "a\nb"}
	table := document.Table{Sheet: "List", Columns: []document.Column{{Header: "=A1"}}}
	for _, text := range texts {
		table.Rows = append(table.Rows, []document.Cell{{Text: text}})
	}
	data := render(t, of(table), excelize.TotalRows)
	if got := slices.Concat(rowsOf(t, open(t, data), "List")[1:]...); !slices.Equal(got, texts) {
		t.Errorf("got %q, want %q", got, texts)
	}
	if strings.Contains(partsOf(t, data)["xl/worksheets/sheet2.xml"], "<f>") {
		t.Error("text became a formula")
	}
}

func TestListHasNumbersBoundsDatesAndAFilter(t *testing.T) {
	noon := time.Date(2025, 3, 1, 12, 0, 0, 0, time.FixedZone("", 2*3600))
	data := render(t, of(document.Table{Sheet: "List", Columns: []document.Column{{Header: "Mean"}, {Header: "Day"}},
		Rows: [][]document.Cell{{{Value: new(math.Pi / 2), Lower: new(1e-20), Upper: new(math.Inf(1))}, {Date: noon}}}}), excelize.TotalRows)
	rows := rowsOf(t, open(t, data), "List")
	if want := []string{"Mean", "Mean, lower bound", "Mean, upper bound", "Day"}; !slices.Equal(rows[0], want) {
		t.Errorf("the header is %q", rows[0])
	}
	for i, want := range map[int]float64{0: 1.57079632679490, 1: 1e-20, 3: 45717.5} {
		if got, _ := strconv.ParseFloat(rows[1][i], 64); got != want {
			t.Errorf("column %d holds %q, want %g", i, rows[1][i], want)
		}
	}
	for _, want := range []string{`state="frozen"`, `<autoFilter ref="$A$1:$D$2"`, `fitToPage="true"`, `<cols><col min="1"`} {
		if !strings.Contains(partsOf(t, data)["xl/worksheets/sheet2.xml"], want) {
			t.Errorf("the sheet lacks %s", want)
		}
	}
}

func TestFormulasFindTheirCells(t *testing.T) {
	inputs := document.Table{ID: "in", Sheet: "It's in", Columns: make([]document.Column, 2), Rows: [][]document.Cell{{{Lower: new(1.0)}, {Value: new(7.0)}}}}
	live := document.Table{Sheet: "Live", Columns: make([]document.Column, 3),
		Rows: [][]document.Cell{{{Upper: new(1.0)}, {Value: new(6.0)}, {Formula: "{1}*{in:0:1}", Value: new(42.0)}}}}
	f := open(t, render(t, of(live, inputs), excelize.TotalRows))
	cached, _ := f.GetCellValue("Live", "D2")
	if worked, err := f.CalcCellValue("Live", "D2"); worked != "42" || cached != "42" {
		t.Errorf("cached %q, worked out %q, error %v", cached, worked, err)
	}
	if Write(io.Discard, of(live)) == nil {
		t.Error("a reference to no table was accepted")
	}
}

func TestSheetNames(t *testing.T) {
	b := &book{lang: specimen.Language("en"), names: map[string]bool{}}
	long := strings.Repeat("🚜", 20)
	for _, c := range [][2]string{{"a/b: [c]?", "a b c"}, {"Pump", "Pump"}, {"PUMP", "PUMP (2)"}, {"History", "History (2)"},
		{"'x'", "’x’"}, {"***", "Sheet 1"}, {long, long[:15*4]}, {long, long[:13*4] + " (2)"}} {
		if got := b.sheetName(c[0]); got != c[1] {
			t.Errorf("%q became %q, want %q", c[0], got, c[1])
		}
	}
}

func longList(rows int) document.Table {
	t := document.Table{Sheet: "Lives", Caption: "Lives", Note: "A note", Columns: make([]document.Column, 10)}
	for i := range rows {
		row := []document.Cell{{Text: fmt.Sprint("T", i)}, {Text: "Fuel filter"}, {Text: "failed"}, {Date: time.Unix(int64(i)*86400, 0).UTC()}}
		for j := range 6 {
			row = append(row, document.Cell{Value: new(float64(i) / float64(j+1))})
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func TestRowsBeyondTheLimitGoOnFurtherSheets(t *testing.T) {
	const limit = 1100
	f := open(t, render(t, of(longList(2300)), limit))
	total := 0
	for _, sheet := range []string{"Lives", "Lives (2)", "Lives (3)"} {
		rows := rowsOf(t, f, sheet)
		if total += len(rows) - 3; len(rows) > limit {
			t.Errorf("%s has %d rows", sheet, len(rows))
		}
	}
	if total != 2300 {
		t.Errorf("%d of 2300 rows", total)
	}
}

func TestChartsPointAtTheirData(t *testing.T) {
	data := render(t, specimen.Report("uk", specimen.Hostile[2:]), excelize.TotalRows)
	rows := rowsOf(t, open(t, data), "Дані діаграм")
	series := regexp.MustCompile(`<c:numRef><c:f>[^<]*!\$(\w+)\$(\d+):[^<]*</c:f>.*?<c:pt idx="(\d+)"><c:v>([^<]*)`)
	found := 0
	for name, part := range partsOf(t, data) {
		for _, m := range series.FindAllStringSubmatch(part, -1) {
			column, _ := excelize.ColumnNameToNumber(m[1])
			row, _ := strconv.Atoi(m[2])
			index, _ := strconv.Atoi(m[3])
			cached, _ := strconv.ParseFloat(m[4], 64)
			if cell, err := strconv.ParseFloat(rows[row+index-1][column-1], 64); err != nil || math.Abs(cell-cached) > 1e-9*math.Abs(cell) {
				t.Errorf("%s plots %g, but its cell holds %g", name, cached, cell)
			}
			found++
		}
	}
	if found < 100 {
		t.Errorf("only %d references", found)
	}
}

func TestOddChartsAreSoundAndLimited(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var blocks []document.Block
	for range 3 * mostCharts {
		c := specimen.OddChart(r)
		c.Series = c.Series[:min(len(c.Series), 2)]
		blocks = append(blocks, document.Figure{Charts: []document.Chart{c}})
	}
	parts, charts := partsOf(t, render(t, of(blocks...), excelize.TotalRows)), 0
	notNumber := regexp.MustCompile(`\b(NaN|Inf)\b`)
	limits := regexp.MustCompile(`<c:max val="([^"]*)"/><c:min val="([^"]*)"/>`)
	for name, part := range parts {
		if notNumber.MatchString(part) {
			t.Errorf("%s holds something that is not a number", name)
		}
		for _, m := range limits.FindAllStringSubmatch(part, -1) {
			high, _ := strconv.ParseFloat(m[1], 64)
			if low, _ := strconv.ParseFloat(m[2], 64); low >= high {
				t.Errorf("%s has an axis from %s to %s", name, m[2], m[1])
			}
		}
		charts += strings.Count(part, "<c:plotArea>")
	}
	if charts != mostCharts || !strings.Contains(parts["xl/worksheets/sheet1.xml"], "left out") {
		t.Errorf("%d charts, or no word of the rest", charts)
	}
}

// Excel, unlike LibreOffice, squeezes a chart whose corners name the same cell.
func TestChartsSpanTheirCells(t *testing.T) {
	parts := partsOf(t, render(t, specimen.Report("en", specimen.Plain[:1]), excelize.TotalRows))
	anchors := regexp.MustCompile(`<xdr:from>.*?<xdr:row>(\d+).*?<xdr:to>.*?<xdr:row>(\d+)`).FindAllStringSubmatch(parts["xl/drawings/drawing3.xml"], -1)
	for _, m := range anchors {
		from, _ := strconv.Atoi(m[1])
		if to, _ := strconv.Atoi(m[2]); to-from != chartRows-1 {
			t.Errorf("a chart runs from row %d to row %d", from, to)
		}
	}
	if len(anchors) != 4 {
		t.Errorf("%d charts", len(anchors))
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	d := specimen.Report("en", specimen.Plain[:2])
	first := render(t, d, excelize.TotalRows)
	for range 8 {
		if !bytes.Equal(first, render(t, d, excelize.TotalRows)) {
			t.Fatal("two renderings differ")
		}
	}
	if props, err := open(t, first).GetDocProps(); err != nil || props.Creator != "fleetlife report" || props.Created != "2025-12-31T00:00:00Z" {
		t.Errorf("properties %+v, error %v", props, err)
	}
}

func benchmark(b *testing.B, d *document.Document) {
	for b.Loop() {
		if err := Write(io.Discard, d); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkReport has 47 charts.
func BenchmarkReport(b *testing.B) {
	benchmark(b, specimen.Report("en", append(slices.Clone(specimen.Plain), "Pump")))
}

func BenchmarkLongList(b *testing.B) { benchmark(b, of(longList(50000))) }

func TestExtremeNumbersAreShortAndWithinExcelsRange(t *testing.T) {
	values := []float64{1.5e-300, -2.5e-40, 3e200, 1e-310}
	table := document.Table{Columns: make([]document.Column, 1)}
	for i := range values {
		table.Rows = append(table.Rows, []document.Cell{{Value: &values[i]}})
	}
	figure := document.Figure{Charts: []document.Chart{{Series: []document.Series{{X: []float64{1, 2, 3}, Y: []float64{1, 1.5e-300, 1e-310}}}}}}
	var all string
	for _, part := range partsOf(t, render(t, of(table, figure), excelize.TotalRows)) {
		all += part
	}
	for _, want := range []string{"<v>1.5E-300</v>", "<v>-2.5E-40</v>", "<v>3E+200</v>", "<v>0</v>"} {
		if !strings.Contains(all, want) {
			t.Errorf("no cell has %s", want)
		}
	}
	if strings.Contains(all, strings.Repeat("0", 25)) || strings.Contains(strings.ToLower(all), "e-310") {
		t.Error("a number is written out in full, or is too small for Excel")
	}
}
