package ods

import (
	"strings"
	"testing"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/sheet/sheettest"
)

func openParts(t testing.TB, parts map[string]string) (*Book, error) {
	file := sheettest.Zip(t, parts)
	a, err := archive.Open(file, file.Size())
	if err != nil {
		t.Fatal(err)
	}
	return Open(a)
}

var expand = strings.NewReplacer("<R", "<t:table-row", "</R", "</t:table-row", "<C", "<t:table-cell", "</C", "</t:table-cell",
	" rows=", " t:number-rows-repeated=", " columns=", " t:number-columns-repeated=", " type=", " o:value-type=")

// dump reads the second sheet of a file, which has these rows.
func dump(t testing.TB, rows string) string {
	b, err := openParts(t, map[string]string{contentPart: `<o:document-content><o:automatic-styles>
		<n:date-style s:name="N"><n:month/><n:year/></n:date-style><s:style s:name="month" s:family="table-cell" s:data-style-name="N"/>
		<n:date-style s:name="D"><n:day/><n:hours/><n:minutes/></n:date-style><s:style s:name="days" s:family="table-cell" s:data-style-name="D"/>
		</o:automatic-styles><o:body><o:spreadsheet><t:table t:name="first"/><t:table t:name="second">` +
		expand.Replace(rows) + `</t:table></o:spreadsheet></o:body></o:document-content>`})
	if err != nil {
		return sheettest.Fault(t, err)
	}
	cached := sheettest.Dump(t, b, 1)
	if b.content = nil; sheettest.Dump(t, b, 1) != cached {
		t.Error("a large file would be read differently")
	}
	return cached
}

var rowCases = map[string]string{
	`<R rows="2"><C columns="2" type="float" o:value="7"><p>007</p></C></R>`:                                                                                                                    `A1=007 B1=007 A2=007 B2=007`,
	`<R rows="1000000"><C columns="16384"/></R><R><C columns="26"/><C><p>x</p></C><C columns="99999999999"/></R><R rows="99999999999"/>`:                                                        `AA1000001="x"`,
	`<R><C type="string"><o:annotation><p>note</p></o:annotation> <p>a<s c="2"/><span>b</span><tab/></p> <p>c<line-break/>d</p></C></R>`:                                                        `A1="a  b\t\nc\nd"`,
	`<R><C number-columns-spanned="2" number-rows-spanned="3"><p>a</p></C><covered-table-cell><p>x</p></covered-table-cell><C><p>b</p></C></R>`:                                                 `A1="a" C1="b" A1:B3`,
	`<R><C formula="f"/><C formula="f"><p/></C><C formula="f" type="float" value="0"><p>#N/A</p></C><C type="string" c:value-type="error"><p>#X</p></C></R>`:                                    `A1==? C1=#N/A D1=#X`,
	`<table-column default-cell-style-name="month"/><table-header-rows><R><C columns="1" type="date" date-value="2026-03-01"/><C type="date" date-value="2026-03-01"/></R></table-header-rows>`: `A1=2026-03 B1=2026-03-01`,
	`<shapes><table><R><C><p>chart</p></C></R></table></shapes><R><C type="boolean" boolean-value="true"/></R>`:                                                                                 `A1=true`,
	`<R><C style-name="days" type="date" date-value="1899-12-31T06:00:00"/><C type="date" date-value="1899-12-30T04:08:00"/></R>`:                                                               `A1=30h0m0s B1=4h8m0s`,
	`<R><C type="float" value="1.25"><p>30:00</p></C><C type="float" value="1.25"><p>1.3 min</p></C><C type="float" value="0"><p>none</p></C></R>`:                                              `A1=30h0m0s B1=1.25min C1=0`,

	`<R rows="20000001"><C><p>x</p></C></R>`:                "!too_large.rows",
	`<R rows="20000000"/><R><C><p>x</p></C></R>`:            "!too_large.rows",
	`<R rows="1000000"><C columns="16384"><p>x</p></C></R>`: "!too_large.unpacked",
	`<R><C columns="16385"><p>x</p></C></R>`:                "!too_large.columns@1",
	`<R/><R><C><p>x<s c="2000000000"/></p></C></R>`:         "!too_large.cell@2",
	`<R rows="-1"/>`: "!damaged_file",
	`<R><C>`:         "!damaged_file",
}

func TestRows(t *testing.T) {
	for rows, want := range rowCases {
		if got := dump(t, rows); got != want {
			t.Errorf("%s:\n got %s\nwant %s", rows, got, want)
		}
	}
}

func TestOtherDocuments(t *testing.T) {
	for want, parts := range map[string]map[string]string{
		"!password_protected": {manifestPart: `<m:manifest><m:file-entry><m:encryption-data/></m:file-entry></m:manifest>`, contentPart: "\x8F\x01"},
		"!wrong_format.other": {contentPart: `<document-content><body><text><table/></text></body></document-content>`},
	} {
		if _, err := openParts(t, parts); sheettest.Fault(t, err) != want {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func FuzzRows(f *testing.F) {
	for rows := range rowCases {
		f.Add(rows)
	}
	f.Fuzz(func(t *testing.T, rows string) { dump(t, rows) })
}
