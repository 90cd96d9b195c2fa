package ingest

import (
	"io"
	"testing"

	"fleetlife/ingest/internal/sheet/sheettest"
)

// calculated is a workbook whose formulas have stored results, as after it was
// saved by a spreadsheet program. Its columns are life and entry.
func calculated(t *testing.T, rows string) folder {
	content, _ := io.ReadAll(sheettest.Zip(t, folder{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="pump" id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="worksheet" Target="a.xml"/></Relationships>`,
		"xl/a.xml":                   `<worksheet><sheetData><row><c t="str"><v>life</v></c><c t="str"><v>entry</v></c></row>` + rows + `</sheetData></worksheet>`,
	}))
	return folder{"a.xlsx": string(content)}
}

func TestFormulasThatAllGiveZeroAreNotBelieved(t *testing.T) {
	const zero, five, typed = `<c><f>A1</f><v>0</v></c>`, `<c><f>A1</f><v>5</v></c>`, `<c><v>7</v></c>`
	twice := func(cells string) string { return "<row>" + cells + "</row><row>" + cells + "</row>" }
	runCases(t, []loadCase{
		{"lives", calculated(t, twice(zero)), "! uncalculated_formulas pump:2"},
		{"a column that may be 0", calculated(t, twice(typed+zero)), "pump F 7\npump F 7\n? uncalculated_formulas pump:2"},
		{"another formula was calculated", calculated(t, twice(five+zero)), "pump F 5\npump F 5"},
	})
}
