package book

import (
	"io"
	"strings"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/ods"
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
	{"\x1F\x8B", "gzip"},
	{"Rar!\x1A", "RAR"},
	{"7z\xBC\xAF", "7z"},
	{"SQLite format 3", "SQLite"},
	{"\x00\x01\x00\x00Standard ", "Access"},
}

func openByContent(file io.ReaderAt, size int64, opts Options) (reader, error) {
	first, err := io.ReadAll(io.NewSectionReader(file, 0, min(size, 32)))
	if err != nil {
		return nil, err
	}
	head := string(first)
	switch {
	case strings.HasPrefix(head, "PK\x03\x04"), strings.HasPrefix(head, "PK\x05\x06"), strings.HasPrefix(head, "PK\x07\x08"):
		return openZipped(file, size)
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
	return nil, &sheet.Fault{Key: "wrong_format.archive"}
}
