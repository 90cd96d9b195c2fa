package table

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// mapAhead has another core map the pages of a list that is about to be written.
// Faulting them in one by one takes a third of the time of reading a long table.
// The content is not touched, and a kernel before 5.14 just refuses.
func mapAhead[T any](list []T) {
	if len(list) == 0 {
		return
	}
	start := unsafe.Pointer(&list[0])
	memory := unsafe.Slice((*byte)(start), uintptr(len(list))*unsafe.Sizeof(list[0]))
	if toPage := int(-uintptr(start) % uintptr(os.Getpagesize())); toPage < len(memory) {
		go unix.Madvise(memory[toPage:], unix.MADV_POPULATE_WRITE)
	}
}
