package table

import (
	"os"
	"reflect"

	"golang.org/x/sys/unix"
)

// askHugePages has a long list mapped in pages of 2 MB. On a virtual machine, faulting in small
// ones takes over a tenth of a large report's time. It is a hint, which cannot change the content.
func askHugePages[T any](list []T) {
	const worthIt = 8 << 20
	start, size := reflect.ValueOf(list).Pointer(), uintptr(cap(list))*reflect.TypeFor[T]().Size()
	if toPage := -start % uintptr(os.Getpagesize()); size > worthIt {
		unix.Syscall(unix.SYS_MADVISE, start+toPage, size-toPage, unix.MADV_HUGEPAGE)
	}
}
