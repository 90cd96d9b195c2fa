package ingest

import (
	"fmt"
	"strings"
	"testing"
)

const schedule = `services:
  - {name: TO-1, every: 125, words: [small service]}
  - {name: TO-2, every: 500, includes: [TO-1]}
  - {name: TO-3, every_days: 365, includes: [to-2]}
`

func TestRowsThatNameAService(t *testing.T) {
	for _, c := range []struct{ name, study, header, rows, want string }{
		{"in the text, in either alphabet", "", "kind,description",
			"preventive,ТО1; greased|preventive,TO-10|preventive,topped up to 1 litre|preventive,TO 2|failure,leak after TO-1|preventive,Small service and TO-3", "1 0 0 2 f 5"},
		{"with a space", "", "kind,description", "preventive,проведено ТО 1; змащено|preventive,мийка і ТО №2|preventive,did TO 10|preventive,TOPPED UP TO 1 LITRE", "1 2 0 0"},
		{"as the kind", "", "kind,description", "Small service,|TO-2,|failure,", "1 2 f"},
		{"in place of a part", "", "component,cost", "TO-1,5|belt,5", "1 f"},
		{"among the kinds that are not listed", "inputs: [{path: a.csv, values: {kind: {failure: [BRK], ignore: [\"*\"]}}}]\n", "kind,description", "XK,TO-1|XK,wash|cancelled,TO-1|BRK,", "1 f"},
	} {
		log := "unit,date," + c.header + "\n"
		for i, row := range strings.Split(c.rows, "|") {
			log += fmt.Sprintf("T1,2026-03-%02d,%s\n", i+1, row)
		}
		folder{"a.csv": log, "study.yaml": c.study + schedule}.write(t)
		d, err := Load(Request{Inputs: []string{"."}})
		if err != nil {
			t.Fatal(c.name, err)
		}
		var got []string
		for _, e := range d.Units[0].Events {
			if got = append(got, fmt.Sprint(e.Services)); e.Kind.IsFailure() {
				got[len(got)-1] = "f"
			} else if e.Component != NoComponent {
				t.Errorf("%s: a service renews %s", c.name, d.Components[e.Component])
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %s", c.name, got, c.want)
		}
		if s := d.Study.Services; s[0].DoneBy != 7 || s[1].DoneBy != 6 || s[2].DoneBy != 4 {
			t.Errorf("the includes are %+v", s)
		}
	}
}

func TestAUnitsPriceOfDowntimeComesBeforeItsGroups(t *testing.T) {
	folder{
		"a.csv": "unit,date,kind\nA,2026-03-01,failure\nB,2026-03-02,failure\nC,2026-03-03,failure\n", "units.csv": "unit,group\nA,big\nB,big\nC,small\n",
		"study.yaml": "downtime_cost: {a: 900, Big: 600, default: 400, Z: 1}",
	}.write(t)
	d, err := Load(Request{Inputs: []string{"."}})
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(d.Units[0].DowntimeCost, d.Units[1].DowntimeCost, d.Units[2].DowntimeCost); got != "900 600 400" || !strings.Contains(fmt.Sprint(d.Warnings), `downtime_cost_unused name="Z"`) {
		t.Errorf("got %s and %v", got, d.Warnings)
	}
}

func TestFaultyServicesAndPricesAreRefused(t *testing.T) {
	for study, want := range map[string]string{
		"services: [{name: A}]":                          "study_missing.either",
		"services: [{name: A, every: 1, includes: [B]}]": "study_choice",
		"services: [{name: A, every: 1, groups: [big]}]": "study_choice.no_groups",
		"downtime_cost: {T1: 5}":                         "study_missing.default",
		"downtime_cost: -5":                              "study_range.negative",
	} {
		folder{"a.csv": "unit,date,kind\nT1,2026-03-01,failure\n", "study.yaml": study}.write(t)
		if _, err := Load(Request{Inputs: []string{"."}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", study, err, want)
		}
	}
}
