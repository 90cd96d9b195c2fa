package vocab

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"fleetlife/ingest/internal/schema"
)

func TestEachHeaderIsUnderstoodAsListed(t *testing.T) {
	for _, e := range known().headers {
		for _, text := range []string{e.text, strings.ToUpper(strings.ReplaceAll(e.text, " ", "_"))} {
			if !e.field().IsKnown() || ReadHeader(text).Meanings[e.field()] == NoMatch {
				t.Errorf("%q is not read as %s", text, e.meaning)
			}
		}
	}
}

func TestNoValueHasTwoMeanings(t *testing.T) {
	for _, s := range []section{known().kind, known().status, known().month, known().unit} {
		for word, entries := range s {
			if word == "" || slices.ContainsFunc(entries, func(e entry) bool { return e.meaning != entries[0].meaning }) {
				t.Errorf("%q: %v", word, entries)
			}
		}
	}
}

func TestReadHeader(t *testing.T) {
	for text, want := range map[string]string{
		"Hour\nmeter": "meter hours", "Machine hours": "hours hours", "Tractor No.": "unit", "Номер трактора": "unit", "Date of failure": "failure_date",
		"Repair time (min)": "repair_hours minutes", "RepairMinutes": "repair_hours minutes", "Очікування, діб": "waiting_hours days",
		"Days to failure": "life days", "Пробіг, тис. км": "hours thousand km", "Cost ($)": "cost price money", "Hours per day": "worked hours",
		"Repair, UAH": "money", "Machine, h": "hours", "Tractor driver": "", "Next service date": "", "Service": "",
	} {
		h := ReadHeader(text)
		if got := strings.TrimSpace(strings.Join(append(schema.Strings(slices.Sorted(maps.Keys(h.Meanings))), h.Unit), " ")); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTotalLabel(t *testing.T) {
	for text, want := range map[string]Label{
		"TOTAL:": SureLabel, "Разом за січень": SureLabel, "Итого по цеху": SureLabel, "T1 total": MaybeLabel, "Total station": MaybeLabel,
		"Totalizer": NoLabel, "sump": NoLabel, "": NoLabel,
	} {
		if got := TotalLabel([]byte(text)); got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}
