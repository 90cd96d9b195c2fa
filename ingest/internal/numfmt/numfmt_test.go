package numfmt

import (
	"testing"
	"unicode/utf8"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/sheet/sheettest"
)

func shown(f Format, value float64, epoch Epoch) string {
	c := sheet.Cell{Kind: sheet.Number, Value: value}
	f.Apply(&c, epoch, nil)
	return sheettest.Cell(c)
}

func TestFormatCodes(t *testing.T) {
	// What each group of codes makes of 100.5.
	for want, codes := range map[string][]string{
		"100.5":     {"", "General", "@", "0.00E+00", "[Red]0", `_-* #,##0_d_-`, "0%", "000", `0.0,"k km"`, `"T-"0`, `0" %"`},
		"100.5h":    {`0\ \h`, "0.0 h", "General h", `#,##0 "H";-#,##0 "H"`, `[=0]"-";0.0" h"_)`},
		"100.5min":  {`0" min"`, `[Red]0"min"`},
		"100.5грн.": {"#,##0.00 [$грн.-422]"},
		"100.5мм":   {"0 мм"},
		"1900-04-09T12:00:00": {"dd.mm.yyyy", `[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`, "m/d/yy h:mm AM/PM", "d-mmm", "dd.mm hh:mm", "yyyy-mm-dd hh:mm:ss.000;@",
			"yyyy-mm-dd hh:mm:ss,000", "ДД.ММ.ГГГГ", `[$-x-sysdate]d "h" mmmm`},
		"1900-04": {"mmm-yy", "mm.yyyy", "[$-422]mmmm", `mmmm yyyy "day"`},
		"2412h0m0s": {"[h]:mm", "[mm]:ss", "[HH]", "h:mm", "hh.mm", "mm:ss.0", "h:mm AM/PM", `d "d" h:mm`,
			`[=0]"-";h:mm`, `[=0]0;[h]:mm`, `[>=1]d"d "h:mm;h:mm`, `h:mm;"a;b"`},
	} {
		for _, code := range codes {
			if got := shown(Parse(code), 100.5, From1900); got != want {
				t.Errorf("%s: %s, want %s", code, got, want)
			}
		}
	}
}

func TestValues(t *testing.T) {
	for _, c := range []struct {
		code  string
		value float64
		epoch Epoch
		want  string
	}{
		{"d.m.yy", 1, From1900, "1900-01-01"},
		{"d.m.yy", 59, From1900, "1900-02-28"},
		{"d.m.yy", 61, From1900, "1900-03-01"},
		{"d.m.yy", 60, From1904, "1904-03-01"},
		{"d.m.yy", 42735, From1904, "2021-01-01"},
		{"d.m.yy", -5, From1900, "-5"},
		{"d.m.yy", 20240131, From1900, "2.0240131e+07"},
		{"d.m.yy h:mm", 0.25, From1900, "6h0m0s"},
		{"h:mm", 44197.25, From1900, "2021-01-01T06:00:00"},
		{"[h]:mm", 1.5, From1904, "36h0m0s"},
		{"000", 7, From1900, "007"},
		{"000", 1234, From1900, "1234"},
		{"0.00", 7, From1900, "7"},
		{"0,000", 7, From1900, "7"},
	} {
		if got := shown(Parse(c.code), c.value, c.epoch); got != c.want {
			t.Errorf("%v as %s: %s, want %s", c.value, c.code, got, c.want)
		}
	}
}

func TestISO(t *testing.T) {
	for text, want := range map[string]string{
		"2021-01-01": "2021-01-01", "2021-01-01T23:30:00+03:00": "2021-01-01T23:30:00", "2021-01-01T01:02:03.5": "2021-01-01T01:02:03.5",
		"10:10:10": "10h10m10s", "PT255H10M10S": "255h10m10s", "-P1DT30M": "-24h30m0s", "P0Y0M1D": "24h0m0s", "P1M": `"P1M"`, "2021-02-30": `"2021-02-30"`,
	} {
		if got := sheettest.Cell(ISO([]byte(text))); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}

func FuzzFormatCode(f *testing.F) {
	f.Add(`[=0]"-";0.0" хв"_);[h]:mm;ДД [$km-1]`, 1.5)
	f.Fuzz(func(t *testing.T, code string, value float64) {
		c := sheet.Cell{Kind: sheet.Number, Value: value}
		if Parse(code).Apply(&c, From1900, nil); !utf8.ValidString(c.Unit) || c.Unit != "" && c.Kind != sheet.Number {
			t.Errorf("%+v", c)
		}
	})
}
