// Package xls reads the workbooks of Excel 97 to 2003, whose format, BIFF8, is
// set out in Microsoft's [MS-XLS]. A sheet has at most 65,536 rows, so the file
// is held in memory.
package xls

import (
	"io"

	"fleetlife/ingest/internal/numfmt"
	"fleetlife/ingest/internal/sheet"
)

const streamPart = "Workbook"

// A Book is an open workbook.
type Book struct {
	stream  []byte
	sheets  []sheet.Info
	offsets []uint32 // of each sheet in the stream
	epoch   numfmt.Epoch
	formats []numfmt.Format
	strings [][]byte
	// calculated is set by the record that names the engine of the last calculation.
	calculated bool
}

// Open reads what the sheets of the compound file have in common.
func Open(file io.ReaderAt, size int64) (*Book, error) {
	stream, err := workbookStream(file, size)
	if err != nil {
		return nil, err
	}
	return openStream(stream)
}

func openStream(stream []byte) (*Book, error) {
	const biff5, biff8 = 0x0500, 0x0600
	c := &cursor{stream: stream}
	if !c.next() || c.kind != recBOF {
		return nil, sheet.Damaged(streamPart)
	}
	if version := c.uint16(); version == biff5 {
		return nil, sheet.Unsupported("Excel 5/95 (BIFF5)")
	} else if version != biff8 {
		return nil, sheet.Damaged(streamPart)
	}
	b := &Book{stream: stream}
	custom := map[int]numfmt.Format{}
	var ids []int
	for c.next() && c.kind != recEOF {
		switch c.kind {
		case recFilePass:
			return nil, sheet.Encrypted()
		case recDate1904:
			b.epoch = c.uint16() == 1
		case recRecalcID:
			b.calculated = true
		case recFormat:
			id := c.uint16()
			custom[id] = numfmt.Parse(string(c.text(c.uint16())))
		case recXF:
			c.skip(2) // the font
			ids = append(ids, c.uint16())
		case recBoundSheet:
			b.addSheet(c)
		case recSST:
			// Writers miscount the strings, so the records decide.
			for c.skip(8); c.more() && !c.broken; {
				b.strings = append(b.strings, c.text(c.uint16()))
			}
		}
	}
	if c.broken {
		return nil, sheet.Damaged(streamPart)
	} else if len(b.sheets) == 0 {
		return nil, &sheet.Fault{Key: "empty_file"}
	}
	b.formats = numfmt.Table(ids, custom)
	return b, nil
}

func (b *Book) addSheet(c *cursor) {
	const worksheet = 0
	offset, visibility, kind := c.uint32(), c.byte(), c.byte()
	name := c.text(int(c.byte()))
	if int64(offset) > int64(len(b.stream)) {
		c.broken = true
	} else if kind == worksheet {
		b.sheets = append(b.sheets, sheet.Info{Name: string(name), Hidden: visibility&3 != 0})
		b.offsets = append(b.offsets, offset)
	}
}

// Format returns "xls".
func (b *Book) Format() string { return "xls" }

// Sheets lists the sheets that have cells, in the order of their tabs.
func (b *Book) Sheets() []sheet.Info { return b.sheets }
