//go:build unix

package main

import (
	"io"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

// cpuTime does not depend on what else the machine is doing, as the clock does.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkPreview times an answer on 100,000 rows, with the questions and the reading that
// follow it, and gives that as a share of the report's time.
func BenchmarkPreview(b *testing.B) {
	for _, name := range []string{"parts.csv", "parts.xlsx", "texts.csv", "texts.xlsx"} {
		b.Run(name, func(b *testing.B) {
			session := openSimulated(b, name, simulatedExport(100_000, strings.HasPrefix(name, "parts")))
			runtime.GC()
			began := cpuTime()
			for n := 0; b.Loop(); n++ {
				if err := session.Answer("values.kind.failure", []string{"[Z2, Z3]", "[Z1, Z2]"}[n%2]); err != nil {
					b.Fatal(err)
				}
				session.Questions()
				session.Reading()
			}
			preview := (cpuTime() - began) / time.Duration(b.N)
			runtime.GC()
			began = cpuTime()
			if code := run([]string{"report", ".", "--quiet"}, io.Discard, os.Stderr); code != exitDone {
				b.Fatal(code)
			}
			b.ReportMetric(preview.Seconds(), "cpu-s/op")
			b.ReportMetric(preview.Seconds()/(cpuTime()-began).Seconds(), "reports/op")
		})
	}
}
