package memory

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"testing"
)

const wanted = "TEST_WANTS_BYTES"

// With wanted set, the test binary stands in for the program: it takes that much
// memory and exits with 5.
func TestMain(m *testing.M) {
	bytes, err := strconv.Atoi(os.Getenv(wanted))
	if err != nil {
		os.Exit(m.Run())
	}
	if outcome, supervised := Find().Supervise(os.Stderr); supervised {
		fmt.Printf("%+v", outcome)
		return
	}
	fmt.Fprint(os.Stderr, "working ")
	runtime.KeepAlive(make([]byte, bytes))
	os.Exit(5)
}

func TestAFailedAllocationIsToldWithoutATrace(t *testing.T) {
	underLimit := func(args ...string) *exec.Cmd {
		return exec.Command("sh", append([]string{"-c", `ulimit -v 4000000 && exec "$@"`, "sh"}, args...)...)
	}
	if underLimit(os.Args[0], "-test.run=^$").Run() != nil {
		t.Skip("this binary cannot start under a limit, as with the race detector")
	}
	for bytes, want := range map[int64]string{1 << 20: "working {Code:5 Exhausted:false}", 8 << 30: "working {Code:0 Exhausted:true}"} {
		cmd := underLimit(os.Args[0])
		cmd.Env = append(os.Environ(), fmt.Sprint(wanted, "=", bytes))
		if got, err := cmd.CombinedOutput(); err != nil || string(got) != want {
			t.Errorf("%d bytes: %v, %.200s", bytes, err, got)
		}
	}
}
