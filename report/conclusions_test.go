package report

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/readback"
)

// A conclusion is some results, and words that their report has in each language.
// The words are written out, and not taken from the templates, so that two
// wordings cannot change places unseen.
type conclusion struct {
	results *compute.Results
	en, uk  string
}

// Where a conclusion must be told. The terminal has only the headline figures, the
// overview, the findings and the fits.
var (
	inFiles    = []string{"pdf", "html", "xlsx"}
	everywhere = []string{"pdf", "html", "xlsx", "terminal"}
)

// opposed checks that the report of each conclusion has its words, and none of
// the others', in each format and language. Spaces and line breaks do not count.
func opposed(t *testing.T, formats []string, conclusions ...conclusion) {
	t.Helper()
	for _, lang := range []string{"en", "uk"} {
		for i, own := range conclusions {
			seen := seenIn(t, own.results, lang)
			for j, c := range conclusions {
				words := map[string]string{"en": c.en, "uk": c.uk}[lang]
				for _, format := range formats {
					if has := strings.Contains(squeezed(seen[format]), squeezed(words)); has != (i == j) {
						t.Errorf("%s, %s: the report that should say %q has %q: %t", format, lang, own.en, words, has)
					}
				}
			}
		}
	}
}

// seenIn renders results, and reads the text of each format back.
func seenIn(t *testing.T, results *compute.Results, lang string) map[string]string {
	t.Helper()
	r := reporterOf(t, Options{Language: lang})
	files, err := r.Render(results, inFiles) // they come sorted by format
	var terminal strings.Builder
	if err := errors.Join(err, r.WriteSummary(&terminal, results), r.WriteFits(&terminal, results)); err != nil {
		t.Fatal(err)
	}
	return map[string]string{
		"html": readback.WebPage(contentOf(t, files[0])), "pdf": readback.PDF(t, contentOf(t, files[1])),
		"xlsx": readback.Workbook(t, contentOf(t, files[2])), "terminal": terminal.String(),
	}
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

// stating is results with nothing but a finding of that code, about "X".
func stating(code string) *compute.Results {
	return &compute.Results{Findings: []result.Finding{{Statement: result.Statement{Code: code, Subject: "X"}}}}
}

// yearWith has 12 failures a month, but for so many in December.
func yearWith(t *testing.T, december int) *compute.Results {
	hours, events := "unit,date,meter\nA,2024-12-31,0\nA,2025-12-31,3650\n", "unit,date,kind\n"
	for i := range 11 * 12 {
		events += fmt.Sprintf("A,2025-%02d-%02d,failure\n", 1+i/12, 1+2*(i%12))
	}
	for i := range december {
		events += fmt.Sprintf("A,2025-12-%02d %02d:00,failure\n", 1+i%30, 8+i/30)
	}
	return resultsOf(t, folderOf(t, map[string]string{"hours.csv": hours, "events.csv": events, "study.yaml": "quiet: [2025-12]"}), "2025-12")
}

func TestMoreOrFewerFailures(t *testing.T) {
	t.Parallel()
	opposed(t, everywhere,
		conclusion{yearWith(t, 45), ": more than chance explains", "цього не пояснити"},
		conclusion{yearWith(t, 1), ": fewer than chance explains", "це помітно менше, ніж буває випадково"},
		conclusion{yearWith(t, 12), "; the difference may be chance", "; різниця може бути випадковою"})
	opposed(t, everywhere, conclusion{yearWith(t, 12), "Nothing stands out", "Нічого незвичного"}, conclusion{yearWith(t, 45), "Look for what they share", "Шукайте спільну причину"})
	opposed(t, inFiles, conclusion{yearWith(t, 45), "45 ▲ from 12", "45 ▲ з 12"}, conclusion{yearWith(t, 1), "1 ▼ from 12", "1 ▼ з 12"})
}

// twoGroups has ten lives in each, those of the second so many times as long.
func twoGroups(t *testing.T, ratio float64, test string) *compute.Results {
	lives := "life,group\n"
	for _, life := range []float64{410, 560, 650, 730, 800, 870, 940, 1020, 1130, 1290} {
		lives += fmt.Sprintf("%g,a\n%g,b\n", life, ratio*life)
	}
	results := resultsOf(t, folderOf(t, map[string]string{"lives.csv": lives, "study.yaml": "bounds: fisher\nlaws: [weibull]"}), "")
	results.Components[0].Comparison.Test = test
	return results
}

func TestGroupsDifferOrNot(t *testing.T) {
	t.Parallel()
	opposed(t, everywhere,
		conclusion{twoGroups(t, 3, "likelihood_ratio"), ": the groups differ (likelihood", "групи відрізняються (відношення"},
		conclusion{twoGroups(t, 1.02, "likelihood_ratio"), "do not prove that the groups differ (likelihood", "не доводять різниці між групами (відношення"},
		conclusion{twoGroups(t, 3, "log_rank"), ": the groups differ (log-rank", "групи відрізняються (логранговий"},
		conclusion{twoGroups(t, 1.02, "log_rank"), "do not prove that the groups differ (log-rank", "не доводять різниці між групами (логранговий"})
}

func TestOppositeFindings(t *testing.T) {
	t.Parallel()
	opposed(t, everywhere, conclusion{stating("trend_rising"), "faster as the units age", "машин відмови частішають"}, conclusion{stating("trend_falling"), "more slowly as the units age", "машин відмови рідшають"})
	opposed(t, everywhere, conclusion{stating("rate_rising"), "faster as time", "часом відмови частішають"}, conclusion{stating("rate_falling"), "more slowly as time", "часом відмови рідшають"})
	opposed(t, everywhere, conclusion{stating("wear_out"), "X: wears out", "X: зношується"}, conclusion{stating("early_failures"), "X: fails most when new", "X: найчастіше відмовляють нові"})
	opposed(t, everywhere, conclusion{stating("groups_differ"), "lives differ between", "не пояснити випадковістю"}, conclusion{stating("groups_alike"), "do not prove", "не доводять"})
	opposed(t, everywhere, conclusion{stating("effect_shorter"), "life is shorter", "менший, ніж"}, conclusion{stating("effect_longer"), "life is longer", "більший, ніж"})
	opposed(t, everywhere, conclusion{stating("failing_more_since"), "failed more often", "відмови почастішали"}, conclusion{stating("failing_less_since"), "failed less often", "відмови порідшали"})
}
