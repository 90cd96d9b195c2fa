// Package memory keeps a run within the memory that it is allowed. Go cannot
// recover from a failed allocation, and a cgroup kills without a word, so the
// package tells the garbage collector of the limit and sees the end coming.
package memory

import (
	"os"
	"runtime/debug"
	"time"
)

// Limits are the bytes that a process may still take when it starts. Zero is no limit.
type Limits struct {
	// Resident is the cgroup's limit, past which the kernel kills a process; or that of
	// ulimit -d, which the kernel lets Go overrun for a while.
	Resident int64
	// Mapped is what ulimit -v and -d leave. An allocation that passes it fails.
	Mapped int64
}

// Least returns the tighter limit, or 0 if there is none.
func (l Limits) Least() int64 {
	if l.Resident == 0 || l.Mapped != 0 && l.Mapped < l.Resident {
		return l.Mapped
	}
	return l.Resident
}

// The shares of a limit at which garbage is collected without pause, and at which
// the run is given up. The rest is for the program's code and for one allocation.
const (
	collectAt = 0.75
	giveUpAt  = 0.92
)

// Heed has garbage collected before a limit is reached, unless GOMEMLIMIT says
// when. It calls exhausted, on another goroutine, if the resident limit is about to
// be reached all the same.
func (l Limits) Heed(exhausted func()) {
	if l.Least() > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(collectAt * float64(l.Least())))
	}
	if l.Resident > 0 {
		// Memory fills at a gigabyte or two a second.
		go watch(time.Tick(5*time.Millisecond), resident, l.Resident, exhausted)
	}
}

func watch(ticks <-chan time.Time, used func() int64, limit int64, exhausted func()) {
	for range ticks {
		if float64(used()) > giveUpAt*float64(limit) {
			exhausted()
			return
		}
	}
}

// An Outcome is how a supervised run ended.
type Outcome struct {
	Code      int
	Exhausted bool // an allocation failed
}
