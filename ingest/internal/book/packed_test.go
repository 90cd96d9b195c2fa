package book

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"

	"fleetlife/ingest/internal/sheet/sheettest"
)

func packer(start func(io.Writer) io.WriteCloser) func([]byte) []byte {
	return func(content []byte) []byte {
		var packed bytes.Buffer
		w := start(&packed)
		must(w.Write(content))
		check(w.Close())
		return packed.Bytes()
	}
}

var packers = map[string]func([]byte) []byte{
	"gzip": packer(func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) }),
	"xz":   packer(func(w io.Writer) io.WriteCloser { return must(xz.WriterConfig{DictCap: 1 << 16}.NewWriter(w)) }),
}

func TestPackedFilesAreReadAsPlainOnes(t *testing.T) {
	for _, content := range [][]byte{livesCSV(50), must(os.ReadFile("testdata/kinds.xlsx")), must(os.ReadFile("testdata/kinds.xls"))} {
		for method, pack := range packers {
			if dumpAll(t, pack(content)) != dumpAll(t, content) {
				t.Errorf("%s changes %.20q", method, content)
			}
			if got := dumpAll(t, pack(pack(content))); got != "!wrong_format.nested" {
				t.Errorf("%s twice: %.40s", method, got)
			}
		}
	}
}

func TestDamageToAPackedFileIsNoticed(t *testing.T) {
	want := dumpAll(t, livesCSV(50))
	for method, pack := range packers {
		content := pack(livesCSV(50))
		for at := 6; at < len(content); at++ {
			if got := dumpAll(t, content[:at]); got != "!damaged_file" {
				t.Errorf("%s cut at %d of %d: %.40s", method, at, len(content), got)
			}
			changed := slices.Clone(content)
			changed[at] ^= 0x10
			if got := dumpAll(t, changed); got != want && !strings.HasPrefix(got, "!") {
				t.Errorf("%s changed at %d: %.40s", method, at, got)
			}
		}
	}
}

func TestMembers(t *testing.T) {
	path := save(t, "export", []byte(zipped(t, map[string]string{"folder/": "", `folder\a.csv`: "a,b", "\x8D\xA0\xE1\xAE\xE1.csv": "c"})))
	var got []string
	for _, m := range Members(path) {
		got = append(got, m.Name+" "+sheettest.Dump(t, openPath(t, path, Options{Member: &m}), 0))
	}
	if want := []string{`folder/a.csv A1="a" B1="b"`, `Насос.csv A1="c"`}; !slices.Equal(got, want) {
		t.Error(got)
	}
	if Members("testdata/kinds.xlsx") != nil || Members("testdata/kinds.ods") != nil {
		t.Error("a workbook was taken for an archive")
	}
}
