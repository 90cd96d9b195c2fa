package report

import (
	"bytes"
	"strings"
	"testing"

	"fleetlife/compute/result"
	"fleetlife/report/internal/readback"
)

// The renderer keeps to four pages by shrinking the print, so its size is tested too.
func TestABriefWithEverythingHasFourPagesThatCanBeRead(t *testing.T) {
	t.Parallel()
	results := resultsOf(t, "../samples/tractor-fleet", "2025-12")
	results.Study.Report.Brief = true
	for range 6 {
		results.Period.Unfinished = append(results.Period.Unfinished, result.OpenJob{Unit: "T-01", Component: "Injector", Day: results.To, Days: 3})
	}
	results.Period.OpenByAge = []result.AgeBand{{ToDays: 7, Jobs: 6}}
	results.Warnings = append(results.Warnings, result.Message{Key: "draft_unchecked"}, result.Message{Key: "partial_period"}, result.Message{Key: "back_test_failed"})
	for lang, headings := range map[string][]string{
		"en": {"Signals", "Facts", "What to order", "Services overdue", "How the records were read", "Components in", "Machines in", "Why the machines stood", "Open jobs",
			"Each machine's next service", "Installed parts", "Machines to inspect", "Parts that are cheaper", "Overhaul or replace", "What more stock", "Stock beyond"},
		"uk": {"Сигнали", "Факти", "Що замовити", "Прострочене ТО", "Як прочитано записи", "Деталі за", "Машини за", "Причини простоїв", "Незакриті роботи",
			"Чергове ТО", "Установлені деталі", "Які машини оглянути", "Деталі, які дешевше", "Капітальний ремонт", "Що дасть більший запас", "Запас понад"},
	} {
		files, err := reporterOf(t, Options{Language: lang, Study: &results.Study}).Render(results, []string{"pdf"})
		if err != nil {
			t.Fatal(err)
		}
		pdf := contentOf(t, files[0])
		if pages := bytes.Count(pdf, []byte("/Type /Page\n")); pages > 4 {
			t.Errorf("%s: %d pages", lang, pages)
		}
		runs := readback.Runs(t, pdf)
		for _, heading := range headings {
			size := 0.0
			for _, run := range runs {
				if strings.HasPrefix(run.Text, heading) {
					size = max(size, run.Size)
				}
			}
			const least = 0.8 * 10 // of a heading's full size
			if size < least {
				t.Errorf("%s: %q is missing, or shrunk to %g points", lang, heading, size)
			}
		}
	}
}
