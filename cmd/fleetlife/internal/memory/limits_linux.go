package memory

import (
	"fmt"
	"math"
	"os"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"golang.org/x/sys/unix"
)

// Find returns the limits of this process.
func Find() Limits {
	var l Limits
	if limit, err := memlimit.FromCgroup(); err == nil && limit < math.MaxInt64 {
		l.Resident = int64(limit)
	}
	used := readUsage()
	for resource, taken := range map[int]int64{unix.RLIMIT_AS: used.mapped, unix.RLIMIT_DATA: used.data} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur >= math.MaxInt64 {
			continue
		}
		if resource == unix.RLIMIT_DATA && (l.Resident == 0 || int64(limit.Cur) < l.Resident) {
			l.Resident = int64(limit.Cur)
		}
		if left := max(int64(limit.Cur)-taken, 1); l.Mapped == 0 || left < l.Mapped {
			l.Mapped = left
		}
	}
	return l
}

// A usage is in bytes.
type usage struct{ mapped, resident, data int64 }

// readUsage leaves out of resident the pages of files, which the kernel takes back
// before it kills.
func readUsage() usage {
	var mapped, resident, ofFiles, code, unused, data int64
	statm, _ := os.ReadFile("/proc/self/statm")
	fmt.Sscan(string(statm), &mapped, &resident, &ofFiles, &code, &unused, &data)
	page := int64(os.Getpagesize())
	return usage{mapped * page, (resident - ofFiles) * page, data * page}
}

func resident() int64 { return readUsage().resident }
