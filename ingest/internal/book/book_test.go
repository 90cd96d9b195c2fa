package book

import (
	"archive/zip"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/sheet/sheettest"
)

var convert = flag.Bool("convert", false, "remake testdata with LibreOffice")

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func save(t testing.TB, name string, content []byte) string {
	path := filepath.Join(t.TempDir(), name)
	check(os.WriteFile(path, content, 0o600))
	return path
}

func openPath(t testing.TB, path string, opts Options) sheet.Book {
	t.Helper()
	b, err := Open(path, opts)
	if err != nil {
		t.Fatal(path, err)
	}
	t.Cleanup(func() { b.Close() })
	return b
}

// dumpAll writes all of a file's sheets, or its first fault.
func dumpAll(t testing.TB, content []byte) string {
	r, _, err := openPacked(bytes.NewReader(content), int64(len(content)), Options{})
	if err != nil {
		return sheettest.Fault(t, err)
	}
	var sheets []string
	for i, info := range r.Sheets() {
		cells := sheettest.Dump(t, r, i)
		if strings.HasPrefix(cells, "!") {
			return cells
		}
		sheets = append(sheets, fmt.Sprint(info, " ", cells))
	}
	return strings.Join(sheets, "\n")
}

// Long enough to run through several Continue records of an .xls file.
var longText = strings.Repeat("Фільтр ", 700) + strings.Repeat("filter ", 1400) + "end"

var kindsOfCell = []struct {
	value  any
	format string
	want   string
}{
	{"a <b> &  c\nd", "", `"a <b> &  c\nd"`},
	{longText, "", fmt.Sprintf("%q", longText)},
	{"007", "@", `"007"`},
	{7, "000", "007"},
	{-7, "", "-7"},
	{1234.56, "#,##0.0", "1234.56"},
	{0.25, "0%", "0.25"},
	{44197, "dd.mm.yyyy", "2021-01-01"},
	{44197.75, "yyyy-mm-dd hh:mm", "2021-01-01T18:00:00"},
	{44197, "mmm yyyy", "2021-01"},
	{1.0625, "[h]:mm", "25h30m0s"},
	{0.0625, "h:mm", "1h30m0s"},
	{true, "", "true"},
}

func kindsWorkbook() *excelize.File {
	f := excelize.NewFile()
	for i, c := range kindsOfCell {
		cell := fmt.Sprint("B", i+2)
		check(f.SetCellValue("Sheet1", cell, c.value))
		if c.format != "" {
			check(f.SetCellStyle("Sheet1", cell, cell, must(f.NewStyle(&excelize.Style{CustomNumFmt: &c.format}))))
		}
	}
	check(f.MergeCell("Sheet1", "B2", "D2"))
	must(f.NewSheet("Формули"))
	for i, formula := range []string{"2-9", `"a"&"b"`, "1/0", `""`} {
		check(f.SetCellFormula("Формули", fmt.Sprint("A", i+1), formula))
	}
	check(f.SetSheetVisible("Формули", false))
	return f
}

// The files in testdata are kindsWorkbook as LibreOffice saves it, with its
// formulas worked out.
func TestFormatsAgree(t *testing.T) {
	original := must(kindsWorkbook().WriteToBuffer()).Bytes()
	want := "{Sheet1 false}"
	for i, c := range kindsOfCell {
		want += fmt.Sprintf(" B%d=%s", i+2, c.want)
	}
	want += " B2:D2\n{Формули true} "
	brief := strings.NewReplacer(longText, "…").Replace
	if got := dumpAll(t, original); got != want+"A1==? A2==? A3==? A4==?" {
		t.Error(brief(got))
	}
	for _, format := range []string{"xlsx", "xls", "ods"} {
		if *convert {
			check(exec.Command("soffice", "-env:UserInstallation=file://"+t.TempDir(), "--headless",
				"--convert-to", format, "--outdir", "testdata", save(t, "kinds.xlsx", original)).Run())
		}
		content := must(os.ReadFile("testdata/kinds." + format))
		if got := dumpAll(t, content); got != want+`A1=-7 A2="ab" A3=#DIV/0!` {
			t.Errorf("%s: %s", format, brief(got))
		}
		if got := openPath(t, save(t, "misnamed.csv", content), Options{}).Format(); got != format {
			t.Errorf("%s was taken for %s", format, got)
		}
	}
}

func TestReadsWhatExcelizeWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	pieces := []string{"a", "ї", " x ", "<", "&", `"`, "x\n", "😀", "_"}
	shared, inline := excelize.NewFile(), excelize.NewFile()
	stream := must(inline.NewStreamWriter("Sheet1"))
	var want []string
	for row := 1; row < 12_000; row += 1 + random.IntN(2) {
		values := make([]any, 6)
		for column := range values {
			switch random.IntN(4) {
			case 0:
				continue
			case 1:
				values[column] = pieces[random.IntN(len(pieces))] + pieces[random.IntN(len(pieces))]
			case 2:
				values[column] = float64(random.IntN(1e12)) / 1e7 // excelize writes 15 digits
			case 3:
				values[column] = random.IntN(2000) - 1000
			}
			want = append(want, fmt.Sprintf("%c%d=%#v", 'A'+column, row, values[column]))
		}
		check(shared.SetSheetRow("Sheet1", fmt.Sprint("A", row), &values))
		check(stream.SetRow(fmt.Sprint("A", row), values))
	}
	check(stream.Flush())
	for name, f := range map[string]*excelize.File{"shared": shared, "inline": inline} {
		got := dumpAll(t, must(f.WriteToBuffer()).Bytes())
		if diff := cmp.Diff("{Sheet1 false} "+strings.Join(want, " "), got); diff != "" {
			t.Errorf("with %s strings: %.1000s", name, diff)
		}
	}
}

