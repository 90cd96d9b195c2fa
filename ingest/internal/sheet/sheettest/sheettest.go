// Package sheettest holds what the tests of the format readers share.
package sheettest

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"fleetlife/ingest/internal/sheet"
)

// A Reader is the part of a sheet.Book that gives rows.
type Reader interface {
	Read(i int, visit func(sheet.Row) error) ([]sheet.Merge, error)
}

// Cell writes a cell so that its kind shows: text in quotes, a date in the ISO
// form, a duration as Go prints it.
func Cell(c sheet.Cell) string {
	span := time.Duration(math.Round(c.Value*86400e3)) * time.Millisecond
	date := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC).Add(span)
	switch {
	case c.Kind == sheet.Text:
		return fmt.Sprintf("%q", c.Text)
	case c.Kind == sheet.Number && c.Text == nil:
		return fmt.Sprint(c.Value) + c.Unit
	case c.Kind == sheet.Date && c.MonthOnly:
		return date.Format("2006-01")
	case c.Kind == sheet.Date:
		return strings.TrimSuffix(date.Format("2006-01-02T15:04:05.999"), "T00:00:00")
	case c.Kind == sheet.Duration:
		return span.String()
	case c.Kind == sheet.Bool:
		return fmt.Sprint(c.Value == 1)
	case c.Kind == sheet.Unsolved:
		return "=?"
	}
	return string(c.Text)
}

func reference(column int32, row int) string {
	name := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		name = string('A'+(n-1)%26) + name
	}
	return fmt.Sprint(name, row)
}

// Fault writes an error as its key, and its row if it has one.
func Fault(t testing.TB, err error) string {
	t.Helper()
	fault, ok := errors.AsType[*sheet.Fault](err)
	if !ok {
		t.Fatalf("%v is not a fault", err)
	}
	return strings.TrimSuffix(fmt.Sprintf("!%s@%d", fault.Key, fault.Row), "@0")
}

var errEnough = errors.New("enough")

// Dump writes sheet i as `A1="x" B1=2 A1:B2`, or as its fault alone. It fails the
// test if a row breaks the promises of package sheet. Past 100,000 cells or
// 4 MiB it stops.
func Dump(t testing.TB, r Reader, i int) string {
	t.Helper()
	var words []string
	last, size := 0, 0
	merges, err := r.Read(i, func(row sheet.Row) error {
		if row.Number <= last || row.Number > sheet.MaxRows || len(row.Cells) == 0 {
			t.Fatalf("row %d, of %d cells, follows row %d", row.Number, len(row.Cells), last)
		}
		last = row.Number
		column := int32(-1)
		for _, c := range row.Cells {
			if c.Column <= column || c.Column >= sheet.MaxColumns || !utf8.Valid(c.Text) || !utf8.ValidString(c.Unit) || math.IsNaN(c.Value) || math.IsInf(c.Value, 0) ||
				c.Kind == sheet.Text && len(c.Text) == 0 {
				t.Fatalf("row %d has the cell %+v after column %d", last, c, column)
			}
			column, size = c.Column, size+len(c.Text)
			if words = append(words, reference(column, last)+"="+Cell(c)); len(words) > 100_000 || size > 4<<20 {
				return errEnough
			}
		}
		return nil
	})
	if err != nil && err != errEnough {
		return Fault(t, err)
	}
	for _, m := range merges {
		if m.FirstRow < 1 || m.LastRow < m.FirstRow || m.FirstColumn < 0 || m.LastColumn < m.FirstColumn {
			t.Fatalf("merged range %+v", m)
		}
		words = append(words, reference(m.FirstColumn, m.FirstRow)+":"+reference(m.LastColumn, m.LastRow))
	}
	return strings.Join(words, " ")
}

// Zip stores the parts, by name and without compression, in an archive.
func Zip(t testing.TB, parts map[string]string) *bytes.Reader {
	t.Helper()
	var packed bytes.Buffer
	z := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := z.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = w.Write([]byte(parts[name]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := z.Close(); err != nil {
		t.Fatal(err)
	}
	return bytes.NewReader(packed.Bytes())
}
