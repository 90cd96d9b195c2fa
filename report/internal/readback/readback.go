// Package readback reads a rendered report as its reader would, for tests. It
// knows the file formats, and nothing of the renderers.
package readback

import (
	"bytes"
	"compress/zlib"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
)

// A Run is a line of a PDF's text, with its colour in shares of red, green and blue.
type Run struct {
	Text    string
	R, G, B float64
	Size    float64 // in points
}

var (
	stream   = regexp.MustCompile(`(?s)>>\nstream\n(.*?)\nendstream`)
	operator = regexp.MustCompile(`(?s)([\d.]+) ([\d.]+) ([\d.]+) rg|Td \(((?:[^\\)]|\\.)*)\) ?Tj|([\d.]+) Tf`)
	escapes  = strings.NewReplacer(`\\`, `\`, `\(`, "(", `\)`, ")", `\r`, "\r")
)

// Runs returns a PDF's texts in the order in which they are drawn.
func Runs(t testing.TB, pdf []byte) []Run {
	var runs []Run
	utf16 := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	for _, packed := range stream.FindAllSubmatch(pdf, -1) {
		unpacked, err := zlib.NewReader(bytes.NewReader(packed[1]))
		if err != nil {
			continue // a stream that is not compressed is no page
		}
		content, err := io.ReadAll(unpacked)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Contains(content, []byte(" Tj ET")) {
			continue
		}
		var run Run
		for _, op := range operator.FindAllSubmatch(content, -1) {
			if op[5] != nil {
				run.Size, _ = strconv.ParseFloat(string(op[5]), 64)
				continue
			}
			if op[1] != nil {
				for i, share := range []*float64{&run.R, &run.G, &run.B} {
					*share, _ = strconv.ParseFloat(string(op[1+i]), 64)
				}
				continue
			}
			run.Text, _ = utf16.String(escapes.Replace(string(op[4])))
			runs = append(runs, run)
		}
	}
	return runs
}

// PDF returns a PDF's text, with a line for each run.
func PDF(t testing.TB, pdf []byte) string {
	var text strings.Builder
	for _, run := range Runs(t, pdf) {
		text.WriteString(run.Text + "\n")
	}
	return text.String()
}

var markup = regexp.MustCompile(`(?s)<head>.*?</head>|<script>.*?</script>|<title>.*?</title>|<[^>]*>`)

// WebPage returns a page's visible text, with a line break for each tag.
func WebPage(page []byte) string {
	return html.UnescapeString(markup.ReplaceAllString(string(page), "\n"))
}

// Workbook returns the cells of all sheets, as they are stored, a row to a line.
func Workbook(t testing.TB, xlsx []byte) string {
	f, err := excelize.OpenReader(bytes.NewReader(xlsx))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var text strings.Builder
	for _, sheet := range f.GetSheetList() {
		rows, err := f.GetRows(sheet, excelize.Options{RawCellValue: true})
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows {
			text.WriteString(strings.Join(row, "\t") + "\n")
		}
	}
	return text.String()
}
