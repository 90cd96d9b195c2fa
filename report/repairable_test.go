package report

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/transcript"
)

const repairedStudy = `components:
  supply: {law: exponential, mean: 900, repair_hours: 100}
  fan: {law: exponential, mean: 100, repair_hours: 100}
  pump: {law: exponential, mean: 10, repair_hours: 10, stock: 0, lead_days: 1}
  valve: {reliability: 0.9}
systems:
- {name: fans, times: [50], structure: {parallel: [{series: [{shared: supply}, fan]}, {series: [{shared: supply}, fan]}]}}
- name: bridge
  crews: 1
  structure:
    network:
    - {from: in, to: a, part: {standby: [pump, pump], idle_ageing: 0.2, switch: 0.95}}
    - {from: in, to: b, part: fan}
    - {from: a, to: b, part: valve}
    - {from: a, to: out, part: fan}
    - {from: b, to: out, part: supply}
- {name: valves, structure: {parallel: [valve, valve]}}
`

func textOf(l laidOut, id string) string {
	return transcript.Of(&document.Document{Language: l.Language, Sections: []document.Section{l.section(id)}})
}

// The fans are available 0.9 × (1 − 0.5²) of the time.
func TestRepairedSystemsAreToldAsTheyAre(t *testing.T) {
	l := modelStudy(t, repairedStudy)
	told := strings.Join(l.findings(), "\n") + textOf(l, "systems")
	for _, want := range []string{
		"fans: with repair, it is available 67.5% of the time.", "is due to fan.", "valves: works with a probability of 99%.",
		"one and the same part wherever it is drawn: supply.", "a separate part in each: fan.", "fan × 2", "fan, link in–b",
		"1 crew repairs the parts", "The system has 2 minimal cut sets",
	} {
		if !strings.Contains(told, want) {
			t.Errorf("%q is missing from:\n%s", want, told)
		}
	}
	drawn := slices.Concat(drawnLabels(l.section("systems"))...)
	for _, want := range []string{"supply\n(shared)", "valve\nR = 90%", "in warm standby, idle ageing 20%, switch 95%", "a", "out"} {
		if !slices.Contains(drawn, want) {
			t.Errorf("%q is missing from the drawings: %q", want, drawn)
		}
	}

	r := reporterOf(t, Options{Language: "uk"})
	files, err := r.Render(l.results, []string{"json"})
	if err != nil {
		t.Fatal(err)
	}
	content := contentOf(t, files[0])
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(content))
	if err = errors.Join(err, strictSchema(t).Validate(value)); err != nil {
		t.Error(err)
	}
	if found := regexp.MustCompile(`⟦[^⟧]*⟧|\{[a-z_]+[|}]|NaN`).FindString(string(content) + wordsOf(r.document(l.results))); found != "" {
		t.Errorf("the Ukrainian report shows %q", found)
	}
}
