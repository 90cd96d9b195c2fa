package text

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	xencoding "golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/sheet/sheettest"
)

func open(content string) (*Book, error) {
	return Open(strings.NewReader(content), int64(len(content)), "", "")
}

func dump(t testing.TB, content string) string {
	b, err := open(content)
	if err != nil {
		return sheettest.Fault(t, err)
	}
	return sheettest.Dump(t, b, 0)
}

var rowCases = map[string]string{
	"a,b\r\n\r\n1,2\r3,\n,4":               `A1="a" B1="b" A3="1" B3="2" A4="3" B5="4"`,
	"a, b\n 1 , \"x, y\" \n":               `A1="a" B1="b" A2="1" B2="x, y"`,
	"a,b\n\"x\r\ny\",\"\"\"q\"\"\"\n1,2\n": `A1="a" B1="b" A2="x\r\ny" B2="\"q\"" A3="1" B3="2"`,
	"\uFEFFsep=;\r\na,b;c\n":               `A1="a,b" B1="c"`,
	"\"sep=|\"\na|b":                       `A1="a" B1="b"`,
	"a,b\n=\"007\",\"=\"\"08\"\"\"\n=1,2":  `A1="a" B1="b" A2="007" B2="08" A3="=1" B3="2"`,
	"a;b\n\"Belarus\" 82;1/2\" hose\n":     `A1="a" B1="b" A2="\"Belarus\" 82" B2="1/2\" hose"`,
	"a,b\n\"hose, 1/2\" bore\",1\n":        `A1="a" B1="b" A2="\"hose, 1/2\" bore\"" B2="1"`,
	"a,b\n\uFEFFa,b\n\x1A":                 `A1="a" B1="b" A2="a" B2="b"`,
	"a\t\tb\n\t1\t\n":                      `A1="a" C1="b" B2="1"`,
	"a,b\n1,\"note\nthis, that\"\n":        `A1="a" B1="b" A2="1" B2="note\nthis, that"`,

	"a,b\n1,2\n3,\"x\n4,5\n":            "!unclosed_quote@3",
	"a,b\n1,\"x\n2,\"y\"\n":             "!unclosed_quote@2",
	"a,b,c\n1,\"x,\"y\"\n":              "!unclosed_quote@2",
	"a,b,c\nT1,\",5\nT2,\",6\n":         "!unclosed_quote@2",
	"a,b\n1,\"hose\n2,x\n3,pipe 5\"\n":  "!unclosed_quote@2",
	"":                                  "!empty_file",
	"\uFEFF\r\n":                        "!empty_file",
	"\x00\x00\x00\x00":                  "!wrong_format.unknown",
	"\xFF\xFEa\x00b":                    "!damaged_file",
	"\n<!DOCTYPE html><html><table>":    "!wrong_format.convert",
	"<?xml version=\"1.0\"?><Workbook>": "!wrong_format.convert",
	"[{\"life\": 1}]":                   "!wrong_format.other",
	"<5 h,b\n":                          `A1="<5 h" B1="b"`,
}

func TestRows(t *testing.T) {
	for content, want := range rowCases {
		if got := dump(t, content); got != want {
			t.Errorf("%q:\n got %s\nwant %s", content, got, want)
		}
	}
}

func TestSeparators(t *testing.T) {
	for want, contents := range map[byte][]string{
		',': {
			"life,status\n100,1\n200,0\n",
			"life, status\n100,1\n200,0\n",
			"life,status\n100\n200,0\n300\n",
			"Fleet; north\n\nunit,date,note\n1,2,a; b\n3,4,c; d\n",
			"unit,note\nT1,a|b\nT2,c|d\n",
			"a,b\n\"1;2;3\",\"4;5\"\n",
			"a,\tb\n1,\t2\n",
			"unit, hours\nT1,500\n",
		},
		';': {
			"life;cost\n1,5;2,5\n3,5;4,5\n",
			"Report, May, 2026\nFarm, north\n\nlife, h;status\n1,5;failed\n",
			"1,5;2\n3,5;4\n",
			"a; b, h\nx; 1,5\n",
			"unit;note\nT1;a,b,c\nT2;d,e,f\n",
			"a;b;c\n1,5\n2,5;x\n3,5;y;z\n",
		},
		'\t': {"life, h\tnote\n1,5\ta; b\n2,5\tc, d\n"},
		'|':  {"a|b\n1,5|2,5\n"},
		0: {
			"life\n1.5\n2\n",
			"life\n1,5\n2,75\n",
			"Lives, May\n\nlife\n1 200,5\n3\n",
			"Напрацювання, мотогод\n1,5\n2,5\n",
			"Life, hours\n1,5\n2\n",
			"\"Life, measured\"\n1,5\n2,5\n",
			"life\n1,5\n2,5\n3,5\nn/a\n",
			"life\n1,5 h\n2,5 h\n",
			"Lives; May\nlife\n1,5\n2,5\n",
		},
	} {
		for _, content := range contents {
			if b, err := open(content); err != nil || b.separator != want {
				t.Errorf("%q: %+v, %v; want %q", content, b, err, want)
			}
		}
	}
}

