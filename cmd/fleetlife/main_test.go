package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	_ "time/tzdata" // so that TZ has an effect on any machine

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/pflag"

	"fleetlife/cmd/fleetlife/internal/publish"
	"fleetlife/samples"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"fleetlife": main})
}

// TestScripts runs testdata/script, where two more commands are known:
//
//	exits CODE PROGRAM [ARG...]   runs a program, which must exit with that code
//	hold DIR                      holds an output folder, as another run would
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code, err := 0, ts.Exec(args[1], args[2:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); ok {
					code, err = exit.ExitCode(), nil
				}
				ts.Check(err)
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("exit code %d, want %s", code, args[0])
				}
			},
			"hold": func(ts *testscript.TestScript, _ bool, args []string) {
				folder, err := publish.Open(ts.MkAbs(args[0]))
				ts.Check(err)
				ts.Defer(folder.Close)
			},
		},
	})
}

// call runs the program in this process, and returns all that it printed.
func call(t *testing.T, want int, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	if code := run(args, &out, &out); code != want || strings.Contains(out.String(), "⟦") {
		t.Fatalf("fleetlife %s: exit code %d, want %d:\n%s", strings.Join(args, " "), code, want, &out)
	}
	return out.String()
}

func TestEverySampleRunsAsItIs(t *testing.T) {
	for _, name := range samples.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			call(t, exitDone, "init", dir, "--sample", name)
			call(t, exitDone, "report", dir, "-o", dir)
			for _, file := range []string{"report.pdf", "report.xlsx", "report.json"} {
				if info, err := os.Stat(filepath.Join(dir, file)); err != nil || info.Size() == 0 {
					t.Errorf("%s: %v", file, err)
				}
			}
		})
	}
}

func TestAPanicIsToldPlainly(t *testing.T) {
	t.Setenv("GOTRACEBACK", "")
	var out bytes.Buffer
	code := newConsole(nil, &out, &out).conclude(func() error { panic("a slip") })
	if code != exitFault || !strings.Contains(out.String(), "a fault of its own: a slip") || strings.Contains(out.String(), "goroutine") {
		t.Errorf("exit code %d:\n%s", code, &out)
	}
}

func TestUsersTextCannotCommandTheTerminal(t *testing.T) {
	dir := t.TempDir()
	const name = "\"pump\x1b[2J\u009b\u202e\""
	for file, want := range map[string]int{name + ",100\n" + name + ",200\n": exitDone, "pump," + name + "\npump,5\n": exitRefused} {
		path := filepath.Join(dir, "lives.csv")
		if err := os.WriteFile(path, []byte("component,life\n"+file), 0o666); err != nil {
			t.Fatal(err)
		}
		if out := call(t, want, "fit", path); strings.ContainsAny(out, "\x1b\u009b\u202e") || !strings.Contains(out, "[2J") {
			t.Errorf("printed %q", out)
		}
	}
}

func TestTheHelpFitsAndNamesWhatEachFlagTakes(t *testing.T) {
	for _, language := range []string{"en", "uk"} {
		for _, cmd := range rootCommand(newConsole(nil, nil, nil)).Commands() {
			for line := range strings.Lines(call(t, exitDone, cmd.Name(), "--help", "--lang", language)) {
				if len([]rune(line)) > helpWidth+1 {
					t.Errorf("too wide: %s", line)
				}
			}
			cmd.Flags().VisitAll(func(f *pflag.Flag) {
				if takesValue := f.NoOptDefVal == ""; takesValue != (flagValues[f.Name] != "") {
					t.Errorf("flagValues is wrong for --%s", f.Name)
				}
			})
		}
	}
}

// Package publish knows lives.csv by a header that package report writes.
func TestALargeReportsLivesGoWithIt(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	lives := filepath.Join(dir, "lives.csv")
	for _, events := range []int{50_001, 3} {
		log := []byte("unit,meter,component\n")
		for i := range events {
			log = fmt.Appendf(log, "T1,%d,pump\n", 100*(i+1)+i%7)
		}
		must(0, os.WriteFile(filepath.Join(dir, "log.csv"), log, 0o666))
		call(t, exitDone, "report", dir, "-o", dir, "--format", "xlsx")
		if _, err := os.Stat(lives); (err == nil) != (events > 50_000) {
			t.Errorf("with %d events, lives.csv: %v", events, err)
		}
	}
}
