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

// Tighten sets the pace so that the heap's garbage stays near 12 MB, within reason. Of a vast
// heap it first gives back what reading has left, whose holes are too small for the lists to come.
func Tighten() {
	const garbage, fastest, slowest, vast = 12 << 20, 3, 25, 500 << 20
	if heapInUse() > vast {
		debug.FreeOSMemory()
	}
	Pace(int(max(fastest, min(100*garbage/heapInUse(), slowest))))
}

// Relax slackens the pace if little is left of the heap. Laying out a
// report makes 150 MB of garbage beside 10 MB that stay, which at the pace set for
// the records would be collected fifty times.
func Relax() {
	const small, easy = 30 << 20, 100
	runtime.GC()
	if heapInUse() < small {
		Pace(easy)
	}
}

func heapInUse() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
