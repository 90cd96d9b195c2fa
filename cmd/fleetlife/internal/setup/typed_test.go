package setup

import (
	"testing"

	"fleetlife/ingest/record"
)

func TestTypedTextBecomesANumberOnlyIfItIsPlainlyOne(t *testing.T) {
	for typed, want := range map[string]string{
		" 400 ": "400", "7,5": "7.5", "1\u00a0500": "1500", "0,125": "0.125", "": "null", `{"default": 4}`: `{"default": 4}`,
		"1,500": `"1,500"`, "007": `"007"`, "12 5": `"12 5"`, "грн": `"грн"`, "a: b\nc: d": `"a: b c: d"`, "[x": `"[x"`,
	} {
		if got := FromText(typed); got != want {
			t.Errorf("%q gives %s, want %s", typed, got, want)
		}
	}
}

func TestARowKeepsTheKeysThatItsTableDoesNotShow(t *testing.T) {
	q := record.Question{
		Fields: []record.Field{{Key: "name"}, {Key: "every"}, {Key: "words", List: true}},
		Answer: `[{"name": "A", "every": 125, "words": ["x", "y"], "groups": ["G"]}, {"name": "B", "every": 500}]`,
	}
	cells := Cells(q)
	cells[0][1], cells[1] = "250", []string{"", " ", ""}
	if got, want := FromCells(q, cells), `[{"name": "A", "every": 250, "words": ["x", "y"], "groups": ["G"]}]`; got != want {
		t.Errorf("got %s", got)
	}
}
