package packed

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"

	"fleetlife/ingest/internal/sheet/sheettest"
)

func TestAnyRangeIsReadAsFromTheDisk(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	content := make([]byte, 1000)
	for i := range content {
		content[i] = byte(r.Uint32())
	}
	for _, kept := range []int64{1, 300, 1000, 2000} {
		f, err := newKeeping(kept, "test", func() (io.Reader, error) { return bytes.NewReader(content), nil })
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
	_, err := newKeeping(10, "test", func() (io.Reader, error) { return endless{}, nil })
	if got := sheettest.Fault(t, err); got != "!too_large.unpacked" {
		t.Error(got)
	}
}
