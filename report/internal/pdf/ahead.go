package pdf

import "sync"

// ahead starts some work on another goroutine. The function that it returns waits for the
// result, and passes on a panic, from which the caller could not otherwise recover.
func ahead[T any](work func() T) func() T {
	result := sync.OnceValue(work)
	go func() {
		defer func() { recover() }()
		result()
	}()
	return result
}
