package ingest

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const orders = `unit,date,kind,description
	T1,2026-03-01,failure,hose on the pump burst
	T1,2026-03-02,failure,will not start
	T1,2026-03-03,preventive,check the hoses
	T1,2026-03-04,preventive,replace all hoses
	T1,2026-03-05,failure,oil leak on engine
	T1,2026-03-06,failure,adjust roler`

func TestPartsInFreeText(t *testing.T) {
	const firstFour = "T1\n03-01 failure hose\n03-02 failure machine\n03-03 preventive -\n03-04 preventive hose\n"
	runCases(t, []loadCase{
		{"the built-in list is a guess, and takes no spare", oneFile(orders),
			"T1\n03-01 repair hose\n03-02 failure machine\n03-03 preventive -\n03-04 preventive -\n03-05 repair engine\n03-06 failure machine\n? parts_from_text.unnamed :0"},
		{"a job on several parts shares its hours and cost", folder{"parts.csv": "part,stock\nhose,1\nbelt,1\n", "a.csv": unindent(`unit,date,description,repair_hours,cost
			T1,2026-03-01,"replace hose, mend belt and new mirror",6,30`)},
			"T1\n03-01 failure hose r=2 c=10\n03-01 repair belt r=2 c=10\n03-01 repair mirror r=2 c=10\npart hose stock=1\npart belt stock=1"},
		{"the user's own names and words", folder{
			"a.csv": unindent(orders), "parts.csv": "part,stock\nhose,1\n",
			"study.yaml": "components:\n  idler: {words: [roller]}\n  engine: {words: engine}\n  belt: {words: [belt]}",
		}, firstFour + "03-05 failure engine\n03-06 repair idler\npart hose stock=1\n? words_not_found study.yaml:4"},
		{"where rows name their part, no second set of names is made", oneFile(`unit,date,component,description
			T1,2026-03-01,Hydraulics,hose burst
			T1,2026-03-02,Hydraulics,pump worn
			T1,2026-03-03,Electrics,lamp out
			T1,2026-03-04,,hose burst
			T1,2026-03-05,,fault in electrics`),
			"T1\n03-01 failure Hydraulics\n03-02 failure Hydraulics\n03-03 failure Electrics\n03-04 failure machine\n03-05 failure Electrics"},
	})
}

func TestEachTextIsListedWithItsPart(t *testing.T) {
	oneFile(orders + "\nT1,2026-03-07,failure,check the hoses\nT2,2026-03-07,failure,will not start").write(t)
	d, err := Load(Request{Inputs: []string{"."}})
	if err != nil {
		t.Fatal(err)
	}
	want := []Description{
		{Text: "hose on the pump burst", Rows: 1, Component: "hose", Word: "hose", List: "common"},
		{Text: "will not start", Rows: 2},
		{Text: "check the hoses", Rows: 1, Component: "hose", Word: "hose", List: "common"},
		{Text: "check the hoses", Rows: 1},
	}
	if got := d.Descriptions[:4]; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestAStraySeparatorDoesNotCostTheEvent(t *testing.T) {
	runCases(t, []loadCase{{"in a description", oneFile(`unit,date,component,description,repair_hours
		T1,2026-03-01,pump,noisy,1
		T1,2026-03-02,pump,leaks, badly,2
		T1,2026-03-03,belt,snapped,3
		T1,2026-03-04,belt,worn out,4`),
		"T1\n03-01 failure pump r=1\n03-02 failure pump r=2\n03-03 failure belt r=3\n03-04 failure belt r=4\n? cells_joined a.csv:3"}})
}

func TestChosenRows(t *testing.T) {
	const log = `unit,date,component,Site,kind
		T1,2026-03-01,pump,North,X1
		T1,not a date,pump,South,X2
		T1,2026-03-03,belt,north ,X2
		T1,2026-03-04,belt,,repair`
	const all = "values: {kind: {failure: [\"*\"]}}, "
	runCases(t, []loadCase{
		{"a fault in another row does no harm", withSettings(all+"where: {Site: North}", log),
			"T1\n03-01 failure pump\n03-03 failure belt\n? row_left_out.where_blank a.csv:5"},
		{"every condition must hold", withSettings(all+`where: {site: [north, ""], component: [belt]}`, log), "T1\n03-03 failure belt\n03-04 failure belt"},
		{"a slip in one value", withSettings(all+`where: {Site: [Nort, ""]}`, log), "T1\n03-04 failure belt\n? where_unmatched study.yaml:1"},
		{"a slip in the only value", withSettings(all+"where: {Site: Nort}", log), "! where_unmatched study.yaml:1"},
		{"a slip in the header", withSettings(all+"where: {Sit: North}", log), "! unknown_column.where study.yaml:1\n! not_a_date a.csv:3"},
		{"every other value, even a known one", withSettings(`values: {kind: {repair: [X1], ignore: ["*"]}}`, log), "T1\n03-01 repair pump"},
		{"a star that the cells have stands for itself", withSettings(`values: {status: {suspended: ["*"]}}`, "life,status\n5,*\n6,failed"), "a S 5\na F 6"},
	})
}

func TestWhatATextSaysOfTheRowsOwnPart(t *testing.T) {
	const header = "unit,date,component,kind,quantity,description\n"
	for row, want := range map[string]string{
		"Tyre,failure,,TO RPL 4PCS TYRE 155R12":                  "4",
		"Tyre,preventive,,4 pcs":                                 "4",
		"Підшипник,failure,,заміна підшипників 2 шт":             "2",
		"Hydraulic hose,failure,,replace 2 hoses":                "2",
		"Frame,failure,,crack welded":                            "mended",
		"Рама,failure,,тріщину заварено":                         "mended",
		"Hydraulic pump,failure,,pump repaired":                  "mended",
		"Pump,failure,,new bolts 4 pcs":                          "0",
		"Pump,failure,,belt adjusted":                            "0",
		"Pump,failure,,found at inspection":                      "0",
		"Насос,failure,,поточний ремонт":                         "0",
		"Air cleaner,failure,,air cleaner blocked":               "0",
		"Pump,failure,1,pump repaired 4 pcs":                     "1",
		"Pump,failure,,mended\nT1,2026-03-09,Pump,repair,,":      "0",
		",failure,2,belt adjusted\nT1,2026-03-09,Belt,failure,,": "2",
	} {
		folder{"a.csv": header + "T1,2026-03-01," + row}.write(t)
		d, err := Load(Request{Inputs: []string{"."}})
		if err != nil {
			t.Fatal(err)
		}
		e := d.Units[0].Events[0]
		warned := slices.ContainsFunc(d.Warnings, func(m Message) bool { return m.Key == "work_from_text" })
		if e.Kind == Repair != (want == "mended") || want != "mended" && fmt.Sprint(e.Quantity) != want || warned != (want != "0" && strings.Split(row, ",")[2] == "") {
			t.Errorf("%q: got %+v and %v, want %s", row, e, d.Warnings, want)
		}
	}
}