func encode(t *testing.T, e xencoding.Encoding, s string) string {
	encoded, err := e.NewEncoder().String(s)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestEncodings(t *testing.T) {
	long := strings.Repeat("pump;1\n", 60_000)
	ukrainian := []string{"Вузол;Стан\nФільтр;Ні\nНіж;Вісь\n", "unit;life\nТ1;5\nТ-2;6\n", "№;life\n1;2\n", "part;a\nФiльтр;1\n", "a;b\nНі;ТО\n", long + "Ремінь;2\n"}
	western := []string{"Größe;Öl\nDüse;été\n", "pièce;durée\nà;Ø 20\n", "peça;ação\n", "a;b\n1\u00A0200;5 °C – 3 €\n"}
	for _, c := range []struct {
		name     string
		encoding xencoding.Encoding
		contents []string
	}{
		{"Windows-1251", charmap.Windows1251, ukrainian},
		{"Windows-1252", charmap.Windows1252, western},
		{"UTF-8", unicode.UTF8, slices.Concat(ukrainian, western)},
		{"UTF-8", unicode.UTF8BOM, western},
		{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), western},
		{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), western},
		{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), ukrainian},
		{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), ukrainian},
	} {
		for _, content := range c.contents {
			encoded := encode(t, c.encoding, content)
			decoded, _ := Decode([]byte(encoded))
			if b, err := open(encoded); err != nil || b.Format() != `csv (`+c.name+`, ";")` || string(decoded) != content {
				t.Errorf("%s, %.40q: read as %.40q, %v", c.name, content, decoded, err)
			}
		}
	}
}

func TestStrayBytesSpoilNothingElse(t *testing.T) {
	long := strings.Repeat("ї", 3000)
	for content, want := range map[string]string{
		"Вузол;a\nx;1\xA0200\ny;2\xA0300\n": "Вузол;a\nx;1\u00A0200\ny;2\u00A0300\n",
		"Düse;Öl\nFilt\xE9r;1\n":            "Düse;Öl\nFiltér;1\n",
		"Філь\xA0тр;" + long:                "Філь\u00A0тр;" + long,
		"Фільтр;1\n" + encode(t, charmap.Windows1251, "Ремінь;2\nНі;3\n"): "Фільтр;1\nРемінь;2\nНі;3\n",
	} {
		if got, err := Decode([]byte(content)); err != nil || string(got) != want {
			t.Errorf("%.60q, want %.60q (%v)", got, want, err)
		}
	}
}

func TestOptionsWin(t *testing.T) {
	content := encode(t, charmap.CodePage866, "Узел;a:b\n")
	b, err := Open(strings.NewReader(content), int64(len(content)), "cp866", ":")
	if err != nil {
		t.Fatal(err)
	}
	if got := sheettest.Dump(t, b, 0); got != `A1="Узел;a" B1="b"` {
		t.Error(got)
	}
}

func TestLimits(t *testing.T) {
	full := strings.Repeat("x", sheet.MaxCell)
	for _, c := range []struct{ content, want string }{
		{"a\n" + full + "\r\n", `A1="a" A2="xxx`},
		{"a\n" + full + "x\n", "!too_large.cell@2"},
		{"a\n\"" + full + full + "\"", "!too_large.cell@2"},
		{"a\n\"" + strings.Repeat("x\n", sheet.MaxCell), "!unclosed_quote@2"},
		{"a,b\n" + strings.Repeat(",", sheet.MaxColumns) + "x", "!too_large.columns@2"},
		{strings.Repeat("a,b\n", 100) + "a,\x00\n", "!damaged_file.text@101"},
	} {
		if got := dump(t, c.content); !strings.HasPrefix(got, c.want) {
			t.Errorf("%.20q: %.40s, want %s", c.content, got, c.want)
		}
	}
	if _, err := open(strings.Repeat("1\n", sheet.MaxRows+1)); sheettest.Fault(t, err) != "!too_large.rows" {
		t.Error(err)
	}
}

func TestTooManyRowsAreRefusedThoughTheFirstAreLong(t *testing.T) {
	content := strings.Repeat(strings.Repeat("x", 999)+"\n", 100) + strings.Repeat("\n", sheet.MaxRows) + "1\n"
	b, err := open(content)
	if err == nil {
		_, err = b.Read(0, func(sheet.Row) error { return nil })
	}
	if sheettest.Fault(t, err) != "!too_large.rows" {
		t.Error(err)
	}
}

// trickle scans with a buffer so small that every row is cut somewhere.
type trickle struct {
	content   string
	separator byte
}

func (r trickle) Read(_ int, visit func(sheet.Row) error) ([]sheet.Merge, error) {
	return nil, newScanner(r.separator).scan(iotest.OneByteReader(strings.NewReader(r.content)), 1, visit)
}

func TestReadsWhatEncodingCSVWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pieces := []string{"a", "ї", `"`, ",", ";", "x\ny", "x y"}
	for range 2000 {
		var content bytes.Buffer
		var want []string
		w := csv.NewWriter(&content)
		for row := range 4 {
			record := make([]string, 3)
			for column := range record {
				for range random.IntN(4) {
					record[column] += pieces[random.IntN(len(pieces))]
				}
				if record[column] != "" {
					want = append(want, fmt.Sprintf("%c%d=%q", 'A'+column, row+1, record[column]))
				}
			}
			if err := w.Write(record); err != nil {
				t.Fatal(err)
			}
		}
		w.Flush()
		if got := sheettest.Dump(t, trickle{content.String(), ','}, 0); got != strings.Join(want, " ") {
			t.Fatalf("%q: %s", &content, got)
		}
	}
}

func FuzzText(f *testing.F) {
	for content := range rowCases {
		f.Add(content)
	}
	f.Add("\xC2\xF3\xE7;Філь\xA0\n")
	f.Fuzz(func(t *testing.T, content string) {
		b, err := open(content)
		if err != nil {
			sheettest.Fault(t, err)
			return
		}
		whole := sheettest.Dump(t, b, 0)
		if b.encoding.decoder == nil {
			if trickled := sheettest.Dump(t, trickle{content[b.preamble:], b.separator}, 0); trickled != whole {
				t.Errorf("%s at once, but %s by bytes", whole, trickled)
			}
		}
	})
}
