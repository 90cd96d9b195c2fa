package xls

import (
	"encoding/binary"
	"slices"
	"testing"

	"fleetlife/ingest/internal/sheet/sheettest"
)

// record lays fields out as [MS-XLS] does. An int is 16 bits, and a string its bytes.
func record(kind uint16, fields ...any) []byte {
	var body []byte
	for _, field := range fields {
		switch f := field.(type) {
		case int:
			field = uint16(f)
		case string:
			field = []byte(f)
		}
		var err error
		if body, err = binary.Append(body, binary.LittleEndian, field); err != nil {
			panic(err)
		}
	}
	head := binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(nil, kind), uint16(len(body)))
	return append(head, body...)
}

var bof, eof = record(recBOF, 0x0600, 0), record(recEOF)

func workbook(globals []byte, cells ...[]byte) []byte {
	listing := func(offset int) []byte { return record(recBoundSheet, uint32(offset), 0, "\x01\x00a") }
	start := slices.Concat(bof, record(recXF, 0, 0), record(recXF, 0, 14), globals)
	return slices.Concat(start, listing(len(start)+len(listing(0))+len(eof)), eof, bof, slices.Concat(cells...), eof)
}

func dump(t testing.TB, stream []byte) string {
	b, err := openStream(stream)
	if err != nil {
		return sheettest.Fault(t, err)
	}
	return sheettest.Dump(t, b, 0)
}

func formula(column int, result any) []byte {
	return record(recFormula, 0, column, 0, result, 0, uint32(0), 0)
}

// The first string turns wide in a Continue record and has its formatting run in
// the next, which needs no flags. The second is a surrogate pair, cut in two.
var continued = slices.Concat(
	record(recSST, uint32(2), uint32(2), 3, "\x08", 1, "a\xE9"),
	record(recContinue, "\x01\x57\x04"),
	record(recContinue, "runs", 2, "\x01\x3D\xD8"),
	record(recContinue, "\x01\x00\xDE"),
)

var streamCases = []struct {
	stream []byte
	want   string
}{
	{workbook(nil, record(recMulRK, 1, 1, 0, int32(-7<<2|2), 0, int32(-725<<2|3), 0, uint32(0x3FF80000), 0, uint32(0x3FF00001), 4)), "B2=-7 C2=-7.25 D2=1.5 E2=0.01"},
	{workbook(nil, record(recNumber, 3, 0, 0, 0.1), record(recRK, 0, 1, 1, int32(44197<<2|2)), record(recLabel, 0, 0, 0, 1, "\x00x")), `A1="x" B1=2021-01-01 A4=0.1`},
	{workbook(record(recDate1904, 1), record(recNumber, 0, 0, 1, 42735.0)), "A1=2021-01-01"},
	{workbook(continued, record(recLabelSST, 0, 0, 0, uint32(0)), record(recLabelSST, 0, 1, 0, uint32(1))), `A1="aéї" B1="😀"`},
	{workbook(nil, formula(0, 2.5), formula(1, uint64(0xFFFF<<48)), record(0x04BC), record(recString, 2, "\x00ok"),
		formula(2, uint64(0xFFFF<<48|1<<16|1)), formula(3, uint64(0xFFFF<<48|7<<16|2)), formula(4, uint64(0xFFFF<<48|3)), formula(5, uint64(0xFFFF<<48))),
		`A1=2.5 B1="ok" C1=true D1=#DIV/0! F1==?`},
	{workbook(nil, formula(0, uint64(0xFFFF<<48|3)), record(recNumber, 0, 1, 0, 2.0)), "A1==? B1=2"},
	{workbook(record(recRecalcID), formula(0, uint64(0xFFFF<<48|3)), record(recNumber, 0, 1, 0, 2.0)), "B1=2"},
	{workbook(nil, record(recBoolErr, 0, 0, 0, "\x2A\x01"), bof, record(recNumber, 5, 5, 0, 1.0), eof, record(recMergeCells, 1, 0, 2, 0, 1)), "A1=#N/A A1:B3"},
	{workbook(continued, record(recLabelSST, 0, 0, 0, uint32(2))), "!damaged_file"},
	{workbook(nil, record(recNumber, 0, 0, 0, 1)), "!damaged_file"},
	{workbook(record(recFilePass, 1)), "!password_protected"},
	{record(recBOF, 0x0500, 5), "!wrong_format.convert"},
}

func TestRecords(t *testing.T) {
	for _, c := range streamCases {
		if got := dump(t, c.stream); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestEveryCutIsNoticed(t *testing.T) {
	stream := streamCases[3].stream
	for n := range len(stream) {
		if got := dump(t, stream[:n]); got != "!damaged_file" {
			t.Errorf("%d bytes were read as %s", n, got)
		}
	}
}

func FuzzRecords(f *testing.F) {
	for _, c := range streamCases {
		f.Add(c.stream)
	}
	f.Fuzz(func(t *testing.T, stream []byte) { dump(t, stream) })
}
