package ingest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

func madeLives(n int) string {
	var b strings.Builder
	b.WriteString("component,life,count,status\n")
	random := rand.New(rand.NewPCG(1, 2))
	for range n {
		fmt.Fprintf(&b, "part %d,%.3f,1,%s\n", random.IntN(10), 3000*random.ExpFloat64(), []string{"failed", "suspended"}[random.IntN(2)])
	}
	return b.String()
}

func madeEvents(n int) string {
	const units = 1000
	var b strings.Builder
	b.WriteString("unit,date,component,kind,meter,diagnosis_hours,repair_hours,waiting_hours\n")
	random := rand.New(rand.NewPCG(1, 2))
	for i := range n {
		day := time.Date(2010, 1, 3*(i/units), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		fmt.Fprintf(&b, "T%d,%s,part %d,failure,%.1f,0.5,%.2f,8\n", i%units, day, random.IntN(10), 30*(float64(i/units)+random.Float64()), 9*random.Float64())
	}
	return b.String()
}

func BenchmarkLoad(b *testing.B) {
	for name, made := range map[string]func(int) string{"lives": madeLives, "events": madeEvents} {
		b.Run(name, func(b *testing.B) {
			folder{"a.csv": made(1_000_000)}.write(b)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Load(Request{Inputs: []string{"a.csv"}}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestALifeCostsNoAllocation(t *testing.T) {
	const rows = 20_000
	folder{"few.csv": madeLives(rows), "many.csv": madeLives(2 * rows)}.write(t)
	allocations := func(path string) float64 {
		return testing.AllocsPerRun(1, func() {
			if _, err := Load(Request{Inputs: []string{path}}); err != nil {
				t.Error(err)
			}
		})
	}
	if extra := allocations("many.csv") - allocations("few.csv"); extra > rows/100 {
		t.Errorf("%d more rows took %v more allocations", rows, extra)
	}
}
