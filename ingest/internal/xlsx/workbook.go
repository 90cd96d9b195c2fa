// Package xlsx reads .xlsx and .xlsm workbooks (ECMA-376) as a stream. It holds
// the shared strings and one row in memory, and nothing that a file merely claims.
package xlsx

import (
	"io"
	"net/url"
	"path"
	"strconv"
	"strings"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/markup"
	"fleetlife/ingest/internal/numfmt"
	"fleetlife/ingest/internal/sheet"
)

// A Book is an open workbook.
type Book struct {
	archive *archive.Archive
	sheets  []sheet.Info
	parts   []string // of each sheet
	epoch   numfmt.Epoch
	// uncalculated is set by programs that write formulas without working them
	// out, and store a 0 for each.
	uncalculated bool

	stylesPart, stringsPart string
	loaded                  bool // those two, which wait for the first Read
	formats                 []numfmt.Format
	strings                 stringTable
}

// A relation is a link from one part to another.
type relation struct{ id, kind, part string }

// MainPart returns the name of an Office file's main part, or "" if the archive
// is no Office file.
func MainPart(a *archive.Archive) (string, error) {
	if a.Has("_rels/.rels") {
		relations, err := readRelations(a, "")
		if err != nil {
			return "", err
		}
		for _, r := range relations {
			if r.kind == "officeDocument" && a.Has(r.part) {
				return r.part, nil
			}
		}
	}
	if a.Has("xl/workbook.xml") || a.Has("xl/worksheets/sheet1.xml") {
		return "xl/workbook.xml", nil
	}
	return "", nil
}

// Open reads the list of sheets from the workbook's main part.
func Open(a *archive.Archive, main string) (*Book, error) {
	relations, err := readRelations(a, main)
	if err != nil {
		return nil, err
	}
	b := &Book{archive: a}
	byID := map[string]relation{}
	for _, r := range relations {
		byID[r.id] = r
		switch r.kind {
		case "styles":
			b.stylesPart = r.part
		case "sharedStrings":
			b.stringsPart = r.part
		}
	}
	err = eachElement(a, main, func(s *markup.Scanner) {
		switch {
		case s.Is("workbookPr") && s.Depth() == 2:
			b.epoch = numfmt.Epoch(s.Flag("date1904"))
		case s.Is("calcPr"):
			b.uncalculated = s.Flag("fullCalcOnLoad")
		case s.Is("sheet") && s.Depth() == 3:
			b.addSheet(s, byID)
		}
	})
	if err == nil && len(b.sheets) == 0 {
		err = &sheet.Fault{Key: "empty_file"}
	}
	return b, err
}

func (b *Book) addSheet(s *markup.Scanner, relations map[string]relation) {
	state := s.Attribute("state")
	hidden := state == "hidden" || state == "veryHidden"
	switch r, found := relations[s.Attribute("id")]; {
	case !found && hidden: // as old macro modules are listed
	case !found:
		s.Damaged()
	case r.kind != "worksheet": // charts and dialogs have no cells
	case !b.archive.Has(r.part):
		s.Fail(sheet.Damaged(r.part))
	default:
		name := string(unescape([]byte(s.Attribute("name")), 0))
		b.sheets, b.parts = append(b.sheets, sheet.Info{Name: name, Hidden: hidden}), append(b.parts, r.part)
	}
}

// maxIndexPart bounds the parts that describe a workbook, all of which is kept.
const maxIndexPart = 128 << 20

// eachElement calls visit at the start of each element of a descriptive part.
func eachElement(a *archive.Archive, part string, visit func(*markup.Scanner)) error {
	if size, _ := a.Size(part); size > maxIndexPart {
		return sheet.Damaged(part)
	}
	return a.Read(part, func(r io.Reader) error { return markup.NewScanner(r, part).Each(visit) })
}

func readRelations(a *archive.Archive, from string) ([]relation, error) {
	folder, name := path.Split(from)
	var relations []relation
	err := eachElement(a, folder+"_rels/"+name+".rels", func(s *markup.Scanner) {
		if !s.Is("Relationship") {
			return
		}
		part := strings.ReplaceAll(s.Attribute("Target"), `\`, "/")
		if !path.IsAbs(part) {
			part = path.Join("/", folder, part)
		}
		if unescaped, err := url.PathUnescape(part); err == nil && !a.Has(part) {
			part = unescaped
		}
		relations = append(relations, relation{s.Attribute("Id"), path.Base(s.Attribute("Type")), part[1:]})
	})
	return relations, err
}

// Format returns "xlsx".
func (b *Book) Format() string { return "xlsx" }

// Sheets lists the sheets that have cells, in the order of their tabs.
func (b *Book) Sheets() []sheet.Info { return b.sheets }

// Makers returns the author and the program that the workbook's properties name.
func (b *Book) Makers() []string {
	var makers []string
	for _, part := range []string{"docProps/core.xml", "docProps/app.xml"} {
		// Properties are optional, and a fault in them harms no record.
		_ = eachElement(b.archive, part, func(s *markup.Scanner) {
			if (s.Is("creator") || s.Is("Application")) && len(makers) < 8 {
				makers = append(makers, string(s.AppendContent(nil)))
			}
		})
	}
	return makers
}

func (b *Book) load() error {
	if b.loaded {
		return nil
	}
	if b.stylesPart == "" && b.archive.Has("xl/styles.xml") {
		b.stylesPart = "xl/styles.xml"
	}
	if b.stylesPart != "" {
		if err := b.readStyles(); err != nil {
			return err
		}
	}
	if b.stringsPart == "" {
		b.stringsPart = "xl/sharedStrings.xml"
	}
	// If the strings are missing, the first cell that needs one is the fault.
	if b.archive.Has(b.stringsPart) {
		if err := b.archive.Read(b.stringsPart, func(r io.Reader) error {
			return b.strings.read(markup.NewScanner(r, b.stringsPart))
		}); err != nil {
			return err
		}
	}
	b.loaded = true
	return nil
}

func (b *Book) readStyles() error {
	custom := map[int]numfmt.Format{}
	var ids []int
	section := ""
	err := eachElement(b.archive, b.stylesPart, func(s *markup.Scanner) {
		if s.Depth() == 2 {
			section = string(s.Name())
		}
		id, _ := strconv.Atoi(s.Attribute("numFmtId")) // 0, General, if there is none
		if section == "numFmts" && s.Is("numFmt") {
			custom[id] = numfmt.Parse(s.Attribute("formatCode"))
		} else if section == "cellXfs" && s.Is("xf") {
			ids = append(ids, id)
		}
	})
	b.formats = numfmt.Table(ids, custom)
	return err
}
