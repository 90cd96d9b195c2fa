package memory

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Pace has garbage collected whenever the heap has grown by so many per cent. It
// leaves a user's GOGC alone.
func Pace(growth int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(growth)
	}
}

// Relax slackens the pace if little is left of the heap. Laying out a
// report makes 150 MB of garbage beside 10 MB that stay, which at the pace set for
// the records would be collected fifty times.
func Relax() {
	const small, easy = 30 << 20, 200
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if stats.HeapAlloc < small {
		Pace(easy)
	}
}
