// Command speed measures fleetlife against its targets for time and memory. It
// builds the program, makes seeded data, and runs R's survival, data.table and
// readxl on the same files. It exits with 1 if a target is missed.
//
//	go run ./cmd/fleetlife/internal/speed [-rows N] [-runs N] [-only REGEXP] [-dir DIR] [-cpu]
//	go run ./cmd/fleetlife/internal/speed -sweep N [-seed FIRST]
//
// On Debian the peers are r-cran-survival, r-cran-data.table and r-cran-readxl,
// and one workbook is written by python3-xlsxwriter.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"text/tabwriter"
)

func main() {
	log.SetFlags(0)
	rows := flag.Int("rows", 1_000_000, "the number of lives and of events; the targets are set for the default")
	runs := flag.Int("runs", 3, "how often to run each; the median time and the highest memory count")
	only := flag.String("only", "", "measure only the trials whose names match this `regexp`")
	dir := flag.String("dir", "", "keep the data and the reports in this `folder`")
	byCPU := flag.Bool("cpu", false, "judge by CPU time, on a machine that is busy with other work")
	sweep := flag.Int("sweep", 0, "look for cliffs in this `number` of small simulated fleets, in place of the trials")
	seed := flag.Int("seed", 1, "the first of the sweep's fleets")
	flag.Parse()
	chosen, err := regexp.Compile(*only)
	if err != nil || *rows < 1000 || *rows >= 1<<20 || *runs < 1 {
		log.Fatal("-rows takes 1000 to 1048575 (a sheet's limit), -runs at least 1, and -only a regular expression")
	}
	err = bench{dir: *dir, runs: *runs, byCPU: *byCPU}.run(func(b bench) error {
		if *sweep > 0 {
			return b.sweep(*seed, *sweep)
		}
		return b.compare(trials(*rows), chosen)
	})
	if err != nil {
		log.Fatal(err)
	}
}

// run builds the program in the bench's folder, and does the work there.
func (b bench) run(work func(bench) error) (err error) {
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
	return work(b)
}

// compare measures the chosen trials, and those that they are held to, and prints a
// table of them.
func (b bench) compare(trials []trial, chosen *regexp.Regexp) error {
	table := newTable()
	defer table.Flush()
	needed := withYardsticks(trials, chosen)
	missed, judged, measured := 0, 0, map[string]usage{}
	for _, t := range trials {
		if !needed[t.name] {
			continue
		}
		log.Print(t.name, "…")
		ours, peer, err := b.measure(t)
		if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		if measured[t.name] = ours; t.baseline != "" {
			peer = measured[t.baseline]
		} else if t.peer != "" && measured[t.peer].wall == 0 {
			measured[t.peer] = peer
		}
		verdict, met := t.judge(usage{wall: b.clock(ours), megabytes: ours.megabytes}, usage{wall: b.clock(peer)})
		if judged++; !met {
			missed++
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", t.name, ours, verdict)
		if t.peer != "" && peer.wall > 0 {
			fmt.Fprintf(table, "  R: %s\t%s\t\n", t.peer, peer)
		}
	}
	if missed > 0 {
		return fmt.Errorf("%d of %d trials missed a target, or had nothing to be compared with", missed, judged)
	}
	return nil
}

// withYardsticks returns the names of the chosen trials, and of those that measure
// their baselines.
func withYardsticks(trials []trial, chosen *regexp.Regexp) map[string]bool {
	needed := map[string]bool{}
	for _, t := range slices.Backward(trials) {
		if !needed[t.name] && !chosen.MatchString(t.name) {
			continue
		}
		if needed[t.name] = true; t.baseline != "" {
			first := slices.IndexFunc(trials, func(other trial) bool { return other.name == t.baseline || other.peer == t.baseline })
			needed[trials[first].name] = true
		}
	}
	return needed
}

func newTable() *tabwriter.Writer {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "run\twall s\tCPU s\tpeak MB\ttargets")
	return table
}

// judge holds a trial to its targets. The other usage is zero if it was not measured.
func (t trial) judge(ours, other usage) (verdict string, met bool) {
	met = true
	add := func(what string, value, most float64) {
		word := "met"
		if !(value <= most) {
			word, met = "MISSED", false
		}
		verdict += fmt.Sprintf("%s %.4g, at most %.4g: %s.  ", what, value, most, word)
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
