//go:build !linux

package table

// mapAhead is a hint that only Linux takes.
func mapAhead[T any]([]T) {}
