// Command fleetlife turns a fleet's maintenance records into a reliability
// report: a PDF, a workbook and JSON. Run "fleetlife help" for its commands.
//
// This package holds the flags, the exit codes and what is said in the terminal.
// The work is done by packages ingest, compute and report, in that order.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"fleetlife/cmd/fleetlife/internal/memory"
	"fleetlife/ingest"
)

// version is stated in every report, so it changes with every release.
const version = "0.3.0"

// The exit codes.
const (
	exitDone      = 0
	exitRefused   = 1
	exitWrongCall = 2
	exitUnwritten = 3
	exitBusy      = 4
	exitCondition = 5
	exitFault     = 70 // EX_SOFTWARE, of sysexits.h
)

func main() {
	limits := memory.Find()
	refuse := func() {
		c := newConsole(os.Args[1:], os.Stdout, os.Stderr)
		c.complain(c.count("cli.out_of_memory", int(limits.Least()/1e6)))
		os.Exit(exitRefused)
	}
	if outcome, supervised := limits.Supervise(os.Stderr); outcome.Exhausted {
		refuse()
	} else if supervised {
		os.Exit(outcome.Code)
	}
	limits.Heed(refuse)
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

func run(args []string, stdout, stderr io.Writer) int {
	c := newConsole(args, stdout, stderr)
	return c.conclude(func() error {
		root := rootCommand(c)
		root.SetArgs(args)
		cmd, err := root.ExecuteC()
		if s, ok := errors.AsType[*stop](err); ok && s.code == exitWrongCall {
			s.lines = append(s.lines, c.say("cli.see_help", "command", cmd.CommandPath()))
		}
		return err
	})
}

// A stop is an error that is already worded, with its exit code.
type stop struct {
	code  int
	lines []string
}

func (s *stop) Error() string { return fmt.Sprint(s.lines) }

// conclude does the work, says what went wrong, and returns the exit code.
func (c *console) conclude(work func() error) (code int) {
	defer func() {
		if cause := recover(); cause != nil {
			code = c.fault(cause)
			if os.Getenv("GOTRACEBACK") != "" {
				c.stderr.Write(debug.Stack())
			}
		}
	}()
	err := work()
	if s, ok := errors.AsType[*stop](err); ok {
		c.complain(s.lines...)
		return s.code
	} else if refusal, ok := errors.AsType[*ingest.Refusal](err); ok {
		c.refuse(refusal)
		return exitRefused
	} else if err != nil {
		return c.fault(err)
	}
	return exitDone
}

func (c *console) fault(cause any) int {
	c.complain(c.say("cli.fault", "cause", fmt.Sprint(cause), "version", fullVersion()))
	return exitFault
}

// fullVersion adds the commit that the program was built from, where Go noted it.
func fullVersion() string {
	info, _ := debug.ReadBuildInfo()
	for _, setting := range cmp.Or(info, &debug.BuildInfo{}).Settings {
		if setting.Key == "vcs.revision" {
			return fmt.Sprintf("%s (%.12s)", version, setting.Value)
		}
	}
	return version
}
