package book

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// publicFiles are test files of the readers calamine and readxl (both MIT), with
// pieces of what those projects expect of each. A piece ending in $ ends the file.
var publicFiles = map[string][]string{
	"date.xlsx":                             {dates},
	"date_1904.xlsx":                        {dates},
	"date.xls":                              {dates},
	"date_1904.xls":                         {dates},
	"date_iso.xlsx":                         {"A1=2021-01-01 A2=2021-01-01T10:10:10 A3=10h10m10s"},
	"date_quoted_format.xlsx":               {"A1=2021-01 A2=2021-01-01 A3=2021-01-01 A4=2021-01-01$"}, // A1 shows no day
	"date.ods":                              {"A1=2021-01-01 ", "A2=2021-01-01T10:10:10 ", "A3=10h10m10s ", "A4=10h10m10.123s "},
	"errors.xlsx":                           {"{Feuil1 false} A1=#DIV/0! A2=#NAME? A3=#VALUE! A4=#NULL! A5=#REF! A6=#NUM! A7=#N/A\n"},
	"strict_iso_paths.xlsx":                 {" A1=", " R76="},
	"richtext-namespaced.xlsx":              {`A1="inline string\nLine 2\nLine 3" H1="shared string\nLine 2\nLine 3"`},
	"rph.xlsx":                              {`A1="課きく\u3000毛こ"$`},
	"has_x000D_.xlsx":                       {`A1="ABC\r\nDEF"$`},
	"inlineStr_cdata.xlsx":                  {`A1="Hello CDATA" B1="World" A2="12345" B2="NormalText"$`},
	"issue_261.xlsx":                        {`A1="String Value 32"`, "66="},
	"issue_174.xlsx":                        {` A2=123 `},
	"empty_s_attribute.xlsx":                {`A1="Name" B1="Value" A2="John" B2=1 A3="Sophia" B3=2 A4="Peter" B4=3 A5="Sam" B5=4$`},
	"any_sheets.xlsx":                       {"{Visible false}", "{Hidden true} \n{VeryHidden true} $"},
	"merge_cells.xlsx":                      {" A1:B1", " A2:A4", " B2:D4"},
	"pass_protected.xlsx":                   {"!password_protected$"},
	"number_rows_repeated.ods":              {`A1="A" B1="B" A2="C" B2="D" A3="C" B3="D" A6="C" B6="D" A8="C" B8="D"` + "\n"},
	"inlineStr2.xlsx":                       {`A1="NNNN" B1="BeforeHierarchy"`, `E1="ID"`, `E2="RQ11610"`},
	"nonstandard-xml-ns-prefix.xlsx":        {`A1="a" B1="b" A2=1 B2=3 A3=2 B3=4$`},
	"no-styles-or-sharedStrings-parts.xlsx": {`A1="Language"`, `A2="german"`},
	"sheet-xml-lookup.xlsx":                 {`{Africa false} A1="country"`, `A2="Algeria" B2="Africa"`, `A2="Albania" B2="Europe"`},
	"missing-v-node-xlsx.xlsx":              {"B2=2 C2==?$"},
	"dates-leap-year-1900-xlsx.xlsx": {
		`A2=1900-01-01T08:00:00 B2="1900-01-01 08:00:00"`, `A4=1900-02-28T08:00:00 B4="1900-02-28 08:00:00"`,
		`A5=1900-02-29 B5=`, `A6=1900-03-01T08:00:00 B6="1900-03-01 08:00:00"`, `A8=1904-01-01T08:00:00 B8="1904-01-01 08:00:00"`,
	},
	"datetime-rounding.xlsx": {`A2=2016-04-28T11:30:00 B2="2016-04-28 11:30:00" A3=2016-03-23T09:50:00 B3="2016-03-23 09:50:00"`},
	"color-date-xlsx.xlsx":   {"A1=0 A2=0 A3=0 A4=0 A5=0 A6=0 A7=0 A8=0\n"},
	"mtcars.xls":             {`K1="carb" A2=21 `, " K7=1$"},
}

const dates = "A1=2021-01-01 B1=15 A2=2021-01-02 B2=16 A3=255h10m10s B3=17$"

func TestPublicFiles(t *testing.T) {
	const folder = "../../../../shared/readers"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("../shared is absent")
	}
	read := func(name string) string { return dumpAll(t, must(os.ReadFile(filepath.Join(folder, name)))) + "$" }
	for name, pieces := range publicFiles {
		got := read(name)
		for _, piece := range pieces {
			if !strings.Contains(got, piece) {
				t.Errorf("%s lacks %s:\n%.400s", name, piece, got)
			}
		}
	}
	// Excel lists the merged ranges in another order.
	cells := func(name string) string {
		all := read(name)
		return all[:strings.LastIndex(all, "=")]
	}
	if cells("issue_261.xlsx") != cells("issue_261_fixed_by_excel.xlsx") {
		t.Error("a file without cell references differs from Excel's copy of it")
	}
}
