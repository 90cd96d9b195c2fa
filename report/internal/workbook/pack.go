package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"sort"

	"github.com/xuri/excelize/v2"
)

// pack puts each sheet's rows into what excelize has written, and sorts the parts
// and content types: excelize lists both in the order of a map.
func (b *book) pack(w io.Writer) error {
	types := b.file.ContentTypes.Defaults
	sort.Slice(types, func(i, j int) bool { return types[i].Extension < types[j].Extension })
	collected := parts{}
	b.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return collected })
	if err := b.file.Write(io.Discard); err != nil {
		return err
	}
	pieces := map[string][]*piece{}
	for i, s := range b.sheets {
		const opening = "<sheetData>"
		name := fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)
		frame := collected[name]
		if frame == nil || !bytes.Contains(frame.Bytes(), []byte(opening)) {
			return fmt.Errorf("excelize left no place for rows in %s", name)
		}
		head := frame.Next(bytes.Index(frame.Bytes(), []byte(opening)) + len(opening))
		pieces[name] = append([]*piece{b.deflater.start(head)}, s.written...)
	}
	for name, rest := range collected {
		pieces[name] = append(pieces[name], b.deflater.start(rest.Bytes()))
	}
	b.deflater.wait()
	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(pieces)) {
		if err := writeJoined(archive, name, pieces[name]); err != nil {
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
