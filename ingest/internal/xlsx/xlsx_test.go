package xlsx

import (
	"maps"
	"strings"
	"testing"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/sheet/sheettest"
)

const (
	sharedStrings = `<sst><si><t>zero</t></si><si/><si><r><t>a_x005F_x0041_</t></r><r><t xml:space="preserve"> _xD83D__xDE00_</t></r><rPh><t>x</t></rPh></si></sst>`
	styles        = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
		<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs><dxfs><dxf><numFmt numFmtId="164" formatCode="0"/></dxf></dxfs></styleSheet>`
	sheetList = `<sheets><sheet name="a" r:id="1"/></sheets>`
)

// dump reads a workbook of one sheet with these rows, and with some parts replaced.
func dump(t testing.TB, rows string, replaced map[string]string) string {
	parts := map[string]string{
		"xl/workbook.xml":            "<workbook>" + sheetList + "</workbook>",
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="x/worksheet" Target="../xl/My%20Sheet.xml"/></Relationships>`,
		"xl/my sheet.xml":            "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		"xl/sharedStrings.xml":       sharedStrings,
		"xl/styles.xml":              styles,
	}
	maps.Copy(parts, replaced)
	file := sheettest.Zip(t, parts)
	a, err := archive.Open(file, file.Size())
	if err != nil {
		t.Fatal(err)
	}
	b, err := Open(a, "xl/workbook.xml")
	if err != nil {
		return sheettest.Fault(t, err)
	}
	return sheettest.Dump(t, b, 0)
}

var rowCases = map[string]string{
	`<row r="2"><c r="B2" s="1"><v>44197</v></c><c s="2"><v>1.5</v></c><c s="0"><v>-7E-1</v></c></row><row><c><v> 1 </v></c></row>`: `B2=2021-01-01 C2=36h0m0s D2=-0.7 A3=1`,
	`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="s"/></row>`:                                          `A1="zero" C1="a_x0041_ 😀"`,
	`<row><c t="inlineStr"><is><t>a</t></is></c><c t="inlineStr"><is><t>ї&amp;</t></is></c><c t="str"><v> </v></c></row>`:           `A1="a" B1="ї&"`,
	`<row><c t="b"><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c><v>NaN</v></c></row>`:                                        `A1=true B1=#DIV/0! C1="NaN"`,
	`<row><c><f>A</f></c><c><f>A</f><v/></c><c t="str"><f>A</f></c><c t="str"><f>A</f><v/></c><c><f>A</f><v>0</v></c></row>`:        `A1==? B1==? C1==? E1=0`,
	`<row><c t="d" s="1"><v>2021-01-01T00:00:00Z</v></c><c t="d" s="2"><v>1899-12-31T12:00:00</v></c></row>`:                        `A1=2021-01-01 B1=36h0m0s`,
	`<row><c r="C5"><v>3</v></c><c r="A5"><v>1</v></c></row><row r="9"/>`:                                                           `A5=1 C5=3`,
	`<x:row x:r='3'> <x:c t='n' cm="1"> <x:v>1</x:v> </x:c> </x:row>`:                                                               `A3=1`,

	`<row r="4"><c t="s"><v>3</v></c></row>`:                           "!damaged_file@4",
	`<row><c t="s"><v>-1</v></c></row>`:                                "!damaged_file@1",
	`<row r="2"><c><v>1</v></c></row><row r="2"><c><v>1</v></c></row>`: "!damaged_file",
	`<row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>`:          "!damaged_file",
	`<row r="1"><c r="A2"><v>1</v></c></row>`:                          "!damaged_file",
	`<c><v>1</v></c>`:                                                    "!damaged_file",
	`<row><c><v>1</v></c>`:                                               "!damaged_file",
	`<row r="20000001"><c><v>1</v></c></row>`:                            "!too_large.rows",
	`<row><c r="ZZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`:                   "!too_large.columns@1",
	`<row r="99999999999999999999999"/><row r="1"><c><v>1</v></c></row>`: "A1=1",
}

func TestRows(t *testing.T) {
	for rows, want := range rowCases {
		if got := dump(t, rows, nil); got != want {
			t.Errorf("%s:\n got %s\nwant %s", rows, got, want)
		}
	}
}

func TestWorkbookSettings(t *testing.T) {
	const rows = `<row><c s="1"><v>42735</v></c><c><f>A1</f><v>0</v></c></row>`
	for workbook, want := range map[string]string{
		`<workbookPr date1904="true"/>` + sheetList + `<extLst><ext><x15:workbookPr/></ext></extLst>`: "A1=2021-01-01 B1=0",
		sheetList + `<calcPr fullCalcOnLoad="1"/>`:                                                    "A1=2016-12-31 B1==?",
		`<sheets><sheet name="a" r:id="2"/></sheets>`:                                                 "!damaged_file",
	} {
		if got := dump(t, rows, map[string]string{"xl/workbook.xml": "<workbook>" + workbook + "</workbook>"}); got != want {
			t.Errorf("%s: %s, want %s", workbook, got, want)
		}
	}
}

func TestLongCells(t *testing.T) {
	for _, n := range []int{sheet.MaxCell + 1, 20 * sheet.MaxCell} {
		long := "<t>" + strings.Repeat("x", n) + "</t>"
		if got := dump(t, `<row r="3"><c t="inlineStr"><is>`+long+`</is></c></row>`, nil); got != "!too_large.cell@3" {
			t.Errorf("inline: %.40s", got)
		}
		if got := dump(t, "", map[string]string{"xl/sharedStrings.xml": "<sst><si>" + long + "</si></sst>"}); got != "!too_large.cell" {
			t.Errorf("shared: %.40s", got)
		}
	}
}

func FuzzParts(f *testing.F) {
	for rows := range rowCases {
		f.Add(rows, sharedStrings, styles)
	}
	f.Add(`</sheetData><mergeCell ref="$B2:A1"/><sheetData>`, sharedStrings, styles)
	f.Fuzz(func(t *testing.T, rows, sharedStrings, styles string) {
		parts := map[string]string{"xl/sharedStrings.xml": sharedStrings, "xl/styles.xml": styles}
		// A space in the end tag keeps a cell off the fast path.
		fast, slow := dump(t, rows, parts), dump(t, strings.ReplaceAll(rows, "</c>", "</c >"), parts)
		if fast != slow && !strings.Contains(rows, "CDATA") && !(strings.HasPrefix(fast, "!") && strings.HasPrefix(slow, "!")) {
			t.Errorf("%s by the fast path, but %s by the slow", fast, slow)
		}
	})
}