// A zip file's checksums must catch any change that would alter a cell. An .xls
// file has none, so only cuts are tried on it.
func TestDamageNeverChangesCells(t *testing.T) {
	for _, format := range []string{"xlsx", "ods", "xls"} {
		content := must(os.ReadFile("testdata/kinds." + format))
		want := dumpAll(t, content)
		for at := 8; at < len(content); at += 37 {
			if got := dumpAll(t, content[:at]); got != want && got != "!damaged_file" {
				t.Errorf("%s cut at %d: %.80s", format, at, got)
			}
			changed := slices.Clone(content)
			changed[at] ^= 0x10
			if got := dumpAll(t, changed); format != "xls" && got != want && !strings.HasPrefix(got, "!") {
				t.Errorf("%s changed at %d: %.80s", format, at, got)
			}
		}
	}
}

func zipped(t testing.TB, parts map[string]string) string {
	return string(must(io.ReadAll(sheettest.Zip(t, parts))))
}

func zipClaiming(header zip.FileHeader) string {
	var packed bytes.Buffer
	z := zip.NewWriter(&packed)
	must(z.CreateRaw(&header))
	check(z.Close())
	return packed.String()
}

func TestOtherFilesAreRefusedByName(t *testing.T) {
	office := func(main string) string {
		return zipped(t, map[string]string{main: "", "_rels/.rels": `<a><Relationship Type="x/officeDocument" Target="` + main + `"/></a>`})
	}
	for content, want := range map[string]sheet.Fault{
		"%PDF-1.7\n":                               *sheet.Foreign("PDF"),
		"<html><body><table>":                      *sheet.Unsupported("HTML"),
		"<?xml version='1.0'?><Workbook><Table>":   *sheet.Unsupported("XML"),
		"\x09\x04\x06\x00\x00\x00\x10\x00":         *sheet.Unsupported("Excel 2-4 (BIFF)"),
		office("xl/workbook.bin"):                  *sheet.Unsupported("XLSB"),
		office("word/document.xml"):                *sheet.Foreign("Word"),
		zipped(t, map[string]string{"a.csv": "a"}): {Key: "wrong_format.nested"},
		"PK\x03\x04":                               *sheet.Damaged("ZIP"),

		zipClaiming(zip.FileHeader{Name: "a", Flags: 1}):                    *sheet.Encrypted(),
		zipClaiming(zip.FileHeader{Name: "a", UncompressedSize64: 5 << 30}): *sheet.TooLarge(),
	} {
		_, err := Open(save(t, "records.xls", []byte(content)), Options{})
		if fault, ok := errors.AsType[*sheet.Fault](err); !ok || *fault != want {
			t.Errorf("%.20q: %v, want %v", content, err, &want)
		}
	}
	for path, want := range map[string]string{"testdata": "!unreadable_file.not_file", "testdata/none": "!unreadable_file.missing"} {
		if _, err := Open(path, Options{}); sheettest.Fault(t, err) != want {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestOwnReport(t *testing.T) {
	for creator, want := range map[string]bool{"fleetlife report 1.0": true, "fleetlife init": false} {
		f := excelize.NewFile()
		check(f.SetDocProps(&excelize.DocProperties{Creator: creator}))
		if got := IsOwnReport(openPath(t, save(t, "a.xlsx", must(f.WriteToBuffer()).Bytes()), Options{})); got != want {
			t.Errorf("%s: %v", creator, got)
		}
	}
}

func TestProgressAndStopping(t *testing.T) {
	for _, content := range [][]byte{livesCSV(40_000), livesWorkbook(40_000, false)} {
		var told []int64
		b := openPath(t, save(t, "lives", content), Options{Progress: func(n int64) { told = append(told, n) }})
		if _, err := b.Read(0, func(sheet.Row) error { return io.EOF }); err != io.EOF {
			t.Errorf("the visitor's error became %v", err)
		}
		for range 2 {
			must(b.Read(0, func(sheet.Row) error { return nil }))
		}
		if last, size := told[len(told)-1], int64(len(content)); !slices.IsSorted(told) || last > size || last < size*9/10 {
			t.Errorf("progress %v through %d bytes", told, size)
		}
	}
}

func FuzzOpen(f *testing.F) {
	for _, format := range []string{"xlsx", "xls", "ods"} {
		f.Add(must(os.ReadFile("testdata/kinds." + format)))
	}
	for _, pack := range packers {
		f.Add(pack([]byte("life;status\n5;failed\n")))
	}
	f.Fuzz(func(t *testing.T, content []byte) { dumpAll(t, content) })
}
