package main

import (
	"archive/zip"
	"bytes"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestTheSampleIsWhatTheGeneratorWrites(t *testing.T) {
	made, err := workbook(simulate())
	if err != nil {
		t.Fatal(err)
	}
	kept, err := os.ReadFile("../../tractor-fleet/records.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(checksums(t, kept), checksums(t, made)); diff != "" {
		t.Errorf("run go generate ./samples; the workbook's parts differ (-kept +made):\n%s", diff)
	}
}

// checksums are of the unpacked parts, since a new release of Go may pack the
// same parts into other bytes.
func checksums(t *testing.T, book []byte) map[string]uint32 {
	t.Helper()
	r, err := zip.NewReader(bytes.NewReader(book), int64(len(book)))
	if err != nil {
		t.Fatal(err)
	}
	sums := map[string]uint32{}
	for _, entry := range r.File {
		sums[entry.Name] = entry.CRC32
	}
	return sums
}
