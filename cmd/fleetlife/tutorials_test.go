package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A tutorial's fenced blocks are its steps, told apart by what follows the fence:
//
//	sh, sh exit=N              commands, and the exit code if it is not 0
//	text                       phrases that the last command printed
//	file=PATH, append=PATH     what the reader saves, or adds to a file
//	crontab                    a job, which must run and raise its alarm
var tutorialBlock = regexp.MustCompile("(?s)```(\\w+)(?: (\\w+)=(\\S+))?\n(.*?)```")

var cronJob = regexp.MustCompile(`(?m)^(?:\S+ ){5}cd \S+ && (.*)$`)

func TestTheTutorialsWorkAsWritten(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell to run the tutorials in")
	}
	for _, name := range []string{"monthly-report", "field-trial"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			appendTo(t, filepath.Join(dir, "export.csv"), sourceFile(t, "docs/tutorials/simulated-export.csv"))
			printed, phrases := "", 0
			for _, block := range tutorialBlock.FindAllStringSubmatch(sourceFile(t, "docs/tutorials/"+name+".md"), -1) {
				kind, option, value, text := block[1], block[2], block[3], block[4]
				switch {
				case option == "file" || option == "append":
					appendTo(t, filepath.Join(dir, value), text)
				case kind == "sh":
					code, _ := strconv.Atoi(value)
					printed = shell(t, dir, text, code)
				case kind == "crontab":
					// The records end in 2025, and the clock does not.
					shell(t, dir, strings.Replace(cronJob.FindStringSubmatch(text)[1], "last-month", "2025-11", 1), exitCondition)
				case kind == "text":
					for phrase := range strings.Lines(text) {
						if phrases++; !strings.Contains(printed, strings.TrimSpace(phrase)) {
							t.Errorf("%q is not in: %s", phrase, printed)
						}
					}
				default:
					t.Errorf("nothing tries this block:\n%s", block[0])
				}
			}
			if phrases == 0 {
				t.Error("no output was checked")
			}
		})
	}
}

// shell runs commands, and returns what they printed with white space folded.
func shell(t *testing.T, dir, commands string, want int) string {
	t.Helper()
	cmd := exec.Command("sh", "-ec", commands)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited || cmd.ProcessState.ExitCode() != want {
		t.Fatalf("%s: %v, want exit code %d:\n%s", commands, err, want, out)
	}
	return strings.Join(strings.Fields(string(out)), " ")
}

func appendTo(t *testing.T, path, text string) {
	t.Helper()
	earlier, _ := os.ReadFile(path)
	if err := os.WriteFile(path, append(earlier, text...), 0o666); err != nil {
		t.Fatal(err)
	}
}
