package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
)

// meanLife is results in which a part's mean life has these bounds.
func meanLife(t *testing.T, lower, value, upper *float64) *compute.Results {
	results := resultsOf(t, folderOf(t, map[string]string{"lives.csv": "life\n410\n560\n650\n730\n800\n", "study.yaml": "bounds: fisher\nlaws: [weibull]"}), "")
	results.Components[0].Fits["weibull"].Mean = result.Estimate{Lower: lower, Value: value, Upper: upper}
	return results
}

func TestBoundsAreTheRightWayRound(t *testing.T) {
	t.Parallel()
	low, middle, high := new(111.0), new(555.0), new(999.0)
	for _, c := range []struct {
		results          *compute.Results
		page, text, cell string
	}{
		{meanLife(t, low, middle, high), "555 111 – 999", "555 (111 – 999)", "\t555\t111\t999"},
		{meanLife(t, low, middle, nil), "555 ≥ 111", "555 (≥ 111)", "\t555\t111"},
		{meanLife(t, nil, middle, high), "555 ≤ 999", "555 (≤ 999)", "\t999"},
	} {
		for lang, headers := range map[string]string{"en": "\tlower bound\tupper bound", "uk": "\tнижня межа\tверхня межа"} {
			seen := seenIn(t, c.results, lang)
			says(t, squeezed(seen["pdf"]), squeezed(c.page))
			says(t, squeezed(seen["html"]), squeezed(c.page))
			says(t, seen["terminal"], c.text)
			says(t, seen["xlsx"], c.cell, headers)
		}
	}
}

// largeSums is a year's logbook in which each sum of money has many digits.
func largeSums(t *testing.T, scale float64, period string) *compute.Results {
	log := "unit,date,component,kind,repair_hours,cost\n"
	for i := range 150 {
		month := 1 + min(i/10, 11)
		log += fmt.Sprintf("Excavator %d,2025-%02d-%02d,%s,failure,%d,%.0f\n", 100000+i%3, month, 1+i%28,
			[]string{"bucket", "engine", "a hydraulic pump of the boom, with its hoses and its valves"}[i%7%3], 1+i%9, scale*float64(1234567+98765*(i%11)))
	}
	return resultsOf(t, folderOf(t, map[string]string{"log.csv": log, "study.yaml": "bounds: fisher\nlaws: [weibull]"}), period)
}

// printed lists the texts of some blocks that a page must show whole, each row of
// a table as its cells.
func printed(lang document.Language, blocks []document.Block) (texts []string) {
	for _, block := range blocks {
		switch b := block.(type) {
		case document.Paragraph:
			if b.Style != document.Formula {
				texts = append(texts, b.Text)
			}
		case document.List:
			texts = append(texts, b.Items...)
		case document.Tiles:
			for _, tile := range b {
				value, bounds := tile.Words(lang)
				if texts = append(texts, value, bounds, tile.Change); tile.History != nil {
					texts = append(texts, tile.History.From, tile.History.To, tile.History.Usual)
				}
			}
		case document.Findings:
			for _, f := range b.Items {
				texts = slices.Concat(texts, f.Cost, []string{f.Text, f.Details, f.Cause, f.Action})
			}
		case document.Table:
			rows, notes := b.Printed(lang)
			texts = slices.Concat(texts, notes, []string{b.Caption})
			for j, column := range b.Columns {
				texts = append(texts, column.Header)
				form := document.FormOf(column, rows, j)
				for _, row := range rows {
					if j < len(row) {
						value, bounds := form.Words(lang, row[j])
						texts = append(texts, value, bounds)
					}
				}
			}
		case document.Figure:
			texts = append(append(texts, b.Caption), printed(lang, b.Beside)...)
			for _, chart := range b.Charts {
				for _, mark := range chart.Marks {
					if !mark.Plain { // a plain mark is a name, which may be shortened
						texts = append(texts, mark.Label)
					}
				}
			}
		}
	}
	return texts
}

func TestEveryNumberIsWhole(t *testing.T) {
	number, cut := regexp.MustCompile(`\d+(?:[.,\x{a0}]\d+)*`), regexp.MustCompile(`… ?\d|\d ?…`)
	for name, results := range map[string]*compute.Results{
		"millions":  largeSums(t, 1, "2025-12"),
		"trillions": largeSums(t, 1e5, ""),
		"a trial":   twoGroups(t, 3000, "log_rank"),
	} {
		for _, lang := range []string{"en", "uk"} {
			t.Run(name+"/"+lang, func(t *testing.T) {
				t.Parallel()
				doc, seen := reporterOf(t, Options{Language: lang}).document(results), seenIn(t, results, lang)
				var texts []string
				for _, section := range doc.Edition(document.PDFOnly) {
					texts = append(texts, printed(doc.Language, section.Blocks)...)
				}
				wanted := number.FindAllString(strings.Join(texts, "\n"), -1)
				if len(wanted) < 50 {
					t.Fatalf("the document has only %d numbers", len(wanted))
				}
				for _, format := range []string{"pdf", "html"} {
					// They are counted, so that a whole copy elsewhere does not hide a cut one.
					left := map[string]int{}
					for _, n := range number.FindAllString(seen[format], -1) {
						left[n]++
					}
					for _, n := range wanted {
						if left[n]--; left[n] == -1 {
							t.Errorf("%s: %s is missing or cut", format, n)
						}
					}
					if found := cut.FindString(seen[format]); found != "" {
						t.Errorf("%s has %q", format, found)
					}
				}
			})
		}
	}
}
