package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"maps"
	"slices"
	"sort"
	"strconv"
	"strings"
	"time"

	"github.com/klauspost/compress/flate"
	"github.com/xuri/excelize/v2"
)

// pack writes the file with its parts and content types sorted: excelize lists
// both in the order of a map.
func pack(w io.Writer, f *excelize.File) error {
	types := f.ContentTypes.Defaults
	sort.Slice(types, func(i, j int) bool { return types[i].Extension < types[j].Extension })
	collected := parts{}
	f.SetZipWriter(func(io.Writer) excelize.ZipWriter { return collected })
	if err := f.Write(io.Discard); err != nil {
		return err
	}
	deflater, err := flate.NewWriter(nil, 3)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		deflater.Reset(w)
		return deflater, nil
	})
	for _, name := range slices.Sorted(maps.Keys(collected)) {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		part := collected[name].Bytes()
		if strings.HasSuffix(name, ".xml") && bytes.Contains(part, []byte(literalUnderscore)) {
			part = bytes.ReplaceAll(part, []byte(literalUnderscore), []byte(escapedUnderscore))
		}
		if strings.HasPrefix(name, "xl/worksheets/") {
			part = withExponents(part)
		}
		if _, err := entry.Write(part); err != nil {
			return err
		}
	}
	return archive.Close()
}

// withExponents shortens the numbers that excelize has written with a long run
// of zeros: it never uses an exponent, so 1e-300 takes 302 characters.
func withExponents(sheet []byte) []byte {
	const longest = 24 // characters of a number that is left as it is
	var out []byte
	done := 0
	for at := 0; ; {
		zeros := bytes.Index(sheet[at:], []byte("000000000"))
		if zeros < 0 {
			break
		}
		// No text can pass for a value, since its own "<" and ">" are escaped.
		start, end := bytes.LastIndexByte(sheet[:at+zeros], '>')+1, at+zeros+max(bytes.IndexByte(sheet[at+zeros:], '<'), 1)
		if at = end; end-start <= longest || !bytes.HasSuffix(sheet[:start], []byte("<v>")) {
			continue
		}
		if v, err := strconv.ParseFloat(string(sheet[start:end]), 64); err == nil {
			out, done = strconv.AppendFloat(append(out, sheet[done:start]...), v, 'E', -1, 64), end
		}
	}
	if done == 0 {
		return sheet
	}
	return append(out, sheet[done:]...)
}

// parts is an excelize.ZipWriter that only collects.
type parts map[string]*bytes.Buffer

func (p parts) Create(name string) (io.Writer, error) {
	p[name] = new(bytes.Buffer)
	return p[name], nil
}

func (parts) AddFS(fs.FS) error { return errors.ErrUnsupported }
func (parts) Close() error      { return nil }
