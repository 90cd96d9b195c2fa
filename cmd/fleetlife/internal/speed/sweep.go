package main

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// No fleet of fewer rows than sweepRows should take over sweepRatio times as long
// as the sample, whatever its study asks.
const sweepRows, sweepRatio = 20_000, 10

type dice struct{ *rand.Rand }

// between draws a size evenly in its logarithm, so that the corners, such as two units
// with a thousand components, come up too.
func (d dice) between(low, high int) int {
	return int(math.Round(float64(low) * math.Pow(float64(high)/float64(low), d.Float64())))
}

func drawFleet(seed int) fleet {
	r := rand.New(rand.NewPCG(16, uint64(seed)))
	between := dice{r}.between
	f := fleet{
		units: between(1, 3000), components: between(1, 2000), months: between(2, 360), events: between(200, sweepRows*4),
		naming: []naming{evenNames, evenNames, partNumbers, freeText}[r.IntN(4)],
		timing: []timing{atRandom, regular, early, tied}[r.IntN(4)],
		table:  pick(r, []string{"events", "meters", "calendar", "lives"}),
	}
	f.groups, f.modes = r.IntN(2)*between(2, 500), r.IntN(2)*between(2, 50)
	if f.table == "lives" && f.naming == freeText {
		f.naming = partNumbers
	} else if f.table == "events" {
		f.units = min(f.units, sweepRows/2/(f.months+1))
	}
	f.events = min(f.events, sweepRows-1-(f.rows()-f.events))
	return f
}

func (f fleet) rows() int {
	rows := f.events
	if f.table == "events" {
		rows += f.units * (f.months + 1)
	}
	if f.table != "lives" && f.groups > 0 {
		rows += f.units
	}
	return rows
}

// sweep looks for cliffs: it reports once on the fleet of each seed, and lists the
// slowest.
func (b bench) sweep(first, count int) error {
	sample, _, err := b.measure(sampleTrial)
	if err != nil {
		return err
	}
	type result struct {
		seed int
		usage
		verdict string
	}
	var results []result
	missed, refused := 0, 0
	b.runs, b.patience = 1, 10*sweepRatio*sample.wall
	for seed := first; seed < first+count; seed++ {
		name := fmt.Sprint("sweep-", seed)
		f := drawFleet(seed)
		asked := drawRequest(seed, f)
		used, _, err := b.measure(trial{name: name, make: func(dir string) error { return errors.Join(f.write(dir), asked.write(dir)) }})
		ratio := b.clock(used) / b.clock(sample)
		verdict := fmt.Sprintf("%.1f times the sample", ratio)
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == 1 && asked.mayBeRefused {
			log.Printf("seed %d was refused in %.1f s: %.300v", seed, used.wall, err)
			refused, err = refused+1, nil
		} else if err != nil {
			verdict, used.wall, used.cpu = fmt.Sprintf("FAILED: %.200v", err), math.Inf(1), math.Inf(1)
		}
		if err != nil || ratio > sweepRatio {
			missed++
		} else if err := os.RemoveAll(filepath.Join(b.dir, name)); err != nil {
			return err
		}
		results = append(results, result{seed, used, fmt.Sprintf("%s: %s; %s", verdict, f, asked.about)})
	}
	slices.SortStableFunc(results, func(x, y result) int { return cmp.Compare(b.clock(y.usage), b.clock(x.usage)) })
	table := newTable()
	fmt.Fprintf(table, "%s\t%s\t\n", sampleTrial.name, sample)
	for _, r := range results[:min(len(results), max(missed, 10))] {
		fmt.Fprintf(table, "seed %d\t%s\t%s\n", r.seed, r.usage, r.verdict)
	}
	table.Flush()
	if fmt.Println("Diagrams refused:", refused); missed > 0 {
		return fmt.Errorf("%d of %d fleets failed, or took over %d times as long as the sample", missed, count, sweepRatio)
	}
	return nil
}
