package book

import (
	"io"
	"strings"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/text"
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
	for _, s := range signatures {
		if strings.HasPrefix(head, s.start) {
			return nil, sheet.Foreign(s.format)
		}
	}
	return text.Open(file, size, opts.Encoding, opts.Separator)
}
