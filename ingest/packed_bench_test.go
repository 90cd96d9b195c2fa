package ingest

import (
	"compress/gzip"
	"io"
	"strings"
	"testing"
	"time"
)

// BenchmarkCompressed loads 90 MiB of events, plain and packed by turns, and fails
// if gzip takes more than half as long again.
func BenchmarkCompressed(b *testing.B) {
	events := madeEvents(1_800_000)
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, events); err != nil || w.Close() != nil {
		b.Fatal(err)
	}
	folder{"a.csv": events, "a.csv.gz": packed.String()}.write(b)
	took := map[string]time.Duration{}
	for b.Loop() {
		for _, path := range []string{"a.csv", "a.csv.gz"} {
			start := time.Now()
			if _, err := Load(Request{Inputs: []string{path}}); err != nil {
				b.Fatal(err)
			}
			took[path] += time.Since(start)
		}
	}
	ratio := float64(took["a.csv.gz"]) / float64(took["a.csv"])
	b.ReportMetric(ratio, "gzip/plain")
	if ratio > 1.5 {
		b.Errorf("gzip takes %.2f times as long as plain", ratio)
	}
}
