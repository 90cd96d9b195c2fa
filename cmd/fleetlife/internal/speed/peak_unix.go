//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakBytes is a process's highest resident memory. Linux counts the parent's
// in it too, which is why the data are streamed and never held here.
func peakBytes(state *os.ProcessState) float64 {
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}
