package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// The peers time themselves, so that they are not charged for starting R and
// loading their packages. fleetlife is charged for its whole process.
const (
	timer         = "spent <- function(work) with(as.list(system.time(work)), cat(user.self + sys.self, elapsed))\n"
	survregScript = `library(data.table); library(survival)
spent({
  lives <- fread("lives.csv")
  for (part in split(lives, by = "component"))
    for (law in c("weibull", "gaussian", "lognormal", "exponential"))
      survreg(Surv(life, status == "failed") ~ 1, part, dist = law)
})`
	readxlScript = `library(readxl)
spent(read_excel("lives.xlsx"))`
)

type usage struct{ wall, cpu, megabytes float64 }

func (u usage) String() string { return fmt.Sprintf("%.2f\t%.2f\t%.0f", u.wall, u.cpu, u.megabytes) }

type bench struct {
	dir   string
	runs  int
	byCPU bool
	// patience is the seconds after which a run is stopped; 0 for never.
	patience float64
}

// clock is the time that counts.
func (b bench) clock(u usage) float64 {
	if b.byCPU {
		return u.cpu
	}
	return u.wall
}

// binary has an extension that Windows needs and the others do not mind.
func (b bench) binary() string { return filepath.Join(b.dir, "fleetlife.exe") }

// measure runs fleetlife and its peer by turns, so that both meet the same load.
// A peer that cannot run has a usage of zero.
func (b bench) measure(t trial) (ours, peer usage, err error) {
	data := filepath.Join(b.dir, t.name)
	if err := os.MkdirAll(data, 0o777); err != nil {
		return ours, peer, err
	}
	if err := t.make(data); err != nil {
		return ours, peer, err
	}
	var ourRuns, peerRuns []usage
	for range b.runs {
		used, _, err := b.timed(data, b.binary(), append([]string{"report", ".", "--quiet"}, t.args...)...)
		if err != nil {
			return used, peer, err
		}
		ourRuns = append(ourRuns, used)
		if t.peerScript == "" {
			continue
		}
		used, printed, err := b.timed(data, "Rscript", "--vanilla", "-e", timer+t.peerScript)
		if err == nil {
			_, err = fmt.Sscan(printed, &used.cpu, &used.wall)
		}
		if err != nil {
			log.Printf("%s did not run: %v", t.peer, err)
			continue
		}
		peerRuns = append(peerRuns, used)
	}
	return typical(ourRuns), typical(peerRuns), nil
}

func (b bench) timed(dir, program string, args ...string) (usage, string, error) {
	var stderr bytes.Buffer
	ctx := context.Background()
	if b.patience > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, time.Duration(b.patience*float64(time.Second)))
		defer cancel()
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	start := time.Now()
	out, err := cmd.Output()
	var used usage
	if state := cmd.ProcessState; state != nil {
		used = usage{time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), peakBytes(state) / 1e6}
	}
	if err != nil {
		return used, "", fmt.Errorf("%w\n%s", err, &stderr)
	}
	return used, string(out), nil
}

// typical is the run of median time, with the highest memory of any.
func typical(runs []usage) usage {
	if len(runs) == 0 {
		return usage{}
	}
	slices.SortFunc(runs, func(a, b usage) int { return cmp.Compare(a.wall, b.wall) })
	median := runs[len(runs)/2]
	for _, run := range runs {
		median.megabytes = max(median.megabytes, run.megabytes)
	}
	return median
}
