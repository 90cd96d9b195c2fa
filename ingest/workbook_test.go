package ingest

import (
	"errors"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// A tab is one sheet of a test's workbook. Its rows are lines of cells between
// bars. Numbers and ISO dates get their own types unless they begin with an
// apostrophe, 1h30m makes a duration cell, and = a formula with no value.
type tab struct {
	name, rows, merges string
	hidden             bool
}

func workbookOf(tabs ...tab) string {
	must := func(err error) {
		if err != nil {
			panic(err)
		}
	}
	book := excelize.NewFile()
	dateStyle, _ := book.NewStyle(&excelize.Style{NumFmt: 22})
	must(book.SetSheetName("Sheet1", tabs[0].name))
	for _, tab := range tabs {
		_, err := book.NewSheet(tab.name)
		must(err)
		for merge := range strings.FieldsSeq(tab.merges) {
			first, last, _ := strings.Cut(merge, ":")
			must(book.MergeCell(tab.name, first, last))
		}
		for r, line := range strings.Split(tab.rows, "\n") {
			for c, text := range strings.Split(line, "|") {
				at, _ := excelize.CoordinatesToCellName(c+1, r+1)
				if text = strings.TrimSpace(text); strings.HasPrefix(text, "=") {
					must(book.SetCellFormula(tab.name, at, text[1:]))
				} else if v := typedCell(text); text != "" {
					must(book.SetCellValue(tab.name, at, v))
					if _, isDate := v.(time.Time); isDate {
						must(book.SetCellStyle(tab.name, at, at, dateStyle))
					}
				}
			}
		}
		must(book.SetSheetVisible(tab.name, !tab.hidden))
	}
	content, err := book.WriteToBuffer()
	must(err)
	return content.String()
}

func typedCell(text string) any {
	if n, err := strconv.ParseFloat(text, 64); err == nil {
		return n
	} else if d, err := time.ParseDuration(text); err == nil {
		return d
	}
	for _, form := range []string{time.DateOnly, "2006-01-02 15:04"} {
		if t, err := time.Parse(form, text); err == nil {
			return t
		}
	}
	return strings.TrimPrefix(text, "'")
}

func oneFile(content string) folder { return folder{"a.csv": unindent(content)} }

func withSettings(settings, content string) folder {
	return folder{"a.csv": unindent(content), "study.yaml": "inputs: [{path: a.csv, " + settings + "}]"}
}

func oneBook(tabs ...tab) folder { return folder{"a.xlsx": workbookOf(tabs...)} }

func unindent(content string) string { return strings.ReplaceAll(content, "\t", "") + "\n" }

func TestAPlainNumberCountsDaysFromItsWorkbooksEpoch(t *testing.T) {
	book := excelize.NewFile()
	err := errors.Join(
		book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}),
		book.SetSheetRow("Sheet1", "A1", &[]any{"unit", "date", "part"}),
		book.SetSheetRow("Sheet1", "A2", &[]any{"T1", 46085 - 1462, "p"}),
	)
	content, writeErr := book.WriteToBuffer()
	if err = errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	runCases(t, []loadCase{{"1904", folder{"a.xlsx": content.String()}, "T1\n03-04 failure p\n? serial_dates Sheet1:2"}})
}
