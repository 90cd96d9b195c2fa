package main

import (
	"math"
	"os"
)

// peakBytes is not known on Windows, so no target for memory is met there.
func peakBytes(*os.ProcessState) float64 { return math.NaN() }
