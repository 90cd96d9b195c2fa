package publish

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// edition makes the files of a report, each padded with its edition's mark.
func edition(mark string, size int) []File {
	padding := strings.Repeat(mark, size)
	return []File{
		Holding("report.json", []byte(`{"schema": 1, "generator": "fleetlife 1", "x": "`+padding+`"}`)),
		Holding("report.xlsx", workbookBy("fleetlife report", padding)),
		Holding("figures/a.svg", []byte("<svg>"+padding+"</svg>\n")),
		Holding("report.pdf", []byte("%PDF "+padding+padding+"/Producer (fleetlife 1)")),
	}
}

func workbookBy(creator, padding string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	core, _ := w.CreateHeader(&zip.FileHeader{Name: "docProps/core.xml"})
	fmt.Fprintf(core, `<cp:coreProperties><dc:creator>%s</dc:creator></cp:coreProperties>%s`, creator, padding)
	w.Close()
	return b.Bytes()
}

func publishTo(dir string, files []File, inputs ...string) error {
	folder, err := Open(dir)
	if err != nil {
		return err
	}
	defer folder.Close()
	return folder.Publish(files, inputs)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// contents maps all that is under a folder to what it holds or points at.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	found := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		found[name] = entry.Type().String()
		if entry.Type().IsRegular() {
			data, err := os.ReadFile(filepath.Join(dir, name))
			found[name] = string(data)
			return err
		}
		return nil
	}))
	return found
}

func wantNames(t *testing.T, dir string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(contents(t, dir)))); diff != "" {
		t.Errorf("the folder's names (-want +got):\n%s", diff)
	}
}

func wantContents(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	if got := contents(t, dir); !maps.Equal(got, want) {
		t.Errorf("the folder's contents are wrong: it has %q, and should have %q",
			slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)))
	}
}

// published is what a folder holds after the files were published to it alone.
func published(t *testing.T, files []File) map[string]string {
	t.Helper()
	dir := t.TempDir()
	must(t, publishTo(dir, files))
	return contents(t, dir)
}

func TestANewReportReplacesTheOld(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "reports", "2026-03")
	must(t, publishTo(dir, edition("a", 10)))
	must(t, publishTo(dir, edition("b", 10)))
	got := contents(t, dir)
	for _, f := range edition("b", 10) {
		var want strings.Builder
		if f.Write(&want) != nil || !strings.HasPrefix(got[f.Name], want.String()) {
			t.Errorf("%s holds %q", f.Name, got[f.Name])
		}
	}
	wantNames(t, dir, "figures", "figures/a.svg", "report.json", "report.pdf", "report.xlsx")
}

func TestARunThatPublishesNothingLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, "mine"), 0o777))
	folder, err := Open(filepath.Join(dir, "mine", "reports", "2026-03"))
	must(t, err)
	folder.Close()
	wantNames(t, dir, "mine")
}

func TestASecondRunIsTurnedAway(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	first, err := Open(dir)
	must(t, err)
	if _, err := Open(dir); !errors.Is(err, ErrBusy) {
		t.Errorf("while the first holds the folder: %v", err)
	}
	must(t, first.Publish(edition("a", 1), nil))
	first.Close()
	must(t, publishTo(dir, edition("b", 1)))
}

func TestOtherFilesAreNeverReplaced(t *testing.T) {
	foreign := map[string][]byte{
		"report.json":   []byte(`{"schema": 1, "generator": "another"}`),
		"report.xlsx":   workbookBy("Accounts", "fleetlife"),
		"report.pdf":    []byte("%PDF /Producer (fleetlife 1) %%EOF /Producer (a signing program)"),
		"figures/a.svg": bytes.Replace(seal("a.svg", []byte("<svg>red</svg>")), []byte("red"), []byte("tan"), 1),
	}
	for name, data := range foreign {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			must(t, publishTo(dir, edition("a", 1)))
			must(t, os.WriteFile(filepath.Join(dir, name), data, 0o666))
			before := contents(t, dir)
			err := publishTo(dir, edition("b", 1))
			if !errors.Is(err, ErrForeign) || !strings.Contains(err.Error(), filepath.Join(dir, name)) {
				t.Errorf("got %v", err)
			}
			wantContents(t, dir, before)
		})
	}
}

func TestAProducerInUTF16IsKnown(t *testing.T) {
	if !ourPDF([]byte("/Producer (\xfe\xff\x00f\x00l\x00e\x00e\x00t\x00l\x00i\x00f\x00e)")) {
		t.Error("not known")
	}
}

func TestAnInputIsNeverReplacedEvenIfItIsOurs(t *testing.T) {
	dir := t.TempDir()
	must(t, publishTo(dir, edition("a", 1)))
	before := contents(t, dir)
	if err := publishTo(dir, edition("b", 1), dir+"/figures/../report.xlsx"); !errors.Is(err, ErrInput) {
		t.Errorf("got %v", err)
	}
	wantContents(t, dir, before)
}

func TestStaleFilesGoWithTheirFormat(t *testing.T) {
	dir := t.TempDir()
	lives := Holding("lives.csv", []byte("\ufeffcomponent,unit,position,start,end,life,entry,status,first_row,last_row\r\n"))
	must(t, publishTo(dir, append(edition("a", 1), lives, Holding("figures/old.svg", []byte("<svg/>")))))
	must(t, os.WriteFile(filepath.Join(dir, "figures/copy.svg"), []byte(contents(t, dir)["figures/old.svg"]), 0o666))

	must(t, publishTo(dir, edition("b", 1)[:1]))
	wantNames(t, dir, "figures", "figures/a.svg", "figures/copy.svg", "figures/old.svg", "lives.csv", "report.json", "report.pdf", "report.xlsx")
	must(t, publishTo(dir, edition("b", 1), filepath.Join(dir, "lives.csv")))
	wantNames(t, dir, "figures", "figures/a.svg", "figures/copy.svg", "lives.csv", "report.json", "report.pdf", "report.xlsx")
	must(t, publishTo(dir, edition("b", 1)))
	wantNames(t, dir, "figures", "figures/a.svg", "figures/copy.svg", "report.json", "report.pdf", "report.xlsx")

	must(t, os.WriteFile(filepath.Join(dir, "lives.csv"), []byte("component,life\npump,5\n"), 0o666))
	must(t, publishTo(dir, edition("b", 1)))
	wantNames(t, dir, "figures", "figures/a.svg", "figures/copy.svg", "lives.csv", "report.json", "report.pdf", "report.xlsx")
}

func TestAFileIsNotAFolder(t *testing.T) {
	file := filepath.Join(t.TempDir(), "report")
	must(t, os.WriteFile(file, nil, 0o666))
	for _, path := range []string{file, filepath.Join(file, "below")} {
		if _, err := Open(path); !errors.Is(err, ErrNotFolder) {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestCreateWritesAllOrNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "demo")
	must(t, Create(dir, []File{Holding("b", []byte("first"))}))
	if err := Create(dir, []File{Holding("a", nil), Holding("b", []byte("second"))}); !errors.Is(err, fs.ErrExist) {
		t.Errorf("got %v", err)
	}
	wantContents(t, dir, map[string]string{"b": "first"})
}

func TestAPanicInWritingReachesTheCallerAndLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	defer func() {
		if cause := recover(); cause != "fault" {
			t.Errorf("recovered %v", cause)
		}
		wantContents(t, dir, map[string]string{})
	}()
	publishTo(dir, append(edition("a", 1)[:2], File{"report.pdf", func(io.Writer) error { panic("fault") }}))
}
