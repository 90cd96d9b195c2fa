package book

import (
	"io"
	"strings"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/ods"
	"fleetlife/ingest/internal/packed"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/text"
	"fleetlife/ingest/internal/xls"
	"fleetlife/ingest/internal/xlsx"
)

// signatures are the first bytes of files that get mistaken for spreadsheets.
var signatures = []struct{ start, format string }{
	{"%PDF-", "PDF"},
	{"\x89PNG", "PNG"},
	{"\xFF\xD8\xFF\xE0", "JPEG"},
	{"\xFF\xD8\xFF\xE1", "JPEG"},
	{"GIF89a", "GIF"},
	{"BZh91AY", "bzip2"},
	{"\x28\xB5\x2F\xFD", "Zstandard"},
	{"Rar!\x1A", "RAR"},
	{"7z\xBC\xAF", "7z"},
	{"SQLite format 3", "SQLite"},
	{"\x00\x01\x00\x00Standard ", "Access"},
}

func headOf(file io.ReaderAt, size int64) (string, error) {
	head, err := io.ReadAll(io.NewSectionReader(file, 0, min(size, 512)))
	return string(head), err
}

func isZip(head string) bool {
	return strings.HasPrefix(head, "PK\x03\x04") || strings.HasPrefix(head, "PK\x05\x06") || strings.HasPrefix(head, "PK\x07\x08")
}

func isTar(head string) bool {
	const magicAt = 257
	return strings.HasPrefix(head[min(len(head), magicAt):], "ustar") && strings.Contains(head, "\x00")
}

// openPacked opens a file that may be compressed, and names the compression.
func openPacked(file io.ReaderAt, size int64, opts Options) (r reader, packing string, err error) {
	content, err := unpack(file, size, opts.Member)
	if err != nil {
		return nil, "", err
	} else if content != nil {
		file, size, packing = content, content.Size, content.Format
	}
	r, err = openByContent(file, size, opts)
	return r, packing, err
}

func openByContent(file io.ReaderAt, size int64, opts Options) (reader, error) {
	head, err := headOf(file, size)
	switch {
	case err != nil:
		return nil, err
	case isZip(head):
		return openZipped(file, size)
	case packed.Method(head) != "", isTar(head):
		return nil, &sheet.Fault{Key: "wrong_format.nested"}
	case strings.HasPrefix(head, "\xD0\xCF\x11\xE0"):
		return xls.Open(file, size)
	case xls.IsBareStream(head):
		return nil, sheet.Unsupported("Excel 2-4 (BIFF)")
	}
	for _, s := range signatures {
		if strings.HasPrefix(head, s.start) {
			return nil, sheet.Foreign(s.format)
		}
	}
	return text.Open(file, size, opts.Encoding, opts.Separator)
}

func openZipped(file io.ReaderAt, size int64) (reader, error) {
	a, err := archive.Open(file, size)
	if err != nil {
		return nil, err
	}
	switch main, err := xlsx.MainPart(a); {
	case err != nil:
		return nil, err
	case strings.HasSuffix(main, ".bin"):
		return nil, sheet.Unsupported("XLSB")
	case strings.HasPrefix(main, "word/"):
		return nil, sheet.Foreign("Word")
	case strings.HasPrefix(main, "ppt/"):
		return nil, sheet.Foreign("PowerPoint")
	case main != "":
		return xlsx.Open(a, main)
	case a.Has("content.xml"), a.Has("META-INF/manifest.xml"):
		return ods.Open(a)
	case a.Has("Index/Document.iwa"):
		return nil, sheet.Unsupported("Apple Numbers")
	case a.Has("[Content_Types].xml"):
		return nil, sheet.Damaged("xl/workbook.xml")
	}
	return nil, &sheet.Fault{Key: "wrong_format.nested"}
}
