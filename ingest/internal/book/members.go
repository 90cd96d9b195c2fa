package book

import (
	"io"
	"os"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/packed"
	"fleetlife/ingest/internal/sheet"
)

// Members lists the files in a ZIP archive. It returns nil for any other file, a
// workbook included, and for an archive that Open will refuse.
func Members(path string) []archive.Member {
	file, size, err := openFile(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	if head, err := headOf(file, size); err != nil || !isZip(head) {
		return nil
	}
	a, err := archive.Open(file, size)
	if err != nil || isDocument(a) {
		return nil
	}
	return a.Members()
}

// isDocument tells the ZIP container of a workbook, or of any office file.
func isDocument(a *archive.Archive) bool {
	for _, part := range []string{"[Content_Types].xml", "_rels/.rels", "xl/workbook.xml", "xl/worksheets/sheet1.xml", "content.xml", "META-INF/manifest.xml", "Index/Document.iwa"} {
		if a.Has(part) {
			return true
		}
	}
	return false
}

// CopyMember writes out one of an archive's Members.
func CopyMember(to io.Writer, path string, member *archive.Member) error {
	file, size, err := openFile(path)
	if err != nil {
		return err
	}
	defer file.Close()
	a, err := archive.Open(file, size)
	if err != nil {
		return err
	}
	content, err := a.OpenMember(member)
	if err == nil {
		_, err = io.Copy(to, content)
	}
	return err
}

func openFile(path string) (*os.File, int64, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, 0, err
	case !info.Mode().IsRegular():
		return nil, 0, &sheet.Fault{Key: "unreadable_file.not_file"}
	case info.Size() > sheet.MaxUnpacked:
		return nil, 0, sheet.TooLarge()
	}
	file, err := os.Open(path)
	return file, info.Size(), err
}

// unpack takes off one layer of packing, and returns nil if there is none. A second
// layer is refused, since each multiplies what a small file can grow to.
func unpack(file io.ReaderAt, size int64, member *archive.Member) (*packed.File, error) {
	if member != nil {
		a, err := archive.Open(file, size)
		if err != nil {
			return nil, err
		}
		content, err := a.OpenMember(member)
		if err != nil {
			return nil, err
		}
		return packed.New("ZIP", content)
	}
	head, err := headOf(file, size)
	if method := packed.Method(head); method != "" {
		return packed.Open(method, file, size)
	}
	return nil, err
}
