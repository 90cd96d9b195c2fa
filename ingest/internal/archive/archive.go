// Package archive opens a ZIP archive, which .xlsx and .ods files are too. It checks the
// unpacked size before anything is unpacked, and each part's checksum at its end.
package archive

import (
	"archive/zip"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/flate"

	"fleetlife/ingest/internal/sheet"
)

// An Archive is an open zip file.
type Archive struct {
	files []*zip.File
	parts map[string]*zip.File // by folded name
}

// Open reads the zip file's directory.
func Open(file io.ReaderAt, size int64) (*Archive, error) {
	z, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no part is ever written to disk
		return nil, asFault(err, "ZIP")
	}
	z.RegisterDecompressor(zip.Deflate, func(r io.Reader) io.ReadCloser { return flate.NewReader(buffered(r)) })
	a := &Archive{files: z.File, parts: map[string]*zip.File{}}
	var unpacked uint64 // archive/zip fails a part that outgrows its stated size
	for _, part := range z.File {
		if unpacked += min(part.UncompressedSize64, sheet.MaxUnpacked+1); unpacked > sheet.MaxUnpacked {
			return nil, sheet.TooLarge()
		}
		const encrypted = 1
		if part.Flags&encrypted != 0 {
			return nil, sheet.Encrypted()
		}
		a.parts[fold(part.Name)] = part
	}
	return a, nil
}

// fold makes part names comparable: writers differ in case and slashes.
func fold(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// Has reports whether there is a part of this name.
func (a *Archive) Has(name string) bool { return a.parts[fold(name)] != nil }

// Size returns a part's unpacked and packed sizes, or zeros if it is missing.
func (a *Archive) Size(name string) (unpacked, packed int64) {
	if part := a.parts[fold(name)]; part != nil {
		return int64(part.UncompressedSize64), int64(part.CompressedSize64)
	}
	return 0, 0
}

// Read passes a part's content to use. Errors in reading it are faults.
func (a *Archive) Read(name string, use func(io.Reader) error) error {
	part := a.parts[fold(name)]
	if part == nil {
		return sheet.Damaged(name)
	}
	content, err := part.Open()
	if err != nil {
		return asFault(err, name)
	}
	defer content.Close()
	checked := &partReader{content, name}
	if part.UncompressedSize64 < 4*blockSize {
		return use(checked)
	}
	ahead := startReadAhead(checked)
	defer ahead.stop()
	return use(ahead)
}

// A partReader blames its part for any error.
type partReader struct {
	content io.Reader
	name    string
}

func (r *partReader) Read(p []byte) (int, error) {
	n, err := r.content.Read(p)
	if err != nil && err != io.EOF {
		err = asFault(err, r.name)
	}
	return n, err
}

func asFault(err error, part string) *sheet.Fault {
	if fault, ok := errors.AsType[*sheet.Fault](err); ok {
		return fault
	}
	return sheet.Damaged(part)
}
