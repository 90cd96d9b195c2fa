package setup

import (
	"strings"
	"testing"

	"fleetlife/ingest"
	"fleetlife/report"
)

func TestARemarkKeepsWhatHappenedAndTheUsersOwnText(t *testing.T) {
	const own = "a; b. {c: d_e}"
	place := ingest.Place{File: "../../exports/log.csv", Row: 7}
	for _, language := range []string{"en", "uk"} {
		words, err := report.New(report.Options{Language: language})
		if err != nil {
			t.Fatal(err)
		}
		for _, key := range []string{"row_left_out.cancelled", "units_seen_once", "units_seen_once.kept", "kind_guessed.component", "decimal_mark.thousands"} {
			m := ingest.Message{Key: key, Place: place, Texts: map[string]string{"value": own, "units": own}, Numbers: map[string]float64{"n": 5, "others": 9}}
			text := plainWords{words}.Explain(m)
			if !strings.HasPrefix(text, "log.csv, ") || !strings.Contains(text, own) || len(text) >= len(words.Explain(withFileNames(m))) ||
				strings.ContainsAny(strings.ReplaceAll(text, own, ""), "{_") || strings.Contains(text, "values") {
				t.Errorf("%s in %s: %s", key, language, text)
			}
		}
		// A cure that is in the records stays.
		m := ingest.Message{Key: "no_unit", Numbers: map[string]float64{"n": 2}}
		if text := (plainWords{words}).Explain(m); text != words.Explain(m) {
			t.Error(text)
		}
	}
}
