//go:build !linux

package table

func askHugePages[T any]([]T) {}
