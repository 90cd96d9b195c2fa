// Package parallel spreads independent work over the cores. Each piece of work
// writes only to its own slot, so results do not depend on their number.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls do for each of 0 to n−1, on all the cores allowed. A panic
// is passed on to the caller, who could not otherwise recover from it.
func Each(n int, do func(i int)) {
	var next atomic.Int64
	var wait sync.WaitGroup
	var once sync.Once
	rethrow := func() {}
	for range min(n, runtime.GOMAXPROCS(0)) {
		wait.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					once.Do(func() { rethrow = func() { panic(cause) } })
				}
			}()
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	wait.Wait()
	rethrow()
}

// Do runs steps that do not depend on one another, as Each does.
func Do(steps ...func()) { Each(len(steps), func(i int) { steps[i]() }) }
