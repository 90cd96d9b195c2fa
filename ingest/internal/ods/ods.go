// Package ods reads OpenDocument spreadsheets. A run of equal rows or cells is
// stored once with a count, and is spelled out only if it holds something.
package ods

import (
	"bytes"
	"io"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/markup"
	"fleetlife/ingest/internal/sheet"
)

const (
	contentPart  = "content.xml"
	stylesPart   = "styles.xml"
	manifestPart = "META-INF/manifest.xml"

	// maxCached is the largest content that is kept, rather than unpacked again
	// from its start for each sheet.
	maxCached = 32 << 20
	maxSheets = 10_000 // as in LibreOffice
)

// A Book is an open spreadsheet.
type Book struct {
	archive *archive.Archive
	sheets  []sheet.Info
	offsets []int64 // of each sheet in the content
	styles  styles
	content []byte // nil if too large to keep
}

// Open checks the whole content, since all sheets and their names are in that
// one part.
func Open(a *archive.Archive) (*Book, error) {
	b := &Book{archive: a, styles: newStyles()}
	if err := b.scanOptional(manifestPart, func(s *markup.Scanner) {
		if s.Is("encryption-data") {
			s.Fail(sheet.Encrypted())
		}
	}); err != nil {
		return nil, err
	}
	if err := b.scanOptional(stylesPart, b.styles.note); err != nil {
		return nil, err
	}
	err := a.Read(contentPart, func(r io.Reader) error {
		if size, _ := a.Size(contentPart); size <= maxCached {
			var err error
			if b.content, err = io.ReadAll(r); err != nil {
				return err
			}
			r = bytes.NewReader(b.content)
		}
		return b.survey(markup.NewScanner(r, contentPart))
	})
	return b, err
}

func (b *Book) scanOptional(part string, visit func(*markup.Scanner)) error {
	if !b.archive.Has(part) {
		return nil
	}
	return b.archive.Read(part, func(r io.Reader) error { return markup.NewScanner(r, part).Each(visit) })
}

// survey lists the sheets, and holds their rows to the limits without spelling
// any out.
func (b *Book) survey(s *markup.Scanner) error {
	r := tableReader{Scanner: s, styles: &b.styles}
	isSpreadsheet := false
	err := s.Each(func(s *markup.Scanner) {
		switch {
		case s.Is("spreadsheet"):
			isSpreadsheet = true
		case !isSpreadsheet:
			b.styles.note(s)
		case s.Is("null-date"):
			b.styles.epoch = s.Attribute("date-value") == "1904-01-01"
		case len(b.sheets) > maxSheets:
			s.Damaged()
		case s.Is("table") && s.Depth() == 4:
			b.sheets = append(b.sheets, sheet.Info{Name: s.Attribute("name"), Hidden: b.styles.hidden[s.Attribute("style-name")]})
			b.offsets = append(b.offsets, s.Offset())
			r.readTable()
		}
	})
	if err == nil && !isSpreadsheet {
		return sheet.Foreign("OpenDocument Text/Drawing")
	} else if err == nil && len(b.sheets) == 0 {
		return &sheet.Fault{Key: "empty_file"}
	}
	return sheet.InRow(err, r.row+1)
}

// Format returns "ods".
func (b *Book) Format() string { return "ods" }

// Sheets lists the sheets in the order of their tabs.
func (b *Book) Sheets() []sheet.Info { return b.sheets }

// Read gives visit the rows of sheet i.
func (b *Book) Read(i int, visit func(sheet.Row) error) (merges []sheet.Merge, err error) {
	read := func(content io.Reader) error {
		r := tableReader{Scanner: markup.NewScanner(content, contentPart), styles: &b.styles, visit: visit}
		if r.Within(0) && r.Is("table") {
			r.readTable()
		} else {
			r.Damaged()
		}
		merges = r.merges
		return r.Err()
	}
	if b.content != nil {
		err = read(bytes.NewReader(b.content[min(b.offsets[i], int64(len(b.content))):]))
		return merges, err
	}
	err = b.archive.Read(contentPart, func(content io.Reader) error {
		if _, err := io.CopyN(io.Discard, content, b.offsets[i]); err != nil {
			return err
		}
		return read(content)
	})
	return merges, err
}
