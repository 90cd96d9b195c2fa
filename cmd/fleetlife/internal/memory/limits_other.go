//go:build !linux

package memory

import "io"

// Find knows only the limits of Linux.
func Find() Limits { return Limits{} }

func resident() int64 { return 0 }

// Supervise has nothing to do where no limit is known.
func (Limits) Supervise(io.Writer) (Outcome, bool) { return Outcome{}, false }
