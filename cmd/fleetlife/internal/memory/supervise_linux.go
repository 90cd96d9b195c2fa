package memory

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
)

// supervisedMark is in the environment of the process that does the work.
const supervisedMark = "FLEETLIFE_SUPERVISED"

// Supervise runs the program again as a child, if an allocation can fail: the Go
// runtime then prints a trace and exits with 2, and only a parent can put that into
// words. It reports false if this process is to do the work itself.
//
// The runtime writes to descriptor 2, so the child's is a pipe, and the child's
// os.Stderr is the real one under another number. Any other trace goes to traces.
func (l Limits) Supervise(traces io.Writer) (Outcome, bool) {
	if os.Getenv(supervisedMark) != "" {
		os.Stderr = os.NewFile(3, os.Stderr.Name())
		return Outcome{}, false
	}
	program, err := os.Executable()
	if l.Mapped == 0 || err != nil {
		return Outcome{}, false
	}
	var trace bytes.Buffer
	child := &exec.Cmd{
		Path: program, Args: os.Args, Env: append(os.Environ(), supervisedMark+"=1"),
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: &trace, ExtraFiles: []*os.File{os.Stderr},
		// Whatever ends the parent must end the work, and free the output folder.
		SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	}
	runtime.LockOSThread() // the signal comes when the thread that started the child ends
	if child.Start() != nil {
		return Outcome{}, false
	}
	child.Wait() // its error is the state below
	status := child.ProcessState.Sys().(syscall.WaitStatus)
	if status.ExitStatus() != 0 && tellsOfNoMemory(trace.Bytes()) {
		return Outcome{Exhausted: true}, true
	}
	traces.Write(trace.Bytes())
	if status.Signaled() {
		return Outcome{Code: 128 + int(status.Signal())}, true // as a shell has it
	}
	return Outcome{Code: status.ExitStatus()}, true
}

func tellsOfNoMemory(trace []byte) bool {
	cause, _, _ := bytes.Cut(trace, []byte("\ngoroutine "))
	return slices.ContainsFunc([]string{"out of memory", "cannot allocate memory", "failed to reserve", "pthread_create failed"},
		func(sign string) bool { return bytes.Contains(cause, []byte(sign)) })
}
