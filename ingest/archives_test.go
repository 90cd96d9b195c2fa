package ingest

import (
	"bytes"
	"compress/gzip"
	"io"
	"testing"

	"fleetlife/ingest/internal/sheet/sheettest"
)

func gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	io.WriteString(w, content)
	w.Close()
	return packed.String()
}

func TestPackedInputs(t *testing.T) {
	zipped := func(files folder) string {
		packed, _ := io.ReadAll(sheettest.Zip(t, files))
		return string(packed)
	}
	const five, six = "life\n5\n", "life\n6\n"
	runCases(t, []loadCase{
		{"the name is that of the file inside", folder{"pump.csv.gz": gzipped(five)}, "pump F 5"},
		{"an archive is read as a folder", folder{"a.zip": zipped(folder{"x/pump.csv": five, "belt.csv": six, "logo.png": "\x89PNG", "__MACOSX/._belt.csv": "\x00"})},
			"belt F 6\npump F 5"},
		{"backups are not counted twice", folder{"pump.csv": five, "pump.csv.gz": gzipped(six), "old.zip": zipped(folder{"pump.csv": six})},
			"pump F 5\n? file_passed_over.packed old.zip:0\n? file_passed_over.packed pump.csv.gz:0"},
		{"a fault names the member", folder{"a.zip": zipped(folder{"pump.csv": five + "x\n-1\n"})}, "! not_a_number a.zip/pump.csv:3\n! negative_value a.zip/pump.csv:4"},
		{"a study names one member", folder{"a.zip": zipped(folder{"pump.csv": five, "belt.csv": "span\n6\n"}), "study.yaml": "inputs: [{path: a.zip/belt.csv, columns: {life: span}}]"},
			"belt F 6\n? file_unread a.zip/pump.csv:0\n? time_unit_assumed a.zip/belt.csv:1"},
		{"a member that is not there", folder{"a.zip": zipped(folder{"pump.csv": five}), "study.yaml": "inputs: [a.zip/belt.csv]"}, "! no_input.missing study.yaml:1"},
		{"no records inside", folder{"a.zip": zipped(folder{"a.png": "", "b.png": ""})}, "! no_input.archive a.zip:0"},
		{"packed twice", folder{"a.zip": zipped(folder{"pump.csv": five, "belt.csv.gz": gzipped(six)})}, "! wrong_format.nested a.zip/belt.csv.gz:0"},
	})
}

func TestAnEncodingInDoubtIsSaidToBe(t *testing.T) {
	runCases(t, []loadCase{
		{"Chinese", folder{"a.csv": "component,life\n\xD6\xE1\xB3\xD0,5\n\xD2\xBA\xD1\xB9\xB1\xC3,6\n"}, "轴承 F 5\n液压泵 F 6"},
		{"two bytes tell little", folder{"a.csv": "component,life\n\xD2\xCE,5\n\xB1\xC3,6\n"}, "ТО F 5\n±Г F 6\n? encoding_assumed a.csv:0"},
	})
}
