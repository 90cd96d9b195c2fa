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
		if _, err := entry.Write(part); err != nil {
			return err
		}
	}
	return archive.Close()
}

// parts is an excelize.ZipWriter that only collects.
type parts map[string]*bytes.Buffer

func (p parts) Create(name string) (io.Writer, error) {
	p[name] = new(bytes.Buffer)
	return p[name], nil
}

func (parts) AddFS(fs.FS) error { return errors.ErrUnsupported }
func (parts) Close() error      { return nil }
