package packed

import (
	"bytes"
	"compress/gzip"
	"io"
	"math/rand/v2"
	"os"
	"testing"

	"fleetlife/ingest/internal/sheet/sheettest"
)

func TestAnyRangeIsReadAsFromTheDisk(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	content := make([]byte, 1000)
	for i := range content {
		content[i] = byte(r.Uint32())
	}
	for _, kept := range []int{0, 3, 10, 20} {
		f, err := newInBlocks("test", bytes.NewReader(content), 100, kept)
		if err != nil || f.Size != 1000 {
			t.Fatal(f, err)
		}
		for range 500 {
			at, length := r.Int64N(1100), 1+r.IntN(400)
			got, want := make([]byte, length), make([]byte, length)
			n, err := f.ReadAt(got, at)
			if m, expected := bytes.NewReader(content).ReadAt(want, at); n != m || err != expected || !bytes.Equal(got, want) {
				t.Fatalf("keeping %d, %d bytes at %d: %d, %v", kept, length, at, n, err)
			}
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessContentIsRefused(t *testing.T) {
	_, err := newInBlocks("test", endless{}, blockSize, 1)
	if got := sheettest.Fault(t, err); got != "!too_large.unpacked" {
		t.Error(got)
	}
}

func unpacked(t *testing.T, file []byte) string {
	t.Helper()
	f, err := Open(Method(string(file)), bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return sheettest.Fault(t, err)
	}
	content, err := io.ReadAll(io.NewSectionReader(f, 0, f.Size))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestWhatMayFollowAGzipMember(t *testing.T) {
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	if _, err := io.WriteString(w, "a,b\n"); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	zeros := string(make([]byte, 500))
	for rest, want := range map[string]string{
		zeros: "a,b\n", member.String() + zeros: "a,b\na,b\n", zeros + "c,d": "!damaged_file", member.String()[:12]: "!damaged_file",
	} {
		if got := unpacked(t, []byte(member.String()+rest)); got != want {
			t.Errorf("before %.20q: got %q, want %q", rest, got, want)
		}
	}
}

// The file was made by: printf 'part,life\nшків,120\n' | xz --x86 --delta --lzma2
func TestXZWithFilters(t *testing.T) {
	file, err := os.ReadFile("testdata/filters.csv.xz")
	if got := unpacked(t, file); err != nil || got != "part,life\nшків,120\n" {
		t.Error(got, err)
	}
}
