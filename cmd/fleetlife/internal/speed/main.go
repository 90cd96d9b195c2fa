// Command speed measures fleetlife against its targets for time and memory. It
// builds the program, makes seeded data, and runs R's survival, data.table and
// readxl on the same files. It exits with 1 if a target is missed.
//
//	go run ./cmd/fleetlife/internal/speed [-rows N] [-runs N] [-only REGEXP] [-dir DIR]
//
// On Debian the peers are r-cran-survival, r-cran-data.table and r-cran-readxl.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"text/tabwriter"
)

func main() {
	log.SetFlags(0)
	rows := flag.Int("rows", 1_000_000, "the number of lives and of events; the targets are set for the default")
	runs := flag.Int("runs", 3, "how often to run each; the median time and the highest memory count")
	only := flag.String("only", "", "measure only the trials whose names match this `regexp`")
	dir := flag.String("dir", "", "keep the data and the reports in this `folder`")
	flag.Parse()
	chosen, err := regexp.Compile(*only)
	if err != nil || *rows < 1000 || *rows >= 1<<20 || *runs < 1 {
		log.Fatal("-rows takes 1000 to 1048575 (a sheet's limit), -runs at least 1, and -only a regular expression")
	}
	if err := compare(bench{dir: *dir, runs: *runs}, trials(*rows), chosen); err != nil {
		log.Fatal(err)
	}
}

// A trial is one timed report, and the targets that it is held to.
type trial struct {
	name string
	make func(dir string) error
	args []string // beside the folder that make filled

	peer, peerScript string
	baseline         string  // an earlier trial, in place of a peer
	ratio            float64 // of the peer's or the baseline's time
	seconds          float64
	megabytes        float64
}

func trials(rows int) []trial {
	lives := func(n, components int) func(string) error {
		return func(dir string) error { return writeLives(dir, n, components) }
	}
	logbook := func(n int) func(string) error {
		return func(dir string) error { return writeLogbook(dir, n) }
	}
	return []trial{
		{name: "lives-csv", make: lives(rows, 10), peer: "fread+survreg", peerScript: survregScript, ratio: 1.0 / 5, megabytes: 400},
		{name: "lives-xlsx", make: func(dir string) error { return writeLivesWorkbook(dir, rows, 10) },
			peer: "readxl", peerScript: readxlScript, ratio: 1.0 / 2, megabytes: 400},
		{name: "regression", make: func(dir string) error { return writeRegression(dir, rows) },
			peer: "fread+survreg", peerScript: regressionScript, ratio: 1.0 / 5, megabytes: 400},
		{name: "logbook", make: logbook(rows), megabytes: 600},
		{name: "lives-csv-x10", make: lives(10*rows, 10), baseline: "lives-csv", ratio: 12},
		{name: "logbook-x10", make: logbook(10 * rows), baseline: "logbook", ratio: 12},
		{name: "many-components", args: []string{"--format", "json"}, seconds: 30, make: func(dir string) error {
			study := []byte("inputs: [lives.csv]\nlaws: [weibull]\n")
			return errors.Join(writeLives(dir, rows/1000*20, rows/1000), os.WriteFile(filepath.Join(dir, "study.yaml"), study, 0o666))
		}},
		{name: "tractor-fleet", make: copySample, seconds: 1},
	}
}

// compare measures the chosen trials and prints a table of them.
func compare(b bench, trials []trial, chosen *regexp.Regexp) (err error) {
	if b.dir == "" {
		if b.dir, err = os.MkdirTemp("", "speed"); err != nil {
			return err
		}
		defer os.RemoveAll(b.dir)
	}
	if b.dir, err = filepath.Abs(b.dir); err != nil {
		return err
	}
	build := exec.Command("go", "build", "-o", b.binary(), "fleetlife/cmd/fleetlife")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%s%w", out, err)
	}

	fmt.Printf("%s on %s/%s, %d cores, median of %d\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.runs)
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	defer table.Flush()
	fmt.Fprintln(table, "run\twall s\tCPU s\tpeak MB\ttargets")
	missed, measured := 0, map[string]usage{}
	for _, t := range trials {
		if !chosen.MatchString(t.name) {
			continue
		}
		log.Print(t.name, "…")
		ours, peer, err := b.measure(t)
		if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		measured[t.name] = ours
		if t.baseline != "" {
			peer = measured[t.baseline]
		}
		verdict, met := t.judge(ours, peer)
		if !met {
			missed++
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", t.name, ours, verdict)
		if t.peer != "" && peer.wall > 0 {
			fmt.Fprintf(table, "  R: %s\t%s\t\n", t.peer, peer)
		}
	}
	if missed > 0 {
		return fmt.Errorf("%d of %d trials missed a target, or had nothing to be compared with", missed, len(measured))
	}
	return nil
}

// judge holds a trial to its targets. The other usage is zero if it was not measured.
func (t trial) judge(ours, other usage) (verdict string, met bool) {
	met = true
	add := func(what string, value, most float64) {
		word := "met"
		if !(value <= most) {
			word, met = "MISSED", false
		}
		verdict += fmt.Sprintf("%s %.3g, at most %g: %s.  ", what, value, most, word)
	}
	if t.ratio > 0 && other.wall == 0 {
		verdict, met = fmt.Sprintf("NOT COMPARED with %s%s.  ", t.peer, t.baseline), false
	} else if t.ratio > 0 {
		add("time / "+t.peer+t.baseline, ours.wall/other.wall, t.ratio)
	}
	if t.seconds > 0 {
		add("seconds", ours.wall, t.seconds)
	}
	if t.megabytes > 0 {
		add("MB", ours.megabytes, t.megabytes)
	}
	return verdict, met
}
