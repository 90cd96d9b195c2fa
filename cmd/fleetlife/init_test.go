package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"fleetlife/ingest"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func inEachLanguage(t *testing.T, test func(t *testing.T, dir string)) {
	for _, language := range []string{"en", "uk"} {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			call(t, exitDone, "init", dir, "--lang", language)
			test(t, dir)
		})
	}
}

func TestEveryColumnOfTheBlankWorkbookIsUnderstood(t *testing.T) {
	inEachLanguage(t, func(t *testing.T, dir string) {
		var kinds []string
		for _, table := range must(ingest.Load(ingest.Request{Inputs: []string{dir}})).Tables {
			kinds = append(kinds, table.Kind)
			for _, column := range table.Columns {
				if table.Kind != "" && column.Field == "" {
					t.Errorf("%s: %q is not used", table.Sheet, column.Header)
				}
			}
		}
		if want := []string{"", "events", "hours", "units", "parts", "lives"}; !slices.Equal(kinds, want) {
			t.Errorf("the sheets are %q, want %q", kinds, want)
		}
	})
}

func TestEveryKindInTheDropDownListIsUnderstood(t *testing.T) {
	inEachLanguage(t, func(t *testing.T, dir string) {
		book := must(excelize.OpenFile(filepath.Join(dir, "records.xlsx")))
		defer book.Close()
		events := book.GetSheetName(1)
		checks := must(book.GetDataValidations(events))
		list := checks[slices.IndexFunc(checks, func(c *excelize.DataValidation) bool { return strings.HasPrefix(c.Sqref, "D2:") })]
		log := "unit,date,meter,component,kind\n"
		for i, kind := range strings.Split(strings.Trim(list.Formula1, `"`), ",") {
			log += fmt.Sprintf("T1,2025-01-%02d,%d,pump,%s\n", i+1, i+1, kind)
		}
		path := filepath.Join(dir, "log.csv")
		must(0, os.WriteFile(path, []byte(log), 0o666))
		data := must(ingest.Load(ingest.Request{Inputs: []string{path}}))
		var kinds []ingest.Kind
		for _, event := range data.Units[0].Events {
			kinds = append(kinds, event.Kind)
		}
		want := []ingest.Kind{ingest.Failure, ingest.Repair, ingest.Technological, ingest.Preventive, ingest.Idle}
		if !slices.Equal(kinds, want) || data.Tables[0].Rows != 8 || data.Tables[0].Ignored != 1 {
			t.Errorf("%s\ngave the kinds %v and the table %+v", log, kinds, data.Tables[0])
		}
	})
}

func TestEverySettingOfTheBlankStudyCanBeTurnedOn(t *testing.T) {
	inEachLanguage(t, func(t *testing.T, dir string) {
		path := filepath.Join(dir, studyName)
		off := regexp.MustCompile(`(?m)^#(\S|  )`)
		must(0, os.WriteFile(path, off.ReplaceAll(must(os.ReadFile(path)), []byte("$1")), 0o666))
		call(t, exitDone, "check", dir)
		if study := must(ingest.Load(ingest.Request{Study: path})).Study; len(study.Systems) != 1 || study.Spares.Horizon != 1000 {
			t.Errorf("the study is %+v", study)
		}
	})
}

func TestASheetThatIsNotNeededCanBeEmptied(t *testing.T) {
	inEachLanguage(t, func(t *testing.T, dir string) {
		const lives = 5
		for _, sheets := range [][]int{{lives}, {1, 2, 3, 4}, {3, 4, lives}} {
			book := must(excelize.OpenFile(filepath.Join(dir, "records.xlsx")))
			for _, index := range sheets {
				for range 2 {
					must(0, book.RemoveRow(book.GetSheetName(index), 2))
				}
			}
			path := filepath.Join(dir, "emptied.xlsx")
			must(0, book.SaveAs(path))
			call(t, exitDone, "check", path)
		}
	})
}
